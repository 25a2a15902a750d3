//! Diagnostics as the command line prints them. Lines and columns count from 1, in characters.

mod snippet;

use std::borrow::Cow;

use nerode_base::{Diagnostic, Lang, Report};
use nerode_workspace::Workspace;
use serde::Serialize;

pub(crate) use self::snippet::headline;

pub(crate) struct Printer<'a> {
    pub(crate) report: &'a Report,
    pub(crate) workspace: &'a Workspace,
    pub(crate) lang: Lang,
}

/// An item of `check --format json`.
#[derive(Serialize)]
pub(crate) struct Entry {
    file: String,
    line: u32,
    column: usize,
    end_line: u32,
    end_column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
    states: Vec<String>,
}

impl Printer<'_> {
    /// `file:line:column: severity[code]: message`, one on each line. Only the message is translated.
    pub(crate) fn short(&self) -> String {
        let line = |Entry { file, line, column, severity, code, message, .. }| {
            inert(&format!("{file}:{line}:{column}: {severity}[{code}]: {message}")).into_owned()
                + "\n"
        };
        self.entries().map(line).collect()
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.report.diagnostics.iter().map(
            |Diagnostic { code, severity, place, message, states, .. }| {
                let [column, end_column] = self.report.columns(*place);
                Entry {
                    file: self.workspace.name(place.file),
                    line: place.line + 1,
                    column,
                    end_line: place.line + 1,
                    end_column,
                    severity: severity.keyword(),
                    code: code.0,
                    message: message.text(self.lang).to_owned(),
                    states: states.iter().map(ToString::to_string).collect(),
                }
            },
        )
    }
}

/// Text that a terminal will show and not obey, with as many characters.
pub(crate) fn inert(text: &str) -> Cow<'_, str> {
    // In UTF-8, every character that is replaced starts with one of these.
    if !text.bytes().any(|byte| matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xe2)) {
        return text.into();
    }
    let is_bidi = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let shown = |c: char| match c {
        '\t' => c,
        '\0'..' ' => char::from_u32(u32::from('␀') + u32::from(c)).unwrap_or(c),
        _ if c.is_control() || is_bidi(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// A cell that no spreadsheet takes for a formula, even one that cuts cells at `;` or at tabs.
pub(crate) fn as_text(cell: &str) -> String {
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    inert(cell).replace('\t', "␉").split_inclusive(';').map(guarded).collect()
}
