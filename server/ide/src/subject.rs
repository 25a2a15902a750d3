//! The automaton or expression that a request is about.

use std::sync::Arc;

use nerode_analysis::{Analysis, Facts, ItemId, Model, Value, forms};
use nerode_automata::{Automaton, Budget};
use nerode_grammar::Position;
use nerode_grammar::ast::{ExprKind, Intent, Statement};

use crate::Refusal;
use crate::summary::natural_sink;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Target {
    pub position: Option<Position>,
    /// It wins over the position.
    pub item: Option<String>,
    /// In a comparison.
    pub is_right_side: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    pub(crate) value: Value<'a>,
}

/// A subject in one view.
pub(crate) struct Shown {
    pub(crate) automaton: Arc<Automaton>,
    pub(crate) facts: Arc<Facts>,
    /// The block whose states have the same names as these, if there is one.
    pub(crate) source: Option<(ItemId, Arc<Model>)>,
}

impl Target {
    pub(crate) fn named(name: &str) -> Target {
        Target { item: Some(name.to_owned()), ..Target::default() }
    }

    /// Between items a position means the next one, as a comment does.
    fn item_in(&self, analysis: &Analysis) -> Result<ItemId, Refusal> {
        if let Some(name) = &self.item {
            return analysis.find(name).ok_or_else(|| Refusal::UnknownItem(name.clone()));
        }
        let line = self.position.map_or(0, |position| position.line);
        let next = || analysis.items().find(|(_, item)| item.place.line >= line);
        let nearest = || next().or_else(|| analysis.items().last()).map(|(id, _)| id);
        analysis.item_at(line).or_else(nearest).ok_or(Refusal::NoItem)
    }

    /// An edit needs more certainty than a picture: the cursor is in it, or there is no other.
    pub(crate) fn block_in(&self, analysis: &Analysis) -> Result<ItemId, Refusal> {
        let mut blocks = analysis.items().filter(|(_, item)| item.block.is_some());
        let only = blocks.next().filter(|_| blocks.next().is_none()).map(|(id, _)| id);
        let id = match self.item {
            Some(_) => Some(self.item_in(analysis)?),
            None => self.position.and_then(|at| analysis.item_at(at.line)).or(only),
        };
        id.filter(|&id| analysis.block(id).is_some()).ok_or(Refusal::NotInAutomaton)
    }
}

impl<'a> Subject<'a> {
    pub fn find(
        analysis: &'a Analysis,
        target: &Target,
        budget: &Budget,
    ) -> Result<Subject<'a>, Refusal> {
        let number = target.position.filter(|_| target.item.is_none()).map(|at| at.line);
        let line = number.and_then(|number| Some((number, analysis.lines().get(number as usize)?)));
        let Some((number, line)) = line else {
            return Subject::item(analysis, target.item_in(analysis)?, budget);
        };
        let statement = line.statement();
        let side = match &*statement {
            Statement::Assertion(assertion) if target.is_right_side => {
                assertion.expressions().last()
            }
            Statement::Assertion(assertion) => Some(&assertion.subject),
            Statement::Unreadable(Intent::Assertion) => {
                return Err(Refusal::Broken(line.text().trim().to_owned()));
            }
            _ => None,
        };
        match side.map(|expr| (expr, &expr.kind)) {
            None => Subject::item(analysis, target.item_in(analysis)?, budget),
            Some((_, ExprKind::Name(name))) => {
                Subject::find(analysis, &Target::named(name), budget)
            }
            Some((expr, _)) => {
                let name = line.text()[expr.span.range()].to_owned();
                let value = analysis.value_on_line(number, expr, budget);
                let value = value.map_err(|why| Refusal::undecided(&name, why))?;
                Ok(Subject { name, target: target.clone(), analysis, id: None, value })
            }
        }
    }

    fn item(analysis: &'a Analysis, id: ItemId, budget: &Budget) -> Result<Subject<'a>, Refusal> {
        let name = analysis.item(id).name.to_string();
        let value = analysis.value(id, budget).map_err(|why| Refusal::undecided(&name, why))?;
        Ok(Subject { target: Target::named(&name), name, analysis, id: Some(id), value })
    }

    pub(crate) fn show(&self, view: View, budget: &Budget) -> Result<Shown, Refusal> {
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
        let automaton = form(Arc::unwrap_or_clone(automaton), natural_sink(&facts), budget)?;
        let facts = Arc::new(Facts::of(&automaton, budget)?);
        Ok(Shown { automaton: Arc::new(automaton), facts, source })
    }

    /// Its automaton under its own name, for a file or an explanation.
    pub(crate) fn named_automaton(
        &self,
        view: View,
        budget: &Budget,
    ) -> Result<Automaton, Refusal> {
        let automaton = Arc::unwrap_or_clone(self.show(view, budget)?.automaton);
        let name = self.target.item.as_deref().unwrap_or(nerode_analysis::MAIN).to_owned();
        Ok(Automaton { name, ..automaton })
    }
}
