//! Marking one of a student's files, and the other ways in which it may be read.

use super::file_names::Guess;
use super::score::Scorer;
use super::verdict::{Mark, Verdict};
use crate::error::catch_panic;
use nerode_analysis::{Analysis, ItemId, Task, Undecided, Work};
use nerode_automata::Alphabet;
use nerode_base::{Budget, Code, Detail, Message, Report, Result, message};
use nerode_formats::REGEX;
use nerode_formats::{Format, Labels, ReadOptions, Reader};
use nerode_grammar::ast::Points;
use nerode_ide::fix_all::{Fixes, fix_all};
use nerode_workspace::{Loader, extension, quoted_path};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// For one exercise of one student. The budget holds for each step, and a file can ask for many.
const PATIENCE: Duration = Duration::from_secs(20);

/// What has been found for one exercise.
#[derive(Default)]
pub(super) struct Candidates {
    /// The items that have its name.
    pub(super) items: Vec<Mark>,
    /// The files that have its name or its number.
    pub(super) files: Vec<Mark>,
    /// Such files that may not be meant as work for it.
    pub(super) strays: Vec<Mark>,
    spent: Duration,
}

/// One of a student's files.
pub(super) struct Handed<'a> {
    pub(super) tasks: &'a [Arc<Task>],
    pub(super) scorer: &'a Scorer,
    pub(super) loader: &'a Loader<'a>,
    pub(super) name: &'a str,
    pub(super) bytes: &'a Result<Vec<u8>>,
}

