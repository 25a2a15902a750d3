//! Habits from other notations that only show with the rest of the file in view.

use compact_str::{CompactString, ToCompactString, format_compact};
use foldhash::HashSet;
use nerode_automata::Alphabet;
use nerode_grammar::ast::{
    Definition, Expr, ExprKind, Piece, PieceKind, Predicate, Repetition, Span, Statement, Word,
};
use nerode_grammar::{Line, spelling};

use super::Batch;
use crate::eval::run_around;
use crate::{Analysis, Diagnostic, Edit, Place, Problem};

/// The file's symbols of more than one character.
pub(crate) type LongSymbols = HashSet<CompactString>;

/// The habits of a definition or an assertion.
pub(super) fn on_line(
    analysis: &Analysis,
    line: u32,
    alphabet: &Alphabet,
    long_symbols: &LongSymbols,
) -> Vec<Diagnostic> {
    let source = &analysis.lines()[line as usize];
    let statement = source.statement();
    let mut found = Batch::default();
    statement.for_each_expression(&mut |expr| {
        found.extend(in_expression(analysis, line, expr, alphabet, |run| {
            long_symbols.contains(run)
        }));
    });
    found.extend(hash_comment(source, line, alphabet));
    match &*statement {
        Statement::Definition(definition) => found.extend(set_notation(analysis, line, definition)),
        Statement::Assertion(assertion) => {
            if let Predicate::Accepts(words) | Predicate::Rejects(words) = &assertion.predicate
                && alphabet.is_single_letters()
            {
                found.extend(
                    words.iter().filter_map(|word| space_in_word(source.text(), line, word)),
                );
            }
        }
        _ => {}
    }
    found.into_vec()
}

pub(crate) fn in_expression(
    analysis: &Analysis,
    line: u32,
    expr: &Expr,
    alphabet: &Alphabet,
    is_symbol: impl Fn(&str) -> bool,
) -> Vec<Diagnostic> {
    let text = analysis.lines()[line as usize].text();
    let (mut found, mut seen_up_to) = (Vec::new(), 0);
    expr.walk(&mut |part| match &part.kind {
        ExprKind::Symbol { quoted: false, .. } if part.span.start >= seen_up_to => {
            let span = run_around(text, part.span);
            seen_up_to = span.end;
            let run = spelling::nfc(&text[span.range()]);
            if span != part.span && is_symbol(&run) {
                let problem = Problem::SpelledSymbol(run.as_ref().into());
                let warning = Diagnostic::warning(Place::new(line, span), problem);
                found.push(warning.fix(Some(spelling::quoted(&run))));
            } else if span != part.span && !spelling::is_name(&run) && analysis.find(&run).is_some()
            {
                found.push(Diagnostic::warning(
                    Place::new(line, span),
                    Problem::LowerCaseName(run.into()),
                ));
            }
        }
        ExprKind::Repeat(base, Repetition::Count { .. }) => {
            found.extend(long_exponent(text, Place::new(line, part.span), base, alphabet));
        }
        _ => {}
    });
    found
}

/// `0* #1*`, where `#` is a symbol.
fn hash_comment(source: &Line, line: u32, alphabet: &Alphabet) -> Option<Diagnostic> {
    let start = source.comment()?.start;
    let rest = source.text()[start as usize..].strip_prefix('#')?;
    let is_prose = rest.starts_with(char::is_whitespace) && !rest.trim().is_empty();
    (alphabet.find("#").is_some() && !is_prose).then(|| {
        let place = Place::new(line, Span { start, end: start + 1 });
        Diagnostic::warning(place, Problem::HashComment).fix(Some("\"#\"")).fix(Some("//"))
    })
}

