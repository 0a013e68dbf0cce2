//! Checks a revision in the background and publishes its flags.

use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use futures::stream::{self, StreamExt};
use logand_document::{Chain, Finding, Verdict};
use tokio::time::{sleep, timeout};
use tower_lsp::Client;
use tower_lsp::lsp_types::{Diagnostic, DiagnosticSeverity, NumberOrString};

use super::revision::Revision;
use super::workspace::{Judging, Workspace};
use crate::{place, worker};

/// Edits that come closer together than this are checked as one.
const PAUSE: Duration = Duration::from_millis(15);

/// How long finished results wait for the others.
const BATCH: Duration = Duration::from_millis(40);

/// Publishes the flags as they are found, starting near the byte `edited`, for as long as the revision is current.
pub async fn publish(client: Client, workspace: Workspace, revision: Arc<Revision>, edited: usize) {
    let work = async {
        sleep(PAUSE).await;
        let chains = revision.chains().await;
        let jobs = workspace.keep_only(&revision, &chains);
        let mut waiting: Vec<usize> = (0..chains.len()).filter(|&index| !jobs[index].is_finished()).collect();
        waiting.sort_by_key(|&index| place::distance(&chains[index].range(), edited));
        let judge = |index: usize| workspace.findings(&revision, &chains[index]);
        let mut judging = pin!(stream::iter(waiting).map(judge).buffer_unordered(worker::parallelism()).count());
        let mut shown = None;
        let mut is_done = false;
        while !is_done {
            is_done = timeout(BATCH, &mut judging).await.is_ok();
            let flags = found_so_far(&revision, &chains, &jobs);
            if shown.as_ref() != Some(&flags) {
                client.publish_diagnostics(revision.uri.clone(), flags.clone(), Some(revision.version)).await;
                shown = Some(flags);
            }
        }
    };
    revision.while_current(work).await;
}

fn found_so_far(revision: &Revision, chains: &[Arc<Chain>], jobs: &[Judging]) -> Vec<Diagnostic> {
    let mut flags = Vec::new();
    for (chain, job) in chains.iter().zip(jobs) {
        flags.extend(job.finished().into_iter().flatten().filter_map(|finding| diagnostic(revision, chain, finding)));
    }
    flags
}

/// The flag for a finding, if its verdict deserves one.
pub fn diagnostic(revision: &Revision, chain: &Chain, finding: &Finding) -> Option<Diagnostic> {
    let severity = match finding.verdict {
        Verdict::Wrong => DiagnosticSeverity::ERROR,
        Verdict::Conditional if revision.settings.hides(finding) => return None,
        Verdict::Conditional => DiagnosticSeverity::HINT,
        Verdict::Proved | Verdict::Agrees | Verdict::Unchecked => return None,
    };
    Some(Diagnostic {
        range: revision.text.range(&place::in_document(chain, &finding.range)),
        severity: Some(severity),
        code: Some(NumberOrString::String(finding.verdict.name().into())),
        source: Some("logand".into()),
        message: finding.message.clone(),
        ..Diagnostic::default()
    })
}
