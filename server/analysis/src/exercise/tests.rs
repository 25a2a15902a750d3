use expect_test::expect;
use nerode_automata::Budget;
use nerode_base::Lang;

use crate::Analysis;
use crate::tests::{check, codes, diagnostics};

const EVEN: &str = "dfa E {\n  initial e\n  final e\n  e -a-> o -a-> e\n  e -b-> e\n  o -b-> o\n}";

fn exercise(lines: &str, work: &str) -> String {
    format!("alphabet a, b\nexercise E {{\nanswer {{w : |w|_a is even}}\n{lines}\n}}\n{work}")
}

/// The same text, with its answer sealed.
fn sealed(text: &str) -> String {
    let analysis = Analysis::of_text(text);
    let task = analysis.task(&analysis.exercises()[0], &Budget::default()).unwrap();
    let answer = analysis.line(task.terms.key_line.unwrap()).text();
    text.replace(answer, &format!("sealed \"{}\"", task.seal("private").unwrap()))
}

fn failures(text: &str) -> String {
    let found = diagnostics(text).into_iter().filter(|it| it.code.0.starts_with("exercise"));
    Vec::from_iter(found.map(|it| it.message.text(Lang::En).to_owned())).join("\n")
}

#[test]
fn is_not_started_wrong_or_right() {
    for blank in ["", "dfa E {\n  # here\n}", "automaton E {\nalphabet a, b\n}"] {
        assert_eq!(codes(&exercise("", blank)), ["not-started"]);
    }
    assert_eq!(
        codes(&exercise("require deterministic, complete, at most 2 states", EVEN)),
        [""; 0]
    );
    check(
        &exercise("require at most 1 state", &EVEN.replace("o -b-> o", "o -b-> e")),
        expect![[r#"
            6«E» error exercise-failed: `E` accepts `ab`, which it should reject: `ab` has |w|_a = 1, which is not even; look at the transitions that leave `o`
            6«E» error exercise-failed: `E` must have at most 1 state, but it has 2
        "#]],
    );
}

#[test]
fn a_handout_says_what_its_level_allows() {
    let slip = EVEN.replace("o -b-> o", "o -b-> e");
    let said = |level| failures(&sealed(&exercise(&format!("feedback {level}"), &slip)));
    expect![[r#"
        `E` accepts `ab`, which it should reject; look at the transitions that leave `o`
        `E` accepts `ab`, which it should reject
        `E` does not have the language that is asked for
    "#]]
    .assert_eq(&["hints", "words", "verdict", "none"].map(said).join("\n"));
    for level in ["hints", "words", "verdict", "none"] {
        let text = sealed(&exercise(&format!("feedback {level}"), EVEN));
        assert_eq!(codes(&text), [""; 0]);
        // Changing the line tells no more than the seal does.
        let raised = text.replace(level, "hints").replace(EVEN, &slip);
        assert_eq!(failures(&raised), said(level));
    }
}

#[test]
fn a_hash_tells_languages_apart_whatever_their_alphabets() {
    let said = |answer: &str, work: &str| {
        let text =
            format!("exercise E {{\nalphabet a, b\nanswer {answer}\nfeedback verdict\n}}\n{work}");
        failures(&sealed(&text)).is_empty()
    };
    let block = |alphabet, label| {
        format!("dfa E {{\nalphabet {alphabet}\ninitial 0\nfinal 0\n0 -{label}-> 0\n}}")
    };
    assert!(said("b*", &block("b", "b")) && said("b*", &block("A, b", "b")) && said("∅", "E = a∅"));
    assert!(
        !said("a*", &block("b", "b")) && !said("b*", &block("b, c", "Σ")) && !said("∅", "E = ε")
    );
}

#[test]
fn a_seal_that_is_damaged_or_too_new_is_an_error() {
    let text = sealed(&exercise("", EVEN));
    for (old, new, why) in [
        ("\"1.", "\"1.A", "damaged"),
        ("a, b", "a, b, c", "alphabet"),
        ("\"1.", "\"2.", "later release"),
    ] {
        assert!(failures(&text.replace(old, new)).contains(why), "{why}");
    }
}

#[test]
fn work_must_be_written_out() {
    let is_accepted = |lines: &str, work: &str| failures(&exercise(lines, work)).is_empty();
    let other = EVEN.replace("dfa E", "dfa G");
    for work in ["E = (b + ab*a)*", "P = ab*a\nE = [b]^{0,}(P b*)*", &format!("{other}\nE = G")] {
        assert!(is_accepted("", work), "{work}");
    }
    for work in [
        "E = {w : |w|_a is even}",
        "E = @minimize((b + ab*a)*)",
        "E = ~~(b + ab*a)*",
        "E = bE + ab*aE + ε",
        "automaton E {\ninitial 0\nfinal 0\n0 -(b + ab*a)-> 0\n}",
        &format!("{other}\nE = G*"),
    ] {
        assert!(!is_accepted("", work) && is_accepted("require anything", work), "{work}");
    }
    assert!(!is_accepted("given G", &format!("{other}\nE = G")));
    assert!(!is_accepted("given G", "G = b + ab*a\nE = G*"));
    assert!(
        !is_accepted("require expression", EVEN) && !is_accepted("require trim", "E = (b + ab*a)*")
    );
}

#[test]
fn properties_are_judged_over_the_exercises_alphabet() {
    let text = "alphabet x\nexercise E {\nalphabet a, b\nanswer a*\nrequire complete\n}\n";
    expect!["`E` must be complete, but state `0` has no transition on `b`"].assert_eq(&failures(
        &format!("{text}dfa E {{\nalphabet a\ninitial 0\nfinal 0\n0 -a-> 0\n}}"),
    ));
    assert_eq!(
        codes(&format!("{}E = Σ*", text.replace("a*\nrequire complete", "(a+b)*"))),
        [""; 0]
    );
}

#[test]
fn identical_ignores_the_sink_and_the_spelling_of_sets() {
    let text = |work: &str| {
        format!(
            "alphabet a\nnfa N {{\ninitial 0\nfinal 1\n0 -a-> 1, 2\n}}\nexercise E {{\nanswer @determinize(N)\nrequire identical\n}}\ndfa E {{\n{work}\n}}"
        )
    };
    let right = "initial [0]\nfinal [2,1]\n[0] -a-> [1,2]";
    let in_braces = right.replace("[2,1]", "\"{2, 1}\"").replace("[1,2]", "\"{2, 1}\"");
    for work in [right, &in_braces, &format!("{right} -a-> trap -a-> trap")] {
        assert_eq!(failures(&text(work)) + &failures(&sealed(&text(work))), "", "{work}");
    }
    let renamed = text(&right.replace("[0]", "p"));
    expect![[r#"
        `E` must have the same states, marks and transitions as the expected automaton: the expected one has the state `[0]`, and `E` does not
        `E` must have the same states, marks and transitions as the expected automaton"#]].assert_eq(&[failures(&renamed), failures(&sealed(&renamed))].join("\n"));
}

#[test]
fn too_few_states_come_with_two_words_and_a_suffix() {
    let small = "dfa E {\n  initial e\n  final e\n  e -a,b-> e\n}";
    expect!["`E` accepts `a`, which it should reject: `a` has |w|_a = 1, which is not even; `E` has too few states: `ε` and `a` both lead to `e`, but the suffix `ε` tells them apart, since only one of `ε` and `a` should be accepted"].assert_eq(&failures(&exercise("", small)));
    check(
        &format!("{small}\nassert E == (b + ab*a)*"),
        expect![[r#"
            6«E == (b + ab*a)*» error assertion-failed: `a` is accepted by E but not by `(b + ab*a)*`; E has too few states: `ε` and `a` both lead to `e`, but the suffix `ε` tells them apart, since only one of `ε` and `a` should be accepted
        "#]],
    );
}

#[test]
fn an_ill_formed_exercise_has_one_error() {
    let mut shown = String::new();
    for text in [
        "exercise E {\nanswer a\n}",
        "alphabet a\nexercise E {\nask \"?\"\n}",
        "alphabet a\nexercise E {\nanswer (\n}",
        "alphabet a\nexercise E {\nanswer a\nanswer aa\n}",
        "alphabet a\nexercise E {\nanswer a\nE = a",
        "alphabet a\nexercise E {\nanswer a\n0 -a-> 1\n}",
        "alphabet a\nexercise E {\nanswer b\n}",
        "alphabet a\nexercise E {\nanswer a\ngiven N\n}",
        "alphabet a, b\nexercise E {\nanswer {a^n b^n}\n}",
        "alphabet a\nexercise E {\nanswer a\nrequire minimal, expression\n}",
        "alphabet a\nexercise E {\nanswer a & a\nrequire identical\n}",
        "alphabet a\nexercise E {\nanswer a\nrequire deterministic, complete, at most 2 states\n}",
        "points 3",
    ] {
        let [found] = &diagnostics(text)[..] else { panic!("{text}: {:?}", diagnostics(text)) };
        shown += &format!(
            "{} {}: {}\n",
            found.place.line + 1,
            found.code.0,
            found.message.text(Lang::En)
        );
    }
    expect![[r#"
        1 exercise: `E` needs an alphabet: write a line such as `alphabet a, b` in it, or at the top of the file
        2 exercise: `E` needs an answer, such as `answer (a+b)*ab`
        3 syntax: expected an expression, found the end of the line
        4 exercise: an exercise has one `answer` or `sealed`, one `points` and one `feedback`, and this is the second
        2 syntax: `E` is never closed; expected `}` after its last line
        4 syntax: an exercise holds only `ask`, `given`, `answer`, `require`, `points`, `feedback` and `alphabet`; the work goes after its `}`, under the same name
        3 unknown-symbol: `b` is not in the alphabet {a}
        4 unknown-name: no automaton or definition is named `N`
        3 no-automaton: this needs an automaton, and Nerode builds none for `a^n b^n`, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do
        2 exercise: `E` has requirements that only an automaton can meet, and others that only an expression can
        3 syntax: `a & a` is a language, with no states of its own; ask about `@minimize(a & a)`
        2 exercise: no work can meet these requirements: such an automaton needs 3 states, and 2 are allowed
        1 syntax: this line belongs in an exercise, between a header such as `exercise Name {` and its `}`
    "#]].assert_eq(&shown);
}

#[test]
fn its_keywords_are_still_states() {
    assert_eq!(
        codes(
            "initial exercise\nfinal points\nexercise -a-> answer\nanswer -a-> points\npoints -a-> answer"
        ),
        [""; 0]
    );
}
