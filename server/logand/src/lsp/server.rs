//! The protocol's requests and notifications.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use logand_document::Language;
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    CodeActionKind, CodeActionOptions, CodeActionOrCommand, CodeActionParams, CodeActionResponse,
    DidChangeConfigurationParams, DidChangeTextDocumentParams, DidChangeWatchedFilesParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, Hover, HoverParams, InitializeParams, InitializeResult, InitializedParams, MessageType,
    Registration, ServerCapabilities, ServerInfo, TextDocumentItem, TextDocumentSyncKind, TextDocumentSyncOptions, Url,
};
use tower_lsp::{Client, LanguageServer};

use super::configuration::Configuration;
use super::revision::Revision;
use super::text::Text;
use super::workspace::Workspace;
use super::{actions, diagnostics, hover, macros};
use crate::{language, settings};

pub struct Server {
    client: Client,
    workspace: Workspace,
    configuration: Mutex<Configuration>,
    accepts_versioned_edits: AtomicBool,
    can_watch_files: AtomicBool,
}

impl Server {
    pub fn new(client: Client) -> Self {
        Self {
            client,
            workspace: Workspace::default(),
            configuration: Mutex::default(),
            accepts_versioned_edits: AtomicBool::new(false),
            can_watch_files: AtomicBool::new(false),
        }
    }

    fn configuration(&self) -> MutexGuard<'_, Configuration> {
        self.configuration.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes this the document's current revision, and checks it from the byte `edited` outwards.
    fn check(&self, uri: Url, version: i32, language: Language, text: Text, edited: usize) {
        let (settings, complaint) = self.configuration().for_document(&uri);
        if let Some(complaint) = complaint {
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(MessageType::ERROR, format!("Logand: {complaint}")).await });
        }
        self.recheck_dependents(uri.clone());
        let revision = self.workspace.revise(uri, version, language, text, settings);
        tokio::spawn(diagnostics::publish(self.client.clone(), self.workspace.clone(), revision, edited));
    }

    fn recheck_dependents(&self, changed: Url) {
        tokio::spawn(macros::recheck_dependents(self.client.clone(), self.workspace.clone(), changed));
    }

    /// Checks the open documents again, after a change to something else that they depend on.
    fn recheck_all(&self) {
        for old in self.workspace.all_current() {
            self.check(old.uri.clone(), old.version, old.language, old.text.clone(), 0);
        }
    }

    fn current(&self, uri: &Url) -> Result<Arc<Revision>> {
        self.workspace.current(uri).ok_or_else(|| Error::invalid_params(format!("{uri} is not open")))
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let uris = params.workspace_folders.iter().flatten().map(|folder| &folder.uri).chain(&params.root_uri);
        let folders: Vec<_> = uris.filter_map(|uri| uri.to_file_path().ok()).collect();
        if let Some(root) = self.workspace.sources().folders.get_or_init(|| folders).first() {
            self.configuration().set_root(root);
        }
        self.configuration().set(&params.initialization_options.unwrap_or_default());
        let watching =
            params.capabilities.workspace.as_ref().and_then(|own| own.did_change_watched_files?.dynamic_registration);
        self.can_watch_files.store(watching.unwrap_or_default(), Ordering::Relaxed);
        let versioned = params.capabilities.workspace.and_then(|workspace| workspace.workspace_edit?.document_changes);
        self.accepts_versioned_edits.store(versioned.unwrap_or_default(), Ordering::Relaxed);
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        };
        let actions =
            CodeActionOptions { code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]), ..Default::default() };
        let capabilities = ServerCapabilities {
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            code_action_provider: Some(actions.into()),
            ..Default::default()
        };
        let server_info = ServerInfo { name: "logand".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult { capabilities, server_info: Some(server_info) })
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.can_watch_files.load(Ordering::Relaxed) {
            let watchers = json!({"watchers": [{"globPattern": format!("**/{}", settings::FILE_NAME)}, {"globPattern": "**/*.{tex,sty,cls}"}]});
            let method = "workspace/didChangeWatchedFiles".into();
            let registration = Registration { id: "files".into(), method, register_options: Some(watchers) };
            let client = self.client.clone();
            // If the editor refuses, a changed file still counts from the next edit on.
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.recheck_all();
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        // Some editors send the settings of other servers too.
        if let Some(own) = params.settings.get("logand") {
            self.configuration().set(own);
        }
        self.recheck_all();
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let named = language::of_name(&language_id).or_else(|| language::of_path(Path::new(uri.path())));
        let language = named.unwrap_or_else(|| language::guess(&text));
        self.check(uri, version, language, Text::new(&text), 0);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let document = params.text_document;
        let Some(old) = self.workspace.current(&document.uri) else {
            return;
        };
        let mut text = old.text.clone();
        let mut edited = 0;
        for change in &params.content_changes {
            edited = text.apply(change);
        }
        self.check(document.uri, document.version, old.language, text, edited);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.workspace.close(&params.text_document.uri);
        self.recheck_dependents(params.text_document.uri.clone());
        self.client.publish_diagnostics(params.text_document.uri, Vec::new(), None).await;
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        let revision = self.current(&place.text_document.uri)?;
        let hover = hover::hover(&self.workspace, &revision, place.position);
        revision.while_current(hover).await.ok_or_else(Error::content_modified)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let revision = self.current(&params.text_document.uri)?;
        let covers_ours = |kind: &CodeActionKind| [CodeActionKind::EMPTY, CodeActionKind::QUICKFIX].contains(kind);
        if params.context.only.is_some_and(|kinds| !kinds.iter().any(covers_ours)) {
            return Ok(None);
        }
        let versioned = self.accepts_versioned_edits.load(Ordering::Relaxed);
        let actions = actions::actions(&self.workspace, &revision, params.range, versioned);
        let actions = revision.while_current(actions).await.ok_or_else(Error::content_modified)?;
        Ok(Some(actions.into_iter().map(CodeActionOrCommand::from).collect()))
    }
}
