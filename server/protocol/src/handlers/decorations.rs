//! What is shown in and around the text: semantic tokens, inlay hints and code lenses.

use lsp_types::*;
use nerode_base::Budget;
use nerode_ide::highlighting::{self, Colour};
use nerode_ide::hints::{self, Wanted};
use nerode_ide::lenses::{self, Lens};

use super::{Within, commands};
use crate::settings::Marks;
use crate::snapshot::Snapshot;

pub(crate) const TOKEN_TYPES: [&str; 11] = [
    "enumMember",
    "string",
    "macro",
    "type",
    "function",
    "property",
    "keyword",
    "number",
    "comment",
    "operator",
    "parameter",
];
pub(crate) const TOKEN_MODIFIERS: [&str; 4] = ["declaration", "initial", "final", "useless"];

pub(crate) fn tokens(snapshot: &Snapshot, within: Within, budget: &Budget) -> SemanticTokens {
    let (positions, mut previous) = (snapshot.positions(), Position::default());
    let found = highlighting::highlights(snapshot.analysis(), within.lines(), budget);
    let placed =
        found.into_iter().map(|highlight| (positions.place(highlight.place), highlight.colour));
    let is_asked = |(own, _): &(Range, _)| {
        within.range.is_none_or(|range| own.start < range.end && range.start < own.end)
    };
    let encode = |(Range { start, end }, colour)| {
        let (token_type, token_modifiers_bitset) = legend(colour);
        let before = std::mem::replace(&mut previous, start);
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line { before.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset,
        }
    };
    SemanticTokens { result_id: None, data: placed.filter(is_asked).map(encode).collect() }
}

pub(crate) fn hints(snapshot: &Snapshot, within: Within, budget: &Budget) -> Vec<InlayHint> {
    let (settings, positions) = (snapshot.settings, snapshot.positions());
    let marks = match settings.assertion_marks {
        Marks::Lens => !snapshot.client.has_lenses,
        marks => marks == Marks::Hint,
    };
    let wanted = Wanted { closures: settings.closure_hints, sizes: settings.size_hints, marks };
    let convert = |hint: hints::Hint| InlayHint {
        position: positions.position(hint.position),
        label: Label::String(hint.label),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        tooltip: None,
        data: None,
    };
    hints::hints(snapshot.analysis(), within.lines(), wanted, settings.lang, budget)
        .into_iter()
        .map(convert)
        .collect()
}

pub(crate) fn lenses(snapshot: &Snapshot, _: Within, budget: &Budget) -> Vec<CodeLens> {
    let (analysis, settings, positions) =
        (snapshot.analysis(), snapshot.settings, snapshot.positions());
    let mut found = Vec::new();
    if settings.lenses {
        found.extend(lenses::on_automata(analysis, settings.lang, budget));
    }
    if settings.assertion_marks == Marks::Lens {
        found.extend(lenses::on_assertions(analysis, settings.lang, budget));
    }
    // Neovim orders a line's lenses by their first column alone, so each gets its own.
    for on_line in found.chunk_by_mut(|(first, _), (second, _)| first.line == second.line) {
        let text = analysis.lines()[on_line[0].0.line as usize].text();
        for ((place, _), (column, _)) in on_line.iter_mut().zip(text.char_indices()) {
            place.span.start = place.span.end.min(column as u32);
        }
    }
    let convert = |(place, lens)| {
        let command = match lens {
            Lens::Label(title) => Command { title, ..Command::default() },
            Lens::Command(command) => commands::convert(command, snapshot)?,
        };
        Some(CodeLens { range: positions.place(place), command: Some(command), data: None })
    };
    found.into_iter().filter_map(convert).collect()
}

/// An index in [`TOKEN_TYPES`], and a bit for each of [`TOKEN_MODIFIERS`].
fn legend(colour: Colour) -> (u32, u32) {
    match colour {
        Colour::State { is_initial, is_final, is_useless } => {
            (0, u32::from(is_initial) << 1 | u32::from(is_final) << 2 | u32::from(is_useless) << 3)
        }
        Colour::Symbol => (1, 0),
        Colour::Constant => (2, 0),
        Colour::Name { is_declaration } => (3, u32::from(is_declaration)),
        Colour::Function => (4, 0),
        Colour::Property => (5, 0),
        Colour::Keyword => (6, 0),
        Colour::Number => (7, 0),
        Colour::Comment => (8, 0),
        Colour::Operator => (9, 0),
        Colour::Variable => (10, 0),
    }
}
