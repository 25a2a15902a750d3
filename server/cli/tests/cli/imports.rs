use crate::sandbox::Sandbox;

const LIBRARY: &str = "alphabet a, b\nAll = Σ*\nHalf = aTail\nTail = b*\nBad = (\nAnBn = {a^n b^n}\ndfa two {\n  allow ambiguous\n  initial p\n  final q\n  p -a-> q\n}";

fn check(files: &[(&str, &str)]) -> String {
    let sandbox = Sandbox::new(
        &[
            &[
                ("lib/l.auto", LIBRARY),
                (
                    "m.dot",
                    "digraph { s [shape=point]; s -> p; p [shape=doublecircle]; p -> p [label=c] }",
                ),
            ],
            files,
        ]
        .concat(),
    );
    sandbox.run("check a.auto --format short").stdout
}

#[test]
fn an_imported_name_keeps_its_alphabet_its_states_and_its_kind() {
    let text = "import All, Half, AnBn, two as Two from \"lib/l.auto\"\nimport Model from \"./lib/../m.dot\"\nimport Again from \"lib/again.auto\"\n\
        assert All & Model == ε\nassert Half is linear\nassert @glushkov(Half c) has 4 states\nassert @from(Two, q) == ε\n\
        assert AnBn + c accepts aabb, c\nassert Again is identical to Two";
    assert_eq!(
        check(&[("a.auto", text), ("lib/again.auto", "import two as Again from \"l.auto\"")]),
        ""
    );
}

#[test]
fn each_error_is_on_the_import_line() {
    let error = |line: &str| {
        check(&[
            ("a.auto", &format!("{line}\nL = A\nassert L == a")),
            ("b.auto", "import L from \"a.auto\"\nB = b"),
            ("x.json", "{"),
        ])
    };
    for (line, expected) in [
        ("import A, B from \"none.auto\"", "1:18: error[import]: cannot read `none.auto`"),
        (
            "import Al as A from \"lib/l.auto\"",
            "1:8: error[unknown-name]: `lib/l.auto` does not define `Al`; did you mean `All`?",
        ),
        (
            "import Bad as A from \"lib/l.auto\"",
            "1:8: error[import]: in `lib/l.auto`, line 5: expected",
        ),
        ("import A from \"x.json\"", "1:15: error[import]: in `x.json`, line 1:"),
        (
            "import B as A from \"b.auto\"",
            "in `b.auto`, line 1: the imports form a cycle, which comes back to `a.auto`",
        ),
        ("import A from \"a.auto\"", "the imports form a cycle"),
        ("import A from \"lib\"", "it is a folder"),
        ("import A from \"-\"", "no such file"),
        ("import A from \"/etc/a.auto\"", "relative to this file"),
    ] {
        let found = error(line);
        assert!(found.contains(expected) && found.lines().count() == 1, "{line}: {found}");
    }
}

#[test]
fn the_place_in_the_other_file_is_shown() {
    let sandbox = Sandbox::new(&[("l.auto", LIBRARY), ("a.auto", "import Bad from \"l.auto\"")]);
    let shown = sandbox.run("check a.auto").stdout;
    assert!(shown.contains("l.auto:5") && shown.contains("Bad = ("), "{shown}");
}

#[test]
fn only_the_reference_imports_unless_that_is_allowed() {
    let sandbox = Sandbox::new(&[
        ("l.auto", LIBRARY),
        ("a.auto", "import Half from \"l.auto\"\nMine = Half"),
    ]);
    sandbox.run("equiv a.auto -e ab*").exits(0);
    sandbox.run("equiv -e ab* a.auto").tells("--allow-imports").exits(2);
    sandbox.run("equiv -e ab* a.auto --allow-imports").exits(0);
}

#[test]
fn a_long_chain_is_refused_and_a_wide_one_is_quick() {
    let sandbox = Sandbox::new(&[("40.auto", "L = a")]);
    for index in 0..40 {
        sandbox.write(
            format!("{index}.auto"),
            format!(
                "import L as A from \"{0}.auto\"\nimport L as B from \"./{0}.auto\"\nL = A & B",
                index + 1
            ),
        );
    }
    assert_eq!(sandbox.run("words 10.auto").exits(0), "a\n");
    sandbox.run("words 0.auto").tells("too many imports").exits(2);
}

#[test]
fn an_imported_pattern_is_searched_for_with_its_anchors() {
    let text = r#"import Word from "word.pattern"
import Plain from "plain.pattern"
assert @found(Word) == @found(/\bcat$/)
assert @found(Word) accepts "a cat"
assert @found(Word) rejects "bobcat", "a cat."
assert @found(Plain) == /(?s).*\d\/.*/
"#;
    let files = [("a.auto", text), ("word.pattern", "\\bcat$\n"), ("plain.pattern", "\\d/")];
    Sandbox::new(&files).run("check a.auto --deny-warnings").exits(0);
}
