//! `[a,b]` and `[a b]`, since a class has no separators.

use nerode_base::{Edit, message};

use super::finder::Finder;
use crate::ast::{Class, Span};
use crate::chars;

pub(super) fn find(finder: &mut Finder) {
    for (class, span) in finder.classes() {
        in_class(finder, class, span);
    }
}

fn in_class(finder: &mut Finder, class: &Class, span: Span) {
    let (line, text) = (finder.line, finder.text(span));
    let members = class.ranges.iter().map(|(_, span)| &line[span.range()]);
    let rewrite = |comma: &str, more: &str| {
        let mut inside = String::from(if class.negated { "^" } else { "" });
        for member in members.clone() {
            match member {
                "," => inside.push_str(comma),
                // These would take a new meaning beside new neighbours.
                "-" | "^" => inside.extend(["\\", member]),
                _ if member.contains('\\') => inside.push_str(member),
                _ => inside.extend(member.split(chars::is_space)),
            }
        }
        Edit::replace(span, format!("[{inside}{more}]"))
    };
    if members.clone().any(|member| member == ",") {
        let message = message!(
            "a comma in a class is one of its symbols, not a separator: write `[ab]` for `a` or `b`, and `\\,` for the comma",
            "dans une classe, la virgule est un symbole et non un séparateur : écrivez `[ab]` pour `a` ou `b`, et `\\,` pour la virgule"
        );
        finder.report(span, message, [rewrite("", ""), rewrite("\\,", "")]);
    } else if text.match_indices(char::is_whitespace).any(|(at, _)| !text[..at].ends_with('\\')) {
        let message = message!(
            "a space in a class is skipped; as a symbol, as in a regex, it is written `\\ `",
            "dans une classe, une espace est ignorée ; comme symbole, comme dans une regex, elle s'écrit `\\ `"
        );
        finder.report(span, message, [rewrite("", "\\ "), rewrite("", "")]);
    }
}
