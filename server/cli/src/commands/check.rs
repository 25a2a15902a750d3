//! `nerode check`.

use std::path::{Path, PathBuf};

use nerode_analysis::{self as analysis, Code, Problem, check_imported};
use nerode_automata::State;
use nerode_formats::{Format, Place};
use nerode_grammar::ast::Span;

use crate::Status;
use crate::args::{Check, CheckFormat};
use crate::context::Context;
use crate::error::{Error, Result, catch_panic};
use crate::findings::{Finding, Findings, Level, START};
use crate::input::{self, Loader, Source, file_label, files_named};
use crate::output::print_json_list;

/// What is checked in a folder. A `.json` or `.dot` file there is seldom an automaton.
const EXTENSIONS: [&str; 7] = ["auto", "jff", "jflap", "att", "att4", "mata", "vtf"];

#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) files: usize,
    pub(crate) unreadable: usize,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
    /// Things that were past a limit. They are not counted as errors or warnings.
    pub(crate) unchecked: usize,
}

pub(super) fn check(args: Check, context: &Context) -> Result<Status> {
    let Context { lang, console, .. } = context;
    let files = files_named(&args.paths, &EXTENSIONS);
    let loader = Loader::new(&args.reading, files.iter().flatten().map(PathBuf::as_path), context)?;
    let (mut tally, mut entries) = (Tally::default(), Vec::new());
    console.expect_files(files.len());
    for path in files {
        match catch_panic(|| check_file(&path?, &loader, context)) {
            Ok(findings) => {
                tally.add(&findings);
                match args.format {
                    CheckFormat::Human => console.print_styled(&findings.snippets(*lang))?,
                    CheckFormat::Short => console.print(&findings.short())?,
                    CheckFormat::Json => entries.extend(findings.into_entries()),
                }
            }
            Err(error) => {
                tally.unreadable += 1;
                context.report(&error);
                if let Error::Invalid(findings) = error {
                    entries.extend(findings.into_entries());
                }
            }
        }
        console.file_done();
    }
    match args.format {
        CheckFormat::Human => console.tell(&(tally.message(*lang) + "\n")),
        CheckFormat::Short => {}
        CheckFormat::Json => print_json_list(&entries, context)?,
    }
    Ok(tally.status(args.deny_warnings))
}

fn check_file(path: &Path, loader: &Loader, context: &Context) -> Result<Findings> {
    let (source, format) = loader.read(path)?;
    let note = source.encoding_note(context.lang);
    let checked = match format {
        Format::Auto => check_auto(source, note, context),
        Format::Regex => loader.check_expression(&source),
        _ => check_foreign(&source, format, note, loader, context),
    };
    match checked {
        Err(Error::Limit(limit)) => {
            let message = Problem::TooLarge(limit).message(context.lang);
            let finding = Finding::new(START, Level::Warning, Code::TooLarge.name(), message);
            Ok(Findings::new(&file_label(path), vec![finding], std::iter::empty()))
        }
        checked => checked,
    }
}

fn check_auto(source: Source, note: Option<Finding>, context: &Context) -> Result<Findings> {
    let (analysis, file) = (input::analyse(&source.text, context)?, source.into_label());
    let diagnostics = analysis.diagnostics(&context.budget)?;
    Ok(input::diagnostics_in(&analysis, &file, note, &diagnostics, context))
}

fn check_foreign(
    source: &Source,
    format: Format,
    note: Option<Finding>,
    loader: &Loader,
    context: &Context,
) -> Result<Findings> {
    let (imported, mut found) = loader.import(source, format)?;
    found.extend(note);
    // The states of an expression's automaton are ours, so their faults are not its author's.
    if imported.regex.is_none() {
        // The checks only hand places back, so these may count characters in place of bytes.
        let places = imported.state_places(&source.text);
        let home = |state: State| {
            let Place { line, column, end_column } = *places.get(state.index())?;
            Some(analysis::Place::new(line as u32 - 1, Span::new(column - 1, end_column - 1)))
        };
        let locate = |analysis::Place { line, span }| Place {
            line: line as usize + 1,
            column: span.start as usize + 1,
            end_column: span.end as usize + 1,
        };
        let diagnostics = check_imported(&imported.automaton, &home, &context.budget)?;
        found.extend(
            diagnostics.iter().map(|one| Finding::of_diagnostic(one, locate, context.lang)),
        );
    }
    found.sort_by_key(|finding| finding.place);
    Ok(source.findings(found))
}

impl Tally {
    fn add(&mut self, findings: &Findings) {
        self.files += 1;
        for finding in &findings.list {
            match finding.level {
                _ if finding.is_limit => self.unchecked += 1,
                Level::Error => self.errors += 1,
                Level::Warning => self.warnings += 1,
                Level::Info | Level::Hint => {}
            }
        }
    }

    fn status(&self, denies_warnings: bool) -> Status {
        let has_error = self.errors > 0 || denies_warnings && self.warnings > 0;
        if self.unreadable > 0 || self.unchecked > 0 && !has_error {
            return Status::Failed;
        }
        Status::of(!has_error)
    }
}
