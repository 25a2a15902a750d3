use proptest::prelude::*;

use super::*;
use crate::testing::{accepts, build, nfa, reached, words_up_to};
use crate::{Budget, Limit, Nfa, State, Symbol, Word};

/// Long enough to link any two of three states.
const REACH: usize = 2;

fn assert_words(built: Result<Nfa, Limit>, definition: impl Fn(&[Symbol]) -> bool) {
    let built = built.unwrap();
    for word in words_up_to(2, 4) {
        assert_eq!(accepts(&built, &word), definition(&word), "{word:?}");
    }
}

fn cuts(word: &[Symbol]) -> impl Iterator<Item = (&[Symbol], &[Symbol])> {
    (0..=word.len()).map(|cut| word.split_at(cut))
}

fn some_word(max_length: usize, test: impl Fn(&[Symbol]) -> bool) -> bool {
    words_up_to(2, max_length).iter().any(|word| test(word))
}

/// Whether `word` is what is left of an accepted word that starts with `read`.
fn is_subword(nfa: &Nfa, read: &[Symbol], word: &[Symbol]) -> bool {
    let mut seen = Vec::new();
    words_up_to(2, REACH).iter().any(|gap| {
        let read = [read, gap].concat();
        let states = reached(nfa, nfa.initial(), &read);
        let is_new = !seen.contains(&states);
        seen.push(states);
        match word.split_first() {
            None => accepts(nfa, &read),
            Some((&next, rest)) => is_new && is_subword(nfa, &[read, vec![next]].concat(), rest),
        }
    })
}

/// Whether `word` is in `f(u)`, where `f` maps the first symbol to `image` and keeps the second.
fn is_in_image(word: &[Symbol], u: &[Symbol], image: &Nfa) -> bool {
    let Some((&first, rest)) = u.split_first() else { return word.is_empty() };
    cuts(word).any(|(piece, end)| {
        let fits = if first == Symbol(0) { accepts(image, piece) } else { piece == [first] };
        fits && is_in_image(end, rest, image)
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(60))]

    #[test]
    fn boolean_operations(l in nfa(4, 2), m in nfa(4, 2)) {
        let budget = Budget::default();
        assert_words(intersection(&l, &m, &budget), |w| accepts(&l, w) && accepts(&m, w));
        assert_words(difference(&l, &m, &budget), |w| accepts(&l, w) && !accepts(&m, w));
        assert_words(complement(&l, &budget), |w| !accepts(&l, w));
    }

    #[test]
    fn parts_of_words(l in nfa(3, 2)) {
        let budget = Budget::default();
        let has = |parts: &[&[Symbol]]| accepts(&l, &parts.concat());
        assert_words(prefixes(&l, &budget), |w| some_word(REACH, |v| has(&[w, v])));
        assert_words(suffixes(&l, &budget), |w| some_word(REACH, |u| has(&[u, w])));
        assert_words(factors(&l, &budget), |w| {
            some_word(REACH, |u| some_word(REACH, |v| has(&[u, w, v])))
        });
        assert_words(conjugates(&l, &budget), |w| cuts(w).any(|(v, u)| has(&[u, v])));
        assert_words(half(&l, &budget), |u| {
            some_word(u.len(), |v| v.len() == u.len() && has(&[u, v]))
        });
    }

    #[test]
    fn scattered_letters(l in nfa(3, 2), m in nfa(3, 2)) {
        let budget = Budget::default();
        assert_words(subwords(&l, &budget), |w| is_subword(&l, &[], w));
        assert_words(shuffle(&l, &m, &budget), |w| {
            (0..1 << w.len()).any(|mask: usize| {
                let side = |bit| -> Word {
                    (0..w.len()).filter(|i| mask >> i & 1 == bit).map(|i| w[i]).collect()
                };
                accepts(&l, &side(0)) && accepts(&m, &side(1))
            })
        });
    }

    #[test]
    fn quotients(l in nfa(3, 2), m in nfa(2, 2)) {
        let budget = Budget::default();
        let mut words = words_up_to(2, 5);
        words.retain(|word| accepts(&m, word));
        assert_words(left_quotient(&m, &l, &budget), |v| {
            words.iter().any(|u| accepts(&l, &[u, v].concat()))
        });
        assert_words(right_quotient(&l, &m, &budget), |u| {
            words.iter().any(|v| accepts(&l, &[u, v].concat()))
        });
    }

    #[test]
    fn substitutions(l in nfa(3, 2), image in nfa(2, 2)) {
        let (budget, images) = (Budget::default(), [(Symbol(0), image.clone())]);
        // Between two letters, at most two erased symbols are of any use.
        let mut sources = words_up_to(2, 8);
        sources.retain(|u| accepts(&l, u));
        let built = substitute(&l, &images, &budget).unwrap();
        for w in words_up_to(2, 2) {
            let expected = sources.iter().any(|u| is_in_image(&w, u, &image));
            prop_assert_eq!(accepts(&built, &w), expected);
        }

        let mut pieces = [words_up_to(2, 5), vec![vec![Symbol(1)]]];
        pieces[0].retain(|piece| accepts(&image, piece));
        assert_words(preimage(&l, &images, &budget), |u| {
            let start: Vec<State> = reached(&l, l.initial(), &[]).into_iter().collect();
            let end = u.iter().fold(start, |states, symbol| {
                let after = pieces[symbol.index()].iter().flat_map(|w| reached(&l, &states, w));
                after.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
            });
            end.iter().any(|&state| l.is_final(state))
        });
    }

    #[test]
    fn normal_form(l in nfa(4, 2)) {
        let normal = normalize(&l, &Budget::default()).unwrap();
        let (start, end) = (State(l.state_count() as u32), State(l.state_count() as u32 + 1));
        prop_assert!(normal.initial() == [start] && normal.finals().eq([end]));
        prop_assert!(normal.transitions().all(|(p, edge)| p != end && edge.target != start));
        assert_words(Ok(normal), |w| accepts(&l, w));
    }
}

#[test]
fn pairs_come_breadth_first_and_within_the_budget() {
    let left = build(2, &[0], &[0], &[(0, 'a', 1), (1, 'a', 0), (0, 'b', 0), (1, 'b', 1)]);
    let right = build(2, &[0], &[0], &[(0, 'b', 1), (1, 'b', 0), (0, 'a', 0), (1, 'a', 1)]);
    let (_, pairs) = product(&left, &right, &Budget::default()).unwrap();
    assert_eq!(pairs, [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(p, q)| (State(p), State(q))));
    assert_eq!(product(&left, &right, &Budget::new(3, 1 << 20)), Err(Limit::States(3)));
}
