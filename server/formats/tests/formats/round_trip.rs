//! What is written reads back, whatever the names.

use std::collections::BTreeSet;

use nerode_analysis::Analysis;
use nerode_automata::{Alphabet, Automaton, Budget, State, compare, testing};
use nerode_formats::{Format, Labels, Severity};
use nerode_grammar::{Lines, spelling};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{Reader, written};

const STATES: usize = 5;
const SYMBOLS: usize = 3;

const LETTERS: &str = "ab01eqN\"'\\<>&%_ é,;#|-+*[](){}@!$/:=ελΣØδ“”′→\t\n\u{a0}\u{301}終";
const WORDS: [&str; 24] = [
    "start", "final", "initial", "states", "node", "__start0", "eps", "true", "01", "ab", "a-z",
    "[a-z]", "[0,1]", "(p,q)", "a, b", "&amp;", "\\N", "\\lambda", "-->", "%Final", "()", "q0",
    "in", "dfa",
];

fn letter() -> impl Strategy<Value = String> {
    select(LETTERS.chars().map(String::from).collect::<Vec<_>>())
}

fn name() -> impl Strategy<Value = String> {
    let letters = prop::collection::vec(letter(), 1..4).prop_map(|letters| letters.concat());
    prop_oneof![letter(), letters, select(&WORDS[..]).prop_map(String::from)]
        .prop_map(|name| spelling::nfc(&name).into_owned())
}

fn automaton(symbol: impl Strategy<Value = String>) -> impl Strategy<Value = Automaton> {
    let states =
        prop::collection::btree_set(prop_oneof![20 => name(), 1 => Just(String::new())], STATES);
    let states = states.prop_map(Vec::from_iter).prop_shuffle();
    let symbols = prop::collection::btree_set(symbol, SYMBOLS);
    (testing::nfa(STATES, SYMBOLS), states, symbols, name()).prop_map(
        |(nfa, states, symbols, name)| {
            let states = states.iter().take(nfa.state_count()).collect();
            Automaton { name, alphabet: Alphabet::new(symbols), states, nfa }
        },
    )
}

/// All but the order of the states.
fn parts(automaton: &Automaton) -> BTreeSet<String> {
    let Automaton { alphabet, states, nfa, .. } = automaton;
    let state = |state: State| {
        format!("{:?}", (states.name(state), nfa.is_initial(state), nfa.is_final(state)))
    };
    let transitions = nfa.transitions().map(|(source, edge)| {
        let symbol = (!edge.symbol.is_epsilon()).then(|| alphabet.name(edge.symbol));
        format!("{} {symbol:?} {}", state(source), state(edge.target))
    });
    nfa.states().map(state).chain(transitions).chain([format!("{alphabet:?}")]).collect()
}

fn samples() -> Vec<(Format, String)> {
    let original =
        crate::support::automaton(r#"initial p; final "q r"; p -a,é,","-> "q r" -ε-> p"#);
    let formats = [Format::Json, Format::Dot, Format::Jff, Format::Att, Format::Mata];
    formats.map(|format| (format, written(format, &original).0)).into()
}

fn same_language(left: &Automaton, right: &Automaton) -> bool {
    let alphabet = left.alphabet.union(&right.alphabet);
    compare(&left.nfa_over(&alphabet), &right.nfa_over(&alphabet), &Budget::default()) == Ok(None)
}

proptest! {
    #![proptest_config(testing::config(400))]

    #[test]
    fn auto_and_tables_keep_everything_and_are_formatted(original in automaton(name()), format in select(&[Format::Auto, Format::Table][..])) {
        let (text, budget) = (written(format, &original).0, Budget::default());
        let analysis = Analysis::of_text(&text);
        let (id, _) = analysis.items().next().expect("it has a block");
        let model = analysis.model(id, &budget).expect("it is small");
        prop_assert_eq!(parts(&model.automaton), parts(&original), "{}", text);
        prop_assert_eq!(nerode_grammar::format(&Lines::parse(&text)), [], "{}", text);
        for diagnostic in analysis.diagnostics(&budget).expect("it is small") {
            let is_fine = diagnostic.severity != nerode_analysis::Severity::Error && diagnostic.problem.code().name() != "ambiguous";
            prop_assert!(is_fine, "{:?} in {}", diagnostic, text);
        }
    }

    #[test]
    fn json_and_dot_keep_everything(original in automaton(name()), format in select(&[Format::Json, Format::Dot][..])) {
        let text = written(format, &original).0;
        let imported = Reader::of(format).open(&text);
        prop_assert_eq!(&imported.automaton, &original, "{}", text);
        prop_assert!(imported.notes.iter().all(|note| note.severity == Severity::Note), "{}", text);
    }

    #[test]
    fn mata_keeps_the_language_the_alphabet_and_the_size(original in automaton(name())) {
        let text = written(Format::Mata, &original).0;
        let copy = Reader::of(Format::Mata).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
        prop_assert_eq!((&copy.alphabet, parts(&copy).len()), (&original.alphabet, parts(&original).len()));
    }

    #[test]
    fn att_keeps_the_language(original in prop_oneof![automaton(name()), automaton("[0-4]")]) {
        let text = written(Format::Att, &original).0;
        prop_assert!(same_language(&Reader::of(Format::Att).open(&text).automaton, &original), "{}", text);
    }

    /// Cutting and splicing a file makes a reader answer or refuse, and never panic.
    #[test]
    fn damaged_files_never_panic(
        (format, mut text) in select(samples()),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6usize, name()), 1..4),
    ) {
        for (at, length, insertion) in edits {
            let start = text.floor_char_boundary(at.index(text.len() + 1));
            text.replace_range(start..text.ceil_char_boundary(start + length), &insertion);
        }
        match Reader::of(format).read(&text) {
            Ok(imported) => prop_assert_eq!(imported.state_places(&text).len(), imported.named_states),
            Err(error) => prop_assert!(error.place.line <= text.lines().count() + 1),
        }
    }
}

proptest! {
    // Fewer, since each is laid out.
    #![proptest_config(testing::config(40))]

    #[test]
    fn jflap_keeps_the_language_and_the_names(original in automaton(letter())) {
        let text = written(Format::Jff, &original).0;
        let copy = Reader::of(Format::Jff).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
        let mut names = original.states.iter().zip(copy.states.iter());
        prop_assert!(names.all(|(before, after)| before == after || before.is_empty() || before == "q0"), "{}", text);
    }

    #[test]
    fn jflap_gives_long_symbols_back_as_symbols(original in automaton("[a-dé<&_]{1,5}")) {
        let text = written(Format::Jff, &original).0;
        let copy = Reader::of(Format::Jff).labels(Labels::Symbols).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
    }
}
