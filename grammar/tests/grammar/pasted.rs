//! Lines as word processors, PDFs and other systems leave them.

use nerode_base::Lang;
use nerode_grammar::Line;
use unicode_normalization::UnicodeNormalization;

use crate::meaning::meaning;

const CLEAN: [&str; 14] = [
    "minimal dfa Été {",
    "alphabet é, [à-ü], \"x\", 한",
    "final q', [é,q''], (p,q)",
    "allow no-final, incomplete",
    "p' -é,\"+\"-> q'' -(a*-b)-> \"r\" # why",
    "p --a--> q",
    "| | a | é |",
    "| ->* p' | - | \"q\" + r |",
    "| <-> p | p |",
    "|---|---|",
    "É' = é*έ한 - \"ab\"* + [éa-z] Àέ",
    "assert @prefixes(É') ≠ a*",
    "assert L accepts été, \"x\"",
    "assert L is not finite, trim",
];

fn assert_same(change: impl Fn(&str) -> String) {
    assert!(CLEAN.iter().any(|line| change(line) != *line));
    for line in CLEAN {
        assert_eq!(Line::parse(line).error(), None, "{line}");
        assert_eq!(meaning(&change(line)), meaning(line), "{}", change(line));
    }
}

fn assert_same_with(clean: &str, others: &[&str]) {
    for other in others {
        assert_same(|line| line.replace(clean, other));
    }
}

#[test]
fn spaces() {
    assert_same_with(
        " ",
        &["\t", "\u{a0}", "\u{202f}", "\u{2009}", "\u{3000}", " \u{200b}", "\u{2060} "],
    );
    assert_same(|line| format!("\u{feff}{line}\u{200b}"));
}

#[test]
fn an_invisible_character_between_letters_is_named() {
    for text in ["final q\u{200b}0", "final\u{200b}q0", "fi\u{ad}nal q", "L = X\u{feff}1"] {
        let line = Line::parse(text);
        assert!(line.error().unwrap().message.text(Lang::En).contains("invisible"), "{text}");
    }
}

#[test]
fn decomposed_accents_and_ligatures() {
    assert_same(|line| line.nfd().collect());
    assert_same_with("fi", &["ﬁ"]);
}

#[test]
fn keywords_in_capitals() {
    for keyword in
        "minimal dfa alphabet final allow incomplete assert accepts is not trim".split(' ')
    {
        assert_same_with(keyword, &[&keyword.to_uppercase()]);
    }
}

#[test]
fn a_last_comma() {
    for line in ["final p, q", "alphabet a", "p -a-> q", "assert L accepts a", "assert L is trim"] {
        assert_eq!(meaning(&format!("{line},")), meaning(line));
    }
    assert_eq!(meaning("p -a,-> {[0,],}"), meaning("p -a-> [0]"));
    assert_eq!(meaning("| p | q, |"), meaning("| p | q |"));
}

#[test]
fn arrows_dashes_primes_and_stars() {
    assert_same_with("->", &["→", "⟶", "➔", "⇒", "\u{f0e0}", "➡\u{fe0f}", "−→"]);
    assert_same_with("<->", &["↔", "⟷", "←→"]);
    assert_same_with("-", &["–", "—", "−", "‑"]);
    assert_same_with("'", &["’", "′", "´"]);
    assert_same_with("''", &["″"]);
    assert_same_with("*", &["∗", "⋆", "＊"]);
}

#[test]
fn quotes() {
    for pair in [["“", "”"], ["„", "“"], ["«", "»"], ["«\u{a0}", "\u{a0}»"]] {
        assert_same(|line| {
            let mut quotes = pair.iter().cycle();
            line.split('"')
                .map(String::from)
                .reduce(|all, next| all + quotes.next().unwrap() + &next)
                .unwrap()
        });
    }
}
