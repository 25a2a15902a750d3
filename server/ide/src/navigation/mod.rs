//! Where a state, a symbol or a name is introduced, and where else it stands.

mod entity;
#[cfg(test)]
mod tests;

use std::ops::Range;

use nerode_analysis::Analysis;
use nerode_automata::Budget;
use nerode_base::{Place, Position};

pub(crate) use self::entity::{Entity, alphabet_for_words, mentions};
use crate::summary::quick_budget;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub place: Place,
    pub is_definition: bool,
}

/// Highlights are asked for at each cursor move, and only those near the cursor can be seen.
const HIGHLIGHTED_LINES: u32 = 1000;

/// A state's row or first transition, a name's header or definition, a symbol's declaration.
pub fn definition(analysis: &Analysis, at: Position, budget: &Budget) -> Option<Place> {
    let budget = &quick_budget(budget);
    let (entity, _) = Entity::at(analysis, at, budget)?;
    home(analysis, &entity, at, budget)
}

pub fn references(analysis: &Analysis, at: Position, budget: &Budget) -> Vec<Reference> {
    within(analysis, at, 0..u32::MAX, &quick_budget(budget))
}

pub fn highlights(analysis: &Analysis, at: Position, budget: &Budget) -> Vec<Reference> {
    let near = at.line.saturating_sub(HIGHLIGHTED_LINES)..at.line.saturating_add(HIGHLIGHTED_LINES);
    within(analysis, at, near, &quick_budget(budget))
}

fn within(analysis: &Analysis, at: Position, lines: Range<u32>, budget: &Budget) -> Vec<Reference> {
    let Some((entity, _)) = Entity::at(analysis, at, budget) else { return Vec::new() };
    let home = home(analysis, &entity, at, budget);
    let lines = entity.scope(analysis).into_iter().filter(|line| lines.contains(line));
    let places = lines.flat_map(|line| entity.places_on(analysis, line, budget));
    places.map(|place| Reference { place, is_definition: Some(place) == home }).collect()
}

fn home(analysis: &Analysis, entity: &Entity, at: Position, budget: &Budget) -> Option<Place> {
    let first_on = |lines: &[u32]| {
        lines.iter().find_map(|&line| entity.places_on(analysis, line, budget).first().copied())
    };
    let introduced = match entity {
        Entity::Name(name) => return Some(analysis.item(analysis.find(name)?).place),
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
