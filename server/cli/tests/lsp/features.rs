//! Each standard request once, for the shape of its answer. `nerode-ide` tests what they say.

use serde_json::{Value, json};

use crate::client::*;

const FILE: &str =
    "nfa É {\n  initial 0\n  final é\n  0 -𝜀-> é\n  9 -a-> é\n}\nL = @residuals(É)\n";

fn with(mut params: Value, key: &str, value: Value) -> Value {
    params[key] = value;
    params
}

#[test]
fn a_hover_is_in_the_format_that_the_client_has() {
    let mut client = Client::editing(
        json!({ "textDocument": { "hover": { "contentFormat": ["markdown"] } } }),
        FILE,
    );
    let hover = client.ask("textDocument/hover", at(3, 2));
    assert_eq!((&hover["contents"]["kind"], &hover["range"]), (&json!("markdown"), &span(3, 2, 3)));
    assert!(client.hover(3, 2).lines().any(|line| line == "ε-closure: {0, é}"));
    assert!(
        Client::editing(json!({}), FILE)
            .hover(3, 2)
            .starts_with("state `0` of `É` · initial\nε-closure")
    );
}

#[test]
fn snippets_go_only_to_a_client_that_has_them() {
    for has_snippets in [false, true] {
        let completion = json!({ "completionItem": { "snippetSupport": has_snippets } });
        let mut client =
            Client::editing(json!({ "textDocument": { "completion": completion } }), FILE);
        let first = client.ask("textDocument/completion", at(6, 7))["items"][0].take();
        let text = if has_snippets { "@determinize($0)" } else { "@determinize" };
        assert_eq!(first["textEdit"], json!({ "range": span(6, 4, 7), "newText": text }));
        assert_eq!(
            client.ask("textDocument/completion", at(7, 0)).to_string().contains("${1"),
            has_snippets
        );
    }
}

#[test]
fn signature_help() {
    let information = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let mut client = Client::editing(
        json!({ "textDocument": { "signatureHelp": { "signatureInformation": information } } }),
        FILE,
    );
    let help = client.ask("textDocument/signatureHelp", at(6, 15));
    assert_eq!(
        (&help["signatures"][0]["label"], &help["activeParameter"]),
        (&json!("@residuals(e)"), &json!(0))
    );
    assert_eq!(help["signatures"][0]["parameters"], json!([{ "label": [11, 12] }]));
}

#[test]
fn navigation_and_rename() {
    let mut client = Client::editing(json!({}), FILE);
    assert_eq!(
        client.ask("textDocument/definition", at(6, 15)),
        json!({ "uri": URI, "range": span(0, 4, 5) })
    );
    let references = client.ask(
        "textDocument/references",
        with(at(1, 10), "context", json!({ "includeDeclaration": false })),
    );
    assert_eq!(references, json!([{ "uri": URI, "range": span(1, 10, 11) }]));
    assert_eq!(client.ask("textDocument/documentHighlight", at(2, 8))[1]["range"], span(3, 10, 11));

    assert_eq!(
        client.ask("textDocument/prepareRename", at(3, 10)),
        json!({ "range": span(3, 10, 11), "placeholder": "é" })
    );
    let edit = client.ask("textDocument/rename", with(at(3, 10), "newName", "the end".into()));
    assert_eq!(
        edit["changes"][URI][1],
        json!({ "range": span(3, 10, 11), "newText": "\"the end\"" })
    );
    let error = client.error("textDocument/rename", with(at(3, 10), "newName", "9".into()));
    assert_eq!(error["message"], "`9` is already in use, so the two would become one");
}

#[test]
fn structure() {
    let nested = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut client = Client::editing(json!({ "textDocument": nested }), FILE);
    let symbols = client.ask("textDocument/documentSymbol", document(json!({})));
    assert_eq!(
        (each(&symbols, "/name"), each(&symbols[0]["children"], "/name")),
        (vec!["É", "L"], vec!["0", "9", "é"])
    );
    let flat =
        Client::editing(json!({}), FILE).ask("textDocument/documentSymbol", document(json!({})));
    assert_eq!(each(&flat, "/containerName"), ["", "É", "É", "É", ""]);

    assert_eq!(
        client.ask("textDocument/foldingRange", document(json!({}))),
        json!([{ "startLine": 0, "endLine": 4 }])
    );
    let selected = client.ask(
        "textDocument/selectionRange",
        document(json!({ "positions": [at(3, 5)["position"]] })),
    );
    assert_eq!(
        [&selected[0]["range"], &selected[0]["parent"]["range"]],
        [&span(3, 5, 7), &span(3, 4, 9)]
    );
}

