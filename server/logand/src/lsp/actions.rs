//! Code actions. Each carries its finished edit, since editors apply a late one to whatever text is there by then.

use std::collections::HashMap;
use std::sync::Arc;

use logand_document::{Chain, Edit};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, Position, Range,
    TextDocumentEdit, TextEdit, WorkspaceEdit,
};

use super::diagnostics::diagnostic;
use super::revision::Revision;
use super::workspace::Workspace;
use crate::place;

/// The actions for the chain that is nearest to the start of `selection`, among those on its lines.
/// `versioned` says whether the editor accepts edits that name the version that they are meant for.
pub async fn actions(workspace: &Workspace, revision: &Revision, selection: Range, versioned: bool) -> Vec<CodeAction> {
    let Some(chain) = nearest_chain(revision, selection).await else {
        return Vec::new();
    };
    let action = |edit: &Edit| CodeAction {
        title: edit.title.clone(),
        kind: Some(CodeActionKind::QUICKFIX),
        edit: Some(workspace_edit(revision, &chain, edit, versioned)),
        ..CodeAction::default()
    };
    let mut actions = Vec::new();
    for finding in workspace.findings(revision, &chain).await.iter() {
        let flags = diagnostic(revision, &chain, finding).map(|flag| vec![flag]);
        let fix = finding.fix.as_ref().map(action);
        actions.extend(fix.map(|fix| CodeAction { diagnostics: flags, is_preferred: Some(true), ..fix }));
    }
    // A chain with a fix has its answer already, and the fix need not wait for another.
    if actions.is_empty() {
        let explanations = workspace.explanations(revision, &chain).await;
        actions.extend(explanations.iter().filter_map(|explanation| explanation.insertion.as_ref()).map(action));
    }
    actions
}

async fn nearest_chain(revision: &Revision, selection: Range) -> Option<Arc<Chain>> {
    let text = &revision.text;
    let first = text.offset(Position::new(selection.start.line, 0));
    let last = text.offset(Position::new(selection.end.line, u32::MAX));
    let cursor = text.offset(selection.start);
    let chains = revision.chains().await;
    let on_lines = chains.iter().filter(|chain| chain.range().start <= last && first <= chain.range().end);
    on_lines.min_by_key(|chain| place::distance(&chain.range(), cursor)).cloned()
}

fn workspace_edit(revision: &Revision, chain: &Chain, edit: &Edit, versioned: bool) -> WorkspaceEdit {
    let edit = TextEdit::new(revision.text.range(&place::in_document(chain, &edit.range)), edit.text.clone());
    if !versioned {
        return WorkspaceEdit::new(HashMap::from([(revision.uri.clone(), vec![edit])]));
    }
    let text_document = OptionalVersionedTextDocumentIdentifier::new(revision.uri.clone(), revision.version);
    let edits = vec![TextDocumentEdit { text_document, edits: vec![OneOf::Left(edit)] }];
    WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(edits)), ..WorkspaceEdit::default() }
}
