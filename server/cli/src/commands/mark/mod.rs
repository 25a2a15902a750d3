//! `nerode mark`.
//!
//! `class` finds the students, and `submission` reads one's files. `handed` marks each file, with
//! `file_names` and `score`, and `copy` chooses among them. `table` and `pages` write the results.

mod archive;
mod class;
mod closeness;
mod copy;
mod file_names;
mod handed;
mod html;
mod pages;
mod score;
mod submission;
mod table;
mod verdict;

use std::collections::BTreeMap;

use nerode_base::{Error, Lang, Noun, Result, message, say};
use nerode_base::{Severity, code};
use nerode_workspace::{Loader, extension};

use self::class::Class;
use self::copy::Marker;
use self::pages::Pages;
use self::table::Table;
use self::verdict::Verdict;
use crate::args::{Mark, MarksFormat};
use crate::context::Context;
use crate::cores::on_two_cores;
use crate::homework::Homework;
use crate::output::warn_of_extension;
use crate::output::write_to;
use crate::status::Status;

/// So many students are marked, written out and forgotten at a time.
const BATCH: usize = 32;
const STUDENT: Noun = Noun(["student", "students"], ["étudiant", "étudiants"]);

pub(super) fn mark(args: Mark, context: &Context) -> Result<Status> {
    let (Context { lang, console, .. }, output) = (context, args.output.as_deref());
    let homework = Homework::read(&args.homework, output, context)?;
    let submissions =
        Vec::from_iter(args.submissions.iter().flat_map(|path| crate::wildcards::expanded(path)));
    let class = if args.single { Class::of_one(&submissions)? } else { Class::read(&submissions)? };
    let is_json = output.is_some_and(|path| extension(path) == "json");
    let format = args.to.unwrap_or(if is_json { MarksFormat::Json } else { MarksFormat::Csv });
    if format == MarksFormat::Gradescope && class.students.len() != 1 {
        return Err(Error::invalid(message!(
            |lang| "Gradescope takes the marks of one student, and these are the files of {count}; if they are one student's, add `--single`",
            "Gradescope attend les notes d'un seul étudiant, et voici les fichiers de {count} ; s'ils sont d'un seul, ajoutez `--single`",
            count = lang.count(class.students.len(), STUDENT)
        )));
    }
    let loader = Loader {
        trusts_extensions: true,
        needs_automaton: false,
        ..context.loader(&args.reading, [])?
    };
    let marker = Marker::new(&homework, loader, args.all_or_nothing)?;
    let mut pages = args
        .feedback
        .map(|folder| Pages::new(folder, &homework.tasks, &class.students, *lang))
        .transpose()?;
    let (mut verdicts, mut undecided) = (BTreeMap::new(), Vec::new());
    console.expect(class.students.len(), STUDENT);
    write_to(output, context, |out| {
        let mut table = Table::start(format, &homework.tasks, output.is_some(), *lang, out)?;
        for batch in Vec::from_iter(class.students.iter().enumerate()).chunks(BATCH) {
            let copies = on_two_cores(batch.to_vec(), |(rank, student)| {
                let copy = marker.mark(&class, student);
                let written =
                    pages.as_ref().map(|pages| pages.write_student(rank, &copy)).transpose();
                console.file_done();
                written.map(|_| copy)
            });
            for (copy, &(rank, _)) in copies.into_iter().zip(batch) {
                let copy = copy?;
                table.add(&copy)?;
                let is_open = |mark: &verdict::Mark| {
                    matches!(mark.verdict, Verdict::Review | Verdict::TooLarge)
                };
                undecided.extend(copy.marks.iter().any(is_open).then_some(&copy.student.name));
                copy.marks.iter().for_each(|mark| *verdicts.entry(mark.verdict).or_insert(0) += 1);
                pages.iter_mut().for_each(|pages| pages.count(rank, &copy));
            }
        }
        table.finish()
    })?;
    if args.to.is_none() {
        warn_of_extension(output, "CSV", &[], context);
    }
    pages.map(Pages::write_class).transpose()?;
    console.tell(&summary(class.students.len(), &verdicts, *lang));
    if !undecided.is_empty() {
        let names = lang.and_list(undecided.iter().map(code));
        let warning = say!(
            lang,
            "some work has 0 only because it is left to you; see the remarks of {names}",
            "certains travaux n'ont 0 que parce qu'ils vous sont laissés ; voyez les remarques de {names}"
        );
        context.tell(Severity::Warning, &warning);
    }
    Ok(Status::Yes)
}

fn summary(students: usize, verdicts: &BTreeMap<Verdict, usize>, lang: Lang) -> String {
    let (students, counts) = (lang.count(students, STUDENT), verdict::counts(verdicts, lang));
    say!(lang, "{students}: {counts}\n", "{students} : {counts}\n")
}
