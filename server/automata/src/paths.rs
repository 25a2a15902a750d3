//! Every path of one word, by depth-first search.

use crate::Path;
use crate::{Budget, Edge, Limit, Nfa, State, Symbol, Word, reverse, trace};

/// At most `most` paths of `word`: those that accept it, then those that can go no further.
///
/// No path goes round a cycle of ε-transitions, or there would be no end to them.
pub fn all_paths(
    nfa: &Nfa,
    word: &[Symbol],
    most: usize,
    budget: &Budget,
) -> Result<Vec<Path>, Limit> {
    let backwards = trace(&reverse(nfa), &Word::from_iter(word.iter().rev().copied()), budget)?;
    let can_accept =
        |state: State, read: usize| backwards[word.len() - read].binary_search(&state).is_ok();
    let (mut paths, mut meter, mut bytes) = (Vec::new(), budget.meter(), 0);
    for wants_accepting in [true, false] {
        let enter = |&target: &State| (Edge { symbol: Symbol::EPSILON, target }, 0, 0);
        // Each entry is a step, with how many steps come before it and how many letters it leaves read.
        let mut pending = Vec::from_iter(nfa.initial().iter().rev().map(enter));
        let mut steps: Vec<(Edge, usize)> = Vec::new();
        while let Some((edge, depth, read)) = pending.pop().filter(|_| paths.len() < most) {
            if wants_accepting && !can_accept(edge.target, read) {
                continue;
            }
            steps.truncate(depth);
            steps.push((edge, read));
            let since_letter = &steps[steps.partition_point(|&(_, earlier)| earlier < read)..];
            let is_new =
                |next: &&Edge| since_letter.iter().all(|(step, _)| step.target != next.target);
            let (waiting, silent) = (pending.len(), nfa.epsilon_edges(edge.target));
            let letters =
                word.get(read).map_or(&[][..], |&symbol| nfa.edges_on(edge.target, symbol));
            pending.extend(silent.iter().rev().filter(is_new).map(|&next| (next, depth + 1, read)));
            pending.extend(letters.iter().rev().map(|&next| (next, depth + 1, read + 1)));
            meter.spend(1 + letters.len() + silent.len() * since_letter.len())?;
            let accepts = read == word.len() && nfa.is_final(edge.target);
            if accepts == wants_accepting && (accepts || pending.len() == waiting) {
                paths.push(Path {
                    start: steps[0].0.target,
                    edges: steps[1..].iter().map(|(step, _)| *step).collect(),
                });
                bytes += steps.len() * size_of::<Edge>();
            }
            budget.check_bytes(bytes + size_of_val(&pending[..]))?;
        }
    }
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, words_up_to};

    fn extend(
        nfa: &Nfa,
        rest: &[Symbol],
        path: Path,
        seen: &[State],
        found: &mut Vec<(bool, Path)>,
    ) {
        let goes_on = |edge: &&Edge| {
            if edge.symbol.is_epsilon() {
                !seen.contains(&edge.target)
            } else {
                rest.first() == Some(&edge.symbol)
            }
        };
        let (next, accepts) = (
            Vec::from_iter(nfa.edges(path.end()).iter().filter(goes_on)),
            rest.is_empty() && nfa.is_final(path.end()),
        );
        found.extend((accepts || next.is_empty()).then(|| (!accepts, path.clone())));
        for &edge in next {
            let longer = Path { edges: [&path.edges[..], &[edge]].concat(), ..path };
            let (rest, seen) =
                if edge.symbol.is_epsilon() { (rest, seen) } else { (&rest[1..], &[][..]) };
            extend(nfa, rest, longer, &[seen, &[edge.target]].concat(), found);
        }
    }

    proptest! {
        #[test]
        fn it_agrees_with_a_recursive_search(nfa in testing::any_nfa(4), most in 0..30usize) {
            for word in words_up_to(nfa.symbol_count(), 2) {
                let mut found = Vec::new();
                for &start in nfa.initial() {
                    extend(&nfa, &word, Path { start, edges: Vec::new() }, &[start], &mut found);
                }
                found.sort_by_key(|(rejects, _)| *rejects);
                let expected = Vec::from_iter(found.into_iter().map(|(_, path)| path).take(most));
                prop_assert_eq!(all_paths(&nfa, &word, most, &Budget::default()).unwrap(), expected);
            }
        }
    }
}
