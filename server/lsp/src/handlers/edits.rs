//! Edits as the client takes them.

use lsp_types::*;

use crate::snapshot::Snapshot;

pub(super) fn text_edits(snapshot: &Snapshot, edits: Vec<nerode_ide::TextEdit>) -> Vec<TextEdit> {
    let positions = snapshot.positions();
    let convert = |edit: nerode_ide::TextEdit| TextEdit {
        range: positions.range(&edit.range),
        new_text: edit.text,
    };
    edits.into_iter().map(convert).collect()
}

/// With the version, when the client can check it.
pub(super) fn workspace_edit(
    snapshot: &Snapshot,
    edits: Vec<nerode_ide::TextEdit>,
) -> WorkspaceEdit {
    let (uri, edits) = (snapshot.uri.clone(), text_edits(snapshot, edits));
    if !snapshot.client.has_versioned_edits {
        return WorkspaceEdit { changes: Some([(uri, edits)].into()), ..WorkspaceEdit::default() };
    }
    let change = TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier {
            version: Some(snapshot.version),
            text_document_identifier: TextDocumentIdentifier { uri },
        },
        edits: edits.into_iter().map(Edit::TextEdit).collect(),
    };
    WorkspaceEdit { document_changes: Some(vec![change.into()]), ..WorkspaceEdit::default() }
}
