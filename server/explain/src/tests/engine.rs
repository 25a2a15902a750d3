//! Each method ends at the engine's own result.

use nerode_automata::expression::testing::regex;
use nerode_automata::expression::{glushkov, thompson};
use nerode_automata::testing::{accepts, config, nfa, reached, words_up_to};
use nerode_automata::{
    Budget, ClosureSide, Dfa, Nfa, Side, Sink, State, Symbol, accessible, closure, compare,
    determinize, minimal_dfa, minimize, nonlocal_word, productive, remove_epsilon, restrict,
};
use nerode_base::Lang;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{automaton, expression, letters, run};
use crate::data::{Expression, Path, Word};
use crate::steps::Record;
use crate::steps::epsilon::Addition;
use crate::{Method, Options, Subject, explain};

/// The record of a method, which must be of that variant.
macro_rules! record {
    ($variant:ident, $method:expr, $subject:expr, $options:expr) => {
        match run($method, $subject, $options).unwrap().record {
            Record::$variant(record) => record,
            other => panic!("{other:?}"),
        }
    };
    ($variant:ident, $method:expr, $subject:expr) => {
        record!($variant, $method, $subject, &Options::default())
    };
}

fn state(name: &str) -> State {
    State(name.parse().unwrap())
}

fn symbol(name: &str) -> Symbol {
    letters(2).find(name).unwrap()
}

fn symbols(word: &Word) -> Vec<Symbol> {
    word.symbols.iter().map(|name| symbol(name)).collect()
}

fn is_path(nfa: &Nfa, path: &Path) -> bool {
    path.states.windows(2).zip(&path.labels).all(|(ends, label)| {
        let edges = nfa.edges_on(state(&ends[0]), label.as_deref().map_or(Symbol::EPSILON, symbol));
        edges.iter().any(|edge| edge.target == state(&ends[1]))
    })
}

