//! What a DFA must remember in order to decide a condition.
//!
//! The condition is compiled into a few registers, each with finitely many values, and a test on
//! them. A state of the automaton is then one value for each register.
//!
//! Registers are moved by events. For `{w : …}` these are the letters of the word. For a pattern,
//! an event is one more turn of a variable.

use nerode_automata::{Dfa, State};
use nerode_grammar::ast::Comparison;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

#[derive(PartialEq)]
pub(super) enum Register {
    /// A weight for each event, and one for each time that an earlier register reaches a final state.
    Sum(Vec<u64>, Vec<(usize, u64)>, Range),
    /// The word as a numeral in a base, with the digit of each event.
    Numeral(u32, Vec<u32>, Range),
    /// The state of a complete DFA.
    Run(Dfa),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Range {
    Modulo(u64),
    /// Counting stops at this value.
    UpTo(u64),
}

pub(super) enum Test {
    Constant(bool),
    /// Of a number with zero.
    Compare(Formula, Comparison),
    IsFinal(usize),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

#[derive(Default)]
pub(super) struct Formula {
    pub(super) constant: BigInt,
    pub(super) registers: Vec<(BigInt, usize)>,
    pub(super) residues: Vec<(BigInt, Formula, u64)>,
}

#[derive(Default)]
pub(super) struct Registers(Vec<Register>);

impl Registers {
    pub(super) fn start(&self) -> Vec<u64> {
        let start = |register: &Register| {
            if let Register::Run(dfa) = register { dfa.initial()[0].0.into() } else { 0 }
        };
        self.0.iter().map(start).collect()
    }

    pub(super) fn next(&self, values: &[u64], event: usize) -> Vec<u64> {
        let mut next: Vec<u64> = Vec::with_capacity(values.len());
        for (register, &value) in self.0.iter().zip(values) {
            next.push(match register {
                Register::Run(dfa) => dfa.edges(State(value as u32))[event].target.0.into(),
                Register::Numeral(base, digits, range) => {
                    range.fit(u128::from(value) * u128::from(*base) + u128::from(digits[event]))
                }
                Register::Sum(weights, ends, range) => {
                    let ended = ends
                        .iter()
                        .filter(|(run, _)| self.is_final(*run, &next))
                        .map(|(_, weight)| *weight);
                    range.fit(ended.chain([value, weights[event]]).map(u128::from).sum())
                }
            });
        }
        next
    }

    pub(super) fn passes(&self, test: &Test, values: &[u64]) -> bool {
        match test {
            Test::Constant(truth) => *truth,
            Test::Compare(formula, comparison) => {
                comparison.holds(formula.value(values).cmp(&BigInt::zero()))
            }
            Test::IsFinal(run) => self.is_final(*run, values),
            Test::Not(inner) => !self.passes(inner, values),
            Test::All(parts) => parts.iter().all(|part| self.passes(part, values)),
            Test::Any(parts) => parts.iter().any(|part| self.passes(part, values)),
        }
    }

    fn is_final(&self, run: usize, values: &[u64]) -> bool {
        matches!(&self.0[run], Register::Run(dfa) if dfa.is_final(State(values[run] as u32)))
    }

    /// Tests share what they can, so that `2 <= |w| <= 5` has one counter.
    pub(super) fn add(&mut self, new: Register) -> usize {
        use Register::{Numeral, Sum};
        let shared = self.0.iter_mut().position(|old| match (&mut *old, &new) {
            (Sum(weights, ends, own), Sum(others, other_ends, range)) => {
                weights == others && ends == other_ends && own.widen(*range)
            }
            (Numeral(base, _, own), Numeral(other, _, range)) => base == other && own.widen(*range),
            _ => *old == new,
        });
        shared.unwrap_or_else(|| {
            self.0.push(new);
            self.0.len() - 1
        })
    }

    /// At least so many values are reached, when the events can come in any order.
    pub(super) fn fewest_states(&self) -> u64 {
        let values = |register: &Register| match register {
            Register::Sum(weights, ends, range) if ends.is_empty() => {
                let steps = weights.iter().copied().filter(|&weight| weight > 0);
                match *range {
                    Range::Modulo(modulus) => modulus / steps.fold(modulus, |gcd, it| gcd.gcd(&it)),
                    Range::UpTo(ceiling) => steps.min().map_or(1, |least| ceiling / least),
                }
            }
            // Every number is the value of some word.
            Register::Numeral(base, digits, Range::Modulo(most) | Range::UpTo(most))
                if (0..*base).all(|digit| digits.contains(&digit)) =>
            {
                *most
            }
            _ => 1,
        };
        self.0.iter().map(values).max().unwrap_or(1)
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }
}

impl Test {
    pub(super) fn comparisons(&self) -> usize {
        match self {
            Test::Not(inner) => inner.comparisons(),
            Test::All(parts) | Test::Any(parts) => parts.iter().map(Test::comparisons).sum(),
            _ => 1,
        }
    }
}

impl Range {
    /// Makes it serve for `other` too, if it can.
    fn widen(&mut self, other: Range) -> bool {
        if let (Range::UpTo(own), Range::UpTo(other)) = (&mut *self, other) {
            *own = other.max(*own);
            return true;
        }
        *self == other
    }

    fn fit(self, value: u128) -> u64 {
        match self {
            Range::Modulo(modulus) => (value % u128::from(modulus)) as u64,
            Range::UpTo(ceiling) => value.min(ceiling.into()) as u64,
        }
    }
}

impl Formula {
    fn value(&self, values: &[u64]) -> BigInt {
        let counted = self.registers.iter().map(|(factor, register)| factor * values[*register]);
        let residues = self.residues.iter().map(|(factor, inner, modulus)| {
            factor * inner.value(values).mod_floor(&(*modulus).into())
        });
        counted.chain(residues).sum::<BigInt>() + &self.constant
    }
}
