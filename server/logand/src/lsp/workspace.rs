//! The open documents, and the results for their chains.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use logand_algebra::Budget;
use logand_document::{Chain, Explanation, Finding, Language, explain};
use tower_lsp::lsp_types::Url;

use super::jobs::{Job, Jobs};
use super::macros::Sources;
use super::revision::{Currency, Revision};
use super::text::Text;
use crate::settings::Settings;
use crate::worker;

/// A chain, and the time that it is given.
type Key = (logand_document::Key, Duration);

pub type Judging = Arc<Job<Vec<Finding>>>;
type Explaining = Arc<Job<Vec<Explanation>>>;

/// Clones share their contents.
#[derive(Clone, Default)]
pub struct Workspace(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    documents: HashMap<Url, Document>,
    sources: Arc<Sources>,
    findings: Jobs<Key, Vec<Finding>>,
    explanations: Jobs<Key, Vec<Explanation>>,
}

struct Document {
    revision: Arc<Revision>,
    _currency: Currency,
    wanted: Wanted,
}

/// The jobs that a document keeps alive from one revision to the next.
#[derive(Default)]
struct Wanted {
    judging: Vec<Judging>,
    /// The last one asked for. Editors cancel and repeat their request at each move of the cursor.
    explaining: Option<(Key, Explaining)>,
}

impl Workspace {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes this the document's current revision.
    pub fn revise(&self, uri: Url, version: i32, language: Language, text: Text, settings: Settings) -> Arc<Revision> {
        let (revision, currency) = Revision::new(uri.clone(), version, language, text, settings, self.sources());
        let mut state = self.state();
        let wanted = state.documents.remove(&uri).map(|old| old.wanted).unwrap_or_default();
        state.documents.insert(uri, Document { revision: revision.clone(), _currency: currency, wanted });
        revision
    }

    pub fn sources(&self) -> Arc<Sources> {
        self.state().sources.clone()
    }

    pub fn close(&self, uri: &Url) {
        self.sources().close(uri);
        self.state().documents.remove(uri);
    }

    pub fn current(&self, uri: &Url) -> Option<Arc<Revision>> {
        Some(self.state().documents.get(uri)?.revision.clone())
    }

    pub fn all_current(&self) -> Vec<Arc<Revision>> {
        self.state().documents.values().map(|document| document.revision.clone()).collect()
    }

    /// The job for each chain that a document now has. Work on the chains that it no longer has is cancelled.
    pub fn keep_only(&self, revision: &Revision, chains: &[Arc<Chain>]) -> Vec<Judging> {
        let jobs: Vec<_> = chains.iter().map(|chain| self.judging(revision, chain)).collect();
        if let Some(Document { wanted, .. }) = self.state().documents.get_mut(&revision.uri) {
            wanted.judging.clone_from(&jobs);
            wanted.explaining.take_if(|(key, _)| chains.iter().all(|chain| *chain.key() != key.0));
        }
        jobs
    }

    fn judging(&self, revision: &Revision, chain: &Arc<Chain>) -> Judging {
        self.state().findings.get_or_insert(&key(revision, chain), || job(revision, chain, worker::findings))
    }

    pub async fn findings(&self, revision: &Revision, chain: &Arc<Chain>) -> Arc<Vec<Finding>> {
        self.finish(self.judging(revision, chain), |state| &mut state.findings).await
    }

    pub async fn explanations(&self, revision: &Revision, chain: &Arc<Chain>) -> Arc<Vec<Explanation>> {
        let explaining =
            self.state().explanations.get_or_insert(&key(revision, chain), || job(revision, chain, explain));
        if let Some(document) = self.state().documents.get_mut(&revision.uri) {
            document.wanted.explaining = Some((key(revision, chain), explaining.clone()));
        }
        self.finish(explaining, |state| &mut state.explanations).await
    }

    /// Waits for a job, and has its cache remember a new result.
    async fn finish<T>(&self, job: Arc<Job<T>>, cache: fn(&mut State) -> &mut Jobs<Key, T>) -> Arc<T>
    where
        T: Default + Send + Sync + 'static,
    {
        let is_new = !job.is_finished();
        let result = job.result().await;
        if is_new {
            cache(&mut self.state()).remember(job);
        }
        result.unwrap_or_default()
    }
}

fn key(revision: &Revision, chain: &Chain) -> Key {
    (chain.key().clone(), revision.settings.time)
}

fn job<T: Send + Sync + 'static>(revision: &Revision, chain: &Arc<Chain>, work: fn(&Chain, &Budget) -> T) -> Job<T> {
    let (chain, time) = (chain.clone(), revision.settings.time);
    Job::new(move |cancelled| work(&chain, &Budget::new(time).with_cancel_flag(cancelled)))
}
