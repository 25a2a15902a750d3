//! A language as something that says, of any word, whether it has it.
//!
//! An automaton is one, and so is a set with a condition, or a Boolean combination of these. Some
//! also have an automaton, which is built only when it is asked for. The others are known by their
//! words only: what is asked of them is answered by trying words in order.

mod reason;
mod search;

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{
    self as engine, Alphabet, Automaton, Budget, Limit, Meter, Nfa, Symbol, Word, language,
};

use crate::memo::Memo;
use crate::set::Definition;

#[derive(Debug)]
pub struct Oracle {
    alphabet: Alphabet,
    kind: Kind,
    /// The part of a set that keeps it from being an automaton.
    obstacle: Option<CompactString>,
    depth: usize,
    automaton: Memo<Arc<Automaton>>,
}

/// The operands are over the same alphabet, except for `Wider`.
#[derive(Debug)]
enum Kind {
    Automaton(Arc<Automaton>),
    Set(Box<Definition>),
    Not(Arc<Oracle>),
    All(Vec<Arc<Oracle>>),
    Any(Vec<Arc<Oracle>>),
    Wider(Arc<Oracle>),
}

/// Deciding a word recurses on the depth, which a chain of definitions could make as large as it likes.
const DEEPEST: usize = 500;

impl Oracle {
    pub fn of_automaton(automaton: Arc<Automaton>) -> Arc<Oracle> {
        let (alphabet, kind) = (automaton.alphabet.clone(), Kind::Automaton(automaton));
        Arc::new(Oracle { alphabet, kind, obstacle: None, depth: 0, automaton: Memo::default() })
    }

    pub(crate) fn of_set(
        definition: Definition,
        alphabet: &Alphabet,
        obstacle: Option<&str>,
    ) -> Result<Arc<Oracle>, Limit> {
        Oracle::new(Kind::Set(Box::new(definition)), alphabet, obstacle)
    }

    pub(crate) fn complement(self: Arc<Self>) -> Result<Arc<Oracle>, Limit> {
        Oracle::new(Kind::Not(self.clone()), &self.alphabet, None)
    }

    pub(crate) fn intersection(
        operands: Vec<Arc<Oracle>>,
        alphabet: &Alphabet,
    ) -> Result<Arc<Oracle>, Limit> {
        Oracle::new(Kind::All(operands), alphabet, None)
    }

    pub(crate) fn union(
        operands: Vec<Arc<Oracle>>,
        alphabet: &Alphabet,
    ) -> Result<Arc<Oracle>, Limit> {
        Oracle::new(Kind::Any(operands), alphabet, None)
    }

    /// The same words, over an alphabet that includes its own.
    pub fn over(self: &Arc<Self>, wider: &Alphabet) -> Result<Arc<Oracle>, Limit> {
        if *wider == self.alphabet {
            Ok(self.clone())
        } else {
            Oracle::new(Kind::Wider(self.clone()), wider, None)
        }
    }

    fn new(kind: Kind, alphabet: &Alphabet, obstacle: Option<&str>) -> Result<Arc<Oracle>, Limit> {
        let operands: Vec<&Arc<Oracle>> = match &kind {
            Kind::Automaton(_) => Vec::new(),
            Kind::Set(definition) => definition.operands().collect(),
            Kind::Not(inner) | Kind::Wider(inner) => vec![inner],
            Kind::All(operands) | Kind::Any(operands) => operands.iter().collect(),
        };
        let depth = 1 + operands.iter().map(|it| it.depth).max().unwrap_or(0);
        let obstacle =
            obstacle.or(operands.iter().filter_map(|it| it.obstacle()).min()).map(Into::into);
        if depth > DEEPEST {
            return Err(Limit::Depth(DEEPEST));
        }
        Ok(Arc::new(Oracle {
            alphabet: alphabet.clone(),
            kind,
            obstacle,
            depth,
            automaton: Memo::default(),
        }))
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// What needs unbounded counting, in a language that is known only by its words.
    pub fn obstacle(&self) -> Option<&str> {
        self.obstacle.as_deref()
    }

    /// When it is nothing but an automaton.
    pub fn as_automaton(&self) -> Option<&Arc<Automaton>> {
        if let Kind::Automaton(automaton) = &self.kind { Some(automaton) } else { None }
    }

    /// Whether its automaton is a complete DFA whose states are worth showing as they are.
    pub(crate) fn has_named_states(&self) -> bool {
        matches!(&self.kind, Kind::Set(definition) if !definition.is_pattern())
    }

    /// A symbol past the end of the alphabet is in no word.
    pub fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        Ok(word.iter().all(|symbol| symbol.index() < self.alphabet.len())
            && self.decide(word, &mut budget.meter())?)
    }

