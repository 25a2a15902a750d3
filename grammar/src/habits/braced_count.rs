//! `a{2,5}`, which is `a` and then a set of words.

use nerode_base::{Edit, code, message};

use super::finder::Finder;
use crate::ast::{Expr, ExprKind, Repetition};
use crate::chars;

pub(super) fn find(finder: &mut Finder) {
    for part in finder.parts {
        if let ExprKind::Concat(factors) = &part.kind {
            factors.windows(2).for_each(|pair| after(finder, &pair[0], &pair[1]));
        }
    }
}

fn after(finder: &mut Finder, left: &Expr, right: &Expr) {
    let braces = match &right.kind {
        ExprKind::Repeat(inner, Repetition::Optional) => inner,
        _ => right,
    };
    if !matches!(braces.kind, ExprKind::Braces(_)) || left.span.end != braces.span.start {
        return;
    }
    let text = finder.text(braces.span);
    let inside = &text[1..text.len() - 1];
    if !is_count(inside) {
        return;
    }
    let digit_follows =
        finder.line[braces.span.end as usize..].starts_with(|c: char| c.is_ascii_digit());
    let exponent = if inside.contains(',') || digit_follows { text } else { inside };
    let fixes = [format!("^{exponent}"), format!(".{text}")];
    let message = message!(
        "{found} is a set of words here; a number of repetitions, as in a regex, is {meant}",
        "{found} est ici un ensemble de mots ; un nombre de répétitions, comme dans une regex, s'écrit {meant}",
        found = code(text),
        meant = code(format!("^{text}"))
    );
    finder.report(braces.span, message, fixes.map(|new| Edit::replace(braces.span, new)));
}

/// `{00,11}` and `{1,0}` can only be sets of words.
fn is_count(inside: &str) -> bool {
    let count = |digits: &str| {
        let digits = digits.trim_matches(chars::is_space);
        digits.parse::<u32>().ok().filter(|count| count.to_string() == digits)
    };
    match inside.split_once(',') {
        None => count(inside).is_some(),
        Some((min, max)) if max.chars().all(chars::is_space) => count(min).is_some(),
        Some((min, max)) => count(min).zip(count(max)).is_some_and(|(min, max)| min <= max),
    }
}
