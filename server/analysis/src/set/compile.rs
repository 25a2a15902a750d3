//! From a condition to its registers and its test.

use std::cmp::Ordering;

use nerode_automata::{self as engine, Limit, Nfa, NfaBuilder, Sink, State, Symbol, language};
use nerode_grammar::ast::{
    Comparison, Condition, ConditionKind, Expr, Index, Letter, NumberProperty, Part,
};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::anchored;
use super::linear::{Atom, Bounds, Linear};
use super::member::Trial;
use super::registers::{Formula, Range, Register, Registers, Test};

pub(super) struct Compiler<'a, 'm> {
    /// It has no word. Its values are those of the fixed variables, and the first of each other one.
    pub(super) trial: Trial<'a, 'm>,
    pub(super) fixed: &'a Bounds,
    /// The other variables. Their indices are the events of a pattern.
    pub(super) counted: &'a [char],
    pub(super) registers: Registers,
}

impl Compiler<'_, '_> {
    pub(super) fn set(&mut self) -> Result<Test, Limit> {
        let set = &self.trial.definition.set;
        let within = set.within().map(|expr| self.has(Part::Whole, expr));
        let condition = set.condition.as_ref().map(|condition| self.test(condition));
        Ok(Test::All(within.into_iter().chain(condition).collect::<Result<_, _>>()?))
    }

    fn test(&mut self, condition: &Condition) -> Result<Test, Limit> {
        // A new register is compared with all the others.
        self.trial.meter.spend(self.registers.len())?;
        Ok(match &condition.kind {
            ConditionKind::Not(inner) => Test::Not(Box::new(self.test(inner)?)),
            ConditionKind::All(parts) => {
                Test::All(parts.iter().map(|it| self.test(it)).collect::<Result<_, _>>()?)
            }
            ConditionKind::Any(parts) => {
                Test::Any(parts.iter().map(|it| self.test(it)).collect::<Result<_, _>>()?)
            }
            ConditionKind::Compare(left, comparison, right) => {
                self.compare(Linear::difference(left, right), *comparison)?
            }
            ConditionKind::Congruent(left, right, modulus) => {
                self.is_multiple(&Linear::difference(left, right), *modulus)?
            }
            ConditionKind::Is(number, NumberProperty::Even) => {
                self.is_multiple(&Linear::of(number), 2)?
            }
            ConditionKind::Is(number, NumberProperty::Odd) => {
                Test::Not(Box::new(self.is_multiple(&Linear::of(number), 2)?))
            }
            ConditionKind::Is(number, NumberProperty::Multiple(divisor)) => {
                self.is_multiple(&Linear::of(number), *divisor)?
            }
            ConditionKind::Is(_, NumberProperty::Prime) => {
                Test::Constant(self.trial.holds(condition)?)
            }
            ConditionKind::Has(part, expr) => self.has(*part, expr)?,
            ConditionKind::Letter(index, is_equal, Letter::Symbol(symbol)) => {
                self.letter(*index, *is_equal, self.trial.definition.symbol(symbol))?
            }
            ConditionKind::Letter(index, is_equal, Letter::At(other)) => {
                let symbols = self.trial.definition.alphabet.symbols();
                let both = |symbol| {
                    Ok(Test::All(vec![
                        self.letter(*other, true, symbol)?,
                        self.letter(*index, *is_equal, symbol)?,
                    ]))
                };
                Test::Any(symbols.map(both).collect::<Result<_, Limit>>()?)
            }
            ConditionKind::Palindrome | ConditionKind::Square => return Err(Limit::NoAutomaton),
        })
    }

    fn has(&mut self, part: Part, expr: &Expr) -> Result<Test, Limit> {
        self.run_of(part, expr).map(Test::IsFinal)
    }

    fn run_of(&mut self, part: Part, expr: &Expr) -> Result<usize, Limit> {
        let budget = self.trial.meter.budget();
        self.run(&anchored(
            &self.trial.definition.oracle(expr).automaton(budget)?.nfa,
            part,
            budget,
        )?)
    }

    fn run(&mut self, nfa: &Nfa) -> Result<usize, Limit> {
        let dfa = engine::minimal_dfa(nfa, Sink::With, self.trial.meter.budget())?;
        self.trial.meter.spend(dfa.transition_count().saturating_mul(1 + self.registers.len()))?;
        Ok(self.registers.add(Register::Run(dfa)))
    }

    fn letter(&mut self, index: Index, is_equal: bool, symbol: Symbol) -> Result<Test, Limit> {
        let (alphabet, budget) = (&self.trial.definition.alphabet, self.trial.meter.budget());
        // A DFA must remember which of the last letters are this symbol.
        if index.is_from_end
            && alphabet.len() > 1
            && index.rank > budget.max_states.max(1).ilog2().into()
        {
            return Err(Limit::States(budget.max_states));
        }
        let before = (index.rank - 1).to_usize().unwrap_or(usize::MAX);
        let mut letter = NfaBuilder::with_states(2);
        letter.set_initial(State(0));
        letter.set_final(State(1));
        alphabet
            .symbols()
            .filter(|&it| (it == symbol) == is_equal)
            .for_each(|it| letter.add_transition(State(0), it, State(1)));
        let prefix = language::concatenation(
            &language::lengths(alphabet.len(), before, before, budget)?,
            &letter.build(alphabet.len()),
            budget,
        )?;
        let nfa = anchored(&prefix, Part::Prefix, budget)?;
        self.run(&if index.is_from_end { engine::reverse(&nfa) } else { nfa }).map(Test::IsFinal)
    }

