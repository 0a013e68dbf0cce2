//! The macros of open documents, which depend on each other and on files that are not open.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use logand_document::{Language, Macros};
use tower_lsp::Client;
use tower_lsp::lsp_types::Url;

use super::diagnostics;
use super::text::Text;
use super::workspace::Workspace;
use crate::project::{Files, Outline, Project, real_path};

/// How long typing must pause before the other documents are looked at.
const PAUSE: Duration = Duration::from_millis(150);

/// All that macros are taken from.
#[derive(Default)]
pub struct Sources {
    files: Files,
    /// The folders that the editor has open.
    pub folders: OnceLock<Vec<PathBuf>>,
    open: Mutex<HashMap<Url, Arc<Buffer>>>,
    changes: AtomicUsize,
}

/// The text of an open document.
pub struct Buffer {
    path: Option<PathBuf>,
    text: Text,
    language: Language,
    outline: OnceLock<Arc<Outline>>,
}

impl Buffer {
    fn outline(&self) -> &Arc<Outline> {
        self.outline.get_or_init(|| Arc::new(Outline::new(&self.text.contents(), self.language)))
    }

    pub fn macros(&self, project: &Project) -> Macros {
        project.macros(self.path.as_deref(), self.outline(), self.language)
    }
}

impl Sources {
    /// Takes this text in place of the document's file.
    pub fn open(&self, uri: &Url, text: Text, language: Language) -> Arc<Buffer> {
        let path = uri.to_file_path().ok().filter(|_| uri.scheme() == "file");
        let buffer = Arc::new(Buffer { path, text, language, outline: OnceLock::new() });
        self.open.lock().unwrap_or_else(PoisonError::into_inner).insert(uri.clone(), buffer.clone());
        buffer
    }

    pub fn close(&self, uri: &Url) {
        self.open.lock().unwrap_or_else(PoisonError::into_inner).remove(uri);
    }

    /// The author's files as they are now. This is work for a worker thread.
    pub fn project(&self) -> Project<'_> {
        let open: Vec<_> = self.open.lock().unwrap_or_else(PoisonError::into_inner).values().cloned().collect();
        let mut project = Project::new(&self.files, self.folders.get().map_or(&[], Vec::as_slice));
        let unsaved = open.iter().filter_map(|it| Some((real_path(it.path.as_ref()?)?, it.outline().clone())));
        project.unsaved.extend(unsaved);
        project
    }
}

/// Checks each open document again whose macros have changed with the document `changed`.
pub async fn recheck_dependents(client: Client, workspace: Workspace, changed: Url) {
    let sources = workspace.sources();
    let earlier = sources.changes.fetch_add(1, Ordering::Relaxed);
    tokio::time::sleep(PAUSE).await;
    let mut open = workspace.all_current();
    if sources.changes.load(Ordering::Relaxed) != earlier + 1 || open.iter().all(|only| only.uri == changed) {
        return;
    }
    let stale = tokio::task::spawn_blocking(move || {
        let project = sources.project();
        open.retain(|revision| !revision.has_macros_of(&project));
        open
    });
    for old in stale.await.unwrap_or_default() {
        if workspace.current(&old.uri).is_some_and(|current| Arc::ptr_eq(&current, &old)) {
            let new =
                workspace.revise(old.uri.clone(), old.version, old.language, old.text.clone(), old.settings.clone());
            tokio::spawn(diagnostics::publish(client.clone(), workspace.clone(), new, 0));
        }
    }
}
