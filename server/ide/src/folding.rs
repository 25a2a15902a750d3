//! What can be folded: blocks, tables, and runs of comments.

use std::ops::RangeInclusive;

use nerode_analysis::Analysis;
use nerode_grammar::{Line, LineKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fold {
    pub lines: RangeInclusive<u32>,
    pub is_comment: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Run {
    Comment,
    Table,
}

/// In the order of their first lines. The `}` of a block stays in view.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let blocks = analysis.items().filter_map(|(_, item)| item.block.as_ref());
    let mut folds: Vec<Fold> = (blocks.filter(|block| block.header.is_some()))
        .map(|block| block.first_line()..=block.close.map_or(block.last_line(), |close| close - 1))
        .chain(analysis.exercises().iter().filter_map(|it| Some(it.place.line..=it.close? - 1)))
        .map(|lines| Fold { lines, is_comment: false })
        .collect();
    let (mut first, kinds) = (0, analysis.lines().iter().map(run).collect::<Vec<_>>());
    for same in kinds.chunk_by(|a, b| a == b) {
        let lines = first..=first + same.len() as u32 - 1;
        first += same.len() as u32;
        folds.extend(same[0].map(|kind| Fold { lines, is_comment: kind == Run::Comment }));
    }
    folds.retain(|fold| fold.lines.start() < fold.lines.end());
    folds.sort_by_key(|fold| *fold.lines.start());
    folds
}

fn run(line: &Line) -> Option<Run> {
    match line.kind() {
        LineKind::Blank => line.comment().map(|_| Run::Comment),
        LineKind::TableHeader | LineKind::TableRow => Some(Run::Table),
        _ => None,
    }
}

#[test]
fn blocks_tables_and_comments_fold() {
    let text =
        "# a\n# b\ndfa A {\n| | a |\n| -> 0 | 0 |\n| 1 | (\n}\n# one\ndfa B {\n}\nnfa C {\n  0 -";
    let found =
        folds(&Analysis::of_text(text)).into_iter().map(|fold| (fold.lines, fold.is_comment));
    assert_eq!(
        found.collect::<Vec<_>>(),
        [(0..=1, true), (2..=5, false), (3..=5, false), (10..=11, false)]
    );
}
