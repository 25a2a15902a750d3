//! Symbols, folding and selection ranges.

use std::sync::Arc;

use lsp_types::*;
use nerode_analysis::Analysis;
use nerode_automata::Budget;
use nerode_ide::symbols::{self, Symbol};
use nerode_ide::{folding, selection};

use crate::files;
use crate::positions::{Encoding, Positions};
use crate::snapshot::Snapshot;

const MOST_WORKSPACE_SYMBOLS: usize = 1000;

pub(crate) fn document_symbols(
    snapshot: &Snapshot,
    budget: &Budget,
) -> Option<DocumentSymbolResponse> {
    let positions = snapshot.positions();
    let found = symbols::document_symbols(snapshot.analysis(), snapshot.settings.lang, budget);
    if snapshot.client.has_nested_symbols {
        return Some(Vec::from_iter(found.iter().map(|symbol| nested(symbol, &positions))).into());
    }
    let with_parents = found.iter().flat_map(|parent| {
        [(parent, None)]
            .into_iter()
            .chain(parent.children.iter().map(move |child| (child, Some(parent))))
    });
    let flatten = |(symbol, parent)| flat(symbol, parent, &snapshot.uri, &positions);
    Some(Vec::from_iter(with_parents.map(flatten)).into())
}

/// An open document stands for its file.
pub(crate) fn workspace_symbols(
    open: &[Arc<Snapshot>],
    folders: &[Uri],
    encoding: Encoding,
    query: &str,
    budget: &Budget,
) -> Vec<SymbolInformation> {
    let search = |analysis: &Analysis, uri: &Uri| {
        let positions = Positions::new(analysis.lines(), encoding);
        Vec::from_iter(
            symbols::search(analysis, query).iter().map(|s| flat(s, None, uri, &positions)),
        )
    };
    let open_paths: Vec<_> =
        open.iter().filter_map(|snapshot| files::path(&snapshot.uri)).collect();
    let on_disk = files::sources(folders.iter().filter_map(files::path).collect())
        .take_while(|_| budget.check_cancelled().is_ok())
        .filter(|(path, _)| !open_paths.contains(path))
        .flat_map(|(path, text)| search(&Analysis::of_text(&text), &files::uri(&path)));
    let in_editor = open.iter().flat_map(|snapshot| search(snapshot.analysis(), &snapshot.uri));
    in_editor.chain(on_disk).take(MOST_WORKSPACE_SYMBOLS).collect()
}

pub(crate) fn folding_ranges(snapshot: &Snapshot, _: &Budget) -> Option<Vec<FoldingRange>> {
    let convert = |fold: folding::Fold| FoldingRange {
        start_line: *fold.lines.start(),
        end_line: *fold.lines.end(),
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    Some(folding::folds(snapshot.analysis()).into_iter().map(convert).collect())
}

pub(crate) fn selection_ranges(snapshot: &Snapshot, cursors: &[Position]) -> Vec<SelectionRange> {
    /// Some clients cannot read JSON that nests much deeper.
    const MOST_LEVELS: usize = 50;
    let positions = snapshot.positions();
    let convert = |&cursor: &Position| {
        let ranges = selection::selection_ranges(snapshot.analysis(), positions.read(cursor));
        let nest = |parent: Option<SelectionRange>, range| {
            Some(SelectionRange { range: positions.range(range), parent: parent.map(Box::new) })
        };
        let at_cursor =
            SelectionRange { range: Range { start: cursor, end: cursor }, parent: None };
        ranges.iter().take(MOST_LEVELS).rev().fold(None, nest).unwrap_or(at_cursor)
    };
    cursors.iter().map(convert).collect()
}

#[expect(deprecated, reason = "the field has no default")]
fn nested(symbol: &Symbol, positions: &Positions) -> DocumentSymbol {
    DocumentSymbol {
        name: symbol.name.clone(),
        detail: symbol.detail.clone(),
        kind: kind(symbol),
        range: positions.range(&symbol.extent),
        selection_range: positions.place(symbol.focus),
        children: Some(symbol.children.iter().map(|child| nested(child, positions)).collect()),
        tags: None,
        deprecated: None,
    }
}

#[expect(deprecated, reason = "the field has no default")]
fn flat(
    symbol: &Symbol,
    parent: Option<&Symbol>,
    uri: &Uri,
    positions: &Positions,
) -> SymbolInformation {
    SymbolInformation {
        base_symbol_information: BaseSymbolInformation {
            name: symbol.name.clone(),
            kind: kind(symbol),
            container_name: parent.map(|parent| parent.name.clone()),
            tags: None,
        },
        location: Location { uri: uri.clone(), range: positions.range(&symbol.extent) },
        deprecated: None,
    }
}

fn kind(symbol: &Symbol) -> SymbolKind {
    match symbol.kind {
        symbols::SymbolKind::Automaton => SymbolKind::Class,
        symbols::SymbolKind::State => SymbolKind::Field,
        symbols::SymbolKind::Definition => SymbolKind::Constant,
        symbols::SymbolKind::Assertion => SymbolKind::Boolean,
    }
}
