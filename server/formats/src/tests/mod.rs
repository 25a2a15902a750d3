//! What each format's tests share, and the tests that cover several formats.

mod analysis;
mod encoding;
mod formats;
mod limits;
mod round_trip;

use nerode_automata::{Automaton, Budget};
use nerode_base::{Code, Detail, Diagnostic, FileId, Lang, Message, Place, Result, split_lines};

use crate::auto::{BodyStyle, body};
use crate::{Format, Imported, Labels, ReadOptions, WriteOptions};

const FILE: FileId = FileId(7);

/// A format and the options to read it with.
pub(crate) struct Importer(pub(crate) &'static Format, pub(crate) ReadOptions);

impl Importer {
    pub(crate) fn of(format: &'static Format) -> Importer {
        Importer(format, ReadOptions::default())
    }

    pub(crate) fn labels(self, labels: Labels) -> Importer {
        Importer(self.0, ReadOptions { labels: Some(labels), ..self.1 })
    }

    pub(crate) fn epsilon(self, label: &str) -> Importer {
        Importer(self.0, ReadOptions { epsilon: Some(label.into()), ..self.1 })
    }

    pub(crate) fn read(&self, text: &str) -> Result<Imported> {
        crate::read(self.0, FILE, text, &self.1, &Budget::default())
    }

    #[track_caller]
    pub(crate) fn open(&self, text: &str) -> Imported {
        self.read(text).expect("it opens")
    }

    /// `expected` is the automaton's `.auto` lines, joined by `; `.
    #[track_caller]
    pub(crate) fn gives(&self, text: &str, expected: &str) {
        assert_eq!(lines(&self.open(text).automaton), expected, "for {text:?}");
    }

    /// Each diagnostic, as `line:column Severity message`, must contain its piece of `expected`.
    #[track_caller]
    pub(crate) fn reports(&self, text: &str, expected: &[&str]) {
        let describe = |Diagnostic { place, severity, message, detail, .. }: &Diagnostic| {
            assert_eq!(english(message).contains("--labels"), *detail == Detail::LabelReading);
            format!("{} {severity:?} {}", at(*place, text), english(message))
        };
        let found: Vec<String> = self.open(text).diagnostics.iter().map(describe).collect();
        assert_messages(&found, expected);
    }

    /// The error, as `line:column message`, must contain `expected` and be short.
    #[track_caller]
    pub(crate) fn refuses(&self, text: &str, expected: &str) {
        let error = self.read(text).map(drop).expect_err("it is refused");
        let [found] = &error.report.diagnostics[..] else { panic!("{error:?}") };
        assert!(found.is_error() && found.code == Code("unreadable"));
        let message = format!("{} {}", at(found.place, text), english(&found.message));
        assert!(message.contains(expected) && message.len() < 500, "{message}");
    }

    pub(crate) fn state_places(&self, text: &str) -> Vec<String> {
        self.open(text).state_places(text).into_iter().map(|place| at(place, text)).collect()
    }
}

/// `line:column`, in characters and from 1.
fn at(place: Place, text: &str) -> String {
    assert_eq!(place.file, FILE);
    let line = split_lines(text).nth(place.line as usize).unwrap();
    format!("{}:{}", place.line + 1, line[..place.span.start as usize].chars().count() + 1)
}

fn english(message: &Message) -> String {
    assert_ne!(message.text(Lang::En), message.text(Lang::Fr));
    message.text(Lang::En).into()
}

pub(crate) fn lines(automaton: &Automaton) -> String {
    let mut lines = Vec::new();
    body(automaton, &BodyStyle::default(), &mut |line| lines.push(line.to_owned()));
    lines.join("; ")
}

/// The only automaton of `.auto` text, in which `; ` may stand for a line end.
pub(crate) fn automaton(text: &str) -> Automaton {
    analysis::read_auto(&text.replace("; ", "\n"))
}

/// The text and the warnings.
pub(crate) fn written(format: &Format, automaton: &Automaton) -> (String, Vec<String>) {
    written_with(format, automaton, &WriteOptions::default())
}

pub(crate) fn written_with(
    format: &Format,
    automaton: &Automaton,
    options: &WriteOptions,
) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let warnings = crate::write(format, automaton, options, &mut bytes, &Budget::default());
    (String::from_utf8(bytes).unwrap(), warnings.unwrap().iter().map(english).collect())
}

/// Each of the messages must contain its piece of `expected`.
#[track_caller]
pub(crate) fn assert_messages(found: &[String], expected: &[&str]) {
    let all_match = found.iter().zip(expected).all(|(one, piece)| one.contains(piece));
    assert!(all_match && found.len() == expected.len(), "{found:#?}");
}

/// The message of a refusal, which must come before any byte.
pub(crate) fn write_error(format: &Format, automaton: &Automaton, budget: &Budget) -> String {
    let mut bytes = Vec::new();
    let outcome = crate::write(format, automaton, &WriteOptions::default(), &mut bytes, budget);
    assert!(bytes.is_empty());
    english(&outcome.expect_err("it is refused").message)
}