#[test]
fn workspace_symbols_come_from_the_disk_unless_the_file_is_open() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("week 2")).unwrap();
    for (name, text) in [
        ("open.auto", "Saved = a"),
        ("week 2/b.auto", "Evens = (aa)*\nOdd = a"),
        ("notes.txt", "Never = a"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let root = format!(
        "file:///{}",
        folder.path().to_str().unwrap().replace('\\', "/").trim_start_matches('/')
    );
    let mut client = Client::spawn(&[]).initialized(json!({ "capabilities": {}, "rootUri": root }));
    client.open_as(&format!("{root}/open.auto"), "Even = a");
    client.diagnostics();
    let found = client.ask("workspace/symbol", json!({ "query": "ve" }));
    assert_eq!(each(&found, "/name"), ["Even", "Evens"]);
    assert!(each(&found, "/location/uri")[1].ends_with("/week%202/b.auto"));

    let event = json!({ "added": [], "removed": [{ "uri": root, "name": "" }] });
    client.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(each(&client.ask("workspace/symbol", json!({ "query": "" })), "/name"), ["Even"]);
}

#[test]
fn semantic_tokens_follow_the_legend() {
    let mut client = Client::editing(json!({}), FILE);
    let range =
        json!({ "start": { "line": 3, "character": 0 }, "end": { "line": 4, "character": 3 } });
    let data = client.ask("textDocument/semanticTokens/range", document(json!({ "range": range })))
        ["data"]
        .take();
    let legend = &client.capabilities["semanticTokensProvider"]["legend"];
    let (types, modifiers) = (each(&legend["tokenTypes"], ""), each(&legend["tokenModifiers"], ""));
    let decode = |token: &[usize]| {
        let set = modifiers.iter().enumerate().filter(|(bit, _)| token[4] >> bit & 1 == 1);
        format!(
            "{:?} {}{}",
            &token[..3],
            types[token[3]],
            set.map(|(_, name)| format!(".{name}")).collect::<String>()
        )
    };
    assert_eq!(
        serde_json::from_value::<Vec<usize>>(data)
            .unwrap()
            .chunks(5)
            .map(decode)
            .collect::<Vec<_>>(),
        [
            "[3, 2, 1] enumMember.initial",
            "[0, 2, 1] operator",
            "[0, 1, 2] macro",
            "[0, 2, 2] operator",
            "[0, 3, 1] enumMember.final",
            "[1, 2, 1] enumMember.useless"
        ]
    );
    let full = client.ask("textDocument/semanticTokens/full", document(json!({})));
    assert_eq!(full["data"].as_array().unwrap()[..10], [0, 0, 3, 6, 0, 0, 4, 1, 3, 1]);
}

#[test]
fn formatting() {
    let text = "dfa A {\ninitial   0\nfinal   0\n}";
    let mut client = Client::editing(json!({}), text);
    let params = document(json!({ "options": { "tabSize": 8, "insertSpaces": false } }));
    assert_eq!(
        apply(&client.ask("textDocument/formatting", params.clone()), text),
        "dfa A {\n  initial 0\n  final 0\n}"
    );
    let range =
        json!({ "start": { "line": 1, "character": 0 }, "end": { "line": 2, "character": 0 } });
    assert_eq!(
        apply(&client.ask("textDocument/rangeFormatting", with(params, "range", range)), text),
        "dfa A {\n  initial 0\nfinal   0\n}"
    );
}

#[test]
fn sets_have_hover_and_completion() {
    let text = "alphabet a, b\nL = {w : |w|_a is even}\nP = {w : w is a palindrome}\nassert @minimize(L) is isomorphic to @complement(@complement(@minimize(L)))\nM = {u : u ";
    let mut client = Client::editing(json!({}), text);
    let hover = client.hover(1, 4);
    assert!(
        hover.contains("first words: `ε`, `b`, `aa`")
            && hover.contains("not in it: `a`, `ab`")
            && hover.contains("2 states"),
        "{hover}"
    );
    assert!(client.hover(1, 19).starts_with("a multiple of 2"));
    assert!(
        client
            .hover(2, 0)
            .contains("none is built, since `w is a palindrome` takes unbounded counting")
    );
    assert!(client.hover(3, 26).contains("`0` ↦ `0`, `1` ↦ `1`"));
    let mut offered = |line, character| {
        let found = client.ask("textDocument/completion", at(line, character));
        each(&found["items"], "/label").join(", ")
    };
    assert!(offered(4, 11).starts_with("starts with, ends with, contains, in"));
    assert_eq!(offered(4, 9), "|u|, |u|_, u, not, count, value");
    assert_eq!(offered(1, 18), "even, odd, a multiple of, prime");
    assert_eq!(offered(1, 13), "a, b");
}

#[test]
fn exercises_have_hover_completion_and_a_mark() {
    let text = "alphabet a\nexercise E {\n  ask \"*All* words\"\n  answer a*\n  require expression\n  points 2.5\n\n}\nE = ε + aa*";
    let mut client = Client::editing(json!({}), text);
    assert_eq!(client.hover(1, 9), "`E` · 2.5 points\n*All* words\n✓ right");
    assert_eq!(client.hover(4, 12), "the work is an expression");
    let mut offered = |line, character| {
        each(&client.ask("textDocument/completion", at(line, character))["items"], "/label")
            .join(", ")
    };
    assert_eq!(offered(6, 0), "ask, given, answer, require, points, feedback, alphabet");
    assert!(offered(4, 10).ends_with("identical, anything, at most, not"));
    let lenses = client.ask("textDocument/codeLens", document(json!({})));
    assert_eq!(each(&lenses, "/command/title"), ["✓ right"]);
    let renamed = client.ask(
        "textDocument/rename",
        document(json!({ "position": { "line": 8, "character": 0 }, "newName": "F" })),
    );
    assert_eq!(apply(&renamed["changes"][URI], text), text.replace('E', "F"));
}

#[test]
fn names_and_states_are_followed_across_files() {
    let (library, user) = ("file:///nowhere/lib%20é.auto", "file:///nowhere/user.auto");
    let mut client = Client::new(json!({ "textDocument": { "diagnostic": {} } }));
    let texts = [
        "dfa A {\n  initial p\n}\nB = @to(A, p)",
        "import A, A as C from \"lib é.auto\"\nL = @from(C, p) + A\nimport  from \"lib é.auto\"",
    ];
    client.open_as(library, texts[0]);
    client.open_as(user, texts[1]);
    let at = |uri: &str, line: u32, character: u32| json!({ "textDocument": { "uri": uri }, "position": { "line": line, "character": character }, "context": { "includeDeclaration": true } });
    assert_eq!(
        client.ask("textDocument/definition", at(user, 1, 10)),
        json!({ "uri": library, "range": span(0, 4, 5) })
    );
    assert_eq!(
        each(&client.ask("textDocument/references", at(library, 0, 4)), "/uri"),
        [library, library, user, user, user]
    );
    assert_eq!(
        each(&client.ask("textDocument/completion", at(user, 2, 7))["items"], "/label"),
        ["A", "B"]
    );
    assert_eq!(
        each(&client.ask("textDocument/completion", at(user, 1, 13))["items"], "/label"),
        ["p"]
    );
    let mut renamed = |mut params: Value, name: &str| {
        params["newName"] = name.into();
        let changes = &client.ask("textDocument/rename", params)["changes"];
        [apply(&changes[library], texts[0]), apply(&changes[user], texts[1])]
    };
    assert_eq!(renamed(at(user, 1, 18), "N"), texts.map(|text| text.replace('A', "N")));
    assert_eq!(renamed(at(library, 1, 10), "q0"), texts.map(|text| text.replace(" p", " q0")));
}
