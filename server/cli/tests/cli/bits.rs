//! Mata's `@NFA-bits`, whose symbols are the assignments of some bits.

use proptest::prelude::*;
use serde_json::json;

use crate::sandbox::Sandbox;

const VARIABLES: [&str; 3] = ["a1", "a2", "a10"];

/// A formula, and its truth table.
fn formula() -> impl Strategy<Value = (String, u8)> {
    let atoms = vec![
        ("a1", 0xaa),
        ("a2", 0xcc),
        ("a10", 0xf0),
        ("!a1", 0x55),
        ("\\true", 0xff),
        ("false", 0),
    ];
    let atom = prop::sample::select(atoms).prop_map(|(text, table)| (text.to_owned(), table));
    atom.prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            inner.clone().prop_map(|(it, table)| (format!("!({it})"), !table)),
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (format!("({})&({})", a.0, b.0), a.1 & b.1)),
            (inner.clone(), inner.clone(), inner).prop_map(|(a, b, c)| {
                (format!("{} | ({}) & ({})", a.0, b.0, c.0), a.1 | b.1 & c.1)
            }),
        ]
    })
}

/// A file of formulas, and the same with a line for each assignment of all the variables.
fn files() -> impl Strategy<Value = [String; 2]> {
    prop::collection::vec((0..3, formula(), 0..3), 1..6).prop_map(|arrows| {
        let [mut bits, mut explicit] =
            ["bits", "explicit"].map(|it| format!("@NFA-{it}\n%Initial q0\n%Final q1\n"));
        for (source, (formula, table), target) in arrows {
            bits += &format!("q{source} {formula} q{target}\n");
            for row in (0..8).filter(|row| table >> row & 1 == 1) {
                let literal =
                    |bit: usize| format!("{}{}", ["!", ""][row >> bit & 1], VARIABLES[bit]);
                explicit +=
                    &format!("q{source} ({}) q{target}\n", [0, 1, 2].map(literal).join("&"));
            }
        }
        [bits, explicit]
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(40))]

    #[test]
    fn formulas_mean_their_assignments([a, listed_a] in files(), [b, listed_b] in files()) {
        let sandbox = Sandbox::new(&[("a.mata", &a), ("b.mata", &b), ("la.mata", &listed_a), ("lb.mata", &listed_b)]);
        sandbox.run("equiv a.mata la.mata").exits(0);
        let verdict = |line: &str| {
            let rows: serde_json::Value = serde_json::from_str(&sandbox.run(line).stdout).unwrap();
            (rows[0]["holds"].as_bool().unwrap(), rows[0]["counterexample"].as_array().map(Vec::len))
        };
        prop_assert_eq!(verdict("subset a.mata b.mata --json"), verdict("subset la.mata lb.mata --json"));
        for extension in ["mata", "auto", "json"] {
            sandbox.run(&format!("minimize a.mata -o m.{extension}")).exits(0);
            sandbox.run(&format!("equiv a.mata m.{extension}")).exits(0);
        }
    }
}

fn file(transitions: &str) -> String {
    format!("@NFA-bits\n%Initial q0\n%Final q1\n{transitions}\n")
}

#[test]
fn two_files_share_their_variables() {
    let sandbox = Sandbox::new(&[
        ("a.mata", &file("q0 a0 q1")),
        ("b.mata", &file("q0 (a0 & a1) q1")),
        (
            "c.auto",
            "import A from \"a.mata\"\nimport B from \"b.mata\"\nassert B <= A\nassert A != B\n",
        ),
    ]);
    sandbox.run("subset b.mata a.mata").exits(0);
    assert_eq!(
        sandbox.run("subset a.mata b.mata --json").json(1)[0]["counterexample"],
        json!(["(a0&!a1)"])
    );
    sandbox.run("run a.mata '(a0&!a1)'").exits(0);
    sandbox.run("run b.mata '(a0&!a1)'").exits(1);
    sandbox.run("check c.auto --deny-warnings").exits(0);
    assert!(sandbox.run("explain product a.mata b.mata").exits(0).contains("(a0&!a1)"));
}

#[test]
fn a_file_may_hold_several_automata() {
    let sandbox =
        Sandbox::new(&[("a.mata", &(file("q0 a0 q1") + "@NFA\n%Initial p\n%Final p\np a p"))]);
    sandbox.run("info a.mata").refuses("::");
    sandbox.run("run a.mata::1 '(a0)'").exits(0);
    sandbox.run("equiv a.mata::2 -e 'a*'").exits(0);
}

#[test]
fn many_bits_are_never_listed() {
    let pairs = Vec::from_iter((0..30).map(|it| format!("a{} & a{}", 2 * it, 2 * it + 1)));
    let sandbox = Sandbox::new(&[("a.mata", &file(&format!("q0 {} q1", pairs.join(" | "))))]);
    let info = sandbox.run("info a.mata --json --max-memory 16").json(0);
    assert_eq!(info["transitions"], json!(4u64.pow(30) - 3u64.pow(30)));
    assert_eq!(sandbox.run("words a.mata --count 2").exits(0).lines().count(), 2);
    sandbox.run("convert a.mata").refuses("1000000 symbols");
}

#[test]
fn too_many_classes_or_variables_are_refused() {
    let lines = |count| String::from_iter((0..count).map(|it| format!("q0 a{it} q1\n")));
    let sandbox = Sandbox::new(&[("a.mata", &file(&lines(40))), ("b.mata", &file(&lines(121)))]);
    sandbox.run("info a.mata --max-memory 16").refuses("`--max-memory`");
    sandbox.run("info b.mata").refuses("120 variables");
}

#[test]
fn a_bad_formula_is_shown() {
    let nested = format!("q0 {}a0 q1", "(".repeat(2000));
    for (line, reason) in [
        ("q0 (a0 & a1 q1", "never closed"),
        ("q0 a0 a1 q1", "expected `&` or `|` in this formula, found `a1`"),
        ("q0 a0 & a1", "found its end"),
        ("q0 a0 ^ a1 q1", "found `^`"),
        ("q0 1 q1", "expected a variable"),
        ("q0 (a0&q1)", "expected a transition"),
        ("q0 a0 & q1 q2", "`q1` is a state"),
        (&nested, "1000 levels"),
    ] {
        Sandbox::new(&[("a.mata", &file(line))])
            .run("info a.mata")
            .tells("a.mata:4:")
            .refuses(reason);
    }
}
