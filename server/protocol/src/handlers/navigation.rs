//! Definition, references and highlights.

use lsp_types::*;
use nerode_base::Budget;
use nerode_ide::navigation::{self, Reference};

use super::At;
use crate::snapshot::Snapshot;

#[derive(serde::Deserialize)]
pub(crate) struct References {
    position: Position,
    context: ReferenceContext,
}

pub(crate) fn definition(snapshot: &Snapshot, at: At, budget: &Budget) -> Option<Location> {
    let place = navigation::definition(snapshot.analysis(), at.read(snapshot), budget)?;
    Some(snapshot.with_imports().location(place))
}

pub(crate) fn references(snapshot: &Snapshot, asked: References, budget: &Budget) -> Vec<Location> {
    let (positions, project) = (snapshot.positions(), snapshot.with_importers(budget));
    let mut found = navigation::references(
        snapshot.analysis(),
        &project.files,
        positions.read(asked.position),
        budget,
    );
    found.retain(|reference| asked.context.include_declaration || !reference.is_definition);
    let locate = |&Reference { place, .. }: &Reference| {
        if place.file == snapshot.document.file {
            snapshot.location(&positions, place)
        } else {
            project.location(place)
        }
    };
    found.iter().map(locate).collect()
}

pub(crate) fn highlights(snapshot: &Snapshot, at: At, budget: &Budget) -> Vec<DocumentHighlight> {
    use DocumentHighlightKind::{Read, Write};
    let positions = snapshot.positions();
    let convert = |Reference { place, is_definition }| DocumentHighlight {
        range: positions.place(place),
        kind: Some(if is_definition { Write } else { Read }),
    };
    let found = navigation::highlights(snapshot.analysis(), at.read(snapshot), budget);
    found.into_iter().map(convert).collect()
}
