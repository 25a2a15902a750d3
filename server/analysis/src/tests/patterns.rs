//! `/…/`, against the `regex` crate.

use expect_test::expect;
use nerode_automata::{Automaton, Budget, Matcher};
use proptest::prelude::*;
use proptest::sample::select;

use super::{automaton, check, diagnostics};
use crate::{Analysis, words};

/// One of each kind that classes, case and anchors tell apart. The last folds to `k`.
const LETTERS: [char; 13] =
    ['a', 'b', 'A', 'k', '1', '_', ' ', '/', '\n', '\r', 'é', '٣', '\u{212a}'];

/// Each atom, and what it means under the flag `a` in the crate's own terms.
const ATOMS: &[(&str, &str)] = &[
    ("a", "(?-u:a)"),
    ("b", "(?-u:b)"),
    ("K", "(?-u:K)"),
    ("É", "(?-i:É)"),
    (r"\/", "/"),
    (r"\n", r"\n"),
    (".", "."),
    ("[a-k]", "(?-u:[a-k])"),
    ("[^a/]", r"(?:(?-u:[[:ascii:]--a/])|(?-i:[[:^ascii:]]))"),
    ("[[:upper:]]", "(?-u:[[:upper:]])"),
    (r"\d", r"(?-u:\d)"),
    (r"\w", r"(?-u:\w)"),
    (r"[\s1]", r"(?-u:[\s1])"),
    (r"\W", r"(?-i:[^0-9A-Za-z_])"),
    (r"\p{Lu}", r"(?-i:\p{Lu})"),
    ("^", "^"),
    ("$", "$"),
    (r"\A", r"\A"),
    (r"\z", r"\z"),
    (r"\b", r"(?-u:\b)"),
    (r"\B", r"(?-u:\B)"),
    (r"\b{start}", r"(?-u:\b{start})"),
    (r"\b{end-half}", r"(?-u:\b{end-half})"),
];

fn pattern() -> impl Strategy<Value = [String; 2]> {
    let atom = select(ATOMS).prop_map(|(own, ascii)| [own.to_owned(), ascii.to_owned()]);
    atom.prop_recursive(3, 12, 3, |inner| {
        let around = [
            ("(", ")*"),
            ("(", ")+?"),
            ("(?:", ")?"),
            ("(", "){2}"),
            ("(", "){0,2}"),
            ("(", "){1,}"),
            ("(?i:", ")"),
            ("(?-i:", ")"),
            ("(?mR:", ")"),
            ("((?s)", ")"),
            ("(", "|)"),
        ];
        prop_oneof![
            (inner.clone(), select(around.to_vec()))
                .prop_map(|(both, (open, close))| both.map(|it| format!("{open}{it}{close}"))),
            (inner.clone(), inner, select(&["", "", " ", "|"][..])).prop_map(
                |(left, right, sign)| {
                    [0, 1].map(|side| format!("(?:{}{sign}{})", left[side], right[side]))
                }
            ),
        ]
    })
}

fn strings() -> Vec<String> {
    let words = nerode_automata::testing::words_up_to(LETTERS.len(), 3);
    words.iter().map(|word| word.iter().map(|symbol| LETTERS[symbol.index()]).collect()).collect()
}

fn matcher(automaton: &Automaton) -> impl FnMut(&str) -> bool {
    let mut matcher = Matcher::new(&automaton.nfa);
    move |text| {
        let word: Option<Vec<_>> =
            text.chars().map(|c| automaton.alphabet.find(&c.to_string())).collect();
        word.is_some_and(|word| matcher.accepts(&word))
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(150))]

    #[test]
    fn a_pattern_means_what_the_crate_says(
        [source, ascii] in pattern(),
        flags in prop::sample::subsequence(vec!['i', 'm', 's', 'x', 'a'], 0..=3),
    ) {
        let text = format!("Whole = /{source}/{}\nFound = @found(Whole) # /", String::from_iter(&flags));
        prop_assert_eq!(diagnostics(&text), []);
        let theirs = if flags.contains(&'a') { ascii } else { source };
        let theirs = format!("(?u{}:{theirs})", String::from_iter(flags.iter().filter(|&&it| it != 'a')));
        for (name, theirs) in [("Whole", format!(r"\A{theirs}\z")), ("Found", format!(r"\A(?s:.*){theirs}"))] {
            let (ours, theirs) = (automaton(&text, name), regex::Regex::new(&theirs).unwrap());
            let mut ours = matcher(&ours);
            for string in strings() {
                prop_assert_eq!(ours(&string), theirs.is_match(&string), "{} on {:?} in {}", name, string, text);
            }
        }
    }

    #[test]
    fn a_declared_alphabet_keeps_the_words_that_it_has([source, _] in pattern()) {
        let text = format!("alphabet a, b, K, É, \"/\", \"\\n\", \" \", open\nL = /{source}/");
        let (ours, theirs) = (automaton(&text, "L"), regex::Regex::new(&format!(r"\A(?:{source})\z")).unwrap());
        let mut ours = matcher(&ours);
        for string in strings() {
            prop_assert_eq!(ours(&string), theirs.is_match(&string) && string.chars().all(|c| "ab/\n ".contains(c)));
        }
    }

    #[test]
    fn a_word_reads_back(letters in prop::collection::vec(select(&['e', 'p', 's', '"', ' ', '#', 'ε', '\u{301}', '\n', '\\'][..]), 0..4)) {
        let (alphabet, string) = (automaton("L = /a/", "L").alphabet, String::from_iter(&letters));
        let names = Vec::from_iter(letters.iter().map(char::to_string));
        let spelled = words::spell(names.iter().map(String::as_str), &alphabet);
        let exact = String::from_iter(letters.iter().map(|&c| format!("\\x{{{:x}}}", c as u32)));
        prop_assert_eq!(diagnostics(&format!("assert /(?:{exact})/ accepts {spelled}")), []);
        prop_assert_eq!(words::read(&words::standalone(spelled, &alphabet), &alphabet).concat(), string);
    }
}

