//! Makes every fix that needs no choice, again and again until none is left.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use nerode_analysis::{Analysis, Cache};
use nerode_base::{Budget, Code, Detail, Diagnostic, Edit, Lang, Limit, Position};
use nerode_grammar::{Buffer, Line};

use crate::actions::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixes {
    /// Those of the errors that have only one.
    Errors,
    /// Also the first of each `ambiguous` warning, which changes what a valid file means.
    All,
}

/// A round mends at most a hundred messages of one code, and one on a line.
const MOST_ROUNDS: usize = 1000;

impl Fixes {
    /// The code action that makes them, if `diagnostics` have one that only it makes.
    pub fn action<'a>(
        self,
        analysis: &'a Analysis,
        diagnostics: &[Diagnostic],
        lang: Lang,
    ) -> Option<Action<'a>> {
        let (id, title, is_fixed): (_, _, fn(&Diagnostic) -> bool) = match self {
            Fixes::Errors => (
                "fix-errors",
                lang.pick(
                    "Fix every error that has one fix",
                    "Corriger toutes les erreurs qui n'ont qu'une correction",
                ),
                has_one_fix,
            ),
            Fixes::All => (
                "fix-all",
                lang.pick(
                    "Fix all, and take the likeliest reading of what is ambiguous",
                    "Tout corriger, et lever les ambiguïtés dans le sens le plus probable",
                ),
                is_ambiguous,
            ),
        };
        let edits = Box::new(move |budget: &Budget| Ok(fix_all(analysis, self, budget)?.0));
        let action = Action {
            id: id.into(),
            title: title.into(),
            fixes: Vec::new(),
            is_preferred: false,
            edits,
        };
        diagnostics.iter().any(is_fixed).then_some(action)
    }
}

fn has_one_fix(found: &Diagnostic) -> bool {
    let guesses = usize::from(matches!(found.detail, Detail::Guess | Detail::PatternOffered));
    found.is_error() && found.fixes.len() == 1 + guesses && found.detail != Detail::Guess
}

fn is_ambiguous(found: &Diagnostic) -> bool {
    found.code == Code::AMBIGUOUS && !found.fixes.is_empty()
}

/// The edits, and how many fixes they stand for.
pub fn fix_all(
    analysis: &Analysis,
    fixes: Fixes,
    budget: &Budget,
) -> Result<(Vec<Edit>, usize), Limit> {
    let old = analysis.lines();
    let (mut buffer, cache, mut count) = (Buffer::new(&old.text(), budget), Cache::default(), 0);
    let (hasher, mut seen) = (RandomState::new(), HashSet::new());
    // Two fixes may undo each other.
    while seen.len() < MOST_ROUNDS && seen.insert(hasher.hash_one(buffer.text())) {
        let found =
            analysis.with_lines(buffer.lines()?.clone(), &cache).text_diagnostics(budget)?;
        let mut edits = first_fixes(&found, has_one_fix);
        if edits.is_empty() && fixes == Fixes::All {
            edits = first_fixes(&found, is_ambiguous);
        }
        count += edits.len();
        for edit in edits.into_iter().rev() {
            buffer.edit(edit.range.clone(), &edit.text, budget);
        }
    }

    let new = buffer.lines()?;
    let whole_lines = |first: usize, last: usize, text| {
        let end = Position { line: last as u32, byte: old[last].text().len() as u32 };
        Edit { file: analysis.file(), range: Position { line: first as u32, byte: 0 }..end, text }
    };
    if old.len() == new.len() {
        let changed = (0..old.len()).filter(|&index| old[index] != new[index]);
        return Ok((
            changed.map(|index| whole_lines(index, index, new[index].text().to_owned())).collect(),
            count,
        ));
    }
    // At least one line of each text is left between what they start and end with.
    let most = old.len().min(new.len()) - 1;
    let head = old.iter().zip(new.iter()).take(most).take_while(|(old, new)| old == new).count();
    let tail = old
        .iter()
        .rev()
        .zip(new.iter().rev())
        .take(most - head)
        .take_while(|(old, new)| old == new)
        .count();
    let text =
        Vec::from_iter(new.range(head..new.len() - tail).map(Line::text)).join(old.line_ending());
    Ok((vec![whole_lines(head, old.len() - tail - 1, text)], count))
}

/// In order, and never two on one line: the first may change what the second should be.
fn first_fixes(found: &[Diagnostic], is_wanted: fn(&Diagnostic) -> bool) -> Vec<&Edit> {
    let mut edits =
        Vec::from_iter(found.iter().filter(|it| is_wanted(it)).filter_map(|it| it.fixes.first()));
    edits.sort_by_key(|edit| edit.range.start.line);
    edits.dedup_by(|next, kept| next.range.start.line <= kept.range.end.line);
    edits
}
