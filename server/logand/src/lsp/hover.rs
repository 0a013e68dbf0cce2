//! Hover: the verdict, the antiderivative, and its residues beside their logands. No editor typesets `$…$` there, so
//! formulas are Unicode text.

use std::time::Duration;

use logand_document::{Antiderivative, DefiniteValue, Finding, Log, Reduction, Solution, Verdict};
use tower_lsp::lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind, Position};
use unicode_width::UnicodeWidthStr;

use super::revision::Revision;
use super::workspace::Workspace;
use crate::{place, worker};

/// How long a verdict waits for the antiderivative that is shown with it.
const PATIENCE: Duration = Duration::from_secs(1);

/// `None` outside integrals, so that the hovers of other servers stand alone.
pub async fn hover(workspace: &Workspace, revision: &Revision, position: Position) -> Option<Hover> {
    let offset = revision.text.offset(position);
    let chains = revision.chains().await;
    let chain = chains.iter().find(|chain| place::distance(&chain.range(), offset) == 0)?;
    let offset = offset - chain.range().start;

    let findings = workspace.findings(revision, chain).await;
    let finding = findings.iter().find(|finding| offset <= finding.range.end).or(findings.last());
    let mut sections: Vec<String> = finding.map(verdict).into_iter().collect();

    let patience = if finding.is_some() { PATIENCE } else { Duration::MAX };
    match tokio::time::timeout(patience, workspace.explanations(revision, chain)).await {
        Ok(explanations) => {
            let shown = explanations.iter().rfind(|each| each.range.start <= offset).or(explanations.first());
            sections.extend(shown.and_then(|shown| solution(&shown.solution, finding.is_some())));
            sections.extend(shown.and_then(|shown| shown.reduction.as_ref()).map(reduction));
        }
        Err(_) => sections.push("Still looking for an antiderivative…".into()),
    }
    let contents = MarkupContent { kind: MarkupKind::Markdown, value: sections.join("\n\n") };
    let range = Some(revision.text.range(&chain.range()));
    (!sections.is_empty()).then_some(Hover { contents: HoverContents::Markup(contents), range })
}

fn verdict(finding: &Finding) -> String {
    let mark = match finding.verdict {
        Verdict::Proved => "✓ ",
        Verdict::Wrong => "✗ ",
        Verdict::Agrees | Verdict::Conditional | Verdict::Unchecked => "",
    };
    format!("{mark}**{}**: {}", finding.verdict.name(), escaped(&finding.message))
}

/// Beside a verdict, the reason why no antiderivative was found would only distract.
fn solution(solution: &Solution, has_verdict: bool) -> Option<String> {
    match solution {
        Solution::Solved(found) => {
            let warning = found.jump.iter().map(|sentence| format!("\n\n{}", escaped(sentence)));
            Some(antiderivative(found) + &warning.collect::<String>())
        }
        Solution::Value(found) => Some(value(found)),
        Solution::Nonelementary(reason) => Some(escaped(reason)),
        _ if has_verdict => None,
        Solution::Unknown(reason) | Solution::Error(reason) => Some(escaped(reason)),
        Solution::Timeout => Some(worker::OUT_OF_TIME.into()),
    }
}

fn antiderivative(found: &Antiderivative) -> String {
    let Antiderivative { integral, formula, constant, conditions, method, logs, .. } = found;
    let mut lines = vec![format!("{} = {} + {}", integral.unicode, formula.unicode, constant.unicode)];
    if !conditions.is_empty() {
        let conditions: Vec<_> = conditions.iter().map(|condition| condition.unicode.as_str()).collect();
        lines.push(format!("for {}", conditions.join(" and ")));
    }
    if !logs.is_empty() {
        lines.push(String::new());
        lines.extend(table(logs));
    }
    let remark = found.nonelementary.as_ref().map_or_else(String::new, |reason| format!("\n\n{}", escaped(reason)));
    format!("```text\n{}\n```\n\nFound by the {} method, and proved.{remark}", lines.join("\n"), method.name())
}

fn value(found: &DefiniteValue) -> String {
    let mut text = format!("{} = {}", found.integral.unicode, found.formula.unicode);
    text.extend(found.digits.iter().map(|digits| format!(" ≈ {digits}")));
    if !found.conditions.is_empty() {
        let conditions: Vec<_> = found.conditions.iter().map(|condition| condition.unicode.as_str()).collect();
        text += &format!("\nfor {}", conditions.join(" and "));
    }
    let remark = if found.diverges { "The integral diverges." } else { "Proved, and confirmed by quadrature." };
    format!("```text\n{text}\n```\n\n{remark}")
}

fn reduction(found: &Reduction) -> String {
    let [integral, formula, letter, value] =
        [&found.integral, &found.formula, &found.letter, &found.value].map(|part| &part.unicode);
    format!("```text\n{integral} = {formula}\nwhere {letter} = {value}\n```\n\nThis substitution is proved.")
}

/// Aligned by spaces, because Neovim does not render Markdown's tables.
fn table(logs: &[Log]) -> Vec<String> {
    let mut rows = vec![("residue", "logand".to_owned())];
    for log in logs {
        let roots = log.roots.as_ref().map(|equation| format!("   for each root of {}", equation.unicode));
        rows.push((&log.residue.unicode, log.logand.unicode.clone() + &roots.unwrap_or_default()));
    }
    let width = rows.iter().map(|(residue, _)| residue.width()).max().unwrap_or_default();
    rows.iter()
        .map(|(residue, logand)| format!("{residue}{}   {logand}", " ".repeat(width - residue.width())))
        .collect()
}

/// A sentence that may quote the document, as Markdown that shows just that sentence.
fn escaped(sentence: &str) -> String {
    let mut markdown = String::new();
    let mut characters = sentence.chars().peekable();
    while let Some(character) = characters.next() {
        let opens_tag = character == '<' && characters.peek() != Some(&' ');
        if opens_tag || "\\`*_[]~&".contains(character) {
            markdown.push('\\');
        }
        markdown.push(if character.is_control() { ' ' } else { character });
    }
    markdown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_makes_no_markup() {
        assert_eq!(escaped("x < 1, ![a](b) <img> \\foo_1\n# `"), r"x < 1, !\[a\](b) \<img> \\foo\_1 # \`");
    }
}
