//! Languages that are stated by a condition.
//!
//! `member` decides a word straight from the definition. `obstacle` says whether the set becomes an
//! automaton, which `compile`, `registers` and `automaton` then build. `reason` says why a word is in or out.

mod automaton;
mod compile;
mod linear;
mod member;
mod obstacle;
mod reason;
mod registers;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use foldhash::HashMap;
use nerode_automata::{Alphabet, Budget, Limit, Nfa, Symbol, language};
use nerode_base::Span;
use nerode_grammar::ast::{ConditionKind, Expr, Letter, NumberKind, Part, Set};

pub(crate) use self::obstacle::{obstacle, unbounded_variable};
use crate::Oracle;

/// A set, with the values of the expressions in it.
#[derive(Debug)]
pub(crate) struct Definition {
    set: Set,
    alphabet: Alphabet,
    operands: HashMap<Span, Operand>,
}

#[derive(Debug)]
struct Operand {
    oracle: Arc<Oracle>,
    /// For an automaton of `e`, one of `Σ*e`, which finds the factors of a word in one pass.
    floating: Option<Nfa>,
}

impl Definition {
    pub(crate) fn new(
        set: &Set,
        alphabet: &Alphabet,
        budget: &Budget,
        evaluate: &dyn Fn(&Expr) -> Result<Arc<Oracle>, Limit>,
    ) -> Result<Definition, Limit> {
        let mut operands = HashMap::default();
        for (expr, part) in languages(set) {
            let oracle = evaluate(expr)?;
            let plain =
                oracle.as_automaton().filter(|_| matches!(part, Part::Suffix | Part::Factor));
            let floating = plain.map(|it| anchored(&it.nfa, Part::Suffix, budget)).transpose()?;
            operands.insert(expr.span, Operand { oracle, floating });
        }
        Ok(Definition { set: set.clone(), alphabet: alphabet.clone(), operands })
    }

    pub(crate) fn operands(&self) -> impl Iterator<Item = &Arc<Oracle>> {
        self.operands.values().map(|operand| &operand.oracle)
    }

    pub(crate) fn is_pattern(&self) -> bool {
        !self.set.powers().is_empty()
    }

    fn oracle(&self, expr: &Expr) -> &Oracle {
        &self.operands[&expr.span].oracle
    }

    fn symbol(&self, expr: &Expr) -> Symbol {
        expr.symbol()
            .and_then(|name| self.alphabet.find(name))
            .expect("a sound set has no unknown symbol")
    }

    fn digit(&self, symbol: Symbol, base: u32) -> u32 {
        digit(self.alphabet.name(symbol), base).expect("a sound set has only digits")
    }
}

/// Whether it compares letters with one another, or reads them as digits.
pub(crate) fn tells_symbols_apart(set: &Set) -> bool {
    use ConditionKind::{Palindrome, Square};
    let compares =
        |kind: &_| matches!(kind, Palindrome | Square | ConditionKind::Letter(_, _, Letter::At(_)));
    set.tests().iter().any(|test| compares(&test.kind))
        || set.numbers().iter().any(|number| matches!(number.kind, NumberKind::Value(_)))
}

pub(crate) fn digit(symbol: &str, base: u32) -> Option<u32> {
    symbol.parse::<char>().ok()?.to_digit(base)
}

/// The expressions of a set that stand for languages, and the part of the word that each is about.
fn languages(set: &Set) -> Vec<(&Expr, Part)> {
    let within = set.within().map(|expr| (expr, Part::Whole));
    let tested = set.tests().into_iter().filter_map(|test| match &test.kind {
        ConditionKind::Has(part, expr) => Some((expr, *part)),
        _ => None,
    });
    let counted = set.numbers().into_iter().filter_map(|number| match &number.kind {
        NumberKind::Count(expr) => Some((expr, Part::Suffix)),
        _ => None,
    });
    within.into_iter().chain(tested).chain(counted).collect()
}

/// The words that have that part in the language of `nfa`.
fn anchored(nfa: &Nfa, part: Part, budget: &Budget) -> Result<Nfa, Limit> {
    let any = language::universal(nfa.symbol_count());
    match part {
        Part::Whole => Ok(nfa.clone()),
        Part::Prefix => language::concatenation(nfa, &any, budget),
        Part::Suffix => language::concatenation(&any, nfa, budget),
        Part::Factor => anchored(&anchored(nfa, Part::Suffix, budget)?, Part::Prefix, budget),
    }
}