/// `-ab->`, where `a` and `b` are symbols too.
pub(crate) fn glued_symbols(place: Place, symbol: &str, alphabet: &Alphabet) -> Option<Diagnostic> {
    let letters = || symbol.chars().map(|c| c.to_compact_string());
    // Among numbered symbols, `12` is not 1 then 2.
    let is_numbered = || symbol.bytes().all(|b| b.is_ascii_digit()) && alphabet.find("9").is_some();
    let is_glued =
        letters().count() > 1 && letters().all(|letter| alphabet.find(&letter).is_some());
    (is_glued && !is_numbered()).then(|| {
        let listed: Vec<String> =
            letters().map(|letter| spelling::symbol(&letter).into()).collect();
        Diagnostic::warning(place, Problem::GluedSymbols(symbol.into()))
            .fix(Some(format!("({})", in_sequence(symbol))))
            .fix(Some(listed.join(",")))
            .fix(Some(spelling::quoted(symbol)))
    })
}

fn in_sequence(letters: &str) -> String {
    let spell = |c: char| spelling::symbol_in_expression(&c.to_compact_string()).into_owned();
    letters.chars().map(spell).collect::<Vec<_>>().join(" ")
}

/// `0^21`, which may be `0^2 1`.
fn long_exponent(text: &str, place: Place, base: &Expr, alphabet: &Alphabet) -> Option<Diagnostic> {
    let digits =
        text[base.span.end as usize..place.span.end as usize].trim_start().strip_prefix('^')?;
    if digits.len() < 2 || !digits.bytes().all(|b| b.is_ascii_digit()) {
        return None;
    }
    let is_symbol = |index: usize| alphabet.find(&digits[index..=index]).is_some();
    let base_text = &text[base.span.range()];
    let is_among_digits = is_symbol(0) || base_text.bytes().all(|b| b.is_ascii_digit());
    (is_among_digits && (1..digits.len()).all(is_symbol)).then(|| {
        let meant = format_compact!("{} {}", &digits[..1], &digits[1..]);
        let span = Span { start: place.span.end - digits.len() as u32, ..place.span };
        let problem = Problem::LongExponent { exponent: digits.into(), meant: meant.clone() };
        Diagnostic::warning(Place { span, ..place }, problem)
            .fix(Some(meant))
            .fix(Some(format!("{{{digits}}}")))
    })
}

/// `Alphabet = {a,b}`, and `Q = {…}` or `F = {…}` beside `Main`.
fn set_notation(analysis: &Analysis, line: u32, definition: &Definition) -> Option<Diagnostic> {
    let ExprKind::Braces(members) = &definition.expr.kind else { return None };
    let has_main = analysis.outline.main.is_some();
    let keyword = match definition.name.text.as_str() {
        "Q" if has_main => "states",
        "F" if has_main => "final",
        name if name.eq_ignore_ascii_case("alphabet") => "alphabet",
        _ => return None,
    };
    let text = analysis.lines()[line as usize].text();
    let members: Vec<&str> = members.iter().map(|member| &text[member.span.range()]).collect();
    let problem = Problem::SetNotation { name: definition.name.text.clone(), keyword };
    let mut warning = Diagnostic::warning(Place::new(line, definition.name.span), problem);
    let replacement = format!("{keyword} {}", members.join(", "));
    if Line::parse(&replacement).error().is_none() {
        let place = Place::new(line, definition.name.span.to(definition.expr.span));
        warning.fixes.push(Edit { place, replacement });
    }
    Some(warning)
}

/// `accepts ab ba`, which may have lost a comma.
fn space_in_word(text: &str, line: u32, word: &Word) -> Option<Diagnostic> {
    let is_bare = |piece: &Piece| !matches!(piece.kind, PieceKind::Quoted(_));
    if !word.pieces.windows(2).any(|pair| pair.iter().all(is_bare)) {
        return None;
    }
    let pieces: Vec<&str> = word.pieces.iter().map(|piece| &text[piece.span.range()]).collect();
    let lettered =
        word.pieces.iter().zip(&pieces).filter(|(piece, _)| piece.kind != PieceKind::Epsilon);
    let joined: String = lettered.map(|(_, text)| *text).collect();
    let joined = if joined.is_empty() { "ε".to_owned() } else { joined };
    let problem = Problem::SpaceInWord { joined: joined.as_str().into() };
    let warning = Diagnostic::warning(Place::new(line, word.span), problem);
    Some(
        warning.fix(Some(pieces.join(", "))).fix(word.pieces.iter().all(is_bare).then_some(joined)),
    )
}
