use nerode_automata::Budget;

use super::ATT;
use crate::tests::{Importer, assert_messages, automaton, write_error, written, written_with};
use crate::{ReadOptions, WriteOptions};

fn att() -> Importer {
    Importer::of(&ATT)
}

fn with_table(table: &str) -> Importer {
    Importer(&ATT, ReadOptions { symbols: Some(table.into()), ..ReadOptions::default() })
}

#[test]
fn three_four_and_five_columns_agree() {
    for text in [
        "0 1 a\n1\n",
        "0\t1\ta\ta\n1\n",
        "0\t1\ta\ta\t0.000000\n1\t0.000000\n",
        "0 1 a 0.0\n1 -0\n",
        "0\t1\ta\ta\t0,0\n1\n",
        "  0   1  a  \r\n\r\n1",
        "# made by hand\r0\u{a0}1\u{a0}a\r1\t\r",
    ] {
        att().gives(text, "initial 0; final 1; 0 -a-> 1");
        att().reports(text, &[]);
    }
}

#[test]
fn the_first_line_names_the_initial_state() {
    att().gives("2 0 a\n0 1 b\n1\n", "initial 2; final 1; 0 -b-> 1; 2 -a-> 0");
    att().gives("3\n0 3 a\n", "initial 3; final 3; 0 -a-> 3");
    att().gives("3 Infinity\n0 3 a\n", "initial 3; 0 -a-> 3");
    att().gives("", "initial 0");
}

#[test]
fn an_infinite_weight_is_no_arc() {
    att().gives("0 1 a\n0 1 b Infinity\n1\n", "initial 0; final 1; 0 -a-> 1");
}

#[test]
fn state_numbers_may_be_sparse() {
    att().gives("4000000000 7 a\n7\n", "initial 4000000000; final 7; 4000000000 -a-> 7");
    att().gives("0 2 a\n2 3 a\n3\n", "initial 0; final 3; 0 -a-> 2; 2 -a-> 3");
    att().refuses(
        "0 1 a\n1 99999999999 a\n",
        "2:3 the state number `99999999999` is past the limit",
    );
    assert_eq!(att().state_places("50 7 a\n7  9 a\n9\n"), ["1:4", "2:4", "1:1"]);
}

#[test]
fn spellings_of_epsilon() {
    for label in ["<eps>", "<EPS>", "@0@ @0@", "@_EPSILON_SYMBOL_@\t@0@"] {
        att().gives(&format!("0 1 {label}\n"), "initial 0; 0 -ε-> 1");
    }
    att().epsilon("e").gives("0 1 e\n", "initial 0; 0 -ε-> 1");
}

#[test]
fn zero_is_epsilon_only_to_openfst() {
    let (openfst, foma) = ("0 1 0\n0 1 1\n", "0\t1\t0\t0\n0\t1\t1\t1\n");
    att().gives(openfst, "initial 0; 0 -1,ε-> 1");
    att().reports(openfst, &["1:5 Info the label `0` is read as ε"]);
    att().gives(foma, "initial 0; 0 -0,1-> 1");
    att().reports(foma, &["1:5 Info the label `0` is read as a symbol"]);
    att().gives("0 1 0\n0 1 a\n", "initial 0; 0 -0,a-> 1");
    att().epsilon("0").gives(foma, "initial 0; 0 -1,ε-> 1");
    att().epsilon("<eps>").gives(openfst, "initial 0; 0 -0,1-> 1");
    att().epsilon("0").reports(openfst, &[]);
}

#[test]
fn a_fourth_column_of_zeros_is_a_weight() {
    att().gives("0 1 5 0\n1 0\n", "initial 0; final 1; 0 -5-> 1");
    att().reports("0 1 5 0\n", &["1:7 Info the fourth column"]);
}

#[test]
fn transducers_and_weights_are_refused_by_name() {
    att().refuses("0 1 a a\n1 2 a b\n", "2:7 this is a transducer");
    att().refuses("0 1 a @0@\n", "transducer");
    att().refuses("0 1 1 1\n0 1 2 0\n", "transducer");
    att().refuses("0 1 1 2\n", "unless that is a weight");
    att().refuses("0 1 @_UNKNOWN_SYMBOL_@ @_UNKNOWN_SYMBOL_@\n", "transducer");
    att().refuses("0 1 a 0.5\n", "1:7 this is a weighted automaton");
    att().refuses("0 1 1\n1 2 2 2\n", "2:7 this is a weighted automaton");
    att().refuses("0 1 a a 3\n", "weighted");
    att().refuses("0 1 a\n1 1.5\n", "2:3 this is a weighted automaton");
    att().refuses("0 1 @U.case.nom@ @U.case.nom@\n", "flag diacritic");
}

