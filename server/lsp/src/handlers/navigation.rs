//! Definition, references and highlights.

use lsp_types::*;
use nerode_automata::Budget;
use nerode_ide::navigation::{self, Reference};

use crate::snapshot::Snapshot;

pub(crate) fn definition(
    snapshot: &Snapshot,
    position: Position,
    budget: &Budget,
) -> Option<DefinitionResponse> {
    let positions = snapshot.positions();
    let place = navigation::definition(snapshot.analysis(), positions.read(position), budget)?;
    Some(Definition::from(snapshot.location(&positions, place)).into())
}

pub(crate) fn references(
    snapshot: &Snapshot,
    position: Position,
    with_definition: bool,
    budget: &Budget,
) -> Vec<Location> {
    let positions = snapshot.positions();
    let found =
        navigation::references(snapshot.analysis(), positions.read(position), budget).into_iter();
    let wanted = found.filter(|reference| with_definition || !reference.is_definition);
    wanted.map(|reference| snapshot.location(&positions, reference.place)).collect()
}

pub(crate) fn highlights(
    snapshot: &Snapshot,
    position: Position,
    budget: &Budget,
) -> Option<Vec<DocumentHighlight>> {
    let positions = snapshot.positions();
    let convert = |Reference { place, is_definition }| DocumentHighlight {
        range: positions.place(place),
        kind: Some(if is_definition {
            DocumentHighlightKind::Write
        } else {
            DocumentHighlightKind::Read
        }),
    };
    let found = navigation::highlights(snapshot.analysis(), positions.read(position), budget);
    Some(found.into_iter().map(convert).collect())
}
