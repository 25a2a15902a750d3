//! `φ` for `∅`, `є` or `e` for `ε`, and `u` for `∪`: letters that stand for signs in print.

use foldhash::HashSet;
use nerode_automata::Alphabet;
use nerode_base::{Diagnostic, Edit, Message, Span, code, message};
use nerode_grammar::ast::{Expr, ExprKind};
use nerode_grammar::{lookalike, spelling};

use super::check::{Check, Run};
use super::context::LineContext;
use super::context::Written;
use crate::batch::Batch;

pub(super) const IN_EXPRESSION: Check = Check::ambiguous("L = a + φ", Run::Line(in_expression));

pub(super) const IN_LABEL: Check = Check::ambiguous("0 -є-> 1", Run::Block(in_labels));

fn in_expression(context: &mut LineContext) {
    let (line, alphabet) = (context.line, context.alphabet);
    let is_operand_end = |c: char| c.is_alphanumeric() || ")]}*?\"∅".contains(c);
    let is_operand_start = |c: char| c.is_alphanumeric() || "([{\"∅~@".contains(c);
    let (starts, ends): (HashSet<_>, HashSet<_>) =
        context.parts.iter().map(|it| (it.span.start as usize, it.span.end as usize)).unzip();
    let mut found: Vec<(Span, char, String)> = Vec::new();
    for &Expr { span, ref kind } in context.parts.iter().copied() {
        let (text, [before, after]) = (line.text(span), context.around(span));
        let Some(first) = text.chars().next() else { continue };
        let is_new = match kind {
            ExprKind::Symbol { quoted: false, .. } => !context.is_declared(text),
            ExprKind::Name(name) => {
                context.analysis.find(name).is_none()
                    && alphabet.find(&text[..first.len_utf8()]).is_none()
            }
            _ => false,
        };
        let is_term = !before.trim_end().ends_with(is_operand_end)
            && !after.trim_start().starts_with(is_operand_start);
        let rest = &line.line.text()[span.start as usize + first.len_utf8()..];
        // A name runs on, as `U1U2` does in `0U1U2`, and a keyword is no operand.
        let (left, right) = (before.trim_end(), after.trim_start());
        let has_left = left.ends_with(is_operand_end)
            && (!left.ends_with(char::is_alphabetic) || ends.contains(&left.len()));
        let has_right = right.starts_with(is_operand_start)
            && (!right.starts_with(char::is_alphabetic)
                || starts.contains(&(line.line.text().len() - right.len())));
        let is_between = has_left
            && text.chars().all(char::is_alphanumeric)
            && !text.contains("UU")
            && (has_right || !text.ends_with(first));
        let is_spaced = before.ends_with(' ') && rest.starts_with(' ');
        let sign = match lookalike(first) {
            _ if !is_new => None,
            Some('∪') => (is_between && (is_spaced || first == 'U' || is_usual(alphabet, first)))
                .then_some('∪'),
            _ if text.len() > first.len_utf8() => None,
            Some(sign) => (!has_kin(alphabet, first)).then_some(sign),
            None => {
                (is_term && is_alone(context, text) && is_odd_one(alphabet, first)).then_some('ε')
            }
        };
        found.extend(sign.map(|sign| (span, first, text.replace(first, &sign.to_string()))));
    }
    while let Some(&(first, letter, _)) = found.first() {
        let alike = Vec::from_iter(found.extract_if(.., |(_, other, _)| *other == letter));
        let span = first.to(alike[alike.len() - 1].0);
        let rewrite = |spell: &dyn Fn(&str) -> String| {
            let edits = alike.iter().map(|(at, _, new)| {
                Edit::replace(
                    Span::new((at.start - span.start) as usize, (at.end - span.start) as usize),
                    spell(new),
                )
            });
            Edit::apply(&Vec::from_iter(edits), line.text(span))
        };
        let sign = alike[0].2.chars().next().unwrap_or(letter);
        let mut fixes = vec![rewrite(&str::to_owned)];
        fixes.extend(
            (!letter.is_uppercase()).then(|| rewrite(&|_| spelling::quoted(&letter.to_string()))),
        );
        // A sign cannot stand wherever a letter can, as among the powers of a set.
        let [before, after] = context.around(span);
        if !line.line.with_text(&[before, &fixes[0], after].concat()).is_readable() {
            fixes.clear();
        }
        context.warn(span, message(letter, sign), fixes);
    }
}

