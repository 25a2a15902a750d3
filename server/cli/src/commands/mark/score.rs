//! From a judgement to points. docs/teachers.md gives the formula.

use std::collections::BTreeMap;
use std::sync::Arc;

use nerode_analysis::{Language, Mistake, Shape, Task, Work, words};
use nerode_automata::{self as engine, Automaton, Sink, State, language};
use nerode_base::{Budget, Error, Lang, Limit, Message, Noun, keywords, message};
use nerode_formats::expression::regex_text;
use nerode_grammar::ast::Points;

const REPAIR_STEPS: u64 = 20_000_000;
/// The share of the points that wrong work can get.
const MOST_FOR_WRONG: f64 = 0.8;
const LONGEST_SHORT_WORD: usize = 64;
/// Larger work is not shown on a page.
const MOST_STATES_SHOWN: usize = 30;
const LONGEST_EXPRESSION_SHOWN: usize = 500;

keywords! {
    pub(super) enum Verdict {
        Right = "right",
        Form = "form",
        Wrong = "wrong",
        Missing = "missing",
        Error = "error",
        TooLarge = "too-large",
        Review = "review",
    }
}

/// One student's result for one exercise.
#[derive(Clone)]
pub(super) struct Mark {
    pub(super) verdict: Verdict,
    pub(super) points: Points,
    pub(super) file: Option<String>,
    /// What is wrong, a sentence for each thing.
    pub(super) faults: Vec<Message>,
    pub(super) word: Option<words::Letters>,
    pub(super) hint: Option<Message>,
    /// How the points came about.
    pub(super) steps: Vec<Message>,
    pub(super) shown: Option<Shown>,
    /// The trim minimal DFA of wrong work.
    pub(super) language: Option<Arc<Automaton>>,
}

#[derive(Clone)]
pub(super) enum Shown {
    Automaton(Arc<Automaton>),
    Expression(String),
}

pub(super) struct Scorer {
    /// Each with whether it is an automaton.
    pub(super) givens: Vec<(Arc<Automaton>, bool)>,
    pub(super) is_all_or_nothing: bool,
}

impl Verdict {
    pub(super) fn title(self, lang: Lang) -> &'static str {
        let (en, fr) = match self {
            Verdict::Right => ("right", "juste"),
            Verdict::Form => ("requirement not met", "exigence non remplie"),
            Verdict::Wrong => ("wrong", "faux"),
            Verdict::Missing => ("missing", "absent"),
            Verdict::Error => ("unreadable", "illisible"),
            Verdict::TooLarge => ("too large", "trop grand"),
            Verdict::Review => ("to review", "à revoir"),
        };
        lang.pick(en, fr)
    }
}

impl Mark {
    /// With no points.
    pub(super) fn unjudged(verdict: Verdict, why: Message) -> Mark {
        let (points, file, word, hint, steps, shown, language) = Default::default();
        Mark { verdict, points, file, faults: vec![why], word, hint, steps, shown, language }
    }

    pub(super) fn of_error(error: &Error) -> Mark {
        if error.reason == nerode_base::Reason::Limit(Limit::Cancelled) {
            return Mark::unjudged(
                Verdict::TooLarge,
                message!("it takes too long to check", "sa vérification prend trop de temps"),
            );
        }
        let why = Message::new(|lang| crate::error::text(error, lang));
        Mark::unjudged(if error.is_limit() { Verdict::TooLarge } else { Verdict::Error }, why)
    }

    /// All that there is to say, on one line.
    pub(super) fn explanation(&self, lang: Lang) -> String {
        let parts = self.faults.iter().chain(&self.hint).chain(&self.steps).map(|it| it.text(lang));
        Vec::from_iter(parts).join(lang.pick("; ", " ; "))
    }
}

