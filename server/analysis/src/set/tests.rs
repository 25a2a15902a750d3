use expect_test::expect;
use nerode_automata::testing::{accepts, words_up_to};
use nerode_automata::{Budget, Limit};
use proptest::prelude::*;
use proptest::sample::select;

use crate::tests::{check, codes};
use crate::{Analysis, Value};

fn value(expression: &str) -> Value {
    let text = format!("alphabet 0, 1\nL = {expression}");
    let analysis = Analysis::of_text(&text);
    let value = analysis.value(analysis.find("L").unwrap(), &Budget::default());
    value.unwrap_or_else(|_| panic!("{expression}: {:?}", crate::tests::diagnostics(&text)))
}

fn text(choices: &'static [&str]) -> impl Strategy<Value = String> + Clone {
    select(choices).prop_map(str::to_owned)
}

/// Sums of `atoms` and of residues, with factors of either sign.
fn number(atoms: &'static [&str]) -> impl Strategy<Value = String> + Clone {
    prop_oneof![3 => text(atoms), 1 => (0..7u32).prop_map(|it| it.to_string())].prop_recursive(
        3,
        6,
        2,
        |inner| {
            prop_oneof![
                (inner.clone(), text(&["+", "+", "-"]), inner.clone())
                    .prop_map(|(x, sign, y)| format!("({x} {sign} {y})")),
                (0..4u32, inner.clone()).prop_map(|(factor, x)| format!("({factor}*{x})")),
                (inner, 1..5u32).prop_map(|(x, modulus)| format!("({x} mod {modulus})")),
            ]
        },
    )
}

fn condition(
    atoms: &'static [&str],
    others: BoxedStrategy<String>,
) -> impl Strategy<Value = String> {
    let (x, sign) = (number(atoms), text(&["=", "!=", "<", "<=", ">", ">="]));
    let test = prop_oneof![
        (x.clone(), sign.clone(), x.clone()).prop_map(|(x, sign, y)| format!("{x} {sign} {y}")),
        (x.clone(), sign, 0..20u32).prop_map(|(x, sign, y)| format!("{x} {sign} {y}")),
        (x.clone(), x.clone(), 1..5u32)
            .prop_map(|(x, y, modulus)| format!("{x} ≡ {y} mod {modulus}")),
        (x, text(&["even", "not odd", "odd", "a multiple of 3"]))
            .prop_map(|(x, it)| format!("{x} is {it}")),
        others,
    ];
    test.prop_recursive(2, 4, 2, |inner| {
        let joined = (inner.clone(), text(&[" and", " or", " implies", ","]), inner.clone());
        prop_oneof![
            joined.prop_map(|(c, word, d)| format!("({c}{word} {d})")),
            inner.prop_map(|c| format!("not {c}"))
        ]
    })
}

const LANGUAGES: &[&str] = &["0", "01", "00 + 1", "1*0", "∅", "{u : |u| = 2}"];
const VERBS: &[&str] =
    &["starts with", "ends with", "contains", "in", "does not contain", "not in"];

fn word_set() -> impl Strategy<Value = String> {
    let place = text(&["w[1]", "w[2]", "w[-1]", "w[-3]"]);
    let others = prop_oneof![
        (text(VERBS), text(LANGUAGES)).prop_map(|(verb, e)| format!("w {verb} {e}")),
        (place.clone(), text(&["=", "!="]), prop_oneof![place, text(&["0", "1"])])
            .prop_map(|(x, sign, y)| format!("{x} {sign} {y}")),
    ];
    let atoms =
        &["|w|", "|w|_0", "|w|_1", "count(w, 00)", "count(w, 0*1)", "value(w, 2)", "value(w, 3)"];
    (text(&["", "", " ∈ 0*1*"]), condition(atoms, others.boxed()))
        .prop_map(|(within, it)| format!("{{w{within} : {it}}}"))
}

