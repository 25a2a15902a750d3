mod engine;
mod refusals;
mod sheets;

use nerode_automata::expression::glushkov;
use nerode_automata::expression::testing::parse;
use nerode_automata::testing::{build, word};
use nerode_automata::{Alphabet, Automaton, Budget, Nfa, Regex};

use crate::{ExplainError, Explanation, Method, Options, Subject, explain};

fn letters(count: usize) -> Alphabet {
    Alphabet::new(('a'..).take(count).map(String::from))
}

fn automaton(nfa: Nfa) -> Subject {
    Subject {
        automaton: Automaton::numbered("A", letters(nfa.symbol_count()), nfa),
        regex: None,
        is_generalized: false,
    }
}

fn expression(regex: Regex) -> Subject {
    let automaton = glushkov(&regex, &letters(2), &Budget::default()).unwrap();
    Subject { automaton, regex: Some(regex), is_generalized: false }
}

/// A complete DFA over `a` and `b` that starts in 0.
fn table(rows: &[(u32, u32)], finals: &[u32]) -> Subject {
    let rows = (0..).zip(rows).flat_map(|(state, &(a, b))| [(state, 'a', a), (state, 'b', b)]);
    automaton(build(2, &[0], finals, &rows.collect::<Vec<_>>()))
}

fn reading(letters: &str) -> Options {
    Options { word: Some(word(letters)), ..Options::default() }
}

fn in_order(states: &[&str]) -> Options {
    Options { order: states.iter().map(|&state| state.into()).collect(), ..Options::default() }
}

fn run(method: Method, subject: &Subject, options: &Options) -> Result<Explanation, ExplainError> {
    let mut subjects = vec![subject.clone()];
    subjects.extend(method.wants_two_inputs().then(|| expression(parse("(ab)*"))));
    explain(method, &subjects, options, &Budget::default())
}
