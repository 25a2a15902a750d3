//! Berry and Sethi's method.

use nerode_automata::expression::{glushkov, linearize};
use nerode_automata::{Budget, Limit, State};
use serde::Serialize;

use crate::data::{Expression, Machine};

#[derive(Debug, Serialize)]
pub(crate) struct Glushkov {
    /// The letters, from position 1.
    pub positions: Vec<Position>,
    /// The sub-expressions that have an operator, from the inside out, and last the whole.
    pub steps: Vec<Step>,
    pub result: Machine,
}

#[derive(Debug, Serialize)]
pub(crate) struct Position {
    pub name: String,
    pub letter: Expression,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    pub expression: Expression,
    /// The number of letters to its left.
    pub offset: usize,
    pub nullable: bool,
    pub first: Vec<String>,
    pub last: Vec<String>,
    pub factors: Vec<[String; 2]>,
}

pub(super) fn record(name: &str, whole: &Expression, budget: &Budget) -> Result<Glushkov, Limit> {
    let mut result = Machine(glushkov(&whole.regex, &whole.alphabet, budget)?);
    result.0.name = name.to_owned();
    let letters = linearize(&whole.regex, budget)?.letters;
    let positions = result.nfa.states().skip(1).zip(&letters);
    let positions = positions
        .map(|(state, letter)| Position { name: result.state(state), letter: whole.with(letter) });
    let mut steps = Vec::new();
    walk(whole, 0, &result, &mut steps, budget)?;
    Ok(Glushkov { positions: positions.collect(), steps, result })
}

fn walk(
    expression: &Expression,
    offset: usize,
    automaton: &Machine,
    steps: &mut Vec<Step>,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut before = offset;
    for part in expression.regex.kind().children() {
        if part.depth() > 1 {
            walk(&expression.with(part), before, automaton, steps, budget)?;
        }
        before += part.letters();
    }
    let mut found = linearize(&expression.regex, budget)?;
    found.factors.sort_unstable();
    found.factors.dedup();
    let name = |position: State| automaton.state(State(position.0 + offset as u32));
    steps.push(Step {
        expression: expression.clone(),
        offset,
        nullable: expression.regex.is_nullable(),
        first: found.first.into_iter().map(name).collect(),
        last: found.last.into_iter().map(name).collect(),
        factors: found.factors.into_iter().map(|(p, q)| [p, q].map(name)).collect(),
    });
    Ok(())
}
