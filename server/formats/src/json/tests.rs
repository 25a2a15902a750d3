use expect_test::expect;

use super::JSON;
use crate::tests::{Importer, written};

const SAMPLE: &str = r#"{"name": "A", "alphabet": ["a"], "states": ["0", "1"], "initial": ["0"],
"final": ["1"], "transitions": [["0", "a", "1"], ["1", null, "0"]]}"#;

fn json() -> Importer {
    Importer::of(&JSON)
}

#[test]
fn it_is_written_one_transition_a_line() {
    expect![[r#"
        {
          "name": "A",
          "alphabet": ["a"],
          "states": ["0", "1"],
          "initial": ["0"],
          "final": ["1"],
          "transitions": [
            ["0", "a", "1"],
            ["1", null, "0"]
          ]
        }
    "#]]
    .assert_eq(&written(&JSON, &json().open(SAMPLE).automaton).0);
}

#[test]
fn it_is_read_as_people_save_it() {
    for (clean, saved) in [
        ("\"name\": \"A\",", ""),
        ("\"name\"", "\"other\": {\"states\": [[]]}, \"name\""),
        ("\"final\"", "\"Final\""),
        ("]]}", "],],}"),
        (" ", "\u{a0}"),
        ("\n", "\r"),
        ("\"a\"", "“a”"),
        ("[\"a\"]", "[\"\\u0061\"]"),
    ] {
        json().gives(&SAMPLE.replace(clean, saved), "initial 0; final 1; 0 -a-> 1; 1 -ε-> 0");
    }
    assert_eq!(json().state_places(&SAMPLE.replace(' ', "\u{a0}")), ["1:45", "1:50"]);
}

#[test]
fn each_error_has_its_place() {
    for (good, bad, message) in [
        ("\"final\"", "\"last\"", "1:1 the key `final` is missing"),
        ("\"final\"", "\"states\"", "2:1 the key `states` comes twice"),
        ("\"final\": [\"1\"]", "\"final\": [true]", "2:11 expected a string, found `true`"),
        ("\"final\": [\"1\"]", "\"final\": [\"2\"]", "2:11 the state `2` is not in `states`"),
        ("[\"0\", \"1\"]", "[\"0\", \"0\"]", "1:50 the state `0` is listed twice"),
        ("null", "\"ε\"", "2:56 the symbol `ε` is not in `alphabet`"),
        ("null, ", "", "2:50 expected a transition"),
        ("[\"a\"]", "[\"\"]", "1:28 a symbol cannot be empty"),
        ("\"final\":", "\"final\"", "2:9 this is not valid JSON: `[`"),
        ("]]}", "]]", "the end of the file"),
        (SAMPLE, "[]", "expected an object"),
    ] {
        json().refuses(&SAMPLE.replace(good, bad), message);
    }
}

#[test]
fn the_name_is_empty_unless_the_file_gives_one() {
    assert_eq!(json().open(&SAMPLE.replace("\"name\": \"A\",", "")).automaton.name, "");
    assert_eq!(json().open(&SAMPLE.replace("\"A\"", "\"Main\"")).automaton.name, "Main");
}

#[test]
fn five_tuples_in_other_layouts() {
    for text in [
        r#"{"Q": ["p", "q"], "Sigma": ["a", "λ"], "q0": "p", "F": ["q"], "delta": {"p,a": ["p", "q"], "(q, λ)": "p"}}"#,
        r#"{"start_state": "p", "acceptStates": "q", "transitions": {"p": {"a": ["p", "q"]}, "q": {"": ["p"]}}}"#,
        r#"{"states": [{"id": 7, "name": "p", "isInitial": true}, {"id": 8, "name": "q", "isFinal": true}],
            "edges": [{"from": 7, "to": [7, 8], "symbol": "a"}, {"source": 8, "target": 7, "label": null}]}"#,
    ] {
        json().gives(text, "initial p; final q; p -a-> p; p -a-> q; q -ε-> p");
    }
    let automatarium = r#"{"projectType": "FSA", "initialState": 0, "states": [{"id": 0, "isFinal": true}, {"id": 1}],
        "transitions": [{"from": 0, "to": 1, "read": "x[a-b],"}, {"from": 1, "to": 0, "read": "!ab"}]}"#;
    json().gives(automatarium, r#"initial q0; final q0; q0 -",",a,b,x-> q1; q1 -",",x-> q0"#);
    json()
        .refuses(&automatarium.replace("FSA", "PDA"), "1:17 this belongs to a pushdown automaton");
    json().refuses(&automatarium.replace("\"to\": 0", "\"output\": 0"), "transducer");
    json().refuses(r#"{"nodes": [], "links": []}"#, r#"such as `{"alphabet": ["a"], "states""#);
    json().refuses(
        r#"{"start": "p", "final": [], "transitions": [["p", "q", "a"]]}"#,
        "expected a transition",
    );
}
