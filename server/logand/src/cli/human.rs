//! Findings for a person at a terminal.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use logand_document::{Finding, Verdict};

use super::sources::Source;

/// Shows a finding in its lines, unless it is a claim that holds.
pub fn write_finding(output: &mut impl Write, source: &Source, finding: &Finding) -> io::Result<()> {
    let level = match finding.verdict {
        Verdict::Wrong => Level::ERROR,
        Verdict::Conditional => Level::NOTE,
        Verdict::Unchecked => Level::INFO,
        Verdict::Proved | Verdict::Agrees => return Ok(()),
    };
    let lines = source.lines_around(&finding.range);
    let snippet = Snippet::source(&source.text[lines.clone()])
        .path(&source.name)
        .line_start(source.locate(lines.start).line)
        .annotation(AnnotationKind::Primary.span(finding.range.start - lines.start..finding.range.end - lines.start));
    let fix = finding.fix.as_ref().map(|fix| Level::HELP.with_name("fix").message(&fix.text));
    let report = level.with_name(finding.verdict.name()).primary_title(&finding.message).element(snippet).elements(fix);
    writeln!(output, "{}\n", Renderer::styled().render(&[report]))
}

/// The closing line, such as `3 claims: 2 proved, 0 agreed, 0 conditional, 1 wrong, 0 unchecked`.
pub fn summary(verdicts: &[Verdict]) -> String {
    let kinds = [Verdict::Proved, Verdict::Agrees, Verdict::Conditional, Verdict::Wrong, Verdict::Unchecked];
    let part = |kind: Verdict| {
        let count = verdicts.iter().filter(|&&verdict| verdict == kind).count();
        format!("{count} {}", if kind == Verdict::Agrees { "agreed" } else { kind.name() })
    };
    let parts = kinds.map(part).join(", ");
    match verdicts.len() {
        0 => "No claims about integrals were found.".into(),
        1 => format!("1 claim: {parts}"),
        total => format!("{total} claims: {parts}"),
    }
}
