//! Diagnostics from any format, worded and placed in characters, as the command line prints them.

mod snippet;

use std::collections::BTreeMap;

use nerode_analysis::{self as analysis, Code, Diagnostic, Problem, Severity};
use nerode_base::Lang;
use nerode_formats::{self as formats, Note, Place, ReadError};
use nerode_grammar::SyntaxErrorKind;
use serde::Serialize;

pub(crate) use self::snippet::headline;

/// The findings of one file.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub(crate) file: String,
    pub(crate) list: Vec<Finding>,
    /// The lines that they point at, by number, so that the file's text need not be kept.
    lines: BTreeMap<usize, String>,
}

#[derive(Debug)]
pub(crate) struct Finding {
    pub(crate) place: Place,
    pub(crate) level: Level,
    pub(crate) message: String,
    /// Whether it says that something was past a limit, and so was not checked.
    pub(crate) is_limit: bool,
    code: &'static str,
    states: Vec<String>,
    related: Vec<(Place, &'static str)>,
    fixes: Vec<(Place, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    Error,
    Warning,
    Info,
    Hint,
}

/// An item of `check --format json`.
#[derive(Serialize)]
pub(crate) struct Entry {
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    severity: Level,
    code: &'static str,
    message: String,
    states: Vec<String>,
}

/// For what concerns a whole file.
pub(crate) const START: Place = Place { line: 1, column: 1, end_column: 1 };

impl Findings {
    /// `lines` are the file's, from the first.
    pub(crate) fn new<'a>(
        file: &str,
        list: Vec<Finding>,
        lines: impl Iterator<Item = &'a str>,
    ) -> Findings {
        let places = list.iter().flat_map(|finding| {
            let related = finding.related.iter().map(|related| related.0);
            related.chain(finding.fixes.iter().map(|fix| fix.0)).chain([finding.place])
        });
        // A single line between two places is shown too.
        let numbers = places.flat_map(|place| [place.line, place.line + 1]);
        let mut wanted: BTreeMap<_, _> = numbers.map(|number| (number, String::new())).collect();
        let last = wanted.keys().next_back().copied().unwrap_or(0);
        for (number, line) in (1..=last).zip(lines) {
            wanted.entry(number).and_modify(|text| text.push_str(line));
        }
        Findings { file: file.to_owned(), list, lines: wanted }
    }

    /// `file:line:column: severity[code]: message`, one on each line. Only the message is translated.
    pub(crate) fn short(&self) -> String {
        let line = |Finding { place, level, code, message, .. }: &Finding| {
            let (Place { line, column, .. }, level) = (place, level.word(Lang::En));
            inert(&format!("{}:{line}:{column}: {level}[{code}]: {message}", self.file)) + "\n"
        };
        self.list.iter().map(line).collect()
    }

    pub(crate) fn into_entries(self) -> impl Iterator<Item = Entry> {
        self.list.into_iter().map(move |Finding { place, level, code, message, states, .. }| {
            Entry {
                file: self.file.clone(),
                line: place.line,
                column: place.column,
                end_line: place.line,
                end_column: place.end_column,
                severity: level,
                code,
                message,
                states,
            }
        })
    }
}

impl Finding {
    pub(crate) fn new(place: Place, level: Level, code: &'static str, message: String) -> Finding {
        let (states, related, fixes) = Default::default();
        let is_limit = code == Code::TooLarge.name();
        Finding { place, level, code, message, is_limit, states, related, fixes }
    }

    pub(crate) fn of_diagnostic(
        diagnostic: &Diagnostic,
        locate: impl Fn(analysis::Place) -> Place,
        lang: Lang,
    ) -> Finding {
        use SyntaxErrorKind::{ClassTooLarge, RepetitionTooLarge, TooDeep};
        let Diagnostic { place, severity, problem, states, related, fixes, .. } = diagnostic;
        let level = match severity {
            Severity::Error => Level::Error,
            Severity::Warning => Level::Warning,
            Severity::Info => Level::Info,
            Severity::Hint => Level::Hint,
        };
        Finding {
            place: locate(*place),
            level,
            code: diagnostic.code().name(),
            message: diagnostic.message(lang),
            is_limit: match problem {
                Problem::Syntax(error) => {
                    matches!(error.kind, TooDeep | RepetitionTooLarge | ClassTooLarge)
                }
                problem => problem.code() == Code::TooLarge,
            },
            states: states.iter().map(ToString::to_string).collect(),
            related: related.iter().map(|to| (locate(to.place), to.role.message(lang))).collect(),
            fixes: fixes.iter().map(|fix| (locate(fix.place), fix.replacement.clone())).collect(),
        }
    }

    pub(crate) fn of_note(note: &Note, lang: Lang) -> Finding {
        let is_warning = note.severity == formats::Severity::Warning;
        let level = if is_warning { Level::Warning } else { Level::Info };
        Finding::new(note.place, level, note.code(), note.message(lang))
    }

    pub(crate) fn of_read_error(error: &ReadError, lang: Lang) -> Finding {
        Finding::new(error.place, Level::Error, "unreadable", error.message(lang))
    }
}

/// The place in characters of `place`, which is in bytes of `line`. The first `hidden` bytes of
/// the line are not the user's.
pub(crate) fn in_characters(place: analysis::Place, line: &str, hidden: usize) -> Place {
    let column = |offset: u32| {
        line[hidden..line.floor_char_boundary(offset as usize).max(hidden)].chars().count() + 1
    };
    let (column, end_column) = (column(place.span.start), column(place.span.end));
    Place { line: place.line as usize + 1, column, end_column }
}

/// Text that a terminal will show and not obey, with as many characters.
pub(crate) fn inert(text: &str) -> String {
    let is_bidi = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let shown = |c: char| match c {
        '\t' => c,
        '\0'..' ' => char::from_u32(u32::from('␀') + u32::from(c)).unwrap_or(c),
        _ if c.is_control() || is_bidi(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}
