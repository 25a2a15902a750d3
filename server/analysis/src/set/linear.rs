//! Numbers, expanded into a constant plus multiples of what cannot be expanded.

use std::collections::BTreeMap;

use nerode_grammar::ast::{Comparison, Condition, ConditionKind, Expr, Number, NumberKind, Set};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Linear<'a> {
    pub(super) constant: BigInt,
    /// No factor is zero.
    pub(super) terms: Vec<(BigInt, Atom<'a>)>,
}

/// None is ever negative.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Atom<'a> {
    Variable(char),
    Length,
    Occurrences(&'a str),
    Count(&'a Expr),
    Value(u32),
    Residue(Linear<'a>, u64),
    /// `n^2` or `2^n`, with its variable, which is never larger than it.
    Power(&'a Number, char),
}

/// The largest value of each variable that has one. When it is negative, the variable has no value.
pub(super) type Bounds = BTreeMap<char, BigInt>;

impl<'a> Linear<'a> {
    pub(super) fn of(number: &'a Number) -> Linear<'a> {
        Linear::default().plus(&BigInt::from(1), number)
    }

    pub(super) fn difference(left: &'a Number, right: &'a Number) -> Linear<'a> {
        Linear::of(left).plus(&BigInt::from(-1), right)
    }

    pub(super) fn plus(mut self, factor: &BigInt, number: &'a Number) -> Linear<'a> {
        let atom = match &number.kind {
            NumberKind::Constant(value) => {
                return Linear { constant: self.constant + factor * value, ..self };
            }
            NumberKind::Sum(terms) => {
                return terms.iter().fold(self, |sum, (own, term)| sum.plus(&(factor * own), term));
            }
            NumberKind::Variable(name) => Atom::Variable(*name),
            NumberKind::Length => Atom::Length,
            NumberKind::Occurrences(symbol) => {
                Atom::Occurrences(symbol.symbol().unwrap_or_default())
            }
            NumberKind::Count(expr) => Atom::Count(expr),
            NumberKind::Value(base) => Atom::Value(*base),
            NumberKind::Residue(inner, modulus) => Atom::Residue(Linear::of(inner), *modulus),
            NumberKind::Power(sides) => match (&sides[0].kind, &sides[1].kind) {
                (&NumberKind::Constant(base), &NumberKind::Constant(exponent)) => {
                    return Linear {
                        constant: self.constant + factor * BigInt::from(base).pow(exponent as u32),
                        ..self
                    };
                }
                _ => {
                    Atom::Power(number, number.variables().next().expect("one side is a variable"))
                }
            },
        };
        // Only a few atoms can be equal to another, and they are found among few.
        let can_merge = !matches!(atom, Atom::Count(_) | Atom::Residue(..) | Atom::Power(..));
        match self.terms.iter().position(|(_, known)| can_merge && *known == atom) {
            Some(index) => self.terms[index].0 += factor,
            None => self.terms.push((factor.clone(), atom)),
        }
        self.terms.retain(|(factor, _)| !factor.is_zero());
        self
    }

    pub(super) fn negated(mut self) -> Linear<'a> {
        self.terms.iter_mut().for_each(|(factor, _)| *factor = -&*factor);
        Linear { constant: -self.constant, ..self }
    }

    /// Whether no term that can grow without end is negative. The variables of `fixed` cannot.
    pub(super) fn is_increasing(&self, fixed: &Bounds) -> bool {
        let length =
            self.terms.iter().find(|(_, atom)| *atom == Atom::Length).map(|(factor, _)| factor);
        self.terms.iter().all(|(factor, atom)| match atom {
            Atom::Residue(..) => true,
            Atom::Variable(name) | Atom::Power(_, name) if fixed.contains_key(name) => true,
            // `|w| - |w|_a` counts the other letters.
            Atom::Occurrences(_) => {
                !length.map_or(factor.clone(), |length| length + factor).is_negative()
            }
            _ => factor.is_positive(),
        })
    }

    /// The least that it can be, if the negative terms are bounded.
    fn least(&self, bounds: &Bounds) -> Option<BigInt> {
        let mut negative = self.terms.iter().filter(|(factor, _)| factor.is_negative());
        negative.try_fold(self.constant.clone(), |sum, (factor, atom)| match atom {
            Atom::Residue(_, modulus) => Some(sum + factor * (modulus - 1)),
            Atom::Variable(name) => Some(sum + factor * bounds.get(name)?),
            _ => None,
        })
    }
}

/// What follows when none of `limits` is positive.
pub(super) fn bounds(limits: &[Linear]) -> Bounds {
    let mut bounds = Bounds::new();
    loop {
        let known = bounds.len();
        for limit in limits {
            let Some(least) = limit.least(&bounds) else { continue };
            for (factor, atom) in limit.terms.iter().filter(|(factor, _)| factor.is_positive()) {
                if let Atom::Variable(name) | Atom::Power(_, name) = atom {
                    let bound = (-&least).div_floor(factor);
                    let best = bounds.remove(name).map_or(bound.clone(), |old| old.min(bound));
                    bounds.insert(*name, best);
                }
            }
        }
        if bounds.len() == known {
            return bounds;
        }
    }
}

/// Numbers that are at most zero whenever the condition holds, from its top-level comparisons.
pub(super) fn stated_limits(set: &Set) -> Vec<Linear<'_>> {
    let (mut limits, mut pending): (_, Vec<&Condition>) =
        (Vec::new(), set.condition.iter().collect());
    while let Some(condition) = pending.pop() {
        match &condition.kind {
            ConditionKind::All(parts) => pending.extend(parts),
            ConditionKind::Compare(left, comparison, right) => {
                use Comparison::{AtLeast, AtMost, Equal, Greater, Less};
                let mut add = |smaller, larger| {
                    let mut limit = Linear::difference(smaller, larger);
                    limit.constant += u32::from(matches!(comparison, Less | Greater));
                    limits.push(limit);
                };
                if matches!(comparison, Less | AtMost | Equal) {
                    add(left, right);
                }
                if matches!(comparison, Greater | AtLeast | Equal) {
                    add(right, left);
                }
            }
            _ => {}
        }
    }
    limits
}

/// The bounds of a pattern's variables, for a word of that length.
pub(super) fn bounds_for_length(set: &Set, length: usize) -> Bounds {
    let fitting = set.powers().iter().filter(|power| !power.letters.is_empty()).map(|power| {
        let room = Linear { constant: -BigInt::from(length), terms: Vec::new() };
        room.plus(&power.letters.len().into(), &power.exponent)
    });
    // No exponent is negative.
    let signs = set.powers().iter().map(|power| Linear::of(&power.exponent).negated());
    bounds(&Vec::from_iter(fitting.chain(signs).chain(stated_limits(set))))
}
