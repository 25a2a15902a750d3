//! Code actions that edit the text. Offering one is cheap; its edit is made on demand.

mod append;
mod block;
mod construct;
mod declare;
mod id;
mod rewrite;
mod simplify;
#[cfg(test)]
mod tests;
mod wording;

use std::ops::Range;

use nerode_analysis::{Analysis, Diagnostic, ItemId, Place, Undecided};
use nerode_automata::{Budget, Limit};
use nerode_base::Lang;
use nerode_grammar::Position;

pub use self::id::ActionId;
use self::id::Recipe;
pub use self::rewrite::Rewrite;
use crate::TextEdit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Action {
    pub id: ActionId,
    pub title: String,
    /// The indices of the diagnostics that it is a quick fix for.
    pub fixes: Vec<usize>,
    pub is_preferred: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ActionError {
    /// What it would rewrite has an error, so something typed could be lost.
    Broken,
    /// The file no longer has what the action was offered for.
    NotApplicable,
    TooLarge(Limit),
    /// The result is more than an editor should be given. The command line can make it.
    TooLargeForEditor(Command),
}

/// A `nerode` command line, less its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    /// `nerode VERB FILE::Name FLAGS`
    OnItem { verb: &'static str, name: String, flags: &'static str },
    /// `nerode eval EXPRESSION FILE`
    Eval(String),
}

/// An edit may write this many transitions, or twice as many as it replaces.
const MOST_TRANSITIONS_IN_EDITOR: usize = 50_000;

/// The actions at `range`, quick fixes first.
pub fn offered(
    analysis: &Analysis,
    range: Range<Position>,
    diagnostics: &[Diagnostic],
    lang: Lang,
    budget: &Budget,
) -> Vec<Action> {
    let is_in_range = |(_, diagnostic): &(usize, &Diagnostic)| {
        (range.start.line..=range.end.line).contains(&diagnostic.place.line)
    };
    let diagnostics = diagnostics.iter().enumerate().filter(is_in_range).collect();
    let mut offers = Offers { analysis, diagnostics, lang, budget, actions: Vec::new() };

    offers.text_fixes();
    let line = range.start.line;
    let lines = std::iter::once(line).chain(offers.diagnostics.iter().map(|(_, d)| d.place.line));
    match lines.into_iter().find_map(|line| analysis.item_at(line)) {
        Some(id) if analysis.block(id).is_some() => {
            rewrite::offer(&mut offers, id);
            append::offer(&mut offers, id);
        }
        Some(id) => construct::offer(&mut offers, id),
        None => {}
    }
    simplify::offer(&mut offers, line);
    declare::offer(&mut offers);
    let mut actions = offers.actions;
    actions.sort_by_key(|action| action.fixes.is_empty());
    actions
}

/// The edits of an action that was offered for this version of the file.
pub fn resolve(
    analysis: &Analysis,
    id: &ActionId,
    budget: &Budget,
) -> Result<Vec<TextEdit>, ActionError> {
    let item = |wants_block: bool| {
        let item =
            analysis.item_at(id.line).filter(|&item| analysis.block(item).is_some() == wants_block);
        item.ok_or(ActionError::NotApplicable)
    };
    match &id.recipe {
        Recipe::Rewrite(kind) => rewrite(analysis, item(true)?, *kind, budget),
        Recipe::Append(kind) => append::edits(analysis, item(true)?, *kind, budget),
        Recipe::Construct(function) => construct::edits(analysis, item(false)?, *function, budget),
        Recipe::Replace(span, text) => replacement(analysis, Place::new(id.line, *span), text),
    }
}

/// The edits that rewrite an automaton in an editor. There are none when nothing would change.
pub fn rewrite(
    analysis: &Analysis,
    id: ItemId,
    rewrite: Rewrite,
    budget: &Budget,
) -> Result<Vec<TextEdit>, ActionError> {
    rewrite::edits(analysis, id, rewrite, budget, rewrite::Destination::Editor)
}

/// The whole of `text`, the file under analysis, once rewritten, however large that is.
pub fn rewritten(
    analysis: &Analysis,
    text: &str,
    id: ItemId,
    rewrite: Rewrite,
    budget: &Budget,
) -> Result<Option<String>, ActionError> {
    let edits = rewrite::edits(analysis, id, rewrite, budget, rewrite::Destination::File)?;
    Ok((!edits.is_empty()).then(|| TextEdit::apply(&edits, text)))
}

fn replacement(
    analysis: &Analysis,
    place: Place,
    text: &str,
) -> Result<Vec<TextEdit>, ActionError> {
    let line = analysis.lines().get(place.line as usize).ok_or(ActionError::NotApplicable)?.text();
    let old = line.get(place.span.range()).ok_or(ActionError::NotApplicable)?;
    Ok(vec![if text.is_empty() && old == line.trim() {
        TextEdit::replace_lines(analysis.lines(), place.line..place.line + 1, &[])
    } else {
        TextEdit::replace(place, text)
    }])
}

struct Offers<'a> {
    analysis: &'a Analysis,
    /// Those on the lines asked about, each with its index.
    diagnostics: Vec<(usize, &'a Diagnostic)>,
    lang: Lang,
    budget: &'a Budget,
    actions: Vec<Action>,
}

impl Offers<'_> {
    fn text_fixes(&mut self) {
        for (index, diagnostic) in self.diagnostics.clone() {
            for (rank, fix) in diagnostic.fixes.iter().enumerate() {
                let old =
                    &self.analysis.lines()[fix.place.line as usize].text()[fix.place.span.range()];
                let title = wording::replace(old, &fix.replacement, self.lang);
                let action = self.add_replacement(fix.place, fix.replacement.clone(), title);
                action.fixes.push(index);
                action.is_preferred |= rank == 0;
            }
        }
    }

    fn add_replacement(&mut self, place: Place, text: String, title: String) -> &mut Action {
        self.add(place.line, Recipe::Replace(place.span, text), title)
    }

    /// Several diagnostics may ask for the same action.
    fn add(&mut self, line: u32, recipe: Recipe, title: String) -> &mut Action {
        let id = ActionId { line, recipe };
        let index = self.actions.iter().position(|action| action.id == id).unwrap_or_else(|| {
            self.actions.push(Action { id, title, fixes: Vec::new(), is_preferred: false });
            self.actions.len() - 1
        });
        &mut self.actions[index]
    }
}

impl From<Limit> for ActionError {
    fn from(limit: Limit) -> ActionError {
        ActionError::TooLarge(limit)
    }
}

impl From<Undecided> for ActionError {
    fn from(undecided: Undecided) -> ActionError {
        match undecided {
            Undecided::Broken => ActionError::Broken,
            Undecided::TooLarge(limit) => ActionError::TooLarge(limit),
        }
    }
}

/// Runs `make` for an editor: past `most` transitions, the error gives `command` instead.
fn for_editor<T>(
    most: usize,
    budget: &Budget,
    command: Command,
    make: impl FnOnce(&Budget) -> Result<(T, usize), ActionError>,
) -> Result<T, ActionError> {
    match make(&budget.at_most(most.saturating_mul(2))) {
        Ok((made, transitions)) if transitions <= most => Ok(made),
        Err(error) if !matches!(error, ActionError::TooLarge(limit) if limit != Limit::Cancelled) => {
            Err(error)
        }
        _ => Err(ActionError::TooLargeForEditor(command)),
    }
}

/// The spaces that a line starts with.
fn indentation(text: &str) -> &str {
    &text[..text.len() - text.trim_start().len()]
}
