//! The marks that work gets. `submissions` has how it is found.

use nerode_automata::testing::{self, changed, changes};
use nerode_automata::{Alphabet, Automaton, Budget, Dfa, Sink, compare, minimal_dfa};
use nerode_formats::Format;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

use crate::sandbox::{ENDS_IN_AB, Sandbox, repository};

pub(crate) const EVEN: &str =
    "dfa Even {\ninitial e\nfinal e\ne -a-> o -a-> e\ne -b-> e\no -b-> o\n}\n";
pub(crate) const HOMEWORK: &str = "alphabet a, b\nexercise Even {\nanswer {w : |w|_a is even}\nrequire deterministic, complete\npoints 10\n}\n";

/// `verdict points`, for the first exercise of one student.
fn mark(homework: &str, files: &[(&str, &str)], options: &str) -> String {
    let sandbox = Sandbox::new(&[("homework.auto", homework)]);
    files.iter().for_each(|(name, text)| sandbox.write(format!("class/me/{name}"), text));
    sandbox.write("class/other/sheet.auto", EVEN);
    let marks = sandbox.run(&format!("mark homework.auto class --to json {options}")).json(0);
    let first = marks[0]["exercises"]
        .as_object()
        .expect("it is in the JSON")
        .values()
        .next()
        .expect("it is there");
    format!("{} {}", first["verdict"].as_str().expect("it is in the JSON"), first["points"])
}

fn even(text: &str) -> String {
    mark(HOMEWORK, &[("sheet.auto", text)], "")
}

#[test]
fn each_verdict_has_its_share() {
    let slip = EVEN.replace("o -b-> o", "o -b-> e");
    let nondeterministic = |text: &str| text.replace("dfa", "nfa").replace('}', "e -ε-> e\n}");
    assert_eq!(even(EVEN), "right 10");
    assert_eq!(even(&nondeterministic(EVEN)), "form 5");
    assert_eq!(even(&slip), "wrong 5.36");
    assert_eq!(even(&EVEN.replace("o -b-> o", "")), "wrong 3.6");
    assert_eq!(even("dfa Even {\n# later\n}"), "missing 0");
    assert_eq!(even(&EVEN.replace("-b->", "->")), "error 0");
    assert_eq!(mark(HOMEWORK, &[("sheet.auto", &slip)], "--all-or-nothing"), "wrong 0");
    assert_eq!(
        mark(HOMEWORK, &[("sheet.auto", &nondeterministic(EVEN))], "--all-or-nothing"),
        "form 0"
    );
    assert_eq!(
        mark(HOMEWORK, &[("sheet.auto", "Even = Σ*aΣ^30")], "--max-states 1000"),
        "too-large 0"
    );
}

#[test]
fn the_sample_class_gets_the_marks_that_the_manual_shows() {
    let sandbox = Sandbox::copy_of(&repository().join("samples/homework"), ".");
    let (ran, manual) = (
        sandbox.run("mark homework.auto submissions"),
        include_str!("../../../../docs/teachers.md"),
    );
    for row in ran.exits(0).lines().map(|row| Vec::from_iter(row.split(',').take(6)).join(" | ")) {
        assert!(manual.contains(&row.replace("|  |", "| |")), "{row}");
    }
    assert_eq!(ran.stdout.lines().count(), 5);
}

