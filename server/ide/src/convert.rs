//! Import and export.

use std::path::Path;

use nerode_automata::{Automaton, Budget};
use nerode_base::{Error, Message, Report, Result, message};
use nerode_formats::expression::{regex_text, text_in};
use nerode_formats::{self as formats, Format, Reader, WriteOptions};
use nerode_workspace::{File, Loader, extension};

use crate::diagram::{self, Drawings};
use crate::{Subject, View};

/// The text goes through the editor, which a larger one would freeze.
const MOST_TRANSITIONS: usize = 1_000_000;

/// The file's text, and what the format could not hold.
pub fn export(
    subject: &Subject,
    view: View,
    format: &'static Format,
    drawings: &Drawings,
    budget: &Budget,
) -> Result<(String, Vec<Message>)> {
    if matches!(format.reader, Reader::Expression)
        && view == View::Written
        && let Some(regex) = subject.value.regex(budget)?
    {
        return text_in(format, &regex, subject.value.alphabet(), budget);
    }
    let notes =
        subject.id.filter(|_| view == View::Written).map(|id| subject.analysis.comments(id));
    let shown = subject.show(view, budget)?;
    // A picture is the one that the editor shows. Past the limits, its writer says why there is none.
    let drawn = || {
        let (_, diagram) = diagram::diagram(subject, view, budget).ok()?;
        drawings.places(subject, view, &diagram).ok()
    };
    let is_picture = [&formats::draw::SVG, &formats::TIKZ].contains(&format);
    let options = WriteOptions {
        notes: notes.unwrap_or_default(),
        places: is_picture.then(drawn).flatten().unwrap_or_else(|| shown.places(subject.analysis)),
        generalized: subject.generalized_diagram(view)?,
        ..WriteOptions::default()
    };
    write(&subject.named(shown), format, &options, budget)
}

/// A whole `.auto` file, and the notes about how `file` was read.
pub fn import(loader: &Loader, file: File) -> Result<(String, Report)> {
    if let Reader::Auto = file.format.reader {
        // Unless something says so, a text with errors may not be `.auto` text at all.
        if loader.format.is_none() && extension(Path::new(&file.name)) != "auto" {
            let analysis = loader.analyse(&file)?;
            let errors = analysis.reading_errors(loader.budget)?;
            if !errors.is_empty() {
                return Err(analysis.report(errors).into());
            }
        }
        let notes = Report::of_text(file.notes, &file.text);
        return Ok((file.text, notes));
    }
    let (mut notes, budget) = (Report::default(), loader.budget);
    if *file.format == formats::PATTERN {
        let text = format!("L = {}\n", file.expression());
        return loader.load_file(file, None, &mut notes).map(|_| (text, notes));
    }
    let mut loaded = loader.load_file(file, None, &mut notes)?;
    if let Some(regex) = loaded.value.regex(budget)? {
        return Ok((format!("L = {}\n", regex_text(&regex, loaded.value.alphabet())), notes));
    }
    let options = WriteOptions {
        comments: std::mem::take(&mut loaded.comments),
        places: std::mem::take(&mut loaded.places),
        ..WriteOptions::default()
    };
    let (text, _) = write(&loaded.into_automaton(budget)?, &formats::AUTO, &options, budget)?;
    Ok((text, notes))
}

fn write(
    automaton: &Automaton,
    format: &'static Format,
    options: &WriteOptions,
    budget: &Budget,
) -> Result<(String, Vec<Message>)> {
    if automaton.nfa.transition_count() > MOST_TRANSITIONS {
        return Err(Error::too_large(message!(
            "this automaton has more than {MOST_TRANSITIONS} transitions, too many for an editor; use `nerode convert`",
            "cet automate a plus de {MOST_TRANSITIONS} transitions, trop pour un éditeur ; utilisez `nerode convert`"
        )));
    }
    let mut bytes = Vec::new();
    let warnings = formats::write(format, automaton, options, &mut bytes, budget)?;
    Ok((String::from_utf8_lossy(&bytes).into_owned(), warnings))
}
