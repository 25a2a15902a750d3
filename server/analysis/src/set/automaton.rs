//! The automaton of a set, found by exploring the values of its registers.

use nerode_automata::language::{self, explore};
use nerode_automata::{Automaton, Budget, Limit, Meter, Nfa, StateNames, Symbol};
use nerode_grammar::ast::Power;
use nerode_grammar::spelling;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Definition;
use super::compile::Compiler;
use super::linear::{Atom, Bounds, Linear};
use super::member::{Trial, Values};
use super::obstacle::fixed_variables;
use super::registers::{Registers, Test};

/// Past either of these, states are numbered.
const MOST_NAMED_STATES: usize = 1000;
const MOST_NAMED_REGISTERS: usize = 4;
/// For the values of one state, which are kept twice, besides the values themselves.
const BYTES_PER_STATE: usize = 128;
/// About what it costs to move one register, and to make one comparison, in the engine's steps.
const STEPS_PER_REGISTER: usize = 10;
const STEPS_PER_COMPARISON: usize = 5;

/// A pattern, once its fixed variables have values.
struct Instance {
    pieces: Vec<Piece>,
    registers: Registers,
    test: Test,
}

/// A word, repeated for `length` letters. With an event, that whole is repeated any number of times.
struct Piece {
    word: Vec<Symbol>,
    length: u64,
    event: Option<usize>,
}

impl Definition {
    /// For `{w : …}` it is a complete DFA, whose states are named by what they remember.
    pub(crate) fn automaton(&self, budget: &Budget) -> Result<Automaton, Limit> {
        let fixed = fixed_variables(&self.set).map_err(|_| Limit::NoAutomaton)?;
        if self.is_pattern() {
            return Ok(Automaton::numbered(
                "",
                self.alphabet.clone(),
                self.pattern(&fixed, budget)?,
            ));
        }
        let (registers, test) = self.compile(Values::new(), &fixed, &[], &mut budget.meter())?;
        let fewest = usize::try_from(registers.fewest_states()).unwrap_or(usize::MAX);
        budget.check_states(fewest)?;
        budget.check_bytes(fewest.saturating_mul(BYTES_PER_STATE))?;
        let mut bytes = 0;
        let (nfa, keys) =
            explore([registers.start()], self.alphabet.len(), budget, |values, explorer| {
                bytes += BYTES_PER_STATE + 2 * size_of_val(&values[..]);
                budget.check_bytes(bytes)?;
                explorer.spend(STEPS_PER_REGISTER * values.len() * self.alphabet.len())?;
                self.alphabet.symbols().try_for_each(|symbol| {
                    explorer.add(symbol, registers.next(&values, symbol.index()))
                })?;
                explorer.spend(STEPS_PER_COMPARISON * test.comparisons())?;
                Ok(registers.passes(&test, &values))
            })?;
        debug_assert!(fewest <= keys.len(), "a set that fits would be refused");
        let name = |values: &Vec<u64>| match values[..] {
            [value] => value.to_string(),
            _ => spelling::tuple(values.iter().map(u64::to_string)),
        };
        let is_short = keys.len() <= MOST_NAMED_STATES
            && (1..=MOST_NAMED_REGISTERS).contains(&registers.len());
        let states = if is_short {
            keys.iter().map(name).collect()
        } else {
            StateNames::numbered(keys.len())
        };
        Ok(Automaton { name: String::new(), alphabet: self.alphabet.clone(), states, nfa })
    }

    /// A regular language that has all its words, so that fewer need to be tried.
    pub(crate) fn hull(&self, budget: &Budget) -> Result<Nfa, Limit> {
        if let Some(within) = self.set.within() {
            return self.oracle(within).hull(budget);
        } else if !self.is_pattern() {
            return Ok(language::universal(self.alphabet.len()));
        }
        let pieces = self.set.powers().iter().map(|power| {
            let is_once =
                Linear::of(&power.exponent) == Linear { constant: 1.into(), terms: Vec::new() };
            Piece {
                word: self.word(power),
                length: power.letters.len() as u64,
                event: (!is_once).then_some(0),
            }
        });
        self.spell_out(
            &[Instance {
                pieces: pieces.collect(),
                registers: Registers::default(),
                test: Test::Constant(true),
            }],
            budget,
        )
    }

