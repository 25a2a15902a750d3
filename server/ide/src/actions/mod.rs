//! Code actions that edit the text. Offering one is cheap, and its edits are made on demand.
//!
//! A new one is a file and a line in [`ACTIONS`]. If it replaces an automaton, the file only has to
//! define a [`Rewrite`], which brings comments, layout and property tests with it.

mod add_definitions;
mod advice;
mod allow;
mod complete;
mod construct;
mod declare;
mod determinize;
mod expand_labels;
mod minimize;
mod notation;
mod offers;
#[cfg(test)]
mod properties;
mod remove_epsilon;
mod repair;
mod replace;
mod rewrite;
mod simplify;
#[cfg(test)]
mod tests;
mod trim;

use std::ops::Range;
use std::rc::Rc;

use nerode_analysis::Analysis;
use nerode_base::{Budget, Diagnostic, Lang, Position};

pub use self::advice::Editor;
pub use self::determinize::DETERMINIZE;
pub use self::minimize::MINIMIZE;
pub use self::offers::Action;
use self::offers::{Offer, Offers};
pub use self::rewrite::Rewrite;
use self::rewrite::Subject;

/// In the order in which they are offered, once quick fixes have been put first.
const ACTIONS: &[&dyn Offer] = &[
    &replace::offer,
    &repair::offer,
    &DETERMINIZE,
    &MINIMIZE,
    &remove_epsilon::REMOVE_EPSILON,
    &complete::COMPLETE,
    &trim::REMOVE_INACCESSIBLE,
    &trim::REMOVE_UNPRODUCTIVE,
    &trim::TRIM,
    &expand_labels::EXPAND_LABELS,
    &notation::TO_TABLE,
    &notation::TO_ARROWS,
    &notation::NUMBER_STATES,
    &declare::ALPHABET,
    &declare::STATES,
    &add_definitions::offer,
    &construct::offer,
    &simplify::offer,
    &declare::offer,
    &allow::offer,
];

/// The actions at `range`, quick fixes first.
pub fn offered<'a>(
    analysis: &'a Analysis,
    editor: &'a Editor,
    range: &Range<Position>,
    diagnostics: &'a [Diagnostic],
    lang: Lang,
    budget: &'a Budget,
) -> Vec<Action<'a>> {
    let (line, lines) = (range.start.line, range.start.line..=range.end.line);
    let mut diagnostics = Vec::from_iter(diagnostics.iter().enumerate());
    diagnostics.retain(|(_, diagnostic)| lines.contains(&diagnostic.place.line));
    let mut candidates = [line].into_iter().chain(diagnostics.iter().map(|(_, it)| it.place.line));
    let item = candidates.find_map(|line| analysis.item_at(line));
    let subject = item.and_then(|id| Subject::new(analysis, id, budget).ok()).map(Rc::new);
    let actions = Vec::new();
    let mut offers =
        Offers { analysis, editor, line, item, subject, diagnostics, lang, budget, actions };
    ACTIONS.iter().for_each(|action| action.offer(&mut offers));
    offers.actions.sort_by_key(|action| action.fixes.is_empty());
    offers.actions
}

impl<F: Fn(&mut Offers) + 'static> Offer for F {
    fn offer(&'static self, offers: &mut Offers) {
        self(offers);
    }
}
