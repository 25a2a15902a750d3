//! Definitions as the linear system that they were typed as.

use std::collections::BTreeMap;

use nerode_automata::expression::algebra::{product, sum};
use nerode_automata::expression::{Equation, LinearSystem, System, to_regex};
use nerode_automata::{Alphabet, Budget, Limit, Regex, State};
use nerode_grammar::ast::{Expr, ExprKind, Repetition, SumOperator};

use super::{Evaluator, Shape};
use crate::{Analysis, ItemId};

/// Nobody solves more by hand.
const MOST_UNKNOWNS: usize = 64;

impl Analysis {
    /// The equations of the sound definition `id`, which is the first unknown, with the name of
    /// each. `None` unless they make a system that is linear on that side.
    pub fn equations(
        &self,
        id: ItemId,
        side: System,
        budget: &Budget,
    ) -> Result<Option<(Vec<String>, LinearSystem)>, Limit> {
        let evaluator = Evaluator { analysis: self, budget };
        let mut reader = Reader {
            evaluator,
            side,
            alphabet: evaluator.scope(id)?.alphabet.clone(),
            unknowns: vec![id],
        };
        let mut equations = Vec::new();
        while let Some(&unknown) = reader.unknowns.get(equations.len()) {
            let mut equation = Equation { coefficients: BTreeMap::new(), constant: Regex::empty() };
            let Some(body) = self.definition(unknown).filter(|_| equations.len() < MOST_UNKNOWNS)
            else {
                return Ok(None);
            };
            if !reader.add(unknown, &Regex::epsilon(), body, &mut equation)? {
                return Ok(None);
            }
            equations.push(equation);
        }
        let names = reader.unknowns.iter().map(|&id| self.item(id).name.to_string()).collect();
        let is_system = equations.iter().any(|equation| !equation.coefficients.is_empty());
        Ok(is_system.then(|| (names, LinearSystem::of_equations(side, equations))))
    }
}

struct Reader<'a> {
    evaluator: Evaluator<'a>,
    side: System,
    alphabet: Alphabet,
    unknowns: Vec<ItemId>,
}

impl Reader<'_> {
    /// Adds `factor` times `expr` to the equation of `owner`, and says whether that is linear.
    fn add(
        &mut self,
        owner: ItemId,
        factor: &Regex,
        expr: &Expr,
        equation: &mut Equation,
    ) -> Result<bool, Limit> {
        let (analysis, side) = (self.evaluator.analysis, self.side);
        let is_unknown = |kind: &ExprKind| matches!(kind, ExprKind::Name(name) if analysis.find(name).and_then(|id| analysis.definition(id)).is_some());
        let times = |other: &Regex| {
            if side == System::Departure {
                product([factor, other])
            } else {
                product([other, factor])
            }
        };
        let is_union = match &expr.kind {
            _ if expr.find(&is_unknown).is_none() => false,
            ExprKind::Name(name) => {
                let id = self.evaluator.named(name);
                let index = self
                    .unknowns
                    .iter()
                    .position(|&known| known == id)
                    .unwrap_or(self.unknowns.len());
                self.unknowns.extend((index == self.unknowns.len()).then_some(id));
                let coefficient =
                    equation.coefficients.entry(State(index as u32)).or_insert_with(Regex::empty);
                *coefficient = sum([coefficient, factor])?;
                return Ok(true);
            }
            ExprKind::Concat(factors) => {
                let split = if side == System::Departure {
                    factors.split_last()
                } else {
                    factors.split_first()
                };
                let (end, others) = split.expect("a product has factors");
                let others: Option<Vec<_>> = others
                    .iter()
                    .map(|other| self.constant(owner, other))
                    .collect::<Result<_, _>>()?;
                return others.map_or(Ok(false), |others| {
                    self.add(owner, &times(&product(&others)?)?, end, equation)
                });
            }
            ExprKind::Repeat(_, Repetition::Optional) => {
                equation.constant = sum([&equation.constant, factor])?;
                true
            }
            ExprKind::Sum(_, rest) => {
                rest.iter().all(|(operator, _)| *operator == SumOperator::Union)
            }
            kind => matches!(kind, ExprKind::Group(_) | ExprKind::Braces(_)),
        };
        if is_union {
            return expr.children().into_iter().try_fold(true, |is_linear, term| {
                Ok(is_linear && self.add(owner, factor, term, equation)?)
            });
        }
        let Some(constant) = self.constant(owner, expr)? else { return Ok(false) };
        equation.constant = sum([&equation.constant, &times(&constant)?])?;
        Ok(true)
    }

    /// `None` when it depends on `owner`.
    fn constant(&self, owner: ItemId, expr: &Expr) -> Result<Option<Regex>, Limit> {
        let Evaluator { analysis, budget } = self.evaluator;
        let is_on_cycle = |kind: &ExprKind| matches!(kind, ExprKind::Name(name) if analysis.graph.system(owner).contains(&self.evaluator.named(name)));
        if expr.find(&is_on_cycle).is_some() {
            return Ok(None);
        }
        let term = self.evaluator.lower(expr, &self.evaluator.scope(owner)?.alphabet, &[])?;
        Ok(Some(match self.evaluator.shape(expr)? {
            Shape::Plain => self.evaluator.regex(&term, &self.alphabet)?,
            _ => to_regex(&self.evaluator.wire(&term, &self.alphabet)?.nfa, budget)?,
        }))
    }
}
