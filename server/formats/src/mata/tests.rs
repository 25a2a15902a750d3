use super::MATA;
use crate::att::ATT;
use crate::tests::{Importer, automaton, write_error, written};

fn mata() -> Importer {
    Importer::of(&MATA)
}

#[test]
fn it_is_read_as_tools_and_people_write_it() {
    for text in [
        "@NFA-explicit\n%Alphabet-auto\n%Initial p q\n%Final q\np 01 q\nq 1 q\n",
        "@NFA\r%States p q\r%Initial p\r%Initial q\rp 01 q # first\rq 1 q\r%Final q",
        "@nfa-EXPLICIT\r\n%INITIAL p \\\r\n q\r\n%final\u{a0}q,\r\n\"p\"\t“01” q\r\nq 1 q\r\n",
        "@NFA-explicit\n%Initial p | q\n%Final !p\np 01 q\nq 1 q\n",
        "@NFA-explicit\n%Initial \\true\n%Final (q&!p)\np 01 q\nq 1 q\n",
    ] {
        mata().gives(text, "initial p, q; final q; p -01-> q; q -1-> q");
    }
}

#[test]
fn formulas_and_odd_names() {
    mata().gives("@NFA\n%Initial\n%Final !p & !r\np a q\nq a r", "final q; p -a-> q; q -a-> r");
    mata().gives("@NFA\n%Final \\false\n%Initial (p,q)\n(p,q) a r", "initial (p,q); (p,q) -a-> r");
    mata().gives("@NFA\n%Initial p & q\n", "initial p, q");
    mata().refuses("@NFA\n%Initial p | !q\n", "2:1 this formula");
    mata().refuses("@NFA\n%Final !(p | q)\n", "2:1 this formula");
}

#[test]
fn epsilon_is_declared() {
    mata().gives("@NFA-explicit\np e q\np () q\np <eps> q\n%Epsilon e\n", "p -ε-> q");
    mata().reports("@NFA-explicit\n@Alphabet-auto\np ε q\n", &["3:3 Info `ε` is read as a symbol"]);
    mata().epsilon("0").gives("@NFA-explicit\np 0 q\n", "p -ε-> q");
}

#[test]
fn the_name_the_heading_and_the_places_are_kept() {
    let text = "# A heading\n@NFA\n%Name Door\n%Alphabet a b\np a q\n";
    let imported = mata().open(text);
    assert_eq!((&*imported.automaton.name, imported.automaton.alphabet.len()), ("Door", 2));
    assert_eq!(mata().open(&text.replace("Door", "Main")).automaton.name, "Main");
    assert_eq!(mata().open("@NFA\nMaintenance a q\n").automaton.name, "");
    assert_eq!(imported.comments, ["A heading"]);
    assert_eq!(mata().state_places(text), ["5:1", "5:5"]);
}

#[test]
fn other_sections_are_refused_by_name() {
    mata().refuses("@NFA-intervals\nq0 [a-z] q1\n", "1:1 `@NFA-intervals` is not supported");
    mata().refuses("@AFA-explicit\n", "`@AFA-explicit`");
    mata().refuses("p a q\n", "starts with `@NFA-explicit`");
    mata().refuses("# nothing", "starts with `@NFA-explicit`");
    mata().refuses("@NFA\n @NFA\n", "2:2 another automaton");
    mata().refuses("@NFA\np a b q\n", "2:1 expected a transition");
    mata().refuses("@NFA\np \"a q\n", "2:3 this `\"` is never closed");
}

#[test]
fn states_are_written_so_that_mata_tells_them_from_symbols() {
    let write = |text| written(&MATA, &automaton(text)).0;
    assert_eq!(
        write("initial 0; final 1; 0 -0-> 1"),
        "@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final q1\nq0 0 q1\n"
    );
    assert_eq!(
        write("initial idle; idle -ε-> busy"),
        "@NFA-explicit\n%Alphabet-auto\n%States-enum idle busy\n%Epsilon eps\n%Initial idle\n%Final\nidle eps busy\n"
    );
    assert!(write("initial [0,1]; [0,1] -a-> p").ends_with("%Initial q0\n%Final\nq0 a q1\n"));
    assert!(written(&MATA, &automaton("p -ε-> p")).1[0].contains("ignores `%Epsilon`"));
}

#[test]
fn a_nul_character_is_never_written() {
    let budget = nerode_automata::Budget::default();
    for format in [&MATA, &ATT] {
        assert!(write_error(format, &automaton(r#"p -"\u{0}"-> p"#), &budget).contains("symbol"));
        assert!(
            !written(format, &automaton(r#"initial "\u{0}"; "\u{0}" -a-> p"#)).0.contains('\0')
        );
    }
}
