//! A row of states that is read as a header, and a header that is read as a row.

use nerode_base::{Diagnostic, Edit, Span, message};
use nerode_grammar::LineKind;
use nerode_grammar::ast::Statement;

use super::check::{Check, Run};
use super::context::Written;
use crate::batch::Batch;

pub(super) const CHECK: Check =
    Check::ambiguous("| p | q | p |\n| -> q | p | q |", Run::Block(run));

fn run(written: Written, found: &mut Batch) {
    let (analysis, block) = (written.analysis, written.block());
    for &number in &block.declarations {
        let line = analysis.line(number);
        let place = || written.place(number, line.code());
        let kind_of = |number: u32| {
            analysis.lines().get(number as usize).map(|line| (line.kind(), line.statement()))
        };
        let is_state = |text: &str| written.model.find_state(text.trim()).is_some();
        let cells = || line.text()[line.code().range()].split_terminator('|');
        match &*line.statement() {
            Statement::TableHeader(_) if cells().skip(1).all(is_state) => {
                let message = message!(
                    "a table's first row is its header, so these states are read as symbols; put a header such as `| | a | b |` above it",
                    "la première ligne d'une table est son en-tête : ces états sont donc lus comme des symboles ; mettez au-dessus un en-tête comme `| | a | b |`"
                );
                found.add(Diagnostic::ambiguous(place(), message));
            }
            Statement::TableRow(row)
                if !(row.initial || row.is_final)
                    && kind_of(number + 1)
                        .is_some_and(|(_, next)| *next == Statement::TableRule)
                    && kind_of(number.wrapping_sub(1))
                        .is_some_and(|(kind, _)| kind == LineKind::Blank) =>
            {
                let message = message!(
                    "this is read as a state's row of the table before; the header of a second table has an empty corner",
                    "ceci est lu comme la ligne d'un état de la table précédente ; l'en-tête d'une deuxième table a un coin vide"
                );
                let corner: Span = row.state.span;
                found.add(
                    Diagnostic::ambiguous(place(), message)
                        .with_fixes([Edit::replace(place().with(corner), "")]),
                );
            }
            _ => {}
        }
    }
}

#[test]
fn an_empty_corner_needs_no_space() {
    let warns = |header: &str| {
        let text = format!("{header}\n| -> 1 | 1 |");
        let found = crate::Analysis::of_text(&text).diagnostics(&Default::default()).unwrap();
        found.iter().any(|it| it.code == nerode_base::Code::AMBIGUOUS)
    };
    assert_eq!(["|| 1 |", "| | 1 |", "| 1 | 1 |"].map(warns), [false, false, true]);
}
