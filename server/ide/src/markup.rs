//! Text for people, in which users' text stays text.

use nerode_base::{LONGEST_LIST, Lang, code, markdown_code, shorten};

/// How to speak to a client.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub lang: Lang,
    pub is_markdown: bool,
}

impl Style {
    pub(crate) fn plain(lang: Lang) -> Style {
        Style { lang, is_markdown: false }
    }

    /// A user's text, short and on one line, between backticks.
    pub(crate) fn code(self, text: impl AsRef<str>) -> String {
        if self.is_markdown { markdown_code(&shorten(text.as_ref())) } else { code(text) }
    }

    /// `{0, 1}`. A member is bare, unless Markdown would read something into it.
    pub(crate) fn set(self, members: impl ExactSizeIterator<Item: AsRef<str>>) -> String {
        let show = |member: &str| {
            if self.is_markdown && !is_inert(member) { self.code(member) } else { shorten(member) }
        };
        format!("{{{}}}", few(members.map(|member| show(member.as_ref()))))
    }

    /// A plain-text message, which has users' text in it. In Markdown, none of it is markup.
    pub(crate) fn message(self, text: &str) -> String {
        let escaped = |c: char| {
            if self.is_markdown && c.is_ascii_punctuation() { format!("\\{c}") } else { c.into() }
        };
        text.chars().map(escaped).collect()
    }

    pub(crate) fn strong(self, ours: &str) -> String {
        if self.is_markdown { format!("**{ours}**") } else { ours.to_owned() }
    }

    /// Each on a line of its own.
    pub(crate) fn lines(self, lines: &[String]) -> String {
        lines.join(if self.is_markdown { "\n\n" } else { "\n" })
    }
}

/// `a, b, c`, or the first of a long list and `… +90`. The rest are not computed.
pub(crate) fn few(items: impl ExactSizeIterator<Item = String>) -> String {
    let left_out = items.len().saturating_sub(LONGEST_LIST);
    let mut shown: Vec<String> = items.take(LONGEST_LIST).collect();
    shown.extend((left_out > 0).then(|| format!("… +{left_out}")));
    shown.join(", ")
}

/// For a spelled state or symbol, where `](` can only be inside quotes.
fn is_inert(text: &str) -> bool {
    let is_inner = |at: usize| {
        text[..at].ends_with(char::is_alphanumeric)
            && text[at + 1..].starts_with(char::is_alphanumeric)
    };
    text.char_indices()
        .all(|(at, c)| c.is_alphanumeric() || "',[]()".contains(c) || (c == '_' && is_inner(at)))
}
