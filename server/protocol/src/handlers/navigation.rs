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

pub(crate) fn definition(
    snapshot: &Snapshot,
    At { position }: At,
    budget: &Budget,
) -> Option<Location> {
    let positions = snapshot.positions();
    let place = navigation::definition(snapshot.analysis(), positions.read(position), budget)?;
    Some(snapshot.location(&positions, place))
}

pub(crate) fn references(
    snapshot: &Snapshot,
    References { position, context }: References,
    budget: &Budget,
) -> Vec<Location> {
    let positions = snapshot.positions();
    let found =
        navigation::references(snapshot.analysis(), positions.read(position), budget).into_iter();
    let wanted = found.filter(|reference| context.include_declaration || !reference.is_definition);
    wanted.map(|reference| snapshot.location(&positions, reference.place)).collect()
}

pub(crate) fn highlights(
    snapshot: &Snapshot,
    At { position }: At,
    budget: &Budget,
) -> Vec<DocumentHighlight> {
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
    found.into_iter().map(convert).collect()
}
