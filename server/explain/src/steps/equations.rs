//! A departure or arrival system, solved by substitution and Arden's lemma.

use nerode_automata::expression::algebra::sum;
use nerode_automata::expression::{LinearSystem, System, simplify};
use nerode_automata::{Budget, Regex, State};
use serde::Serialize;

use super::order::order;
use crate::data::{Expression, Machine, Set};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Equations {
    #[serde(skip)]
    pub side: System,
    pub system: Vec<Equation>,
    /// The unknowns whose sum is the language.
    pub wanted: Set,
    pub order: Vec<String>,
    pub steps: Vec<Step>,
    pub result: Solution,
}

/// An unknown is named by its state.
#[derive(Debug, Serialize)]
pub(crate) struct Equation {
    pub unknown: String,
    pub terms: Vec<Term>,
    pub constant: Expression,
}

#[derive(Debug, Serialize)]
pub(crate) struct Term {
    pub unknown: String,
    pub coefficient: Expression,
}

/// Each has the equation that it gives.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Step {
    Arden { coefficient: Expression, equation: Equation },
    Substitute { unknown: String, equation: Equation },
}

#[derive(Debug, Serialize)]
pub(crate) struct Solution {
    pub expression: Expression,
    pub simplified: Expression,
}

impl Solution {
    pub(super) fn new(
        automaton: &Machine,
        regex: &Regex,
        budget: &Budget,
    ) -> Result<Solution, ExplainError> {
        Measure::BuiltLetters.check(regex.letters())?;
        let simplified = automaton.expression(&simplify(regex, budget)?);
        Ok(Solution { expression: automaton.expression(regex), simplified })
    }
}

pub(super) fn record(
    automaton: &Machine,
    side: System,
    wished: &[String],
    budget: &Budget,
) -> Result<Equations, ExplainError> {
    let linear = LinearSystem::new(&automaton.nfa, side)?;
    // Solving the wanted unknowns last saves substitutions, but may give a longer expression.
    let [direct, other] = [linear.wanted(), &[]].map(|late| {
        let order = order(automaton, wished, late, budget)?;
        solve(automaton, linear.clone(), side, order, budget)
    });
    let letters = |solved: &Result<Equations, _>| {
        solved.as_ref().map_or(usize::MAX, |solved| solved.result.expression.regex.letters())
    };
    std::cmp::min_by_key(direct, other, letters)
}

fn solve(
    automaton: &Machine,
    linear: LinearSystem,
    side: System,
    order: Vec<State>,
    budget: &Budget,
) -> Result<Equations, ExplainError> {
    let wanted = linear.wanted().to_vec();
    let mut solver = Solver { automaton, linear, steps: Vec::new() };
    let system = automaton.nfa.states().map(|state| solver.equation(state));
    let system = system.collect::<Result<_, _>>()?;

    // Each unknown comes to depend only on later ones.
    let mut needed = wanted.clone();
    for (rank, &unknown) in order.iter().enumerate() {
        solver.arden(unknown)?;
        order[rank + 1..].iter().try_for_each(|&later| solver.substitute(unknown, later))?;
        if needed.contains(&unknown) {
            needed.extend(solver.linear.equation(unknown).coefficients.keys());
        }
    }
    // Values then flow back, only as far as the language needs them.
    for (rank, &unknown) in order.iter().enumerate().rev().filter(|(_, u)| needed.contains(u)) {
        order[rank + 1..].iter().try_for_each(|&later| solver.substitute(later, unknown))?;
    }

    let language = sum(wanted.iter().map(|&unknown| &solver.linear.equation(unknown).constant))?;
    Ok(Equations {
        side,
        system,
        wanted: automaton.set(wanted),
        order: order.into_iter().map(|state| automaton.state(state)).collect(),
        steps: solver.steps,
        result: Solution::new(automaton, &language, budget)?,
    })
}

struct Solver<'a> {
    automaton: &'a Machine,
    linear: LinearSystem,
    steps: Vec<Step>,
}

impl Solver<'_> {
    fn arden(&mut self, unknown: State) -> Result<(), ExplainError> {
        if let Some(looped) = self.linear.arden(unknown)? {
            let coefficient = self.automaton.expression(&looped);
            self.steps.push(Step::Arden { coefficient, equation: self.equation(unknown)? });
        }
        Ok(())
    }

    fn substitute(&mut self, unknown: State, within: State) -> Result<(), ExplainError> {
        if self.linear.substitute(unknown, within)? {
            let unknown = self.automaton.state(unknown);
            self.steps.push(Step::Substitute { unknown, equation: self.equation(within)? });
        }
        Measure::Steps.check(self.steps.len())
    }

    fn equation(&self, unknown: State) -> Result<Equation, ExplainError> {
        let (automaton, equation) = (self.automaton, self.linear.equation(unknown));
        let parts = equation.coefficients.values().chain([&equation.constant]);
        Measure::BuiltLetters.check(parts.map(Regex::letters).sum())?;
        let terms = equation.coefficients.iter().map(|(&unknown, coefficient)| Term {
            unknown: automaton.state(unknown),
            coefficient: automaton.expression(coefficient),
        });
        Ok(Equation {
            unknown: automaton.state(unknown),
            terms: terms.collect(),
            constant: automaton.expression(&equation.constant),
        })
    }
}
