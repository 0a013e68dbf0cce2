//! One version of a document. Work on it ends as soon as there is a newer one.

use std::pin::pin;
use std::sync::Arc;

use futures::channel::oneshot;
use futures::future::{Either, FutureExt, Shared, select};
use logand_document::{Chain, Language, scan_with};
use tower_lsp::lsp_types::Url;

use super::jobs::Job;
use super::text::Text;
use crate::project::{Files, Outline, Project};
use crate::settings::Settings;

pub struct Revision {
    pub uri: Url,
    pub version: i32,
    pub language: Language,
    pub text: Text,
    pub settings: Settings,
    chains: Job<Vec<Arc<Chain>>>,
    superseded: Shared<oneshot::Receiver<()>>,
}

/// A revision is current until this is dropped.
pub struct Currency {
    _sender: oneshot::Sender<()>,
}

impl Revision {
    pub fn new(uri: Url, version: i32, language: Language, text: Text, settings: Settings) -> (Arc<Self>, Currency) {
        let (sender, superseded) = oneshot::channel();
        let scanned = text.clone();
        let is_excluded = uri.to_file_path().is_ok_and(|path| settings.excludes(&path));
        let answer_macros = settings.answer_macros.clone();
        let chains = Job::new(move |_| {
            let text = if is_excluded { String::new() } else { scanned.contents() };
            let macros = Project::new(&Files::default(), &[]).macros(None, &Outline::new(&text, language), language);
            let chains = scan_with(&text, language, &macros, &answer_macros);
            chains.into_iter().map(Arc::new).collect()
        });
        let revision = Self { uri, version, language, text, settings, chains, superseded: superseded.shared() };
        (Arc::new(revision), Currency { _sender: sender })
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
