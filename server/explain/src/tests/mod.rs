//! What the tests of the methods share. Their automata are over `a` and `b`, with numbered states.

mod every_method;

pub(crate) use nerode_automata::expression::testing::regex;
use nerode_automata::expression::{glushkov, testing::parse, thompson};
pub(crate) use nerode_automata::testing::{accepts, build, nfa, reached, words_up_to};
use nerode_base::Reason;
use proptest::prelude::{Just, Strategy};
pub(crate) use serde_json::{Value, json};

use crate::methods::prelude::*;
use crate::{ClosureSide, Explanation, Options, Subject, explain};

/// The subjects and the options to run a method with.
#[derive(Debug)]
pub(crate) struct Case(Vec<Subject>, Options);

impl Case {
    fn new(automaton: engine::Automaton, regex: Option<Regex>) -> Case {
        Case(vec![Subject::new(automaton, regex)], Options::default())
    }

    /// As many `a` as `b`, which has no automaton.
    pub(crate) fn balanced() -> Case {
        #[derive(Debug)]
        struct Balanced;
        impl crate::Language for Balanced {
            fn accepts(&self, word: &[Symbol], _: &Budget) -> Result<bool, engine::Limit> {
                Ok(2 * word.iter().filter(|symbol| symbol.0 == 0).count() == word.len())
            }
            fn first_words(&self, _: usize, _: &Budget) -> Vec<engine::Word> {
                vec![Vec::new()]
            }
        }
        let mut case = Case::nfa(&NfaBuilder::default().build(2));
        (case.0[0].set, case.0[0].origin) =
            (Some(std::sync::Arc::new(Balanced) as _), crate::Origin::Built);
        case.0[0].no_automaton = Some(engine::Limit::NoAutomaton.into());
        case
    }

    pub(crate) fn constant(self, constant: usize) -> Case {
        Case(self.0, Options { constant: Some(constant), ..self.1 })
    }

    pub(crate) fn operation(self, operation: crate::Operation) -> Case {
        Case(self.0, Options { operation: Some(operation), ..self.1 })
    }

    pub(crate) fn notation(self, notation: crate::Notation) -> Case {
        Case(self.0, Options { notation, ..self.1 })
    }

    pub(crate) fn nfa(nfa: &Nfa) -> Case {
        Case::new(engine::Automaton::numbered("A", letters(nfa.symbol_count()), nfa.clone()), None)
    }

    /// A complete DFA that starts in 0, from the targets of each state on `a` and `b`.
    pub(crate) fn dfa(rows: &[(u32, u32)], finals: &[u32]) -> Case {
        let rows = (0..).zip(rows).flat_map(|(state, &(a, b))| [(state, 'a', a), (state, 'b', b)]);
        Case::nfa(&build(2, &[0], finals, &rows.collect::<Vec<_>>()))
    }

    pub(crate) fn regex(regex: &Regex) -> Case {
        Case::new(glushkov(regex, &letters(2), &budget()).unwrap(), Some(regex.clone()))
    }

    pub(crate) fn parse(expression: &str) -> Case {
        Case::regex(&parse(expression))
    }

    pub(crate) fn example(method: &Method) -> Case {
        let inputs = method.example.iter().map(|expression| Case::parse(expression));
        inputs.reduce(Case::and).expect("an example").reading(method.example_word)
    }

    pub(crate) fn with_closures() -> Case {
        let epsilon = [(0, 'ε', 1), (2, 'ε', 3), (4, 'ε', 0)];
        let other = [(0, 'a', 3), (1, 'a', 1), (1, 'a', 2), (1, 'b', 3), (2, 'a', 4), (3, 'b', 4)];
        Case::nfa(&build(2, &[0], &[0], &[&epsilon[..], &other].concat()))
    }

    pub(crate) fn with_inaccessible_state() -> Case {
        Case::dfa(&[(1, 0), (2, 3), (1, 3), (3, 1), (0, 1)], &[2])
    }

    pub(crate) fn cycle() -> Case {
        let transitions = [(0, 'b', 0), (0, 'a', 1), (1, 'a', 1), (1, 'b', 2), (2, 'b', 0)];
        Case::nfa(&build(2, &[0], &[2], &transitions))
    }

    /// A short expression with a huge DFA.
    pub(crate) fn exponential() -> Case {
        Case::parse(&format!("(a+b)*a{}", "(a+b)".repeat(25)))
    }

    /// A small DFA with a huge expression.
    pub(crate) fn dense() -> Case {
        Case::dfa(&map_vec(0..60, |q| ((q + 1) % 60, (q * 7 + 3) % 60)), &[0])
    }

    pub(crate) fn and(self, other: Case) -> Case {
        Case([self.0, other.0].concat(), self.1)
    }

    pub(crate) fn named(mut self, states: &[&str]) -> Case {
        self.0[0].automaton.states = states.iter().collect();
        self
    }

    pub(crate) fn word(self, word: Vec<Symbol>) -> Case {
        Case(self.0, Options { word: Some(word), ..self.1 })
    }

    pub(crate) fn reading(self, letters: &str) -> Case {
        self.word(engine::testing::word(letters))
    }

