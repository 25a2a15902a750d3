//! Where a state, a symbol or a name is introduced, and where else it stands.

mod entity;
mod files;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use nerode_analysis::{Analysis, Source};
use nerode_automata::Budget;
use nerode_base::{Place, Position};
use nerode_grammar::TokenKind;

pub(crate) use self::entity::{Entity, alphabet_for_words, mentions};
use crate::summary::quick_budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub place: Place,
    pub is_definition: bool,
}

/// Highlights are asked for at each cursor move, and only those near the cursor can be seen.
const HIGHLIGHTED_LINES: u32 = 1000;

/// A state's row or first transition, a name's header or definition, a symbol's declaration. It may
/// be in a file that this one imports.
pub fn definition(analysis: &Analysis, at: Position, budget: &Budget) -> Option<Place> {
    let start_of = |source: &Source| Place::start_of(source.file());
    if let TokenKind::Path(_) = analysis.lines().get(at.line as usize)?.token_at(at.byte)?.kind {
        return analysis.source_on(at.line).map(start_of);
    }
    let budget = &quick_budget(budget);
    let (file, entity) = Entity::at(analysis, at, budget)?.0.at_home(analysis);
    let Entity::Name(name) = entity else { return home(&file, &entity, at, budget) };
    let (origin, id) = file.origin(file.find(&name)?);
    let item = origin.item(id);
    Some(
        item.import
            .as_ref()
            .and_then(|import| import.source.as_ref().ok())
            .map_or(item.place, start_of),
    )
}

/// `files` are the others that may import something.
pub fn references(
    analysis: &Analysis,
    files: &[Arc<Analysis>],
    at: Position,
    budget: &Budget,
) -> Vec<Reference> {
    within(analysis, files, at, &|_, _| true, &quick_budget(budget))
}

pub fn highlights(analysis: &Analysis, at: Position, budget: &Budget) -> Vec<Reference> {
    let is_near = |file: &Analysis, line: u32| {
        file.file() == analysis.file() && line.abs_diff(at.line) <= HIGHLIGHTED_LINES
    };
    within(analysis, &[], at, &is_near, &quick_budget(budget))
}

fn within(
    analysis: &Analysis,
    files: &[Arc<Analysis>],
    at: Position,
    is_searched: &dyn Fn(&Analysis, u32) -> bool,
    budget: &Budget,
) -> Vec<Reference> {
    let Some((entity, _)) = Entity::at(analysis, at, budget) else { return Vec::new() };
    let sightings = entity.everywhere(analysis, files);
    let (home, mut places) = (home(&sightings[0].0, &sightings[0].1, at, budget), Vec::new());
    for (file, entity) in &sightings {
        let lines = entity.scope(file).into_iter().filter(|&line| is_searched(file, line));
        places.extend(lines.flat_map(|line| entity.places_on(file, line, budget)));
    }
    places.sort();
    places
        .into_iter()
        .map(|place| Reference { place, is_definition: Some(place) == home })
        .collect()
}

fn home(analysis: &Analysis, entity: &Entity, at: Position, budget: &Budget) -> Option<Place> {
    let first_on = |lines: &[u32]| {
        lines.iter().find_map(|&line| entity.places_on(analysis, line, budget).first().copied())
    };
    let introduced = match entity {
        Entity::Name(name) => return Some(analysis.item(analysis.find(name)?).place),
        Entity::Imported(..) | Entity::StateOf(..) => return None,
        Entity::State(id, name) => (analysis.model(*id, budget).ok())
            .and_then(|model| Some(analysis.home(*id, &model, model.find_state(name)?))),
        Entity::Symbol(..) => {
            let own =
                analysis.block_at(at.line).map(|(_, it)| entity::alphabet_lines(analysis, it));
            first_on(&[&own.unwrap_or_default(), analysis.alphabet_lines()].concat())
        }
    };
    introduced.or_else(|| first_on(&entity.scope(analysis)))
}
