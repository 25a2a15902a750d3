//! Slow work holds nothing up, and stops when it is no longer wanted.

use serde_json::{Value, json};

use crate::client::*;

/// Under [`patient`]'s limits, this is decided only long after any test has failed.
const ENDLESS: &str = "assert @determinize((a+b)*a(a+b)^40) is complete";

fn patient(capabilities: Value) -> Client {
    let options = json!({ "maxStates": 2_000_000_000, "maxMemory": 2000 });
    Client::spawn(&[])
        .initialized(json!({ "capabilities": capabilities, "initializationOptions": options }))
}

#[test]
fn a_hard_assertion_delays_nothing_and_an_edit_ends_it() {
    let mut client = patient(json!({}));
    client.open(&format!("{ENDLESS}\nL = X\nM = ab"));
    assert_eq!(codes(&client.diagnostics()), ["unknown-name"]);
    assert!(client.hover(2, 0).contains("`ab`"));
    assert!(client.hover(0, 0).starts_with("not computed"));
    assert_eq!(client.ask("textDocument/codeLens", document(json!({}))), json!([]));

    client.edit(2, span(0, 0, 0), "# ");
    assert_eq!(client.diagnostics()["version"], 2);
}

#[test]
fn exit_does_not_wait_for_a_check() {
    let mut client = patient(json!({}));
    client.open(ENDLESS);
    assert_eq!(client.diagnostics()["diagnostics"], json!([]));
}

#[test]
fn many_slow_requests_can_be_cancelled_or_overtaken() {
    let mut client = patient(json!({}));
    client.open("L = (a+b)*a(a+b)^40");
    client.diagnostics();
    let export = document(json!({ "view": "determinized", "format": "att" }));
    let ids: Vec<i64> = (0..7).map(|_| client.start("nerode/export", export.clone())).collect();
    for &id in &ids[1..] {
        client.notify("$/cancelRequest", json!({ "id": id }));
        assert_eq!(client.response(id).unwrap_err()["code"], -32800);
    }
    client.edit(2, Value::Null, "L = a");
    assert_eq!(client.response(ids[0]).unwrap_err()["code"], -32801);
    client.diagnostics();
}

#[test]
fn a_long_check_shows_its_progress_and_the_user_can_stop_it() {
    let mut client = patient(json!({ "window": { "workDoneProgress": true } }));
    client.open(ENDLESS);
    client.diagnostics();
    let token = client.receive("window/workDoneProgress/create")["token"].take();
    let begin = json!({ "kind": "begin", "title": "Checking", "cancellable": true });
    assert_eq!(client.receive("$/progress"), json!({ "token": token, "value": begin }));
    assert_eq!(client.receive("$/progress")["value"]["kind"], "report");

    client.notify("window/workDoneProgress/cancel", json!({ "token": token }));
    while client.receive("$/progress")["value"]["kind"] != "end" {}
    let published = client.diagnostics();
    assert_eq!(codes(&published), ["too-large"]);
    assert!(each(&published["diagnostics"], "/message")[0].contains("cancelled"));
}

#[test]
fn a_storm_of_edits_and_cancellations_keeps_its_order() {
    const EDITS: u32 = 5000;
    let mut client = Client::editing(json!({}), "L = \"\"");
    let (mut word, mut hovers) = (String::new(), Vec::new());
    for version in 2..=EDITS {
        let (column, digit) = (version * 7 % (word.len() as u32 + 1), (version % 10).to_string());
        word.insert_str(column as usize, &digit);
        client.edit(version.into(), span(0, 5 + column, 5 + column), &digit);
        if version % 50 == 0 {
            hovers.push(client.start("textDocument/hover", at(0, 0)));
            client.notify("$/cancelRequest", json!({ "id": hovers.last() }));
        }
    }
    for id in hovers {
        assert!(client.response(id).err().is_none_or(|error| error["code"] == -32800));
    }
    let mut latest = 1;
    while latest < u64::from(EDITS) {
        let version = client.diagnostics()["version"].as_u64().unwrap();
        assert!(version > latest);
        latest = version;
    }
    assert_eq!(
        client.ask("nerode/export", document(json!({ "format": "regex" })))["text"],
        format!("\"{word}\"\n")
    );
}

#[test]
fn a_request_is_answered_for_the_version_that_it_was_asked_about() {
    let mut client = Client::new(json!({ "textDocument": { "diagnostic": {} } }));
    client.open("L = a");
    let hover = client.start("textDocument/hover", at(0, 0));
    client.edit(2, span(0, 4, 5), "b");
    assert!(client.response(hover).unwrap().to_string().contains("first words: `a`"));
    assert!(client.hover(0, 0).contains("first words: `b`"));
}
