//! The requests under `nerode/`, as docs/protocol.md gives them.

use serde_json::{Value, json};

use crate::client::*;

const FILE: &str =
    "nfa A {\n  initial 0, 1\n  final 1\n  0 -ε-> 1 -a-> 1\n}\nL = ab\nassert ab* + L != A\n";

#[test]
fn a_diagram() {
    let mut client = Client::editing(json!({}), FILE);
    let mut diagram = client.ask("nerode/diagram", at(3, 9));
    assert!(diagram["dot"].take().as_str().unwrap().contains("s0 -> s1 [id=e0_1"));
    assert_eq!(
        diagram,
        json!({
            "name": "A", "target": document(json!({ "item": "A" })), "version": 1, "view": "written",
            "summary": "ε-NFA · 2 states · complete · trim", "dot": null, "svg": null, "cursor": "s1",
            "states": [
                { "id": "s0", "name": "0", "range": span(3, 2, 3), "initial": true, "final": false, "useless": false, "closure": ["s0", "s1"], "missing": [], "equivalent": [] },
                { "id": "s1", "name": "1", "range": span(3, 9, 10), "initial": true, "final": true, "useless": false, "closure": ["s1"], "missing": [], "equivalent": [] },
            ],
            "arrows": [
                { "id": "e0_1", "source": "s0", "target": "s1", "label": "ε", "conflicting": false },
                { "id": "e1_1", "source": "s1", "target": "s1", "label": "a", "conflicting": false },
            ],
            "drawing": null, "editable": true, "alphabet": ["a", "b"],
        })
    );
    let minimal = client
        .ask("nerode/diagram", document(json!({ "item": "A", "view": "minimal", "svg": true })));
    assert_eq!(each(&minimal["states"], "/id"), ["s0"]);
    assert!(minimal["svg"].as_str().unwrap().contains("<svg"));

    let side = client.ask("nerode/diagram", at(6, 0));
    assert_eq!(client.ask("nerode/diagram", side["target"].clone())["name"], "ab* + L");
}

#[test]
fn a_diagram_shows_the_diagnostics_that_are_not_allowed() {
    let text = "automaton A {\n  initial p\n  p -a-> p, q\n  p -b-> r\n}\n\
                dfa B {\n  allow incomplete\n  initial p\n  final p, q\n  p -a-> q -a-> p\n  r -b-> p\n}";
    let mut client = Client::editing(json!({}), text);
    let [a, b] =
        ["A", "B"].map(|item| client.ask("nerode/diagram", document(json!({ "item": item }))));
    assert_eq!([0, 1, 2].map(|it| a["arrows"][it]["conflicting"] == true), [true, true, false]);
    assert_eq!(
        [0, 1, 2].map(|it| a["states"][it]["missing"].clone()),
        [json!([]), json!(["a", "b"]), json!(["a", "b"])]
    );
    assert_eq!(
        [0, 1, 2].map(|it| b["states"][it]["missing"].clone()),
        [json!([]), json!([]), json!([])]
    );
    assert_eq!(
        [0, 1, 2].map(|it| b["states"][it]["equivalent"].clone()),
        [json!(["s1"]), json!(["s0"]), json!([])]
    );
}

#[test]
fn an_expression_is_drawn_as_a_label_and_exported_as_it_is_drawn() {
    let mut client = Client::editing(
        json!({}),
        "initial p\nfinal q\np -(ab*a), c-> q\nplace q (0, -3), p (0, 0)",
    );
    let diagram = client.ask("nerode/diagram", document(json!({ "drawing": true })));
    assert_eq!(each(&diagram["states"], "/name"), ["p", "q"]);
    assert_eq!(each(&diagram["arrows"], "/label"), ["(ab*a), c"]);
    let exported = client.ask("nerode/export", document(json!({ "format": "svg" })));
    let shapes = |svg: &serde_json::Value| {
        let tags = svg.as_str().unwrap().split('<').filter(|tag| tag.starts_with(['c', 'p']));
        tags.map(str::to_owned).collect::<Vec<_>>()
    };
    assert_eq!(shapes(&exported["text"]), shapes(&diagram["drawing"]["svg"]));
    let tikz = client.ask("nerode/export", document(json!({ "format": "tikz" })));
    assert!(tikz["text"].as_str().unwrap().contains("(q) at (0, -3)"), "{tikz}");
}

#[test]
fn a_gesture_on_an_older_version_is_refused() {
    let mut client = Client::editing(json!({ "workspace": { "applyEdit": true } }), FILE);
    let params =
        json!({ "item": "A", "version": 0, "gesture": { "kind": "toggleFinal", "state": "0" } });
    assert_eq!(client.error("nerode/gesture", document(params))["data"]["reason"], "stale");
}

#[test]
fn exercises_say_how_they_stand() {
    let exercise = |name| format!("exercise {name} {{\n  ask \"Why?\"\n  answer a*\n}}\n");
    let text = format!("alphabet a\n{}A = a*\nB = a", ["A", "B", "C"].map(exercise).concat());
    let found = Client::editing(json!({}), &text).ask("nerode/exercises", document(json!({})));
    assert_eq!(each(&found, "/standing"), ["right", "wrong", "not-started"]);
    assert_eq!([0, 1, 2].map(|it| found[it]["range"]["start"]["line"].clone()), [13, 14, 9]);
    assert_eq!([&found[0]["question"], &found[0]["points"]], ["Why?", "1 point"]);
}

