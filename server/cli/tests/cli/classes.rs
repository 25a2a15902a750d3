//! Alphabets that are too large to list: every answer is that of the same automaton spelled out.

use expect_test::expect;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::sandbox::{Sandbox, nerode};

/// Just enough characters to make classes.
fn expression() -> impl Strategy<Value = String> {
    let atoms = [
        r"[\u{100}-\u{180}]",
        r"[\u{170}-\u{210}]",
        r"[a\u{175}]",
        r"[^\u{101}-\u{103}]",
        "a",
        "\"go\"",
        "Σ",
    ];
    select(atoms.to_vec()).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (inner.clone(), select(&["*", "?", "^2"][..]))
                .prop_map(|(it, sign)| format!("({it}){sign}")),
            (inner.clone(), inner, select(&["", "+", "&", "-"][..]))
                .prop_map(|(a, b, sign)| format!("({a} {sign} {b})")),
        ]
    })
}

fn pattern() -> impl Strategy<Value = String> {
    let atoms = [
        "a", r"\w", r"[\d\-^]", r"[^a\]]", ".", r"\/", r"\ ", r"\b", "$", r"\x{301}", r"[^\s\S]",
        "()",
    ];
    select(atoms.to_vec()).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (inner.clone(), select(&["*", "?", "+", "{1,3}"][..]))
                .prop_map(|(it, sign)| format!("({it}){sign}")),
            (inner.clone(), inner, select(&["", "|"][..]))
                .prop_map(|(a, b, sign)| format!("({a}{sign}{b})")),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(20))]

    #[test]
    fn classes_change_no_answer(left in expression(), right in expression()) {
        let text = |alphabet: &str| format!("alphabet a, go, {alphabet}\nA = {left}\nB = {right}\n");
        let listed = Vec::from_iter((0x100..=0x210).map(|code| format!("\"\\u{{{code:x}}}\"")));
        let sandboxes = [r"[\u{100}-\u{210}]", &listed.join(", ")].map(|it| Sandbox::new(&[("x.auto", &text(it))]));
        for command in [
            "info x.auto::A --json", "minimize x.auto::A --to json", "determinize x.auto::B --partial --to att",
            "words x.auto::A --count 700", "words x.auto::B --rejected --count 20", "words x.auto::A --length 3 --count",
            "equiv x.auto::A x.auto::B", "run x.auto::A aā ŵŵ go", "minimize x.auto::B --to mermaid",
            "eval '@special(a + Σ)' x.auto --to att", "eval '@hamming(B, 1) & A' x.auto --to mata",
        ] {
            let [ours, plain] = sandboxes.each_ref().map(|it| it.run(command));
            if command.ends_with("mermaid") {
                prop_assert_eq!(ours.stdout.lines().count(), plain.stdout.lines().count());
            } else {
                prop_assert_eq!(ours.stdout, plain.stdout, "{}", command);
            }
        }
        for extension in ["auto", "table", "regex", "dot"] {
            sandboxes[0].run(&format!("minimize x.auto::A -o y.{extension}")).exits(0);
            prop_assert_eq!(&sandboxes[0].run(&format!("equiv x.auto::A y.{extension}")).stdout, &format!("y.{extension}: equivalent\n"));
        }
    }

    #[test]
    fn what_is_written_of_a_pattern_reads_back(source in pattern()) {
        let sandbox = Sandbox::new(&[("x.auto", &format!("L = /{source}/"))]);
        for (command, extension) in [
            ("convert", "pattern"), ("minimize", "pattern"), ("minimize", "auto"), ("convert", "table"), ("convert", "regex"),
        ] {
            sandbox.run(&format!("{command} x.auto -o y.{extension}")).exits(0);
            let compared = sandbox.run(&format!("equiv x.auto y.{extension}"));
            prop_assert_eq!((compared.stdout, compared.stderr), (format!("y.{extension}: equivalent\n"), String::new()));
        }
    }
}

