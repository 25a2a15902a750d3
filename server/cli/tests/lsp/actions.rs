//! Code actions and commands.

use serde_json::{Value, json};

use crate::client::*;

const TWINS: &str = "dfa A {\n  initial 0\n  final 0, 1\n  0 -a-> 1\n  1 -a-> 0\n}\n";
const MINIMAL: &str = "dfa A {\n  initial 0\n  final 0\n  0 -a-> 0\n}\n";

fn capable(resolves: bool) -> Value {
    let properties = if resolves { json!(["edit"]) } else { json!([]) };
    json!({
        "general": { "positionEncodings": ["utf-8"] },
        "workspace": { "applyEdit": true, "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "codeAction": { "codeActionLiteralSupport": {}, "resolveSupport": { "properties": properties } },
        },
    })
}

/// `capabilities`, and no more of code actions than their literals.
fn with_literals(mut capabilities: Value) -> Value {
    capabilities["textDocument"] = json!({ "codeAction": { "codeActionLiteralSupport": {} } });
    capabilities
}

fn offered(client: &mut Client, line: u32, only: Value) -> Value {
    let context = json!({ "diagnostics": [], "only": only });
    client.ask(
        "textDocument/codeAction",
        document(json!({ "range": span(line, 2, 2), "context": context })),
    )
}

fn titled(client: &mut Client, line: u32, start: &str) -> Value {
    let actions = offered(client, line, Value::Null);
    let index = each(&actions, "/title").iter().position(|title| title.starts_with(start));
    actions[index.unwrap_or_else(|| panic!("no {start} in {actions}"))].clone()
}

fn applied(edit: &Value, version: i64, text: &str) -> String {
    let change = &edit["documentChanges"][0];
    assert_eq!(change["textDocument"], json!({ "uri": URI, "version": version }));
    apply(&change["edits"], text)
}

/// Runs a command, and takes the edit that it makes.
fn executed(client: &mut Client, command: Value) -> Value {
    let id = client.start("workspace/executeCommand", command);
    let mut asked = client.answer("workspace/applyEdit", |_| json!({ "applied": true }));
    assert_eq!(client.response(id), Ok(Value::Null));
    asked["edit"].take()
}

#[test]
fn the_edit_is_made_when_the_action_is_resolved() {
    let mut client = Client::editing(capable(true), TWINS);
    let action = titled(&mut client, 1, "Minimize");
    assert_eq!((&action["kind"], &action["edit"]), (&json!("refactor.rewrite"), &Value::Null));
    assert_eq!(applied(&client.ask("codeAction/resolve", action)["edit"], 1, TWINS), MINIMAL);
}

#[test]
fn without_resolve_the_edit_comes_with_the_action() {
    let mut client = Client::editing(capable(false), TWINS);
    assert_eq!(applied(&titled(&mut client, 1, "Minimize")["edit"], 1, TWINS), MINIMAL);
    let mut client = Client::editing(with_literals(json!({})), TWINS);
    assert_eq!(apply(&titled(&mut client, 1, "Minimize")["edit"]["changes"][URI], TWINS), MINIMAL);
}

#[test]
fn without_resolve_a_large_edit_is_left_to_a_command() {
    let cycle: String = (0..2100).map(|n| format!("{n} -a-> {}\n", (n + 1) % 2100)).collect();
    let text = format!("initial 0\nfinal 0, 1050\n{cycle}");
    let mut client = Client::editing(capable(false), &text);
    let command = titled(&mut client, 0, "Minimize")["command"].take();
    assert_eq!(
        applied(&executed(&mut client, command.clone()), 1, &text).matches("->").count(),
        1050
    );

    client.edit(2, Value::Null, TWINS);
    client.diagnostics();
    assert_eq!(client.error("workspace/executeCommand", command)["data"]["reason"], "stale");
}

#[test]
fn only_is_honoured() {
    let mut client = Client::new(capable(true));
    client.open(TWINS);
    let diagnostic = client.diagnostics()["diagnostics"][0].take();
    let line = diagnostic["range"]["start"]["line"].as_u64().unwrap() as u32;
    let fixes = offered(&mut client, line, json!(["quickfix"]));
    assert!(each(&fixes, "/kind").iter().all(|kind| *kind == "quickfix"));
    assert_eq!(fixes[0]["title"], "Minimize: 2 → 1 state");
    assert_eq!(
        (&fixes[0]["diagnostics"], &fixes[0]["isPreferred"]),
        (&json!([diagnostic]), &json!(true))
    );

    let rewrites = offered(&mut client, line, json!(["refactor"]));
    assert!(each(&rewrites, "/kind").iter().all(|kind| *kind == "refactor.rewrite"));
    assert!(each(&rewrites, "/title").contains(&"Minimize: 2 → 1 state"));
    assert_eq!(offered(&mut client, line, json!(["source.fixAll"])), json!([]));
}

#[test]
fn an_action_for_an_older_text_is_refused() {
    let mut client = Client::editing(capable(true), TWINS);
    let action = titled(&mut client, 1, "Minimize");
    client.edit(2, span(0, 0, 0), "\n");
    client.diagnostics();
    assert_eq!(client.error("codeAction/resolve", action.clone())["data"]["reason"], "stale");
    // Reopened, the document is at version 1 again.
    client.open(&TWINS.replace('a', "b").replace("dfb", "dfa"));
    client.diagnostics();
    assert_eq!(client.error("codeAction/resolve", action)["data"]["reason"], "stale");
    assert_eq!(client.receive("window/showMessage"), client.receive("window/showMessage"));
}