#[test]
fn a_diagram_says_why_there_is_none() {
    let mut client = Client::editing(json!({}), "dfa A {\n  0 -\n}\nL = a^300");
    let mut reason = |item| {
        client.error("nerode/diagram", document(json!({ "item": item })))["data"]["reason"].take()
    };
    assert_eq!(["A", "L", "M"].map(&mut reason), ["broken", "tooLarge", "noTarget"]);
}

#[test]
fn a_run() {
    let mut client = Client::editing(json!({}), FILE);
    assert_eq!(
        client.ask("nerode/run", document(json!({ "item": "A", "word": "a" }))),
        json!({
            "name": "A", "version": 1, "symbols": ["a"], "accepted": true, "message": "`a` is accepted by `A`",
            "steps": [
                { "states": ["s0", "s1"], "names": ["0", "1"], "edges": ["e0_1"] },
                { "states": ["s1"], "names": ["1"], "edges": ["e1_1"] },
            ],
        })
    );
}

#[test]
fn every_listed_format_is_exported() {
    let mut client = Client::editing(json!({}), FILE);
    let formats = client.capabilities["experimental"]["nerode"]["formats"].take();
    assert_eq!(formats.as_array().unwrap().len(), nerode_formats::Format::writable().len());
    for format in formats.as_array().unwrap() {
        let file = client.ask("nerode/export", document(json!({ "format": format["name"] })));
        assert!(file["extension"] == format["extension"] && file["text"] != "", "{file}");
        // These have no way to say that two states are initial, or no ε.
        assert_eq!(
            file["warnings"] != json!([]),
            ["jff", "att", "mata"].iter().any(|name| format["name"] == *name),
            "{file}"
        );
    }
    assert_eq!(
        client.error("nerode/export", document(json!({ "format": "pdf" })))["data"]["reason"],
        "invalid"
    );
}

#[test]
fn an_import_has_its_notes() {
    let mut client = Client::new(json!({}));
    // `digraph{p->q[label=é]}` in Windows-1252.
    let file = client.ask(
        "nerode/import",
        json!({ "fileName": "a.GV", "base64": "ZGlncmFwaHtwLT5xW2xhYmVsPeldfQ==" }),
    );
    assert!(file["text"].as_str().unwrap().contains("p -é-> q"), "{file}");
    assert!(each(&file["notes"], "/message")[0].contains("Windows-1252"));
    assert_eq!(file["notes"][0]["severity"], "note");
    assert_eq!(
        each(&file["notes"], "/severity").last(),
        Some(&"warning"),
        "it has no initial state"
    );
    assert_eq!(file["notes"][0]["aboutLabels"], false);

    let list = r#"<structure><type>fa</type><state id="0"/>
        <transition><from>0</from><to>0</to><read>a,b</read></transition></structure>"#;
    let file = client.ask("nerode/import", json!({ "fileName": "m.txt", "text": list }));
    assert!(
        file["notes"].as_array().unwrap().iter().any(|note| note["aboutLabels"] == true),
        "{file}"
    );

    let error = client.error(
        "nerode/import",
        json!({ "fileName": "a", "format": "dot", "text": "digraph {\n->" }),
    );
    assert!(error["message"].as_str().unwrap().starts_with("line 2, column 1: "), "{error}");
    assert_eq!(
        client.error("nerode/import", json!({ "fileName": "a.dot", "base64": "?" }))["code"],
        -32602
    );
}

#[test]
fn an_import_asks_which_picture() {
    let mut client = Client::new(json!({}));
    let picture = |name| {
        format!("\\begin{{tikzpicture}}\\node[state,initial] {{{name}}};\\end{{tikzpicture}}\n")
    };
    let mut params = json!({ "fileName": "notes.tex", "text": picture("p") + &picture("q") });
    let error = client.error("nerode/import", params.clone());
    assert_eq!(error["data"], json!({ "reason": "several", "lines": [0, 1] }));
    params["part"] = json!(2);
    assert_eq!(client.ask("nerode/import", params)["text"], "dfa Notes2 {\n  initial q\n}\n");
}

#[test]
fn an_explanation() {
    let mut client = Client::spawn(&[]).initialized(json!({ "capabilities": {}, "locale": "fr" }));
    client.open(FILE);
    client.diagnostics();
    let menu = client.ask("nerode/explainMethods", at(1, 0));
    assert_eq!(
        [&menu["name"], &menu["others"], &menu["states"]],
        [&json!("A"), &json!(["L"]), &json!(["0", "1"])]
    );
    for method in menu["methods"].as_array().unwrap() {
        let needed =
            |key: &str, value: Value| if method[key] == true { value } else { Value::Null };
        let params = json!({
            "method": method["method"],
            "word": needed("needsWord", json!("aaa")),
            "other": needed("needsOther", json!("L")),
            "order": needed("takesOrder", json!(["1", "0"])),
            "closure": "both",
        });
        let explanation = client.ask("nerode/explain", document(params));
        assert!(
            explanation["title"] == method["title"]
                && explanation["markdown"].as_str().unwrap().starts_with("# ")
        );
    }
    assert_eq!(each(&menu["methods"], "/title")[0], "ε-clôtures");
    assert_eq!(client.ask("nerode/explainMethods", at(5, 0))["methods"][0]["method"], "residuals");
    assert_eq!(
        client.error("nerode/explain", document(json!({ "method": "run" })))["data"]["reason"],
        "invalid"
    );
}
