use serde_json::{Value, json};

use crate::client::*;

/// Too much for the quick check, and little for the full one.
const SLOW: &str = "assert @determinize((a+b)*a(a+b)^12) has 1 state\nL = X";

#[test]
fn they_have_a_code_a_version_related_places_and_fading() {
    let mut client = Client::new(json!({}));
    assert_eq!(client.capabilities["diagnosticProvider"], Value::Null);
    client.open(
        "dfa A {\n  initial 0\n  final 0, 1\n  0 -a-> 0\n  0 -a-> 1\n  1 -a-> 1\n  2 -a-> 1\n}",
    );
    let published = client.diagnostics();
    assert_eq!(
        (&published["version"], codes(&published)),
        (&json!(1), vec!["nondeterministic", "inaccessible"])
    );
    let [conflict, useless] = [0, 1].map(|index| &published["diagnostics"][index]);
    assert_eq!((&conflict["severity"], &conflict["source"]), (&json!(1), &json!("nerode")));
    assert_eq!(
        conflict["relatedInformation"][0]["location"],
        json!({ "uri": URI, "range": span(3, 4, 10) })
    );
    assert_eq!((&useless["tags"], &useless["range"]), (&json!([1]), &span(6, 2, 3)));

    client.edit(2, span(4, 2, 3), "2");
    assert!(!codes(&client.diagnostics()).contains(&"nondeterministic"));
    client.notify("textDocument/didClose", document(json!({})));
    assert_eq!(client.diagnostics()["diagnostics"], json!([]));
}

#[test]
fn columns_follow_the_encoding_and_lines_end_only_as_the_protocol_says() {
    for (offered, chosen, column) in
        [(json!(["utf-16", "utf-8"]), "utf-8", 15), (json!(["utf-32"]), "utf-16", 12)]
    {
        let mut client = Client::new(json!({ "general": { "positionEncodings": offered } }));
        assert_eq!(client.capabilities["positionEncoding"], chosen);
        client.open("# \u{2028}\u{85}\u{b}\u{c}\r\n\rL = 𝜀 + é X");
        let column = column - 1;
        assert_eq!(client.diagnostics()["diagnostics"][0]["range"], span(2, column, column + 1));
        client.edit(2, span(2, column, column + 1), "a");
        assert_eq!(client.diagnostics()["diagnostics"], json!([]));
    }
}

#[test]
fn a_slow_check_is_pushed_after_the_quick_ones_and_is_not_done_again() {
    let mut client =
        Client::new(json!({ "workspace": { "codeLens": { "refreshSupport": true } } }));
    client.open(SLOW);
    assert_eq!(codes(&client.diagnostics()), ["unknown-name"]);
    assert_eq!(codes(&client.diagnostics()), ["assertion-failed", "unknown-name"]);
    client.receive("workspace/codeLens/refresh");
    client.edit(2, span(1, 4, 5), "a");
    assert_eq!(codes(&client.diagnostics()), ["assertion-failed"]);
}

fn pull(client: &mut Client) -> Vec<String> {
    let report = client.ask("textDocument/diagnostic", document(json!({})));
    assert_eq!(report["kind"], "full");
    each(&report["items"], "/code").into_iter().map(Into::into).collect()
}

#[test]
fn a_client_that_pulls_is_told_when_to_pull_again_and_gets_no_push() {
    let refreshes = json!({ "diagnostics": { "refreshSupport": true } });
    let mut client =
        Client::new(json!({ "textDocument": { "diagnostic": {} }, "workspace": refreshes }));
    assert!(client.capabilities["diagnosticProvider"].is_object());
    client.open(SLOW);
    client.receive("workspace/diagnostic/refresh");
    assert_eq!(pull(&mut client), ["assertion-failed", "unknown-name"]);

    // With the default limits, this one takes a million states to be given up.
    client.edit(2, Value::Null, &SLOW.replace("12", "40"));
    assert_eq!(pull(&mut client), ["unknown-name"]);
    client.notify("textDocument/didClose", document(json!({})));
}

#[test]
fn a_client_that_cannot_be_told_gets_everything_at_once() {
    let mut client = Client::new(json!({ "textDocument": { "diagnostic": {} } }));
    client.open(SLOW);
    assert_eq!(pull(&mut client), ["assertion-failed", "unknown-name"]);

    client.edit(2, Value::Null, &SLOW.replace("12", "40"));
    let overtaken = client.start("textDocument/diagnostic", document(json!({})));
    client.edit(3, Value::Null, "");
    let error = client.response(overtaken).unwrap_err();
    assert_eq!(
        (&error["code"], &error["data"]),
        (&json!(-32802), &json!({ "retriggerRequest": true }))
    );
}

#[test]
fn neovim_gets_them_pushed() {
    let params = json!({ "capabilities": { "textDocument": { "diagnostic": {} } }, "clientInfo": { "name": "Neovim" } });
    let mut client = Client::spawn(&[]).initialized(params);
    assert_eq!(client.capabilities["diagnosticProvider"], Value::Null);
    client.open("L = X");
    assert_eq!(codes(&client.diagnostics()), ["unknown-name"]);
}