impl Scorer {
    pub(super) fn score(&self, task: &Task, work: &Work, budget: &Budget) -> Result<Mark, Limit> {
        let judgement = task.judge(work, REPAIR_STEPS, budget)?;
        let (file, word, hint, steps, language) = Default::default();
        let faults = judgement.breaches.iter().map(|breach| breach.message.clone()).collect();
        let (points, shown) = (task.terms.points, shown(work, budget));
        let mut mark = Mark {
            verdict: Verdict::Right,
            points,
            file,
            faults,
            word,
            hint,
            steps,
            shown,
            language,
        };
        if judgement.is_right() {
            return Ok(mark);
        }
        let mut share = 1.0;
        mark.verdict = Verdict::Form;
        if let Language::Wrong(mistake) = &judgement.language {
            (mark.verdict, mark.word, mark.hint) =
                (Verdict::Wrong, mistake.word.clone(), mistake.hint.clone());
            mark.faults.insert(0, mistake.message.clone());
            if work.value.needs_automaton().is_ok() {
                let own = work.value.language(budget)?;
                let minimal = engine::trim(&*engine::minimal_dfa(&own.nfa, Sink::Without, budget)?);
                mark.language =
                    Some(Arc::new(Automaton::numbered("", own.alphabet.clone(), minimal)));
            }
        }
        let no_points = if self.is_all_or_nothing {
            Some(message!(
                "only right work gets points",
                "seul un travail juste obtient des points"
            ))
        } else if judgement.breaches.iter().any(|breach| breach.is_disqualifying) {
            Some(message!(
                "work of another kind than the one asked for gets no points",
                "un travail d'une autre nature que celle demandée n'obtient aucun point"
            ))
        } else if self.is_a_copy(work, budget)? {
            Some(message!(
                "a copy of what was given gets no points",
                "une copie d'une donnée de l'énoncé n'obtient aucun point"
            ))
        } else {
            None
        };
        if let Some(why) = no_points {
            return Ok(Mark { points: Points(0), steps: vec![why], ..mark });
        }
        if let Language::Wrong(mistake) = &judgement.language {
            let (closeness, why) = closeness(task, mark.language.as_deref(), mistake, budget)?;
            share = MOST_FOR_WRONG * closeness;
            mark.steps.push(why);
            mark.steps.extend((share > 0.0).then(|| message!(
                |lang| "a wrong language gets at most {most} of the points, so this gets {most} × {closeness} = {share}",
                "un langage faux obtient au plus {most} des points, soit ici {most} × {closeness} = {share}",
                most = percent(MOST_FOR_WRONG, lang),
                closeness = percent(closeness, lang),
                share = percent(share, lang)
            )));
        }
        if !judgement.breaches.is_empty() && share > 0.0 {
            share /= 2.0;
            mark.steps.push(match mark.verdict {
                Verdict::Form => message!(
                    "the language is right but a requirement is not met, which gives half the points",
                    "le langage est juste mais une exigence n'est pas remplie, ce qui donne la moitié des points"
                ),
                _ => message!("a requirement is not met, which halves that", "une exigence n'est pas remplie, ce qui divise cela par deux"),
            });
        }
        // Rounded down, so that only right work has all the points.
        Ok(Mark { points: Points((share * points.0 as f64 + 1e-6) as u64), ..mark })
    }

    /// Whatever its states are called.
    fn is_a_copy(&self, work: &Work, budget: &Budget) -> Result<bool, Limit> {
        if self.givens.is_empty() || work.value.needs_automaton().is_err() {
            return Ok(false);
        }
        let (own, is_automaton) =
            (work.value.automaton(budget)?, work.value.shape() == Shape::Automaton);
        let size = |it: &Automaton| (it.nfa.state_count(), it.nfa.transition_count());
        for (given, _) in self
            .givens
            .iter()
            .filter(|(given, kind)| *kind == is_automaton && size(given) == size(&own))
        {
            let alphabet = own.alphabet.union(&given.alphabet, budget)?;
            if engine::compare(
                &*own.nfa_over(&alphabet, budget)?,
                &*given.nfa_over(&alphabet, budget)?,
                budget,
            )?
            .is_none()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn shown(work: &Work, budget: &Budget) -> Option<Shown> {
    let (value, budget) = (&work.value, &budget.at_most(10_000));
    if let Some(regex) = value.regex(budget).ok()? {
        return (regex.size() <= LONGEST_EXPRESSION_SHOWN)
            .then(|| Shown::Expression(regex_text(&regex, value.alphabet())));
    }
    let automaton =
        value.automaton(budget).ok().filter(|it| is_small(it) && value.shape() == Shape::Automaton);
    automaton.map(Shown::Automaton)
}

pub(super) fn is_small(automaton: &Automaton) -> bool {
    automaton.nfa.state_count() <= MOST_STATES_SHOWN
        && automaton.nfa.transition_count() <= 100 * MOST_STATES_SHOWN
}

/// From 0 to 1 in whole hundredths, with how that was found. `own` is trim and minimal.
fn closeness(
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
                "accepting no word at all gets no points",
                "n'accepter aucun mot ne rapporte aucun point"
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
                |lang| "among the words of up to {longest} symbols, it accepts {members} of those that it should and rejects {others} of the others; guessing would make these add up to {all}, and it does {score} better",
                "parmi les mots d'au plus {longest} symboles, il accepte {members} de ceux qu'il faut et rejette {others} des autres ; au hasard, la somme ferait {all}, et il fait {score} de mieux",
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

fn percent(share: f64, lang: Lang) -> String {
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
