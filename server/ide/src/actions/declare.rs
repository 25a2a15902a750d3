//! Quick fixes that declare something: a state, a symbol, the file's alphabet, or a warning allowed.

use nerode_analysis::{Analysis, Diagnostic, Place, Problem};
use nerode_automata::Budget;
use nerode_grammar::ast::{Span, Statement};
use nerode_grammar::{Line, spelling};

use super::{Offers, indentation, wording};

type Insertion = (Place, String);

pub(super) fn offer(offers: &mut Offers) {
    let Offers { analysis, lang, budget, .. } = *offers;
    for (index, diagnostic) in offers.diagnostics.clone() {
        let declaration = match &diagnostic.problem {
            Problem::UnknownState { state, .. } => {
                addition(analysis, diagnostic, state, last_state)
                    .zip(Some(wording::add_state(state, lang)))
            }
            Problem::UnknownSymbol { symbol, .. } => {
                addition(analysis, diagnostic, symbol, last_symbol)
                    .zip(Some(wording::add_symbol(symbol, lang)))
            }
            Problem::GuessedAlphabet(_) => {
                file_alphabet(analysis, budget).zip(Some(wording::file_alphabet(lang)))
            }
            _ => None,
        };
        let allowance = diagnostic.can_be_allowed().then(|| allowance(analysis, diagnostic));
        let allowance = allowance.map(|(insertion, is_local)| {
            (insertion, wording::allow(diagnostic.code(), is_local, lang))
        });
        for ((place, text), title) in declaration.into_iter().chain(allowance) {
            offers.add_replacement(place, text, title).fixes.push(index);
        }
    }
}

/// Adds `item` to the list that rules over the diagnostic's line.
fn addition(
    analysis: &Analysis,
    diagnostic: &Diagnostic,
    item: &str,
    last_item: fn(&Line) -> Option<Span>,
) -> Option<Insertion> {
    let block = analysis.item_at(diagnostic.place.line).and_then(|id| analysis.block(id));
    let own = block.map_or(&[][..], |block| &block.members);
    analysis.alphabet_lines().iter().chain(own).rev().find_map(|&number| {
        let end = last_item(&analysis.lines()[number as usize])?.end;
        Some((Place::new(number, Span { start: end, end }), format!(", {item}")))
    })
}

fn last_state(line: &Line) -> Option<Span> {
    match &*line.statement() {
        Statement::States(list) => Some(list.items.last()?.span),
        _ => None,
    }
}

fn last_symbol(line: &Line) -> Option<Span> {
    match &*line.statement() {
        Statement::Alphabet(list) => Some(list.items.last()?.span),
        _ => None,
    }
}

/// An `alphabet` line with every symbol that the file uses.
fn file_alphabet(analysis: &Analysis, budget: &Budget) -> Option<Insertion> {
    let symbols = analysis.common_alphabet(budget)?;
    let spelled: Vec<_> = symbols.names().map(spelling::symbol).collect();
    (!spelled.is_empty()).then(|| at_top(analysis, &format!("alphabet {}", spelled.join(", "))))
}

/// An `allow` line, and whether it is in a block.
fn allowance(analysis: &Analysis, diagnostic: &Diagnostic) -> (Insertion, bool) {
    let statement = format!("allow {}", diagnostic.code().name());
    let block = analysis.item_at(diagnostic.place.line).and_then(|id| analysis.block(id));
    let Some(block) = block.filter(|block| block.header.is_some()) else {
        return (at_top(analysis, &statement), false);
    };
    let text = |number: u32| analysis.lines()[number as usize].text();
    let indent = block.members.get(1).map_or("  ", |&number| indentation(text(number)));
    let end = text(block.first_line()).len();
    let place = Place::new(block.first_line(), Span::new(end, end));
    ((place, format!("{}{indent}{statement}", analysis.lines().line_ending())), true)
}

/// Inserts a statement above the file's first one and the comment that is attached to it.
fn at_top(analysis: &Analysis, statement: &str) -> Insertion {
    let lines = analysis.lines();
    let first = lines.iter().position(|line| *line.statement() != Statement::Blank).unwrap_or(0);
    let attached = lines.range(0..first).rev().take_while(|line| line.comment().is_some()).count();
    // A byte-order mark must stay first.
    let number = first - attached;
    let start =
        if lines[number].text().starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
    (
        Place::new(number as u32, Span::new(start, start)),
        format!("{statement}{}", lines.line_ending()),
    )
}
