//! `nerode check`.

use std::path::PathBuf;

use nerode_base::{Detail, Lang, Noun, Report, Result, Severity, say};
use nerode_formats::Format;

use crate::Status;
use crate::args::{Check, CheckFormat};
use crate::context::Context;
use crate::disk::files_named;
use crate::error::catch_panic;
use crate::output::print_json_list;

#[derive(Default)]
struct Tally {
    files: usize,
    unreadable: usize,
    errors: usize,
    warnings: usize,
    /// Things that were past a limit. They are not counted as errors or warnings.
    unchecked: usize,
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
        match catch_panic(|| loader.check(loader.read(&path?)?)) {
            Ok(report) => {
                tally.add(&report);
                let printer = context.printer(&report);
                match args.format {
                    CheckFormat::Human => console.print_styled(&printer.snippets())?,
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
        let mut parts = vec![match self.errors {
            0 => lang.pick("no error", "aucune erreur").to_owned(),
            errors => lang.count(errors, Noun(["error", "errors"], ["erreur", "erreurs"])),
        }];
        for (count, noun) in
            [(self.warnings, WARNING), (self.unchecked, UNCHECKED), (self.unreadable, UNREADABLE)]
        {
            parts.extend((count > 0).then(|| lang.count(count, noun)));
        }
        let (files, parts) = (lang.count(self.files, CHECKED), parts.join(", "));
        say!(lang, "{files}: {parts}", "{files} : {parts}")
    }
}