/// The docs name this version: Garay came with 16.0, and Sidetic with 17.0.
#[test]
fn the_tables_are_those_of_unicode_16() {
    assert_eq!(diagnostics(r#"assert /\p{Garay}/ accepts "\u{10d50}""#), []);
    assert_eq!(diagnostics(r#"assert /\w/ rejects "\u{10940}""#), []);
}

#[test]
fn counterexamples_can_be_read() {
    check(
        r#"assert /.+/ <= /[a-z]+/
assert /[^\w]/ is empty
assert /[^ -~]/ & /\pL/ is empty
assert /\w+@\w+\.com/ == /\w+@\w+.com/
assert /[a-z]+/ accepts "no way"
assert /\w+/ & {w : |w| >= 2 and w[1] != 0} <= /\d+/
assert {w ∈ /[a-z]*/ : w[1] = a} accepts zz"#,
        expect![[r#"
            1«/.+/ <= /[a-z]+/» error assertion-failed: `0` is accepted by `/.+/` but not by `/[a-z]+/`
            2«empty» error assertion-failed: `/[^\w]/` is not empty: it accepts `" "`
            3«empty» error assertion-failed: `/[^ -~]/ & /\pL/` is not empty: it accepts `ª`
            4«/\w+@\w+\.com/ == /\w+@\w+.com/» error assertion-failed: `"0@00com"` is accepted by `/\w+@\w+.com/` but not by `/\w+@\w+\.com/`
            5«"no way"» error assertion-failed: `/[a-z]+/` rejects `"no way"`: the run stops after `no`, where `" "` cannot be read
            6«/\w+/ & {w : |w| >= 2 and w[1] != 0} <= /\d+/» error assertion-failed: `1A` is accepted by `/\w+/ & {w : |w| >= 2 and w[1] != 0}` but not by `/\d+/`: `1A` has |w| = 2, so `|w| >= 2` is true, and has w[1] ∈ [1-9\u{660}-\u{669}\u{6f0}-\u{6f9}\u{7c0}-\u{7c9}\u{966}-\u{96f}\u{9e6}-\u{9ef}\…
            7«zz» error assertion-failed: `{w ∈ /[a-z]*/ : w[1] = a}` rejects `zz`: `zz` has w[1] ∈ [b-z]
        "#]],
    );
}

#[test]
fn what_a_pattern_cannot_say_is_named() {
    check(
        r#"A = /(?=.*\d)(?!a|b)\w+/i
B = @found(/(?=a)a/)
C = /(?=a)b|c/
D = /(?<!a)b/
E = /(a)\1/ + /(?<x>a)\k<x>/
F = /(?<x>a)\k<x>/
G = /(?P<x>a)(?P=x)/
H = /a/g
I = /[a-z/
J = /\p{Klingon}/
K = /a
L = /(?-u:.)/
M = A/a
N = @found(ab)
O = a / b / c
P = /a{,3}/"#,
        expect![[r#"
            1«(?=» error syntax: in this pattern, `(?=` is a look-ahead, which is not supported; write each condition as a pattern, with `&` between them | fix /.*\d(?s:.*)/i & ~/(?:a|b)(?s:.*)/i & /\w+/i
            2«(?=» error syntax: in this pattern, `(?=` is a look-ahead, which is not supported; write each condition as a pattern, with `&` between them
            3«(?=» error syntax: in this pattern, `(?=` is a look-ahead, which is not supported; write each condition as a pattern, with `&` between them
            4«(?<!» error syntax: in this pattern, `(?<!` is a look-behind, which is not supported; write each condition as a pattern, with `&` between them
            5«\1» error syntax: in this pattern, `\1` is a back-reference, which no finite automaton can follow
            6«\k» error syntax: in this pattern, `\k` is a back-reference, which no finite automaton can follow
            7«P» error syntax: in this pattern, `P` is a back-reference, which no finite automaton can follow
            8«g» error syntax: the flag `g` is not needed: a pattern is over Unicode, and `@found(…)` is a search | fix 
            9«[» error syntax: in this pattern, `[` is never closed
            10«\p{Klingon}» error syntax: in this pattern, `\p{Klingon}` is not a property of Unicode
            11«/» error syntax: this pattern is never closed: expected `/` before the end of the line
            12«.» error syntax: in this pattern, `.` is about bytes under `(?-u)`, and symbols are characters; for ASCII classes, use the flag `a`
            13«/» error syntax: `/` is no operator here: `@left_quotient(a, A)` removes a prefix, and `@right_quotient(A, a)` a suffix | fix @left_quotient(a, A) | fix @right_quotient(A, a)
            14«ab» error syntax: `@found` takes a pattern `/…/`, or a name that is defined as one; for an expression `e`, write `Σ* e Σ*`
            15«/ b /» warning ambiguous: `/ b /` is read as a pattern; a quotient is `@left_quotient` or `@right_quotient` | fix (/ b /)
            16«,» error syntax: in this pattern, `,` is not a number of repetitions; a brace that is a character is `\{`
        "#]],
    );
}

#[test]
fn a_declared_alphabet_rules_over_patterns() {
    check(
        r#"alphabet a, b, i
assert /.[^a]/ == Σ(b + i)
assert /A/i == a
X = /abc/
Y = /b/a"#,
        expect![[r#"
            3«/A/i» warning ambiguous: `i` is read as a flag of the pattern; the symbol needs a space before it | fix /A/ i
            4«c» error unknown-symbol: `c` is not in the alphabet {a, b, i}
            5«/b/a» warning ambiguous: `a` is read as a flag of the pattern; the symbol needs a space before it | fix /b/ a
        "#]],
    );
    check(
        r#"assert ~/a/ == /[^a]|..+|/s + "if""#,
        expect![[r#"
        1«~/a/ == /[^a]|..+|/s + "if"» error assertion-failed: `0 "if"` is accepted by `~/a/` but not by `/[^a]|..+|/s + "if"`
        1«"if"» warning ambiguous: in an expression, `"if"` is one symbol, which no pattern matches; the string is `/if/` | fix (/if/)
    "#]],
    );
}

#[test]
fn a_pattern_without_its_slashes_is_offered_them() {
    check(
        "A = \\d{4}-\\d{2}\nB = a{3}\nassert [a-z]+ == a # why\nC = ^a/b$\nD = (a + b)+",
        expect![[r#"
            1«\d» error syntax: `\` is the difference of two languages here; what `\d` means in a regex is written `[0-9]` | fix [0-9]{4}-[0-9] | fix /\d{4}-\d{2}/
            2«{3}» warning ambiguous: `{3}` is a set of words here; a number of repetitions, as in a regex, is `^{3}` | fix ^3 | fix .{3} | fix /a{3}/
            3«+» error syntax: `+` is union here, and needs an expression after it; one or more, as in a regex, is `^+` | fix ^+ | fix /[a-z]+/
            4«^» error syntax: expected an expression, found `^` | fix /^a\/b$/
            5«+» error syntax: `+` is union here, and needs an expression after it; one or more, as in a regex, is `^+` | fix ^+
        "#]],
    );
}

#[test]
fn the_cost_follows_the_classes() {
    let analysis = Analysis::of_text(r"L = [\u{100}-\u{d7ff}]^{1000} + /\w{1000}/");
    let budget = Budget::new(10_000, 1 << 20);
    let value = analysis.value(analysis.find("L").unwrap(), &budget).unwrap();
    assert_eq!(value.language(&budget).unwrap().alphabet.len(), 4);
}

#[test]
fn a_word_keeps_a_character_that_nfc_replaces_if_the_alphabet_has_it() {
    let alphabet = nerode_automata::Alphabet::new(["K", "\u{212a}"]);
    let spelled = words::spell(["K", "\u{212a}"].into_iter(), &alphabet);
    assert_eq!(spelled, r#"K "\u{212a}""#);
    for text in [&spelled, "K\u{212a}"] {
        assert_eq!(words::read(text, &alphabet), ["K", "\u{212a}"]);
    }
    assert_eq!(words::read("\u{212a}", &nerode_automata::Alphabet::new(["K"])), ["K"]);
}
