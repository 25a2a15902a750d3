//! Marking one student's copy: which of their files holds the work for each exercise.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use nerode_analysis::{Analysis, Cache, ItemId, Shape, Task, Undecided, Work};
use nerode_base::{Budget, Code, Detail, Edit, Message, Report, Result, code, message};
use nerode_formats::{Format, Labels, ReadOptions, Reader};
use nerode_grammar::Lines;
use nerode_grammar::ast::Points;
use nerode_ide::fix_all::{Fixes, fix_all};
use nerode_workspace::{Loader, Workspace, extension, quoted_path};

use super::class::{Class, Student};
use super::file_names::exercises_of;
use super::score::{Mark, Scorer, Verdict};
use super::submission::Submission;
use crate::error::catch_panic;
use crate::homework::Homework;

/// For one exercise of one student. The budget holds for each step, and a file can ask for many.
const PATIENCE: Duration = Duration::from_secs(20);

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

/// What has been found for one exercise.
#[derive(Default)]
struct Candidates {
    /// The items that have its name.
    items: Vec<Mark>,
    /// The files that have its name or its number.
    files: Vec<Mark>,
    /// Such files that hold no automaton, and may not be meant to.
    strays: Vec<Mark>,
    spent: Duration,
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
            let ranks =
                exercises_of(&path.file_stem().unwrap_or_default().to_string_lossy(), &names);
            let count = |found: &[Candidates]| {
                found.iter().map(|it| it.items.len() + it.files.len()).sum::<usize>()
            };
            let before = count(&found);
            if let Some(bytes) = bytes {
                let file = Handed { marker: self, loader: &loader, name, bytes };
                unreadable_sheet = unreadable_sheet.or(file.add_to(&mut found, &ranks));
            }
            unused.extend((count(&found) == before).then_some(name));
        }
        let missing =
            unreadable_sheet.unwrap_or_else(|| Mark::unjudged(Verdict::Missing, no_work(&unused)));
        let choose = |Candidates { items, files, strays, .. }| {
            [items, files, strays].into_iter().find_map(one_of).unwrap_or(missing.clone())
        };
        found.into_iter().map(choose).collect()
    }
}

/// One of a student's files.
struct Handed<'a> {
    marker: &'a Marker<'a>,
    loader: &'a Loader<'a>,
    name: &'a str,
    bytes: &'a Result<Vec<u8>>,
}