#[test]
fn cheating_earns_nothing() {
    // Work that Nerode has done, or of the wrong kind.
    for text in [
        "Even = @minimize({w : |w|_a is even})",
        "Even = (b + ab*a)*",
        "dfa Even {\ninitial 0\nfinal 0\n0 -(b + ab*a)-> 0\n}",
    ] {
        assert_eq!(even(text), "form 0", "{text}");
    }
    // Everything or nothing, although one change would repair it.
    assert_eq!(even(&EVEN.replace("final e", "final e, o")), "wrong 0");
    assert_eq!(even(&EVEN.replace("final e", "")), "wrong 0");
    // The exercise, its answer and its alphabet are the teacher's.
    let own = "alphabet a\nexercise Even {\nanswer (aa)*\npoints 99\n}\ndfa Even {\ninitial e\nfinal e\ne -a-> o -a-> e\n}";
    assert!(even(own).starts_with("wrong"));
    let narrowed = HOMEWORK.replace("{w : |w|_a is even}", "(aa)*");
    assert_eq!(mark(&narrowed, &[("sheet.auto", own)], ""), "form 5");
    assert_eq!(
        mark(
            &HOMEWORK.replace("require deterministic, complete", ""),
            &[("sheet.auto", "alphabet b\nEven = ([^a] + ab*a)*")],
            ""
        ),
        "right 10"
    );
    // Imports reach only the student's own files.
    assert_eq!(even("import Even from \"../other/sheet.auto\""), "error 0");
    assert_eq!(
        mark(
            &[HOMEWORK, EVEN].concat(),
            &[("sheet.auto", "import Even from \"../../homework.auto\"")],
            ""
        ),
        "error 0"
    );
    assert_eq!(
        mark(
            HOMEWORK,
            &[
                ("sheet.auto", "import M as Even from \"mine/m.auto\""),
                ("mine/m.auto", &EVEN.replace("Even", "M"))
            ],
            ""
        ),
        "right 10"
    );
    // Several tries at once.
    assert_eq!(
        mark(
            HOMEWORK,
            &[("one.auto", EVEN), ("two.auto", &EVEN.replace("final e", "final o"))],
            ""
        ),
        "review 0"
    );
    assert_eq!(
        mark(HOMEWORK, &[("one.auto", EVEN), ("two.auto", &EVEN.replace('o', "x"))], ""),
        "right 10"
    );
}

#[test]
fn a_copy_of_a_given_earns_nothing() {
    let homework = |answer| {
        format!(
            "alphabet a, b\n{ENDS_IN_AB}exercise E {{\ngiven A\nanswer {answer}\nrequire deterministic\n}}"
        )
    };
    let copy = ENDS_IN_AB.replace("nfa A", "nfa E").replace('0', "p");
    assert_eq!(mark(&homework("A"), &[("s.auto", &copy)], ""), "form 0");
    let padded = copy.replace('}', "junk -a-> junk\n}");
    assert_eq!(mark(&homework("A"), &[("s.auto", &padded)], ""), "form 0");
    assert_eq!(mark(&homework("A + b"), &[("s.auto", &copy)], ""), "wrong 0");
    assert_eq!(mark(&homework("A"), &[("s.auto", &format!("{ENDS_IN_AB}E = A"))], ""), "form 0");
}

#[test]
fn a_label_whose_other_reading_is_right_is_for_the_teacher() {
    let homework = "alphabet a, b\nexercise All {\nanswer (a+b)*\n}";
    let jflap = |label| {
        format!(
            r#"<structure><type>fa</type><state id="0"><initial/><final/></state><transition><from>0</from><to>0</to><read>{label}</read></transition></structure>"#
        )
    };
    assert_eq!(mark(homework, &[("all.jff", &jflap("a,b"))], ""), "review 0");
    assert_eq!(mark(homework, &[("all.jff", &jflap("a,b"))], "--labels lists"), "right 1");
    assert_eq!(mark(homework, &[("all.jff", &jflap("a,a"))], ""), "wrong 0");
    let deterministic = homework.replace('}', "require deterministic, complete\n}");
    let both =
        jflap("a").replace("</structure>", "") + &jflap("b")[jflap("b").find("<trans").unwrap()..];
    let thrice =
        both.replace("</structure>", "") + &jflap("a,b")[jflap("b").find("<trans").unwrap()..];
    assert_eq!(mark(&deterministic, &[("all.jff", &thrice)], ""), "review 0");
    assert_eq!(mark(homework, &[("all.auto", r"All = (a \cup b)^*")], ""), "review 0");
}