    fn pattern(&self, fixed: &Bounds, budget: &Budget) -> Result<Nfa, Limit> {
        let sizes = Vec::from_iter(fixed.values().map(|bound| (bound + 1u32).max(BigInt::zero())));
        let count = sizes.iter().product::<BigInt>().to_usize().unwrap_or(usize::MAX);
        budget.check_states(count)?;
        budget
            .check_bytes(count.saturating_mul(BYTES_PER_STATE * (1 + self.set.powers().len())))?;
        let (mut instances, mut meter) = (Vec::new(), budget.meter());
        for code in 0..count {
            let mut rest = BigInt::from(code);
            let values = fixed.keys().zip(&sizes).map(|(&name, size)| {
                let value;
                (rest, value) = rest.div_rem(size);
                (name, value.to_u64().unwrap_or_default())
            });
            instances.extend(self.instance(values.collect(), fixed, &mut meter)?);
        }
        self.spell_out(&instances, budget)
    }

    /// `None` when these values give no word.
    fn instance(
        &self,
        values: Values,
        fixed: &Bounds,
        meter: &mut Meter,
    ) -> Result<Option<Instance>, Limit> {
        let too_large = Limit::States(meter.budget().max_states);
        let (mut trial, mut pieces, mut counted) =
            (Trial { definition: self, word: &[], values, meter }, Vec::new(), Vec::new());
        for power in self.set.powers() {
            let piece = |repeats: &BigInt, event| {
                let length = (repeats * power.letters.len()).to_u64().ok_or(too_large)?;
                Ok(Piece { word: self.word(power), length, event })
            };
            let free =
                Linear::of(&power.exponent).terms.into_iter().find_map(
                    |(factor, atom)| match atom {
                        Atom::Variable(name) if !fixed.contains_key(&name) => Some((name, factor)),
                        _ => None,
                    },
                );
            if let Some((name, factor)) = free {
                // It starts from the first value that leaves the exponent at least zero.
                trial.values.insert(name, 0);
                let first = (-trial.number(&power.exponent)?).div_ceil(&factor).max(BigInt::zero());
                trial.values.insert(name, first.to_u64().ok_or(too_large)?);
                pieces.push(piece(&factor, Some(counted.len()))?);
                counted.push(name);
            }
            let repeats = trial.number(&power.exponent)?;
            if repeats.is_negative() {
                return Ok(None);
            }
            pieces.push(piece(&repeats, None)?);
        }
        let (registers, test) = self.compile(trial.values, fixed, &counted, trial.meter)?;
        Ok(Some(Instance { pieces, registers, test }))
    }

    /// A state is an instance, a piece, the letters of it that have been read, and the registers.
    fn spell_out(&self, instances: &[Instance], budget: &Budget) -> Result<Nfa, Limit> {
        let initial =
            instances.iter().enumerate().map(|(index, it)| (index, 0, 0, it.registers.start()));
        let mut bytes = 0;
        let explored = explore(
            initial,
            self.alphabet.len(),
            budget,
            |(index, piece, read, values), explorer| {
                bytes += BYTES_PER_STATE + 2 * size_of_val(&values[..]);
                budget.check_bytes(bytes)?;
                explorer.spend(STEPS_PER_REGISTER * values.len())?;
                let Instance { pieces, registers, test } = &instances[index];
                let Some(Piece { word, length, event }) = pieces.get(piece) else {
                    explorer.spend(STEPS_PER_COMPARISON * test.comparisons())?;
                    return Ok(registers.passes(test, &values));
                };
                if read == if event.is_some() { 0 } else { *length } {
                    explorer.add(Symbol::EPSILON, (index, piece + 1, 0, values.clone()))?;
                }
                if read < *length {
                    explorer.add(
                        word[(read % word.len() as u64) as usize],
                        (index, piece, read + 1, values),
                    )?;
                } else if let Some(event) = event {
                    explorer
                        .add(Symbol::EPSILON, (index, piece, 0, registers.next(&values, *event)))?;
                }
                Ok(false)
            },
        );
        Ok(explored?.0)
    }

    fn compile(
        &self,
        values: Values,
        fixed: &Bounds,
        counted: &[char],
        meter: &mut Meter,
    ) -> Result<(Registers, Test), Limit> {
        let trial = Trial { definition: self, word: &[], values, meter };
        let mut compiler = Compiler { trial, fixed, counted, registers: Registers::default() };
        let test = compiler.set()?;
        Ok((compiler.registers, test))
    }

    fn word(&self, power: &Power) -> Vec<Symbol> {
        power.letters.iter().map(|letter| self.symbol(letter)).collect()
    }
}