#[test]
fn bad_lines_have_their_place() {
    att().refuses("0 1 a\nq1 2 b\n", "2:1 expected a state number, found `q1`");
    att().refuses("0 -1 a\n", "1:3 expected a state number");
    att().refuses("0 1 a\n1 yes\n", "2:3 expected a weight");
    att().refuses("0 1 a a 0 0\n", "too many columns");
    att().refuses("0 1 a\n--\n0 1 b\n", "2:1 another automaton");
}

#[test]
fn symbols_may_hold_spaces() {
    att().gives("0\t1\t \t \n0\t1\tb c\tb c\n", r#"initial 0; 0 -" ","b c"-> 1"#);
    att().gives("0\t1\tb c\tb c  \n", r#"initial 0; 0 -"b c"-> 1"#);
    att().gives("0 1 @_SPACE_@\n", r#"initial 0; 0 -" "-> 1"#);
    att().reports("0 1 @_IDENTITY_SYMBOL_@\n", &["Warning to foma"]);
}

#[test]
fn a_symbol_table_takes_numbers_or_names() {
    let table = "nothing 0\nopen\t1\r\nclose 2\nspare 3\n";
    for text in ["0 1 1\n1 0 2\n0 0 0\n", "0 1 open\n1 0 close\n0 0 nothing\n"] {
        with_table(table).gives(text, "initial 0; 0 -open-> 1; 0 -ε-> 0; 1 -close-> 0");
        assert_eq!(with_table(table).open(text).automaton.alphabet.len(), 3);
    }
    with_table(table).refuses("0 1 1\n0 1 9\n", "2:5 the label `9` is not in the symbol table");
    with_table("open\n").refuses("0 1 1\n", "the symbol table has the line `open`");

    let bits = with_table("<eps> 0\n0 1\n1 2\n");
    bits.gives("0 1 1\n0 1 2\n", "initial 0; 0 -0,1-> 1");
    bits.gives("0 1 0\n0 1 1\n", "initial 0; 0 -0,1-> 1");
    bits.reports("0 1 0\n0 1 1\n", &["read as its names"]);
}

#[test]
fn numbers_are_written_for_openfst_and_the_rest_for_foma() {
    let numeric = automaton("initial q; final p; p -7-> p; q -ε-> p");
    assert_eq!(written(&ATT, &numeric).0, "0\t1\t0\n1\t1\t7\n1\n");
    let options = WriteOptions { four_columns: true, ..WriteOptions::default() };
    assert_eq!(written_with(&ATT, &numeric, &options).0, "0\t1\t@0@\t@0@\n1\t1\t7\t7\n1\n");
    let bits = written(&ATT, &automaton("initial p; final p; p -0-> p"));
    assert_eq!(bits.0, "0\t0\t0\t0\n0\n");
    assert_messages(&bits.1, &["`0` is a symbol here"]);
}

#[test]
fn initial_states_that_the_format_cannot_name() {
    for (source, expected, warnings) in [
        ("initial p; final p; q -a-> p", "0\n1\t0\ta\ta\n", &[][..]),
        ("initial p", "", &[]),
        ("initial p; final q; q -a-> q", "", &["an empty file"]),
        (
            "initial p, q; final q; p -1-> q",
            "0\t1\t0\n0\t2\t0\n1\t2\t1\n2\n",
            &["for foma, write a `.att4` file", "a new one was added"],
        ),
    ] {
        let (text, found) = written(&ATT, &automaton(source));
        assert_eq!(text, expected);
        assert_messages(&found, warnings);
    }
}

#[test]
fn the_automaton_has_no_name() {
    assert_eq!(att().open("0 1 Main\n").automaton.name, "");
}

#[test]
fn a_symbol_that_would_read_back_as_epsilon_is_refused() {
    let message = write_error(&ATT, &automaton(r#"initial p; p -"@0@"-> p"#), &Budget::default());
    assert!(message.contains("`@0@`"), "{message}");
}

#[test]
fn another_spelling_of_epsilon_gets_a_note() {
    att().reports("0 1 eps\n1\n", &["Info `eps` is read as a symbol"]);
}

#[test]
fn an_empty_label_is_epsilon() {
    for line in ["0\t1\t\n", "0\t1\t\t\n", "0\t1\t\t\t0.0\n"] {
        att().gives(&format!("{line}1\t2\ta\ta\n2\n"), "initial 0; final 2; 0 -ε-> 1; 1 -a-> 2");
    }
    att().gives("0\t0\t\n", "initial 0; 0 -ε-> 0");
}