fn written(dfa: &Dfa, extension: &str, prefix: &str) -> Vec<u8> {
    let states = dfa.states().rev().map(|state| format!("{prefix}{}", state.0)).collect();
    let automaton = Automaton {
        name: "E".into(),
        alphabet: Alphabet::new(["a", "b"]),
        states,
        nfa: dfa.clone().into_nfa(),
    };
    let (mut bytes, format) =
        (Vec::new(), Format::from_extension(extension).expect("it can be written"));
    nerode_formats::write(format, &automaton, &Default::default(), &mut bytes, &Budget::default())
        .expect("it can be written");
    bytes
}

#[test]
fn marks_follow_the_automaton_and_favour_a_slip() {
    let (mut runner, budget, mut sums) = (TestRunner::deterministic(), Budget::default(), [0.0; 2]);
    for _ in 0..10 {
        let mut dfa = || {
            let large = testing::dfa(7, 2)
                .prop_map(|it| minimal_dfa(&it, Sink::With, &Budget::default()).unwrap());
            large
                .prop_filter("too small", |it| it.state_count() >= 3)
                .new_tree(&mut runner)
                .unwrap()
                .current()
        };
        let (right, unrelated) = (dfa(), [dfa(), dfa(), dfa()]);
        let is_right = |it: &Dfa| compare(it, &right, &budget).unwrap().is_none();
        let slips = Vec::from_iter(
            changes(&right).iter().map(|&it| changed(&right, &[it])).filter(|it| !is_right(it)),
        );
        let slips = [0, 1, 2].map(|third| slips[third * slips.len() / 3].clone());
        let all = Vec::from_iter(slips.iter().chain(&unrelated).chain([&right]));
        let answer =
            String::from_utf8(written(&right, "auto", "r")).unwrap().replace("dfa E", "dfa R");
        let sandbox = Sandbox::new(&[(
            "h.auto",
            &format!("alphabet a, b\n{answer}exercise E {{\nanswer R\npoints 100\n}}"),
        )]);
        for (rank, dfa) in all.iter().enumerate() {
            for (extension, prefix) in
                [("auto", ""), ("auto", "s"), ("jff", "q"), ("dot", "n"), ("tex", "t")]
            {
                sandbox.write(
                    format!("class/{rank}{extension}{prefix}/e.{extension}"),
                    written(dfa, extension, prefix),
                );
            }
        }
        let marks = sandbox.run("mark h.auto class --to json").json(0);
        assert_eq!(marks, sandbox.run("mark h.auto class --to json").json(0));
        for (rank, (copies, dfa)) in marks.as_array().unwrap().chunks(5).zip(&all).enumerate() {
            let outcome = |copy: &Value| {
                ["verdict", "points", "counterexample"]
                    .map(|key| copy["exercises"]["E"][key].clone())
            };
            assert!(copies.iter().all(|copy| outcome(copy) == outcome(&copies[0])), "{copies:#?}");
            let points = copies[0]["total"].as_f64().unwrap();
            assert!(if is_right(dfa) { points == 100.0 } else { points <= 80.0 }, "{copies:#?}");
            sums.get_mut(rank / 3).into_iter().for_each(|sum| *sum += points);
        }
    }
    assert!(sums[0] > 2.0 * sums[1], "{sums:?}");
}

#[test]
fn right_work_is_not_lost_to_how_it_was_handed_in() {
    let unnamed = EVEN.replace("Even", "A");
    let braces = "dfa Even {\ninitial {e}\nfinal {e}\n{e} -a-> {o}\n{o} -a-> {e}\n{e} -b-> {e}\n{o} -b-> {o}\n}";
    assert_eq!(even(braces), "review 0");
    assert_eq!(even(&EVEN.replace("Even", "even")), "right 10");
    assert_eq!(even(&format!("dfa Even {{\n}}\n{EVEN}")), "right 10");
    assert_eq!(
        mark(HOMEWORK, &[("s.auto", "dfa Even {\ninitial p\n}"), ("ex1.auto", &unnamed)], ""),
        "review 0"
    );
    assert_eq!(mark(HOMEWORK, &[("dfa1.auto", &unnamed)], ""), "right 10");
    assert_eq!(
        mark(HOMEWORK, &[("mod1.auto", &unnamed.replace("final e", "final o"))], ""),
        "review 0"
    );
    let any = "alphabet a, b\nexercise E {\nanswer a*b\n}";
    assert_eq!(mark(any, &[("ex1.txt", "(ε+aa*)b\n")], ""), "right 1");
    assert_eq!(mark(any, &[("ex1.txt", "see the other file\n")], ""), "error 0");
}

