//! A first partition, by Moore's rounds on hashes in place of classes.
//!
//! A state's fingerprint depends only on the words that it accepts. So equivalent states are never
//! parted, and a collision only leaves work to Hopcroft. Its lowest bit tells whether the state is
//! final, and it is zero when the state accepts nothing.

use foldhash::HashMap;

use super::DEAD;
use crate::hash::{mix, mix_pair};
use crate::{Budget, Dfa, Edge, Limit, State};

/// Final states are apart from the others, and whatever accepts nothing is in block `DEAD`.
///
/// Only the bits of `mask` are kept from each hash, so that tests can make them collide.
pub(super) fn blocks(dfa: &Dfa, mask: u32, budget: &Budget) -> Result<Vec<u32>, Limit> {
    let mut prints: Vec<u32> = dfa.states().map(|state| dfa.is_final(state).into()).collect();
    let update = |print: u32, hash: u64| hash as u32 & mask & !1 | print & 1;
    let mut jumps = (dfa.symbol_count() == 1).then(|| first_jumps(dfa));
    let mut tally = Tally::new(prints.len());
    let mut distinct = 1;
    loop {
        budget.check_cancelled()?;
        match &mut jumps {
            // These cost less than the tally.
            Some(jumps) => (0..3).for_each(|_| doubling_round(jumps, &mut prints, update)),
            None => round(dfa, &mut prints, update),
        }
        // A round is far cheaper than a pass of Hopcroft's, but must part a fair share of states.
        let before = std::mem::replace(&mut distinct, tally.count(&prints));
        let enough = (before / 8).min(prints.len() / 64).max(1);
        if distinct <= before + enough || distinct + enough / 4 >= prints.len() {
            break;
        }
    }
    drop(jumps);

    let mut numbers = HashMap::from_iter([(0, DEAD)]);
    let mut fresh = DEAD + 1;
    for print in &mut prints {
        let is_alone = *print != 0 && !tally.may_repeat(*print);
        *print = if is_alone { fresh } else { *numbers.entry(*print).or_insert(fresh) };
        fresh += u32::from(*print == fresh);
    }
    Ok(prints)
}

/// Makes the fingerprints depend on words that are one letter longer.
fn round(dfa: &Dfa, prints: &mut [u32], update: impl Fn(u32, u64) -> u32) {
    // Successors are read at random, so only a byte of each is: those stay in the cache. What one
    // byte fails to tell apart, that of the next round does.
    let bytes: Vec<u8> = prints.iter().map(|&print| print as u8).collect();
    let weights: Vec<u64> = (1..=dfa.symbol_count() as u64).map(|rank| mix(mix(rank))).collect();
    let term =
        |edge: &Edge| weights[edge.symbol.index()].wrapping_mul(bytes[edge.target.index()].into());
    for (print, row) in prints.iter_mut().zip(dfa.rows()) {
        *print = update(*print, mix(row.iter().map(term).fold((*print).into(), u64::wrapping_add)));
    }
}

fn first_jumps(dfa: &Dfa) -> Vec<State> {
    dfa.rows().map(|row| row.first().map_or(State::NONE, |edge| edge.target)).collect()
}

/// With one symbol there is one path, so a round can double the length of the words.
///
/// `jumps` holds the end of the path that each fingerprint has covered.
fn doubling_round(jumps: &mut [State], prints: &mut [u32], update: impl Fn(u32, u64) -> u32) {
    let before: Vec<(u32, State)> = prints.iter().copied().zip(jumps.iter().copied()).collect();
    for (print, jump) in prints.iter_mut().zip(jumps) {
        let (ahead, further) = before.get(jump.index()).copied().unwrap_or((0, State::NONE));
        (*print, *jump) = (update(*print, mix_pair(0, *print, ahead)), further);
    }
}

/// Which values of a few bits the fingerprints take, and which they take twice. It fits the cache.
struct Tally(Vec<Cells>);

#[derive(Clone, Copy, Default)]
struct Cells {
    once: u64,
    twice: u64,
}

impl Tally {
    fn new(state_count: usize) -> Tally {
        Tally(vec![Cells::default(); (state_count / 24 + 1).next_power_of_two()])
    }

    /// Starts again with `prints`, and estimates how many distinct ones there are.
    fn count(&mut self, prints: &[u32]) -> usize {
        self.0.fill(Cells::default());
        for &print in prints {
            let (index, bit) = self.place(print);
            let cells = &mut self.0[index];
            cells.twice |= cells.once & bit;
            cells.once |= bit;
        }
        let hit: f64 = self.0.iter().map(|cells| cells.once.count_ones()).sum::<u32>().into();
        let size = 64.0 * self.0.len() as f64;
        (-size * (1.0 - hit / size).ln()).round() as usize
    }

    fn may_repeat(&self, print: u32) -> bool {
        let (index, bit) = self.place(print);
        self.0[index].twice & bit != 0
    }

    #[inline]
    fn place(&self, print: u32) -> (usize, u64) {
        let cell = (print ^ print >> 1) as usize;
        ((cell / 64) & (self.0.len() - 1), 1 << (cell % 64))
    }
}
