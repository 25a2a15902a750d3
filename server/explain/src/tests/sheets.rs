//! What the worked examples show.

use expect_test::expect;
use nerode_base::Lang;

use super::*;
use crate::ClosureSide;

fn assert_shows(method: Method, subject: &Subject, options: &Options, values: &[&str]) {
    for lang in [Lang::En, Lang::Fr] {
        let text = run(method, subject, options).unwrap().markdown(lang);
        for value in values {
            assert!(text.contains(value), "no {value} in\n{text}");
        }
    }
}

fn with_closures() -> Subject {
    let free = [(0, 'ε', 1), (2, 'ε', 3), (4, 'ε', 0)];
    let letters = [(0, 'a', 3), (1, 'a', 1), (1, 'a', 2), (1, 'b', 3), (2, 'a', 4), (3, 'b', 4)];
    automaton(build(2, &[0], &[0], &[&free[..], &letters].concat()))
}

#[test]
fn sets_of_states() {
    let (subject, none) =
        (table(&[(1, 0), (2, 3), (1, 3), (3, 1), (0, 1)], &[2]), Options::default());
    let sets = ["U₀ = {0}", "U₁ = {0,1}", "U₃ = {0,1,2,3} = U₂", "`{4}`"];
    assert_shows(Method::Accessible, &subject, &none, &sets);
    assert_shows(Method::Run, &subject, &reading("abab"), &["(0, abab) ⊢ (1, bab)", "0 1 3 3 1"]);
    assert_shows(Method::Pumping, &subject, &reading("ababa"), &["ab·a·ba", "3 -a-> 3"]);

    assert_shows(Method::Closures, &with_closures(), &none, &["0 → {0,1}", "4 → {0,1,4}"]);
    let subsets = "[0,1] [1,2,3] [3] [0,1,2,3,4] [0,1,3,4] [] [0,1,4]";
    assert_shows(Method::Determinize, &with_closures(), &none, &[subsets, "{0,1,3,4}"]);
    let both = Options { closure: ClosureSide::Both, ..none };
    assert_shows(Method::RemoveEpsilon, &with_closures(), &both, &["2 -ε-> 3 -b-> 4 -ε-> 0"]);
}

#[test]
fn minimization() {
    let subject = table(&[(1, 3), (0, 2), (0, 0), (0, 4), (0, 5), (0, 0)], &[0]);
    let rounds = ["β₀ = {0} {1,2,3,4,5}", "β₁ = {0} {1,3,4} {2,5}", "β₃ = {0} {1,4} {2,5} {3}"];
    assert_shows(Method::Moore, &subject, &Options::default(), &rounds);
    assert_shows(Method::Refine, &subject, &Options::default(), &["{0}·b⁻¹ = {2,5}", "4 ↦ 1"]);
}

#[test]
fn expressions() {
    let none = Options::default();
    let factors = "F = {a1b2,b2a1,b2b3,b2b4,b3a1,b3b3,b3b4,b4a5}";
    let values = ["(a1b2 + b3)*b4a5", "a1 b2 b3 b4 a5", "P = {a1,b3,b4}", "S = {a5}", factors];
    assert_shows(Method::Glushkov, &expression(parse("(ab+b)*ba")), &none, &values);
    assert_shows(Method::Local, &expression(parse("a*(ab)*")), &none, &["N = {bb}", "`aba`"]);
    let residuals = ["L/a = L + baaab", "L/ab = L + aaab", "γ2"];
    assert_shows(Method::Residuals, &expression(parse("(a+b)*abaaab")), &none, &residuals);
    assert_shows(
        Method::Thompson,
        &expression(parse("(ab+ba)*")),
        &none,
        &["8 -ε-> 1", "0 -ε-> 9"],
    );
}

#[test]
fn the_order_decides_the_expression() {
    let cycle = [(0, 'b', 0), (0, 'a', 1), (1, 'a', 1), (1, 'b', 2), (2, 'b', 0)];
    let subject = automaton(build(2, &[0], &[2], &cycle));
    let first = ["L = (b + aa*bb)*aa*b"];
    assert_shows(Method::Arrival, &subject, &in_order(&["2", "1", "0"]), &first);
    assert_shows(Method::Departure, &subject, &in_order(&["2", "1", "0"]), &first);
    let second = ["L = b*a(a + bbb*a)*b"];
    assert_shows(Method::Departure, &subject, &in_order(&["2", "0", "1"]), &second);
    assert_shows(Method::Elimination, &subject, &in_order(&["1"]), &["0 -(aa*b)-> 2"]);
}

