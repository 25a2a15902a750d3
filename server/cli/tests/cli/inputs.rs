use serde_json::json;

use crate::sandbox::{ENDS_IN_AB, Ran, Sandbox, nerode};

const JFLAP: &str = r#"<structure><type>fa</type><automaton>
<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>
<transition><from>0</from><to>1</to><read>a,b</read></transition>
<note><text>Exercise 2</text></note></automaton></structure>"#;

#[test]
fn a_name_chooses_among_several() {
    let sandbox = Sandbox::new(&[("two.auto", "A = a\nÉ = b\n"), ("twice.auto", "A = a\nA = b\n")]);
    sandbox.run("run two.auto::E\u{301} b").exits(0);
    sandbox.run("info two.auto").refuses("`A` and `É`; choose one, as in `two.auto::A`");
    sandbox.run("info two.auto::C").refuses("does not define `C`, only `A` and `É`");
    sandbox.run("info twice.auto::A").refuses("duplicate-name");
    sandbox.run("info nowhere.auto::A").refuses("`nowhere.auto`: no such file");
    sandbox.run(r"info 'C:\class::2\a.auto'").refuses(r"`C:\class::2\a.auto`");
}

#[cfg(unix)]
#[test]
fn a_file_may_have_colons_in_its_name() {
    let sandbox = Sandbox::new(&[("a::B", "L = a"), ("a", "B = b"), ("c::d.auto", "C = c\nD = d")]);
    sandbox.run("run a::B a").exits(0);
    sandbox.run("run a::B::L a").exits(0);
    sandbox.run("run c::d.auto::D d").exits(0);
}

#[test]
fn only_its_own_errors_keep_an_item_from_loading() {
    let text =
        "minimal dfa A {\ninitial 0\nfinal 1\n0 -a-> 0, 1\n}\nB = a+\nC = B\nassert A is empty";
    let sandbox = Sandbox::new(&[("x.auto", text), ("y.auto", "what is this?")]);
    assert_eq!(sandbox.run("run x.auto::A aa").stderr, "");
    sandbox.run("minimize x.auto::C").refuses("6 | B = a+");
    sandbox.run("minimize y.auto").refuses("y.auto:1:");
}

#[test]
fn an_expression_is_one_line_with_places_of_its_own() {
    nerode("convert -e 'éb+*'").refuses("<expression>:1:4");
    nerode("convert -e ''").refuses("syntax");
    nerode("convert -e 'a\nB = b'").refuses("syntax");
    assert_eq!(nerode("run -e 'a{3}' a3").tells("warning[ambiguous]").exits(0), "accept a3\n");
}

#[test]
fn from_overrides_an_extension_unless_another_input_needs_it() {
    let sandbox =
        Sandbox::new(&[("wrong.json", "0 1 a\n1\n"), ("a.auto", "L = a"), ("a.txt", JFLAP)]);
    sandbox.run("run wrong.json a --from att").exits(0);
    sandbox.pipe("a", "equiv a.auto - --from regex").exits(0);
    sandbox.run("run a.txt a,b").exits(0);
}

#[test]
fn readers_take_their_options() {
    let sandbox = Sandbox::new(&[
        ("x.jff", JFLAP),
        ("x.att", "0 1 1\n1 2 0\n2\n"),
        ("x.syms", "<eps> 0\ngo 1\n"),
    ]);
    let alphabet =
        |line: &str| sandbox.run(&format!("info {line} --json")).json(0)["alphabet"].take();
    assert_eq!(alphabet("x.jff"), json!([",", "a", "b"]));
    assert_eq!(alphabet("x.jff --labels lists"), json!(["a", "b"]));
    assert_eq!(alphabet("x.jff --labels symbols"), json!(["a,b"]));
    assert_eq!(alphabet("x.att"), json!(["1"]));
    assert_eq!(alphabet("x.att --epsilon 1"), json!(["0"]));
    assert_eq!(alphabet("x.att --symbols x.syms"), json!(["go"]));
    sandbox.run("info x.att --symbols none.syms").refuses("`none.syms`");
}

#[test]
fn an_import_keeps_its_comments_and_takes_its_files_name() {
    let ran = Sandbox::new(&[("ann-lee.jff", JFLAP)]).run("convert ann-lee.jff");
    assert!(ran.tells("`a,b`").exits(0).starts_with("# Exercise 2\ndfa AnnLee {\n"), "{ran:?}");
}

