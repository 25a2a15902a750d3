use expect_test::expect;
use nerode_base::Lang;

use super::*;
use crate::fixture::at_cursor;

const MARKDOWN: Style = Style { lang: Lang::En, is_markdown: true };

fn styled(fixture: &str, style: Style) -> String {
    let (analysis, at) = at_cursor(fixture);
    let hover = hover(&analysis, at, style, &Budget::default());
    hover.map_or("nothing".to_owned(), |hover| hover.text.replace("\n\n", "\n"))
}

fn shown(fixture: &str) -> String {
    styled(fixture, MARKDOWN)
}

#[test]
fn a_state() {
    let fixture = "nfa A {\n initial 0\n final 2, 3\n $00 -ε-> 10 -ε-> 0\n 10 -a,b-> 2 -a-> 3\n}";
    expect![[r#"
        **state** `0` of `A` · initial
        ε-closure: {0, 10}
        transitions: `-ε-> 10`
        shortest word that reaches it: `ε`
        shortest word that it accepts: `a`
        equivalent to: `10`"#]]
    .assert_eq(&shown(fixture));
    expect![[r#"
        état `0` de `A` · initial
        ε-clôture : {0, 10}
        transitions : `-ε-> 10`
        plus court mot qui y mène : `ε`
        plus court mot qu'il accepte : `a`
        équivalent à : `10`"#]]
    .assert_eq(&styled(fixture, Style::plain(Lang::Fr)));
}

#[test]
fn equivalent_and_useless_states() {
    expect![[r#"
        **state** `1` of `Main` · final
        ε-closure: {1}
        transitions: none
        shortest word that reaches it: `a`
        shortest word that it accepts: `ε`
        equivalent to: `2`"#]]
    .assert_eq(&shown("initial 0\nfinal 1, 2\n0 -a-> $01\n0 -b-> 2"));
    expect![[r#"
        **state** `2` of `Main`
        ε-closure: {2}
        transitions: `-a-> 2`
        shortest word that reaches it: none, so it is inaccessible
        shortest word that it accepts: none, so it is unproductive
        equivalent to: `1`"#]]
    .assert_eq(&shown("initial 0\nfinal 0\n0 -a-> 1\n$02 -a-> 2"));
    assert!(!shown("initial 0\nfinal 1, 2\n0 -a-> $01 -a-> 2").contains("equivalent"));
}

#[test]
fn a_state_on_a_half_typed_line() {
    expect![[r#"
        **state** `0` of `Main` · initial
        ε-closure: {0, 1}
        transitions: `-ε-> 1`
        shortest word that reaches it: `ε`
        shortest word that it accepts: none, so it is unproductive
        equivalent to: `1`
        this automaton has an error: only what can be read of it is counted here"#]]
    .assert_eq(&shown("initial 0\n0 -ε-> 1\n0$0 -b"));
}

#[test]
fn a_header() {
    expect![[r#"
        **DFA** `A` · 2 states, 2 transitions
        properties: deterministic, not complete, minimal, trim
        alphabet: {a, b}
        first words: `a`, `aba`, `ababa`, `abababa`, `ababababa`, `abababababa`, …
        minimal DFA: 3 states (2 without the sink)"#]]
    .assert_eq(&shown("dfa $0A {\n initial 0\n final 1\n 0 -a-> 1 -b-> 0\n}"));
    expect![[r#"
        AFN `A` · 2 états, 2 transitions
        propriétés : non déterministe, non complet, non minimal, non émondé
        alphabet : {a}
        premiers mots : aucun, le langage est vide
        AFD minimal : 1 état"#]]
    .assert_eq(&styled("nf$0a A {\n initial 0\n 0 -a-> 0, 1\n}", Style::plain(Lang::Fr)));
    expect![[r#"
        `A` · 1 state, 0 transitions
        not computed (this has an error, or names something that has)"#]]
    .assert_eq(&shown("dfa $0A {\n initial 0\n 0 -\n}"));
}

#[test]
fn names_and_parts_of_expressions() {
    expect![[r#"
        `L`
        alphabet: {a, b}
        first words: `abb`, `aabb`, `babb`, `aaabb`, `ababb`, `baabb`, …
        minimal DFA: 4 states"#]]
    .assert_eq(&shown("L = (a+b)*abb\nM = $0L a"));
    expect![[r#"
        `ab`
        alphabet: {a, b, c}
        first words: `ab`
        minimal DFA: 4 states (3 without the sink)"#]]
    .assert_eq(&shown("L = a(a$0b + c)*"));
    expect![[r#"
        `@reverse(L)`
        the words of L, read backwards
        alphabet: {a, b}
        first words: `ba`
        minimal DFA: 4 states (3 without the sink)"#]]
    .assert_eq(&shown("L = @rev$0erse(ab)"));
}

#[test]
fn assertions() {
    let file = "nfa A {\n initial 0\n final 1\n 0 -a-> 0, 1\n 1 -b-> 1\n}\n";
    expect![[r#"
        `aab` is accepted by `A`
        run: `0` –`a`→ {0, 1} –`a`→ {0, 1} –`b`→ `1`"#]]
    .assert_eq(&shown(&format!("{file}assert A accepts a$0ab")));
    expect![[r#"
        `abaa` is rejected by `A`: after `ab`, no transition reads `a`
        run: `0` –`a`→ {0, 1} –`b`→ `1` –`a`→ ∅"#]]
    .assert_eq(&shown(&format!("{file}assert A accepts ab, a$0baa")));
    expect![[r#"
        `a` is rejected by `ab`: the run ends in no final state
        run in its Glushkov automaton: `0` –`a`→ `a1`"#]]
    .assert_eq(&shown("assert ab rejects $0a"));
    assert_eq!(shown(&format!("{file}as$0sert A is finite")), "this assertion fails");
    expect!["`finite`: it accepts finitely many words"]
        .assert_eq(&shown(&format!("{file}assert A is fi$0nite")));
}

#[test]
fn users_text_stays_text() {
    let fixture = "initial $0q_0\nq_0 -ε-> [1,2], _x_, \"<b>`*\", \"[a](b)\"";
    let closure = |style| styled(fixture, style).lines().nth(1).map(str::to_owned);
    expect![[r#"ε-closure: {`` "<b>`*" ``, [1,2], `"[a](b)"`, `_x_`, q_0}"#]]
        .assert_eq(&closure(MARKDOWN).unwrap());
    expect![[r#"ε-closure: {"<b>`*", [1,2], "[a](b)", _x_, q_0}"#]]
        .assert_eq(&closure(Style::plain(Lang::En)).unwrap());
}

#[test]
fn what_is_too_large_is_not_guessed() {
    expect!["minimal DFA: not computed (too large for a hover)"]
        .assert_eq(shown("$0L = (a+b)*a(a+b)^40").lines().last().unwrap());
}

#[test]
fn a_large_automaton_has_a_short_hover() {
    let chain = (0..5000).map(|n| format!("{n} -a-> {next}\n0 -ε-> {next}\n", next = n + 1));
    let text = shown(&format!("initial $00\nfinal 5000\n{}", chain.collect::<String>()));
    assert!(text.contains("ε-closure: {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, … +4991}"), "{text}");
    assert!(text.contains("equivalent to: not computed") && text.len() < 600, "{text}");
}

#[test]
fn comments_and_spaces_have_none() {
    assert_eq!([shown("0 -a-> 1 # wh$0y"), shown("\n$0\n0 -a-> 1")], ["nothing", "nothing"]);
}

#[test]
fn an_operator_stands_for_its_whole_expression() {
    for (line, shows) in
        [("L = (a+b)$0*c", "`(a+b)*`"), ("L = X$0*", "`X*`"), ("L = X$0+b", "`X+b`")]
    {
        assert_eq!(shown(&format!("X = a\n{line}")).lines().next(), Some(shows));
    }
}

#[test]
fn a_pattern_and_its_flags() {
    expect![[r#"
        `/api/ai`
        a pattern: the strings that it matches whole; `@found(…)` is a search
        flag `i`: case is ignored
        flag `a`: `\d`, `\w`, `\s`, `\b` and case are those of ASCII
        alphabet: {`[\u{0}-\u{10ffff}]`}
        first words: `API`, `APi`, `ApI`, `Api`, `aPI`, `aPi`, …
        minimal DFA: 5 states (4 without the sink)"#]]
    .assert_eq(&shown("L = /a$0pi/ai"));
}
