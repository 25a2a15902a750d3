//! `nerode check`.

use std::path::{Path, PathBuf};

use nerode_analysis::{Analysis, Exercise};
use nerode_base::{Detail, Error, Lang, Noun, Report, Result, Severity, message, say};
use nerode_formats::{Format, Reader};
use nerode_ide::exercises;
use nerode_ide::fix_all::{Fixes, fix_all};
use nerode_workspace::Loader;

use crate::args::{Check, CheckFormat};
use crate::context::Context;
use crate::disk::is_stdin;
use crate::error::catch_panic;
use crate::input::files_named;
use crate::output::{edit_in_place, print_json_list};
use crate::report::inert;
use crate::status::Status;

#[derive(Default)]
struct Tally {
    files: usize,
    unreadable: usize,
    errors: usize,
    warnings: usize,
    /// Things that were past a limit. They are not counted as errors or warnings.
    unchecked: usize,
    fixed: usize,
}

pub(super) fn check(args: Check, context: &Context) -> Result<Status> {
    let Context { lang, console, .. } = context;
    let is_checked = |extension: &str| {
        Format::from_extension(extension).is_some_and(|format| format.is_checked_in_folders)
    };
    let files = files_named(&*context.workspace.source, &args.paths, is_checked);
    let loader = context.loader(&args.reading, files.iter().flatten().map(PathBuf::as_path))?;
    let (mut tally, mut entries) = (Tally::default(), Vec::new());
    console.expect_files(files.len());
    for path in files {
        let checked = catch_panic(|| {
            let path = path?;
            if let Some(fixes) = args.fix {
                tally.fixed += fix(&path, fixes, &loader)?;
            }
            loader.check(loader.read(&path)?)
        });
        match checked {
            Ok((report, analysis)) => {
                tally.add(&report);
                let printer = context.printer(&report);
                match args.format {
                    CheckFormat::Human => {
                        console.print_styled(&printer.snippets())?;
                        console.print(
                            &analysis.map(|it| exercise_marks(&it, context)).unwrap_or_default(),
                        )?;
                    }
                    CheckFormat::Short => console.print(&printer.short())?,
                    CheckFormat::Json => entries.extend(printer.entries()),
                }
            }
            Err(error) => {
                tally.unreadable += 1;
                context.report(&error);
                entries.extend(context.printer(&error.report).entries());
            }
        }
        console.file_done();
    }
    match args.format {
        CheckFormat::Human => console.tell(&(tally.message(*lang) + "\n")),
        CheckFormat::Short => {}
        CheckFormat::Json => print_json_list(&entries, context)?,
    }
    let has_error = tally.errors > 0 || args.deny_warnings && tally.warnings > 0;
    let is_undecided = tally.unreadable > 0 || tally.unchecked > 0 && !has_error;
    Ok(if is_undecided { Status::Failed } else { Status::of(!has_error) })
}

/// A line for each exercise that is right, since no diagnostic says that.
fn exercise_marks(
    analysis: &Analysis,
    Context { lang, budget, workspace, .. }: &Context,
) -> String {
    let line = |exercise: &Exercise| {
        let (file, name) = (workspace.name(analysis.file()), &exercise.name);
        let mark = exercises::mark(analysis, exercise, *lang, budget)?;
        Some(
            inert(&say!(lang, "{file}::{name}: {mark}", "{file}::{name} : {mark}")).into_owned()
                + "\n",
        )
    };
    analysis.exercises().iter().filter_map(line).collect()
}

/// Gives how many fixes were made. Only `.auto` text has any.
fn fix(path: &Path, fixes: Fixes, loader: &Loader) -> Result<usize> {
    if is_stdin(path) {
        return Err(Error::invalid(message!("`--fix` needs a file", "`--fix` demande un fichier")));
    }
    let file = loader.read(path)?;
    if !matches!(file.format.reader, Reader::Auto) {
        return Ok(0);
    }
    let (edits, count) = fix_all(&*loader.analyse(&file)?, fixes, loader.budget)?;
    edit_in_place(path, &file, &edits).map(|()| count)
}

impl Tally {
    fn add(&mut self, report: &Report) {
        self.files += 1;
        for diagnostic in &report.diagnostics {
            match diagnostic.severity {
                _ if diagnostic.detail == Detail::PastLimit => self.unchecked += 1,
                Severity::Error => self.errors += 1,
                Severity::Warning => self.warnings += 1,
                Severity::Info | Severity::Hint => {}
            }
        }
    }

    fn message(&self, lang: Lang) -> String {
        const CHECKED: Noun =
            Noun(["file checked", "files checked"], ["fichier vérifié", "fichiers vérifiés"]);
        const WARNING: Noun = Noun(["warning", "warnings"], ["avertissement", "avertissements"]);
        const UNCHECKED: Noun = Noun(
            ["part too large to check", "parts too large to check"],
            ["partie trop grande pour être vérifiée", "parties trop grandes pour être vérifiées"],
        );
        const UNREADABLE: Noun = Noun(
            ["unreadable file", "unreadable files"],
            ["fichier illisible", "fichiers illisibles"],
        );
        const FIXED: Noun =
            Noun(["fix made", "fixes made"], ["correction faite", "corrections faites"]);
        let mut parts = vec![match self.errors {
            0 => lang.pick("no error", "aucune erreur").to_owned(),
            errors => lang.count(errors, Noun(["error", "errors"], ["erreur", "erreurs"])),
        }];
        for (count, noun) in [
            (self.warnings, WARNING),
            (self.unchecked, UNCHECKED),
            (self.unreadable, UNREADABLE),
            (self.fixed, FIXED),
        ] {
            parts.extend((count > 0).then(|| lang.count(count, noun)));
        }
        let (files, parts) = (lang.count(self.files, CHECKED), parts.join(", "));
        say!(lang, "{files}: {parts}", "{files} : {parts}")
    }
}
