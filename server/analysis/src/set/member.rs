//! Whether a word is in a set, straight from the definition.

use std::collections::BTreeMap;

use nerode_automata::{self as engine, Limit, Meter, Symbol};
use nerode_grammar::ast::{
    Condition, ConditionKind, Expr, Index, Letter, Number, NumberKind, NumberProperty, Part,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::Definition;
use super::linear::{Bounds, bounds_for_length};

/// About what one operation on small numbers costs, in the engine's steps.
const STEPS_PER_NUMBER: usize = 8;

pub(super) type Values = BTreeMap<char, u64>;

/// A set, a word, and the values that the variables have so far.
pub(super) struct Trial<'a, 'm> {
    pub(super) definition: &'a Definition,
    pub(super) word: &'a [Symbol],
    pub(super) values: Values,
    pub(super) meter: &'a mut Meter<'m>,
}

type Wanted<'a> = &'a mut dyn FnMut(&mut Trial) -> Result<bool, Limit>;

impl Definition {
    pub(crate) fn accepts(&self, word: &[Symbol], meter: &mut Meter) -> Result<bool, Limit> {
        Trial { definition: self, word, values: Values::new(), meter }.is_member()
    }
}

impl Trial<'_, '_> {
    /// When it is one, `values` are left as they must be for that.
    pub(super) fn is_member(&mut self) -> Result<bool, Limit> {
        let condition = self.definition.set.condition.as_ref();
        self.has_form(&mut |trial| condition.map_or(Ok(true), |condition| trial.holds(condition)))
    }

    /// Whether the word has the form that stands before the `:`, with values that are wanted.
    pub(super) fn has_form(&mut self, is_wanted: Wanted) -> Result<bool, Limit> {
        let set = &self.definition.set;
        if self.definition.is_pattern() {
            self.meter.spend(STEPS_PER_NUMBER * STEPS_PER_NUMBER * set.powers().len())?;
            let bounds = bounds_for_length(set, self.word.len());
            return self.matches(0, 0, &bounds, &mut vec![None; set.powers().len()], is_wanted);
        }
        let is_within = set.within().map_or(Ok(true), |expr| self.has(Part::Whole, expr))?;
        Ok(is_within && is_wanted(self)?)
    }

    /// Matches the powers from `first` on against the word from `at` on. It recurses once for each
    /// variable. `runs` keeps, for each power, a place and how often its word repeats there.
    fn matches(
        &mut self,
        first: usize,
        mut at: usize,
        bounds: &Bounds,
        runs: &mut [Option<(usize, usize)>],
        is_wanted: Wanted,
    ) -> Result<bool, Limit> {
        let definition = self.definition;
        for (index, power) in definition.set.powers().iter().enumerate().skip(first) {
            if let Some(name) =
                power.exponent.variables().find(|name| !self.values.contains_key(name))
            {
                for value in (0..).take_while(|&value| BigInt::from(value) <= bounds[&name]) {
                    self.values.insert(name, value);
                    if self.matches(index, at, bounds, runs, is_wanted)? {
                        return Ok(true);
                    }
                }
                self.values.remove(&name);
                return Ok(false);
            }
            let (count, letters) = (self.number(&power.exponent)?, &power.letters);
            if letters.is_empty() && count >= BigInt::zero() {
                continue;
            }
            let Some(count) = count.to_usize() else { return Ok(false) };
            if runs[index].is_none_or(|(start, _)| start != at) {
                let expected = letters.iter().cycle().map(|letter| definition.symbol(letter));
                let matched = self.word[at..]
                    .iter()
                    .zip(expected)
                    .take_while(|(found, expected)| *found == expected)
                    .count();
                self.meter.spend(matched)?;
                runs[index] = Some((at, matched / letters.len()));
            }
            if runs[index].is_some_and(|(_, repeats)| repeats < count) {
                return Ok(false);
            }
            at += count * letters.len();
        }
        Ok(at == self.word.len() && is_wanted(self)?)
    }

    pub(super) fn holds(&mut self, condition: &Condition) -> Result<bool, Limit> {
        let word = self.word;
        self.meter.spend(1 + word.len())?;
        Ok(match &condition.kind {
            ConditionKind::Not(inner) => !self.holds(inner)?,
            ConditionKind::All(parts) => self.first_that_is(false, parts)?.is_none(),
            ConditionKind::Any(parts) => self.first_that_is(true, parts)?.is_some(),
            ConditionKind::Compare(left, comparison, right) => {
                comparison.holds(self.number(left)?.cmp(&self.number(right)?))
            }
            ConditionKind::Congruent(left, right, modulus) => {
                ((self.number(left)? - self.number(right)?) % modulus).is_zero()
            }
            ConditionKind::Is(number, property) => {
                let number = self.number(number)?;
                match property {
                    NumberProperty::Even => number.is_even(),
                    NumberProperty::Odd => number.is_odd(),
                    NumberProperty::Multiple(divisor) => (number % divisor).is_zero(),
                    NumberProperty::Prime => self.is_prime(&number)?,
                }
            }
            ConditionKind::Has(part, expr) => self.has(*part, expr)?,
            ConditionKind::Letter(index, is_equal, other) => {
                let other = match other {
                    Letter::Symbol(symbol) => Some(self.definition.symbol(symbol)),
                    Letter::At(index) => self.letter(*index),
                };
                self.letter(*index)
                    .zip(other)
                    .is_some_and(|(one, other)| (one == other) == *is_equal)
            }
            ConditionKind::Palindrome => word.iter().eq(word.iter().rev()),
            ConditionKind::Square => word[..word.len() / 2] == word[word.len() / 2..],
        })
    }

    pub(super) fn first_that_is<'c>(
        &mut self,
        truth: bool,
        parts: &'c [Condition],
    ) -> Result<Option<&'c Condition>, Limit> {
        for part in parts {
            if self.holds(part)? == truth {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }

    pub(super) fn letter(&self, index: Index) -> Option<Symbol> {
        let before = usize::try_from(index.rank - 1).ok()?;
        if index.is_from_end { self.word.iter().nth_back(before) } else { self.word.get(before) }
            .copied()
    }

    pub(super) fn number(&mut self, number: &Number) -> Result<BigInt, Limit> {
        let (definition, word) = (self.definition, self.word);
        self.meter.spend(STEPS_PER_NUMBER)?;
        Ok(match &number.kind {
            NumberKind::Constant(value) => (*value).into(),
            NumberKind::Variable(name) => self.values[name].into(),
            NumberKind::Length => word.len().into(),
            NumberKind::Occurrences(symbol) => {
                let symbol = definition.symbol(symbol);
                word.iter().filter(|&&letter| letter == symbol).count().into()
            }
            NumberKind::Count(expr) => {
                self.ends_of_factors(expr)?.into_iter().filter(|&is_end| is_end).count().into()
            }
            NumberKind::Value(base) => {
                self.meter.spend(word.len().saturating_mul(word.len()) / 64)?;
                word.iter().fold(BigInt::zero(), |value, &letter| {
                    value * base + definition.digit(letter, *base)
                })
            }
            NumberKind::Sum(terms) => {
                terms.iter().try_fold(BigInt::zero(), |sum, (factor, term)| {
                    Ok(sum + self.number(term)? * factor)
                })?
            }
            NumberKind::Residue(inner, modulus) => {
                self.number(inner)?.mod_floor(&(*modulus).into())
            }
            NumberKind::Power(sides) => {
                let (base, exponent) =
                    (self.number(&sides[0])?, self.number(&sides[1])?.to_u32().unwrap_or(u32::MAX));
                let digits =
                    (base.bits() * u64::from(exponent) / 64).to_usize().unwrap_or(usize::MAX);
                self.meter.spend(digits.saturating_mul(digits))?;
                base.pow(exponent)
            }
        })
    }

    fn has(&mut self, part: Part, expr: &Expr) -> Result<bool, Limit> {
        let (oracle, word) = (self.definition.oracle(expr), self.word);
        match part {
            Part::Whole => oracle.decide(word, self.meter),
            Part::Suffix => Ok(self.ends_of_factors(expr)?[word.len()]),
            Part::Factor => Ok(self.ends_of_factors(expr)?.contains(&true)),
            Part::Prefix => match oracle.as_automaton() {
                Some(automaton) => Ok(self.accepted_prefixes(&automaton.nfa)?.contains(&true)),
                None => (0..=word.len()).try_fold(false, |found, end| {
                    Ok(found || oracle.decide(&word[..end], self.meter)?)
                }),
            },
        }
    }

    /// For each place of the word, whether a word of `expr` ends there.
    fn ends_of_factors(&mut self, expr: &Expr) -> Result<Vec<bool>, Limit> {
        let (operand, word) = (&self.definition.operands[&expr.span], self.word);
        if let Some(floating) = &operand.floating {
            return self.accepted_prefixes(floating);
        }
        let is_end = |end| {
            (0..=end).try_fold(false, |found, start| {
                Ok(found || operand.oracle.decide(&word[start..end], self.meter)?)
            })
        };
        (0..=word.len()).map(is_end).collect()
    }

    fn accepted_prefixes(&mut self, nfa: &engine::Nfa) -> Result<Vec<bool>, Limit> {
        crate::oracle::accepted_prefixes(nfa, self.word, self.meter)
    }

    fn is_prime(&mut self, number: &BigInt) -> Result<bool, Limit> {
        for divisor in (2u64..).take_while(|divisor| BigInt::from(divisor * divisor) <= *number) {
            self.meter.spend(STEPS_PER_NUMBER + number.bits() as usize / 8)?;
            if (number % divisor).is_zero() {
                return Ok(false);
            }
        }
        Ok(*number > BigInt::from(1))
    }
}
