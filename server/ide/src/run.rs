//! The run of one word, step by step.

use nerode_analysis::words::{self, Letters};
use nerode_automata::{self as engine, Automaton, Budget, Limit, State, Symbol};
use nerode_base::Lang;
use nerode_grammar::spelling;

use crate::wording::{self, Ending};
use crate::{Refusal, Style, Subject, View};

/// The states and transitions of all the steps together.
pub(crate) const MOST_ENTRIES: usize = 200_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub symbols: Vec<String>,
    pub is_accepted: bool,
    pub message: String,
    /// Before each symbol, and at the end.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub states: Vec<State>,
    pub names: Vec<String>,
    /// The ends of the transitions just taken.
    pub arrows: Vec<(State, State)>,
}

pub fn run(
    subject: &Subject,
    view: View,
    word: &str,
    lang: Lang,
    budget: &Budget,
) -> Result<Run, Refusal> {
    let automaton = &*subject.show(view, budget)?.automaton;
    let trace = Trace::new(automaton, words::read(word, &automaton.alphabet), budget)?;
    let (mut steps, mut entries) = (Vec::new(), 0);
    for (read, states) in trace.sets.iter().enumerate() {
        let arrows = trace.arrows_into(read);
        entries += 1 + states.len() + arrows.len();
        if entries > MOST_ENTRIES {
            return Err(Refusal::RunTooLong);
        }
        let names = states.iter().map(|&state| automaton.states.name(state).into()).collect();
        steps.push(Step { states: states.clone(), names, arrows });
    }
    Ok(Run {
        symbols: trace.letters.iter().map(ToString::to_string).collect(),
        is_accepted: trace.is_accepted(),
        message: trace.verdict(&subject.name, Style::plain(lang)),
        steps,
    })
}

pub(crate) struct Trace<'a> {
    automaton: &'a Automaton,
    pub(crate) letters: Letters,
    /// One more than the letters.
    pub(crate) sets: Vec<Vec<State>>,
}

impl<'a> Trace<'a> {
    pub(crate) fn new(
        automaton: &'a Automaton,
        letters: Letters,
        budget: &Budget,
    ) -> Result<Trace<'a>, Limit> {
        let symbols = words::known_prefix(&letters, &automaton.alphabet);
        let mut sets = engine::trace(&automaton.nfa, &symbols, budget)?;
        sets.resize(letters.len() + 1, Vec::new());
        Ok(Trace { automaton, letters, sets })
    }

    /// The letters that are read before no state is left.
    pub(crate) fn read(&self) -> usize {
        self.sets[1..].partition_point(|states| !states.is_empty())
    }

    pub(crate) fn verdict(&self, name: &str, style: Style) -> String {
        let alphabet = &self.automaton.alphabet;
        let spell =
            |end: usize| words::spell(self.letters[..end].iter().map(|l| l.as_str()), alphabet);
        let foreign = self.letters.iter().find(|letter| alphabet.find(letter).is_none());
        let ending = match (foreign, self.letters.get(self.read())) {
            _ if self.is_accepted() => Ending::Accepted,
            (Some(letter), _) => Ending::Foreign(spelling::symbol(letter).into()),
            _ if self.sets[0].is_empty() => Ending::NoInitial,
            (_, Some(letter)) => {
                Ending::Stuck { read: spell(self.read()), symbol: spelling::symbol(letter).into() }
            }
            (_, None) => Ending::NotFinal,
        };
        wording::run(&spell(self.letters.len()), name, ending, style)
    }

    fn is_accepted(&self) -> bool {
        self.sets[self.letters.len()].iter().any(|&state| self.automaton.nfa.is_final(state))
    }

    fn arrows_into(&self, step: usize) -> Vec<(State, State)> {
        let from = |step: usize, symbol| {
            self.sets[step].iter().flat_map(move |&source| {
                self.automaton
                    .nfa
                    .edges_on(source, symbol)
                    .iter()
                    .map(move |edge| (source, edge.target))
            })
        };
        let mut arrows: Vec<_> = from(step, Symbol::EPSILON).collect();
        if let Some(before) = step.checked_sub(1)
            && let Some(symbol) = self.automaton.alphabet.find(&self.letters[before])
        {
            arrows.extend(from(before, symbol));
        }
        arrows.sort_unstable();
        arrows.dedup();
        arrows
    }
}
