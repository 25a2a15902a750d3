//! A rough cut of text that the parser does not take.

use compact_str::CompactString;
use nerode_grammar::Line;
use nerode_grammar::ast::{Label, LabelKind, Span, Statement};

/// A bare run, quoted text (which may lack its last quote), or one other character.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

impl Lexeme<'_> {
    pub(crate) fn is_run(self) -> bool {
        self.text.starts_with(is_run)
    }

    pub(crate) fn is_quoted(self) -> bool {
        self.text.starts_with('"')
    }

    pub(crate) fn spells(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }
}

/// Those of `text` from the byte `at` on.
pub(crate) fn lexemes(text: &str, mut at: usize) -> impl Iterator<Item = Lexeme<'_>> + Clone {
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let start = text.len() - rest.len();
        at = start
            + match rest.chars().next()? {
                '"' => quoted_len(rest),
                c if is_run(c) => rest.find(|c| !is_run(c)).unwrap_or(rest.len()),
                c => c.len_utf8(),
            };
        Some(Lexeme { text: &text[start..at], span: Span::new(start, at) })
    })
}

fn is_run(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '’' | '′' | '\u{300}'..='\u{36f}')
}

/// The state that `text` spells, if it spells exactly one.
pub(crate) fn read_state(text: &str) -> Option<CompactString> {
    let line = Line::parse(&format!("p -a-> {text}"));
    let Statement::Transition(transition) = &*line.statement() else { return None };
    let first = transition.steps.first()?.targets.first()?;
    (first.span.range().len() == text.len()).then(|| first.text.clone())
}

/// The same for a symbol in a label.
pub(crate) fn read_symbol(text: &str) -> Option<CompactString> {
    match read_label(text)?.kind {
        LabelKind::Symbol { text, .. } => Some(text),
        _ => None,
    }
}

/// Its spans count from three bytes before `text`.
pub(super) fn read_label(text: &str) -> Option<Label> {
    let line = Line::parse(&format!("p -{text}-> q"));
    let Statement::Transition(transition) = &*line.statement() else { return None };
    let first = transition.steps.first()?.labels.first()?;
    (first.span.range().len() == text.len()).then(|| first.clone())
}

fn quoted_len(text: &str) -> usize {
    let mut is_escaped = true;
    let closes = |c| {
        let closes = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        closes
    };
    text.find(closes).map_or(text.len(), |quote| quote + 1)
}
