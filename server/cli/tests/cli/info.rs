use expect_test::expect;
use serde_json::json;

use crate::sandbox::{Sandbox, nerode};

const PLUS: &str = "nfa A {\ninitial 0\nfinal 1\n0 -a-> 1 -ε-> 0\n}";

#[test]
fn json_has_every_key() {
    assert_eq!(
        Sandbox::new(&[]).pipe(PLUS, "info - --json").json(0),
        json!({"name": "A", "alphabet": ["a"], "states": 2, "transitions": 2,
            "deterministic": false, "complete": true, "minimal": false,
            "unary": {"finite": [], "periodic": [1], "period": 1},
            "inaccessible": [], "unproductive": [], "closures": {"0": ["0"], "1": ["0", "1"]},
            "empty": false, "finite": false, "universal": false, "local": true, "shortest": ["a"],
            "word_counts": [0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
            "witnesses": {"finite": [[], ["a"], ["a"]], "universal": [], "local": null}})
    );
}

#[test]
fn people_get_a_table() {
    let sandbox = Sandbox::new(&[]);
    expect![[r#"
        name           A
        alphabet       {a}
        states         2
        transitions    2
        deterministic  no
        complete       yes
        minimal        no
        inaccessible   {}
        unproductive   {}
        ε-closures     1 → {0, 1}
        empty          no: its shortest word is `a`
        finite         no: `a` can repeat between `ε` and `a`
        universal      no: it rejects `ε`
        local          yes
        words          0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1 (of length 0 to 10)
        A + Bγ*        a a*
    "#]]
    .assert_eq(sandbox.pipe(PLUS, "info -").exits(0));
    expect![[r#"
        nom            Result
        alphabet       {a, b}
        états          4
        transitions    3
        déterministe   oui
        complet        non
        minimal        non
        inaccessibles  {}
        improductifs   {}
        vide           non : son plus court mot est `b`
        fini           oui
        universel      non : il rejette `ε`
        local          non : il rejette `a`, dont les extrémités et les paires de lettres sont permises
        mots           0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0 (de longueur 0 à 10)
    "#]].assert_eq(nerode("info -e 'aa+b' --lang fr").exits(0));
}

#[test]
fn closures_follow_chains_and_end_on_cycles() {
    let text = "initial 10\n10 -ε-> 2 -ε-> 3 -ε-> 2\n4 -a-> 3";
    let info = Sandbox::new(&[]).pipe(text, "info - --json").json(0);
    assert_eq!(
        info["closures"],
        json!({"10": ["2", "3", "10"], "2": ["2", "3"], "3": ["2", "3"], "4": ["4"]})
    );
    let keys = ["inaccessible", "unproductive", "empty", "shortest"];
    assert_eq!(
        json!(keys.map(|key| &info[key])),
        json!([["4"], ["2", "3", "4", "10"], true, null])
    );
}

#[test]
fn a_fact_past_the_budget_is_null() {
    let chain: String = (0..300).map(|state| format!("{state} -ε-> {}\n", state + 1)).collect();
    let ran =
        Sandbox::new(&[]).pipe(format!("initial 0\n{chain}"), "info - --json --max-states 9000");
    let info = ran.tells("--max-states").json(0);
    assert_eq!((&info["closures"], &info["states"]), (&json!(null), &json!(301)));

    let everything = "(a+b)^{0,12} + (a+b)*a(a+b)^12 + (a+b)*b(a+b)^12";
    // It must be hard from both ends.
    let everything = format!("{everything} + (a+b)^12a(a+b)* + (a+b)^11(a+b)b(a+b)*");
    let info = nerode(&format!("info -e '{everything}' --json --max-states 200")).json(0);
    assert_eq!((&info["universal"], &info["finite"]), (&json!(null), &json!(false)));
}

#[test]
fn short_words_are_counted_even_when_the_subsets_are_too_many() {
    let info = nerode("info -e '(a+b)*a(a+b)^40 + (a+b)*c' --json").json(0);
    assert_eq!(info["word_counts"], json!([0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512]));
}