impl Handed<'_> {
    /// `ranks` are the exercises that its name is for. Gives the mark of any work that it may hide,
    /// when it is `.auto` text that cannot be read at all.
    fn add_to(&self, found: &mut [Candidates], ranks: &[usize]) -> Option<Mark> {
        let (tasks, format) =
            (self.marker.tasks, Format::from_extension(&extension(Path::new(self.name))));
        let is_auto = |format: &Format| matches!(format.reader, Reader::Auto);
        if ranks.is_empty() && format.is_some_and(|it| !is_auto(it)) {
            return None;
        }
        let sheet = self.decode(self.loader).and_then(|file| {
            Ok(is_auto(file.format)
                .then(|| self.loader.analyse(&file))
                .transpose()?
                .map(|analysis| (analysis, file.text)))
        });
        let mut own_item = None;
        if let Ok(Some((analysis, text))) = &sheet {
            let is_sheet = !analysis.exercises().is_empty()
                || tasks.iter().any(|task| analysis.find(&task.name).is_some());
            for (task, candidates) in tasks.iter().zip(&mut *found) {
                if let Some(id) = analysis.find(&task.name).filter(|&id| !analysis.is_blank(id)) {
                    let mark = self.timed(candidates, |budget| {
                        self.mark_item(analysis, text, id, task, budget)
                    });
                    candidates.items.push(mark);
                }
            }
            if is_sheet {
                return None;
            }
            let mut own = analysis.items().filter(|(id, item)| {
                !tasks[0].givens.contains(&item.name) && !analysis.is_blank(*id)
            });
            own_item = own.next().filter(|_| own.next().is_none()).map(|(id, _)| id);
        }
        for &rank in ranks {
            let mut mark = self.timed(&mut found[rank], |budget| match (&sheet, own_item) {
                (Ok(Some((analysis, text))), Some(id)) => {
                    self.mark_item(analysis, text, id, &tasks[rank], budget)
                }
                _ => self.mark_file(&tasks[rank], budget),
            });
            if ranks.len() > 1 && mark.verdict != Verdict::Right {
                mark = review(
                    mark,
                    message!(
                        "the name of {file} fits several exercises",
                        "le nom de {file} convient à plusieurs exercices",
                        file = quoted_path(self.name)
                    ),
                );
            }
            // Notes, reports and data have these extensions too.
            let is_stray =
                mark.verdict == Verdict::Error && format.is_none_or(|it| !it.is_checked_in_folders);
            if is_stray { &mut found[rank].strays } else { &mut found[rank].files }.push(mark);
        }
        let error = sheet.err().filter(|_| format.is_some_and(is_auto))?;
        Some(Mark { file: Some(self.name.to_owned()), ..Mark::of_error(&error) })
    }

    fn decode(&self, loader: &Loader) -> Result<nerode_workspace::File> {
        loader.decode(Path::new(self.name), self.bytes.clone()?)
    }

    fn timed(
        &self,
        candidates: &mut Candidates,
        mark: impl FnOnce(&Budget) -> Result<Mark>,
    ) -> Mark {
        let (start, left) = (Instant::now(), PATIENCE.saturating_sub(candidates.spent));
        let budget = self.loader.budget.clone().stopped_by(move || start.elapsed() >= left);
        let mark = catch_panic(|| mark(&budget)).unwrap_or_else(|error| Mark::of_error(&error));
        candidates.spent += start.elapsed();
        Mark { file: Some(self.name.to_owned()), ..mark }
    }

    fn mark_item(
        &self,
        analysis: &Analysis,
        text: &str,
        id: ItemId,
        task: &Task,
        budget: &Budget,
    ) -> Result<Mark> {
        let (name, imposed) = (&analysis.item(id).name, analysis.over(&task.alphabet));
        // A symbol that the teacher's alphabet lacks makes work wrong, and not unreadable.
        let is_broken = imposed.shape(id, budget) == Err(Undecided::Broken);
        let analysed = if is_broken { analysis } else { &imposed };
        let work = analysed.as_work(id, task, budget).map_err(|why| {
            let errors = analysis.reading_errors_of(id, budget).unwrap_or_default();
            if errors.is_empty() { why.error(name) } else { analysis.report(errors).into() }
        })?;
        let mark = self.marker.scorer.score(task, &work, budget)?;
        let doubt = (mark.verdict == Verdict::Wrong)
            .then(|| analysed.ambiguities(&[id], budget))
            .transpose()?;
        let Some(doubt) = doubt.and_then(|all| all.into_iter().next()) else { return Ok(mark) };
        let fixed = Lines::parse(&Edit::apply(&fix_all(analysis, Fixes::All, budget)?.0, text));
        let fixed = analysis.with_lines(fixed, &Cache::default()).over(&task.alphabet);
        let other = fixed.find(name).and_then(|id| fixed.as_work(id, task, budget).ok());
        Ok(self.unless_misread(mark, &doubt.message, other, task, budget))
    }

    fn mark_file(&self, task: &Task, budget: &Budget) -> Result<Mark> {
        let load = |options: ReadOptions, notes: &mut Report| {
            let loader = Loader { budget, options, ..self.loader.clone() };
            loader
                .load_file(self.decode(&loader)?, None, notes)
                .map(|loaded| Work::of_file(loaded.value))
        };
        let (options, mut notes) = (&self.loader.options, Report::default());
        let work = load(options.clone(), &mut notes)?;
        let mark = self.marker.scorer.score(task, &work, budget)?;
        let doubts = || notes.diagnostics.iter().filter(|note| note.code == Code::AMBIGUOUS);
        let doubt = doubts().find(|note| note.detail == Detail::LabelReading).or(doubts().next());
        let Some(doubt) = doubt.filter(|_| mark.verdict == Verdict::Wrong) else { return Ok(mark) };
        let strangers =
            work.value.alphabet().names().filter(|name| task.alphabet.find(name).is_none());
        let epsilons = Vec::from_iter(
            [options.epsilon.clone()]
                .into_iter()
                .chain(strangers.take(2).map(|name| Some(name.to_owned()))),
        );
        let readings = Labels::ALL.into_iter().flat_map(|labels| {
            epsilons.iter().map(move |epsilon| ReadOptions {
                labels: Some(labels),
                epsilon: epsilon.clone(),
                ..options.clone()
            })
        });
        let others = readings.filter_map(|options| load(options, &mut Report::default()).ok());
        Ok(self.unless_misread(mark, &doubt.message, others, task, budget))
    }

    /// `others` are the other ways to read the same work.
    fn unless_misread(
        &self,
        mut mark: Mark,
        doubt: &Message,
        others: impl IntoIterator<Item = Work>,
        task: &Task,
        budget: &Budget,
    ) -> Mark {
        let is_right = |work: Work| {
            task.judge(&work, 0, budget)
                .is_ok_and(|it| it.language == nerode_analysis::Language::Right)
        };
        mark.faults.push(doubt.clone());
        if !others.into_iter().any(is_right) {
            return mark;
        }
        review(
            mark,
            message!(
                "it can be read in two ways, and the other reading has the right language",
                "il peut se lire de deux façons, et l'autre lecture a le bon langage"
            ),
        )
    }
}

/// The teacher is to decide, so it has no points yet.
fn review(mut mark: Mark, why: Message) -> Mark {
    mark.faults.insert(0, why);
    Mark {
        verdict: Verdict::Review,
        points: Points(0),
        steps: Vec::new(),
        hint: None,
        language: None,
        ..mark
    }
}

fn one_of(mut marks: Vec<Mark>) -> Option<Mark> {
    let first = marks.first()?;
    let is_same = |other: &Mark| {
        let languages =
            [first, other].map(|mark| mark.language.as_deref().map(super::pages::fingerprint));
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
