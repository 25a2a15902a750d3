//! An input that has been read, in whichever form a command needs it.

use std::sync::Arc;

use nerode_analysis::{Analysis, Code, Facts, ItemId, Problem, Shape, Undecided, Value};
use nerode_automata::{Alphabet, Automaton, Budget, Limit, Regex};
use nerode_formats::Imported;

pub(crate) enum Loaded {
    /// The item has a value.
    Written {
        analysis: Box<Analysis>,
        id: ItemId,
        name: String,
    },
    Imported(Box<Imported>),
}

/// An automaton with its four analyses, unless they are past the budget.
pub(crate) struct Examined {
    pub(crate) automaton: Automaton,
    /// The states that its author wrote, which come first. The rest spell out expression labels.
    pub(crate) written_states: usize,
    pub(crate) facts: Result<Arc<Facts>, Limit>,
}

impl Loaded {
    pub(crate) fn shape(&self, budget: &Budget) -> Result<Shape, Limit> {
        Ok(match self {
            Loaded::Written { analysis, id, .. } => value(analysis, *id, budget)?.shape(),
            Loaded::Imported(imported) if imported.regex.is_some() => Shape::Plain,
            Loaded::Imported(_) => Shape::Structure,
        })
    }

    /// The expression, when it is a plain one.
    pub(crate) fn regex(&self, budget: &Budget) -> Result<Option<(Regex, Alphabet)>, Limit> {
        let (regex, alphabet) = match self {
            Loaded::Written { analysis, id, .. } => {
                let value = value(analysis, *id, budget)?;
                (value.regex(budget)?, value.alphabet().clone())
            }
            Loaded::Imported(file) => (file.regex.clone(), file.automaton.alphabet.clone()),
        };
        Ok(regex.map(|regex| (regex, alphabet)))
    }

    /// The first sign that it does not say what its author meant.
    pub(crate) fn doubt(&self, budget: &Budget) -> Option<Problem> {
        match self {
            Loaded::Written { analysis, .. } => {
                let found = analysis.quick_diagnostics(budget).ok()?.diagnostics.into_iter();
                let mut problems = found.map(|diagnostic| diagnostic.problem);
                problems
                    .find(|p| matches!(p.code(), Code::Ambiguous | Code::NoInitial | Code::NoFinal))
            }
            Loaded::Imported(file) if file.automaton.nfa.initial().is_empty() => {
                Some(Problem::NoInitial)
            }
            Loaded::Imported(file) => {
                file.automaton.nfa.finals().next().is_none().then_some(Problem::NoFinal)
            }
        }
    }

    /// Whether it has expression labels, which its automaton spells out.
    pub(crate) fn is_generalized(&self, budget: &Budget) -> bool {
        let Loaded::Written { analysis, id, .. } = self else { return false };
        value(analysis, *id, budget).is_ok_and(|value| value.is_generalized())
    }

    /// Those of another tool's file.
    pub(crate) fn comments(&self) -> Vec<String> {
        match self {
            Loaded::Written { .. } => Vec::new(),
            Loaded::Imported(imported) => imported.comments.clone(),
        }
    }

    /// The automaton to show: Glushkov's, for a plain expression.
    pub(crate) fn into_automaton(self, budget: &Budget) -> Result<Automaton, Limit> {
        self.into(|value| value.automaton(budget), budget)
    }

    /// The cheapest automaton that has its words.
    pub(crate) fn into_language(self, budget: &Budget) -> Result<Automaton, Limit> {
        self.into(|value| value.language(budget), budget)
    }

    pub(crate) fn examine(self, budget: &Budget) -> Result<Examined, Limit> {
        let mut of_block = None;
        let automaton = self.into(
            |value| {
                let automaton = value.automaton(budget)?;
                of_block = (value.model())
                    .map(|model| (model.written_states(), value.facts(&automaton, budget)));
                Ok(automaton)
            },
            budget,
        )?;
        let (written_states, facts) = of_block.unwrap_or_else(|| {
            (automaton.nfa.state_count(), Facts::of(&automaton, budget).map(Arc::new))
        });
        Ok(Examined { automaton, written_states, facts })
    }

    fn into(
        self,
        build: impl FnOnce(Value) -> Result<Arc<Automaton>, Limit>,
        budget: &Budget,
    ) -> Result<Automaton, Limit> {
        match self {
            Loaded::Written { analysis, id, name } => {
                let automaton = build(value(&analysis, id, budget)?)?;
                // Frees the parsed lines, and leaves the automaton with one owner, so with no copy.
                drop(analysis);
                Ok(Automaton { name, ..Arc::unwrap_or_clone(automaton) })
            }
            Loaded::Imported(imported) => Ok(imported.automaton),
        }
    }
}

fn value<'a>(analysis: &'a Analysis, id: ItemId, budget: &Budget) -> Result<Value<'a>, Limit> {
    analysis.value(id, budget).map_err(|undecided| match undecided {
        Undecided::TooLarge(limit) => limit,
        Undecided::Broken => unreachable!("a broken item is not loaded"),
    })
}
