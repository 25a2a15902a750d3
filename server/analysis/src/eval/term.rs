use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{Alphabet, Automaton, Budget, Limit, Symbol};
use nerode_grammar::ast::Repetition;
use regex_syntax::hir::Look;

use crate::{Analysis, Model, Oracle};

/// A regular expression over symbols, finished automata and other definitions.
///
/// Those are kept by name, so a term is no deeper than its line and outlives the file's version.
#[derive(Clone, Debug)]
pub(crate) struct Term(Arc<(Node, usize)>);

#[derive(Debug)]
pub(super) enum Node {
    /// Any one of these symbols of that alphabet. They are sorted.
    Symbols(Alphabet, Vec<Symbol>),
    /// Only while a pattern is being turned into an automaton.
    Anchor(Look),
    /// With no factor, ε.
    Concat(Vec<Term>),
    /// With no term, ∅.
    Union(Vec<Term>),
    Repeat(Term, Repetition),
    Block(Arc<Model>),
    Automaton(Arc<Automaton>),
    /// A set with a condition, or a Boolean combination that has one in it.
    Oracle(Arc<Oracle>),
    Definition(CompactString),
    /// A term whose definitions are those of another file.
    Imported(Arc<Analysis>, Term),
    /// A name within its own system.
    Variable(CompactString),
}

/// An automaton has a state for every few nodes of its expression, at least.
const NODES_PER_STATE: usize = 8;

impl Term {
    pub(super) fn new(node: Node) -> Term {
        let inside = match &node {
            Node::Concat(terms) | Node::Union(terms) => {
                terms.iter().map(Term::size).fold(0, usize::saturating_add)
            }
            Node::Repeat(term, Repetition::Count { min, max }) => {
                term.size().saturating_mul(max.unwrap_or(min.saturating_add(1)) as usize)
            }
            Node::Repeat(term, _) | Node::Imported(_, term) => term.size(),
            _ => 0,
        };
        Term(Arc::new((node, inside.saturating_add(1))))
    }

    pub(super) fn symbols(alphabet: &Alphabet, symbols: Vec<Symbol>) -> Term {
        Term::new(Node::Symbols(alphabet.clone(), symbols))
    }

    pub(super) fn definition(name: CompactString, body: &Term) -> Term {
        Term(Arc::new((Node::Definition(name), body.size().saturating_add(1))))
    }

    pub(super) fn automaton(automaton: Automaton) -> Term {
        Term::new(Node::Automaton(Arc::new(automaton)))
    }

    pub(super) fn node(&self) -> &Node {
        &self.0.0
    }

    pub(super) fn as_automaton(&self) -> Option<&Arc<Automaton>> {
        match self.node() {
            Node::Block(model) => Some(&model.automaton),
            Node::Automaton(automaton) => Some(automaton),
            _ => None,
        }
    }

    pub(super) fn as_oracle(&self) -> Option<&Arc<Oracle>> {
        if let Node::Oracle(oracle) = self.node() { Some(oracle) } else { None }
    }

    /// Whether it has no part, and needs no file to give it a meaning.
    pub(super) fn is_finished(&self) -> bool {
        self.as_automaton().is_some() || self.as_oracle().is_some()
    }

    /// The nodes once definitions and counts are spelled out. It saturates.
    pub(super) fn size(&self) -> usize {
        self.0.1
    }

    /// Refuses at once what would only reach the limit after a long while.
    pub(super) fn check_size(&self, budget: &Budget) -> Result<(), Limit> {
        if self.size() / NODES_PER_STATE > budget.max_states.max(Budget::interactive().max_states) {
            return Err(Limit::States(budget.max_states));
        }
        Ok(())
    }
}
