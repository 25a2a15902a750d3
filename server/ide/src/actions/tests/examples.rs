use expect_test::{Expect, expect};
use nerode_base::Lang;

use super::File;

fn check(title: &str, before: &str, after: Expect) {
    after.assert_eq(&File::new(before).run(title).unwrap());
}

#[test]
fn a_diagnostic_gets_its_fix_first() {
    let file = File::new("initial 0\nfinal 1, 2\n0 -a-> 1\n0 -b-> 2\n$01 -a-> 1\n2 -a-> 2\n");
    let shown = file.actions().into_iter().map(|action| {
        let marks = [(!action.fixes.is_empty(), " [fix]"), (action.is_preferred, " [preferred]")];
        marks.iter().filter(|mark| mark.0).fold(action.title, |title, mark| title + mark.1) + "\n"
    });
    expect![[r#"
        Minimize: 3 → 2 states [fix] [preferred]
        Minimize and complete: 3 → 3 states [fix]
        Complete with a sink [fix] [preferred]
        Allow `incomplete` in this file [fix]
        Allow `equivalent-states` in this file [fix]
        Write as a table
        Declare the alphabet
        Declare the states
        Add its expression below
        Add its departure equations below
        Add its arrival equations below
    "#]]
    .assert_eq(&shown.collect::<String>());
}

#[test]
fn determinize_names_subsets_and_updates_the_header() {
    check(
        "Determinize:",
        "nfa A { # header\n\tinitial 0\n\tfinal 1 # the end\n\t# loops\n\t$00 -a-> 0, 1 # guess\n}\n",
        expect![[r#"
            dfa A { # header
            	# guess
            	initial [0]
            	final [0,1] # the end
            	# loops
            	[0] -a-> [0,1]
            	[0,1] -a-> [0,1]
            }
        "#]],
    );
}

#[test]
fn minimize_keeps_the_lines_that_are_still_true() {
    check(
        "Minimize:",
        "dfa A {\n  initial p\n  final q, r\n  $0p -a-> q # stays\n  p -b-> r # goes\n\n  q -a-> q\n  r -a-> r\n}\n",
        expect![[r#"
            dfa A {
              # goes
              initial p
              final q
              p -a-> q # stays
              p -b-> q

              q -a-> q
            }
        "#]],
    );
}

#[test]
fn a_table_stays_a_table() {
    check(
        "Minimize:",
        "complete dfa A {\n  | | y | x | # labels\n  |---|---|---|\n  | -> 0 | 1 | 2 | # start\n  $0| * 1 | 1 | 2 |\n  | * 2 | 2 | 1 | # twin\n}\n",
        expect![[r#"
            complete dfa A {
              # twin
              |      | y | x | # labels
              |------|---|---|
              | -> 0 | 1 | 1 | # start
              | <- 1 | 1 | 1 |
            }
        "#]],
    );
}

#[test]
fn complete_only_adds_lines_and_drops_the_claim_that_it_breaks() {
    check(
        "Complete",
        "trim dfa A {\n  initial 0\n  final 2\n  $00 -a-> 1 -b-> 2\n}\n",
        expect![[r#"
            dfa A {
              initial 0
              final 2
              0 -a-> 1 -b-> 2
              0 -b-> sink
              1 -a-> sink
              2 -a,b-> sink
              sink -a,b-> sink
            }
        "#]],
    );
}

#[test]
fn a_symbol_that_would_vanish_is_declared() {
    let main = "initial 0\nfinal 0\n# loop\n0 -a-> 0\n$01 -b-> 0\n";
    check(
        "Remove inaccessible",
        main,
        expect![[r#"
        alphabet a, b
        initial 0
        final 0
        # loop
        0 -a-> 0
    "#]],
    );
    check(
        "Remove inaccessible",
        &format!("{main}L = c\n"),
        expect![[r#"
        automaton Main {
          alphabet a, b
          initial 0
          final 0
          # loop
          0 -a-> 0
        }
        L = c
    "#]],
    );
}

#[test]
fn the_empty_language_keeps_one_state() {
    let text = "alphabet a\n$0initial p\np -a-> q\n";
    check(
        "Minimize:",
        text,
        expect![[r#"
        alphabet a
        initial p
    "#]],
    );
    check(
        "Trim",
        text,
        expect![[r#"
        alphabet a
        initial p
    "#]],
    );
}

#[test]
fn line_ends_are_kept() {
    let text =
        File::new("initial 0\r\nfinal 2\r\n$00 -ε-> 1 -a-> 2").run("Remove ε-transitions").unwrap();
    assert_eq!(text, "initial 0\r\nfinal 2\r\n0 -a-> 2\r\n1 -a-> 2");
}

#[test]
fn nothing_is_rewritten_while_a_line_is_unreadable() {
    let titles = File::new("dfa A {\n  initial 0\n  $00 -a-> 0, 1\n  1 -a->\n}\n").titles();
    assert!(titles.iter().all(|title| title.starts_with("Allow")), "{titles:?}");
}

#[test]
fn a_result_too_large_gives_the_command_line() {
    let steps: String = (1..18).map(|n| format!("{n} -a,b-> {}\n", n + 1)).collect();
    let file = File::new(&format!("initial 0\nfinal 18\n$00 -a,b-> 0\n0 -a-> 1\n{steps}"));
    let message = file.run("Determinize").unwrap_err().message(Lang::En, "my file.auto");
    expect!["the result is too large for an editor; save the file and run `nerode determinize 'my file.auto::Main' --partial -o result.auto`"].assert_eq(&message);
}

#[test]
fn arrows_to_table_and_back() {
    let table =
        File::new("$0initial p\nfinal q\np -a-> q -b-> p, q\n").run("Write as a table").unwrap();
    expect![[r#"
        |      | a | b    |
        | -> p | q | -    |
        | <- q | - | p, q |
    "#]]
    .assert_eq(&table);
    check(
        "Write as arrows",
        &table,
        expect![[r#"
        initial p
        final q
        p -a-> q
        q -b-> p
        q -b-> q
    "#]],
    );
}

#[test]
fn declarations_and_numbers() {
    let text = "dfa A {\n    initial p\n    final q\n    $0p -a-> q -b-> p\n}";
    check(
        "Declare the alphabet",
        text,
        expect![[r#"
        dfa A {
            alphabet a, b
            initial p
            final q
            p -a-> q -b-> p
        }"#]],
    );
    check(
        "Declare the states",
        text,
        expect![[r#"
        dfa A {
            states p, q
            initial p
            final q
            p -a-> q -b-> p
        }"#]],
    );
    check(
        "Number the states",
        text,
        expect![[r#"
        dfa A {
            initial 0
            final 1
            0 -a-> 1
            1 -b-> 0
        }"#]],
    );
    check(
        "Allow `incomplete`",
        text,
        expect![[r#"
        dfa A {
            allow incomplete
            initial p
            final q
            p -a-> q -b-> p
        }"#]],
    );
    check(
        "Add `c`",
        "alphabet a, b # two\n$0L = ac",
        expect![[r#"
        alphabet a, b, c # two
        L = ac"#]],
    );
    check(
        "Declare the alphabet of",
        "# Title\n\n# Not ab.\n$0L = ~(ab)\nM = b",
        expect![[r#"
        # Title

        alphabet a, b
        # Not ab.
        L = ~(ab)
        M = b"#]],
    );
}

#[test]
fn kleene_in_both_directions() {
    check(
        "Turn into Glushkov",
        "$0L = ab* # one a\n",
        expect![[r#"
        dfa L {
          # one a
          initial 0
          final a1, b2
          0 -a-> a1
          a1 -b-> b2
          b2 -b-> b2
        }
    "#]],
    );
    let text = "dfa A {\n  initial 0\n  final 1\n  $00 -a-> 1 -b-> 1\n}\n";
    check(
        "Add its expression",
        text,
        expect![[r#"
        dfa A {
          initial 0
          final 1
          0 -a-> 1 -b-> 1
        }

        AExpr = ab*
    "#]],
    );
    check(
        "Add its departure",
        text,
        expect![[r#"
        dfa A {
          initial 0
          final 1
          0 -a-> 1 -b-> 1
        }

        ASystem = X0
        X0 = aX1
        X1 = bX1 + ε
    "#]],
    );
    check(
        "Expand",
        "initial p\nfinal q\n$0p -(ab + c)-> q\n",
        expect![[r#"
        initial p
        final q
        p -a-> p_2
        p -c-> q
        p_2 -b-> q
    "#]],
    );
}

#[test]
fn simplify_leaves_names_alone() {
    check("Simplify", "$0L = ε + aa* # stars", expect!["L = a* # stars"]);
    check(
        "Simplify",
        "$0L = M (b + b)** + M\nM = a",
        expect![[r#"
        L = M (b*) + M
        M = a"#]],
    );
    check(
        "Simplify",
        "initial p\nfinal q\n$0p -(a*a*)-> q",
        expect![[r#"
        initial p
        final q
        p -(a*)-> q"#]],
    );
    // Without its `a`, the complement of L would be another language.
    assert!(
        !File::new("$0L = a∅ + b\nM = ~L")
            .titles()
            .iter()
            .any(|title| title.starts_with("Simplify"))
    );
}

#[test]
fn a_repeated_transition_goes_with_its_line() {
    check(
        "Delete",
        "initial 0\n0 -a-> 0\n  $00 -a-> 0\nfinal 0\n",
        expect![[r#"
        initial 0
        0 -a-> 0
        final 0
    "#]],
    );
}

#[test]
fn the_file_gets_no_alphabet_that_would_change_a_meaning() {
    for text in ["$0L = ~a\nM = b", "$0L = ~(ab)\ninitial 0\nfinal 0\n0 -a-> 0"] {
        assert!(
            !File::new(text).titles().iter().any(|title| title.starts_with("Declare")),
            "{text}"
        );
    }
}