fn denotes(expression: &Expression, nfa: &Nfa) -> bool {
    let budget = Budget::default();
    compare(&thompson(&expression.regex, 2, &budget).unwrap(), nfa, &budget) == Ok(None)
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn sets_of_states(nfa in nfa(6, 2)) {
        let (subject, budget) = (automaton(nfa.clone()), Budget::default());
        for (method, keep) in
            [(Method::Accessible, accessible(&nfa)), (Method::Productive, productive(&nfa))]
        {
            let reach = record!(Reach, method, &subject);
            prop_assert_eq!(&reach.result.automaton.nfa, &restrict(&nfa, &keep));
            prop_assert_eq!(&reach.steps.last().unwrap().states, &reach.result.states);
        }
        for step in record!(Closures, Method::Closures, &subject).steps {
            let states = |set: &[String]| set.iter().map(|name| state(name)).collect::<Vec<_>>();
            prop_assert_eq!(states(&step.closure), closure(&nfa, &[state(&step.state)]));
            prop_assert_eq!(states(&step.plus), closure(&nfa, &states(&step.next)));
        }
        for closure in [ClosureSide::Before, ClosureSide::After, ClosureSide::Both] {
            let options = Options { closure, ..Options::default() };
            let removal = record!(Removal, Method::RemoveEpsilon, &subject, &options);
            prop_assert_eq!(&removal.result.nfa, &remove_epsilon(&nfa, closure, &budget).unwrap());
            for step in &removal.steps {
                let (Addition::Transition { path, .. }
                | Addition::Initial { path, .. }
                | Addition::Final { path, .. }) = step;
                prop_assert!(is_path(&nfa, path));
            }
        }
        let subsets = record!(Subsets, Method::Determinize, &subject);
        prop_assert_eq!(&subsets.result.nfa, &*determinize(&nfa, Sink::With, &budget).unwrap());
    }

    #[test]
    fn minimization(nfa in nfa(5, 2)) {
        let (subject, budget) = (automaton(nfa.clone()), Budget::default());
        let explanation = run(Method::Moore, &subject, &Options::default()).unwrap();
        let worked = &explanation.inputs[0].automaton;
        let dfa = Dfa::try_from(worked.nfa.clone()).unwrap();
        let minimal = minimize(&dfa, Sink::With, &budget).unwrap().dfa;
        prop_assert_eq!(compare(&minimal, &nfa, &budget), Ok(None));
        let moore = record!(Moore, Method::Moore, &subject);
        prop_assert_eq!(&moore.result.automaton.nfa, &*minimal);
        let refinement = record!(Refinement, Method::Refine, &subject);
        prop_assert_eq!(&refinement.result.automaton.nfa, &*minimal);

        let words = words_up_to(2, 4);
        for separation in moore.separations.iter().take(10) {
            let find = |name: &String| dfa.states().find(|&s| worked.state(s) == *name).unwrap();
            let [p, q] = separation.states.each_ref().map(find);
            let accepted = |from, w| reached(&dfa, &[from], w).iter().any(|&s| dfa.is_final(s));
            let first = words.iter().find(|w| accepted(p, w) != accepted(q, w)).cloned();
            prop_assert_eq!(separation.word.as_ref().map(symbols).filter(|w| w.len() <= 4), first);
        }
    }

    #[test]
    fn constructions(regex in regex(3, 2)) {
        let (subject, budget) = (expression(regex.clone()), Budget::default());
        let steps = record!(Thompson, Method::Thompson, &subject);
        prop_assert_eq!(&steps.result.nfa, &thompson(&regex, 2, &budget).unwrap());
        let mut added: Vec<_> = steps.steps.into_iter().flat_map(|step| step.added).collect();
        let mut all = steps.result.transitions();
        added.sort();
        all.sort();
        prop_assert_eq!(added, all);

        let built = record!(Glushkov, Method::Glushkov, &subject);
        prop_assert_eq!(&built.result.nfa, &glushkov(&regex, &letters(2), &budget).unwrap().nfa);
        let whole = built.steps.last().unwrap();
        for (source, _, target) in built.result.transitions() {
            let is_first = source == "0" && whole.first.contains(&target);
            prop_assert!(is_first || whole.factors.contains(&[source, target]));
        }

        let nfa = &subject.automaton.nfa;
        let residuals = record!(Residuals, Method::Residuals, &subject);
        prop_assert_eq!(&residuals.result.nfa, &*minimal_dfa(nfa, Sink::With, &budget).unwrap());
        for step in &residuals.steps {
            let residual = thompson(&step.residual.expression.regex, 2, &budget).unwrap();
            for w in words_up_to(2, 2) {
                let whole = [symbols(&step.residual.word), w.clone()].concat();
                prop_assert_eq!(accepts(&residual, &w), accepts(nfa, &whole));
            }
        }
    }

    #[test]
    fn expressions(nfa in nfa(4, 2), order in Just(vec![0, 1, 2, 3]).prop_shuffle(), given in 0..5usize) {
        let order = order.iter().filter(|&&s| s < nfa.state_count()).take(given);
        let options = Options { order: order.map(usize::to_string).collect(), ..Options::default() };
        let subject = automaton(nfa.clone());
        let elimination = record!(Elimination, Method::Elimination, &subject, &options);
        prop_assert!(elimination.steps.iter().zip(&options.order).all(|(step, q)| step.state == *q));
        let mut solutions = vec![elimination.result];
        for method in [Method::Departure, Method::Arrival] {
            let equations = record!(Equations, method, &subject, &options);
            prop_assert!(equations.order.starts_with(&options.order));
            solutions.push(equations.result);
        }
        for solution in solutions {
            prop_assert!(denotes(&solution.expression, &nfa) && denotes(&solution.simplified, &nfa));
        }
    }

    #[test]
    fn decisions(left in nfa(3, 2), right in nfa(3, 2)) {
        let (subjects, budget) = ([left.clone(), right.clone()].map(automaton), Budget::default());
        let local = record!(Local, Method::Local, &subjects[0]).result;
        prop_assert_eq!(local.counterexample.as_ref().map(symbols), nonlocal_word(&left, &budget).unwrap());
        prop_assert_eq!(local.local, compare(&local.automaton.nfa, &left, &budget) == Ok(None));

        let explanation = explain(Method::Product, &subjects, &Options::default(), &budget).unwrap();
        let Record::Product(product) = explanation.record else { panic!("not a product") };
        let expected = compare(&left, &right, &budget).unwrap();
        prop_assert_eq!(
            product.result.difference.map(|row| (symbols(&row.word), row.r#final[0])),
            expected.map(|found| (found.word, found.accepted_by == Side::Left))
        );
    }

    #[test]
    fn words(nfa in nfa(4, 2), word in vec((0..2u32).prop_map(Symbol), 0..7)) {
        let subject = automaton(nfa.clone());
        let options = Options { word: Some(word.clone()), ..Options::default() };
        let accepted = record!(Run, Method::Run, &subject, &options).result.accepted;
        prop_assert_eq!(accepted, accepts(&nfa, &word));
        if accepted {
            let cut = record!(Pumping, Method::Pumping, &subject, &options).result;
            prop_assert!(cut.is_some() || word.len() < nfa.state_count());
            if let Some(cut) = cut {
                let [u, v, w] = [&cut.u, &cut.v, &cut.w].map(symbols);
                prop_assert!(!v.is_empty() && is_path(&nfa, &cut.r#loop));
                prop_assert_eq!([&u[..], &v, &w].concat(), word);
                prop_assert!((0..4).all(|k| accepts(&nfa, &[&u[..], &v.repeat(k), &w].concat())));
            }
        }
    }

    #[test]
    fn every_method_is_written_for_every_input(
        subject in prop_oneof![nfa(3, 2).prop_map(automaton), regex(2, 2).prop_map(expression)],
        word in vec((0..2u32).prop_map(Symbol), 0..3),
    ) {
        let subject: Subject = subject;
        let is_accepted = accepts(&subject.automaton.nfa, &word);
        let options = Options { word: Some(word), ..Options::default() };
        for method in Method::ALL.into_iter().filter(|&m| m != Method::Pumping || is_accepted) {
            let explanation = run(method, &subject, &options).unwrap();
            let text = explanation.markdown(Lang::Fr);
            prop_assert!(text.contains("\n## Résultat\n"));
            prop_assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
            let json: serde_json::Value = serde_json::from_str(&explanation.json()).unwrap();
            prop_assert_eq!(&json["method"], method.name());
            prop_assert!(json["steps"].is_array() && json.get("result").is_some());
        }
    }
}
