//! Sets of states as bitsets: state `q` is bit `q % 64` of machine word `q / 64`.

use crate::State;

#[inline]
pub(crate) fn insert(words: &mut [u64], state: State) {
    words[state.index() / 64] |= 1 << (state.0 % 64);
}

/// The states of the set, in increasing order.
pub(crate) fn members(words: &[u64]) -> impl Iterator<Item = State> {
    let firsts = (0..).step_by(64);
    words
        .iter()
        .zip(firsts)
        .flat_map(|(&word, first)| ones(word).map(move |bit| State(first + bit)))
}

/// The indices of the bits that are set, in increasing order.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        lowest
    })
}