impl Handed<'_> {
    /// Gives the mark of any work that it may hide, when it is `.auto` text that cannot be read at all.
    pub(super) fn add_to(
        &self,
        found: &mut [Candidates],
        Guess { ranks, is_doubtful }: &Guess,
    ) -> Option<Mark> {
        let (tasks, format) =
            (self.tasks, Format::from_extension(&extension(Path::new(self.name))));
        let is_auto = |format: &Format| matches!(format.reader, Reader::Auto);
        if ranks.is_empty() && format.is_some_and(|it| !is_auto(it)) {
            return None;
        }
        let sheet = self.decode(self.loader).and_then(|file| {
            let analysis = is_auto(file.format).then(|| self.loader.analyse(&file)).transpose()?;
            Ok(analysis.map(|it| it.without_leftovers()))
        });
        let mut own_item = None;
        if let Ok(Some(analysis)) = &sheet {
            let is_sheet = !analysis.exercises().is_empty()
                || tasks.iter().any(|task| item_for(analysis, task).is_some());
            let mut imposed: Option<(&Alphabet, Arc<Analysis>)> = None;
            for (task, candidates) in tasks.iter().zip(&mut *found) {
                if let Some(id) = item_for(analysis, task).filter(|&id| !analysis.is_blank(id)) {
                    // Reading the sheet again is slow, and exercises mostly share their alphabet.
                    imposed.take_if(|(alphabet, _)| **alphabet != task.alphabet);
                    let mark = self.timed(candidates, |budget| {
                        let over = || (&task.alphabet, analysis.over(&task.alphabet));
                        self.mark_item(
                            [analysis, &imposed.get_or_insert_with(over).1],
                            id,
                            task,
                            budget,
                        )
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
                (Ok(Some(analysis)), Some(id)) => {
                    let task = &tasks[rank];
                    self.mark_item([analysis, &analysis.over(&task.alphabet)], id, task, budget)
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
            let mut is_stray =
                mark.verdict == Verdict::Error && format.is_none_or(|it| !it.is_checked_in_folders);
            if *is_doubtful && mark.verdict != Verdict::Right {
                let why = message!(
                    "only a number in its name ties {file} to this exercise",
                    "seul un nombre dans son nom rattache {file} à cet exercice",
                    file = quoted_path(self.name)
                );
                (mark, is_stray) = (review(mark, why), true);
            }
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

    /// `imposed` is the same file over the task's alphabet.
    fn mark_item(
        &self,
        [analysis, imposed]: [&Analysis; 2],
        id: ItemId,
        task: &Task,
        budget: &Budget,
    ) -> Result<Mark> {
        let name = &analysis.item(id).name;
        // A symbol that the teacher's alphabet lacks makes work wrong, and not unreadable.
        let is_broken = imposed.shape(id, budget) == Err(Undecided::Broken);
        let analysed = if is_broken { analysis } else { imposed };
        let mended = || {
            let edits = fix_all(analysis, Fixes::All, budget).ok()?.0;
            let fixed = analysis.edited(&edits).over(&task.alphabet);
            fixed.as_work(fixed.find(name)?, task, budget).ok()
        };
        let work = match analysed.as_work(id, task, budget) {
            Ok(work) => work,
            Err(why) => {
                let mut errors = analysis.reading_errors_of(id, budget).unwrap_or_default();
                errors.sort_by_key(|error| analysis.item_at(error.place.line) != Some(id));
                let error = if errors.is_empty() {
                    why.error(name)
                } else {
                    analysis.report(errors).into()
                };
                let other = (why == Undecided::Broken).then(mended).flatten();
                return Ok(unless_misread(Mark::of_error(&error), other, task, budget));
            }
        };
        let mut mark = self.scorer.score(task, &work, budget)?;
        let doubts = (mark.verdict != Verdict::Right).then(|| analysed.ambiguities(&[id], budget));
        let Some(doubt) = doubts.transpose()?.into_iter().flatten().next() else { return Ok(mark) };
        mark.faults.push(doubt.message);
        Ok(unless_misread(mark, mended(), task, budget))
    }

    fn mark_file(&self, task: &Task, budget: &Budget) -> Result<Mark> {
        let load = |options: ReadOptions, notes: &mut Report| {
            let loader = Loader { budget, options, ..self.loader.clone() };
            loader
                .load_file(self.decode(&loader)?, None, notes)
                .map(|loaded| Work::of_file(loaded.value))
        };
        let (options, mut notes) = (&self.loader.options, Report::default());
        let work = load(options.clone(), &mut notes).or_else(|error| {
            // A `.txt` file may be an expression alone.
            let loader = Loader { budget, format: Some(&REGEX), ..self.loader.clone() };
            let file = self.decode(&loader).ok().filter(|file| *file.format == REGEX);
            let loaded = file.and_then(|file| loader.load_file(file, None, &mut notes).ok());
            let is_plain = notes.diagnostics.iter().all(|note| note.code != Code::AMBIGUOUS);
            let loaded =
                loaded.filter(|it| is_plain && task.alphabet.includes(it.value.alphabet()));
            loaded.map(|loaded| Work::of_file(loaded.value)).ok_or(error)
        })?;
        let mut mark = self.scorer.score(task, &work, budget)?;
        let doubts = || notes.diagnostics.iter().filter(|note| note.code == Code::AMBIGUOUS);
        let doubt = doubts().find(|note| note.detail == Detail::LabelReading).or(doubts().next());
        let Some(doubt) = doubt.filter(|_| mark.verdict != Verdict::Right) else { return Ok(mark) };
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
        mark.faults.push(doubt.message.clone());
        Ok(unless_misread(mark, others, task, budget))
    }
}

/// The item of the task's name or, failing that, of that name in another case.
fn item_for(analysis: &Analysis, task: &Task) -> Option<ItemId> {
    let mut alike = analysis.items().filter(|(_, item)| {
        item.name.to_lowercase() == task.name.to_lowercase()
            && !task.givens.contains(&item.name)
            && analysis.exercise_named(&item.name).is_none()
    });
    let own = analysis.find(&task.name);
    own.filter(|&id| !analysis.is_blank(id)).or_else(|| alike.next().map(|(id, _)| id)).or(own)
}

/// `others` are the other ways to read the same work.
fn unless_misread(
    mark: Mark,
    others: impl IntoIterator<Item = Work>,
    task: &Task,
    budget: &Budget,
) -> Mark {
    let is_better = |work: Work| {
        task.judge(&work, 0, budget).is_ok_and(|it| match mark.verdict {
            Verdict::Wrong => it.language == nerode_analysis::Language::Right,
            _ => it.is_right(),
        })
    };
    if !others.into_iter().any(is_better) {
        return mark;
    }
    let why = match mark.verdict {
        Verdict::Error => message!(
            "it cannot be read as it is, but is right once `nerode check --fix=all` has mended it",
            "il ne se lit pas tel quel, mais il est juste une fois corrigé par `nerode check --fix=all`"
        ),
        _ => message!(
            "it can be read in two ways, and the other reading has the right language",
            "il peut se lire de deux façons, et l'autre lecture a le bon langage"
        ),
    };
    review(mark, why)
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
