//! From a judgement to points. docs/teachers.md gives the formula.

use std::sync::Arc;

use nerode_analysis::{Language, Shape, Task, Work};
use nerode_automata::{self as engine, Automaton, Sink};
use nerode_base::{Budget, Limit, message};
use nerode_formats::expression::regex_text;
use nerode_grammar::ast::Points;

use super::closeness::{closeness, percent};
use super::verdict::{Mark, Shown, Verdict};
use crate::html::is_small;

const REPAIR_STEPS: u64 = 20_000_000;
/// The share of the points that wrong work can get.
const MOST_FOR_WRONG: f64 = 0.8;
/// A longer one is not shown on a page.
const LONGEST_EXPRESSION_SHOWN: usize = 500;

pub(super) struct Scorer {
    /// Each with whether it is an automaton.
    pub(super) givens: Vec<(Arc<Automaton>, bool)>,
    pub(super) is_all_or_nothing: bool,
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

    /// Whatever its states are called, and whatever useless ones it has.
    fn is_a_copy(&self, work: &Work, budget: &Budget) -> Result<bool, Limit> {
        if self.givens.is_empty() || work.value.needs_automaton().is_err() {
            return Ok(false);
        }
        let (own, is_automaton) =
            (work.value.automaton(budget)?, work.value.shape() == Shape::Automaton);
        let size = |it: &Automaton| {
            let useful = engine::trim(&it.nfa);
            (useful.state_count(), useful.transition_count())
        };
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
