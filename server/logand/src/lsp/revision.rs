//! One version of a document. Work on it ends as soon as there is a newer one.

use std::pin::pin;
use std::sync::{Arc, OnceLock};

use futures::channel::oneshot;
use futures::future::{Either, FutureExt, Shared, select};
use logand_document::{Chain, Language, Macros, scan_with};
use tower_lsp::lsp_types::Url;

use super::jobs::Job;
use super::macros::{Buffer, Sources};
use super::text::Text;
use crate::project::Project;
use crate::settings::Settings;

pub struct Revision {
    pub uri: Url,
    pub version: i32,
    pub language: Language,
    pub text: Text,
    pub settings: Settings,
    buffer: Arc<Buffer>,
    /// Those with which the chains were found.
    macros: Arc<OnceLock<Macros>>,
    chains: Job<Vec<Arc<Chain>>>,
    superseded: Shared<oneshot::Receiver<()>>,
}

/// A revision is current until this is dropped.
pub struct Currency {
    _sender: oneshot::Sender<()>,
}

impl Revision {
    pub fn new(
        uri: Url,
        version: i32,
        language: Language,
        text: Text,
        settings: Settings,
        sources: Arc<Sources>,
    ) -> (Arc<Self>, Currency) {
        let (sender, superseded) = oneshot::channel();
        let scanned = text.clone();
        let is_excluded = uri.to_file_path().is_ok_and(|path| settings.excludes(&path));
        let answer_macros = settings.answer_macros.clone();
        let (buffer, macros) = (sources.open(&uri, text.clone(), language), Arc::new(OnceLock::new()));
        let (own, used) = (buffer.clone(), macros.clone());
        let chains = Job::new(move |_| {
            let text = if is_excluded { String::new() } else { scanned.contents() };
            let macros = used.get_or_init(|| own.macros(&sources.project()));
            let chains = scan_with(&text, language, macros, &answer_macros);
            chains.into_iter().map(Arc::new).collect()
        });
        let revision =
            Self { uri, version, language, text, settings, buffer, macros, chains, superseded: superseded.shared() };
        (Arc::new(revision), Currency { _sender: sender })
    }

    /// Whether its chains were found with the macros that it has in this project.
    pub fn has_macros_of(&self, project: &Project) -> bool {
        self.macros.get().is_some_and(|used| *used == self.buffer.macros(project))
    }

    pub async fn chains(&self) -> Arc<Vec<Arc<Chain>>> {
        self.chains.result().await.unwrap_or_default()
    }

    /// Does `work`, but drops it and returns `None` once the document has changed or was closed.
    pub async fn while_current<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let work = async {
            let result = work.await;
            // An edit that has already been received goes first.
            tokio::task::yield_now().await;
            result
        };
        match select(self.superseded.clone(), pin!(work)).await {
            Either::Left(_) => None,
            Either::Right((result, _)) => Some(result),
        }
    }
}
