//! The object of `info --json`. Its keys are a promise.

use std::borrow::Cow;

use nerode_automata::{Alphabet, State, Symbol};
use nerode_functions::labels;
use serde::{Serialize, Serializer};

use super::Summary;
use crate::input::Examined;

type Word<'a> = Vec<&'a str>;

#[derive(Serialize)]
pub(super) struct Json<'a> {
    name: &'a str,
    /// Past the limit on spelling symbols out, it has a label for many, and the next key comes.
    alphabet: Vec<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alphabet_size: Option<u128>,
    states: usize,
    transitions: u128,
    deterministic: Option<bool>,
    complete: Option<bool>,
    minimal: Option<bool>,
    inaccessible: Option<Vec<String>>,
    unproductive: Option<Vec<String>>,
    closures: Option<Closures<'a>>,
    empty: bool,
    finite: bool,
    universal: Option<bool>,
    local: Option<bool>,
    shortest: Option<Word<'a>>,
    word_counts: Option<&'a [Option<u64>]>,
    witnesses: Witnesses<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unary: Option<Option<&'a super::unary::Unary>>,
}

/// Why each of these properties does not hold.
#[derive(Serialize)]
struct Witnesses<'a> {
    finite: Option<[Word<'a>; 3]>,
    universal: Option<Word<'a>>,
    local: Option<Word<'a>>,
}

/// Named only as they are printed, since they can be most of the output.
struct Closures<'a>(&'a Summary, Vec<Vec<State>>);

impl<'a> Json<'a> {
    pub(super) fn new(
        summary: &'a Summary,
        members: Option<&'a Alphabet>,
        closures: Option<Vec<Vec<State>>>,
    ) -> Json<'a> {
        let Summary { examined, shortest, pumping, rejected, nonlocal, word_counts, unary } =
            summary;
        let Examined { automaton, written_states, facts } = examined;
        let facts = facts.as_ref().ok();
        let spell = |word: &Vec<Symbol>| {
            word.iter().map(|&symbol| automaton.alphabet.name(symbol)).collect()
        };
        Json {
            name: &automaton.name,
            alphabet: match members {
                Some(members) => members.names().map(Cow::Borrowed).collect(),
                None => labels::of_alphabet(&automaton.alphabet),
            },
            alphabet_size: members.is_none().then(|| automaton.alphabet.size()),
            states: *written_states,
            transitions: automaton.transition_count(),
            deterministic: facts.map(|facts| facts.is_deterministic),
            complete: facts.map(|facts| facts.is_complete()),
            minimal: facts.map(|facts| facts.is_minimal()),
            inaccessible: facts.map(|facts| summary.names(&facts.inaccessible)),
            unproductive: facts.map(|facts| summary.names(&facts.unproductive)),
            closures: closures.map(|closures| Closures(summary, closures)),
            empty: shortest.is_none(),
            finite: pumping.is_none(),
            universal: rejected.as_ref().ok().map(Option::is_none),
            local: nonlocal.as_ref().ok().map(Option::is_none),
            shortest: shortest.as_ref().map(spell),
            word_counts: word_counts.as_deref().ok(),
            unary: unary.as_ref().map(|form| form.as_ref().ok()),
            witnesses: Witnesses {
                finite: pumping
                    .as_ref()
                    .map(|cut| [&cut.prefix, &cut.cycle, &cut.suffix].map(spell)),
                universal: rejected.iter().flatten().map(spell).next(),
                local: nonlocal.iter().flatten().map(spell).next(),
            },
        }
    }
}

impl Serialize for Closures<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Closures(summary, closures) = self;
        let states = summary.examined.automaton.states.iter().map(String::from);
        serializer.collect_map(states.zip(closures.iter().map(|closure| summary.names(closure))))
    }
}
