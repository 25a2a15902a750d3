//! Formatting and rename, and edits as the client takes them.

use lsp_types::*;
use nerode_base::{Budget, Result};
use nerode_ide::rename;
use serde::Deserialize;

use super::{At, Within};
use crate::positions::Positions;
use crate::project::Project;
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
    text_edits(
        &snapshot.positions(),
        &mut nerode_ide::formatting::format(snapshot.analysis(), lines),
    )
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
    let (at, project) =
        (snapshot.positions().read(asked.position), snapshot.with_importers(budget));
    let edits = rename::rename(snapshot.analysis(), &project.files, at, &asked.new_name, budget)?;
    Ok(edit_among(&project, edits))
}

fn text_edits(positions: &Positions, edits: &mut [nerode_base::Edit]) -> Vec<TextEdit> {
    let convert = |edit: &mut nerode_base::Edit| TextEdit {
        range: positions.range(&edit.range),
        new_text: std::mem::take(&mut edit.text),
    };
    edits.iter_mut().map(convert).collect()
}

pub(super) fn workspace_edit(snapshot: &Snapshot, edits: Vec<nerode_base::Edit>) -> WorkspaceEdit {
    edit_among(&snapshot.with_imports(), edits)
}

/// With the versions, when the client can check them.
pub(super) fn edit_among(project: &Project, mut edits: Vec<nerode_base::Edit>) -> WorkspaceEdit {
    let Project { snapshot, files, .. } = project;
    let by_file = edits.chunk_by_mut(|one, next| one.file == next.file).map(|edits| {
        let file =
            files.iter().find(|it| it.file() == edits[0].file).map_or(snapshot.analysis(), |it| it);
        (
            project.uri_of(file.file()),
            text_edits(&Positions::new(file.lines(), snapshot.client.encoding), edits),
        )
    });
    if !snapshot.client.has_versioned_edits {
        return WorkspaceEdit {
            changes: Some(by_file.map(|((uri, _), edits)| (uri, edits)).collect()),
            ..WorkspaceEdit::default()
        };
    }
    let changes = by_file.map(|((uri, version), edits)| TextDocumentEdit {
        text_document: OptionalVersionedTextDocumentIdentifier {
            version,
            text_document_identifier: TextDocumentIdentifier { uri },
        },
        edits: edits.into_iter().map(Edit::TextEdit).collect(),
    });
    WorkspaceEdit {
        document_changes: Some(changes.map(Into::into).collect()),
        ..WorkspaceEdit::default()
    }
}
