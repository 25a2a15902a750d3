//! What the loader is given, and the texts that it makes of that.

use nerode_analysis::Cache;
use nerode_base::split_lines;
use nerode_base::{Diagnostic, FileId};
use nerode_formats::{self as formats, Encoding, Format};
use nerode_grammar::{LineKind, Lines};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Input {
    /// A file, and the name of one of its automata or definitions.
    File { path: PathBuf, name: Option<String> },
    /// An expression, and the file whose names it may use.
    Expression { text: String, scope: Option<PathBuf> },
}

impl Input {
    /// As it was typed.
    pub fn label(&self) -> String {
        match self {
            Input::File { path, name: None } => path.display().to_string(),
            Input::File { path, name: Some(name) } => format!("{}::{name}", path.display()),
            Input::Expression { text, .. } => text.clone(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Input::File { path, .. } => Some(path),
            Input::Expression { scope, .. } => scope.as_deref(),
        }
    }
}

/// A decoded text.
pub struct File {
    pub id: FileId,
    pub path: PathBuf,
    /// What messages call it.
    pub name: String,
    pub text: String,
    pub encoding: Encoding,
    pub format: &'static Format,
    /// Says that the encoding was a guess.
    pub notes: Vec<Diagnostic>,
    /// For an automaton that the file leaves without a name.
    pub(crate) default_name: String,
}

/// Parsed `.auto` text, with the results of its earlier versions.
#[derive(Debug)]
pub struct Text {
    pub path: PathBuf,
    pub file: FileId,
    pub lines: Lines,
    pub cache: Arc<Cache>,
}

impl Text {
    pub fn has_imports(&self) -> bool {
        self.lines.iter().any(|line| line.kind() == LineKind::Import)
    }
}

impl File {
    /// The text of a file that is one expression or one pattern, as `.auto` text has it.
    pub fn expression(&self) -> String {
        // An empty file is more often a failed export than the empty pattern.
        if *self.format == formats::PATTERN && !self.text.is_empty() {
            // Spaces at the end of its last line are part of it.
            let (text, spaces) = self.text.split_at(self.text.trim_end().len());
            let own = split_lines(spaces).next().unwrap_or_default();
            return nerode_grammar::slashed(&without_layout(&format!("{text}{own}")));
        }
        self.text.trim_end().to_owned()
    }
}

/// A pattern that starts with the flag `x` and never turns it off, without its comments and line ends.
fn without_layout(pattern: &str) -> String {
    let flags = |text: &str| {
        String::from_iter(text.chars().take_while(|&c| c.is_ascii_alphabetic() || c == '-'))
    };
    let is_on = pattern.trim_start().strip_prefix("(?").is_some_and(|rest| {
        flags(rest).contains('x') && rest[flags(rest).len()..].starts_with(')')
    });
    let turns_off =
        |rest: &str| flags(rest).split_once('-').is_some_and(|(_, off)| off.contains('x'));
    if !is_on || pattern.split("(?").any(turns_off) {
        return pattern.to_owned();
    }
    let mut text = String::new();
    for line in split_lines(pattern.trim_start()) {
        let mut is_escaped = false;
        for c in line.chars() {
            if c == '#' && !is_escaped {
                break;
            }
            text.push(c);
            is_escaped = !is_escaped && c == '\\';
        }
        text.push(if is_escaped { 'n' } else { ' ' });
    }
    text
}
