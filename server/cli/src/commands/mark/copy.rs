//! Marking one student's copy: which of their files holds the work for each exercise.

use std::path::Path;
use std::sync::Arc;

use nerode_analysis::{Shape, Task};
use nerode_base::{Message, Result, code, message};
use nerode_grammar::ast::Points;
use nerode_workspace::{Loader, Workspace};

use super::class::{Class, Student};
use super::file_names::exercises_of;
use super::handed::{Candidates, Handed};
use super::score::Scorer;
use super::submission::Submission;
use super::verdict::{Mark, Verdict, fingerprint};
use crate::error::catch_panic;
use crate::homework::Homework;

pub(super) struct Copy<'a> {
    pub(super) student: &'a Student,
    /// One for each exercise.
    pub(super) marks: Vec<Mark>,
}

pub(super) struct Marker<'a> {
    tasks: &'a [Arc<Task>],
    loader: Loader<'a>,
    scorer: Scorer,
}

impl Copy<'_> {
    pub(super) fn total(&self) -> Points {
        Points(self.marks.iter().map(|mark| mark.points.0).sum())
    }
}

impl<'a> Marker<'a> {
    pub(super) fn new(
        Homework { analysis, tasks, .. }: &'a Homework,
        loader: Loader<'a>,
        is_all_or_nothing: bool,
    ) -> Result<Marker<'a>> {
        let mut givens = Vec::new();
        for id in tasks[0].givens.iter().filter_map(|name| analysis.find(name)) {
            let value = analysis
                .value(id, loader.budget)
                .map_err(|why| why.error(&analysis.item(id).name))?;
            if value.needs_automaton().is_ok() {
                givens.push((value.automaton(loader.budget)?, value.shape() == Shape::Automaton));
            }
        }
        Ok(Marker { tasks, loader, scorer: Scorer { givens, is_all_or_nothing } })
    }

    pub(super) fn mark<'s>(&self, class: &Class, student: &'s Student) -> Copy<'s> {
        let marks = catch_panic(|| {
            Ok(self.marks(&Submission::read(class, student, self.loader.max_file_bytes)?))
        });
        Copy {
            student,
            marks: marks.unwrap_or_else(|error| vec![Mark::of_error(&error); self.tasks.len()]),
        }
    }

    fn marks(&self, submission: &Submission) -> Vec<Mark> {
        let workspace = &Workspace::new(submission.clone());
        let (loader, names) = (
            Loader { workspace, ..self.loader.clone() },
            Vec::from_iter(self.tasks.iter().map(|it| it.name.as_str())),
        );
        let mut found = Vec::from_iter(self.tasks.iter().map(|_| Candidates::default()));
        let (mut unused, mut unreadable_sheet) = (Vec::new(), None);
        // One file is parsed at a time, and only its marks are kept.
        for (name, bytes) in submission.0.iter() {
            let path = Path::new(name);
            let guess =
                exercises_of(&path.file_stem().unwrap_or_default().to_string_lossy(), &names);
            let count = |found: &[Candidates]| {
                found.iter().map(|it| it.items.len() + it.files.len()).sum::<usize>()
            };
            let before = count(&found);
            if let Some(bytes) = bytes {
                let file = Handed {
                    tasks: self.tasks,
                    scorer: &self.scorer,
                    loader: &loader,
                    name,
                    bytes,
                };
                unreadable_sheet = unreadable_sheet.or(file.add_to(&mut found, &guess));
            }
            unused.extend((count(&found) == before).then_some(name));
        }
        let missing =
            unreadable_sheet.unwrap_or_else(|| Mark::unjudged(Verdict::Missing, no_work(&unused)));
        let choose = |Candidates { mut items, mut files, strays, .. }| {
            // A start that was left in the sheet must not hide the drawing that took its place.
            let is_right = |mark: &Mark| mark.verdict == Verdict::Right;
            if !items.iter().any(is_right) && files.iter().any(is_right) {
                items.append(&mut files);
            }
            [items, files, strays].into_iter().find_map(one_of).unwrap_or(missing.clone())
        };
        found.into_iter().map(choose).collect()
    }
}

fn one_of(mut marks: Vec<Mark>) -> Option<Mark> {
    let first = marks.first()?;
    let is_same = |other: &Mark| {
        let languages = [first, other].map(|mark| mark.language.as_deref().map(fingerprint));
        (other.verdict, other.points) == (first.verdict, first.points)
            && languages[0] == languages[1]
    };
    if marks.iter().all(is_same) {
        return Some(marks.swap_remove(0));
    }
    Some(Mark::unjudged(
        Verdict::Review,
        message!(
            |lang| "there are several answers, and they differ: {all}",
            "il y a plusieurs réponses, et elles diffèrent : {all}",
            all = lang.and_list(marks.iter().map(|it| format!(
                "{} ({})",
                code(it.file.as_deref().unwrap_or_default()),
                it.verdict.title(lang)
            )))
        ),
    ))
}

fn no_work(unused: &[&String]) -> Message {
    let message = message!(
        "no automaton, definition or file has the name or the number of this exercise",
        "aucun automate, aucune définition ni aucun fichier ne porte le nom ou le numéro de cet exercice"
    );
    if unused.is_empty() {
        return message;
    }
    message.and(&message!(
        |lang| "no work was found in {files}",
        "aucun travail n'a été trouvé dans {files}",
        files = lang.and_list(unused.iter().map(code))
    ))
}