#[test]
fn the_teacher_is_warned_of_an_oversight() {
    let homework = |lines: &str| {
        format!(
            "alphabet a, b\nnfa N {{\ninitial 0\nfinal 1\n0 -ε,a-> 1\n}}\nexercise E {{\nask \"Rid N of ε.\"\nanswer N\n{lines}\n}}"
        )
    };
    let warned = |lines| Sandbox::new(&[("h.auto", &homework(lines))]).run("handout h.auto").stderr;
    assert!(warned("given N").contains("a copy of `N` earns all the points"));
    assert!(warned("").contains("add `given N`"));
    assert_eq!(warned("given N\nrequire epsilon_free"), "");
    let sandbox = Sandbox::new(&[("h.auto", &homework("given N\nrequire epsilon_free"))]);
    assert!(sandbox.run("handout h.auto -o sheet.pdf").stderr.contains("holds `.auto` text"));
    assert_eq!(sandbox.run("words h.auto::E").exits(0), "ε\na\n");
    assert_eq!(sandbox.run("words sheet.pdf::E").exits(0), "");
}

#[test]
fn gradescope_tells_no_more_than_the_handout() {
    let slip = EVEN.replace("o -b-> o", "o -b-> e");
    let sandbox = Sandbox::new(&[("h.auto", HOMEWORK), ("s/sheet.auto", &slip)]);
    let results = sandbox.run("mark h.auto s --single --to gradescope").json(0);
    assert_eq!(results["tests"][0]["output"], "wrong\nit is wrong about `ab`");
}

#[test]
fn gradescope_gets_one_students_results() {
    let sandbox =
        Sandbox::new(&[("h.auto", HOMEWORK), ("s/sheet.auto", EVEN), ("s/notes.md", "x")]);
    sandbox.run("mark h.auto s --to gradescope").refuses("add `--single`");
    let results = sandbox.run("mark h.auto s --single --to gradescope").json(0);
    assert_eq!(
        (&results["score"], &results["tests"][0]["max_score"], &results["tests"][0]["status"]),
        (&10.into(), &10.into(), &"passed".into())
    );
}

#[cfg(unix)]
#[test]
fn names_and_labels_stay_text() {
    let hostile = "automaton Even {\nalphabet \"<script>\"\ninitial \"<img>\"\nfinal \"<img>\"\n\"<img>\" -\"<script>\"-> \"<img>\"\n}";
    let sandbox = Sandbox::new(&[
        ("h.auto", &HOMEWORK.replace("points", "ask \"<script>\"\npoints")),
        ("class/=1+1;@x/<img>.auto", hostile),
        ("class/<script>\"\n/s.auto", "Even = \"<script>\""),
        ("class/index/s.auto", EVEN),
        ("class/INDEX/s.auto", EVEN),
        ("class/con/s.auto", EVEN),
    ]);
    sandbox.run("mark h.auto class -o marks.csv --feedback pages").exits(0);
    let table = sandbox.text("marks.csv");
    assert!(
        table.starts_with("\u{feff}student,id,Even,total,remarks\n")
            && table.contains("\n'=1+1;'@x,"),
        "{table}"
    );
    assert_eq!(table.lines().count(), 6);
    let pages = crate::sandbox::files_under(&sandbox.path("pages"));
    let names =
        Vec::from_iter(pages.iter().map(|page| page.file_stem().unwrap().to_str().unwrap()));
    assert_eq!(names, ["1 1 x", "INDEX_2", "con_2", "index", "index_3", "script"]);
    for text in pages.iter().map(|page| std::fs::read_to_string(page).unwrap()) {
        assert!(!text.contains("<script") && !text.contains("<img"), "{text}");
    }
}
