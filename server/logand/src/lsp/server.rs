//! The protocol's requests and notifications.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    CodeActionKind, CodeActionOptions, CodeActionOrCommand, CodeActionParams, CodeActionResponse,
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Hover, HoverParams,
    InitializeParams, InitializeResult, ServerCapabilities, ServerInfo, TextDocumentItem, TextDocumentSyncKind,
    TextDocumentSyncOptions, Url,
};
use tower_lsp::{Client, LanguageServer};

use super::revision::Revision;
use super::text::Text;
use super::workspace::Workspace;
use super::{actions, diagnostics, hover};
use crate::language;

pub struct Server {
    client: Client,
    workspace: Workspace,
    accepts_versioned_edits: AtomicBool,
}

impl Server {
    pub fn new(client: Client) -> Self {
        Self { client, workspace: Workspace::default(), accepts_versioned_edits: AtomicBool::new(false) }
    }

    fn check(&self, revision: Arc<Revision>, edited: usize) {
        tokio::spawn(diagnostics::publish(self.client.clone(), self.workspace.clone(), revision, edited));
    }

    fn current(&self, uri: &Url) -> Result<Arc<Revision>> {
        self.workspace.current(uri).ok_or_else(|| Error::invalid_params(format!("{uri} is not open")))
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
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

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let named = language::of_name(&language_id).or_else(|| language::of_path(Path::new(uri.path())));
        let language = named.unwrap_or_else(|| language::guess(&text));
        self.check(self.workspace.revise(uri, version, language, Text::new(&text)), 0);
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
        self.check(self.workspace.revise(document.uri, document.version, old.language, text), edited);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.workspace.close(&params.text_document.uri);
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
