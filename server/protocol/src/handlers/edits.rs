//! Formatting and rename, and edits as the client takes them.

use lsp_types::*;
use nerode_base::{Budget, Result};
use nerode_ide::rename;
use serde::Deserialize;

use super::{At, Within};
use crate::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Rename {
    position: Position,
    new_name: String,
}

pub(crate) fn format(snapshot: &Snapshot, Within { range }: Within, _: &Budget) -> Vec<TextEdit> {
    let lines = range.map_or(0..u32::MAX, |Range { start, end }| {
        // A selection of whole lines ends at the start of the next.
        start.line..end.line.saturating_add(u32::from(end.character > 0 || end.line == start.line))
    });
    text_edits(snapshot, nerode_ide::formatting::format(snapshot.analysis(), lines))
}

pub(crate) fn prepare_rename(
    snapshot: &Snapshot,
    at: At,
    budget: &Budget,
) -> Result<PrepareRenamePlaceholder> {
    let (place, placeholder) = rename::prepare(snapshot.analysis(), at.read(snapshot), budget)?;
    Ok(PrepareRenamePlaceholder { range: snapshot.positions().place(place), placeholder })
}

pub(crate) fn rename(snapshot: &Snapshot, asked: Rename, budget: &Budget) -> Result<WorkspaceEdit> {
    let at = snapshot.positions().read(asked.position);
    Ok(workspace_edit(snapshot, rename::rename(snapshot.analysis(), at, &asked.new_name, budget)?))
}

fn text_edits(snapshot: &Snapshot, edits: Vec<nerode_base::Edit>) -> Vec<TextEdit> {
    let positions = snapshot.positions();
    let convert = |edit: nerode_base::Edit| TextEdit {
        range: positions.range(&edit.range),
        new_text: edit.text,
    };
    edits.into_iter().map(convert).collect()
}

/// With the version, when the client can check it.
pub(super) fn workspace_edit(snapshot: &Snapshot, edits: Vec<nerode_base::Edit>) -> WorkspaceEdit {
    let (uri, edits) = (snapshot.uri(), text_edits(snapshot, edits));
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
