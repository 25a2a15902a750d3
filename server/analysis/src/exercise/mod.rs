//! Exercises: what each asks for, and how the work of its name stands against that.
//!
//! `terms` reads an exercise's lines, `task` gives them a meaning, and `judge` applies it to `work`.
//! A handout has a `seal` in the place of each answer.

mod judge;
mod requirements;
mod seal;
mod task;
mod terms;
#[cfg(test)]
mod tests;
mod work;

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::Budget;
use nerode_base::Place;

pub use self::judge::{Judgement, Language, Mistake};
pub use self::requirements::Breach;
pub use self::task::Task;
pub use self::terms::{CODE, Kind as WorkKind, Terms};
pub use self::work::Work;
use crate::{Analysis, Undecided};

#[derive(Clone, Debug)]
pub struct Exercise {
    /// Empty when its header has none.
    pub name: CompactString,
    /// Its name.
    pub place: Place,
    /// The lines of its header and its statements.
    pub members: Vec<u32>,
    /// The line of its `}`.
    pub close: Option<u32>,
    /// Its rank among the file's exercises.
    pub(crate) index: usize,
}

impl Exercise {
    pub fn last_line(&self) -> u32 {
        self.close.unwrap_or(self.members[self.members.len() - 1])
    }
}

impl Analysis {
    /// In the file's order.
    pub fn exercises(&self) -> &[Exercise] {
        &self.outline.exercises
    }

    pub fn exercise_named(&self, name: &str) -> Option<&Exercise> {
        self.graph.find_exercise(name).map(|index| &self.exercises()[index])
    }

    /// The exercise that the line stands in.
    pub fn exercise_at(&self, line: u32) -> Option<&Exercise> {
        let before = self.exercises().partition_point(|it| it.place.line <= line);
        self.exercises()[..before].last().filter(|it| line <= it.last_line())
    }

    /// What this file's own work is worth. `None` when it is not started.
    pub fn judgement(
        &self,
        exercise: &Exercise,
        budget: &Budget,
    ) -> Result<Option<Arc<Judgement>>, Undecided> {
        let task = self.task(exercise, budget)?;
        let Some(work) = self.work(&task, budget)? else { return Ok(None) };
        let judge = || task.judge(&work, crate::QUICK_REPAIR_STEPS, budget).map(Arc::new);
        Ok(Some(self.exercise_slots[exercise.index][1].judgement.get_or(budget, judge)?))
    }
}
