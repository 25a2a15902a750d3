//! `or`, `and`, `not` and `complement(L)`, which are read letter by letter.

use nerode_base::Span;
use nerode_base::{Edit, message};

use super::finder::Finder;
use crate::ast::ExprKind;
use crate::mistakes;
use crate::operator_named;
use crate::scanner::Scanner;

const WHERE: [&str; 3] = ["où", "avec", "where"];

/// Whether these letters, side by side in an expression, get a warning.
pub fn is_operator_word(word: &str) -> bool {
    WHERE.contains(&word) || operator_of(word).is_some()
}

fn operator_of(word: &str) -> Option<char> {
    match word {
        "or" | "ou" | "union" => Some('+'),
        "and" | "et" | "inter" => Some('&'),
        "not" | "non" => Some('~'),
        _ => None,
    }
}

pub(super) fn find(finder: &mut Finder) {
    for part in finder.parts {
        if let ExprKind::Symbol { quoted: false, .. } = part.kind {
            word_at(finder, part.span.start as usize);
        }
    }
}

fn word_at(finder: &mut Finder, start: usize) {
    let mut scanner = Scanner::new(finder.line, start);
    if scanner.whole_run().is_none() {
        return;
    }
    let span = scanner.since(start);
    let word = finder.text(span);
    scanner.skip_space();
    if WHERE.contains(&word) {
        return finder.report(span, mistakes::one_definition_message(), [as_letters(span, word)]);
    }
    let is_called = scanner.peek() == Some('(') && word == "union";
    let operator = match operator_of(word) {
        _ if is_called => return,
        Some('+') if finder.line.contains('|') => '|',
        Some(operator) => operator,
        None if scanner.peek() == Some('(') && operator_named(word) == Some("~") => '~',
        None => return,
    };
    let replaced = if operator == '~' { scanner.since(start) } else { span };
    let message = message!(
        "`{word}` is read letter by letter, as symbols; the operator is `{operator}`",
        "`{word}` se lit lettre par lettre, comme des symboles ; l'opérateur s'écrit `{operator}`"
    );
    finder.report(span, message, [Edit::replace(replaced, operator), as_letters(span, word)]);
}

fn as_letters(span: Span, word: &str) -> Edit {
    Edit::replace(span, format!("{}.{}", &word[..1], &word[1..]))
}