    pub(crate) fn order(self, states: &[impl ToString]) -> Case {
        Case(self.0, Options { order: map_vec(states, ToString::to_string), ..self.1 })
    }

    pub(crate) fn closure(self, closure: ClosureSide) -> Case {
        Case(self.0, Options { closure, ..self.1 })
    }

    pub(crate) fn run(&self, method: &'static Method) -> Result<Explanation> {
        explain(method, &self.0, &self.1, &budget())
    }

    pub(crate) fn record<R: Record>(&self, method: &'static Method) -> R {
        let record: Box<dyn std::any::Any> = self.run(method).unwrap().record;
        *record.downcast().unwrap()
    }

    pub(crate) fn json(&self, method: &'static Method) -> Value {
        serde_json::from_str(&self.run(method).unwrap().json()).unwrap()
    }

    /// Asserts that the Markdown has all of `values`, in both languages.
    pub(crate) fn shows(&self, method: &'static Method, values: &[&str]) {
        for lang in [Lang::En, Lang::Fr] {
            let text = self.run(method).unwrap().markdown(lang);
            values.iter().for_each(|value| assert!(text.contains(value), "no {value} in\n{text}"));
        }
    }

    pub(crate) fn exceeds(&self, method: &'static Method, limit: &str) {
        self.fails(method, Reason::TooLarge, limit);
    }

    pub(crate) fn is_invalid(&self, method: &'static Method, message: &str) {
        self.fails(method, Reason::Invalid, message);
    }

    fn fails(&self, method: &'static Method, reason: Reason, text: &str) {
        let error = self.run(method).err().unwrap();
        assert!(error.reason == reason && error.message.text(Lang::En).contains(text), "{error:?}");
    }

    /// Adds a second input if `method` needs one.
    fn suited_to(&self, method: &Method) -> Case {
        let case = Case(self.0.clone(), self.1.clone());
        if method.needs_other { case.and(Case::parse("(ab)*")) } else { case }
    }
}

/// Asserts the keys of the JSON, which scripts rely on: those that not every method has, those of
/// a step, and those of the result.
pub(crate) fn assert_keys(method: &'static Method, expected: &str) {
    fn keys(value: &Value) -> std::collections::BTreeSet<String> {
        match value {
            Value::Array(items) => items.iter().flat_map(keys).collect(),
            _ => value.as_object().into_iter().flat_map(|object| object.keys().cloned()).collect(),
        }
    }
    let mut json = Case::with_closures().reading("abab").suited_to(method).json(method);
    let mut take = |key| json.as_object_mut().unwrap().remove(key).unwrap();
    let [_, _, steps, result] = ["method", "inputs", "steps", "result"].map(&mut take);
    let found = [json, steps, result].map(|part| Vec::from_iter(keys(&part)).join(" ")).join(" | ");
    let automaton = "alphabet final initial name states transitions";
    assert_eq!(found, expected.replace("AUTOMATON", automaton));
}

/// A property test.
pub(crate) fn for_all<S: Strategy>(strategy: S, test: impl Fn(S::Value)) {
    let mut runner = proptest::test_runner::TestRunner::default();
    let outcome = runner.run(&strategy, |value| {
        test(value);
        Ok(())
    });
    outcome.unwrap();
}

pub(crate) fn any_word(longest: usize) -> impl Strategy<Value = Vec<Symbol>> {
    proptest::collection::vec((0..2u32).prop_map(Symbol), 0..=longest)
}

/// An automaton, and some of its states in any order.
pub(crate) fn nfa_and_order() -> impl Strategy<Value = (Nfa, Vec<String>)> {
    (nfa(4, 2), Just(vec![0, 1, 2, 3]).prop_shuffle(), 0..5usize).prop_map(|(nfa, all, count)| {
        let order = all.iter().filter(|&&state| state < nfa.state_count()).take(count);
        (nfa.clone(), map_vec(order, usize::to_string))
    })
}

pub(crate) fn budget() -> Budget {
    Budget::default()
}

pub(crate) fn letters(count: usize) -> engine::Alphabet {
    engine::Alphabet::new(('a'..).take(count).map(String::from))
}

pub(crate) fn states(names: &[String]) -> Vec<State> {
    map_vec(names, |name| State(name.parse().unwrap()))
}

pub(crate) fn symbols(word: &Word) -> Vec<Symbol> {
    engine::testing::word(&word.symbols.concat())
}

pub(crate) fn nfa_of(regex: &Regex) -> Nfa {
    thompson(regex, 2, &budget()).unwrap()
}

pub(crate) fn is_equivalent(left: &Nfa, right: &Nfa) -> bool {
    engine::compare(left, right, &budget()) == Ok(None)
}

pub(crate) fn assert_denote(expressions: &[Expression], nfa: &Nfa) {
    assert!(expressions.iter().all(|expression| is_equivalent(&nfa_of(&expression.regex), nfa)));
}

pub(crate) fn is_path(nfa: &Nfa, path: &Path) -> bool {
    states(&path.states).windows(2).zip(&path.labels).all(|(ends, label)| {
        let symbol = engine::testing::word(label.as_deref().unwrap_or("ε"))[0];
        nfa.edges(ends[0]).contains(&Edge { symbol, target: ends[1] })
    })
}
