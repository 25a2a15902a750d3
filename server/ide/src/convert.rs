//! Import and export.

use std::path::Path;

use nerode_automata::{Automaton, Budget};
use nerode_base::Lang;
use nerode_formats::expression::regex_text;
use nerode_formats::{self as formats, Format, Labels, ReadOptions, Severity, WriteOptions};

use crate::{Refusal, Subject, View, wording};

/// The text goes through the editor, which a larger one would freeze.
pub(crate) const MOST_TRANSITIONS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Converted {
    pub text: String,
    pub notes: Vec<(Severity, String)>,
}

pub fn export(
    subject: &Subject,
    view: View,
    format: Format,
    lang: Lang,
    budget: &Budget,
) -> Result<Converted, Refusal> {
    let regex =
        (format == Format::Regex && view == View::Written).then(|| subject.value.regex(budget));
    if let Some(regex) = regex.transpose()?.flatten() {
        let text = regex_text(&regex, subject.value.alphabet()) + "\n";
        return Ok(Converted { text, notes: Vec::new() });
    }
    write(&subject.named_automaton(view, budget)?, format, Vec::new(), lang, budget)
}

/// `format` is found from the file's name when it is not given.
pub fn import(
    file_name: &str,
    bytes: Vec<u8>,
    format: Option<Format>,
    labels: Option<Labels>,
    lang: Lang,
    budget: &Budget,
) -> Result<Converted, Refusal> {
    let extension = Path::new(file_name).extension().and_then(|extension| extension.to_str());
    let format = format.or_else(|| Format::from_extension(extension?)).filter(|f| f.is_readable());
    let format = format.ok_or_else(|| Refusal::UnknownFormat(file_name.to_owned()))?;
    let decoded = formats::decode(bytes).map_err(Refusal::Decode)?;
    let mut notes = Vec::from_iter(decoded.encoding.note(lang).map(|note| (Severity::Note, note)));
    if format.extension() == Format::Auto.extension() {
        return Ok(Converted { text: decoded.text, notes });
    }
    let options = ReadOptions { labels, ..ReadOptions::default() };
    let imported = formats::read(format, &decoded.text, &options, budget).map_err(Refusal::Read)?;
    let located = |note: &formats::Note| wording::on_line(note.place, &note.message(lang), lang);
    notes.extend(imported.notes.iter().map(|note| (note.severity, located(note))));
    let text = match &imported.regex {
        Some(regex) => format!("L = {}\n", regex_text(regex, &imported.automaton.alphabet)),
        None => write(&imported.automaton, Format::Auto, imported.comments, lang, budget)?.text,
    };
    Ok(Converted { text, notes })
}

fn write(
    automaton: &Automaton,
    format: Format,
    comments: Vec<String>,
    lang: Lang,
    budget: &Budget,
) -> Result<Converted, Refusal> {
    if automaton.nfa.transition_count() > MOST_TRANSITIONS {
        return Err(Refusal::FileTooLarge);
    }
    let (options, mut bytes) = (WriteOptions { comments, ..WriteOptions::default() }, Vec::new());
    let warnings =
        formats::write(format, automaton, &options, &mut bytes, budget).map_err(Refusal::Write)?;
    let notes = warnings.iter().map(|warning| (Severity::Warning, warning.message(lang))).collect();
    Ok(Converted { text: String::from_utf8_lossy(&bytes).into_owned(), notes })
}
