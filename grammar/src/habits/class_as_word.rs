//! `[aba]`, `[011]` and `[aε]`, since a class is any one of its characters.

use nerode_base::{Edit, code, message};

use super::finder::Finder;
use crate::ast::{Class, Span};
use crate::{chars, fix, spelling};

pub(super) fn find(finder: &mut Finder) {
    let classes = finder.classes();
    // `[01]` beside `[00]` is a column too.
    if let Some(&(_, span)) = classes.iter().find(|(class, _)| has_repeat(class)) {
        let as_symbol =
            |&(_, span): &(&Class, Span)| Edit::replace(span, spelling::quoted(finder.text(span)));
        let columns = fix::merge(
            finder.line,
            classes.iter().filter(|(class, _)| is_list(class)).map(as_symbol),
        );
        let text = finder.text(span);
        let group = Edit::replace(span, format!("({})", &text[1..text.len() - 1]));
        let message = message!(
            "{found} is a class, which is any one of its characters; a word goes in parentheses, and one symbol in quotes",
            "{found} est une classe, c'est-à-dire l'un de ses caractères ; un mot se met entre parenthèses, et un symbole entre guillemets",
            found = code(text)
        );
        let mut fixes = Vec::from_iter([group].into_iter().chain(columns));
        if finder.parts.is_empty() || (classes.len() > 1 && text[1..].starts_with(char::is_numeric))
        {
            fixes.reverse();
        }
        return finder.report(span, message, fixes);
    }
    for (class, span) in classes.into_iter().filter(|(class, _)| !class.negated) {
        let is_epsilon = |member: &Span| {
            spelling::only_char(finder.text(*member)).is_some_and(chars::is_epsilon)
        };
        let Some(member) = class.ranges.iter().map(|range| range.1).find(is_epsilon) else {
            continue;
        };
        let others = [Span { end: member.start, ..span }, Span { start: member.end, ..span }]
            .map(|it| finder.text(it))
            .concat();
        let letter = finder.text(member);
        let message = message!(
            "in a class, `{letter}` is a letter and not the empty word",
            "dans une classe, `{letter}` est une lettre et non le mot vide"
        );
        let meant = match others.as_str() {
            "[]" => "ε".to_owned(),
            _ if finder.parts.is_empty() => format!("{others},ε"),
            _ => format!("({others} + ε)"),
        };
        finder.report(
            member,
            message,
            [
                Edit::replace(span, meant),
                Edit::replace(member, letter.escape_unicode().to_string()),
            ],
        );
    }
}

/// Whether it has only single letters and digits.
fn is_list(class: &Class) -> bool {
    !class.negated
        && class
            .ranges
            .iter()
            .all(|(range, _)| range.start() == range.end() && range.start().is_alphanumeric())
}

fn has_repeat(class: &Class) -> bool {
    let mut members = Vec::from_iter(class.ranges.iter().map(|(range, _)| *range.start()));
    members.sort_unstable();
    is_list(class) && members.windows(2).any(|pair| pair[0] == pair[1])
}
