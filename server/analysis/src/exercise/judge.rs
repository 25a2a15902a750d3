//! Judging one piece of work. It says no more than the task's level of feedback allows.

use std::sync::Arc;

use nerode_automata::{Automaton, Budget, Limit, Side};
use nerode_base::{Message, code, message};
use nerode_grammar::ast::{Feedback, Relation};

use super::seal::{self, Secret};
use super::{Breach, Task, Work, task};
use crate::{Attempt, Oracle, Shape, words};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Judgement {
    pub language: Language,
    pub breaches: Vec<Breach>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Language {
    Right,
    Wrong(Mistake),
    /// The handout has nothing to check it with.
    Unchecked,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    pub message: Message,
    /// The first word that it gets wrong.
    pub word: Option<words::Letters>,
    pub hint: Option<Message>,
    /// The fewest changes that would make it right, where they were found.
    pub changes: Option<usize>,
}

impl Judgement {
    pub fn is_right(&self) -> bool {
        self.language == Language::Right && self.breaches.is_empty()
    }

    /// All that is wrong, a sentence for each thing.
    pub fn faults(&self) -> Vec<Message> {
        let mistake = match &self.language {
            Language::Wrong(Mistake { message, hint: Some(hint), .. }) => Some(message.and(hint)),
            Language::Wrong(mistake) => Some(mistake.message.clone()),
            _ => None,
        };
        mistake.into_iter().chain(self.breaches.iter().map(|it| it.message.clone())).collect()
    }
}

impl Task {
    pub fn judge(
        &self,
        work: &Work,
        repair_steps: u64,
        budget: &Budget,
    ) -> Result<Judgement, Limit> {
        let is_right = |right| {
            let message = message!(
                "{name} does not have the language that is asked for",
                "{name} n'a pas le langage demandé",
                name = code(&self.name)
            );
            if right {
                Language::Right
            } else {
                Language::Wrong(Mistake { message, word: None, hint: None, changes: None })
            }
        };
        let language = match &self.language {
            _ if self.feedback == Feedback::None => Language::Unchecked,
            Secret::Known(minimal) => match self.mistake(work, minimal, repair_steps, budget)? {
                Some(mistake) if self.feedback >= Feedback::Words => Language::Wrong(mistake),
                mistake => is_right(mistake.is_none()),
            },
            Secret::Hashed(salt, digest) => {
                let own = task::trim_minimal(&*work.value.language(budget)?, budget)?;
                let within = own.over(&self.alphabet, budget)?;
                let has_other_symbol = within.transition_count() < own.transition_count();
                is_right(
                    !has_other_symbol && seal::digest(salt, &seal::dfa_bytes(&within)) == *digest,
                )
            }
            Secret::Withheld => Language::Unchecked,
        };
        Ok(Judgement { language, breaches: self.breaches(work, budget)? })
    }

    fn mistake(
        &self,
        work: &Work,
        minimal: &Arc<Automaton>,
        repair_steps: u64,
        budget: &Budget,
    ) -> Result<Option<Mistake>, Limit> {
        let (own, name) = (work.value.oracle(budget)?, code(&self.name));
        let Some(found) =
            own.compare(Relation::Equal, &Oracle::of_automaton(minimal.clone()), budget)?
        else {
            return Ok(None);
        };
        let alphabet = own.alphabet().union(&self.alphabet, budget)?;
        let letters = Vec::from_iter(found.word.iter().map(|&symbol| alphabet.name(symbol)));
        let word = words::quoted(&words::text(&found.word, &alphabet));
        let mut message = if found.accepted_by == Side::Left {
            message!(
                "{name} accepts {word}, which it should reject",
                "{name} accepte {word}, qu'il devrait rejeter"
            )
        } else {
            message!(
                "{name} rejects {word}, which it should accept",
                "{name} rejette {word}, qu'il devrait accepter"
            )
        };
        if let Some(other) = letters.iter().find(|letter| self.alphabet.find(letter).is_none()) {
            message = message.because(&words::outside_alphabet(other, &self.alphabet));
        } else if let Some(answer) = &self.answer
            && let Some(reason) = answer.over(&alphabet)?.reason(&letters, budget)?
        {
            message = message.because(&reason);
        }
        let word = Some(letters.into_iter().map(Into::into).collect());
        let mut mistake = Mistake { message, word, hint: None, changes: None };
        if self.feedback == Feedback::Hints
            && work.value.shape() == Shape::Automaton
            && let Some(attempt) = Attempt::new(&work.value.automaton(budget)?, minimal, budget)?
        {
            mistake.hint = attempt.too_few_states(&name, budget)?;
            match attempt.repair(repair_steps, budget) {
                Ok(Some(changes)) => {
                    (mistake.hint, mistake.changes) =
                        (Some(attempt.where_to_look(&changes)), Some(changes.len()));
                }
                Ok(None) | Err(Limit::Steps(_)) => {}
                Err(limit) => return Err(limit),
            }
        }
        Ok(Some(mistake))
    }
}
