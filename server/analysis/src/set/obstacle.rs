//! Whether a set becomes an automaton, from its text alone.
//!
//! A DFA can keep residues, and count up to a threshold. So it can decide any comparison whose
//! growing terms all have one sign: past some value, the answer no longer changes.

use nerode_base::Span;
use nerode_grammar::ast::{Condition, ConditionKind, Number, NumberKind, NumberProperty, Set};
use num_traits::Signed;

use super::linear::{Atom, Bounds, Linear, bounds, bounds_for_length, stated_limits};

/// The part of the set that needs unbounded counting, its expressions aside.
pub(crate) fn obstacle(set: &Set) -> Option<&str> {
    fixed_variables(set).err().map(|span| set.source(span))
}

/// A variable whose values could not all be tried on a word.
pub(crate) fn unbounded_variable(set: &Set) -> Option<(char, Span)> {
    let bounds = bounds_for_length(set, 0);
    set.powers().iter().find_map(|power| {
        Some((
            power.exponent.variables().find(|name| !bounds.contains_key(name))?,
            power.exponent.span,
        ))
    })
}

/// The variables to give each of their values in turn, so that an automaton can count the others.
pub(super) fn fixed_variables(set: &Set) -> Result<Bounds, Span> {
    let bounded = bounds(&stated_limits(set));
    let mut needed = bounded.clone();
    // Each one that is fixed multiplies the automaton's size.
    for name in bounded.keys() {
        let fewer =
            Bounds::from_iter(needed.clone().into_iter().filter(|(other, _)| other != name));
        if first_obstacle(set, &fewer).is_none() {
            needed = fewer;
        }
    }
    first_obstacle(set, &needed).map_or(Ok(needed), Err)
}

fn first_obstacle(set: &Set, fixed: &Bounds) -> Option<Span> {
    let mut counted = Vec::new();
    for power in set.powers() {
        let mut free =
            Vec::from_iter(power.exponent.variables().filter(|it| !fixed.contains_key(it)));
        free.dedup();
        let Some(&name) = free.first() else { continue };
        let terms = Linear::of(&power.exponent).terms;
        let is_linear = terms
            .iter()
            .any(|(factor, atom)| *atom == Atom::Variable(name) && factor.is_positive());
        let is_inside = |part: &&Number| {
            matches!(part.kind, NumberKind::Residue(..) | NumberKind::Power(_))
                && is_free(part, fixed)
        };
        if free.len() > 1
            || counted.contains(&name)
            || !is_linear
            || power.exponent.parts().iter().any(is_inside)
        {
            return Some(set.form_span);
        }
        counted.push(name);
    }
    set.tests().into_iter().find(|test| !is_countable(test, fixed)).map(|test| test.span)
}

fn is_countable(test: &Condition, fixed: &Bounds) -> bool {
    let mut parts = test.operands().into_iter().flat_map(Number::parts);
    if parts.any(|part| matches!(part.kind, NumberKind::Power(_)) && is_free(part, fixed)) {
        return false;
    }
    match &test.kind {
        ConditionKind::Palindrome | ConditionKind::Square => false,
        ConditionKind::Is(number, NumberProperty::Prime) => !is_free(number, fixed),
        ConditionKind::Compare(left, _, right) => {
            let difference = Linear::difference(left, right);
            difference.is_increasing(fixed) || difference.negated().is_increasing(fixed)
        }
        _ => true,
    }
}

/// Whether it depends on more than the fixed variables.
fn is_free(number: &Number, fixed: &Bounds) -> bool {
    number.parts().iter().any(|part| match &part.kind {
        NumberKind::Variable(name) => !fixed.contains_key(name),
        NumberKind::Length
        | NumberKind::Occurrences(_)
        | NumberKind::Count(_)
        | NumberKind::Value(_) => true,
        _ => false,
    })
}
