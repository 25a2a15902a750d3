use expect_test::expect;
use serde_json::json;

use crate::sandbox::{ENDS_IN_AB, Sandbox, nerode};

#[test]
fn inputs_and_expressions_keep_their_order() {
    let sandbox = Sandbox::new(&[("a.auto", ENDS_IN_AB)]);
    let mut rows = sandbox.run("equiv -e '(a+b)*ab' -e 'a*b' a.auto no.auto -e aab --json").json(2);
    assert!(rows[2]["error"].take().as_str().unwrap().contains("no such file"));
    assert_eq!(
        rows,
        json!([
            {"input": "a*b", "holds": false, "counterexample": ["b"], "accepted_by": "input"},
            {"input": "a.auto", "holds": true, "counterexample": null, "accepted_by": null},
            {"input": "no.auto", "holds": null, "counterexample": null, "accepted_by": null, "error": null},
            {"input": "aab", "holds": false, "counterexample": ["a", "b"], "accepted_by": "reference"},
        ])
    );
}

#[test]
fn what_windows_leaves_in_a_folder_is_no_input() {
    let sandbox =
        Sandbox::new(&[("class/a.auto", "L = a"), ("class/Desktop.ini", "[.ShellClassInfo]")]);
    assert_eq!(sandbox.run("equiv -e a class").exits(0).lines().count(), 1);
}

#[test]
fn the_exit_code_is_the_verdict() {
    assert_eq!(nerode("equiv -e 'a*' -e '(aa*)?'").exits(0), "(aa*)?: equivalent\n");
    expect![[r#"
        aa*: different: it rejects `ε`, which the reference accepts
        a*+b: different: it accepts `b`, which the reference rejects
        a*: equivalent
    "#]]
    .assert_eq(nerode("equiv -e 'a*' -e 'aa*' -e 'a*+b' -e 'a*'").exits(1));
    nerode("equiv no.auto -e a").refuses("no.auto");
}

#[test]
fn alphabets_do_not_matter() {
    Sandbox::new(&[]).pipe("alphabet a, b, c\nL = b*", "equiv - -e 'b*'").exits(0);
}

#[test]
fn subset_looks_one_way() {
    assert_eq!(nerode("subset -e a -e 'a+b'").exits(0), "a+b: includes a\n");
    assert_eq!(
        nerode("subset -e 'a+b' -e a --json").json(1),
        json!([{"input": "a", "holds": false, "counterexample": ["b"], "accepted_by": "reference"}])
    );
}

#[test]
fn every_file_of_a_class_gets_a_row() {
    let sandbox = Sandbox::new(&[
        ("=ann.auto", ENDS_IN_AB),
        ("bob.att", "0 1 a\n1 2 b\n2\n"),
        ("cat.auto", "initial 0\n0 -> 1\n"),
        ("dan.auto", "L = @determinize((a+b)*a(a+b)^20)"),
        ("eve.docx", "PK\u{3}\u{4}"),
        ("fay.auto", "L = (a+b)*b & ~((a+b)*bb)"),
        ("gus.auto", &"#".repeat(2 << 20)),
    ]);
    let files = "=ann.auto bob.att cat.auto dan.auto eve.docx fay.auto gus.auto";
    let ran = sandbox
        .run(&format!("equiv -e '(a+b)*ab' {files} --csv --max-states 999 --max-file-size 1"));
    expect![[r#"
        input,verdict,counterexample,accepted_by,states,deterministic,complete,minimal,error,warning
        '=ann.auto,equivalent,,,3,false,false,false,,
        bob.att,different,aab,reference,3,true,false,true,,
        cat.auto,error,,,,,,,"line 2, column 3: this arrow has no label: write `-a->` to read a symbol, or `-ε->` to move without reading",
        dan.auto,too-large,,,,,,,too large: it needs more than the limit of 999 states; raise it with `--max-states`,
        eve.docx,error,,,,,,,"`eve.docx`: this is a binary file (ZIP, Word), not plain text: save or print the automaton as text",
        fay.auto,different,b,input,,,,,,"no alphabet is declared, so this ranges over the symbols in use, {a, b}; add an `alphabet` line to say which you mean"
        gus.auto,too-large,,,,,,,`gus.auto` is larger than the limit of 1 MB; raise it with `--max-file-size`,
    "#]].assert_eq(ran.exits(2));
}

#[test]
fn a_folder_stands_for_its_files_in_order() {
    let sandbox = Sandbox::new(&[("class/.DS_Store", "")]);
    sandbox.run("equiv -e a class").tells("no file in `class`").exits(2);
    (0..40).for_each(|n| sandbox.write(format!("class/{n:02}/x.auto"), format!("L = a^{n}")));
    let rows = sandbox.run("equiv -e ∅ class --json").json(1);
    let rows = rows.as_array().unwrap().iter();
    assert!(rows.map(|row| row["counterexample"].as_array().unwrap().len()).eq(0..40));
}

#[test]
fn a_row_says_what_was_probably_meant_and_what_is_really_wrong() {
    let sandbox = Sandbox::new(&[
        ("habit.auto", "L = a{3}"),
        ("open.auto", "initial 0\n0 -a-> 0"),
        ("typo.auto", "dfa A {\n  initial 0\n}\n0 -b- 0"),
    ]);
    let run = sandbox.run("equiv -e aaa habit.auto open.auto typo.auto --csv");
    let rows: Vec<&str> = run.exits(2).lines().skip(1).collect();
    for (row, reason) in rows.iter().zip(["`{3}`", "no final state", "`->`"]) {
        assert!(row.contains(reason), "{row}");
    }
    assert_eq!(rows.len(), 3);
}

#[test]
fn drawings_with_no_start_arrow_are_not_equivalent() {
    let drawing = |label| {
        format!("digraph {{ y [shape=doublecircle]; x -> y [label={label}]; y -> x [label=c] }}")
    };
    let sandbox = Sandbox::new(&[
        ("a.dot", &drawing("a")),
        ("b.dot", &drawing("b")),
        ("c.auto", "final 0\n0 -a-> 0"),
    ]);
    for line in ["equiv a.dot b.dot", "subset a.dot -e b", "equiv -e ∅ c.auto"] {
        sandbox.run(line).tells("has no initial state").exits(2);
    }
    sandbox.run("equiv -e a b.dot").tells("warning[no-initial]").exits(1);
    sandbox.run("convert c.auto").tells("warning[no-initial]").exits(0);
    sandbox.pipe("initial ∅\nfinal 0", "equiv -e ∅ -").exits(0);
}

#[test]
fn a_folder_keeps_the_name_and_the_reference_gives_the_alphabet() {
    let sandbox =
        Sandbox::new(&[("class/ann.auto", "dfa Other {\ninitial 0\nfinal 0\n0 -a-> 0\n}")]);
    sandbox.run("equiv -e 'a*' class::Ex1").tells("does not define `Ex1`").exits(2);
    let rows = sandbox.run("equiv -e 'a* + b∅' class::Other --csv");
    assert!(rows.exits(0).contains("equivalent,,,1,true,false,"), "{rows:?}");
}
