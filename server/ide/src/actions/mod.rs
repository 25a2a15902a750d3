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

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Budget, Diagnostic, Edit, Lang, Position, Result};

pub use self::advice::Editor;
pub use self::determinize::DETERMINIZE;
pub use self::minimize::MINIMIZE;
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

pub struct Action<'a> {
    /// The same when it is offered again for the same text.
    pub id: String,
    pub title: String,
    /// The indices of the diagnostics that it is a quick fix for.
    pub fixes: Vec<usize>,
    pub is_preferred: bool,
    pub edits: Edits<'a>,
}

type Edits<'a> = Box<dyn Fn(&Budget) -> Result<Vec<Edit>> + 'a>;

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

trait Offer: Any {
    fn offer(&'static self, offers: &mut Offers);
}

impl<F: Fn(&mut Offers) + 'static> Offer for F {
    fn offer(&'static self, offers: &mut Offers) {
        self(offers);
    }
}

struct Offers<'a> {
    analysis: &'a Analysis,
    editor: &'a Editor,
    /// The first line that is asked about.
    line: u32,
    /// The automaton or the definition there.
    item: Option<ItemId>,
    /// When that is an automaton without errors.
    subject: Option<Rc<Subject<'a>>>,
    /// Those on the lines asked about, each with its index.
    diagnostics: Vec<(usize, &'a Diagnostic)>,
    lang: Lang,
    budget: &'a Budget,
    actions: Vec<Action<'a>>,
}

impl<'a> Offers<'a> {
    /// Several diagnostics may ask for the same action, which is then offered once.
    fn add(&mut self, id: String, title: String, edits: Edits<'a>) -> &mut Action<'a> {
        let index = self.actions.iter().position(|action| action.id == id).unwrap_or_else(|| {
            self.actions.push(Action { id, title, fixes: Vec::new(), is_preferred: false, edits });
            self.actions.len() - 1
        });
        &mut self.actions[index]
    }

    /// For an action whose edit is already known.
    fn add_edit(&mut self, title: String, edit: Edit) -> &mut Action<'a> {
        let Range { start, end } = edit.range;
        let id = format!("{}:{}-{}:{} {}", start.line, start.byte, end.line, end.byte, edit.text);
        self.add(id, title, Box::new(move |_| Ok(vec![edit.clone()])))
    }
}
