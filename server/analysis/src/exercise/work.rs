//! Finding the work that an exercise judges.

use std::sync::Arc;

use nerode_automata::Budget;
use nerode_base::Edit;

use super::Task;
use crate::{Analysis, ItemId, Source, Undecided, Value};

#[derive(Clone, Debug)]
pub struct Work {
    pub value: Value,
    /// Whether the student made it, and did not have Nerode compute it.
    pub is_written_out: bool,
}

impl Work {
    /// For all that a file of another format holds.
    pub fn of_file(value: Value) -> Work {
        Work { is_written_out: value.is_written_out(), value }
    }
}

impl Analysis {
    /// The item that has the task's name. A block that is left empty counts as absent.
    pub fn work(&self, task: &Task, budget: &Budget) -> Result<Option<Work>, Undecided> {
        let id = self.find(&task.name).filter(|&id| !self.is_blank(id));
        id.map(|id| self.as_work(id, task, budget)).transpose()
    }

    /// Whether it is a block with no statement but its alphabet, as a handout has.
    pub fn is_blank(&self, id: ItemId) -> bool {
        !self.graph.node(id).is_duplicated && self.is_frame(id)
    }

    /// The same file, less the blank blocks that were left beside work of the same name.
    pub fn without_leftovers(&self) -> Arc<Analysis> {
        let leftovers =
            self.items().filter(|&(id, _)| self.graph.node(id).is_duplicated && self.is_frame(id));
        let blocks =
            leftovers.filter_map(|(_, item)| item.block.as_ref()).filter(|it| it.close.is_some());
        let lines = blocks.flat_map(|block| block.members.iter().chain(&block.close));
        let edits =
            Vec::from_iter(lines.map(|&line| Edit::replace(self.statement_place(line), "")));
        if edits.is_empty() { self.shared() } else { self.edited(&edits) }
    }

    fn is_frame(&self, id: ItemId) -> bool {
        use nerode_grammar::LineKind::{Alphabet, Header, Place};
        let is_frame = |&line: &u32| matches!(self.line(line).kind(), Header | Alphabet | Place);
        self.block(id).is_some_and(|it| it.members.iter().all(is_frame))
    }

    pub fn as_work(&self, id: ItemId, task: &Task, budget: &Budget) -> Result<Work, Undecided> {
        self.shape(id, budget)?;
        // Another name for the student's own automaton or drawing is as good as the first.
        let (mut file, mut own) = self.origin(id);
        while let Some(next) = file.definition(own).and_then(|it| file.find(it.name()?))
            && !file.graph.node(own).is_recursive
        {
            (file, own) = file.origin(next);
        }
        let value = match file.item(own).import.as_ref().map(|import| &import.source) {
            Some(Ok(Source::Other { value, .. })) => value.clone(),
            _ => file.value(own, budget)?,
        };
        let is_given =
            |&other: &ItemId| other != id && task.givens.contains(&self.item(other).name);
        let names_a_given = self.graph.needed(id, |_| false).iter().any(is_given);
        Ok(Work { is_written_out: value.is_written_out() && !names_a_given, value })
    }
}
