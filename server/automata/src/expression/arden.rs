//! From an automaton to an expression, by solving linear equations with Arden's lemma.
//!
//! Each state has an unknown language and an equation. The caller chooses the order of the steps,
//! so that it can show each one.

use std::collections::BTreeMap;

use super::algebra::{labels, product, star, sum};
use crate::{Limit, Nfa, Regex, State, reverse};

/// What the unknown of a state stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum System {
    /// The words that lead from it to a final state: `X = aY + …`.
    Departure,
    /// The words that lead to it from an initial state: `X = Y a + …`.
    Arrival,
}

/// A right-hand side: a coefficient for some of the unknowns, and a constant, which may be ∅.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub coefficients: BTreeMap<State, Regex>,
    pub constant: Regex,
}

/// The equations of an automaton, one for each state, and the two steps that solve them.
#[derive(Clone, Debug)]
pub struct LinearSystem {
    system: System,
    equations: Vec<Equation>,
    wanted: Vec<State>,
}

impl LinearSystem {
    pub fn new(nfa: &Nfa, system: System) -> Result<LinearSystem, Limit> {
        let mirror = if system == System::Arrival { Some(reverse(nfa)) } else { None };
        let nfa = mirror.as_ref().unwrap_or(nfa);
        let (epsilon, empty) = (Regex::epsilon(), Regex::empty());
        let equations = nfa.states().map(|state| {
            let coefficients = labels(nfa.edges(state))?.into_iter().collect();
            let constant = if nfa.is_final(state) { &epsilon } else { &empty };
            Ok(Equation { coefficients, constant: constant.clone() })
        });
        let equations = equations.collect::<Result<_, Limit>>()?;
        Ok(LinearSystem { system, equations, wanted: nfa.initial().to_vec() })
    }

    /// The language is the first unknown.
    pub fn of_equations(system: System, equations: Vec<Equation>) -> LinearSystem {
        LinearSystem { system, equations, wanted: vec![State(0)] }
    }

    pub fn system(&self) -> System {
        self.system
    }

    pub fn equation(&self, unknown: State) -> &Equation {
        &self.equations[unknown.index()]
    }

    /// The unknowns whose sum is the language.
    pub fn wanted(&self) -> &[State] {
        &self.wanted
    }

    /// Arden's lemma: `X = YX + Z` becomes `X = Y*Z`, and `X = XY + Z` becomes `X = ZY*`. That is
    /// the least solution. Returns `Y`, or nothing if the unknown is not in its own equation.
    pub fn arden(&mut self, unknown: State) -> Result<Option<Regex>, Limit> {
        let equation = &mut self.equations[unknown.index()];
        let Some(looped) = equation.coefficients.remove(&unknown) else { return Ok(None) };
        *equation = equation.times(&star(&looped)?, self.system)?;
        Ok(Some(looped))
    }

    /// Replaces `unknown` by its value in the equation of `within`, and tells whether it was there.
    pub fn substitute(&mut self, unknown: State, within: State) -> Result<bool, Limit> {
        let Some(factor) = self.equation(within).coefficients.get(&unknown) else {
            return Ok(false);
        };
        let value = self.equation(unknown).times(factor, self.system)?;
        let equation = &mut self.equations[within.index()];
        equation.coefficients.remove(&unknown);
        for (other, term) in value.coefficients {
            let coefficient = equation.coefficients.entry(other).or_insert_with(Regex::empty);
            *coefficient = sum([coefficient, &term])?;
        }
        equation.constant = sum([&equation.constant, &value.constant])?;
        Ok(true)
    }
}

impl Equation {
    /// Multiplies on the side that is away from the unknowns.
    fn times(&self, factor: &Regex, system: System) -> Result<Equation, Limit> {
        let times = |regex: &Regex| match system {
            System::Departure => product([factor, regex]),
            System::Arrival => product([regex, factor]),
        };
        let coefficients = self.coefficients.iter().map(|(&unknown, c)| Ok((unknown, times(c)?)));
        let coefficients = coefficients.collect::<Result<_, Limit>>()?;
        Ok(Equation { coefficients, constant: times(&self.constant)? })
    }
}
