//! The list of formats. Each one is described beside its own code.

use nerode_base::split_lines;

use crate::Format;
use crate::{att, auto, ba, dot, draw, expression, jflap, json, mata, numeric, table, tikz};

impl Format {
    pub const ALL: &[&'static Format] = &[
        &auto::AUTO,
        &auto::TABLE,
        &json::JSON,
        &expression::REGEX,
        &expression::PATTERN,
        &auto::EQUATIONS,
        &auto::ARRIVAL,
        &jflap::JFLAP,
        &dot::DOT,
        &draw::SVG,
        &tikz::TIKZ,
        &draw::MERMAID,
        // These two start with a number too, so they are tried before AT&T.
        &numeric::NUMERIC,
        &ba::BA,
        &att::ATT,
        &mata::MATA,
        &table::MARKDOWN,
        &table::CSV,
    ];

    pub fn writable() -> Vec<&'static Format> {
        Format::ALL.iter().copied().filter(|format| format.is_writable()).collect()
    }

    /// `extension` has no dot, and may be in any case.
    pub fn from_extension(extension: &str) -> Option<&'static Format> {
        let extension = extension.to_ascii_lowercase();
        Format::ALL.iter().copied().find(|format| format.extensions.contains(&extension.as_str()))
    }

    /// Guesses from the first line that is not a comment, and falls back on `.auto` text.
    pub fn sniff(text: &str) -> &'static Format {
        let is_skipped =
            |line: &str| line.is_empty() || line.starts_with('#') || line.starts_with("//");
        let line = split_lines(text).map(str::trim).find(|line| !is_skipped(line)).unwrap_or("");
        Format::ALL
            .iter()
            .copied()
            .find(|format| (format.recognises)(line, text))
            .unwrap_or(&auto::AUTO)
    }
}
