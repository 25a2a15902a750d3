use std::sync::{Mutex, PoisonError};

use nerode_automata::{Budget, Limit};

/// A result that is computed once. No lock is held meanwhile, so a hover never waits for a check.
#[derive(Debug)]
pub(crate) struct Memo<T>(Mutex<Option<Entry<T>>>);

#[derive(Debug)]
enum Entry<T> {
    Done(T),
    /// It stands for any budget that is no larger.
    TooLarge {
        limit: Limit,
        max_states: usize,
        max_bytes: usize,
    },
}

impl<T> Default for Memo<T> {
    fn default() -> Memo<T> {
        Memo(Mutex::new(None))
    }
}

impl<T: Clone> Memo<T> {
    pub(crate) fn get_or(
        &self,
        budget: &Budget,
        compute: impl FnOnce() -> Result<T, Limit>,
    ) -> Result<T, Limit> {
        if let Some(known) = self.get(budget) {
            return known;
        }
        budget.check_cancelled()?;
        let result = compute();
        let mut entry = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match &result {
            Ok(value) => *entry = Some(Entry::Done(value.clone())),
            Err(Limit::Cancelled) => {}
            // Another thread may have done better meanwhile.
            Err(_) if answer(&entry, budget).is_some() => {}
            Err(limit) => {
                let Budget { max_states, max_bytes, .. } = *budget;
                *entry = Some(Entry::TooLarge { limit: *limit, max_states, max_bytes });
            }
        }
        result
    }

    pub(crate) fn get(&self, budget: &Budget) -> Option<Result<T, Limit>> {
        answer(&self.0.lock().unwrap_or_else(PoisonError::into_inner), budget)
    }
}

fn answer<T: Clone>(entry: &Option<Entry<T>>, budget: &Budget) -> Option<Result<T, Limit>> {
    match entry.as_ref()? {
        Entry::Done(value) => Some(Ok(value.clone())),
        Entry::TooLarge { limit, max_states, max_bytes } => {
            let no_larger = budget.max_states <= *max_states && budget.max_bytes <= *max_bytes;
            no_larger.then_some(Err(*limit))
        }
    }
}
