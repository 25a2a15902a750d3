//! Whether two accessible DFAs differ only by the names of their states.
//!
//! The initial states must correspond, and so must the states that one word reaches. A breadth-first
//! search thus finds the only map that could do.

use crate::{Dfa, State, Symbol};

/// Why there is no such map. Each pair of states is reached by one same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// One of the automata has no initial state.
    Start,
    /// One of the two is final.
    Final([State; 2]),
    /// One of the two has a transition on this symbol.
    Symbol([State; 2], Symbol),
    /// The two pairs share a state, and only one.
    Split([State; 2], [State; 2]),
}

/// The corresponding states, in breadth-first order.
pub fn isomorphism(left: &Dfa, right: &Dfa) -> Result<Vec<[State; 2]>, Mismatch> {
    let mut pairs = match (left.start(), right.start()) {
        (Some(p), Some(q)) => vec![[p, q]],
        (None, None) => return Ok(Vec::new()),
        _ => return Err(Mismatch::Start),
    };
    let mut ranks = [left, right].map(|dfa| vec![None; dfa.state_count()]);
    (ranks[0][pairs[0][0].index()], ranks[1][pairs[0][1].index()]) = (Some(0), Some(0));
    let mut done = 0;
    while let Some(&[p, q]) = pairs.get(done) {
        if left.is_final(p) != right.is_final(q) {
            return Err(Mismatch::Final([p, q]));
        }
        for edge in left.edges(p).iter().chain(right.edges(q)) {
            let targets = left.next(p, edge.symbol).zip(right.next(q, edge.symbol));
            let pair: [State; 2] = targets.ok_or(Mismatch::Symbol([p, q], edge.symbol))?.into();
            match ranks[0][pair[0].index()].or(ranks[1][pair[1].index()]) {
                Some(rank) if pairs[rank] != pair => {
                    return Err(Mismatch::Split(pairs[rank], pair));
                }
                Some(_) => {}
                None => {
                    (ranks[0][pair[0].index()], ranks[1][pair[1].index()]) =
                        (Some(pairs.len()), Some(pairs.len()));
                    pairs.push(pair);
                }
            }
        }
        done += 1;
    }
    Ok(pairs)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{NfaBuilder, accessible, restrict, testing};

    fn renamed(dfa: &Dfa, new: &[u32]) -> Dfa {
        let (mut copy, new) =
            (NfaBuilder::with_states(dfa.state_count()), |state: State| State(new[state.index()]));
        dfa.initial().iter().for_each(|&state| copy.set_initial(new(state)));
        dfa.finals().for_each(|state| copy.set_final(new(state)));
        dfa.transitions().for_each(|(source, edge)| {
            copy.add_transition(new(source), edge.symbol, new(edge.target))
        });
        Dfa(copy.build(dfa.symbol_count()))
    }

    fn permutations(count: u32) -> Vec<Vec<u32>> {
        let all = (0..count.pow(count))
            .map(|code| Vec::from_iter((0..count).map(|at| code / count.pow(at) % count)));
        all.filter(|new| (0..count).all(|state| new.contains(&state))).collect()
    }

    proptest! {
        #[test]
        fn it_agrees_with_trying_every_map(left in testing::dfa(3, 1), right in testing::dfa(3, 1), other in testing::dfa(4, 2)) {
            let [left, right, other] = [left, right, other].map(|dfa| Dfa(restrict(&dfa, &accessible(&dfa))));
            let exists = permutations(left.state_count() as u32).iter().any(|new| renamed(&left, new) == right);
            prop_assert_eq!(isomorphism(&left, &right).is_ok(), exists);
            for new in permutations(other.state_count() as u32) {
                let pairs = isomorphism(&other, &renamed(&other, &new)).unwrap();
                prop_assert!(pairs.len() == new.len() && pairs.iter().all(|[p, q]| new[p.index()] == q.0));
            }
        }
    }
}
