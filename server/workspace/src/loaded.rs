//! An input that has a value, and what a command may want of it.

use nerode_analysis::{Analysis, Oracle, Shape, Value, check_imported, codes};
use nerode_automata::Automaton;
use nerode_base::Result;
use nerode_base::{Budget, Diagnostic, FileId, Limit};
use nerode_formats::{self as formats};
use std::sync::Arc;

pub struct Loaded {
    pub name: String,
    pub value: Value,
    /// Those of another tool's file.
    pub comments: Vec<String>,
    /// Those of its `place` lines, or where another tool drew its states.
    pub places: nerode_base::Places,
    /// The `.auto` file that it is an item of.
    pub analysis: Option<Arc<Analysis>>,
    /// It has states, and its author has probably forgotten to say which is initial.
    pub lacks_initial: bool,
}

impl Loaded {
    pub(crate) fn new(name: String, value: Value) -> Loaded {
        let (comments, places, analysis, lacks_initial) = Default::default();
        Loaded { name, value, comments, places, analysis, lacks_initial }
    }

    /// The automaton to show: Glushkov's, for a plain expression.
    pub fn into_automaton(self, budget: &Budget) -> Result<Automaton, Limit> {
        drop(self.analysis);
        Ok(Automaton { name: self.name, ..self.value.into_automaton(budget)? })
    }

    /// The cheapest automaton that has its words.
    pub fn into_language(self, budget: &Budget) -> Result<Automaton, Limit> {
        drop(self.analysis);
        Ok(Automaton { name: self.name, ..self.value.into_language(budget)? })
    }

    pub fn into_oracle(self, budget: &Budget) -> Result<Arc<Oracle>, Limit> {
        self.value.oracle(budget)
    }

    /// The comments that `.auto` text has above it and in it.
    pub fn notes(&self) -> Vec<String> {
        self.analysis
            .iter()
            .flat_map(|it| Some(it.comments(it.find(&self.name)?)))
            .flatten()
            .collect()
    }

    pub fn generalized_diagram(&self) -> Result<Option<formats::draw::Diagram>, Limit> {
        let block = self.analysis.as_ref().and_then(|it| Some((it, it.find(&self.name)?)));
        match (block.filter(|(analysis, id)| analysis.block(*id).is_some()), self.value.model()) {
            (Some((analysis, id)), Some(model)) => crate::generalized_diagram(analysis, id, model),
            _ => Ok(None),
        }
    }

    /// The warning that an automaton has no final state.
    pub fn lacks_final(&self, budget: &Budget) -> Option<Diagnostic> {
        let automaton =
            self.value.language(budget).ok().filter(|_| self.value.shape() == Shape::Automaton)?;
        automaton.nfa.finals().next().is_none().then_some(())?;
        let found = check_imported(&automaton, FileId::default(), &[], budget).ok()?;
        found.into_iter().find(|diagnostic| diagnostic.code == codes::NO_FINAL)
    }
}
