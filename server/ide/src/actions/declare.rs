//! Declares an automaton's alphabet or states, one more of either, or the file's alphabet.

use nerode_analysis::{Analysis, codes};
use nerode_base::{Detail, Diagnostic, Edit, Span, code, say};
use nerode_grammar::{LineKind, TokenKind, spelling};

use super::Rewrite;
use super::offers::Offers;

pub(super) const ALPHABET: Rewrite = Rewrite {
    title: ["Declare the alphabet", "Déclarer l'alphabet"],
    applies: |it| !it.model.has_declared_alphabet && !it.model.automaton.alphabet.is_empty(),
    adjust: |plan, _| (plan.declares_alphabet, plan.keeps_statements) = (true, true),
    ..Rewrite::DEFAULT
};

pub(super) const STATES: Rewrite = Rewrite {
    title: ["Declare the states", "Déclarer les états"],
    applies: |subject| !subject.notation.has_states && subject.facts.written_states > 0,
    adjust: |plan, _| (plan.declares_states, plan.keeps_statements) = (true, true),
    ..Rewrite::DEFAULT
};

pub(super) fn offer(offers: &mut Offers) {
    let Offers { analysis, lang, budget, .. } = *offers;
    for (index, diagnostic) in offers.diagnostics.clone() {
        let (title, edit) = match (&diagnostic.detail, diagnostic.states.first()) {
            (_, Some(state)) if diagnostic.code == codes::UNKNOWN_STATE => {
                let state = spelling::state(state);
                let title = say!(
                    lang,
                    "Add {it} to the states",
                    "Ajouter {it} aux états",
                    it = code(&state)
                );
                (title, addition(analysis, diagnostic, LineKind::States, &state))
            }
            (Detail::MissingSymbol(symbol), _) => {
                let title = say!(
                    lang,
                    "Add {it} to the alphabet",
                    "Ajouter {it} à l'alphabet",
                    it = code(symbol)
                );
                (title, addition(analysis, diagnostic, LineKind::Alphabet, symbol))
            }
            (Detail::GuessedAlphabet, _) => {
                let Some(all) = analysis
                    .common_alphabet(budget)
                    .filter(|it| !it.is_empty() && it.variables().is_none())
                else {
                    continue;
                };
                let symbols = nerode_functions::labels::of_alphabet(&all).join(", ");
                let title = say!(
                    lang,
                    "Declare the alphabet of the file",
                    "Déclarer l'alphabet du fichier"
                );
                (title, Some(at_top(analysis, &format!("alphabet {symbols}"))))
            }
            _ => continue,
        };
        if let Some(edit) = edit {
            offers.add_edit(title, edit).fixes.push(index);
        }
    }
}

/// Adds `item` to the list that rules over the diagnostic's line.
fn addition(analysis: &Analysis, found: &Diagnostic, list: LineKind, item: &str) -> Option<Edit> {
    // The alphabet of an exercise is the teacher's.
    let is_work = analysis
        .item_at(found.place.line)
        .is_some_and(|id| analysis.exercise_named(&analysis.item(id).name).is_some());
    if list == LineKind::Alphabet && (is_work || analysis.exercise_at(found.place.line).is_some()) {
        return None;
    }
    let own = analysis.block_at(found.place.line).map_or(&[][..], |(_, block)| &block.declarations);
    analysis.alphabet_lines().iter().chain(own).rev().find_map(|&number| {
        let line =
            Some(analysis.line(number)).filter(|it| it.kind() == list && it.is_readable())?;
        let is_item = |kind: &_| {
            matches!(kind, TokenKind::State(_) | TokenKind::Symbol(_) | TokenKind::Class(_))
        };
        let end = line.tokens().iter().rfind(|token| is_item(&token.kind))?.span.end;
        Some(Edit::replace(analysis.place(number, Span { start: end, end }), format!(", {item}")))
    })
}

/// Inserts a statement above the file's first one and the comment that is attached to it.
pub(super) fn at_top(analysis: &Analysis, statement: &str) -> Edit {
    let lines = analysis.lines();
    let first = lines.iter().position(|line| line.kind() != LineKind::Blank).unwrap_or(0);
    let number =
        first - lines.range(0..first).rev().take_while(|it| it.comment().is_some()).count();
    // A byte-order mark must stay first.
    let start =
        if lines[number].text().starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    let place = analysis.place(number as u32, Span::new(start, start));
    Edit::replace(place, format!("{statement}{}", lines.line_ending()))
}

#[test]
fn declarations() {
    let run = |text: &str, title| super::tests::run(title, text);
    let block = |first: &str| format!("dfa A {{\n{first}    initial p\n    p -a-> q -b-> p\n}}");
    assert_eq!(run(&block(""), "Declare the alphabet"), block("    alphabet a, b\n"));
    assert_eq!(run(&block(""), "Declare the states"), block("    states p, q\n"));
    assert_eq!(run("alphabet a, b # two\n$0L = ac", "Add `c`"), "alphabet a, b, c # two\nL = ac");
    assert_eq!(run("states p\n$0initial q", "Add `q`"), "states p, q\ninitial q");
    assert_eq!(
        run("# Title\n\n# Not ab.\n$0L = ~(ab)\nM = b", "Declare the alphabet of"),
        "# Title\n\nalphabet a, b\n# Not ab.\nL = ~(ab)\nM = b"
    );
}

#[test]
fn the_file_gets_no_alphabet_that_would_change_a_meaning() {
    for text in ["$0L = ~a\nM = b", "$0L = ~(ab)\ninitial 0\nfinal 0\n0 -a-> 0"] {
        assert!(!super::tests::is_offered("Declare", text), "{text}");
    }
}
