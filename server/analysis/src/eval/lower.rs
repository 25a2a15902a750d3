//! From expressions that have no error to terms. Whatever is not regular is computed here.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{Alphabet, Automaton, Limit, Nfa, language};
use nerode_grammar::ast::{Expr, ExprKind, SumOperator};

use super::term::Node;
use super::{Evaluator, Term};
use crate::block::class_symbols;
use crate::set::{self, Definition};
use crate::{ItemId, Oracle, Source};

impl Evaluator<'_> {
    /// What stands for the item in an expression. Its scope must be sound.
    pub(super) fn reference(self, id: ItemId) -> Result<Term, Limit> {
        if self.analysis.block(id).is_some() {
            return Ok(Term::new(Node::Block(self.analysis.model(id, self.budget)?)));
        }
        let body = self.body(id)?;
        let is_leaf = body.is_finished() || matches!(body.node(), Node::Definition(_));
        Ok(if is_leaf {
            body
        } else {
            Term::definition(self.analysis.item(id).name.clone(), &body)
        })
    }

    /// The right side of a definition whose scope is sound.
    pub(super) fn body(self, id: ItemId) -> Result<Term, Limit> {
        let Evaluator { analysis, budget } = self;
        let memo = |id: ItemId| &analysis.slots[id.0].term;
        if let Some(known) = memo(id).get(budget) {
            return known;
        }
        // In order, so that a long chain of definitions makes no deep recursion.
        let compute = |id| memo(id).get_or(budget, || self.new_body(id));
        let is_done = |id| analysis.block(id).is_some() || memo(id).get(budget).is_some();
        for needed in analysis.graph.needed(id, is_done) {
            for &member in analysis.graph.system(needed) {
                compute(member)?;
            }
        }
        compute(id)
    }

    pub(super) fn named(self, name: &str) -> ItemId {
        self.analysis.find(name).expect("a sound scope has no unknown name")
    }

    fn new_body(self, id: ItemId) -> Result<Term, Limit> {
        let Evaluator { analysis, budget } = self;
        if let Some(import) = &analysis.item(id).import {
            if let Ok(Source::Other { value, .. }) = &import.source {
                return Ok(Term::new(Node::Automaton(value.language(budget)?)));
            }
            let (analysis, id) = import.target().expect("a sound import has a target");
            let term = Evaluator { analysis, budget }.reference(id)?;
            return Ok(if term.is_finished() {
                term
            } else {
                Term::new(Node::Imported(analysis.clone(), term))
            });
        }
        let system =
            if analysis.graph.node(id).is_recursive { analysis.graph.system(id) } else { &[] };
        self.lower(analysis.definition(id).expect("it is sound"), &self.scope(id)?.alphabet, system)
    }

    pub(super) fn lower(
        self,
        expr: &Expr,
        alphabet: &Alphabet,
        system: &[ItemId],
    ) -> Result<Term, Limit> {
        let lower = |expr: &Expr| self.lower(expr, alphabet, system);
        let all = |exprs: &[Expr]| exprs.iter().map(lower).collect::<Result<Vec<_>, _>>();
        let node = match &expr.kind {
            ExprKind::Empty => Node::Union(Vec::new()),
            ExprKind::Epsilon => Node::Concat(Vec::new()),
            ExprKind::Symbol { text, .. } => {
                Node::Symbols(alphabet.clone(), Vec::from_iter(alphabet.find(text)))
            }
            ExprKind::Any => Node::Symbols(alphabet.clone(), alphabet.symbols().collect()),
            ExprKind::Class(class) => {
                self.budget.check_cancelled()?;
                Node::Symbols(alphabet.clone(), class_symbols(class, alphabet))
            }
            ExprKind::Pattern(pattern) => return self.pattern(pattern, alphabet),
            ExprKind::Name(name) => return self.lower_name(name, system),
            ExprKind::Group(inner) => return lower(inner),
            ExprKind::Braces(terms) => return self.union(all(terms)?, alphabet, system),
            ExprKind::Set(set) => {
                let definition = Definition::new(set, alphabet, self.budget, &|expr| {
                    self.oracle(&lower(expr)?, alphabet)
                })?;
                Node::Oracle(Oracle::of_set(definition, alphabet, set::obstacle(set))?)
            }
            ExprKind::Concat(factors) => Node::Concat(all(factors)?),
            ExprKind::Repeat(inner, repetition) => Node::Repeat(lower(inner)?, *repetition),
            ExprKind::Call(call) => return self.call(call, alphabet).map(Term::automaton),
            ExprKind::Complement(inner) => return self.complement(&lower(inner)?, alphabet),
            ExprKind::Intersection(operands) => {
                return self.intersection(&all(operands)?, alphabet);
            }
            ExprKind::Sum(first, rest) => {
                let mut terms = vec![lower(first)?];
                for (operator, term) in rest {
                    let term = lower(term)?;
                    match operator {
                        SumOperator::Union => terms.push(term),
                        SumOperator::Difference => {
                            terms = vec![self.difference(
                                &self.union(terms, alphabet, &[])?,
                                &term,
                                alphabet,
                            )?]
                        }
                    }
                }
                return self.union(terms, alphabet, system);
            }
        };
        Ok(Term::new(node))
    }

    fn lower_name(self, name: &CompactString, system: &[ItemId]) -> Result<Term, Limit> {
        let id = self.named(name);
        match system.binary_search(&id) {
            Ok(_) => Ok(Term::new(Node::Variable(name.clone()))),
            Err(_) => self.reference(id),
        }
    }

    pub(super) fn oracle(self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Oracle>, Limit> {
        match term.as_oracle() {
            Some(oracle) => oracle.over(alphabet),
            None => self.wire(term, alphabet).map(Oracle::of_automaton),
        }
    }

    /// In a system, the terms have no value yet.
    fn union(
        self,
        terms: Vec<Term>,
        alphabet: &Alphabet,
        system: &[ItemId],
    ) -> Result<Term, Limit> {
        if let [only] = &terms[..] {
            return Ok(only.clone());
        }
        if !system.is_empty() || terms.iter().all(|term| term.as_oracle().is_none()) {
            return Ok(Term::new(Node::Union(terms)));
        }
        let (mut sets, others): (Vec<_>, Vec<_>) =
            terms.into_iter().partition(|term| term.as_oracle().is_some());
        sets.extend((!others.is_empty()).then(|| Term::new(Node::Union(others))));
        Oracle::union(self.oracles(&sets, alphabet)?, alphabet).map(lazy)
    }

    fn oracles(self, terms: &[Term], alphabet: &Alphabet) -> Result<Vec<Arc<Oracle>>, Limit> {
        terms.iter().map(|term| self.oracle(term, alphabet)).collect()
    }

    fn complement(self, term: &Term, alphabet: &Alphabet) -> Result<Term, Limit> {
        if term.as_oracle().is_some() {
            return self.oracle(term, alphabet)?.complement().map(lazy);
        }
        Ok(finished(language::complement(&self.wire(term, alphabet)?.nfa, self.budget)?, alphabet))
    }

    fn intersection(self, operands: &[Term], alphabet: &Alphabet) -> Result<Term, Limit> {
        if operands.iter().any(|term| term.as_oracle().is_some()) {
            return Oracle::intersection(self.oracles(operands, alphabet)?, alphabet).map(lazy);
        }
        operands[1..].iter().try_fold(operands[0].clone(), |left, right| {
            let (left, right) = (self.wire(&left, alphabet)?, self.wire(right, alphabet)?);
            Ok(finished(language::intersection(&left.nfa, &right.nfa, self.budget)?, alphabet))
        })
    }

    fn difference(self, left: &Term, right: &Term, alphabet: &Alphabet) -> Result<Term, Limit> {
        if left.as_oracle().or(right.as_oracle()).is_some() {
            let operands =
                vec![self.oracle(left, alphabet)?, self.oracle(right, alphabet)?.complement()?];
            return Oracle::intersection(operands, alphabet).map(lazy);
        }
        let (left, right) = (self.wire(left, alphabet)?, self.wire(right, alphabet)?);
        Ok(finished(language::difference(&left.nfa, &right.nfa, self.budget)?, alphabet))
    }
}

fn lazy(oracle: Arc<Oracle>) -> Term {
    Term::new(Node::Oracle(oracle))
}

fn finished(nfa: Nfa, alphabet: &Alphabet) -> Term {
    Term::automaton(Automaton::numbered("", alphabet.clone(), nfa))
}
