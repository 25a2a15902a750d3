use expect_test::expect;
use serde_json::{Value, json};

use crate::sandbox::{ENDS_IN_AB, Sandbox, nerode, repository};

fn result(text: &str, command: &str) -> Value {
    Sandbox::new(&[]).pipe(text, &format!("{command} - --to json")).json(0)
}

#[test]
fn results_are_auto_text() {
    let sandbox = Sandbox::new(&[("a.auto", ENDS_IN_AB)]);
    expect![[r#"
        dfa A {
          |          | a     | b     |
          | -> [0]   | [0,1] | [0]   |
          |    [0,1] | [0,1] | [0,2] |
          | <- [0,2] | [0,1] | [0]   |
        }
    "#]]
    .assert_eq(sandbox.run("determinize a.auto --to table").exits(0));
    expect![[r#"
        dfa Result {
          initial 0
          final 2
          0 -a-> 1
          1 -b-> 2
        }
    "#]]
    .assert_eq(sandbox.run("minimize -e ab --partial").exits(0));
}

#[test]
fn json_has_its_keys_and_null_for_epsilon() {
    assert_eq!(
        result("nfa A {\ninitial 0\nfinal 1\n0 -a-> 1 -ε-> 0\n}", "convert"),
        json!({"name": "A", "alphabet": ["a"], "states": ["0", "1"], "initial": ["0"],
            "final": ["1"], "transitions": [["0", "a", "1"], ["1", null, "0"]]})
    );
}

#[test]
fn final_states_with_different_futures_do_not_merge() {
    let text = "initial 0\nfinal 1, 2\n0 -a-> 1 -a-> 2";
    assert_eq!(result(text, "minimize --partial")["states"], json!(["0", "1", "2"]));
    assert_eq!(result(text, "minimize")["states"], json!(["0", "1", "2", "sink"]));
}

#[test]
fn without_a_final_state_one_state_is_left() {
    let text = "initial 0\n0 -a-> 1";
    for command in ["minimize", "minimize --partial"] {
        let minimal = result(text, command);
        assert_eq!((&minimal["states"], &minimal["final"]), (&json!(["0"]), &json!([])));
    }
    let ran = Sandbox::new(&[]).pipe(text, "check - --format short");
    assert!(ran.exits(0).contains("warning[no-final]"));
}

#[test]
fn the_first_subset_is_a_closure() {
    let subsets = result("initial 0\nfinal 1\n0 -ε-> 2 -a-> 1", "determinize");
    assert_eq!(subsets["states"], json!(["[0,2]", "[1]", "[]"]));
}

#[test]
fn determinization_ends_on_a_loop() {
    let subsets = result("initial 0\nfinal 1\n0 -a-> 0, 1", "determinize");
    assert_eq!(subsets["states"], json!(["[0]", "[0,1]"]));
}

#[test]
fn any_number_of_initial_states_and_symbols() {
    let several = result("initial 0, 1\nfinal 1\n0 -a-> 1", "determinize --partial");
    assert_eq!(several["states"], json!(["[0,1]", "[1]"]));
    let none = result("final 1\n0 -a-> 1", "determinize");
    assert_eq!((&none["states"], &none["final"]), (&json!(["[]"]), &json!([])));
    let no_symbol = result("initial 0\nfinal 0", "minimize");
    assert_eq!((&no_symbol["alphabet"], &no_symbol["final"]), (&json!([]), &json!(["0"])));
    nerode("minimize -").refuses("no automaton");
}

#[test]
fn a_result_is_its_own_result() {
    let sandbox = Sandbox::copy_of(&repository().join("samples/courses"), ".");
    sandbox.write("none.auto", "final 1\n0 -a-> 1");
    sandbox.write("dead.auto", "initial q\nz -b-> q -a-> p -a,b-> p");
    sandbox.write("end.auto", "states p, q\ninitial q\nfinal p, q\nq -a-> p");
    let inputs = [
        "end.auto",
        "closures.auto::A",
        "subsets.auto::A",
        "minimization.auto::Rounds",
        "accessibility.auto::A",
        "none.auto",
        "dead.auto",
        "-e '(ab+b)*ba^{2,12}'",
        "-e '(a+b)*a & ~(a*)'",
        "-e ∅",
    ];
    for command in ["determinize", "minimize", "determinize --partial", "minimize --partial"] {
        for (input, format) in inputs.iter().flat_map(|i| ["auto", "table", "json"].map(|f| (i, f)))
        {
            let once = sandbox.run(&format!("{command} {input} --to {format}"));
            let twice = sandbox.pipe(once.exits(0), &format!("{command} - --to {format}"));
            assert_eq!(once.stdout, twice.exits(0), "{command} {input}");
        }
    }
}

#[test]
fn every_readable_format_gives_the_language_back() {
    let sandbox = Sandbox::new(&[("a.auto", ENDS_IN_AB)]);
    for format in ["auto", "table", "json", "regex", "jff", "dot", "att", "mata"] {
        sandbox.run(&format!("convert a.auto -o b.{format}")).exits(0);
        let text = sandbox.text(&format!("b.{format}"));
        assert_eq!(sandbox.run(&format!("convert a.auto --to {format}")).exits(0), text);
        sandbox.run(&format!("equiv a.auto b.{format}")).exits(0);
        sandbox.pipe(text, &format!("equiv a.auto - --from {format}")).exits(0);
    }
    let equations = sandbox.run("convert a.auto --to equations");
    sandbox.pipe(equations.exits(0), "equiv -- a.auto -::A").exits(0);
}

#[test]
fn drawings_follow_the_extension() {
    let sandbox = Sandbox::new(&[]);
    for (file, mark) in
        [("a.svg", "<svg"), ("a.tex", "tikzpicture"), ("a.mmd", "-->"), ("a.x", "dfa")]
    {
        assert_eq!(sandbox.run(&format!("minimize -e 'ab*' -o {file}")).exits(0), "");
        assert!(sandbox.text(file).contains(mark), "{file}");
    }
    sandbox.run("minimize -e a -o a.png").tells("`.svg`").exits(0);
    sandbox.run("convert a.svg").refuses("written but not read");
}

#[test]
fn an_expression_is_printed_without_its_automaton() {
    let ran = nerode("convert -e '(a+b)*a(a+b)^40' --to regex --max-states 10");
    let back = format!("equiv -e '(a+b)*a(a+b)^40' -e '{}'", ran.exits(0));
    nerode(&back).exits(0);
    assert_eq!(nerode("eval '(ab|b)*ba' --to json").json(0)["states"].as_array().unwrap().len(), 6);
}

#[test]
fn what_a_format_loses_is_a_warning() {
    let ran = Sandbox::new(&[]).pipe("initial 0, 1\nfinal 1\n0 -a-> 1", "convert - --to att");
    ran.tells("warning").tells("initial").exits(0);
}

#[test]
fn eval_sees_the_names_of_a_file() {
    let text = format!("{ENDS_IN_AB}Result = b(a+b)*\nassert A is empty\nBad = (");
    let sandbox = Sandbox::new(&[("a.auto", &text), ("loop.att", "0 0 a\n0\n")]);
    let both = sandbox.run("eval 'A & Result' a.auto");
    sandbox.pipe(both.exits(0), "equiv - -e 'b(a+b)*ab'").exits(0);
    assert_eq!(sandbox.run("eval A a.auto --to json").json(0)["name"], "A");
    assert_eq!(sandbox.run("eval 'b Loop' loop.att --to regex").exits(0), "ba*\n");
    sandbox.run("eval 'a Nope' a.auto").refuses("<expression>:1:3");
    sandbox.run("eval 'a Bad' a.auto").refuses("a.auto:9:");
}

#[test]
fn places_reach_the_pictures_and_come_back_with_layout() {
    let text = "dfa A {\n  initial p\n  final q, r\n  p -a-> q -a-> r -a-> q\n  place p (0, 0), q (2.5, -1), r (0, -3)\n}\n";
    let sandbox = Sandbox::new(&[("a.auto", text)]);
    let places = |line: &str| {
        let ran = sandbox.run(line);
        Vec::from_iter(ran.exits(0).lines().filter_map(|line| line.strip_prefix("  place ")))
            .concat()
    };
    for picture in ["a.tex", "a.jff"] {
        sandbox.run(&format!("convert a.auto -o {picture}")).exits(0);
        assert_eq!(places(&format!("convert {picture}")), "");
    }
    assert_eq!(places("convert a.auto"), "p (0, 0), q (2.5, -1), r (0, -3)");
    assert_eq!(places("convert a.tex --layout"), "p (0, 0), q (2.5, -1), r (0, -3)");
    assert_eq!(places("convert a.jff --layout"), "p (4, -4), q (6.5, -5), r (4, -7)");

    assert_eq!(places("minimize a.auto"), "p (0, 0), q (2.5, -1)");
    sandbox.run("minimize --in-place a.auto").exits(0);
    assert!(
        sandbox.text("a.auto").ends_with("q -a-> q\n  place p (0, 0), q (2.5, -1)\n}\n"),
        "{}",
        sandbox.text("a.auto")
    );
}

#[test]
fn tikz_places_nodes_in_many_ways() {
    let picture = r"\begin{tikzpicture}[node distance=2cm]
        \node[state, initial] (a) {a};
        \node[state] (b) [right of=a] {b};
        \node[state, below=of b, on grid] (c) {c};
        \node[state, above right=1cm and 3cm of b, xshift=5mm] (d) {d};
        \node[state] (e) at (180:3) {e};
        \path (1, 4) node[state] (f) {f};
        \node[state] (g) at ($(a)+(1,1)$) {g};
        \end{tikzpicture}";
    let ran = Sandbox::new(&[("a.tex", picture)]).run("convert a.tex --layout");
    assert!(
        ran.exits(0)
            .contains("place a (0, 0), b (2, 0), c (2, -2), d (6, 1.5), e (-3, 0), f (1, 4)\n"),
        "{}",
        ran.exits(0)
    );
}
