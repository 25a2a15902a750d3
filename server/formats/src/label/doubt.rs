//! Labels whose author may have meant something other than what is read.

use super::class::bare_range;
use super::reading::{Item, Rules, is_epsilon};
use crate::read::draft::Draft;
use crate::read::note::Remark;
use crate::read::text::is_space;
use crate::read::{Severity, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    Word,
    Name,
    List,
    EpsilonAsText,
    MaybeEpsilon,
    RangeAsWord,
    Expression,
    Spaces,
    OtherList,
    Escape,
    Output,
    WordAsSymbol,
    Range,
    WholeClass,
    OddClass,
    AroundClass,
    BackwardRange,
    OverAlphabet,
    BarAsLetter,
    OperatorAsLetter,
}

impl Doubt {
    pub(crate) fn severity(self) -> Severity {
        match self {
            Doubt::Word | Doubt::MaybeEpsilon | Doubt::Range | Doubt::WholeClass => Severity::Note,
            _ => Severity::Warning,
        }
    }

    /// Whether its message would only suggest another `--labels`.
    pub(super) fn is_settled_by_option(self) -> bool {
        matches!(self, Doubt::Word | Doubt::Name | Doubt::List | Doubt::EpsilonAsText)
    }
}

/// For a label that is read as a word or as one symbol.
pub(super) fn of_text(text: &str, rules: &Rules) -> Option<Doubt> {
    if rules.keeps_whole {
        return of_symbol(text).filter(|_| !rules.is_chosen);
    }
    let trimmed = text.trim_matches(is_space);
    let is_long = trimmed.chars().nth(1).is_some();
    [
        (is_epsilon(trimmed), Doubt::EpsilonAsText),
        (is_long && text.contains(','), Doubt::List),
        (bare_range(trimmed).is_some(), Doubt::RangeAsWord),
        (is_long && text.contains('\\'), Doubt::Escape),
        (is_expression(text), Doubt::Expression),
        (text.contains(is_space), Doubt::Spaces),
        (is_name(text), Doubt::Name),
        (is_long, Doubt::Word),
    ]
    .into_iter()
    .find_map(|(applies, doubt)| applies.then_some(doubt))
}

fn of_symbol(text: &str) -> Option<Doubt> {
    let has_output =
        text.split_once(['/', ':']).is_some_and(|(a, b)| !a.is_empty() && !b.is_empty());
    let is_other_list =
        text.len() > 2 && (text.contains(';') || (text.starts_with('{') && text.contains(',')));
    let is_spaced_list =
        text.contains(' ') && text.split(' ').all(|item| item.chars().count() <= 1);
    [
        (is_other_list, Doubt::OtherList),
        (has_output, Doubt::Output),
        (is_expression(text), Doubt::Expression),
        (is_spaced_list, Doubt::Spaces),
        (text.len() > 1 && text.contains('\\'), Doubt::Escape),
    ]
    .into_iter()
    .find_map(|(applies, doubt)| applies.then_some(doubt))
}

fn is_expression(text: &str) -> bool {
    text.contains(['+', '*', '|', '∪', '∗', '[']) && text.contains(char::is_alphanumeric)
}

/// `onConnect` and `digit`, but not `abba`.
fn is_name(text: &str) -> bool {
    let mut letters: Vec<char> = text.chars().filter(|c| c.is_alphabetic()).collect();
    letters.sort_unstable();
    letters.dedup();
    letters.len() > 3
}

/// The doubts about a drawing's symbols that only the other symbols can raise.
pub(super) fn check_against_alphabet(
    items: &[Item],
    span: &Span,
    rules: &Rules,
    draft: &mut Draft,
) {
    if !rules.is_drawing || rules.is_chosen {
        return;
    }
    for item in items {
        let Item::Symbol { symbol, is_quoted: false } = *item else { continue };
        let Some(name) = draft.symbol_name(symbol) else { continue };
        let is_symbol = |c: char| draft.find_symbol(c.encode_utf8(&mut [0; 4])).is_some();
        let doubt = if name.chars().nth(1).is_some() && name.chars().all(is_symbol) {
            Doubt::WordAsSymbol
        } else if matches!(name, "e" | "E" | "$" | "&" | "#" | "_" | "∈" | "€")
            // It is the only stranger in a textbook's alphabet.
            && "abc01".chars().filter(|&c| is_symbol(c)).count() + 1 == draft.symbol_count()
        {
            Doubt::MaybeEpsilon
        } else {
            continue;
        };
        let remark = Remark::Label(doubt, name.into());
        draft.notes.add(span.clone(), remark);
    }
}
