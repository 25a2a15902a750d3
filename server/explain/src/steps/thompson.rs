//! Thompson's construction, from the inside out.

use nerode_automata::expression::thompson;
use nerode_automata::{Automaton, Budget, Limit, Regex, RegexKind, StateNames};
use serde::Serialize;

use crate::data::{Expression, Machine, Transition};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Thompson {
    pub steps: Vec<Step>,
    pub result: Machine,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    pub expression: Expression,
    pub rule: Rule,
    /// The transitions that none of its parts has.
    pub added: Vec<Transition>,
    /// Its states have the numbers that they keep in the result.
    pub automaton: Machine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rule {
    Empty,
    Letter,
    Product,
    Sum,
    Star,
    Plus,
    Optional,
}

pub(super) fn record(
    name: &str,
    whole: &Expression,
    budget: &Budget,
) -> Result<Thompson, ExplainError> {
    Measure::BuiltStates
        .check(thompson(&whole.regex, whole.alphabet.len(), budget)?.state_count())?;
    let mut steps = Vec::new();
    build(whole, 0, &mut steps, budget)?;
    let mut result = steps[steps.len() - 1].automaton.clone();
    result.0.name = name.to_owned();
    Ok(Thompson { steps, result })
}

/// Records the parts of `expression` and then itself, numbered from `start`. Returns its last state.
fn build(
    expression: &Expression,
    start: u32,
    steps: &mut Vec<Step>,
    budget: &Budget,
) -> Result<u32, Limit> {
    let (rule, parts) = split(&expression.regex)?;
    // A product shares a state between two parts. Every other rule puts a new one before each.
    let gap = u32::from(rule != Rule::Product);
    let (mut end, mut inherited) = (start, Vec::new());
    for part in parts {
        end = build(&expression.with(&part), end + gap, steps, budget)?;
        inherited.extend(steps[steps.len() - 1].automaton.transitions());
    }
    let nfa = thompson(&expression.regex, expression.alphabet.len(), budget)?;
    let end = start + nfa.state_count() as u32 - 1;
    let (alphabet, states) =
        (expression.alphabet.clone(), StateNames::numbers((start..=end).collect()));
    let automaton = Machine(Automaton { name: String::new(), alphabet, states, nfa });
    let mut added = automaton.transitions();
    added.retain(|transition| !inherited.contains(transition));
    steps.push(Step { expression: expression.clone(), rule, added, automaton });
    Ok(end)
}

fn split(regex: &Regex) -> Result<(Rule, Vec<Regex>), Limit> {
    let rule = match regex.kind() {
        RegexKind::Empty => Rule::Empty,
        RegexKind::Epsilon | RegexKind::Symbol(_) | RegexKind::Class(_) => Rule::Letter,
        RegexKind::Concat(_) => Rule::Product,
        RegexKind::Star(_) => Rule::Star,
        RegexKind::Plus(_) => Rule::Plus,
        RegexKind::Optional(_) => Rule::Optional,
        RegexKind::Union(terms) => {
            let (first, last) = terms.split_at(terms.len() - 1);
            return Ok((Rule::Sum, vec![Regex::union(first.to_vec())?, last[0].clone()]));
        }
    };
    Ok((rule, regex.kind().children().to_vec()))
}
