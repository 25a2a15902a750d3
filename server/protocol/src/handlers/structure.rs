//! Symbols, folding and selection ranges.

use std::sync::Arc;

use lsp_types::*;
use nerode_analysis::Analysis;
use nerode_base::Budget;
use nerode_ide::symbols::{self, Symbol};
use nerode_ide::{folding, selection};
use nerode_workspace::Loader;

use super::Within;
use crate::call::{Call, Started, parse};
use crate::positions::Positions;
use crate::project::closed_files;
use crate::snapshot::Snapshot;
use crate::uri;

const MOST_WORKSPACE_SYMBOLS: usize = 1000;

#[derive(serde::Deserialize)]
pub(crate) struct Cursors {
    positions: Vec<Position>,
}

pub(crate) fn document_symbols(
    snapshot: &Snapshot,
    _: Within,
    budget: &Budget,
) -> DocumentSymbolResponse {
    let positions = snapshot.positions();
    let found = symbols::document_symbols(snapshot.analysis(), snapshot.settings.lang, budget);
    if snapshot.client.has_nested_symbols {
        return Vec::from_iter(found.iter().map(|symbol| nested(symbol, &positions))).into();
    }
    let with_parents = found.iter().flat_map(|parent| {
        [(parent, None)]
            .into_iter()
            .chain(parent.children.iter().map(move |child| (child, Some(parent))))
    });
    let flatten = |(symbol, parent)| flat(symbol, parent, &snapshot.document.uri, &positions);
    Vec::from_iter(with_parents.map(flatten)).into()
}

/// An open document stands for its file.
pub(crate) fn workspace_symbols(call: &Arc<Call>) -> Started {
    let (query, session): (String, _) = (parse(&call.params["query"])?, call.server.session());
    let (open, folders, encoding) =
        (session.snapshots(), session.folders.clone(), session.client.encoding);
    call.spawn(move |call| {
        let search = |analysis: &Analysis, uri: &Uri| {
            let (found, positions) =
                (symbols::search(analysis, &query), Positions::new(analysis.lines(), encoding));
            Vec::from_iter(found.iter().map(|symbol| flat(symbol, None, uri, &positions)))
        };
        let (loader, uris) = (
            Loader::new(&call.server.workspace, &call.budget),
            Vec::from_iter(open.iter().map(|it| it.uri())),
        );
        let on_disk = closed_files(&loader, &folders, &uris).filter_map(|file| {
            let analysis =
                Analysis::new(file.id, loader.parse(&file).ok()?.lines, &Default::default());
            Some(search(&analysis, &uri::of_path(&file.path)))
        });
        let in_editor =
            open.iter().map(|snapshot| search(snapshot.analysis(), &snapshot.document.uri));
        call.succeed(Vec::from_iter(
            in_editor.chain(on_disk).flatten().take(MOST_WORKSPACE_SYMBOLS),
        ));
    });
    Ok(())
}

pub(crate) fn folding_ranges(snapshot: &Snapshot, _: Within, _: &Budget) -> Vec<FoldingRange> {
    let convert = |fold: folding::Fold| FoldingRange {
        start_line: *fold.lines.start(),
        end_line: *fold.lines.end(),
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    };
    folding::folds(snapshot.analysis()).into_iter().map(convert).collect()
}

pub(crate) fn selection_ranges(
    snapshot: &Snapshot,
    cursors: Cursors,
    _: &Budget,
) -> Vec<SelectionRange> {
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
    cursors.positions.iter().map(convert).collect()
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
        symbols::SymbolKind::Exercise => SymbolKind::Interface,
        symbols::SymbolKind::Assertion => SymbolKind::Boolean,
    }
}
