//! What an action is, and what it sees of the file.

use std::any::Any;
use std::ops::Range;
use std::rc::Rc;

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Budget, Diagnostic, Edit, Lang, Result};

use super::advice::Editor;
use super::rewrite::Subject;

pub struct Action<'a> {
    /// The same when it is offered again for the same text.
    pub id: String,
    pub title: String,
    /// The indices of the diagnostics that it is a quick fix for.
    pub fixes: Vec<usize>,
    pub is_preferred: bool,
    pub edits: Edits<'a>,
}

pub(super) type Edits<'a> = Box<dyn Fn(&Budget) -> Result<Vec<Edit>> + 'a>;

pub(super) trait Offer: Any {
    fn offer(&'static self, offers: &mut Offers);
}

pub(super) struct Offers<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) editor: &'a Editor,
    /// The first line that is asked about.
    pub(super) line: u32,
    /// The automaton or the definition there.
    pub(super) item: Option<ItemId>,
    /// When that is an automaton without errors.
    pub(super) subject: Option<Rc<Subject<'a>>>,
    /// Those on the lines asked about, each with its index.
    pub(super) diagnostics: Vec<(usize, &'a Diagnostic)>,
    pub(super) lang: Lang,
    pub(super) budget: &'a Budget,
    pub(super) actions: Vec<Action<'a>>,
}

impl<'a> Offers<'a> {
    /// Several diagnostics may ask for the same action, which is then offered once.
    pub(super) fn add(&mut self, id: String, title: String, edits: Edits<'a>) -> &mut Action<'a> {
        let index = self.actions.iter().position(|action| action.id == id).unwrap_or_else(|| {
            self.actions.push(Action { id, title, fixes: Vec::new(), is_preferred: false, edits });
            self.actions.len() - 1
        });
        &mut self.actions[index]
    }

    /// For an action whose edit is already known.
    pub(super) fn add_edit(&mut self, title: String, edit: Edit) -> &mut Action<'a> {
        let Range { start, end } = edit.range;
        let id = format!("{}:{}-{}:{} {}", start.line, start.byte, end.line, end.byte, edit.text);
        self.add(id, title, Box::new(move |_| Ok(vec![edit.clone()])))
    }
}