fn pattern() -> impl Strategy<Value = String> {
    let forms = &[
        "0^n 1^m",
        "0^(2n+1) (01)^m",
        "1 0^(2n-3) 0^m",
        "0^n 1^m 0^n",
        "0^(n^2) 1^m",
        "(10)^(m-n) ε^n 1^n",
        "0^(2^n) 1^(m+n)",
    ];
    let bounds = &["", ", n <= 2", ", 3 > n, m = 2", ", n + m < 4"];
    (text(forms), condition(&["n", "m"], text(&["n is prime", "n, m >= 1"]).boxed()), text(bounds))
        .prop_map(|(form, it, bound)| format!("{{{form} : {it}{bound}}}"))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(600))]

    #[test]
    fn each_automaton_agrees_with_the_definition(set in prop_oneof![word_set(), pattern()]) {
        let (oracle, budget) = (value(&set).oracle(&Budget::default()).unwrap(), Budget::default());
        let (built, hull) = (oracle.automaton(&budget), oracle.hull(&budget).unwrap());
        prop_assert_eq!(built.as_ref().err(), oracle.obstacle().map(|_| &Limit::NoAutomaton));
        for word in words_up_to(2, 6) {
            let is_member = oracle.accepts(&word, &budget).unwrap();
            prop_assert!(!is_member || accepts(&hull, &word));
            prop_assert!(built.iter().all(|it| accepts(&it.nfa, &word) == is_member), "{word:?}");
        }
        prop_assert!(oracle.reason(&[], &budget).unwrap().is_some());
    }
}

#[test]
fn factors_are_the_same_when_each_is_tried() {
    for (verb, language) in VERBS.iter().flat_map(|verb| LANGUAGES.iter().map(move |it| (verb, it)))
    {
        let set = |e: &str| {
            value(&format!("{{w : w {verb} {e} or count(w, {e}) = 2}}"))
                .oracle(&Budget::default())
                .unwrap()
        };
        let (plain, tried) = (set(language), set(&format!("{language} + {{0^n 1^n : n > 9}}")));
        for word in words_up_to(2, 5) {
            assert_eq!(
                plain.accepts(&word, &Budget::default()),
                tried.accepts(&word, &Budget::default())
            );
        }
    }
}

#[test]
fn which_sets_become_automata() {
    let obstacle =
        |set| value(set).oracle(&Budget::default()).unwrap().obstacle().map(str::to_owned);
    for set in [
        "{w : |w| - |w|_0 = 2}",
        "{w : |w|_0 mod 2 = |w|_1}",
        "{0^n 1^n : n <= 3}",
        "{0^(2^n) : n < 4}",
        "{0^n 1^m : n = m, m <= 2}",
    ] {
        assert_eq!(obstacle(set), None, "{set}");
    }
    assert_eq!(obstacle("{w : |w| > 1, |w|_0 = |w|_1}").unwrap(), "|w|_0 = |w|_1");
    assert_eq!(obstacle("0 + ~{0^n 1^n : n <= 3 or n = 5}").unwrap(), "0^n 1^n");
    assert_eq!(obstacle("{w : w contains {0^n : n is prime}}").unwrap(), "n is prime");
}

#[test]
fn states_are_named_by_what_they_remember() {
    let names = |set| {
        Vec::from_iter(value(set).automaton(&Budget::default()).unwrap().states.iter()).join(" ")
    };
    assert_eq!(names("{w : |w|_0 is even and |w|_1 is odd}"), "(0,0) (1,0) (0,1) (1,1)");
    assert_eq!(names("{w : value(w, 2) mod 5 = 0}"), "0 1 2 3 4");
    assert_eq!(names("{w : 1 <= |w|_1 <= 2}"), "0 1 2 3");
}

#[test]
fn large_numbers_give_the_answer_or_a_limit() {
    let states =
        |set| value(set).automaton(&Budget::new(10_000, 1 << 26)).map(|it| it.nfa.state_count());
    assert_eq!(states("{w : |w| mod 1000000 = 0}"), Err(Limit::States(10_000)));
    assert_eq!(states("{w : w[-40] = 1}"), Err(Limit::States(10_000)));
    assert_eq!(states("{0^n 1^n : n <= 1000000000000}"), Err(Limit::States(10_000)));
    assert!(states("{w : value(w, 2) < 1000000000000000000}").unwrap() < 200);
    let (ones, zeros) = ("1".repeat(200), "0".repeat(39));
    assert_eq!(
        codes(&format!(
            "alphabet 0, 1\nassert {{w : w[-40] = 1, value(w, 2) mod 3 = 0}} accepts {ones}{zeros}"
        )),
        [""; 0]
    );
}

