//! What is shown at the cursor.

use lsp_types::*;
use nerode_automata::Budget;
use nerode_ide::Style;

use crate::snapshot::Snapshot;

pub(crate) fn hover(snapshot: &Snapshot, position: Position, budget: &Budget) -> Option<Hover> {
    let (positions, style) =
        (snapshot.positions(), snapshot.style(snapshot.client.has_markdown_hover));
    let hover =
        nerode_ide::hover::hover(snapshot.analysis(), positions.read(position), style, budget)?;
    Some(Hover {
        contents: markup(hover.text, style).into(),
        range: Some(positions.place(hover.place)),
    })
}

fn markup(value: String, style: Style) -> MarkupContent {
    let kind = if style.is_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    MarkupContent { kind, value }
}
