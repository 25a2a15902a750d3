use expect_test::expect;
use serde_json::{Value, json};

use crate::sandbox::{ENDS_IN_AB, Ran, Sandbox, files_under, repository};

const WARNED: &str = "initial p\nfinal p\n";
const TOO_LARGE: &str = "assert @minimize((a+b)*a(a+b)^20) is minimal\n";

fn check(text: &str, options: &str) -> Ran {
    Sandbox::new(&[("x.auto", text)]).run(&format!("check x.auto {options}"))
}

fn column(diagnostics: &Value, key: &str) -> Value {
    diagnostics.as_array().expect("a list").iter().map(|found| found[key].clone()).collect()
}

#[test]
fn snippets_show_related_places_and_fixes() {
    let text = "dfa A {\n  initial 0\n  final 1\n  0 -a-> 1\n  1 -a-> 1\n  0 -a-> 0\n}\nL = a+\n";
    let ran = check(text, "");
    expect![[r#"
        error[nondeterministic]: not deterministic: on `a`, `0` goes both to `1` and to `0`
         --> x.auto:6:5
          |
        4 |   0 -a-> 1
          |     ------ the other transition
        5 |   1 -a-> 1
        6 |   0 -a-> 0
          |     ^^^^^^

        error[syntax]: `+` is union here, and needs an expression after it; one or more, as in a regex, is `^+`
         --> x.auto:8:6
          |
        8 | L = a+
          |      ^
          |
        help: you may mean this
          |
        8 | L = a^+
          |      +
        help: or this
          |
        8 - L = a+
        8 + L = /a+/
          |

    "#]].assert_eq(ran.exits(1));
    assert_eq!(ran.stderr, "1 file checked: 2 errors\n");
}

#[test]
fn json_counts_columns_in_characters() {
    let found = check("L = \"😀\" Nope\n", "--format json").json(1);
    assert_eq!(column(&found, "column"), json!([9]));
    let mut found =
        check("initial é\nfinal é\né -a-> é\n\u{a0}où -a-> é\n", "--format json").json(0);
    assert!(found[0]["message"].take().as_str().unwrap().contains("`où`"));
    assert_eq!(
        found[0],
        json!({"file": "x.auto", "line": 4, "column": 2, "end_line": 4, "end_column": 4,
            "severity": "warning", "code": "inaccessible", "message": null, "states": ["où"]})
    );
}

#[test]
fn short_lines_keep_their_keywords_in_french() {
    let ran = check("assert a == b\n", "--format short --lang fr");
    expect![[r#"
        x.auto:1:8: error[assertion-failed]: `a` est accepté par `a` mais pas par `b`
    "#]]
    .assert_eq(ran.exits(1));
}

#[test]
fn an_empty_file_is_fine() {
    assert_eq!(check("", "--format json").exits(0), "[]\n");
}

#[test]
fn warnings_fail_only_when_denied() {
    check(WARNED, "--deny-warnings").exits(0);
    let text = format!("{WARNED}q -ε-> p\n");
    check(&text, "").exits(0);
    check(&text, "--deny-warnings").exits(1);
}

#[test]
fn what_was_not_checked_is_not_a_success() {
    let found = check(TOO_LARGE, "--max-states 500 --format json").json(2);
    assert_eq!(column(&found, "code"), json!(["too-large"]));
    check(TOO_LARGE, "--max-states 500 --deny-warnings").exits(2);
    check(&format!("{TOO_LARGE}assert a == b\n"), "--max-states 500").exits(1);
}

#[test]
fn folders_are_sorted_and_skip_what_is_not_ours() {
    let bad = "assert a == b\n";
    let sandbox = Sandbox::new(&[
        ("d/b.auto", bad),
        ("d/a/z.AUTO", bad),
        ("d/c.att", "0 1 a\n"),
        ("d/.git/x.auto", bad),
        ("d/._b.auto", bad),
        ("d/package.json", "{}"),
        ("d/notes.txt", bad),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", sandbox.path("d/a/loop")).unwrap();
    let mut files = column(&sandbox.run("check d --format json").json(1), "file");
    files.as_array_mut().unwrap().dedup();
    assert_eq!(files.to_string().replace("\\\\", "/"), r#"["d/a/z.AUTO","d/b.auto","d/c.att"]"#);
}

#[test]
fn an_unreadable_file_does_not_stop_the_rest() {
    let pushdown = "<structure><type>pda</type></structure>";
    let sandbox = Sandbox::new(&[("a.jff", pushdown), ("c.auto", "assert a == b\n")]);
    let ran = sandbox.run("check a.jff b.auto c.auto --format json");
    let found = ran.tells("pushdown").tells("`b.auto`").json(2);
    assert_eq!(column(&found, "code"), json!(["unreadable", "assertion-failed"]));
}

#[test]
fn other_formats_get_the_four_analyses_at_their_places() {
    let dot = "digraph {\r  s [shape=point]; s -> é; é [shape=doublecircle]\r  é -> é [label=a]; lost -> é [label=a]\r}";
    let found = Sandbox::new(&[("x.dot", dot)]).run("check x.dot --format json").json(0);
    let keys = ["code", "line", "column", "end_column", "states"];
    assert_eq!(json!(keys.map(|key| &found[0][key])), json!(["inaccessible", 3, 21, 25, ["lost"]]));
}

#[test]
fn a_guessed_encoding_is_told() {
    let found = Sandbox::new(&[]).pipe(b"L = a\n# \xe9t\xe9\n", "check - --format json").json(0);
    let keys = ["file", "code", "line", "column"];
    assert_eq!(json!(keys.map(|key| &found[0][key])), json!(["<stdin>", "encoding", 2, 3]));
}

#[test]
fn a_huge_line_is_cut_around_its_place() {
    let ran = check(&format!("L = {}+*{}\n", "é".repeat(50_000), "b".repeat(50_000)), "");
    assert!(ran.exits(1).contains("x.auto:1:50006"), "{ran:?}");
    assert!(ran.stdout.contains("éé+*bb") && ran.stdout.len() < 2000, "{ran:?}");
}

#[test]
fn control_characters_do_not_reach_the_terminal() {
    for format in ["human", "short"] {
        let ran = check("L = a \u{1b}[2J \u{9b} \u{202e} +\n", &format!("--format {format}"));
        assert!(!ran.exits(1).contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{ran:?}");
    }
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let sandbox = Sandbox::new(&[("x.auto", &format!("{ENDS_IN_AB}assert A is empty\n"))]);
    let has_colour = |variables: &[&str]| {
        let mut command = sandbox.command("check x.auto");
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        Ran::of(&mut command, b"").exits(1).contains('\u{1b}')
    };
    assert!(has_colour(&["CLICOLOR_FORCE"]));
    assert!(!has_colour(&[]) && !has_colour(&["CLICOLOR_FORCE", "NO_COLOR"]));
}

#[test]
fn no_sample_has_an_error() {
    let mut samples = files_under(&repository().join("samples"));
    samples.retain(|path| path.extension().is_some_and(|extension| extension != "md"));
    assert!(samples.len() > 10);
    Ran::of(Sandbox::new(&[]).command("check").args(samples), b"").exits(0);
}
