//! A DFA beside the language that it should have: how to repair it, or why that cannot be done.

use std::sync::Arc;

use nerode_automata::{
    self as engine, Automaton, Budget, Change, Dfa, Limit, Shortage, Sink, Word,
};
use nerode_base::{Message, STATE, code, message, say};
use nerode_grammar::ast::{Assertion, Predicate, Relation, Statement};

use crate::oracle::widened;
use crate::{Analysis, ItemId, Undecided, state_text, words};

/// What a search for a repair may take while someone types.
pub const QUICK_REPAIR_STEPS: u64 = 5_000_000;
/// Past this, nobody has written the automaton by hand.
const MOST_STATES: usize = 2000;

pub struct Attempt {
    /// Over the symbols of both.
    pub automaton: Arc<Automaton>,
    dfa: Dfa,
    minimal: Dfa,
}

impl Attempt {
    /// `None` unless `automaton` is deterministic, and small.
    pub fn new(
        automaton: &Arc<Automaton>,
        reference: &Automaton,
        budget: &Budget,
    ) -> Result<Option<Attempt>, Limit> {
        if automaton.nfa.state_count() > MOST_STATES {
            return Ok(None);
        }
        let automaton =
            widened(automaton, &automaton.alphabet.union(&reference.alphabet, budget)?, budget)?;
        let Ok(dfa) = Dfa::try_from(automaton.nfa.clone()) else { return Ok(None) };
        let minimal = engine::minimal_dfa(
            &*reference.nfa_over(&automaton.alphabet, budget)?,
            Sink::With,
            budget,
        )?;
        Ok(Some(Attempt { automaton, dfa, minimal }))
    }

    /// `None` when more than a few changes are needed.
    pub fn repair(&self, max_steps: u64, budget: &Budget) -> Result<Option<Vec<Change>>, Limit> {
        engine::repair(&self.dfa, &self.minimal, max_steps, budget)
    }

    /// `name` is what to call the automaton.
    pub fn too_few_states(&self, name: &str, budget: &Budget) -> Result<Option<Message>, Limit> {
        let Some(Shortage { needed, witness }) =
            engine::shortage(&self.dfa, &self.minimal, budget)?
        else {
            return Ok(None);
        };
        let quoted = |word: &Word| words::quoted(&words::text(word, &self.automaton.alphabet));
        Ok(Some(match witness {
            None => message!(
                |lang| "{name} has too few states, since this language needs at least {needed}",
                "{name} a trop peu d'états, car ce langage demande au moins {needed}",
                needed = lang.count(needed, STATE)
            ),
            Some((state, both, suffix)) => {
                let [u, v] = both.each_ref().map(quoted);
                let [uw, vw] = both.map(|word| quoted(&[word, suffix.clone()].concat()));
                let (state, w) = (code(state_text(&self.automaton, state)), quoted(&suffix));
                message!(
                    "{name} has too few states: {u} and {v} both lead to {state}, but the suffix {w} tells them apart, since only one of {uw} and {vw} should be accepted",
                    "{name} a trop peu d'états : {u} et {v} mènent tous deux à {state}, mais le suffixe {w} les distingue, car un seul de {uw} et {vw} doit être accepté"
                )
            }
        }))
    }

    /// Names the places of `changes`, and not what to put there.
    pub fn where_to_look(&self, changes: &[Change]) -> Message {
        Message::new(|lang| {
            let mut places = Vec::from_iter(changes.iter().map(|change| match *change {
                Change::Transition(source, ..) => say!(
                    lang,
                    "the transitions that leave {state}",
                    "les transitions qui partent de {state}",
                    state = code(state_text(&self.automaton, source))
                ),
                Change::Final(..) => {
                    say!(lang, "which states are final", "le choix des états finaux")
                }
                Change::Initial(_) => {
                    say!(lang, "which state is initial", "le choix de l'état initial")
                }
            }));
            places.sort();
            places.dedup();
            say!(lang, "look at {places}", "revoyez {places}", places = lang.and_list(places))
        })
    }
}

impl Analysis {
    /// Each side of `assert A == e` that is a deterministic block, beside the other side.
    pub fn attempts(
        &self,
        line: u32,
        budget: &Budget,
    ) -> Result<Vec<(ItemId, Attempt)>, Undecided> {
        let statement = self.line(line).statement();
        let Statement::Assertion(Assertion {
            subject,
            predicate: Predicate::Compare(Relation::Equal, right),
            ..
        }) = &*statement
        else {
            return Ok(Vec::new());
        };
        let mut attempts = Vec::new();
        for (own, other) in [(subject, right), (right, subject)] {
            let Some(id) = own.name().and_then(|name| self.find(name)) else { continue };
            let model = self.block(id).map(|_| self.model(id, budget)).transpose()?;
            let is_small_dfa =
                |nfa: &engine::Nfa| nfa.state_count() <= MOST_STATES && nfa.is_deterministic();
            if let Some(model) =
                model.filter(|it| !it.is_generalized && is_small_dfa(&it.automaton.nfa))
            {
                let reference = self.value_on_line(line, other, budget)?.language(budget)?;
                attempts
                    .extend(Attempt::new(&model.automaton, &reference, budget)?.map(|it| (id, it)));
            }
        }
        Ok(attempts)
    }
}
