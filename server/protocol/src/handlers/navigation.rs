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
    Some(snapshot.location(&snapshot.positions(), place))
}

pub(crate) fn references(snapshot: &Snapshot, asked: References, budget: &Budget) -> Vec<Location> {
    let positions = snapshot.positions();
    let mut found =
        navigation::references(snapshot.analysis(), positions.read(asked.position), budget);
    found.retain(|reference| asked.context.include_declaration || !reference.is_definition);
    found.iter().map(|reference| snapshot.location(&positions, reference.place)).collect()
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