fn in_labels(written: Written, found: &mut Batch) {
    let (alphabet, is_declared) =
        (&written.model.automaton.alphabet, written.model.has_declared_alphabet);
    for (symbol, place) in written.model.bare_symbols.iter().filter(|_| !is_declared) {
        let Some(letter) = spelling::only_char(symbol) else { continue };
        let (sign, meant) = match lookalike(letter).filter(|_| !has_kin(alphabet, letter)) {
            Some('ε') => ('ε', "ε"),
            Some('∅') => ('∅', "(∅)"),
            _ if letter == 'e' && is_odd_one(alphabet, letter) => ('ε', "ε"),
            _ => continue,
        };
        found.add(
            Diagnostic::ambiguous(*place, message(letter, sign))
                .suggest([meant.to_owned(), spelling::quoted(symbol)]),
        );
    }
}

/// Whether the alphabet has another letter of the same script, as `α` is for `φ`.
fn has_kin(alphabet: &Alphabet, letter: char) -> bool {
    let is_kin = |other: char| {
        u32::from(other) / 128 == u32::from(letter) / 128 && lookalike(other).is_none()
    };
    alphabet.names().filter_map(spelling::only_char).any(is_kin)
}

/// Whether the other symbols are those of a course's exercises.
fn is_usual(alphabet: &Alphabet, letter: char) -> bool {
    let mut others =
        alphabet.names().filter(|name| spelling::only_char(name) != Some(letter)).peekable();
    others.peek().is_some() && others.all(|name| ["a", "b", "c", "0", "1", "2"].contains(&name))
}

/// `e` among `a` and `b`, or `1` among letters. Some books write the empty word so.
fn is_odd_one(alphabet: &Alphabet, letter: char) -> bool {
    let is_only_digit =
        letter == '1' && ["0", "2"].iter().all(|digit| alphabet.find(digit).is_none());
    (letter == 'e' || is_only_digit) && is_usual(alphabet, letter)
}

/// Whether `symbol` is never part of a product on this line.
fn is_alone(context: &LineContext, symbol: &str) -> bool {
    context.parts.iter().all(|part| match &part.kind {
        ExprKind::Concat(factors) => {
            factors.iter().all(|factor| context.line.text(factor.span) != symbol)
        }
        ExprKind::Repeat(inner, _) => context.line.text(inner.span) != symbol,
        _ => true,
    })
}

fn message(letter: char, sign: char) -> Message {
    let letter = code(letter.to_string());
    message!(
        |lang| "{letter} is read as a letter; {meaning} is `{sign}`",
        "{letter} est lu comme une lettre ; {meaning} s'écrit `{sign}`",
        meaning = match sign {
            'ε' => lang.pick("the empty word", "le mot vide"),
            '∅' => lang.pick("the empty language", "le langage vide"),
            _ => lang.pick("a union", "l'union"),
        }
    )
}

#[test]
fn a_name_may_be_shorter_once_composed() {
    let found = crate::Analysis::of_text("L = a + M\u{301}").diagnostics(&Default::default());
    assert_eq!(Vec::from_iter(found.unwrap().iter().map(|it| it.code.0)), ["unknown-name"]);
}

#[test]
fn a_union_has_an_operand_on_each_side() {
    let warns = |text: &str| {
        let found = crate::Analysis::of_text(text).diagnostics(&Default::default()).unwrap();
        found.iter().flat_map(|it| &it.fixes).any(|fix| fix.text.contains('∪'))
    };
    assert!(["L = aUb", "L = 0U1U2", "L = (a) U b"].into_iter().all(warns));
    let others = ["assert Useful is empty", "assert aU accepts a", "L = 0U1U", "L = 0UU1"];
    assert!(!others.into_iter().any(warns));
}

#[test]
fn a_sign_is_not_offered_where_it_cannot_stand() {
    let found = crate::Analysis::of_text("L = {a^(3n) u a^(5m)}").diagnostics(&Default::default());
    let found = Vec::from_iter(found.unwrap().iter().map(|it| (it.code.0, it.fixes.len())));
    assert_eq!(found, [("ambiguous", 0)]);
}
