//! A symbol outside the alphabet.

use std::borrow::Cow;

use nerode_automata::Alphabet;
use nerode_base::{
    Code, Detail, Diagnostic, Edit, LONGEST_LIST, Place, Severity, Span, code, message,
};
use nerode_functions::labels;
use nerode_grammar::ast::{Pattern, PieceKind, Word};
use nerode_grammar::{lookalike, spelling};

use super::check::{Check, Run};
use crate::batch::Batch;
use crate::eval::Scope;
use crate::source_line::SourceLine;
use crate::suggest::{did_you_mean, near_miss};
use crate::words;

pub(crate) const CODE: Code = Code("unknown-symbol");

pub(super) const CHECK: Check = Check::warning(CODE, "assert a rejects b", Run::WhileEvaluating);

/// Writes a symbol as its place needs it.
type Spell = fn(&str) -> Cow<str>;

/// For a place that holds more than the symbol, such as a class.
pub(crate) fn error(place: Place, symbol: &str, alphabet: &Alphabet, spell: Spell) -> Diagnostic {
    Diagnostic { fixes: Vec::new(), ..with_fix(place, symbol, alphabet, spell) }
}

pub(crate) fn with_fix(
    place: Place,
    symbol: &str,
    alphabet: &Alphabet,
    spell: Spell,
) -> Diagnostic {
    let is_epsilon = spelling::only_char(symbol).is_some_and(|c| lookalike(c) == Some('ε'));
    let near = near_miss(symbol, alphabet.names()).map(spell);
    let near = near.or(is_epsilon.then(|| "ε".into()));
    describe(place, &spell(symbol), alphabet, near.as_deref()).suggest(near)
}

pub(crate) fn in_expression(
    line: SourceLine,
    span: Span,
    symbol: &str,
    alphabet: &Alphabet,
) -> Diagnostic {
    let (place, spell) = (line.place(span), spelling::symbol_in_expression);
    match quote_run(line, span, alphabet) {
        Some(fix) => describe(place, &spell(symbol), alphabet, Some(&fix.text)).with_fixes([fix]),
        None => with_fix(place, symbol, alphabet, spell),
    }
}

/// A class takes what it can of the alphabet, but a character that stands alone must be in it.
pub(crate) fn in_pattern(
    line: SourceLine,
    pattern: &Pattern,
    alphabet: &Alphabet,
    found: &mut Batch,
) {
    let is_known = |c: char| {
        let cases = c.to_lowercase().chain(c.to_uppercase()).filter(|_| pattern.ignores_case);
        cases.chain([c]).any(|it| alphabet.first_missing_in(&(it..=it)).is_none())
    };
    if let Some(&(letter, span)) = pattern.literals.iter().find(|(c, _)| !is_known(*c)) {
        found.add(error(line.place(span), &letter.to_string(), alphabet, spelling::symbol));
    }
}

/// Quotes the letters around `span`, when together they are one symbol.
pub(super) fn quote_run(line: SourceLine, span: Span, alphabet: &Alphabet) -> Option<Edit> {
    let span = line.run_around(span);
    let run = spelling::nfc(line.text(span));
    alphabet.find(&run).map(|_| Edit::replace(line.place(span), spelling::quoted(&run)))
}

/// A typo must not pass as a rejection. With no `alphabet` line, it is only a warning.
pub(crate) fn in_word(line: SourceLine, word: &Word, scope: &Scope, found: &mut Batch) {
    let alphabet = &scope.alphabet;
    for piece in &word.pieces {
        let letters = words::cut_piece(&piece.kind, alphabet);
        let Some(letter) = letters.iter().find(|it| alphabet.find(it).is_none()) else { continue };
        let place = line.place(piece.span);
        let error = match &piece.kind {
            PieceKind::Quoted(text)
                if text.chars().all(|c| alphabet.find(&c.to_string()).is_some()) =>
            {
                let letters = Vec::from_iter(text.chars().map(String::from));
                let meant = words::spell(letters.iter().map(String::as_str), alphabet);
                let message = message!(
                    "quotes make one symbol, and {found} is not in the alphabet; the word is {meant}",
                    "des guillemets forment un seul symbole, et {found} n'est pas dans l'alphabet ; le mot s'écrit {meant}",
                    found = code(line.text(piece.span)),
                    meant = code(&meant)
                );
                Diagnostic::error(CODE, place, message).replace_with(meant)
            }
            // Among long symbols, it is the whole piece that is misspelled.
            PieceKind::Bare(text) | PieceKind::Quoted(text) if !alphabet.is_single_letters() => {
                with_fix(place, text, alphabet, spelling::symbol)
            }
            _ => error(place, letter, alphabet, spelling::symbol),
        };
        let severity = if scope.is_declared() { Severity::Error } else { Severity::Warning };
        return found.add(Diagnostic { severity, ..error });
    }
}

fn describe(place: Place, spelled: &str, alphabet: &Alphabet, near: Option<&str>) -> Diagnostic {
    let message = message!(
        "{symbol} is not in the alphabet {alphabet}",
        "{symbol} n'est pas dans l'alphabet {alphabet}",
        symbol = code(spelled),
        alphabet = labels::alphabet_text(alphabet, LONGEST_LIST)
    );
    Diagnostic::error(CODE, place, did_you_mean(message, near))
        .with_detail(Detail::MissingSymbol(spelled.into()))
}
