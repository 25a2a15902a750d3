//! The server stays up whatever it is sent, and goes when its client does.

use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::client::*;

#[test]
fn the_exit_code_says_whether_shutdown_came_first() {
    let mut client = Client::spawn(&["--stdio"]).initialized(json!({ "capabilities": {} }));
    client.notify("exit", Value::Null);
    assert_eq!(client.exit_code(), Some(1));

    let mut client = Client::new(json!({}));
    assert_eq!(client.ask("shutdown", json!({})), Value::Null);
    assert_eq!(client.error("textDocument/hover", at(0, 0))["code"], -32600);
    client.notify("exit", json!({}));
    assert_eq!(client.exit_code(), Some(0));
}

#[test]
fn it_exits_when_its_input_ends() {
    let mut client = Client::new(json!({}));
    client.write(b"Content-Length: 100\r\n\r\n{\"cut\":");
    client.close_input();
    assert_eq!(client.exit_code(), Some(1));
}

#[cfg(unix)]
#[test]
fn it_exits_when_the_editor_dies() {
    let mut editor = Command::new(env!("CARGO_BIN_EXE_nerode"))
        .arg("lsp")
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let mut client =
        Client::spawn(&[]).initialized(json!({ "capabilities": {}, "processId": editor.id() }));
    editor.kill().unwrap();
    editor.wait().unwrap();
    assert_eq!(client.exit_code(), Some(1));
}

#[test]
fn requests_wait_for_initialize_and_need_not_wait_for_its_answer() {
    let mut client = Client::spawn(&[]);
    assert_eq!(client.error("textDocument/hover", at(0, 0))["code"], -32002);
    let initialize = client.start("initialize", json!({ "capabilities": {} }));
    client.open("L = a");
    assert!(client.hover(0, 0).contains("first words: `a`"));
    assert_eq!(client.response(initialize).unwrap()["serverInfo"]["name"], "nerode");
    client.diagnostics();
}

#[test]
fn a_bad_frame_gets_an_error_and_the_next_is_read() {
    let mut client = Client::editing(json!({}), "L = a");
    let deep = "[".repeat(200_000);
    for (body, id, code) in [
        (&b"{not json"[..], Value::Null, -32700),
        (b"", Value::Null, -32700),
        (b"\xff\xfe", Value::Null, -32700),
        (deep.as_bytes(), Value::Null, -32700),
        (b"[1, 2]", Value::Null, -32600),
        (br#"{"id": "x", "method": "shutdown"}"#, "x".into(), -32600),
        (br#"{"jsonrpc": "2.0", "id": 1.5, "method": "shutdown"}"#, Value::Null, -32600),
        (br#"{"jsonrpc": "2.0", "id": 77, "method": 3}"#, 77.into(), -32600),
    ] {
        client.frame(body);
        assert_eq!(client.response(id).unwrap_err()["code"], code);
    }
    client.frame(br#"{"jsonrpc": "2.0", "id": 999, "result": null}"#);
    client.write(b"noise\r\nContent-Length: many\r\n\r\ncontent-type: text/plain\r\ncontent-length:2\n\n{} and more");
    assert_eq!(client.response(Value::Null).unwrap_err()["code"], -32600);
    assert!(client.hover(0, 0).contains("`a`"));
}

#[test]
fn a_lone_surrogate_is_one_column() {
    let mut client = Client::new(json!({}));
    let item = format!(
        r#"{{"uri": "{URI}", "languageId": "", "version": 1, "text": "L = \"\ud83d\" X"}}"#
    );
    let open = format!(
        r#"{{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {{"textDocument": {item}}}}}"#
    );
    client.frame(open.as_bytes());
    assert_eq!(client.diagnostics()["diagnostics"][0]["range"], span(0, 8, 9));
}

#[test]
fn unknown_methods_and_wrong_parameters() {
    let mut client = Client::new(json!({}));
    client.notify("nerode/nothing", json!({}));
    client.notify("$/setTrace", json!({ "value": "off" }));
    client.notify("textDocument/didChange", json!({ "textDocument": 3 }));
    client.notify("$/cancelRequest", json!({ "id": 12345 }));
    for method in ["nerode/nothing", "$/nothing", "textDocument/moniker"] {
        assert_eq!(client.error(method, at(0, 0))["code"], -32601, "{method}");
    }
    assert_eq!(client.error("textDocument/hover", json!({}))["code"], -32602);
    for command in ["nerode.nothing", "nerode.minimize", "nerode.applyAction"] {
        assert_eq!(
            client.error("workspace/executeCommand", json!({ "command": command }))["code"],
            -32602
        );
    }
}

const METHODS: [&str; 17] = [
    "hover",
    "completion",
    "signatureHelp",
    "definition",
    "references",
    "documentHighlight",
    "documentSymbol",
    "foldingRange",
    "selectionRange",
    "semanticTokens/full",
    "semanticTokens/range",
    "inlayHint",
    "codeLens",
    "codeAction",
    "formatting",
    "rangeFormatting",
    "diagnostic",
];

/// Parameters that suit each of [`METHODS`].
fn anywhere(line: u32, character: u32) -> Value {
    let position = json!({ "line": line, "character": character });
    document(json!({
        "position": position,
        "positions": [position],
        "range": { "start": position, "end": { "line": 1, "character": 1 } },
        "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1, "isRetrigger": false },
        "options": { "tabSize": 2, "insertSpaces": true },
    }))
}

#[test]
fn positions_past_the_end_or_inside_a_character() {
    for encoding in ["utf-8", "utf-16"] {
        let mut client = Client::editing(
            json!({ "general": { "positionEncodings": [encoding] } }),
            "0 -𝜀-> é\n",
        );
        for (line, character) in [(0, 4), (0, 999), (999, 0), (u32::MAX, u32::MAX)] {
            for method in METHODS {
                client.ask(&format!("textDocument/{method}"), anywhere(line, character));
            }
            assert_eq!(client.ask("nerode/diagram", anywhere(line, character))["name"], "Main");
        }
        client.edit(2, span(70, 9, 80), "initial 0\nfinal é");
        assert_eq!(codes(&client.diagnostics()), ["nondeterministic"]);
    }
}

#[test]
fn a_document_that_is_not_open() {
    let mut client = Client::new(json!({}));
    client.edit(2, span(0, 0, 0), "L = (");
    client.notify("textDocument/didClose", document(json!({})));
    for method in &METHODS[..16] {
        assert_eq!(client.ask(&format!("textDocument/{method}"), anywhere(0, 0)), Value::Null);
    }
    assert_eq!(client.ask("textDocument/diagnostic", anywhere(0, 0))["items"], json!([]));
    assert_eq!(client.error("nerode/diagram", at(0, 0))["data"]["reason"], "noTarget");
}

#[test]
fn any_uri_comes_back_as_it_was_sent() {
    let mut client = Client::new(json!({}));
    for uri in [
        "untitled:Untitled-1",
        "file:///c%3A/Mes%20cours/a.auto",
        "file:///C:/a b/é.auto",
        r"file:///C:\a.auto",
    ] {
        client.open_as(uri, "L = X");
        let published = client.diagnostics();
        assert_eq!((&published["uri"], codes(&published)), (&json!(uri), vec!["unknown-name"]));
    }
}
