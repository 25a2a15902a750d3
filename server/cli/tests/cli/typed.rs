//! Text as people type it from a textbook, a PDF or their LaTeX notes: `tests/typed/cases.json`.
//!
//! A case with `means` is never silently read as something else, and has that language once fixed.
//! One with `must_say` gets a message that has one of those words. The meanings are model-labelled.

use serde_json::Value;

use crate::sandbox::{Sandbox, repository};

fn cases() -> serde_json::Map<String, Value> {
    let cases =
        std::fs::read_to_string(repository().join("tests/typed/cases.json")).expect("the cases");
    serde_json::from_str(&cases).expect("JSON")
}

fn complaints(sandbox: &Sandbox) -> Vec<Value> {
    let ran = sandbox.run("check t.auto --format json");
    let found: Vec<Value> = serde_json::from_str(&ran.stdout).expect("JSON");
    found.into_iter().filter(|it| it["severity"] == "error" || it["code"] == "ambiguous").collect()
}

#[test]
fn nothing_is_misread_and_fixes_give_what_was_meant() {
    for (name, case) in cases() {
        let text = |key: &str| case[key].as_str().unwrap();
        let sandbox = Sandbox::new(&[("t.auto", text("text"))]);
        let said = complaints(&sandbox);
        if let Some(words) = case["must_say"].as_str() {
            let first = said.first().map_or("", |it| it["message"].as_str().unwrap());
            let names_it =
                words.split('|').any(|word| first.contains(word.trim_start_matches('\\')));
            assert!(names_it && said.len() <= 2, "{name}: {said:?}");
            continue;
        }
        if !said.is_empty() {
            sandbox.run("check t.auto --fix=all").exits(0);
            assert_eq!(complaints(&sandbox), [Value::Null; 0], "{name}");
        }
        let ran = sandbox.run(&format!("equiv t.auto::{} -e '{}'", text("name"), text("means")));
        assert_eq!(ran.code, Some(0), "{name}: {ran:?}\n{}", sandbox.text("t.auto"));
    }
}

#[test]
fn tabs_and_no_break_spaces_change_no_complaint() {
    let found = |text: &str| -> Vec<_> {
        let said = complaints(&Sandbox::new(&[("t.auto", text)]));
        said.iter().map(|it| (it["code"].clone(), it["line"].as_u64().unwrap())).collect()
    };
    for (name, case) in cases() {
        let text = case["text"].as_str().unwrap();
        let expected = found(text);
        for space in ["\t", "\u{a0}"] {
            assert_eq!(found(&text.replace(' ', space)), expected, "{name} with {space:?}");
        }
    }
}

#[test]
fn a_row_without_its_first_bar_is_not_lost_when_its_state_is_a_keyword() {
    for state in ["q", "dfa", "complete", "exercise", "import", "allow", "assert", "alphabet"] {
        for bar in [" | ", "|"] {
            let text = format!("| | a |\n| <-> p | {state} |\n{state}{bar}p\n");
            let sandbox = Sandbox::new(&[("t.auto", &text)]);
            sandbox.run("minimize t.auto::Main").exits(2);
            sandbox.run("check t.auto --fix").exits(0);
            sandbox.run("equiv t.auto -e '(aa)*'").exits(0);
        }
    }
}

#[test]
fn a_five_tuple_is_one_message_and_one_fix() {
    let pasted = "# From the book\r\nM = (Q, Σ, δ, p, F)\r\nQ = {p, q}\r\nF = {q}  # why\r\n\r\nδ(p, a) = q\r\nδ(q, a) = ∅\r\nL = a u b\r\n";
    let sandbox = Sandbox::new(&[("t.auto", pasted)]);
    assert_eq!(complaints(&sandbox).len(), 2);
    sandbox.run("check t.auto --fix").tells("1 fix made").exits(0);
    let fixed = "# From the book\r\ninitial p\r\nstates p, q\r\nfinal q  # why\r\n\r\np -a-> q\r\nL = a u b\r\n";
    assert_eq!(sandbox.text("t.auto"), fixed, "a valid line keeps its meaning");
    sandbox.run("check --fix=all t.auto").exits(0);
    assert_eq!(sandbox.text("t.auto"), fixed.replace(" u ", " ∪ "));
    sandbox.pipe("L = a+", "check - --fix").tells("needs a file").exits(2);
}

#[test]
fn an_error_with_two_fixes_is_left_to_its_author() {
    let sandbox = Sandbox::new(&[("t.auto", "K = ab\nL = K/a\nM = aS\n")]);
    sandbox.run("check t.auto --fix=all").exits(1);
    assert_eq!(sandbox.text("t.auto"), "K = ab\nL = K/a\nM = aS\n");
}

#[test]
fn every_command_shows_what_is_ambiguous_in_its_input() {
    let sandbox = Sandbox::new(&[("t.auto", "K = (0 \\cup 1)*\nL = K0\nM = K 0\nN = a\n")]);
    for line in [
        "info t.auto::M",
        "minimize t.auto::M",
        "run t.auto::M 0",
        "eval M t.auto",
        "explain moore t.auto::M",
    ] {
        sandbox.run(line).tells("`\\cup` is LaTeX").exits(0);
    }
    assert!(sandbox.run("equiv -e 0 t.auto::M --csv").exits(1).contains("is LaTeX"));
    assert_eq!(sandbox.run("info t.auto::N").stderr, "");
}

#[test]
fn suggestions_know_other_names() {
    let sandbox = Sandbox::new(&[]);
    sandbox
        .run("explain minimize -e a")
        .refuses("did you mean `moore`, `refine` or `table-filling`?");
    sandbox.run("eval '@mirror(a)'").refuses("did you mean `@reverse`?");
}

#[test]
fn french_has_its_space_and_a_long_line_one_origin() {
    let ran = Sandbox::new(&[]).pipe(format!("L = {} )", "a".repeat(300)), "check - --lang fr");
    assert!(
        ran.exits(1).starts_with("erreur[syntax] : ") && !ran.stdout.contains(":::"),
        "{ran:?}"
    );
    Sandbox::new(&[]).run("info nothing --lang fr").refuses("erreur : ");
}
