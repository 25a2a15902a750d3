//! Each method, run the way a person runs it. What is recorded is in no language.

pub(crate) mod elimination;
pub(crate) mod epsilon;
pub(crate) mod equations;
pub(crate) mod glushkov;
pub(crate) mod local;
pub(crate) mod minimize;
mod order;
pub(crate) mod product;
pub(crate) mod reach;
pub(crate) mod residuals;
pub(crate) mod run;
pub(crate) mod subsets;
pub(crate) mod thompson;

use nerode_automata::expression::System;
use nerode_automata::{Budget, reverse};
use serde::Serialize;

use crate::input::Input;
use crate::{ExplainError, Measure, Method, Options};

#[derive(Debug, Serialize)]
#[serde(untagged)]
pub(crate) enum Record {
    Reach(reach::Reach),
    Closures(epsilon::Closures),
    Removal(epsilon::Removal),
    Subsets(subsets::Subsets),
    Moore(minimize::Moore),
    Refinement(minimize::Refinement),
    Residuals(residuals::Residuals),
    Thompson(thompson::Thompson),
    Glushkov(glushkov::Glushkov),
    Local(local::Local),
    Equations(equations::Equations),
    Elimination(elimination::Elimination),
    Product(product::Product),
    Run(run::Run),
    Pumping(run::Pumping),
}

pub(crate) fn record(
    method: Method,
    inputs: &[Input],
    options: &Options,
    budget: &Budget,
) -> Result<Record, ExplainError> {
    let (automaton, name) = (&inputs[0].automaton, &inputs[0].name);
    let expression = || inputs[0].expression.as_ref().expect("the input was converted");
    let solve = |system| equations::record(automaton, system, &options.order, budget);
    let word = || {
        let word = options.word.as_deref().ok_or(ExplainError::MissingWord(method))?;
        Measure::WordLength.check(word.len())?;
        let is_known = word.iter().all(|symbol| symbol.index() < automaton.alphabet.len());
        if is_known { Ok(word) } else { Err(ExplainError::ForeignSymbol) }
    };
    Ok(match method {
        Method::Accessible => Record::Reach(reach::record(automaton, None)),
        Method::Productive => {
            Record::Reach(reach::record(automaton, Some(&reverse(&automaton.nfa))))
        }
        Method::Closures => Record::Closures(epsilon::closures(automaton)),
        Method::RemoveEpsilon => Record::Removal(epsilon::removal(automaton, options.closure)?),
        Method::Determinize => Record::Subsets(subsets::record(automaton)?),
        Method::Moore => Record::Moore(minimize::moore(automaton)),
        Method::Refine => Record::Refinement(minimize::refine(automaton)),
        Method::Residuals => Record::Residuals(residuals::record(name, expression(), budget)?),
        Method::Thompson => Record::Thompson(thompson::record(name, expression(), budget)?),
        Method::Glushkov => Record::Glushkov(glushkov::record(name, expression(), budget)?),
        Method::Local => Record::Local(local::record(automaton, budget)?),
        Method::Departure => Record::Equations(solve(System::Departure)?),
        Method::Arrival => Record::Equations(solve(System::Arrival)?),
        Method::Elimination => {
            Record::Elimination(elimination::record(automaton, &options.order, budget)?)
        }
        Method::Product => {
            Record::Product(product::record(automaton, &inputs[1].automaton, budget)?)
        }
        Method::Run => Record::Run(run::run(automaton, word()?, budget)?),
        Method::Pumping => Record::Pumping(run::pumping(automaton, word()?, budget)?),
    })
}
