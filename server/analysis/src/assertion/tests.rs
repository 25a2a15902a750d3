use expect_test::expect;

use crate::tests::{check, codes};

const A: &str = "nfa A {\n  initial 0\n  final 2\n  0 -a-> 0, 1\n  1 -b-> 2\n}\n";

#[test]
fn comparisons_give_the_first_shortest_word() {
    check(
        &format!(
            "{A}L = a*b + ba\nassert A == L\nassert L <= A + b\nassert A >= c\nassert A != a^+b\nassert A <= L"
        ),
        expect![[r#"
            8«A == L» error assertion-failed: `b` is accepted by L but not by A
            9«L <= A + b» error assertion-failed: `ba` is accepted by L but not by `A + b`
            10«A >= c» error assertion-failed: `c` is accepted by `c` but not by A
            11«A != a^+b» error assertion-failed: A and `a^+b` have the same language: no word tells them apart
        "#]],
    );
}

#[test]
fn words_show_their_run() {
    check(
        &format!(
            "{A}L = ab\nassert A accepts ab, aba, aa, b\nassert A rejects aab\nassert L accepts a\nassert L rejects ac"
        ),
        expect![[r#"
            8«aba» error assertion-failed: A rejects `aba`: the run stops after `ab` in {2}, with no transition on `a`
            8«aa» error assertion-failed: A rejects `aa`: the run ends in {0, 1}, where no state is final
            8«b» error assertion-failed: A rejects `b`: the run stops at the start in {0}, with no transition on `b`
            9«aab» error assertion-failed: A accepts `aab`, by the path `0 -a-> 0 -a-> 1 -b-> 2`
            10«a» error assertion-failed: L rejects `a`: the run ends in {a1}, where no state is final
            11«ac» warning unknown-symbol: `c` is not in the alphabet {a, b}
        "#]],
    );
}

#[test]
fn a_typo_does_not_pass_as_a_rejection() {
    check(
        "alphabet open, close\nL = \"open\"\nassert L rejects open clsoe",
        expect![[r#"
        3«clsoe» error unknown-symbol: `clsoe` is not in the alphabet {close, open}; did you mean `close`? | fix close
    "#]],
    );
}

#[test]
fn properties_give_a_witness() {
    check(
        &format!(
            "{A}N = a*(ab)*\nassert A is deterministic, complete, not trim\nassert A is empty, universal, finite\n\
             assert N is local\nassert A has 1 state\nassert A & N is minimal"
        ),
        expect![[r#"
            8«deterministic» error assertion-failed: A is not deterministic: on `a`, `0` goes both to `0` and to `1`
            8«complete» error assertion-failed: A is not complete: state `0` has no transition on `b`
            8«not trim» error assertion-failed: A is trim: every state is accessible and productive
            9«empty» error assertion-failed: A is not empty: it accepts `ab`
            9«universal» error assertion-failed: A is not universal: it rejects `ε`
            9«finite» error assertion-failed: A is not finite: it accepts u·vⁿ·w for every n, with u = `ε`, v = `a` and w = `ab`
            10«local» error assertion-failed: N is not local: it rejects `aba`, whose first letter, last letter and factors of two letters all occur in its words
            11«1» error assertion-failed: A has 3 states, not 1
            12«A & N» error syntax: `A & N` is a language, with no states of its own; ask about `@minimize(A & N)` | fix @minimize(A & N)
        "#]],
    );
}

#[test]
fn a_name_keeps_its_own_alphabet() {
    let text = "alphabet a, b\nnfa A {\n  alphabet a\n  initial 0\n  final 0\n  0 -Σ-> 0\n}\n\
                assert A is complete, universal\nassert ~A == Σ*bΣ*\nassert @minimize(A) has 2 states";
    assert_eq!(codes(text), [""; 0]);
}

#[test]
fn a_complement_is_fixed_where_it_is_written() {
    assert_eq!(codes("allow ambiguous\nL = ~a\nassert L + b == ε + aa^+ + b"), [""; 0]);
}

#[test]
fn nothing_is_decided_about_what_has_an_error() {
    assert_eq!(codes("L = a\nL = b\nassert L == c"), ["duplicate-name"]);
}

#[test]
fn likeness_ambiguity_and_the_states_of_a_function() {
    crate::tests::check(
        "dfa A {\n  allow incomplete\n  initial p\n  final q\n  p -a-> q -a-> p\n}\nB = @minimize(a(aa)*)\n\
         assert A is isomorphic to B\nassert A is not isomorphic to B\nassert A is isomorphic to @minimize(a(aaa)*)\nassert A is isomorphic to a + a\n\
         assert A is identical to @trim(A)\nassert A is identical to @from(A, q)\nassert A is identical to B\n\
         assert a*a* is unambiguous\nassert A is unambiguous, local_automaton\nassert (ab)*a is linear\nassert A is linear\n\
         assert @from(A, r) == a\nassert @to(A & B, 0) == a\nassert @between(A, q) == a\nassert @union(A, A) has 5 states",
        expect_test::expect![[r#"
            9«A is not isomorphic to B» error assertion-failed: A is isomorphic to B: they differ at most by the names of their states
            10«A is isomorphic to @minimize(a(aaa)*)» error assertion-failed: A is not isomorphic to `@minimize(a(aaa)*)`: `p` of A would be both `0` and `2` of `@minimize(a(aaa)*)`
            11«a + a» error syntax: `isomorphic` is for accessible deterministic automata, and in `a + a`, on `a`, `0` goes both to `a1` and to `a2`
            13«A is identical to @from(A, q)» error assertion-failed: A is not identical to `@from(A, q)`: `p` is initial in A, and not in `@from(A, q)`
            14«A is identical to B» error assertion-failed: A is not identical to B: B has the state `0`, and A does not
            15«unambiguous» error assertion-failed: `a*a*` is not unambiguous: it accepts `a` by the paths `0 -a-> a1` and `0 -a-> a2`
            16«local_automaton» error assertion-failed: A is not a local automaton: the transitions on `a` lead to both `q` and `p`
            17«linear» error assertion-failed: `(ab)*a` is not linear: `a` occurs more than once in it
            18«A» error syntax: `linear` is said of an expression that has only unions, products and repetitions, and `A` is not one
            19«r» error unknown-state: `A` has no state `r`; it has `p` and `q`
            20«A & B» error syntax: `A & B` is a language, with no states of its own; ask about `@minimize(A & B)` | fix @minimize(A & B)
            21«@between(A, q)» error syntax: wrong arguments; expected `@between(A, p, q)`
        "#]],
    );
}