#[test]
fn a_picture_names_the_classes_of_a_pattern() {
    let drawn = nerode(r"minimize -e '/\w[^@](?s:.)/' --partial --to svg").stdout;
    let drawn = drawn.replace(r#"<tspan font-style="italic">"#, "").replace("</tspan>", "");
    for label in [r">\w<", ">[^@]<", ">Σ<"] {
        assert!(drawn.contains(label), "{label} is not in {drawn}");
    }
}

#[test]
fn a_large_class_costs_what_a_small_one_does() {
    let info = nerode(r"info -e '[\u{100}-\u{d7ff}]^{20}' --json --max-memory 8").json(0);
    assert_eq!(
        [&info["transitions"], &info["alphabet"][55_039]],
        [&json!(1_100_800), &json!("\u{d7ff}")]
    );
    let info = nerode("info -e /a/ --json").json(0);
    assert_eq!(
        [&info["alphabet"], &info["alphabet_size"]],
        [&json!([r"[\u{0}-\u{10ffff}]"]), &json!(1_112_064)]
    );
    let minimal = nerode(r"minimize -e '[\u{100}-\u{d7ff}]^{1000}' --max-memory 1");
    assert!(minimal.exits(0).contains(r"  999 -[Ā-\u{d7ff}]-> 1000"));
    assert_eq!(nerode(r"words -e '/\d{3}/' --count").exits(0), format!("{}\n", 760u32.pow(3)));
}

#[test]
fn a_format_that_lists_symbols_has_a_limit() {
    nerode(r"minimize -e '[\u{100}-\u{d7ff}]^{1000}' --to json").refuses("10000000 transitions");
    nerode("minimize -e /ab/ --to jff").refuses("1000000 symbols");
    let partial = nerode("minimize -e /ab/ --partial --to att");
    assert_eq!(
        partial.tells("only the symbols that are on a transition").exits(0),
        "0\t1\ta\ta\n1\t2\tb\tb\n2\n"
    );
    nerode("convert -e '\"go\"' --to pattern").refuses("no way to write the symbol `go`");
    nerode("words -e '{w ∈ /.*/ : w is a palindrome}'").refuses("1000000 symbols");
}

#[test]
fn patterns_are_written_as_programmers_would() {
    let patterns = [r"\d{4}-\d\d?", r"[\w.]+@[^@\n]*", r"(ab|/)?.(?s:.)", "[[:digit:]] {2,3}"];
    let written = patterns
        .map(|it| Sandbox::new(&[]).pipe(it, "convert - --from pattern --to pattern").stdout);
    expect![[r#"
        \d{4}-\d{1,2}
        [\w.]+@[^\n@]*
        (ab|\/)?.(?s:.)
        [0-9] {2,3}
    "#]]
    .assert_eq(&written.concat());
}

#[test]
fn over_unicode_a_word_is_taken_as_it_is() {
    assert_eq!(
        nerode(r#"run -e '/a "b"|e\x{301}/' 'a "b"' é"#).exits(1),
        "accept a \"b\"\nreject é\n"
    );
    assert_eq!(nerode("run -e '/e\\x{301}/' 'e\u{301}'").exits(0), "accept e\u{301}\n");
    nerode("run -e '/a*/' ε").tells("the empty word is `''`").exits(1);
}

#[test]
fn a_pattern_of_several_lines_is_verbose_or_refused() {
    let verbose = "(?x)\n ^ \\d+  # major/minor\n \\. \\# \\d+ $ # the end\n";
    let sandbox = Sandbox::new(&[("v.pattern", verbose), ("two.pattern", "a+\nb+")]);
    sandbox.run(r"equiv v.pattern -e '/\d+\.#\d+/'").exits(0);
    let padded = Sandbox::new(&[("p.pattern", "a+ \n  \n"), ("empty.pattern", "")]);
    padded.run("equiv p.pattern -e '/a+ /'").exits(0);
    padded.run("info empty.pattern").refuses("expected an expression");
    sandbox.run("info two.pattern").refuses("takes several lines");
    sandbox.run("info -e '/a\nb/'").refuses("takes several lines");
    assert!(sandbox.run("check .").exits(1).contains("two.pattern"));
}

#[test]
fn a_string_is_tested_and_printed_as_it_is() {
    let text = r#"assert /\u{212B}/ accepts "\u{212B}"
assert /e\u{301}\r/ accepts "e\u{301}\r"
assert /\u{e9}/ rejects "e\u{301}"
assert /if|lambda/ accepts "lambda""#;
    Sandbox::new(&[("x.auto", text)]).run("check x.auto --deny-warnings").exits(0);
    for word in ["lambda", "'abc'", "l’eau"] {
        let sandbox =
            Sandbox::new(&[("x.auto", &format!("assert /lambda|abc|l’eau/ rejects {word}"))]);
        sandbox.run("check x.auto --deny-warnings").exits(1);
        assert!(
            sandbox.run("check x.auto --fix=all").exits(1).contains("assertion-failed"),
            "{word}"
        );
    }
    assert_eq!(nerode(r"words -e '/eps|e\u{301}/'").exits(0), "\"e\\u{301}\"\n\"eps\"\n");
}