#[test]
fn a_result_too_large_for_an_editor_gives_the_command_line() {
    let chain: String = (1..30).map(|n| format!("{n} -a,b-> {}\n", n + 1)).collect();
    let mut client = Client::editing(
        capable(true),
        &format!("initial 0\nfinal 30\n0 -a,b-> 0\n0 -a-> 1\n{chain}"),
    );
    let action = titled(&mut client, 0, "Determinize");
    let error = client.error("codeAction/resolve", action);
    assert_eq!((&error["code"], &error["data"]["reason"]), (&json!(-32803), &json!("tooLarge")));
    assert!(error["message"].as_str().unwrap().contains("nerode determinize a.auto"), "{error}");
    assert_eq!(client.receive("window/showMessage")["message"], error["message"]);
}

#[test]
fn a_lens_minimizes_in_any_client() {
    let mut client = Client::editing(capable(false), TWINS);
    let lenses = client.ask("textDocument/codeLens", document(json!({})));
    assert_eq!(each(&lenses, "/command/command"), ["", "nerode.determinize", "nerode.minimize"]);
    assert_eq!(applied(&executed(&mut client, lenses[2]["command"].clone()), 1, TWINS), MINIMAL);

    client.ask(
        "workspace/executeCommand",
        json!({ "command": "nerode.determinize", "arguments": [at(6, 0)] }),
    );
    assert_eq!(
        client.receive("window/showMessage")["message"],
        "this automaton is in that form already"
    );
}

#[test]
fn the_commands_of_a_client_are_offered_only_to_one_that_has_them() {
    let text = format!("{TWINS}assert A == a* + b");
    let mut plain = Client::editing(with_literals(json!({})), &text);
    let all = [offered(&mut plain, 1, Value::Null), offered(&mut plain, 6, Value::Null)];
    assert!(!json!(all).to_string().contains("\"command\""));

    let commands = json!({ "commands": ["nerode.preview", "nerode.explain", "nerode.run"] });
    let mut client =
        Client::editing(with_literals(json!({ "experimental": { "nerode": commands } })), &text);
    let lenses = client.ask("textDocument/codeLens", document(json!({})));
    assert_eq!(each(&lenses, "/command/title")[1..], ["Preview", "Determinize", "Minimize"]);
    let explain = titled(&mut client, 1, "Explain…")["command"].take();
    assert_eq!(
        (&explain["command"], &explain["arguments"]),
        (&json!("nerode.explain"), &json!([document(json!({ "item": "A" }))]))
    );
    let run = titled(&mut client, 6, "Run the counterexample")["command"]["arguments"][0].take();
    assert_eq!(
        client.ask("nerode/run", run)["message"],
        "`b` is rejected by `A`: `b` is not in its alphabet"
    );
}

#[test]
fn a_plain_client_is_shown_an_explanation_in_a_file() {
    let mut client = Client::editing(
        with_literals(json!({ "window": { "showDocument": { "support": true } } })),
        TWINS,
    );
    let command = titled(&mut client, 1, "Explain…")["command"].take();
    let id = client.start("workspace/executeCommand", command);
    let menu = client.answer("window/showMessageRequest", |params| params["actions"][0].clone());
    let shown = client.answer("window/showDocument", |_| json!({ "success": true }));
    assert_eq!(client.response(id), Ok(Value::Null));
    let path = shown["uri"].as_str().unwrap().trim_start_matches(if cfg!(windows) {
        "file:///"
    } else {
        "file://"
    });
    assert!(std::fs::read_to_string(path).unwrap().contains(each(&menu["actions"], "/title")[0]));
    drop(client);
    assert!(!std::fs::exists(path).unwrap());
}

#[test]
fn fix_all_leaves_what_is_only_ambiguous() {
    let text = "M = (Q, Σ, δ, p, F)\nF = {q}\nδ(p, a) = q\nL = a u b\nK = a+\n";
    let mut client = Client::editing(capable(false), text);
    let actions = offered(&mut client, 0, json!(["source.fixAll"]));
    assert_eq!(each(&actions, "/kind"), ["source.fixAll"]);
    let fixed = "initial p\nfinal q\np -a-> q\nL = a u b\nK = a^+\n";
    assert_eq!(applied(&actions[0]["edit"], 1, text), fixed);
    let actions = offered(&mut client, 0, json!(["source"]));
    assert_eq!(applied(&actions[1]["edit"], 1, text), fixed.replace(" u ", " ∪ "));
}

#[test]
fn a_client_without_literals_gets_commands() {
    let workspace = json!({ "applyEdit": true, "workspaceEdit": { "documentChanges": true } });
    let mut client = Client::editing(json!({ "workspace": workspace }), TWINS);
    let command = titled(&mut client, 3, "Minimize");
    assert_eq!(command["command"], "nerode.applyAction");
    assert_eq!(applied(&executed(&mut client, command), 1, TWINS), MINIMAL);
}
