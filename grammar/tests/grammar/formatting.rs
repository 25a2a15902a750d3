use expect_test::expect;
use nerode_base::{Detail, Diagnostic};
use nerode_grammar::{Line, Lines, format};
use proptest::prelude::*;

use crate::meaning::meaning;

fn formatted(text: &str) -> String {
    let lines = Lines::parse(text);
    let mut texts: Vec<String> = lines.iter().map(|line| line.text().into()).collect();
    for (index, new) in format(&lines) {
        assert_ne!(texts[index], new);
        texts[index] = new;
    }
    texts.join("\n")
}

#[test]
fn spacing_and_indentation() {
    let text = r#"  alphabet:{ a ,b,"x  y"	}
minimal   DFA  A{   #  why
initial   0  1
     # inside
0-a->1
	0 - a , ( b  + c ) --> { 1,2 }
      0 ->   1
allow  no-final ,incomplete
   }
 L=( a+b )*  X1   b [ a]
assert  L==@shuffle( a , « b » )
assert L  accepts  a   b,1"+"1 ,ε
assert L is not   finite,trim
assert L has  2states"#;
    expect![[r#"
        alphabet: {a, b, "x  y"}
        minimal DFA A { #  why
          initial 0 1
          # inside
          0 -a-> 1
          0 -a,(b + c)--> {1, 2}
              0 ->   1
          allow no-final, incomplete
        }
        L = (a+b)* X1 b [ a]
        assert L == @shuffle(a, « b »)
        assert L accepts a b, 1"+"1, ε
        assert L is not finite, trim
        assert L has 2states"#]]
    .assert_eq(&formatted(text));
}

#[test]
fn tables_align_by_display_width() {
    let text = "nfa A {\n|δ|a,b|漢字|\n|-|:-|-:|\n|<->p|p+q|{p,q}|  # why\n# note\n|e\u{301}|--||\n|p q|\n|*\"a|b\"|∅|\n||c|\n|p|p|\n}";
    expect![[r#"
        nfa A {
          | δ         | a, b  | 漢字   |
          |-----------|:------|-------:|
          | <-> p     | p + q | {p, q} | # why
          # note
          |     é     | --    |        |
        |p q|
          | *   "a|b" | ∅     |
          |   | c |
          | p | p |
        }"#]]
    .assert_eq(&formatted(text));
}

#[test]
fn a_corner_does_not_become_a_comment() {
    for (header, expected) in [("|#|a|", "|#     | a |"), ("|//|a|", "|//    | a |")] {
        let mut lines = Lines::parse(&format!("{header}\n| -> p | p |"));
        lines.set(0, lines[0].as_table_header().unwrap());
        assert_eq!(format(&lines), [(0, expected.into())]);
    }
}

#[test]
fn one_huge_cell_pads_no_other_row() {
    let text = format!("|   | a |\n| p | {} |\n| q | q |", "q".repeat(500));
    assert_eq!(formatted(&text), text);
}

#[test]
fn a_byte_order_mark_stays() {
    assert_eq!(formatted("\u{feff}  final  p"), "\u{feff}final p");
}

#[test]
fn the_courses_are_formatted() {
    for (name, text) in crate::courses() {
        assert_eq!(format(&Lines::parse(&text)), [], "{name}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(500))]

    #[test]
    fn keeps_what_is_said_and_is_idempotent(lines in prop::collection::vec(crate::random::line(), 1..10)) {
        let once = formatted(&lines.join("\n"));
        prop_assert_eq!(&formatted(&once), &once);
        for (old, new) in lines.iter().zip(once.split('\n')) {
            prop_assert_eq!(meaning(old), meaning(new));
            let [old, new] = [old.as_str(), new].map(Line::parse);
            prop_assert!(old.error().is_none() || old == new);
            // Spaces count in a pattern, so they may decide whether slashes are offered too.
            let fixes = |it: &Diagnostic| it.fixes.len() - usize::from(it.detail == Detail::PatternOffered && it.fixes.last().is_some_and(|fix| fix.text.starts_with('/')));
            let habits = |line: &Line| line.habits().iter().map(fixes).collect::<Vec<_>>();
            prop_assert_eq!(habits(&old), habits(&new));
            let comment = |line: &Line| {
                let text = &line.text()[line.comment()?.range()];
                Some(text.trim_end_matches([' ', '\t', '\u{a0}', '\u{200b}']).to_owned())
            };
            prop_assert_eq!(comment(&old), comment(&new));
        }
    }
}