    pub(crate) fn decide(&self, word: &[Symbol], meter: &mut Meter) -> Result<bool, Limit> {
        meter.spend(1)?;
        match &self.kind {
            Kind::Automaton(automaton) => {
                Ok(accepted_prefixes(&automaton.nfa, word, meter)?[word.len()])
            }
            Kind::Set(definition) => definition.accepts(word, meter),
            Kind::Not(inner) => Ok(!inner.decide(word, meter)?),
            Kind::All(operands) => {
                operands.iter().try_fold(true, |all, it| Ok(all && it.decide(word, meter)?))
            }
            Kind::Any(operands) => {
                operands.iter().try_fold(false, |any, it| Ok(any || it.decide(word, meter)?))
            }
            Kind::Wider(inner) => {
                self.narrowed(word, inner).map_or(Ok(false), |word| inner.decide(&word, meter))
            }
        }
    }

    fn narrowed(&self, word: &[Symbol], inner: &Oracle) -> Option<Word> {
        word.iter().map(|&symbol| inner.alphabet.find(self.alphabet.name(symbol))).collect()
    }

    pub fn automaton(&self, budget: &Budget) -> Result<Arc<Automaton>, Limit> {
        self.automaton.get_or(budget, || match &self.kind {
            _ if self.obstacle.is_some() => Err(Limit::NoAutomaton),
            Kind::Automaton(automaton) => Ok(automaton.clone()),
            Kind::Set(definition) => definition.automaton(budget).map(Arc::new),
            Kind::Wider(inner) => widened(&inner.automaton(budget)?, &self.alphabet, budget),
            _ => {
                let nfa =
                    self.combine(&|operand| Ok(operand.automaton(budget)?.nfa.clone()), budget)?;
                Ok(Arc::new(Automaton::numbered("", self.alphabet.clone(), nfa)))
            }
        })
    }

    /// An automaton that has all its words, and no other when it has no obstacle.
    pub(crate) fn hull(&self, budget: &Budget) -> Result<Nfa, Limit> {
        budget.check_cancelled()?;
        match &self.kind {
            _ if self.obstacle.is_none() => Ok(self.automaton(budget)?.nfa.clone()),
            Kind::Set(definition) => definition.hull(budget),
            Kind::Wider(inner) => {
                inner.alphabet.translate(&inner.hull(budget)?, &self.alphabet, budget)
            }
            // Shared operands are gone through again each time, so this stops at a small depth.
            Kind::All(_) | Kind::Any(_) if self.depth < 8 => {
                self.combine(&|operand| operand.hull(budget), budget)
            }
            _ => Ok(language::universal(self.alphabet.len())),
        }
    }

    fn combine(
        &self,
        nfa: &dyn Fn(&Oracle) -> Result<Nfa, Limit>,
        budget: &Budget,
    ) -> Result<Nfa, Limit> {
        let (operands, join): (_, fn(&Nfa, &Nfa, &Budget) -> _) = match &self.kind {
            Kind::Not(inner) => return language::complement(&nfa(inner)?, budget),
            Kind::All(operands) => (operands, language::intersection),
            Kind::Any(operands) => (operands, language::union),
            _ => unreachable!("only a Boolean combination is combined"),
        };
        operands[1..]
            .iter()
            .try_fold(nfa(&operands[0])?, |all, operand| join(&all, &nfa(operand)?, budget))
    }
}

/// For each prefix of `word`, whether `nfa` accepts it.
pub(crate) fn accepted_prefixes(
    nfa: &Nfa,
    word: &[Symbol],
    meter: &mut Meter,
) -> Result<Vec<bool>, Limit> {
    let sets = engine::trace(nfa, word, meter.budget())?;
    meter
        .spend(nfa.state_count() / 8 + sets.iter().map(|states| 8 + states.len()).sum::<usize>())?;
    Ok(sets.iter().map(|states| states.iter().any(|&state| nfa.is_final(state))).collect())
}

pub(crate) fn widened(
    automaton: &Arc<Automaton>,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Arc<Automaton>, Limit> {
    if automaton.alphabet == *alphabet {
        return Ok(automaton.clone());
    }
    automaton.over(alphabet, budget).map(Arc::new)
}
