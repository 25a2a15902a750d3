//! A teacher's file, as `handout` and `mark` read it.

use std::path::Path;
use std::sync::Arc;

use nerode_analysis::{Analysis, Task};
use nerode_analysis::{Exercise, Work};
use nerode_base::{Budget, Message, Severity};
use nerode_base::{Code, Diagnostic, Error, Result, code, message};
use nerode_grammar::ast::{Expr, ExprKind};
use nerode_workspace::quoted_path;

use crate::args::Reading;
use crate::context::Context;

/// Each seal is salted with the whole file, and each change of alphabet reads a copy again.
const MOST_EXERCISES: usize = 1000;

pub(crate) struct Homework {
    pub(crate) text: String,
    pub(crate) analysis: Arc<Analysis>,
    /// One for each exercise. None is sealed.
    pub(crate) tasks: Vec<Arc<Task>>,
}

impl Homework {
    /// `outputs` are where the command is to write, which must not be this file.
    pub(crate) fn read<'a>(
        path: &Path,
        outputs: impl IntoIterator<Item = &'a Path>,
        context: &Context,
    ) -> Result<Homework> {
        let (loader, budget) = (context.loader(&Reading::default(), [])?, &context.budget);
        let file = loader.read(path)?;
        let name = quoted_path(&file.name);
        let mut outputs = outputs.into_iter().filter_map(|it| it.canonicalize().ok());
        if outputs.any(|it| path.canonicalize().is_ok_and(|own| own == it)) {
            return Err(Error::invalid(message!(
                "writing to {name} would lose its answers; give the output another name",
                "écrire dans {name} en ferait perdre les réponses ; donnez un autre nom à la sortie"
            )));
        }
        let analysis = loader.analyse(&file)?;
        if analysis.exercises().is_empty() {
            return Err(Error::invalid(message!(
                "{name} has no exercise; the first argument is the teacher's file, with its `exercise` blocks",
                "{name} ne contient aucun exercice ; le premier argument est le fichier de l'enseignant, avec ses blocs `exercise`"
            )));
        } else if analysis.exercises().len() > MOST_EXERCISES {
            return Err(Error::too_large(message!(
                "{name} has more than the fixed limit of {MOST_EXERCISES} exercises; split it into several sheets",
                "{name} dépasse la limite fixe de {MOST_EXERCISES} exercices ; répartissez-les entre plusieurs feuilles"
            )));
        }
        // Any line that cannot be read may be a requirement that has lost its place.
        let (errors, mut warnings): (Vec<_>, Vec<_>) =
            analysis.text_diagnostics(budget)?.into_iter().partition(Diagnostic::is_error);
        if !errors.is_empty() {
            return Err(analysis.report(errors).into());
        }
        warnings.retain(|found| found.code == Code::AMBIGUOUS);
        context.show(&analysis.report(warnings));
        let mut tasks = Vec::new();
        for exercise in analysis.exercises() {
            let label = code(&exercise.name);
            let task = analysis
                .task(exercise, budget)
                .map_err(|why| why.error(&exercise.name).labelled(&label))?;
            if task.answer().is_none() {
                return Err(Error::invalid(message!(
                    "{label} is sealed, so {name} is a handout; give the file that has the answers",
                    "{label} est scellé, donc {name} est un énoncé ; donnez le fichier qui contient les réponses"
                )));
            } else if let Some(why) = task.impossibility() {
                return Err(Error::invalid(why).labelled(&label));
            }
            if let Some(why) = oversight(&analysis, exercise, &task, budget) {
                context.tell(Severity::Warning, why.labelled(&label).text(context.lang));
            }
            tasks.push(task);
        }
        Ok(Homework { text: file.text, analysis, tasks })
    }
}

/// What makes an exercise too easy or impossible, though nothing in it is wrong.
fn oversight(
    analysis: &Analysis,
    exercise: &Exercise,
    task: &Task,
    budget: &Budget,
) -> Option<Message> {
    let is_right = |name: &str| {
        let value = analysis.find(name).and_then(|id| analysis.value(id, budget).ok());
        value.is_some_and(|it| {
            task.judge(&Work::of_file(it), 0, budget).is_ok_and(|it| it.is_right())
        })
    };
    if let Some(given) = task.givens.iter().find(|name| is_right(name)).map(code) {
        return Some(message!(
            "a copy of {given} earns all the points; add a requirement that it does not meet, such as `deterministic` or `epsilon_free`",
            "une copie de {given} obtient tous les points ; ajoutez une exigence qu'elle ne remplit pas, comme `deterministic` ou `epsilon_free`"
        ));
    }
    let asked = task.terms.question.join(" ");
    let is_withheld = |kind: &ExprKind| matches!(kind, ExprKind::Name(name) if !task.givens.contains(name) && asked.split(|c: char| !c.is_alphanumeric()).any(|word| word == *name));
    if let Some(name) = analysis.answer(exercise)?.1.find(&is_withheld).and_then(Expr::name) {
        return Some(message!(
            "the question speaks of `{name}`, which is not in the handout; add `given {name}`",
            "la question parle de `{name}`, qui n'est pas dans l'énoncé ; ajoutez `given {name}`"
        ));
    }
    None
}
