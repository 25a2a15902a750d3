//! Listing and comparing languages: by automata where there are some, and else word by word.

use super::Oracle;
use nerode_automata::{
    self as engine, Budget, Counterexample, Limit, Meter, Nfa, Side, Symbol, language,
};
use nerode_grammar::ast::Relation;
use std::sync::Arc;

/// Trying a word costs about as much as building a state for every few of its letters.
const LETTERS_PER_STATE: usize = 4;

/// How many members of each class a list of words starts with, and by how much that then grows.
const FIRST_MEMBERS: usize = 8;

type Visit<'a> = &'a mut dyn FnMut(&[Symbol]) -> Result<bool, Limit>;

type Filter<'a> = &'a mut dyn FnMut(&[Symbol], &mut Meter) -> Result<bool, Limit>;

impl Oracle {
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
}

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
