//! A language as something that says, of any word, whether it has it.
//!
//! An automaton is one, and so is a set with a condition, or a Boolean combination of these. Some
//! also have an automaton, which is built only when it is asked for. The others are known by their
//! words only: what is asked of them is answered by trying words in order.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{
    self as engine, Alphabet, Automaton, Budget, Counterexample, Limit, Meter, Nfa, Side, Symbol,
    Word, language,
};
use nerode_base::{Message, message};
use nerode_grammar::ast::Relation;

use crate::assertion::quoted_word;
use crate::memo::Memo;
use crate::set::Definition;
use crate::words;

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
/// Trying a word costs about as much as building a state for every few of its letters.
const LETTERS_PER_STATE: usize = 4;
/// How many members of each class a list of words starts with, and by how much that then grows.
const FIRST_MEMBERS: usize = 8;
const MOST_REASONS: usize = 4;

type Visit<'a> = &'a mut dyn FnMut(&[Symbol]) -> Result<bool, Limit>;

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

    /// Visits in order its words or, with `false`, the other ones, among those of `among`. It stops
    /// when `visit` gives `false`.
    pub fn each_word(
        &self,
        membership: bool,
        among: Option<&Nfa>,
        budget: &Budget,
        visit: &mut dyn FnMut(&[&str]) -> Result<bool, Limit>,
    ) -> Result<(), Limit> {
        let every_word = || language::universal(self.alphabet.len());
        let candidates = match (self.obstacle.is_none(), membership) {
            (_, true) => self.hull(budget),
            (true, false) => self.automaton(budget).and_then(|it| {
                language::difference(among.unwrap_or(&every_word()), &it.nfa, budget)
            }),
            (false, false) => Ok(every_word()),
        };
        // The words of a set whose automaton is too large can still be tried.
        let is_exact = self.obstacle.is_none() && candidates.is_ok();
        let mut candidates = candidates.or_else(|limit| {
            if self.as_automaton().is_some() { Err(limit) } else { Ok(every_word()) }
        })?;
        if let Some(among) = among {
            candidates = language::intersection(&candidates, among, budget)?;
        }
        // The first words take only the first members of each class. Past those, start again with more.
        let (mut most, mut visited) = (FIRST_MEMBERS, 0);
        loop {
            let members = self.alphabet.first_members(most, budget)?;
            let candidates = self.alphabet.translate(&candidates, &members, budget)?;
            let (mut rank, mut needs_more) = (0, false);
            let mut visit = |word: &[Symbol]| {
                rank += 1;
                needs_more = rank > most && (members.len() as u128) < self.alphabet.size();
                if needs_more || rank <= visited {
                    return Ok(!needs_more);
                }
                visit(&Vec::from_iter(word.iter().map(|&symbol| members.name(symbol))))
            };
            if is_exact {
                engine::each_word(&candidates, budget, &mut visit)?;
            } else {
                let classes = Vec::from_iter(members.names().flat_map(|it| self.alphabet.find(it)));
                let mut is_wanted = |word: &[Symbol], meter: &mut Meter| {
                    let word = Vec::from_iter(word.iter().map(|symbol| classes[symbol.index()]));
                    Ok(self.decide(&word, meter)? == membership)
                };
                search(&candidates, budget, &mut is_wanted, &mut visit)?;
            }
            if !needs_more {
                return Ok(());
            }
            (visited, most) = (most, most.saturating_mul(FIRST_MEMBERS));
        }
    }

    /// The first word against `relation`, over the union of the two alphabets. For `NotEqual` it is
    /// the first word that tells them apart.
    pub fn compare(
        self: &Arc<Self>,
        relation: Relation,
        other: &Arc<Oracle>,
        budget: &Budget,
    ) -> Result<Option<Counterexample>, Limit> {
        let alphabet = self.alphabet.union(&other.alphabet, budget)?;
        let (left, right) = (self.over(&alphabet)?, other.over(&alphabet)?);
        let (inner, outer, accepted_by) = if relation == Relation::Superset {
            (&right, &left, Side::Right)
        } else {
            (&left, &right, Side::Left)
        };
        let is_inclusion = matches!(relation, Relation::Subset | Relation::Superset);
        if left.obstacle.is_none() && right.obstacle.is_none() {
            let (inner, outer) = (&inner.automaton(budget)?.nfa, &outer.automaton(budget)?.nfa);
            if !is_inclusion {
                return engine::compare(inner, outer, budget);
            }
            return Ok(engine::word_outside(inner, outer, budget)?
                .map(|word| Counterexample { word, accepted_by }));
        }
        let mut candidates = inner.hull(budget)?;
        if !is_inclusion {
            candidates = language::union(&candidates, &outer.hull(budget)?, budget)?;
        } else if outer.obstacle.is_none() {
            candidates = language::difference(&candidates, &outer.automaton(budget)?.nfa, budget)?;
        }
        let mut differs = |word: &[Symbol], meter: &mut Meter| {
            let is_inner = inner.decide(word, meter)?;
            Ok((is_inner || !is_inclusion) && is_inner != outer.decide(word, meter)?)
        };
        let mut found = None;
        search(&candidates, budget, &mut differs, &mut |word| {
            let accepted_by = if left.accepts(word, budget)? { Side::Left } else { Side::Right };
            found = Some(Counterexample { word: word.to_vec(), accepted_by });
            Ok(false)
        })?;
        Ok(found)
    }

    /// The parts of conditions that decide whether it has `word`: "`abb` has |w|_a = 1, which is not even".
    pub fn reason(&self, word: &[&str], budget: &Budget) -> Result<Option<Message>, Limit> {
        let symbols: Option<Word> = word.iter().map(|it| self.alphabet.find(it)).collect();
        let (Some(symbols), mut clauses) = (symbols, Vec::new()) else { return Ok(None) };
        self.add_reasons(&symbols, &mut budget.meter(), &mut clauses)?;
        clauses.dedup();
        clauses.truncate(MOST_REASONS);
        let word = quoted_word(&words::spell(word.iter().copied(), &self.alphabet));
        Ok((!clauses.is_empty()).then(|| {
            message!(
                |lang| "{word} {clauses}",
                "{word} {clauses}",
                clauses = Vec::from_iter(clauses.iter().map(|it| it.text(lang)))
                    .join(lang.pick(", and ", ", et "))
            )
        }))
    }

    /// The reason for a word that [`Oracle::compare`] has found. When both are sets, the condition
    /// that the word breaks says more.
    pub fn reason_against(
        self: &Arc<Self>,
        other: &Arc<Oracle>,
        found: &Counterexample,
        budget: &Budget,
    ) -> Result<Option<Message>, Limit> {
        let alphabet = self.alphabet.union(&other.alphabet, budget)?;
        let [accepting, rejecting] =
            if found.accepted_by == Side::Left { [self, other] } else { [other, self] };
        let word = Vec::from_iter(found.word.iter().map(|&symbol| alphabet.name(symbol)));
        let reason = |side: &Arc<Oracle>| side.over(&alphabet)?.reason(&word, budget);
        Ok(reason(rejecting)?.or(reason(accepting)?))
    }

    fn add_reasons(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        found: &mut Vec<Message>,
    ) -> Result<(), Limit> {
        match &self.kind {
            _ if found.len() > MOST_REASONS => {}
            Kind::Automaton(_) => {}
            Kind::Set(definition) => found.extend(definition.reasons(word, meter)?),
            Kind::Not(inner) => inner.add_reasons(word, meter, found)?,
            Kind::Wider(inner) => self
                .narrowed(word, inner)
                .map_or(Ok(()), |word| inner.add_reasons(&word, meter, found))?,
            Kind::All(operands) | Kind::Any(operands) => {
                let truth = self.decide(word, meter)?;
                for operand in operands {
                    if operand.decide(word, meter)? == truth {
                        operand.add_reasons(word, meter, found)?;
                        if truth == matches!(self.kind, Kind::Any(_)) {
                            break;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

type Filter<'a> = &'a mut dyn FnMut(&[Symbol], &mut Meter) -> Result<bool, Limit>;

/// Visits the `candidates` that pass `is_wanted`. The budget holds for the search of each.
fn search(candidates: &Nfa, budget: &Budget, is_wanted: Filter, visit: Visit) -> Result<(), Limit> {
    let (mut meter, mut letters, mut length) = (budget.meter(), 0, 0);
    let searched = engine::each_word(candidates, budget, &mut |word| {
        length = word.len();
        letters += 1 + length;
        budget.check_states(letters / LETTERS_PER_STATE)?;
        if !is_wanted(word, &mut meter)? {
            return Ok(true);
        }
        (meter, letters) = (budget.meter(), 0);
        visit(word)
    });
    searched.map_err(|limit| match (limit, length.checked_sub(1)) {
        (Limit::States(_) | Limit::Steps(_), Some(finished)) => Limit::Length(finished),
        _ => limit,
    })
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