#[test]
fn a_whole_sheet() {
    let subject = automaton(build(2, &[0], &[1], &[(0, 'a', 0), (0, 'a', 1), (0, 'b', 0)]));
    let explanation = run(Method::Determinize, &subject, &Options::default()).unwrap();
    expect![[r#"
        # Determinization: `A`

        ## Input

        The automaton `A` has 2 states, over the alphabet `Σ = {a,b}`.

        In a table, `→` marks an initial state, `←` a final state, and `↔` a state that is both.

        |   | State | a     | b   |
        |---|-------|-------|-----|
        | → | 0     | {0,1} | {0} |
        | ← | 1     | –     | –   |

        ## Method

        Each new state is a set of old states. The first is the set of initial states. On a letter, a set
        goes to all the states that its members go to, and each set that is new gets a row. A set is final
        when it holds a final state.

        ## Steps

        |   | Subset | a     | b   |
        |---|--------|-------|-----|
        | → | {0}    | {0,1} | {0} |
        | ← | {0,1}  | {0,1} | {0} |

        ## Result

        The table is a complete deterministic automaton with 2 states. As names of states, the subsets are
        written:

        ```text
        [0] [0,1]
        ```
    "#]].assert_eq(&explanation.markdown(Lang::En));
}

/// Scripts rely on these keys.
#[test]
fn json_keys() {
    fn keys(value: &serde_json::Value) -> std::collections::BTreeSet<String> {
        match value {
            serde_json::Value::Array(items) => items.iter().flat_map(keys).collect(),
            serde_json::Value::Object(object) => object.keys().cloned().collect(),
            _ => Default::default(),
        }
    }
    let outline = Method::ALL.map(|method| {
        let json = run(method, &with_closures(), &reading("abab")).unwrap().json();
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        let [top, steps, result] =
            [&json, &json["steps"], &json["result"]].map(|v| Vec::from_iter(keys(v)).join(" "));
        format!("{}: {top} | {steps} | {result}\n", method.name())
    });
    expect![[r#"
        accessible: inputs method result steps | states through | automaton removed states
        productive: inputs method result steps | states through | automaton removed states
        closures: inputs method result steps | closure next plus state | 0 1 2 3 4
        remove-epsilon: closure closures inputs method result steps | kind path state transition | alphabet final initial name states transitions
        determinize: closures inputs method result steps | final initial subset targets | alphabet final initial name states transitions
        moore: inputs method result separations steps | partition | automaton classes partition
        refine: inputs method result start steps | class partition preimage splitter symbol | automaton classes partition
        residuals: inputs method residuals result steps | expansion expression from inner_rules new rule to word | alphabet final initial name states transitions
        thompson: inputs method result steps | added automaton expression rule | alphabet final initial name states transitions
        glushkov: inputs method positions result steps | expression factors first last nullable offset | alphabet final initial name states transitions
        local: inputs method result steps | name words | automaton counterexample local nullable
        departure: inputs method order result steps system wanted | coefficient equation kind unknown | expression simplified
        arrival: inputs method order result steps system wanted | coefficient equation kind unknown | expression simplified
        elimination: inputs method result start steps | automaton loop paths state | expression simplified
        product: inputs method result steps | final pair targets word | difference equivalent
        run: inputs method result steps word | read rest states | accepted derivation
        pumping: inputs method result steps word | rest state | loop u v w
    "#]].assert_eq(&outline.concat());
}

#[test]
fn awkward_names_stay_text() {
    let mut subject = table(&[(1, 2), (2, 0), (0, 1)], &[1]);
    subject.automaton.name = "<b>".into();
    subject.automaton.states = ["a|`b", "\\input{x}\n", "$%#_&"].into_iter().collect();
    subject.automaton.alphabet = Alphabet::new(["*", "\u{2}"]);
    for method in [Method::Determinize, Method::Departure, Method::Moore] {
        let explanation = run(method, &subject, &Options::default()).unwrap();
        let markdown = explanation.markdown(Lang::En);
        assert!(markdown.contains(r#"`"<b>"`"#) && markdown.contains(r#"`` "a\|`b" ``"#));
        let latex = explanation.latex(Lang::Fr);
        assert!(latex.is_ascii() && !latex.contains(r"\input"));
        assert!(latex.contains(r"\%\#\_\&") && latex.ends_with("\\end{document}\n"));
    }
}
