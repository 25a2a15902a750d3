//! A five-tuple in braces, and a table whose states are in its second column.
//!
//! Both parse. The warning makes the file look for the [passage](crate::passage) that they start.

use nerode_base::message;

use super::finder::Finder;
use crate::ast::{LabelKind, Statement};
use crate::foreign;

pub(super) fn find(finder: &mut Finder) {
    match finder.statement {
        Statement::Definition(it)
            if finder.line.contains('{')
                && foreign::is_tuple(&finder.line[..it.expr.span.range().end]) =>
        {
            let message = message!(
                "this defines a language, as the union of five parts, and not an automaton",
                "ceci définit un langage, réunion de cinq parties, et non un automate"
            );
            finder.report(it.expr.span, message, []);
        }
        Statement::TableHeader(cells) => {
            let first = cells.first().and_then(|cell| cell.items.first());
            if let Some(label) = first
                && matches!(&label.kind, LabelKind::Symbol { text, quoted: false } if foreign::is_corner_word(text))
            {
                let message = message!(
                    "this is read as a symbol: a row's marks and its state share the first cell",
                    "ceci est lu comme un symbole : les marques d'une ligne et son état partagent la première case"
                );
                finder.report(label.span, message, []);
            }
        }
        _ => {}
    }
}
