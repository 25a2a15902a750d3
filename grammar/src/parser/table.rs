//! The rows of a transition table.

use chumsky::prelude::*;

use super::automaton::{braced, label, state};
use super::token::*;
use crate::ast::{Cell, Label, Span, Statement, TableRow};
use crate::error::Expected;
use crate::scanner::Scanner;
use crate::{chars, spelling};

pub(super) fn header<'a>() -> impl Rule<'a, Vec<Cell<Label>>> {
    bar().then(sign(None, 'δ').or_not()).ignore_then(cells(some(label())))
}

/// A state's row, or a Markdown rule.
pub(super) fn row<'a>() -> impl Rule<'a, Statement> {
    let separator = mark(Expected::Comma, |scanner| scanner.eat_if(|c| c == ',' || c == '+'));
    let targets = gather(state().separated_by(separator).allow_trailing());
    let none = mark(None, no_target).map(|_| Vec::new());
    let row = token(None, roles)
        .then(state())
        .then(cells(choice((none, braced(targets.clone()), targets))))
        .map(|((((initial, is_final), _), state), cells)| {
            Statement::TableRow(TableRow { initial, is_final, state, cells })
        });
    bar().ignore_then(mark(None, rule).to(Statement::TableRule).or(row))
}

fn bar<'a>() -> impl Rule<'a, Span> {
    mark(Expected::Bar, |scanner| scanner.eat_if(chars::is_bar))
}

/// From the bar that ends the first cell to the one that ends the last.
fn cells<'a, T>(items: impl Rule<'a, Vec<T>>) -> impl Rule<'a, Vec<Cell<T>>> {
    let not_at_end = mark(None, |scanner| (!scanner.at_end()).then_some(()));
    let cell = not_at_end.ignore_then(items).then(bar()).map(|(items, span)| Cell { span, items });
    bar().then(gather(cell.repeated())).map(|(mut left, mut cells)| {
        // So far each cell has the span of the bar on its right.
        for cell in &mut cells {
            let inside = Span { start: left.end, end: cell.span.start };
            left = std::mem::replace(&mut cell.span, inside);
        }
        cells
    })
}

fn rule(scanner: &mut Scanner) -> Option<()> {
    let is_rule =
        |c| chars::is_dash(c) || chars::is_bar(c) || chars::is_space(c) || ":+".contains(c);
    let text = scanner.eat_while(is_rule)?;
    (scanner.at_end() && text.contains(chars::is_dash)).then_some(())
}

fn no_target(scanner: &mut Scanner) -> Option<()> {
    if scanner.peek()? == 'Ø' {
        return spelling::only_char(scanner.raw_run()?).map(drop);
    }
    scanner.eat_while(|c| chars::is_dash(c) || chars::is_empty_set(c)).map(drop)
}

/// Whether the marks before a state make it initial, and final.
fn roles(scanner: &mut Scanner) -> Option<(bool, bool)> {
    let (mut initial, mut is_final) = (false, false);
    loop {
        let left = scanner.attempt(|scanner| {
            scanner.eat_if(|c| c == '<' || chars::is_left_arrow(c)).filter(|&c| {
                c != '<'
                    || scanner.peek().is_some_and(|c| chars::is_dash(c) || chars::is_right_arrow(c))
            })
        });
        let right = scanner.attempt(Scanner::arrowhead);
        if left.is_some() {
            scanner.eat_while(chars::is_dash);
        }
        let both = scanner.eat_if(chars::is_two_way_arrow);
        let star = scanner.eat_if(chars::is_star);
        if left.or(right).or(both).or(star).is_none() {
            return Some((initial, is_final));
        }
        initial |= right.or(both).is_some();
        is_final |= left.or(both).or(star).is_some();
        scanner.skip_space();
    }
}
