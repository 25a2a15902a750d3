//! What is written reads back, whatever the names.

use std::collections::BTreeSet;

use nerode_automata::{Alphabet, Automaton, Budget, State, compare, testing};
use nerode_base::Severity;
use nerode_grammar::{Lines, spelling};
use proptest::prelude::*;
use proptest::sample::select;

use super::analysis::{has_error_or_ambiguity, language, read_auto};
use super::{Importer, written};
use crate::auto::{AUTO, TABLE};
use crate::{Format, Labels, Reader};
use crate::{att::ATT, dot::DOT, jflap::JFLAP, json::JSON, mata::MATA, tikz::TIKZ};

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
        format!("{} {:?} {}", state(source), alphabet.label(edge.symbol), state(edge.target))
    });
    nfa.states().map(state).chain(transitions).chain([format!("{alphabet:?}")]).collect()
}

fn samples() -> Vec<(&'static Format, String)> {
    let original = super::automaton(r#"initial p; final "q r"; p -a,é,","-> "q r" -ε-> p"#);
    let formats = [&JSON, &DOT, &JFLAP, &ATT, &MATA, &TIKZ];
    let mut samples = Vec::from(formats.map(|format| (format, written(format, &original).0)));
    for (extension, text) in [
        ("md", "| | a | b |\n|-|-|-|\n| $\\to p$ | {p, q} | - |\n| *q | | q |"),
        ("csv", ",a,b\n->p,\"p,q\",\n*q,,q"),
        ("ba", "[p]\na,[p]->[q]\n[q]"),
        ("numeric", "2\n2\n1 0\n1 1\n2\n0a1 # why\n1 * 0"),
    ] {
        samples.push((Format::from_extension(extension).unwrap(), text.into()));
    }
    samples
}

fn same_language(left: &Automaton, right: &Automaton) -> bool {
    let budget = Budget::default();
    let alphabet = left.alphabet.union(&right.alphabet, &budget).unwrap();
    let [left, right] = [left, right].map(|it| it.nfa_over(&alphabet, &budget).unwrap());
    compare(&left, &right, &budget) == Ok(None)
}

/// The Kelvin and ohm signs, an accent, and a letter that NFC makes two of. AT&T refuses them.
#[test]
fn a_character_that_nfc_replaces_reads_back_or_is_warned_of() {
    let signs = [
        "/\\u{212a}/",
        "/(?i)k\\u{2126}/",
        "[K][\\u{212a}]+ [\\u{340}\\u{958}]",
        "/[\\u{2000}-\\u{2200}]K/",
    ];
    let formats =
        Format::writable().into_iter().filter(|it| !["pattern", "att"].contains(&it.name));
    for (source, format) in formats.flat_map(|format| signs.map(|it| (it, format))) {
        let original = language(source);
        let (text, warnings) = written(format, &original);
        let copy = match format.reader {
            Reader::None => continue,
            Reader::Foreign(_) => Importer::of(format).open(&text).automaton,
            _ => language(&text),
        };
        let may_lose = ["jff", "mata", "tikz"].contains(&format.name);
        let is_said = warnings.iter().any(|it| it.contains("form C") || it.contains("read back"));
        assert!(same_language(&copy, &original) || (may_lose && is_said), "{format:?}: {text}");
    }
}

#[test]
fn dot_keeps_the_classes_of_a_large_alphabet() {
    for source in ["/a[^b]/", "/\\w+@\\p{Greek}/", "[\\u{100}-\\u{d7ff}] a"] {
        let original = language(source);
        let copy = Importer::of(&DOT).open(&written(&DOT, &original).0).automaton;
        assert!(same_language(&copy, &original), "{source}");
        assert!(copy.alphabet.size() == original.alphabet.size() && copy.alphabet.len() < 400);
    }
    let text = "digraph { start -> p; q [peripheries=2]; p -> q [label=\"0x00-0xFFFF\"]; q -> q [label=\"[^a]\"] }";
    let expected = language(r"/[\x00-\u{ffff}][\x00-`b-\u{ffff}]*/");
    assert!(same_language(&Importer::of(&DOT).open(text).automaton, &expected));
}

#[test]
fn a_class_that_lacks_a_few_word_characters_is_short() {
    assert_eq!(written(&crate::PATTERN, &language(r"/\w/ - /[ak]/")).0, "[^\\Wak]\n");
}

#[test]
fn mata_gives_no_state_the_name_of_a_bit() {
    let read = |text: &str| Importer::of(&MATA).open(text).automaton;
    let bits = read("@NFA-bits\n%Initial p\n%Final r\np q1 & !q_0 & x r\n");
    for states in [["0", "1"], ["x", "y"]] {
        let original = Automaton { states: states.iter().collect(), ..bits.clone() };
        assert!(same_language(&read(&written(&MATA, &original).0), &original));
    }
}

#[test]
fn a_first_column_is_not_taken_for_the_states() {
    let text = written(&TABLE, &read_auto("initial p\np -δ-> p")).0;
    assert!(text.contains("| \"δ\" |") && !has_error_or_ambiguity(&text), "{text}");
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(400))]

    #[test]
    fn auto_and_tables_keep_everything_and_are_formatted(original in automaton(name()), format in select(vec![&AUTO, &TABLE])) {
        let text = written(format, &original).0;
        prop_assert_eq!(parts(&read_auto(&text)), parts(&original), "{}", text);
        prop_assert_eq!(nerode_grammar::format(&Lines::parse(&text)), [], "{}", text);
        prop_assert!(!has_error_or_ambiguity(&text), "{}", text);
    }

    #[test]
    fn json_and_dot_keep_everything(original in automaton(name()), format in select(vec![&JSON, &DOT])) {
        let text = written(format, &original).0;
        let imported = Importer::of(format).open(&text);
        prop_assert_eq!(&imported.automaton, &original, "{}", text);
        prop_assert!(imported.diagnostics.iter().all(|note| note.severity == Severity::Info), "{}", text);
    }

    #[test]
    fn mata_keeps_the_language_the_alphabet_and_the_size(original in automaton(name())) {
        let text = written(&MATA, &original).0;
        let copy = Importer::of(&MATA).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
        prop_assert_eq!((&copy.alphabet, parts(&copy).len()), (&original.alphabet, parts(&original).len()));
    }

    #[test]
    fn att_keeps_the_language(original in prop_oneof![automaton(name()), automaton("[0-4]")]) {
        let text = written(&ATT, &original).0;
        prop_assert!(same_language(&Importer::of(&ATT).open(&text).automaton, &original), "{}", text);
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
        match Importer::of(format).read(&text) {
            Ok(imported) => prop_assert_eq!(imported.state_places(&text).len(), imported.named_states),
            Err(error) => prop_assert!(error.report.diagnostics[0].place.line as usize <= text.lines().count()),
        }
    }
}

proptest! {
    // Fewer, since each is laid out.
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn jflap_keeps_the_language_and_the_names(original in automaton(letter())) {
        let text = written(&JFLAP, &original).0;
        let copy = Importer::of(&JFLAP).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
        let mut names = original.states.iter().zip(copy.states.iter());
        prop_assert!(names.all(|(before, after)| before == after || before.is_empty() || before == "q0"), "{}", text);
    }

    #[test]
    fn tikz_keeps_the_language_or_warns(original in automaton(name())) {
        let (text, warnings) = written(&TIKZ, &original);
        let copy = Importer::of(&TIKZ).open(&text).automaton;
        prop_assert_eq!(copy.nfa.state_count(), original.nfa.state_count(), "{}", text);
        prop_assert!(same_language(&copy, &original) || !warnings.is_empty(), "{}", text);
    }

    #[test]
    fn jflap_gives_long_symbols_back_as_symbols(original in automaton("[a-dé<&_]{1,5}")) {
        let text = written(&JFLAP, &original).0;
        let copy = Importer::of(&JFLAP).labels(Labels::Symbols).open(&text).automaton;
        prop_assert!(same_language(&copy, &original), "{}", text);
    }
}
