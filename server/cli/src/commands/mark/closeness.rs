//! How near a wrong language is to the right one. docs/teachers.md gives the formula.

use nerode_analysis::{Mistake, Task};
use nerode_automata::{self as engine, Automaton, State, language};
use nerode_base::{Budget, Lang, Limit, Message, Noun, message};
use std::collections::BTreeMap;

const LONGEST_SHORT_WORD: usize = 64;

/// From 0 to 1 in whole hundredths, with how that was found. `own` is trim and minimal.
pub(super) fn closeness(
    task: &Task,
    own: Option<&Automaton>,
    mistake: &Mistake,
    budget: &Budget,
) -> Result<(f64, Message), Limit> {
    let (answer, Some(own)) = (task.answer().expect("the homework is not sealed"), own) else {
        return Ok((
            0.0,
            message!(
                "a language that has no automaton gets no points",
                "un langage sans automate n'obtient aucun point"
            ),
        ));
    };
    let alphabet = own.alphabet.union(&task.alphabet, budget)?;
    let every_word = language::universal(task.alphabet.len());
    let every_word = task.alphabet.translate(&every_word, &alphabet, budget)?;
    if own.nfa.state_count() == 0 {
        return Ok((
            0.0,
            message!(
                "no final state is reached, and accepting no word at all gets no points",
                "aucun état final n'est atteint, et n'accepter aucun mot ne rapporte aucun point"
            ),
        ));
    } else if engine::word_outside(&every_word, &*own.nfa_over(&alphabet, budget)?, budget)?
        .is_none()
    {
        return Ok((
            0.0,
            message!(
                "accepting every word gets no points",
                "accepter tous les mots ne rapporte aucun point"
            ),
        ));
    }
    let rounded = |score: f64| (100.0 * score.clamp(0.0, 1.0)).round() / 100.0;
    let longest = (2 * answer.nfa.state_count()).clamp(4, LONGEST_SHORT_WORD);
    let [members, others] = shares(own, answer, longest, budget)?.map(rounded);
    let (by_words, size) =
        (rounded(members + others - 1.0), answer.nfa.state_count() + answer.nfa.transition_count());
    let by_repair =
        mistake.changes.map(|changes| (rounded(1.0 - 2.0 * changes as f64 / size as f64), changes));
    Ok(match by_repair.filter(|(score, _)| *score > by_words) {
        Some((score, changes)) => (
            score,
            message!(
                |lang| "it is {changes} away from being right, and the smallest right DFA has {size} states and transitions in all, so it is {score} close (1 − 2 × {count} / {size})",
                "il est à {changes} d'être juste, et le plus petit AFD juste a {size} états et transitions en tout : il en est proche à {score} (1 − 2 × {count} / {size})",
                changes =
                    lang.count(changes, Noun(["change", "changes"], ["changement", "changements"])),
                count = changes,
                score = percent(score, lang)
            ),
        ),
        None => (
            by_words,
            message!(
                |lang| "among the words of up to {longest} symbols, it accepts {members} of those that it should and rejects {others} of the others, so it is {score} close ({members} + {others} − {all})",
                "parmi les mots d'au plus {longest} symboles, il accepte {members} de ceux qu'il faut et rejette {others} des autres : il est donc juste à {score} ({members} + {others} − {all})",
                members = percent(members, lang),
                others = percent(others, lang),
                all = percent(1.0, lang),
                score = percent(by_words, lang)
            ),
        ),
    })
}

/// The share of the answer's words that `own` accepts, and of the others that it rejects. Each
/// length up to `longest` weighs the same. Both are deterministic, and start in state 0.
fn shares(
    own: &Automaton,
    answer: &Automaton,
    longest: usize,
    budget: &Budget,
) -> Result<[f64; 2], Limit> {
    let start = |it: &Automaton| it.nfa.initial().first().copied();
    let next = |it: &Automaton, state: Option<State>, name| {
        Some(it.nfa.edges_on(state?, it.alphabet.find(name)?).first()?.target)
    };
    let accepts =
        |it: &Automaton, state: Option<State>| state.is_some_and(|state| it.nfa.is_final(state));
    let (mut weights, mut meter) =
        (BTreeMap::from([((start(own), start(answer)), 1.0)]), budget.meter());
    let (mut all, mut agreed) = ([0.0; 2], [0.0; 2]);
    for _ in 0..=longest {
        budget.check_states(weights.len())?;
        for ((p, q), weight) in std::mem::take(&mut weights) {
            meter.spend(16 * answer.alphabet.len())?;
            let side = usize::from(!accepts(answer, q));
            all[side] += weight;
            agreed[side] += if accepts(own, p) == accepts(answer, q) { weight } else { 0.0 };
            for name in answer.alphabet.names() {
                *weights.entry((next(own, p, name), next(answer, q, name))).or_default() +=
                    weight / answer.alphabet.len() as f64;
            }
        }
    }
    // With no short word on one side, nothing shows that it does better than a guess.
    Ok([0, 1].map(|side| if all[side] > 0.0 { agreed[side] / all[side] } else { 0.0 }))
}

pub(super) fn percent(share: f64, lang: Lang) -> String {
    let number = ((1000.0 * share).round() / 10.0).to_string();
    lang.pick(format!("{number}%"), format!("{}\u{a0}%", number.replace('.', ",")))
}

#[cfg(test)]
mod tests {
    use nerode_automata::{Alphabet, testing};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn shares_are_those_of_the_words_one_by_one(own in testing::dfa(5, 2), answer in testing::dfa(5, 2)) {
            let words = testing::words_up_to(2, 5);
            let naive = [true, false].map(|side| {
                let weight = |test: &dyn Fn(&engine::Word) -> bool| words.iter().filter(|it| testing::accepts(&answer, it) == side && test(it)).map(|it| 0.5f64.powi(it.len() as i32)).sum::<f64>();
                weight(&|word| testing::accepts(&own, word) == side) / weight(&|_| true).max(1e-9)
            });
            let [own, answer] = [own, answer].map(|it| Automaton::numbered("", Alphabet::new(["a", "b"]), it.into_nfa()));
            prop_assert_eq!(shares(&own, &answer, 5, &Budget::default()).unwrap(), naive);
        }
    }
}
