//! The rows of a transition table.

use chumsky::prelude::*;

use super::automaton::{braced, labels, state};
use super::token::*;
use crate::TokenKind::{Operator, Punctuation};
use crate::ast::{Cell, Label, Span, Statement, TableRow};
use crate::scanner::{Scanner, unquoted_chars};
use crate::{Expected, chars, latex, spelling};

/// What the marks before a row's state say of it.
#[derive(Clone, Copy)]
struct Marks {
    initial: bool,
    is_final: bool,
}

pub(super) fn header<'a>() -> impl Rule<'a, Vec<Cell<Label>>> {
    let corner = mark(None, Operator, |scanner| {
        let end = unquoted_chars(scanner.line, scanner.at).find(|&(_, c)| chars::is_bar(c));
        let text = end
            .map_or("", |(end, _)| scanner.line[scanner.at..end].trim_end_matches(chars::is_space));
        scanner.at += text.len();
        !text.is_empty()
    });
    bar().then(corner.or_not()).ignore_then(cells(labels()))
}

/// Whether a row is a rule, or has a mark before its state. Such a row is never a header.
pub(crate) fn has_marks(line: &str) -> bool {
    let plain = latex::to_plain(line);
    let mut scanner =
        Scanner::new(plain.trim_start_matches(|c| chars::is_space(c) || chars::is_bar(c)), 0);
    scanner.attempt(marks).is_some() || rule(&mut scanner)
}

/// A state's row, or a Markdown rule.
pub(super) fn row<'a>() -> impl Rule<'a, Statement> {
    let separator =
        mark(Expected::Comma, Punctuation, |s| s.eat_if(|c| c == ',' || c == '+').is_some());
    let targets = collected(state().separated_by(separator).allow_trailing());
    let none = mark(None, Operator, no_target).map(|_| Vec::new());
    let row = collected(token(None, |_| Operator, marks).repeated())
        .then(state())
        .then(cells(choice((none, braced(targets.clone()), targets))))
        .map(|((marks, state), cells)| {
            let initial = marks.iter().any(|(marks, _)| marks.initial);
            let is_final = marks.iter().any(|(marks, _)| marks.is_final);
            Statement::TableRow(TableRow { initial, is_final, state, cells })
        });
    bar().ignore_then(mark(None, Operator, rule).to(Statement::TableRule).or(row))
}

fn bar<'a>() -> impl Rule<'a, Span> {
    mark(Expected::Bar, Punctuation, |scanner| scanner.eat_if(chars::is_bar).is_some())
}

/// From the bar that ends the first cell to the one that ends the last.
fn cells<'a, T: 'a>(items: impl Rule<'a, Vec<T>>) -> impl Rule<'a, Vec<Cell<T>>> {
    let not_at_end = lookahead(None, |scanner| !scanner.at_line_end());
    let cell = not_at_end.ignore_then(items).then(bar()).map(|(items, span)| Cell { span, items });
    bar().then(collected(cell.repeated())).map(|(mut left, mut cells)| {
        // So far each cell has the span of the bar on its right.
        for cell in &mut cells {
            let inside = Span { start: left.end, end: cell.span.start };
            left = std::mem::replace(&mut cell.span, inside);
        }
        cells
    })
}

fn rule(scanner: &mut Scanner) -> bool {
    let is_rule =
        |c| chars::is_dash(c) || chars::is_bar(c) || chars::is_space(c) || ":+".contains(c);
    let start = scanner.at;
    let text = scanner.eat_while(is_rule).unwrap_or_default();
    let is_whole = scanner.at_end();
    scanner.at = start + text.trim_end_matches(chars::is_space).len();
    is_whole && text.contains(chars::is_dash)
}

fn no_target(scanner: &mut Scanner) -> bool {
    if scanner.peek() == Some('Ø') {
        return scanner.raw_run().and_then(spelling::only_char).is_some();
    }
    scanner.eat_while(|c| chars::is_dash(c) || chars::is_empty_set(c)).is_some()
}

/// `->`, `<-`, `<->`, `*` and their other spellings.
fn marks(scanner: &mut Scanner) -> Option<Marks> {
    let left = scanner.attempt(|scanner| {
        let head = scanner.eat_if(|c| c == '<' || chars::is_left_arrow(c))?;
        let has_shaft =
            scanner.rest().starts_with(|c| chars::is_dash(c) || chars::is_right_arrow(c));
        (head != '<' || has_shaft).then_some(head)
    });
    let right = scanner.attempt(Scanner::arrowhead);
    if left.is_some() {
        scanner.eat_while(chars::is_dash);
    }
    let both = scanner.eat_if(chars::is_two_way_arrow);
    let star = scanner.eat_if(chars::is_star);
    let (initial, is_final) = (right.or(both).is_some(), left.or(both).or(star).is_some());
    (initial || is_final).then_some(Marks { initial, is_final })
}
