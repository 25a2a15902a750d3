use nerode_automata::Budget;

use super::JFLAP;
use crate::expression::regex_text;
use crate::tests::{Importer, assert_messages, automaton, write_error, written, written_with};
use crate::{Labels, WriteOptions};

fn jflap() -> Importer {
    Importer::of(&JFLAP)
}

fn file(inside: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure><type>fa</type>\n{inside}</structure>")
}

/// One transition, from `p` to `q`.
pub(crate) fn labelled(label: &str) -> String {
    file(&format!(
        "<state id='0' name='p'/><state id='1' name='q'/>\n\
         <transition><from>0</from><to>1</to><read>{label}</read></transition>"
    ))
}

pub(crate) fn expression(text: &str) -> String {
    format!("<structure><type>re</type><expression>{text}</expression></structure>")
}

#[test]
fn old_and_new_layouts_agree() {
    let inside = "<state id=\"7\"><initial/></state><state id=\"02\" name=\"é\"><x>1</x><final/></state>\
        <transition><from> 7 </from><to>2</to></transition>\
        <transition><from>2</from><to>2</to><read>&lt;</read></transition>";
    for text in [
        file(inside),
        file(&format!("<automaton>&#13;{inside}</automaton>")),
        format!("\n  {}\u{a0}", file(inside)),
        format!("<!DOCTYPE structure>{}", file(inside)),
        file(
            &inside.replace("\"7\"", "“7”").replace(" name", "\u{a0}name").replace('é', "e\u{301}"),
        ),
        file(&inside.replace("state", "STATE").replace("final", "Final")),
    ] {
        jflap().gives(&text, r#"initial q7; final é; q7 -ε-> é; é -"<"-> é"#);
    }
}

#[test]
fn notes_and_state_labels_become_comments() {
    let text =
        file("<state id='0'><label>idle</label></state><note><text>one&#13;\ntwo</text></note>");
    assert_eq!(jflap().open(&text).comments, ["one", "two", "q0: idle"]);
}

#[test]
fn repeated_names_and_initial_marks() {
    let text = file(
        "<state id='3' name='p'><initial/></state>\n<state id='1' name='p'><initial/></state>",
    );
    jflap().gives(&text, "states p, p_2; initial p");
    jflap().reports(
        &text,
        &["2:1 Warning several states are marked initial", "3:1 Info several states are named `p`"],
    );
}

#[test]
fn a_label_is_a_word() {
    jflap().gives(&labelled("a,b"), r#"p -a-> p_1; p_1 -","-> p_2; p_2 -b-> q"#);
    jflap().gives(&labelled("λ"), r#"p -"λ"-> q"#);
    jflap().gives(&labelled(" "), r#"p -" "-> q"#);
    let imported = jflap().open(&labelled("abc"));
    assert_eq!((imported.named_states, imported.automaton.nfa.state_count()), (2, 4));
    assert_eq!(jflap().state_places(&labelled("abc")), ["2:1", "2:25"]);
}

#[test]
fn a_class_is_read_whole() {
    for (label, expected) in [
        ("[0-9]", "[0-9]"),
        ("[a-fA-F]", "[A-F],[a-f]"),
        ("[a]", "a"),
        ("[+-]", r#""+","-""#),
        ("[", r#""[""#),
        ("[[-[]", r#""[""#),
        ("[0-2", "0,1,2"),
        ("[a-c]^b", "a,b,c"),
    ] {
        jflap().gives(&labelled(label), &format!("p -{expected}-> q"));
    }
}

#[test]
fn ambiguous_labels_are_named() {
    for (label, note) in [
        ("a,b", "3:43 Warning the label `a,b` looks like a list"),
        ("λ", "Warning JFLAP reads `λ` as it is written"),
        ("eps", "Warning JFLAP reads `eps` as it is written"),
        ("0..9", "Warning the label `0..9` looks like a range"),
        ("a-z", "looks like a range"),
        ("a + b*", "looks like an expression"),
        ("a ", "holds a space"),
        ("\\n", "backslash"),
        ("onConnect", "Warning the label `onConnect` looks like a name"),
        ("abba", "Info the label `abba` is read as a word"),
        ("[a-z0-9]", "Info the class `[a-z0-9]` is read whole"),
        ("[other]", "Warning the label `[other]` is read as a class"),
        ("[a-z]x", "only the first class"),
        ("[z-a]", "backwards"),
        ("[^a]", "ranges over"),
    ] {
        jflap().reports(&labelled(label), &[note]);
        assert_eq!(jflap().open(&labelled(label)).diagnostics[0].code.0, "ambiguous");
    }
    for label in ["a", ",", "+", "[0-9]", ""] {
        jflap().reports(&labelled(label), &[]);
    }
}

#[test]
fn other_readings_can_be_chosen() {
    let lists = jflap().labels(Labels::Lists);
    lists.gives(&labelled("a, λ,[0-1],"), "p -0,1,a,ε-> q");
    lists.gives(&labelled("ab,c"), "p -a-> p_1; p -c-> q; p_1 -b-> q");
    lists.gives(&labelled(","), r#"p -","-> q"#);
    lists.reports(&labelled("ab,λ"), &[]);
    jflap().labels(Labels::Symbols).gives(&labelled("onConnect"), "p -onConnect-> q");
    jflap().labels(Labels::Words).reports(&labelled("a,b"), &[]);
    jflap().epsilon("E").gives(&labelled("E"), "p -ε-> q");
}

#[test]
fn expressions() {
    let regex = |reader: Importer, text| {
        let imported = reader.open(&expression(text));
        regex_text(&imported.regex.expect("it is an expression"), &imported.automaton.alphabet)
    };
    assert_eq!(regex(jflap(), "(!+ab)*c+λ"), "(ε + ab)*c + ε");
    assert_eq!(regex(jflap(), "a|b"), "a\"|\"b");
    assert_eq!(regex(jflap().labels(Labels::Lists), "a | ε"), "a + ε");
    jflap().gives(&expression("ab*"), "initial 0; final a1, b2; 0 -a-> a1; a1 -b-> b2; b2 -b-> b2");
    jflap().reports(&expression("a|b|c?"), &["`?` as a letter", "`|` as a letter"]);
    jflap().reports(&expression(""), &["is empty"]);
    jflap().refuses(&expression("a+"), "`+` lacks an operand");
    jflap().refuses(&expression("(*a)"), "`*` lacks an operand");
    jflap().refuses(&expression("(a"), "not balanced");
    jflap().refuses(&expression("a)"), "not balanced");
}

#[test]
fn other_machines_are_refused_by_name() {
    for (kind, name) in
        [("pda", "pushdown"), ("turingbb", "Turing"), ("grammar", "grammar"), ("mealy", "Mealy")]
    {
        jflap().refuses(&format!("<structure><type>{kind}</type></structure>"), name);
        jflap().refuses(
            &format!("<structure type='editor_panel'><structure type='{kind}'/></structure>"),
            name,
        );
    }
    jflap().refuses("<html/>", "not a JFLAP file");
}

#[test]
fn broken_files_have_their_place() {
    jflap().refuses(&labelled("a").replace("<to>1", "<to>5"), "3:27 no state has the id `5`");
    jflap().refuses(&labelled("a").replace("<to>1</to>", ""), "3:1 this element has no `to`");
    jflap().refuses(&labelled("a").replace("id='1'", "id='0'"), "2:25 two states have the id `0`");
    jflap().refuses(
        &labelled("a").replace("</read>", ""),
        "3:44 this is not valid XML: `</transition>`",
    );
    jflap().refuses(&labelled("&"), "3:43 this is not valid XML");
    jflap().refuses(&labelled("a").replace("</structure>", ""), "the end of the file");
    jflap().refuses("<!-- nothing -->", "the end of the file");
}

#[test]
fn what_jflap_cannot_say_is_told() {
    let original = automaton("alphabet a, open, z; initial p, q; final q; p -a,open-> q");
    let (text, warnings) = written(&JFLAP, &original);
    assert_messages(
        &warnings,
        &["no transition: `z`", "read `open` letter", "a new one was added"],
    );
    let expected = "initial start; final q; p -a,open-> q; start -ε-> p; start -ε-> q";
    jflap().labels(Labels::Symbols).gives(&text, expected);
    let message = write_error(&JFLAP, &automaton(r#"p -"\u{7}"-> p"#), &Budget::default());
    assert!(message.contains("no way to write"), "{message}");
}

#[test]
fn states_are_laid_out_and_comments_become_notes() {
    let options = WriteOptions { comments: vec!["a < b".into()], ..WriteOptions::default() };
    let text = written_with(&JFLAP, &automaton("initial p; p -a-> q -a-> r"), &options).0;
    assert_eq!(jflap().open(&text).comments, ["a < b"]);
    let x = |line: &str| line.trim().strip_prefix("<x>")?.strip_suffix("</x>")?.parse::<f64>().ok();
    let xs: Vec<f64> = text.lines().filter_map(x).take(3).collect();
    assert!(xs[0] > 0.0 && xs.is_sorted_by(|left, right| left + 60.0 < *right), "{xs:?}");
}

#[test]
fn the_automaton_has_no_name() {
    assert_eq!(jflap().open(&labelled("Main")).automaton.name, "");
    assert_eq!(jflap().open(&expression("a")).automaton.name, "");
}

#[test]
fn version_8() {
    let state = |id| format!("<name>q{id}</name><id>{id}</id>");
    let (first, second) = (state(4), state(2));
    let text = format!(
        "<structure type='editor_panel'><structure type='transition_graph'><structure mode='Default mode' type='fsa'>
        <structure type='transition_set'>
        <fsa_trans><input>ab</input><from>{first}</from><to>{second}</to></fsa_trans>
        <fsa_trans><input/><from>{second}</from><to>{first}</to></fsa_trans></structure>
        <structure type='start_state'><state>{first}</state></structure>
        <structure type='final_states'><state>{second}</state></structure>
        <structure type='input_alph'><symbol>z</symbol></structure></structure></structure></structure>"
    );
    jflap().gives(&text, "initial q4; final q2; q4 -a-> q4_1; q2 -ε-> q4; q4_1 -b-> q2");
    assert_eq!(jflap().open(&text).automaton.alphabet.len(), 3);
    jflap()
        .gives(&text.replace("Default", "Multi"), "initial q4; final q2; q4 -ab-> q2; q2 -ε-> q4");
}

#[test]
fn what_jflap_does_with_a_bracket_is_told() {
    let epsilon = "<transition><from>1</from><to>0</to><read/></transition></structure>";
    jflap()
        .reports(&labelled("[0-9]").replace("</structure>", epsilon), &["follows no ε-transition"]);
    jflap().reports(&labelled("a["), &["JFLAP stops with an error", "like an expression"]);
    assert_messages(&written(&JFLAP, &automaton(r#"p -"["-> q -ε-> p"#)).1, &["follows no ε"]);
    assert_messages(
        &written(&JFLAP, &automaton(r#"p -"a["-> q"#)).1,
        &["letter by letter", "stops"],
    );
}
