//! Formatting and rename, and edits as the client takes them.

use lsp_types::*;
use nerode_automata::Budget;
use nerode_ide::{Refusal, rename};

use crate::snapshot::Snapshot;

/// The whole document without `range`.
pub(crate) fn format(snapshot: &Snapshot, range: Option<Range>) -> Vec<TextEdit> {
    let lines = range.map_or(0..u32::MAX, |Range { start, end }| {
        // A selection of whole lines ends at the start of the next.
        start.line..end.line.saturating_add(u32::from(end.character > 0 || end.line == start.line))
    });
    text_edits(snapshot, nerode_ide::formatting::format(snapshot.analysis().lines(), lines))
}

pub(crate) fn prepare_rename(
    snapshot: &Snapshot,
    position: Position,
    budget: &Budget,
) -> Result<PrepareRenameResult, Refusal> {
    let positions = snapshot.positions();
    let (place, placeholder) =
        rename::prepare(snapshot.analysis(), positions.read(position), budget)?;
    Ok(PrepareRenamePlaceholder { range: positions.place(place), placeholder }.into())
}

pub(crate) fn rename(
    snapshot: &Snapshot,
    position: Position,
    name: &str,
    budget: &Budget,
) -> Result<WorkspaceEdit, Refusal> {
    let at = snapshot.positions().read(position);
    Ok(workspace_edit(snapshot, rename::rename(snapshot.analysis(), at, name, budget)?))
}

fn text_edits(snapshot: &Snapshot, edits: Vec<nerode_ide::TextEdit>) -> Vec<TextEdit> {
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
