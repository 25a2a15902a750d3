//! What a format is.

use std::fmt;

use nerode_automata::{Alphabet, Automaton, Budget};
use nerode_base::{Lang, Result};

use crate::output::Output;
use crate::read::{Imported, ParseResult, ReadOptions};

/// A way to write an automaton down.
pub struct Format {
    /// What follows `--to` and `--from`.
    pub name: &'static str,
    /// Every extension that names this format, in lower case and without its dot.
    pub extensions: &'static [&'static str],
    /// Whether `check` takes such files from a folder. A `.json` there is seldom an automaton.
    pub is_checked_in_folders: bool,
    /// Whether having no initial state is something that it says, and not a mark that was left out.
    pub lists_initial_states: bool,
    pub reader: Reader,
    /// In English, then in French.
    pub(crate) titles: [&'static str; 2],
    pub new_file_extension: &'static str,
    /// Whether a text is in this format, and cannot be `.auto` text. It gets the first line that is
    /// not a comment, and then the whole text.
    pub(crate) recognises: fn(&str, &str) -> bool,
    pub(crate) write: Option<Writer>,
    /// Whether the writer takes the classes of this alphabet. If not, they are spelled out for it.
    pub(crate) takes_classes: fn(&Alphabet) -> bool,
}

type Writer = fn(&Automaton, &mut Output) -> Result<()>;

#[derive(Clone, Copy, Debug)]
pub enum Reader {
    /// The format is only written.
    None,
    /// It is `.auto` text, which the analysis reads.
    Auto,
    /// It is one expression, as `-e` takes it.
    Expression,
    /// It is another tool's format, which [`crate::read`] reads.
    Foreign(fn(&str, &ReadOptions, &Budget) -> ParseResult<Imported>),
}

impl Format {
    /// A format that is only written. New files take the first of `extensions`.
    pub(crate) const fn new(
        name: &'static str,
        titles: [&'static str; 2],
        extensions: &'static [&'static str],
        write: Writer,
    ) -> Format {
        Format { write: Some(write), ..Format::read_only(name, titles, extensions, Reader::None) }
    }

    pub(crate) const fn read_only(
        name: &'static str,
        titles: [&'static str; 2],
        extensions: &'static [&'static str],
        reader: Reader,
    ) -> Format {
        Format {
            name,
            extensions,
            is_checked_in_folders: false,
            lists_initial_states: false,
            reader,
            titles,
            new_file_extension: extensions[0],
            recognises: |_, _| false,
            write: None,
            takes_classes: |_| false,
        }
    }

    pub fn title(&self, lang: Lang) -> &'static str {
        lang.pick(self.titles[0], self.titles[1])
    }

    pub fn is_writable(&self) -> bool {
        self.write.is_some()
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Format) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name)
    }
}
