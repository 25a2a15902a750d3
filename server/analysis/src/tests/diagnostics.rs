use expect_test::expect;

use crate::tests::{automaton, check, codes, diagnostics};

const FLAWED: &str =
    "  initial 0\n  final 1, 2\n  0 -a-> 1\n  0 -b-> 2\n  1 -a-> 3\n  2 -a-> 3\n  4 -a,b-> 0\n}";

#[test]
fn the_four_analyses() {
    check(
        &format!("dfa A {{\n{FLAWED}"),
        expect![[r#"
        6«1» info incomplete: state `1` has no transition on `b`
        6«1» info equivalent-states: states `1` and `2` are equivalent: no word tells them apart, so they can be merged | see 7«2»
        6«3» warning unproductive: state `3` is unproductive: no path leads from it to a final state
        6«3» info incomplete: state `3` has no transition on `a` or `b`
        7«2» info incomplete: state `2` has no transition on `b`
        8«4» warning inaccessible: state `4` is inaccessible: no path leads to it from an initial state
    "#]],
    );
}

#[test]
fn severity_follows_the_header() {
    let errors = |header: &str| {
        let found = diagnostics(&format!("{header} A {{\n{FLAWED}"));
        let mut codes: Vec<_> = found.iter().filter(|d| d.is_error()).map(|d| d.code.0).collect();
        codes.sort_unstable();
        codes.dedup();
        codes
    };
    assert_eq!(errors("automaton"), [""; 0]);
    assert_eq!(errors("complete nfa"), ["incomplete"]);
    assert_eq!(errors("trim dfa"), ["inaccessible", "unproductive"]);
    assert_eq!(errors("minimal nfa"), ["equivalent-states", "inaccessible", "unproductive"]);
    assert_eq!(codes(&format!("nfa A {{\n{FLAWED}")), ["unproductive", "inaccessible"]);
}

#[test]
fn a_thousand_states_make_few_messages() {
    let states: Vec<String> = (1..=1000).map(|n| n.to_string()).collect();
    for (separator, most) in [(", ", 5), ("\nfinal ", 100)] {
        let found = diagnostics(&format!("initial 0\nfinal 0, {}", states.join(separator)));
        assert_eq!(found.len(), most);
        assert!(found.iter().flat_map(|diagnostic| &diagnostic.states).eq(&states));
    }
}

#[test]
fn slips_get_a_suggestion() {
    check(
        "alphabet open, close\nnfa Door {\n  allow unproductiv, inaccessible\n  states shut, ajar\n  initial shut\n  \
         final shut, ajra\n  shut -opne-> shut\n}\nL = Dor + @minimise(Door) + @trim(Door, Door)\nL = \"close\"",
        expect![[r#"
            3«unproductiv» error unknown-name: no diagnostic has the code `unproductiv`; did you mean `unproductive`? | fix unproductive
            4«ajar» warning unproductive: state `ajar` is unproductive: no path leads from it to a final state
            6«ajra» error unknown-state: state `ajra` is not in the `states` line; did you mean `ajar`? | fix ajar
            7«opne» error unknown-symbol: `opne` is not in the alphabet {close, open}; did you mean `open`? | fix open
            9«Dor» error unknown-name: no automaton or definition is named `Dor`; did you mean `Door`? | fix Door
            9«@minimise» error unknown-name: there is no function `@minimise`; did you mean `@minimize`? | fix @minimize
            9«@trim(Door, Door)» error syntax: wrong arguments; expected `@trim(A)`
            10«L» error duplicate-name: the name `L` is already taken | see 9«L»
        "#]],
    );
}

#[test]
fn habits_that_take_the_file_to_see() {
    check(
        "X1 = a\nX2 = X1b + ACGT",
        expect![[r#"
        2«X1b» error unknown-name: `X1b` is read as one name, and nothing has that name; for a product, write `X1 b` | fix X1 b | fix X1
        2«ACGT» error unknown-name: `ACGT` starts with a capital, so it is read as a name, and nothing has that name; for symbols, write `"A" "C" "G" "T"` | fix "A" "C" "G" "T"
    "#]],
    );
    check(
        "alphabet 0, 1\nL = 0^21 + 0^{21} + (0+1)^40\nassert L rejects 0 1",
        expect![[r#"
            2«21» warning ambiguous: the exponent takes every digit, so it is 21; write `^2 1` if symbols follow it, or `^{21}` to keep it | fix 2 1 | fix {21}
            2«40» warning ambiguous: the exponent takes every digit, so it is 40; write `^4 0` if symbols follow it, or `^{40}` to keep it | fix {40} | fix 4 0
            3«0 1» warning ambiguous: this is read as the one word `01`; for several words, put commas between them | fix 0, 1 | fix 01
        "#]],
    );
    check(
        "nfa door {\n  initial 0\n  final 0\n  0 -a,b,ab,open-> 0\n}\nL = open + ~a",
        expect![[r#"
            1«door» warning ambiguous: expressions cannot refer to `door`: there, a name starts with a capital, and anything else is read as symbols | fix Door
            4«ab» warning ambiguous: `ab` is read as one symbol; write `(a b)` for the word, `a,b` for any of its letters, or `"ab"` to keep it | fix (a b) | fix a,b | fix "ab"
            6«open» warning ambiguous: `open` is read letter by letter; for the one symbol, write `"open"` | fix "open"
            6«~a» warning ambiguous: no alphabet is declared, so this ranges over the symbols in use, {a, e, n, o, p}; add an `alphabet` line to say which you mean
        "#]],
    );
    check(
        "alphabet open\nL = open",
        expect![[r#"
            2«open» error unknown-symbol: `open` is read letter by letter; for the one symbol, write `"open"` | fix "open"
        "#]],
    );
    check(
        "Alphabet = {a,b}\nQ = {q0, q1}\ninitial q0\nfinal q0",
        expect![[r#"
        1«Alphabet» warning ambiguous: this defines a language named `Alphabet`, and declares nothing; for that, write `alphabet …` without `=` | fix alphabet a, b
        2«Q» warning ambiguous: this defines a language named `Q`, and declares nothing; for that, write `states …` without `=` | fix states q0, q1
    "#]],
    );
}

#[test]
fn states_follow_their_rows() {
    let table = automaton("| | a |\n| -> 0 | 2 |\n| 1 | 0 |\n| * 2 | 1, 9 |", "Main");
    assert!(table.states.iter().eq(["0", "1", "2", "9"]));
}

#[test]
fn a_label_may_name_a_definition() {
    let text = "Digit = [0-2]\nnfa N {\n  initial p\n  final q\n  p -(Digit^+)-> q\n}\n\
                assert N == [0-2]^+\nassert N has 2 states\nassert N is not deterministic";
    assert_eq!(codes(text), [""; 0]);
}

#[test]
fn a_false_claim_is_an_error_even_with_no_initial_or_final_state() {
    let errors = |text| -> Vec<_> {
        diagnostics(text).iter().filter(|d| d.is_error()).map(|d| d.code.0).collect()
    };
    assert_eq!(errors("minimal dfa A {\n  final 0\n}"), ["no-initial"]);
    assert_eq!(errors("trim dfa A {\n  initial 0\n}"), ["no-final"]);
    assert_eq!(errors("minimal dfa A {\n  initial 0\n}"), [""; 0]);
}

#[test]
fn functions_operators_and_comments_that_were_meant_otherwise() {
    check(
        "L = a\nM = @complement(L) + Minimize(L)\nN = complement(L) + minimiser(L)\nP = \"#\" #1*\np -> q : a",
        expect![[r##"
            2«Minimize» error unknown-name: no automaton or definition is named `Minimize`; did you mean `@minimize`? | fix @minimize
            3«complement» warning ambiguous: `complement` is read letter by letter, as symbols; the operator is `~` | fix ~ | fix c.omplement
            3«minimiser» warning ambiguous: `minimiser` is read letter by letter, as symbols; the function is `@minimize` | fix @minimize | fix m.inimiser
            4«#» warning ambiguous: this `#` starts a comment; for the symbol, write `"#"` | fix "#" | fix //
            5«p -> q : a» warning no-initial: there is no initial state, so no word is accepted
            5«p -> q : a» warning no-final: there is no final state, so no word is accepted
            5«->» error syntax: this arrow has no label: write `-a->` to read a symbol, or `-ε->` to move without reading | fix -a-> q
        "##]],
    );
    check(
        "nfa even {\n  initial 0\n  final 0\n}\nassert even accepts \"ev\"",
        expect![[r#"
            1«even» warning ambiguous: expressions cannot refer to `even`: there, a name starts with a capital, and anything else is read as symbols | fix Even
            5«even» warning ambiguous: expressions cannot refer to `even`: there, a name starts with a capital, and anything else is read as symbols
            5«"ev"» error assertion-failed: `even` rejects `"ev"`: the run stops at the start in {0}, with no transition on `ev`
            5«"ev"» warning unknown-symbol: quotes make one symbol, and `"ev"` is not in the alphabet; the word is `ev` | fix ev
        "#]],
    );
}
