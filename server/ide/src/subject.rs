//! The automaton or expression that a request is about.

use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, ItemId, MAIN, Model, Undecided, Value};
use nerode_automata::{Automaton, Budget};
use nerode_base::{Error, Message, Places, Position, Reason, Result, code, message};
use nerode_formats::draw::Diagram;
use nerode_functions::forms;
use nerode_grammar::LineKind;
use nerode_grammar::ast::ExprKind;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Target {
    pub position: Option<Position>,
    /// It wins over the position.
    pub item: Option<String>,
    /// In a comparison.
    pub is_right_side: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Written,
    Determinized,
    Minimal,
}

pub struct Subject<'a> {
    /// The item's name, or the text of an assertion's side.
    pub name: String,
    /// Finds it again: by name if it has one, else by its assertion.
    pub target: Target,
    pub(crate) analysis: &'a Analysis,
    pub(crate) id: Option<ItemId>,
    pub(crate) value: Value,
}

/// A subject in one view.
pub(crate) struct Shown {
    pub(crate) automaton: Arc<Automaton>,
    pub(crate) facts: Arc<Facts>,
    /// The block whose states have the same names as these, if there is one.
    pub(crate) source: Option<(ItemId, Arc<Model>)>,
}

impl Shown {
    pub(crate) fn places(&self, analysis: &Analysis) -> Places {
        self.source.as_ref().map(|(id, _)| analysis.places(*id)).unwrap_or_default()
    }
}

impl Target {
    pub(crate) fn named(name: &str) -> Target {
        Target { item: Some(name.to_owned()), ..Target::default() }
    }

    /// Between items a position means the next one, as a comment does.
    fn item_in(&self, analysis: &Analysis) -> Result<ItemId> {
        if let Some(name) = &self.item {
            return analysis.find(name).ok_or_else(|| {
                no_target(message!(
                    "no automaton or definition is named {name}",
                    "aucun automate ni aucune définition ne s'appelle {name}",
                    name = code(name)
                ))
            });
        }
        let line = self.position.map_or(0, |position| position.line);
        let next =
            || analysis.items().find(|(_, item)| item.place.line >= line && item.import.is_none());
        let nearest = || next().or_else(|| analysis.items().last()).map(|(id, _)| id);
        analysis.item_at(line).or_else(nearest).ok_or_else(|| {
            no_target(message!(
                "this file has no automaton or definition yet",
                "ce fichier n'a pas encore d'automate ni de définition"
            ))
        })
    }

    /// For an edit, the cursor must be in the automaton, unless the file has only one.
    pub(crate) fn block_in(&self, analysis: &Analysis) -> Result<ItemId> {
        let mut blocks = analysis.items().filter(|(_, item)| item.block.is_some());
        let only = blocks.next().filter(|_| blocks.next().is_none()).map(|(id, _)| id);
        let id = match self.item {
            Some(_) => Some(self.item_in(analysis)?),
            None => self.position.and_then(|at| analysis.item_at(at.line)).or(only),
        };
        id.filter(|&id| analysis.block(id).is_some()).ok_or_else(|| {
            no_target(message!(
                "put the cursor in an automaton; a code action turns a definition into one",
                "placez le curseur dans un automate ; une action de code en construit un à partir d'une définition"
            ))
        })
    }
}

fn no_target(message: Message) -> Error {
    Error::new(Reason::NoTarget, message)
}

impl<'a> Subject<'a> {
    pub fn find(analysis: &'a Analysis, target: &Target, budget: &Budget) -> Result<Subject<'a>> {
        let number = target.position.filter(|_| target.item.is_none()).map(|at| at.line);
        let line = number.and_then(|number| Some((number, analysis.lines().get(number as usize)?)));
        let Some((number, line)) = line.filter(|(_, line)| line.kind() == LineKind::Assertion)
        else {
            return Subject::item(analysis, target.item_in(analysis)?, budget);
        };
        let sides = line.expressions();
        let side = if target.is_right_side { sides.last() } else { sides.first() };
        let expr = side.ok_or_else(|| Undecided::Broken.error(line.text().trim()))?;
        if let ExprKind::Name(name) = &expr.kind {
            return Subject::find(analysis, &Target::named(name), budget);
        }
        let name = line.text()[expr.span.range()].to_owned();
        let value = analysis.value_on_line(number, expr, budget).map_err(|why| why.error(&name))?;
        Ok(Subject { name, target: target.clone(), analysis, id: None, value })
    }

    fn item(analysis: &'a Analysis, id: ItemId, budget: &Budget) -> Result<Subject<'a>> {
        let name = analysis.item(id).name.to_string();
        let value = analysis.value(id, budget).map_err(|why| why.error(&name))?;
        Ok(Subject { target: Target::named(&name), name, analysis, id: Some(id), value })
    }

    pub(crate) fn show(&self, view: View, budget: &Budget) -> Result<Shown> {
        self.value.needs_automaton()?;
        let automaton = self.value.automaton(budget)?;
        let facts = self.value.facts(&automaton, budget)?;
        let block = self.id.filter(|&id| self.analysis.block(id).is_some());
        let source = block.zip(self.value.model().cloned());
        let form = match view {
            View::Written => return Ok(Shown { automaton, facts, source }),
            View::Determinized => forms::determinize,
            View::Minimal => forms::minimize,
        };
        let source = source.filter(|_| facts.is_deterministic && facts.has_initial);
        let automaton = form(Arc::unwrap_or_clone(automaton), facts.usual_sink(), budget)?;
        let facts = Arc::new(Facts::new(&automaton, budget)?);
        Ok(Shown { automaton: Arc::new(automaton), facts, source })
    }

    /// Its block, if that is what `view` shows.
    pub(crate) fn block(&self, view: View) -> Option<ItemId> {
        self.id.filter(|&id| view == View::Written && self.analysis.block(id).is_some())
    }

    pub(crate) fn generalized_diagram(&self, view: View) -> Result<Option<Diagram>> {
        let Some((id, model)) = self.block(view).zip(self.value.model()) else { return Ok(None) };
        Ok(nerode_workspace::generalized_diagram(self.analysis, id, model)?)
    }

    /// Its automaton under its own name, for a file.
    pub(crate) fn named(&self, shown: Shown) -> Automaton {
        let name = self.target.item.as_deref().unwrap_or(MAIN).to_owned();
        Automaton { name, ..Arc::unwrap_or_clone(shown.automaton) }
    }
}
