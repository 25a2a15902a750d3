use serde_json::{Value, json};

use crate::client::*;

fn is_french(arguments: &[&str], params: Value) -> bool {
    let mut client = Client::spawn(arguments).initialized(params);
    client.open("initial 0\nfinal 0\n1 -a-> 0");
    let published = client.diagnostics().to_string();
    let actions = client.ask(
        "textDocument/codeAction",
        document(json!({ "range": span(2, 0, 0), "context": { "diagnostics": [] } })),
    );
    let is_french = client.hover(0, 8).contains("ε-clôture : {0}");
    assert_eq!(
        [published.contains("aucun"), actions.to_string().contains("Minimiser")],
        [is_french; 2]
    );
    is_french
}

#[test]
fn the_language_is_the_setting_or_the_flag_or_the_locale() {
    assert!(!is_french(&[], json!({ "capabilities": {} })));
    assert!(is_french(&[], json!({ "capabilities": {}, "locale": "fr-CA" })));
    assert!(is_french(&["--lang", "fr"], json!({ "capabilities": {}, "locale": "en" })));
    let options = json!({ "nerode": { "language": "en" } });
    assert!(!is_french(
        &["--lang", "fr"],
        json!({ "capabilities": {}, "initializationOptions": options })
    ));
}

fn configure(client: &mut Client, section: Value) {
    client.notify("workspace/didChangeConfiguration", json!({ "settings": { "nerode": section } }));
}

#[test]
fn a_new_budget_checks_the_file_again() {
    let mut client =
        Client::spawn(&["--max-states", "20"]).initialized(json!({ "capabilities": {} }));
    client.open("assert @determinize((a+b)*a(a+b)^5) has 1 state");
    client.diagnostics();
    assert_eq!(codes(&client.diagnostics()), ["too-large"]);
    configure(&mut client, json!({ "maxStates": 1000 }));
    assert_eq!(codes(&client.diagnostics()), ["assertion-failed"]);

    configure(
        &mut client,
        json!({ "maxStates": 1000, "maxMemory": -1, "server": { "path": "x" } }),
    );
    assert!(
        client.receive("window/showMessage")["message"]
            .as_str()
            .unwrap()
            .contains("`nerode.maxMemory`")
    );
}

#[test]
fn settings_are_pulled_from_a_client_that_has_them() {
    let workspace =
        json!({ "configuration": true, "didChangeConfiguration": { "dynamicRegistration": true } });
    let mut client =
        Client::new(json!({ "workspace": workspace, "textDocument": { "codeLens": {} } }));
    let asked = client.answer("workspace/configuration", |_| json!([null]));
    assert_eq!(asked["items"], json!([{ "section": "nerode" }]));
    client.receive("client/registerCapability");
    client.open("initial 0\n0 -ε-> 1\nL = a*\nassert L accepts a");
    let shown = |client: &mut Client| {
        client.diagnostics();
        let range =
            json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 9, "character": 0 } });
        let hints = client.ask("textDocument/inlayHint", document(json!({ "range": range })));
        let lenses = client.ask("textDocument/codeLens", document(json!({})));
        [each(&hints, "/label"), each(&lenses, "/command/title")].map(|texts| texts.join(" | "))
    };
    assert_eq!(
        shown(&mut client),
        [
            "ε-closure(0) = {0, 1} | minimal DFA: 1 state",
            "ε-NFA · 2 states · complete | Determinize | Minimize | ✓ holds"
        ]
    );

    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    let section = json!({ "hints": { "closures": false, "sizes": false }, "lenses": false, "assertionMarks": "hint" });
    client.answer("workspace/configuration", |_| json!([section]));
    assert_eq!(shown(&mut client), ["✓", ""]);
}

#[test]
fn a_document_past_the_memory_limit_waits_for_an_edit_or_a_higher_limit() {
    let mut client =
        Client::spawn(&["--max-memory", "1"]).initialized(json!({ "capabilities": {} }));
    let text = format!("initial 0\nfinal 0\n{}0 -a-> 0", "# a comment\n".repeat(100_000));
    client.open(&text);
    assert_eq!(codes(&client.diagnostics()), ["too-large"]);
    assert_eq!(client.ask("textDocument/formatting", document(json!({}))), Value::Null);
    assert_eq!(client.error("nerode/diagram", document(json!({})))["data"]["reason"], "tooLarge");

    let comments = json!({ "start": { "line": 2, "character": 0 }, "end": { "line": 100_002, "character": 0 } });
    client.edit(2, comments, "");
    assert!(codes(&client.diagnostics()).is_empty());
    client.edit(3, Value::Null, &text);
    assert_eq!(codes(&client.diagnostics()), ["too-large"]);
    configure(&mut client, json!({ "maxMemory": 500 }));
    assert!(codes(&client.diagnostics()).is_empty());
}
