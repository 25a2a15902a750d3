use expect_test::expect;

use crate::{automaton, check, codes, diagnostics};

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
        let mut codes: Vec<_> =
            found.iter().filter(|d| d.is_error()).map(|d| d.code().name()).collect();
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
fn nondeterminism_points_at_both_places() {
    let body = "A {\n  allow incomplete\n  initial 0, 1\n  final 1\n  0 -a-> 0\n  0 -[a-b]-> 1\n  1 -ε-> 0 -(ab)-> 1\n}";
    check(
        &format!("dfa {body}"),
        expect![[r#"
        3«1» error nondeterministic: not deterministic: `0` and `1` are both initial | see 3«0»
        6«-[a-b]-> 1» error nondeterministic: not deterministic: on `a`, `0` goes both to `0` and to `1` | see 5«-a-> 0»
        7«-ε-> 0» error nondeterministic: not deterministic: `1` can go to `0` by an ε-transition, without reading a symbol
        7«-(ab)-> 1» error nondeterministic: not deterministic: a transition is labelled with an expression, where a DFA reads one symbol at a time
    "#]],
    );
    assert_eq!(codes(&format!("nfa {body}")), [""; 0]);
}

#[test]
fn the_sink_of_a_complete_automaton_is_a_hint() {
    check(
        "minimal dfa A {\n  initial 0\n  final 0\n  0 -a-> 1 -a-> 1\n}",
        expect![[r#"
        4«1» hint unproductive: state `1` is the sink: it is unproductive, and keeps the automaton complete
    "#]],
    );
}

#[test]
fn missing_initial_or_final_states_get_one_message() {
    check(
        "nfa A {\n  final 1\n  0 -a-> 1\n}\nnfa B {\n  initial 0\n  0 -a-> 1\n}",
        expect![[r#"
            1«A» warning no-initial: there is no initial state, so no word is accepted
            5«B» warning no-final: there is no final state, so no word is accepted
        "#]],
    );
    assert_eq!(codes(""), [""; 0]);
    assert_eq!(codes("initial 0\nfinal 0"), [""; 0]);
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
fn a_bad_line_is_one_error() {
    for bad in [
        "complete dfa A {\n  initial 0\n  final 0\n  0 -a-> 0\n  0 -b->\n  0 -b-> 1\n}",
        "dfa A\n  initial 0\n  final 0\n}",
        "dfa A {\n  initial 0\n  final 0\nL = a\nassert L == a",
        "dfa A {\n  | | a | ((( |\n  | <-> 0 | 0 | 0 |\n}",
        "dfa A {\n  | <-> 0 | 0 |\n  | 1 | 0 |\n}",
        "dfa A {\n  | | a | b |\n  | <-> 0 | 0 |\n}",
        "L = (a\nM = L b\nassert M == b",
        "alphabet a, (\nL = ~b\nassert L == a",
        "initial 0\n}",
    ] {
        let errors: Vec<_> = diagnostics(bad).into_iter().filter(|d| d.is_error()).collect();
        assert_eq!(errors.len(), 1, "{bad}\n{errors:?}");
        assert_eq!(errors[0].code().name(), "syntax");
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
fn repeated_transitions() {
    check(
        "initial 0\nfinal 0\n0 -a,b-> 0\n0 -b-> 0",
        expect![[r#"
        4«-b-> 0» warning duplicate-transition: the transition `0 -b-> 0` is already written | see 3«-a,b-> 0» | fix 
    "#]],
    );
}

#[test]
fn allow_has_a_scope_and_leaves_errors() {
    let block = |header, allow| format!("{header} {{\n  {allow}\n  initial 0\n  final 0, 1\n}}\n");
    let (allowed, plain) = (block("nfa A", "allow inaccessible"), block("nfa B", ""));
    assert_eq!(codes(&format!("{allowed}{plain}")), ["inaccessible"]);
    assert_eq!(codes(&format!("allow inaccessible\n{plain}")), [""; 0]);
    assert_eq!(codes(&block("trim nfa A", "allow inaccessible")), ["inaccessible"]);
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
        2«o» error unknown-symbol: `o` is not in the alphabet {open}; did you mean `"open"`? | fix "open"
        2«open» warning ambiguous: `open` is read letter by letter; for the one symbol, write `"open"` | fix "open"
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
fn cycles_must_be_linear() {
    check(
        "S = aS b + ε\nX = aY\nY = X b + b\nZ = (aZ)*\nW = aW - b\nnfa A {\n  initial 0\n  final 0\n  0 -(A)-> 0\n}",
        expect![[r#"
            1«S» error nonlinear-recursion: the cycle through `S` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            3«Y» error nonlinear-recursion: the cycle through `X` and `Y` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular | see 2«X»
            4«Z» error nonlinear-recursion: the cycle through `Z` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            5«W» error nonlinear-recursion: the cycle through `W` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
            6«A» error nonlinear-recursion: the cycle through `A` goes through a label: an automaton cannot be made of itself
        "#]],
    );
    assert_eq!(codes("X = a(X + Y) + (b - a)\nY = (bX)? + X"), [""; 0]);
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
        diagnostics(text).iter().filter(|d| d.is_error()).map(|d| d.code().name()).collect()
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
            2«@complement» error unknown-name: there is no function `@complement`; did you mean `~`? | fix ~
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
        5«"ev"» warning unknown-symbol: `ev` is not in the alphabet {e, n, v}; did you mean `e`?
    "#]],
    );
}

#[test]
fn a_name_is_only_taken_for_a_function_before_a_parenthesis() {
    let found = diagnostics("assert Glushkov is empty");
    assert!(found[0].fixes.iter().all(|fix| !fix.replacement.starts_with('@')));
}

#[test]
fn an_unreadable_list_is_not_also_a_missing_one() {
    assert_eq!(codes("start 0\nfinal 0"), ["syntax"]);
    assert_eq!(codes("initial 0\nfinal 0 -"), ["syntax"]);
}
