//! From expressions that have no error to terms. Whatever is not regular is computed here.

use compact_str::CompactString;
use nerode_automata::{Alphabet, Automaton, Limit, Nfa, language};
use nerode_grammar::ast::{Expr, ExprKind, SumOperator};

use super::term::Node;
use super::{Evaluator, Term};
use crate::ItemId;
use crate::block::class_symbols;

impl Evaluator<'_> {
    /// What stands for the item in an expression. Its scope must be sound.
    pub(super) fn reference(self, id: ItemId) -> Result<Term, Limit> {
        if self.analysis.block(id).is_some() {
            return Ok(Term::new(Node::Block(self.analysis.model(id, self.budget)?)));
        }
        let body = self.body(id)?;
        let is_leaf = body.as_automaton().is_some() || matches!(body.node(), Node::Definition(_));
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
        let line = self.analysis.line(self.analysis.item(id).place.line);
        self.lower(line.expressions()[0], &self.scope(id)?.alphabet, self.analysis.graph.system(id))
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
            ExprKind::Symbol { text, .. } => Node::Symbols(Alphabet::new([text.clone()])),
            ExprKind::Any => Node::Symbols(alphabet.clone()),
            ExprKind::Class(class) => {
                let symbols = class_symbols(class, alphabet);
                self.budget.check_cancelled()?;
                Node::Symbols(Alphabet::new(symbols.into_iter().map(|s| alphabet.name(s))))
            }
            ExprKind::Name(name) => return self.lower_name(name, system),
            ExprKind::Group(inner) => return lower(inner),
            ExprKind::Braces(terms) => Node::Union(all(terms)?),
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
                            terms = vec![self.difference(terms, &term, alphabet)?]
                        }
                    }
                }
                return Ok(union(terms));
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

    fn complement(self, term: &Term, alphabet: &Alphabet) -> Result<Term, Limit> {
        Ok(finished(language::complement(&self.wire(term, alphabet)?.nfa, self.budget)?, alphabet))
    }

    fn intersection(self, operands: &[Term], alphabet: &Alphabet) -> Result<Term, Limit> {
        operands[1..].iter().try_fold(operands[0].clone(), |left, right| {
            let (left, right) = (self.wire(&left, alphabet)?, self.wire(right, alphabet)?);
            Ok(finished(language::intersection(&left.nfa, &right.nfa, self.budget)?, alphabet))
        })
    }

    fn difference(self, left: Vec<Term>, right: &Term, alphabet: &Alphabet) -> Result<Term, Limit> {
        let (left, right) = (self.wire(&union(left), alphabet)?, self.wire(right, alphabet)?);
        Ok(finished(language::difference(&left.nfa, &right.nfa, self.budget)?, alphabet))
    }
}

fn union(terms: Vec<Term>) -> Term {
    match &terms[..] {
        [only] => only.clone(),
        _ => Term::new(Node::Union(terms)),
    }
}

fn finished(nfa: Nfa, alphabet: &Alphabet) -> Term {
    Term::automaton(Automaton::numbered("", alphabet.clone(), nfa))
}
