use expect_test::expect;
use nerode_automata::{Automaton, Budget, Symbol};

use super::{AUTO, BodyStyle, EQUATIONS, TABLE, body};
use crate::draw::SVG;
use crate::tests::{automaton, lines, write_error, written, written_with};
use crate::{REGEX, WriteOptions};

const SAMPLE: &str = "initial even; final even, 終; even -a,b-> odd -a-> even, 終; odd -ε-> odd";

#[test]
fn a_block_of_arrows() {
    let options = WriteOptions { comments: vec!["two\nlines".into()], ..WriteOptions::default() };
    expect![[r#"
        # two
        # lines
        nfa Main {
          initial even
          final even, 終
          even -a,b-> odd
          odd -a-> even
          odd -a-> 終
          odd -ε-> odd
        }
    "#]]
    .assert_eq(&written_with(&AUTO, &automaton(SAMPLE), &options).0);
}

#[test]
fn a_table_is_aligned_by_display_width() {
    expect![[r#"
        nfa Main {
          |          | a        | b   | ε   |
          | <-> even | odd      | odd | -   |
          |     odd  | even, 終 | -   | odd |
          | <-  終   | -        | -   | -   |
        }
    "#]]
    .assert_eq(&written(&TABLE, &automaton(SAMPLE)).0);
}

#[test]
fn declarations_come_only_where_something_would_vanish() {
    let text = written(&AUTO, &automaton("alphabet a, b; states p, q; initial p; p -a-> p")).0;
    assert_eq!(text, "dfa Main {\n  alphabet a, b\n  states p, q\n  initial p\n  p -a-> p\n}\n");
}

#[test]
fn long_runs_become_classes() {
    assert_eq!(lines(&automaton("p -[a-z0-3]-> p")), "p -0,1,2,3,[a-z]-> p");
}

#[test]
fn long_lists_wrap() {
    let states: Vec<String> = (0..100).map(|number| format!("s{number}")).collect();
    let all = states.join(",");
    let original = automaton(&format!("final {all}; s0 -{all}-> s0"));
    let text = written(&AUTO, &original).0;
    assert!(text.lines().all(|line| line.len() < 120), "{text}");
    assert_eq!(automaton(&text), original);
}

#[test]
fn the_name_is_made_valid() {
    for (wish, name) in [("even a's", "Even_a's"), ("01-x", "A01_x"), ("", "A"), ("été", "Été")]
    {
        let named = Automaton { name: wish.into(), ..automaton("initial p") };
        assert_eq!(written(&AUTO, &named).0, format!("dfa {name} {{\n  initial p\n}}\n"));
    }
}

#[test]
fn a_body_follows_its_style() {
    let column_order = vec![Symbol::EPSILON, Symbol(1)];
    let style =
        BodyStyle { table: true, declare_alphabet: true, declare_states: true, column_order };
    let mut lines = Vec::new();
    body(&automaton("p -a,b,ε-> p"), &style, &mut |line| lines.push(line.to_owned()));
    assert_eq!(lines, ["alphabet a, b", "states p", "|   | ε | b | a |", "| p | p | p | p |"]);
}

#[test]
fn equations_keep_the_alphabet_and_a_regex_is_one_line() {
    let original = automaton("alphabet a, b; initial 0; final 0; 0 -a-> 0");
    assert_eq!(written(&EQUATIONS, &original).0, "alphabet a, b\nMain = X0\nX0 = aX0 + ε\n");
    assert_eq!(written(&REGEX, &original).0, "a*\n");
}

#[test]
fn a_result_that_is_too_large_is_refused() {
    let chain: Vec<String> = (0..300).map(|n| format!("{n} -s{n}-> {}", n + 1)).collect();
    let chain = automaton(&chain.join("; "));
    assert!(write_error(&TABLE, &chain, &Budget::new(1000, 100_000)).contains("memory limit"));
    assert!(write_error(&SVG, &chain, &Budget::default()).contains("--to dot"));
}
