//! An exercise that is ill formed, not started or failed. `crate::exercise` judges it.

use nerode_automata::{Budget, Limit};
use nerode_base::{Code, Detail, Diagnostic, Severity, code, message};

use super::check::{Check, Run};
use crate::{Analysis, Exercise, Language, Mistake, Undecided, exercise, words};

pub(super) const ILL_FORMED: Check =
    Check::error(exercise::CODE, "exercise E {\n}", Run::WhileEvaluating);
pub(super) const FAILED: Check = Check::error(
    Code("exercise-failed"),
    "alphabet a\nexercise E {\nanswer a\n}\nE = aa",
    Run::WhileEvaluating,
);
pub(super) const NOT_STARTED: Check = Check::warning(
    Code("not-started"),
    "alphabet a\nexercise E {\nanswer a\n}",
    Run::WhileEvaluating,
);

pub(super) fn check(
    analysis: &Analysis,
    exercise: &Exercise,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Limit> {
    match judge(analysis, exercise, budget) {
        Err(Undecided::TooLarge(limit)) => Err(limit),
        // What is broken has an error of its own.
        found => Ok(found.unwrap_or_default()),
    }
}

fn judge(
    analysis: &Analysis,
    exercise: &Exercise,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Undecided> {
    let (task, name) = (analysis.task(exercise, budget)?, &exercise.name);
    if let Some(message) = task.impossibility() {
        return Ok(vec![Diagnostic::error(ILL_FORMED.code, exercise.place, message)]);
    }
    let (Some(judgement), Some(id)) = (analysis.judgement(exercise, budget)?, analysis.find(name))
    else {
        let message = message!(
            "{name} is not started: write the automaton or the expression of that name",
            "{name} n'est pas commencé : écrivez l'automate ou l'expression qui porte ce nom",
            name = code(name)
        );
        return Ok(vec![Diagnostic::new(
            NOT_STARTED.code,
            Severity::Hint,
            exercise.place,
            message,
        )]);
    };
    let error = |message| Diagnostic::error(FAILED.code, analysis.item(id).place, message);
    let mut found = Vec::from_iter(judgement.faults().into_iter().map(error));
    if let Language::Wrong(Mistake { word: Some(word), .. }) = &judgement.language {
        let word = words::spell(word.iter().map(|it| it.as_str()), &task.alphabet);
        found[0].detail = Detail::Counterexample { word, subject: name.clone() };
    }
    Ok(found)
}
