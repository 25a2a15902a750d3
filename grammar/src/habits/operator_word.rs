//! `or`, `and`, `not` and `complement(L)`, which are read letter by letter.

use nerode_base::Span;
use nerode_base::{Edit, message};

use super::Finder;
use crate::ast::ExprKind;
use crate::mistakes;
use crate::operator_named;
use crate::scanner::Scanner;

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
    if ["où", "avec", "where"].contains(&word) {
        return finder.report(span, mistakes::one_definition_message(), [as_letters(span, word)]);
    }
    let is_called = scanner.peek() == Some('(') && word == "union";
    let operator = match word {
        _ if is_called => return,
        "or" | "ou" | "union" if finder.line.contains('|') => '|',
        "or" | "ou" | "union" => '+',
        "and" | "et" | "inter" => '&',
        "not" | "non" => '~',
        _ if scanner.peek() == Some('(') && operator_named(word) == Some("~") => '~',
        _ => return,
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
