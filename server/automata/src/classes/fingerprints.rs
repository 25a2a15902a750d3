//! A first partition, by Moore's rounds on hashes in place of classes.
//!
//! After r rounds, a state's fingerprint depends only on the words of up to r letters that it
//! accepts. So equivalent states are never parted, and a collision only leaves work to Hopcroft.

use foldhash::{HashMap, HashMapExt};

use super::DEAD;
use crate::hash::{mix, mix_pair};
use crate::{Budget, Dfa, Edge, Limit, State};

/// Final states are apart from the others, and whatever accepts nothing is in block `DEAD`.
///
/// Only the bits of `mask` are kept from each hash, so that tests can make them collide.
pub(super) fn blocks(dfa: &Dfa, mask: u32, budget: &Budget) -> Result<Vec<u32>, Limit> {
    let mut prints: Vec<u32> = dfa.states().map(|state| dfa.is_final(state).into()).collect();
    let mut next = Vec::with_capacity(prints.len());
    let mut distinct = 1;
    loop {
        budget.check_cancelled()?;
        next.clear();
        next.extend(dfa.states().map(|state| {
            fingerprint(dfa, state, &prints) & mask & !1 | u32::from(dfa.is_final(state))
        }));
        std::mem::swap(&mut prints, &mut next);
        // A round is far cheaper than a pass of Hopcroft's, but must part a fair share of states.
        let before = std::mem::replace(&mut distinct, estimate_distinct(&prints));
        if distinct <= before + (before / 4).min(prints.len() / 32) {
            break;
        }
    }
    drop(next);

    let mut numbers = HashMap::with_capacity(distinct + distinct / 4);
    numbers.insert(0, DEAD);
    for print in &mut prints {
        let fresh = numbers.len() as u32;
        *print = *numbers.entry(*print).or_insert(fresh);
    }
    Ok(prints)
}

/// Zero when the state is not final and all its successors are zero.
#[inline]
fn fingerprint(dfa: &Dfa, state: State, prints: &[u32]) -> u32 {
    let add = |hash, edge: &Edge| match prints[edge.target.index()] {
        0 => hash,
        print => mix_pair(hash, edge.symbol.0, print),
    };
    mix(dfa.edges(state).iter().fold(0, add)) as u32
}

/// Counts the bits that the fingerprints hit in a table that fits the cache. It may be 20% low.
fn estimate_distinct(prints: &[u32]) -> usize {
    let mut hit = vec![0u64; (prints.len() / 32 + 1).next_power_of_two()];
    let mask = hit.len() - 1;
    prints.iter().for_each(|&print| hit[(print as usize / 64) & mask] |= 1 << (print % 64));
    hit.iter().map(|word| word.count_ones() as usize).sum()
}
