//! What a block's `place` lines say. They change only pictures, so no model holds them.

use nerode_base::Places;
use nerode_grammar::LineKind;
use nerode_grammar::ast::{Placement, Statement};

use crate::{Analysis, ItemId};

impl Analysis {
    /// Where a state has several, the last one counts.
    pub fn places(&self, id: ItemId) -> Places {
        let placements = self.placements(id).flat_map(|(_, placements)| placements);
        placements.map(|it| (it.state.text.into(), it.at)).collect()
    }

    /// Each readable `place` line, with its number.
    pub(crate) fn placements(&self, id: ItemId) -> impl Iterator<Item = (u32, Vec<Placement>)> {
        let numbers = self.block(id).into_iter().flat_map(|block| &block.declarations);
        let numbers = numbers.filter(|&&number| self.line(number).kind() == LineKind::Place);
        numbers.filter_map(|&number| match self.line(number).statement().into_owned() {
            Statement::Place(list) => Some((number, list.items)),
            _ => None,
        })
    }
}
