//! A first partition, by Moore's algorithm with hashes in place of classes.
//!
//! Each round mixes the hashes of a state's successors into its own. A hash depends only on the
//! words that the state accepts, so equivalent states are never separated, and a collision only
//! leaves work for Hopcroft's algorithm. A state that accepts nothing keeps the hash zero.

use foldhash::HashMap;

use super::DEAD;
use crate::hash::{mix, mix_pair};
use crate::{Budget, Dfa, Edge, Limit, State};

/// No block mixes final and non-final states. `DEAD` has every state that accepts nothing, and
/// maybe others. Only the bits of `mask` are kept from a hash, so that tests can force collisions.
pub(super) fn blocks(dfa: &Dfa, mask: u32, budget: &Budget) -> Result<Vec<u32>, Limit> {
    let mut hashes: Vec<u32> = dfa.states().map(|state| dfa.is_final(state).into()).collect();
    // The low bit says whether the state is final. No round changes it, so no collision can put a
    // final state in the same block as a non-final one.
    let update = |old: u32, mixed: u64| {
        let hash_bits = mixed as u32 & mask & !1;
        let final_bit = old & 1;
        hash_bits | final_bit
    };
    let mut jumps = if dfa.symbol_count() == 1 { Some(first_jumps(dfa)) } else { None };
    let mut sketch = Sketch::new(hashes.len());
    let mut distinct = 1;
    loop {
        budget.check_cancelled()?;
        match &mut jumps {
            // A doubling round costs less than counting the hashes, so do three for each count.
            Some(jumps) => (0..3).for_each(|_| doubling_round(jumps, &mut hashes, update)),
            None => round(dfa, &mut hashes, update),
        }
        // A round is far cheaper than Hopcroft's algorithm, but only pays while it separates many
        // states. Stop when it gains few hashes, or when nearly all of them are distinct.
        let before = std::mem::replace(&mut distinct, sketch.count(&hashes));
        let min_gain = (before / 8).min(hashes.len() / 64).max(1);
        if distinct <= before + min_gain || distinct + min_gain / 4 >= hashes.len() {
            break;
        }
    }
    drop(jumps);

    let mut numbers = HashMap::from_iter([(0, DEAD)]);
    let mut fresh = DEAD + 1;
    for hash in &mut hashes {
        let is_unique = *hash != 0 && !sketch.may_repeat(*hash);
        *hash = if is_unique { fresh } else { *numbers.entry(*hash).or_insert(fresh) };
        fresh += u32::from(*hash == fresh);
    }
    Ok(hashes)
}

/// Makes the hashes depend on words that are one letter longer.
fn round(dfa: &Dfa, hashes: &mut [u32], update: impl Fn(u32, u64) -> u32) {
    // Successors are read in random order, so only one byte of each hash is used, to stay in the
    // cache. If two bytes collide, those of the next round most likely differ.
    let bytes: Vec<u8> = hashes.iter().map(|&hash| hash as u8).collect();
    let weights: Vec<u64> = (1..=dfa.symbol_count() as u64).map(|rank| mix(mix(rank))).collect();
    let term =
        |edge: &Edge| weights[edge.symbol.index()].wrapping_mul(bytes[edge.target.index()].into());
    for (hash, row) in hashes.iter_mut().zip(dfa.rows()) {
        *hash = update(*hash, mix(row.iter().map(term).fold((*hash).into(), u64::wrapping_add)));
    }
}

fn first_jumps(dfa: &Dfa) -> Vec<State> {
    dfa.rows().map(|row| row.first().map_or(State::NONE, |edge| edge.target)).collect()
}

/// With one symbol each state has one path, so pointer jumping doubles the length of the words.
/// `jumps` holds the end of the path that each hash has covered.
fn doubling_round(jumps: &mut [State], hashes: &mut [u32], update: impl Fn(u32, u64) -> u32) {
    let before: Vec<(u32, State)> = hashes.iter().copied().zip(jumps.iter().copied()).collect();
    for (hash, jump) in hashes.iter_mut().zip(jumps) {
        let (ahead, further) = before.get(jump.index()).copied().unwrap_or((0, State::NONE));
        (*hash, *jump) = (update(*hash, mix_pair(0, *hash, ahead)), further);
    }
}

/// Bitmaps, small enough for the cache, of the buckets that hashes hit once and more than once.
struct Sketch(Vec<Cells>);

#[derive(Clone, Copy, Default)]
struct Cells {
    once: u64,
    twice: u64,
}

impl Sketch {
    fn new(state_count: usize) -> Sketch {
        Sketch(vec![Cells::default(); (state_count / 24 + 1).next_power_of_two()])
    }

    /// Refills the bitmaps from `hashes`, and estimates how many are distinct by linear counting.
    fn count(&mut self, hashes: &[u32]) -> usize {
        self.0.fill(Cells::default());
        for &hash in hashes {
            let (index, bit) = self.index_and_bit(hash);
            let cells = &mut self.0[index];
            cells.twice |= cells.once & bit;
            cells.once |= bit;
        }
        let hit: f64 = self.0.iter().map(|cells| cells.once.count_ones()).sum::<u32>().into();
        let size = 64.0 * self.0.len() as f64;
        (-size * (1.0 - hit / size).ln()).round() as usize
    }

    fn may_repeat(&self, hash: u32) -> bool {
        let (index, bit) = self.index_and_bit(hash);
        self.0[index].twice & bit != 0
    }

    #[inline]
    fn index_and_bit(&self, hash: u32) -> (usize, u64) {
        let cell = (hash ^ hash >> 1) as usize;
        ((cell / 64) & (self.0.len() - 1), 1 << (cell % 64))
    }
}
