//! `logand check`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use logand_algebra::Budget;
use logand_document::{Chain, Finding, Verdict, scan_with};
use rayon::prelude::*;

use super::sources::{self, Source};
use super::{Status, complain, human, json};
use crate::project::{Files, Outline, Project};
use crate::settings::Settings;
use crate::{place, worker};

#[derive(Args)]
#[command(after_help = "Exit code: 0 if nothing is wrong, 1 if a claim is wrong, 2 if a file could not be checked.")]
pub struct Arguments {
    /// How to report
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
    /// Also show the claims that were not checked, with the reasons
    #[arg(long)]
    show_unchecked: bool,
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Mistakes and hints in their lines, then a count
    Human,
    /// One line for each claim
    Json,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut output = anstream::stdout();
    let mut status = Status::Success;
    let mut verdicts = Vec::new();
    let files = Files::default();
    let project = Project::new(&files, &arguments.paths);
    for file in sources::find(&arguments.paths) {
        let checked = file.and_then(|(path, settings)| Ok((check(&path, &project, &settings)?, settings)));
        let ((source, findings), settings) = match checked {
            Ok(checked) => checked,
            Err(message) => {
                complain(message);
                status = Status::Trouble;
                continue;
            }
        };
        for finding in &findings {
            match arguments.format {
                Format::Human if finding.verdict == Verdict::Unchecked && !arguments.show_unchecked => {}
                Format::Human if settings.hides(finding) => {}
                Format::Human => human::write_finding(&mut output, &source, finding)?,
                Format::Json => json::write_finding(&mut output, &source, finding)?,
            }
        }
        verdicts.extend(findings.iter().map(|finding| finding.verdict));
    }
    if arguments.format == Format::Human && (status == Status::Success || !verdicts.is_empty()) {
        writeln!(output, "{}", human::summary(&verdicts))?;
        if verdicts.contains(&Verdict::Unchecked) && !arguments.show_unchecked {
            writeln!(output, "Run with --show-unchecked to see what was not checked, and why.")?;
        }
    }
    Ok(if verdicts.contains(&Verdict::Wrong) { status.max(Status::Failure) } else { status })
}

/// Reads and judges one document. An error is a message for the user.
fn check(path: &Path, project: &Project, settings: &Settings) -> Result<(Source, Vec<Finding>), String> {
    let source = Source::read(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let chains = worker::confined(|| {
        let outline = Outline::new(&source.text, source.language);
        let macros = project.macros(path.is_file().then_some(path), &outline, source.language);
        scan_with(&source.text, source.language, &macros, &settings.answer_macros)
    });
    let chains = chains.ok_or_else(|| format!("{}: {}", source.name, worker::INTERNAL_ERROR))?;
    let findings =
        chains.par_iter().with_max_len(1).flat_map_iter(|chain| findings_in_document(chain, settings)).collect();
    Ok((source, findings))
}

/// The findings for a chain, with ranges that count from the start of its document.
fn findings_in_document(chain: &Chain, settings: &Settings) -> Vec<Finding> {
    let mut findings = worker::findings(chain, &Budget::new(settings.time));
    for finding in &mut findings {
        finding.range = place::in_document(chain, &finding.range);
        if let Some(fix) = &mut finding.fix {
            fix.range = place::in_document(chain, &fix.range);
        }
    }
    findings
}