    fn is_multiple(&mut self, number: &Linear, modulus: u64) -> Result<Test, Limit> {
        let residue = (1.into(), self.formula(number, Some(modulus), false)?, modulus);
        Ok(Test::Compare(
            Formula { residues: vec![residue], ..Formula::default() },
            Comparison::Equal,
        ))
    }

    /// Compares `number` with zero.
    fn compare(&mut self, number: Linear, comparison: Comparison) -> Result<Test, Limit> {
        let (number, comparison) = if number.is_increasing(self.fixed) {
            (number, comparison)
        } else {
            (number.negated(), comparison.flipped())
        };
        if let [(factor, Atom::Value(base))] = &number.terms[..] {
            let (threshold, rest) = (-&number.constant).div_mod_floor(factor);
            // When the threshold was rounded down, a value equal to it is still below the real one.
            let passes = |order: Ordering| comparison.holds(order.then(BigInt::zero().cmp(&rest)));
            return self.numerals(*base, &threshold, &passes).map(Test::IsFinal);
        }
        let tells_zero = comparison.holds(Ordering::Equal) != comparison.holds(Ordering::Greater);
        Ok(Test::Compare(self.formula(&number, None, tells_zero)?, comparison))
    }

    /// Compares a numeral with a threshold digit by digit, which takes far fewer states than counting.
    fn numerals(
        &mut self,
        base: u32,
        threshold: &BigInt,
        passes: &dyn Fn(Ordering) -> bool,
    ) -> Result<usize, Limit> {
        let (definition, budget) = (self.trial.definition, self.trial.meter.budget());
        let digits =
            if threshold.is_positive() { threshold.to_radix_be(base).1 } else { Vec::new() };
        let start = (0, if threshold.is_negative() { Ordering::Greater } else { Ordering::Equal });
        let (nfa, _) = language::explore(
            [start],
            definition.alphabet.len(),
            budget,
            |(read, order), explorer| {
                for symbol in definition.alphabet.symbols() {
                    explorer.add(
                        symbol,
                        match (definition.digit(symbol, base), digits.get(read)) {
                            (0, _) if read == 0 => (0, order),
                            (digit, Some(&own)) => (read + 1, order.then(digit.cmp(&own.into()))),
                            (_, None) => (read, Ordering::Greater),
                        },
                    )?;
                }
                Ok(passes(if read < digits.len() { Ordering::Less } else { order }))
            },
        )?;
        self.run(&nfa)
    }

    /// With a modulus, the formula is congruent to `number`. Without one it has the same sign, though
    /// unless `tells_zero` it may be zero where `number` is positive.
    fn formula(
        &mut self,
        number: &Linear,
        modulus: Option<u64>,
        tells_zero: bool,
    ) -> Result<Formula, Limit> {
        let (alphabet, mut formula) = (
            &self.trial.definition.alphabet,
            Formula { constant: number.constant.clone(), ..Formula::default() },
        );
        let is_pattern = self.trial.definition.is_pattern();
        let mut weights =
            vec![BigInt::zero(); if is_pattern { self.counted.len() } else { alphabet.len() }];
        let (mut ends, mut numerals) = (Vec::new(), Vec::new());
        for (factor, atom) in &number.terms {
            self.trial.meter.spend(weights.len() + self.registers.len())?;
            match atom {
                Atom::Length => weights.iter_mut().for_each(|weight| *weight += factor),
                Atom::Occurrences(name) => alphabet
                    .find(name)
                    .into_iter()
                    .for_each(|symbol| weights[symbol.index()] += factor),
                Atom::Variable(name) => {
                    formula.constant += factor * self.trial.values[name];
                    self.counted
                        .iter()
                        .position(|it| it == name)
                        .into_iter()
                        .for_each(|event| weights[event] += factor);
                }
                Atom::Power(power, _) => formula.constant += factor * self.trial.number(power)?,
                Atom::Count(expr) => ends.push((self.run_of(Part::Suffix, expr)?, factor)),
                Atom::Value(base) => numerals.push((factor, *base)),
                Atom::Residue(inner, own) => formula.residues.push((
                    factor.clone(),
                    self.formula(inner, Some(*own), false)?,
                    *own,
                )),
            }
        }

        let negative =
            formula.residues.iter().map(|(factor, _, own)| factor.min(&BigInt::ZERO) * (own - 1));
        let ceiling = (u32::from(tells_zero) - &formula.constant - negative.sum::<BigInt>())
            .max(BigInt::zero());
        let too_large = Limit::States(self.trial.meter.budget().max_states);
        let range = modulus.map_or_else(
            || ceiling.to_u64().map(Range::UpTo).ok_or(too_large),
            |it| Ok(Range::Modulo(it)),
        )?;
        let fit = |weight: &BigInt| match modulus {
            Some(modulus) => weight.mod_floor(&modulus.into()).to_u64().unwrap_or_default(),
            None => weight.to_u64().unwrap_or(u64::MAX),
        };
        if !ends.is_empty() || weights.iter().any(|weight| fit(weight) > 0) {
            let sum = Register::Sum(
                weights.iter().map(fit).collect(),
                ends.iter().map(|&(run, weight)| (run, fit(weight))).collect(),
                range,
            );
            formula.registers.push((1.into(), self.registers.add(sum)));
        }
        for (factor, base) in numerals {
            let digits = alphabet
                .symbols()
                .map(|symbol| self.trial.definition.digit(symbol, base))
                .collect();
            formula
                .registers
                .push((factor.clone(), self.registers.add(Register::Numeral(base, digits, range))));
        }
        Ok(formula)
    }
}