#[test]
fn a_name_of_its_own_is_kept() {
    let sandbox =
        Sandbox::new(&[("a.auto", ENDS_IN_AB), ("m.auto", "initial 0"), ("l.auto", "L = a")]);
    for (file, name) in [("a", "A"), ("m", "Main"), ("l", "L")] {
        sandbox.run(&format!("minimize {file}.auto -o other.json")).exits(0);
        assert_eq!(sandbox.run("info other.json --json").json(0)["name"], name);
    }
}

#[test]
fn what_is_not_text_is_named() {
    let sandbox = Sandbox::new(&[("report.auto", "%PDF-1.7"), ("folder/a.auto", "")]);
    sandbox.run("info report.auto").refuses("PDF");
    sandbox.run("info folder").refuses("cannot read `folder`");
}

#[test]
fn an_expression_may_be_wrapped_and_commented() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("wrapped.txt", "# Title\na* # only a\n+ b*\n");
    sandbox.run("equiv -e 'a*+b*' wrapped.txt --from regex").exits(0);
    sandbox.write("two.txt", "a*\nb*\n");
    sandbox.run("equiv -e 'a*b*' two.txt --from regex").exits(2);
}

#[test]
fn what_a_file_happens_to_contain_changes_no_name() {
    let sandbox =
        Sandbox::new(&[("door.dot", "digraph { Maintenance }"), ("a.auto", "# Results\nL = a")]);
    assert_eq!(sandbox.run("info door.dot --json").json(0)["name"], "Door");
    assert_eq!(sandbox.run("eval 'L*' a.auto --to json").json(0)["name"], "Result");
}

#[test]
fn the_log_tells_how_a_file_was_read() {
    let sandbox = Sandbox::new(&[("m.txt", "0 1 a\n1\n")]);
    Ran::of(sandbox.command("run m.txt a").env("NERODE_LOG", "debug"), b"")
        .tells("m.txt: 8 bytes of att");
    assert_eq!(sandbox.run("run m.txt a").stderr, "");
}

#[test]
fn a_number_chooses_a_picture_and_check_reads_them_all() {
    let picture = |options| {
        format!("\\begin{{tikzpicture}}\n\\node[{options}] {{p}};\n\\end{{tikzpicture}}\n")
    };
    let notes = picture("state, accepting") + &picture("state, initial, accepting");
    let sandbox = Sandbox::new(&[("notes.tex", &notes)]);
    sandbox.run("info notes.tex").refuses("has 2 automata; choose one by adding `::1` to `::2`");
    sandbox.run("run notes.tex::2 ε").exits(0);
    sandbox.run("run notes.tex::1 ε").tells("no initial state").exits(1);
    assert!(sandbox.run("check notes.tex --format short").exits(0).starts_with("notes.tex:2:"));
}

#[test]
fn auto_text_stays_auto_text_under_the_extension_of_a_table() {
    let sandbox = Sandbox::new(&[("a.auto", ENDS_IN_AB)]);
    for file in ["out.md", "out.csv", "out.ba"] {
        sandbox.run(&format!("convert a.auto -o {file}")).exits(0);
        sandbox.run(&format!("equiv a.auto {file}")).exits(0);
    }
}

#[test]
fn a_label_that_depends_on_a_guessed_encoding_gets_a_warning() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("greek.auto", b"initial p\np -\xE5-> p");
    sandbox.write("korean.dot", b"digraph { start -> p; p -> p [label=\"\xA5\xE5\"] }");
    sandbox.write("french.auto", b"# \xE9t\xE9\ninitial \xE9\nfinal \xE9\n\xE9 -a-> \xE9");
    sandbox.run("info greek.auto").tells("warning[encoding]: the label `å` is a guess");
    sandbox.run("info korean.dot").tells("warning[encoding]: the label `ε` is a guess");
    sandbox.run("check french.auto --deny-warnings").exits(0);
}

#[test]
fn comments_become_notes_in_jflap_alone() {
    let sandbox =
        Sandbox::new(&[("a.auto", "# apart\n\n# above\ndfa A {\n  initial p # beside\n}")]);
    sandbox.run("convert a.auto -o a.jff").exits(0);
    assert!(sandbox.run("convert a.jff").exits(0).starts_with("# above\n# beside\ndfa"));
    assert!(sandbox.run("convert a.auto").exits(0).starts_with("dfa"));
}