#[test]
fn a_counterexample_says_which_part_it_meets_or_breaks() {
    check(
        "alphabet a, b\nEven = {w : |w|_a is even and w does not contain bb}\nAnBn = {a^n b^n : n >= 1}\n\
         assert Even accepts abb, bb\nassert Even == b?\nassert AnBn accepts ε, ba\nassert AnBn <= ab\n\
         assert {w : w[1] = w[-2]} accepts a, abb\nassert {w ∈ a* : |w| > 2} & ~Even accepts b, aa, aaaa\n\
         assert ab + aabb <= AnBn\nassert AnBn <= a*b*\nassert AnBn <= {w : |w|_a = |w|_b}",
        expect![[r#"
            4«abb» error assertion-failed: Even rejects `abb`: `abb` has |w|_a = 1, which is not even
            4«bb» error assertion-failed: Even rejects `bb`: `bb` contains `bb`
            5«Even == b?» error assertion-failed: `aa` is accepted by Even but not by `b?`: `aa` has |w|_a = 2, which is even, and does not contain `bb`
            6«ε» error assertion-failed: AnBn rejects `ε`: `ε` is of the form `a^n b^n` with n = 0, so `n >= 1` is false
            6«ba» error assertion-failed: AnBn rejects `ba`: `ba` is not of the form `a^n b^n`
            7«AnBn <= ab» error assertion-failed: `aabb` is accepted by AnBn but not by `ab`: `aabb` is of the form `a^n b^n` with n = 2
            8«a» error assertion-failed: `{w : w[1] = w[-2]}` rejects `a`: `a` is too short to have a w[-2]
            8«abb» error assertion-failed: `{w : w[1] = w[-2]}` rejects `abb`: `abb` has w[1] = a and w[-2] = b
            9«b» error assertion-failed: `{w ∈ a* : |w| > 2} & ~Even` rejects `b`: `b` is not in `a*`
            9«aa» error assertion-failed: `{w ∈ a* : |w| > 2} & ~Even` rejects `aa`: `aa` has |w| = 2, so `|w| > 2` is false
            9«aaaa» error assertion-failed: `{w ∈ a* : |w| > 2} & ~Even` rejects `aaaa`: `aaaa` has |w|_a = 4, which is even, and does not contain `bb`
            12«assert AnBn <= {w : |w|_a = |w|_b}» warning too-large: this was not checked: a language here is known only by its words, and those up to length 227 do not settle it; raise `--max-states` or `--max-memory`, or the same editor settings
        "#]],
    );
}

#[test]
fn what_is_wrong_with_a_set() {
    check(
        "alphabet a, b\nP = {w : w is a palindrome}\nA = P a\nassert P is finite\nX = aX + P\nnfa N {\n  initial 0\n  final 0\n  0 -(P)-> 0\n}\n\
         B = {w : count(w, a*) = 1}\nC = {w : value(w, 2) = 1}\nD = {a^(n-m) b^(m-n)}\nE = {w : |w|_c = 1}\nF = {w : w in F}",
        expect![[r#"
            3«P» error no-automaton: this needs an automaton, and Nerode builds none for `w is a palindrome`, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do
            4«P» error no-automaton: this needs an automaton, and Nerode builds none for `w is a palindrome`, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do
            5«P» error no-automaton: this needs an automaton, and Nerode builds none for `w is a palindrome`, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do
            9«(P)» error no-automaton: this needs an automaton, and Nerode builds none for `w is a palindrome`, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do
            11«count(w, a*)» error syntax: `a*` contains the empty word, which ends everywhere and so cannot be counted
            12«value(w, 2)» error syntax: `a` is in the alphabet, and is not a digit in base 2
            13«n-m» error syntax: `n` could be as large as one likes for one same word; give it a positive factor in the exponent of a non-empty word, or a bound
            14«c» error unknown-symbol: `c` is not in the alphabet {a, b}
            15«F» error nonlinear-recursion: the cycle through `F` is neither all right-linear (`X = aY + b`) nor all left-linear (`X = Y a + b`), so its language may not be regular
        "#]],
    );
    assert_eq!(codes("L = {w : |w|_a is even}"), ["ambiguous"]);
    assert_eq!(codes("L = {w ∈ a* : |w| is even} + {a^n b^n}"), [""; 0]);
}

#[test]
fn an_exponent_in_braces_may_be_a_power() {
    let text = "assert {a^{2^n}} accepts a, aaaa\nassert {a^{2^n}} rejects aaa";
    assert_eq!(Analysis::of_text(text).diagnostics(&Budget::default()).unwrap().len(), 0);
}

#[test]
fn each_comparison_counts_against_the_budget() {
    let lengths = Vec::from_iter((0..2000).map(|n| format!("|w| != {}", 10 * n)));
    let value = value(&format!("{{w : |w| < 1 and {}}}", lengths.join(" and ")));
    // It has 20,000 states, and each is tested 2,000 times.
    assert!(value.language(&Budget::new(100_000, 1 << 28)).is_err());
}
