//! The ever larger pieces of the file around a cursor.

use std::ops::Range;

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Position, Span};
use nerode_grammar::Line;
use nerode_grammar::ast::{Expr, Statement};

/// From the inside out, each within the next. The last is the whole file.
pub fn selection_ranges(analysis: &Analysis, at: Position) -> Vec<Range<Position>> {
    let lines = analysis.lines();
    let mut ranges = Vec::new();
    if let Some(line) = lines.get(at.line as usize) {
        let mut spans = parts(&line.statement());
        spans.extend(line.token_at(at.byte).map(|token| token.span));
        spans.extend(expressions_at(line, at.byte).iter().map(|expr| expr.span));
        spans.push(line.code());
        spans.sort_by_key(|span| span.range().len());
        ranges.extend(spans.into_iter().map(|span| analysis.place(at.line, span).range()));
    }
    ranges.extend(analysis.item_at(at.line).map(|id| extent(analysis, id)));
    let last = lines.len() - 1;
    ranges.push(
        Position::default()..Position { line: last as u32, byte: lines[last].text().len() as u32 },
    );

    let mut inner = at..at;
    ranges.retain(|range| {
        let grows = range.start <= inner.start && inner.end <= range.end && *range != inner;
        inner = if grows { range.clone() } else { inner.clone() };
        grows
    });
    ranges
}

/// From an item's first statement to the end of its last.
pub(crate) fn extent(analysis: &Analysis, id: ItemId) -> Range<Position> {
    let place = analysis.item(id).place;
    let last = analysis.block(id).map_or(place.line, |block| block.last_line());
    let statement = |line: u32| analysis.statement_place(line).range();
    statement(place.line).start..statement(last).end.max(place.range().end)
}

/// The expressions around a cursor, from the outside in.
pub(crate) fn expressions_at(line: &Line, byte: u32) -> Vec<&Expr> {
    let (mut around, mut candidates) = (Vec::new(), line.expressions());
    while let Some(expr) = candidates.into_iter().rfind(|expr| expr.span.touches(byte)) {
        around.push(expr);
        candidates = expr.children();
    }
    around
}

/// What is more than a token and less than the statement, other than expressions.
fn parts(statement: &Statement) -> Vec<Span> {
    fn all<T>(items: &[T], span: fn(&T) -> Span) -> Option<Span> {
        Some(span(items.first()?).to(span(items.last()?)))
    }
    let parts = match statement {
        Statement::Alphabet(list) => vec![all(&list.items, |label| label.span)],
        Statement::States(list)
        | Statement::Initial(list)
        | Statement::Final(list)
        | Statement::Allow(list) => {
            vec![all(&list.items, |name| name.span)]
        }
        Statement::Transition(transition) => (transition.steps.iter())
            .flat_map(|step| {
                [all(&step.labels, |l| l.span), Some(step.arrow), all(&step.targets, |t| t.span)]
            })
            .collect(),
        Statement::TableHeader(cells) => {
            cells.iter().map(|cell| all(&cell.items, |l| l.span)).collect()
        }
        Statement::TableRow(row) => {
            row.cells.iter().map(|cell| all(&cell.items, |t| t.span)).collect()
        }
        Statement::Assertion(assertion) => {
            let words = assertion.words();
            words.iter().map(|word| Some(word.span)).chain([all(words, |word| word.span)]).collect()
        }
        _ => Vec::new(),
    };
    parts.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{at_cursor, text_of};

    fn selected(fixture: &str) -> Vec<String> {
        let (analysis, at) = at_cursor(fixture);
        selection_ranges(&analysis, at).iter().map(|range| text_of(&analysis, range)).collect()
    }

    #[test]
    fn an_expression_grows_by_its_operators() {
        assert_eq!(
            selected("L = (a$0b + c)*d"),
            ["b", "ab", "ab + c", "(ab + c)", "(ab + c)*", "(ab + c)*d", "L = (ab + c)*d"]
        );
    }

    #[test]
    fn a_label_grows_to_its_arrow_its_line_and_its_block() {
        let block = "nfa A {\n  0 -a,b-> 1\n}";
        let file = format!("{block}\n");
        assert_eq!(
            selected("nfa A {\n  0 -$0a,b-> 1\n}\n"),
            ["a", "a,b", "-a,b->", "0 -a,b-> 1", block, &file]
        );
        assert_eq!(selected("  0 -ab$0"), ["ab", "0 -ab", "  0 -ab"]);
    }
}
