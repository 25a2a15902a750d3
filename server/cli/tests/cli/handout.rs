use std::io::Read;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

use crate::sandbox::{Sandbox, repository};

fn sample() -> Sandbox {
    Sandbox::copy_of(&repository().join("samples/homework"), ".")
}

#[test]
fn a_handout_is_filled_in_and_checked() {
    let sandbox = sample();
    sandbox.run("handout homework.auto -o sheet.auto").exits(0);
    let sheet = sandbox.text("sheet.auto");
    expect_test::expect![[r#"
        alphabet a, b

        exercise Even {
          ask "Give a complete DFA for the words with an even number of a."
          require deterministic, complete
          require at most 3 states
          points 4
          feedback hints
          sealed "1.A0unRd6jd9Bjc610_gUAAQEABAAAAQH2t7xE"
        }

        dfa Even {
          # Write your automaton here, with lines such as `initial p`, `final q` and `p -a-> q`.
        }

        nfa N {
          initial 0
          final 2
          0 -a,b-> 0
          0 -a-> 1 -b-> 2
        }

        exercise Subsets {
          ask "Determinize N. Name each state by its subset."
          given N
          require identical
          points 4
          feedback verdict
          sealed "1.BbqC2Tbp1RYko1fi33oRKsI-wCgjWBQ7K3ctdbsDAaI3072pQOvA9P3z-vNMe-7brw"
        }

        automaton Subsets {
          # Write your automaton here, with lines such as `initial p`, `final q` and `p -a-> q`.
          # A state that is a set is written `[p,q]`.
        }

        exercise Binary {
          ask "Give an expression for the binary numerals of the multiples of 4."
          ask "The empty word is not a numeral."
          alphabet 0, 1
          require expression
          points 2
          sealed "1.AllDCawmvPF-GsmNEgQAAQECBQABAQIEAAABAma30PQ"
        }

        # Remove the `#` below, and write your expression.
        # Binary =
    "#]]
    .assert_eq(&sheet);
    assert_eq!(
        sandbox
            .run("check sheet.auto --format short --deny-warnings")
            .exits(0)
            .matches("not-started")
            .count(),
        3
    );
    sandbox.run("fmt sheet.auto --check").exits(0);
    let questions =
        sheet.split("\n\n").filter(|part| !part.starts_with(['#']) && !part.contains("# Write"));
    let filled =
        |copy: &str| Vec::from_iter(questions.clone()).join("\n") + "\n" + &sandbox.text(copy);
    sandbox.write("sheet.auto", filled("submissions/all-right.auto"));
    assert_eq!(sandbox.run("check sheet.auto").exits(0).matches("✓ right").count(), 3);
    sandbox.write("sheet.auto", filled("submissions/slips.auto"));
    assert_eq!(
        sandbox
            .run("check sheet.auto --format short")
            .exits(1)
            .matches("[exercise-failed]")
            .count(),
        3
    );
}

#[test]
fn nothing_but_the_givens_reaches_the_students() {
    let sandbox = Sandbox::new(&[
        (
            "h.auto",
            "# secret\nalphabet a # secret\nimport M from \"secret.dot\"\nimport R from \"secret.auto\"\nSecret = aa*\nassert Secret accepts a\n\
            initial 0 # secret\n# secret\nG = Main R # secret\nexercise E { # secret\n# secret\ngiven M, G, R, Main\nanswer Secret\n}\nE = aa* # secret",
        ),
        (
            "secret.dot",
            "digraph { s [shape=point]; s -> p; p [shape=doublecircle]; p -> p [label=c] }",
        ),
        ("secret.auto", "Secret = aa\nR = Secret*"),
    ]);
    let sheet = sandbox.run("handout h.auto").exits(0).to_owned();
    assert!(
        !sheet.to_lowercase().contains("secret")
            && !sheet.contains("aa*\n")
            && !sheet.contains("import"),
        "{sheet}"
    );
    sandbox.write("elsewhere/sheet.auto", &sheet);
    sandbox.run("check elsewhere/sheet.auto").exits(0);
    for name in ["M", "G", "R"] {
        sandbox.run(&format!("equiv h.auto::{name} elsewhere/sheet.auto::{name}")).exits(0);
    }
}

#[test]
fn what_would_give_an_answer_away_is_refused() {
    let refusal = |text: &str| {
        Sandbox::new(&[("h.auto", &format!("alphabet a\n{text}"))]).run("handout h.auto")
    };
    refusal("E = a\nexercise E {\ngiven E\nanswer a\n}").refuses("also the name of an exercise");
    refusal("S = a\nG = S*\nexercise E {\ngiven G\nanswer S\n}").refuses("names `S`, which is not");
    refusal("exercise E {\nanswer a\nrequir minimal\n}").refuses("require");
    refusal("L = a").refuses("has no exercise");
    refusal(&"exercise E {\nanswer a\n}\n".repeat(1001)).refuses("limit of 1000 exercises");
    let sandbox = sample();
    sandbox.run("handout homework.auto -o ./homework.auto").refuses("would lose its answers");
    sandbox.run("handout homework.auto -o sheet.auto").exits(0);
    sandbox.run("handout sheet.auto").refuses("is a handout");
    sandbox.run("mark sheet.auto submissions").refuses("is a handout");
    sandbox.run("convert sheet.auto::Binary").refuses("does not define");
}

#[test]
fn a_link_holds_the_sheet() {
    let sandbox = sample();
    let link = sandbox
        .run("handout homework.auto -o sheet.auto --link https://example.org/n/#old")
        .exits(0)
        .trim()
        .to_owned();
    let bytes = BASE64_URL_SAFE_NO_PAD
        .decode(link.strip_prefix("https://example.org/n/#z=").unwrap())
        .unwrap();
    let mut text = String::new();
    flate2::read::DeflateDecoder::new(&bytes[..]).read_to_string(&mut text).unwrap();
    assert_eq!(text, sandbox.text("sheet.auto"));
}

#[test]
fn a_handout_does_not_say_which_states_of_a_given_are_equivalent() {
    let given = "alphabet a\ndfa M {\ninitial 0\nfinal 0, 1\n0 -a-> 1 -a-> 0\n}\n";
    let sandbox = Sandbox::new(&[(
        "h.auto",
        &format!("{given}exercise E {{\ngiven M\nanswer M\nrequire minimal\n}}"),
    )]);
    assert!(sandbox.run("check h.auto").stdout.contains("equivalent-states"));
    sandbox.run("handout h.auto -o sheet.auto").exits(0);
    assert!(!sandbox.run("check sheet.auto").stdout.contains("equivalent-states"));
}

#[test]
fn a_printed_sheet_has_the_questions_as_text_and_no_answer() {
    let text = r#"alphabet a, b, "<i>"
G = a "<i>"*
nfa N {
  initial "<q>"
  "<q>" -a-> "<q>"
}
exercise E {
  ask "Is <b> & bold?"
  given G, N
  answer abbabba # secret
  require deterministic, not complete
  require at most 9 states
  points 2.5
}
"#;
    let sandbox = Sandbox::new(&[("h&.auto", text)]);
    sandbox.run("handout 'h&.auto' --print 'h&.auto'").refuses("would lose its answers");
    sandbox.run("handout 'h&.auto' --print p.html").exits(0);
    let page = sandbox.text("p.html");
    for shown in [
        "<h1>h&amp;</h1>",
        "2.5 points",
        "Is &lt;b&gt; &amp; bold?",
        "Required: deterministic, not complete, at most 9 states.",
        "G = a \"&lt;i&gt;\"*",
        "<svg",
    ] {
        assert!(page.contains(shown), "{shown}");
    }
    for hidden in ["abbabba", "secret", "sealed", "<b>", "<i>", "<q>"] {
        assert!(!page.contains(hidden), "{hidden}");
    }
}
