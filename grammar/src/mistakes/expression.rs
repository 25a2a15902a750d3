//! Habits from regexes that leave an expression unreadable.

use nerode_base::code;
use nerode_base::{Diagnostic, Edit, Message, message};

use super::context::Context;
use super::words;
use crate::ast::Span;
use crate::parser;
use crate::scanner::code_len;
use crate::scanner::{Scanner, unquoted_chars};
use crate::{Expected, LineKind, chars, fix, spelling};

/// Whether an operand had to come where the parser stopped.
fn lacks_operand(context: Context) -> bool {
    context.expects(Expected::Expression) && !context.expects(Expected::Operator)
}

/// `a+`
pub(super) fn dangling_plus(context: Context) -> Option<Diagnostic> {
    let operand = context.before().strip_suffix('+').filter(|_| lacks_operand(context))?;
    let ends = |c: char| ")},|+&=!<>≠⊆⊇?".contains(c) || c.is_alphabetic();
    if !context.scanner().at_end() && !context.scanner().rest().starts_with(ends) {
        return None;
    }
    let plus = Span::new(operand.len(), operand.len() + 1);
    let with_space = Span::new(operand.trim_end_matches(chars::is_space).len(), operand.len() + 1);
    let message = message!(
        "`+` is union here, and needs an expression after it; one or more, as in a regex, is `^+`",
        "`+` est ici l'union, et demande une expression à sa droite ; « une fois ou plus », comme dans une regex, s'écrit `^+`"
    );
    let error = Diagnostic::syntax(plus, message);
    if with_space != plus {
        return Some(error.with_fixes(["^+", ""].map(|text| Edit::replace(with_space, text))));
    }
    // Whoever writes `a+b+` uses no `+` for a union at that level, or anywhere beside a `∪`.
    let is_plain_union = |c| c == '∪' || chars::is_bar(c);
    let has_other_union = unquoted_chars(context.line, 0).any(|(_, c)| is_plain_union(c));
    let mut levels = vec![Vec::new()];
    for (at, c) in unquoted_chars(operand, 0) {
        match c {
            '(' | '{' | '[' => levels.push(Vec::new()),
            ')' | '}' if has_other_union && levels.len() > 1 => {
                let inner = levels.pop()?;
                levels.last_mut()?.extend(inner);
            }
            ')' | '}' | ']' if levels.len() > 1 => drop(levels.pop()),
            '=' | ',' => levels.last_mut()?.clear(),
            '+' if !operand[..at].ends_with([' ', '^']) => {
                levels.last_mut()?.push(Span::new(at, at + 1))
            }
            _ => {}
        }
    }
    let pluses = levels.split_off(if has_other_union { 0 } else { levels.len() - 1 }).concat();
    let fixes = pluses.into_iter().chain([plus]).map(|plus| Edit::replace(plus, "^+"));
    Some(error.with_fixes(fix::merge(context.line, fixes)))
}

/// `()` and `∈` for ε, `∨` for a union, and `∅` as a label.
pub(super) fn lookalike(context: Context) -> Option<Diagnostic> {
    let (found, takes_label) = (context.found(), context.expects(Expected::Label));
    let sign = spelling::only_char(context.text(found))?;
    let (span, meant) = match (chars::lookalike(sign), context.before().strip_suffix('(')) {
        (_, Some(before)) if sign == ')' && lacks_operand(context) => {
            (Span::new(before.len(), found.range().end), "ε")
        }
        (Some('ε'), _)
            if takes_label || lacks_operand(context) || context.expects(Expected::Word) =>
        {
            (found, "ε")
        }
        (Some('ε'), _)
            if context.kind != LineKind::Assertion && context.expects(Expected::Operator) =>
        {
            (found, "ε")
        }
        (Some('∅'), _) if lacks_operand(context) => (found, "∅"),
        (Some('∪'), _) if context.expects(Expected::Operator) => (found, "∪"),
        (Some('∩'), _) if context.expects(Expected::Operator) => (found, "∩"),
        _ if sign == '∅' && takes_label && context.kind == LineKind::Transition => (found, "(∅)"),
        _ => return None,
    };
    words::did_you_mean(context, span, meant)
}

/// `.*`
pub(super) fn wildcard(context: Context) -> Option<Diagnostic> {
    let dot = context.before().strip_suffix('.').map_or(context.stop.at, str::len);
    let mut scanner = Scanner::new(context.line, dot);
    scanner.eat('.').filter(|_| lacks_operand(context))?;
    scanner.skip_space();
    let repetition = scanner.eat_if(|c| chars::is_star(c) || c == '+' || c == '?')?;
    let any = if repetition == '+' { "Σ^+".into() } else { format!("Σ{repetition}") };
    let message = message!(
        "`.` is concatenation here; any symbol, as in a regex, is `Σ` or `_`",
        "`.` est ici la concaténation ; « n'importe quel symbole », comme dans une regex, s'écrit `Σ` ou `_`"
    );
    Some(Diagnostic::syntax(scanner.since(dot), message).replace_with(any))
}

/// `\d` with nothing before it, or `a\.b`.
pub(super) fn escape(context: Context) -> Option<Diagnostic> {
    let start =
        context.line[..context.stop.at].strip_suffix('\\').map_or(context.stop.at, str::len);
    let mut scanner = Scanner::new(context.line, start);
    scanner.eat('\\').filter(|_| lacks_operand(context))?;
    let meant = regex_escape(scanner.eat_if(|_| true)?)?;
    let span = scanner.since(start);
    let message = regex_escape_message(context.text(span), &meant);
    Some(Diagnostic::syntax(span, message).replace_with(meant))
}

pub(crate) fn regex_escape_message(found: &str, meant: &str) -> Message {
    message!(
        "`\\` is the difference of two languages here; what `{found}` means in a regex is written `{meant}`",
        "`\\` est ici la différence de deux langages ; ce que `{found}` signifie dans une regex s'écrit `{meant}`"
    )
}

/// How to write here what a backslash and `c` mean in a regex.
pub(crate) fn regex_escape(c: char) -> Option<String> {
    Some(match c {
        'd' => "[0-9]".into(),
        'w' => "[A-Za-z0-9_]".into(),
        's' => r"[\ \t\n\u{d}]".into(),
        'n' => spelling::quoted("\n"),
        'r' => spelling::quoted("\r"),
        't' => spelling::quoted("\t"),
        _ if c.is_ascii_punctuation() => spelling::quoted(&c.to_string()),
        _ => return None,
    })
}

/// `(ab)*` on a line of its own.
pub(super) fn unnamed(context: Context) -> Option<Diagnostic> {
    let text = context.line[..code_len(context.line)].trim();
    let is_expression = context.kind == LineKind::Unknown
        && text.contains(['*', '+'])
        && parser::parse(LineKind::Expression, text).is_ok();
    let start = context.line.len() - context.line.trim_start().len();
    let (span, meant) = (Span::new(start, start + text.len()), format!("L = {text}"));
    let message = message!(
        "an expression needs a name, as in {meant}",
        "il faut un nom à une expression, comme dans {meant}",
        meant = code(&meant)
    );
    is_expression.then(|| Diagnostic::syntax(span, message).replace_with(meant))
}

/// `L = abX* where X = a + b`
pub(super) fn second_definition(context: Context) -> Option<Diagnostic> {
    let last = context.before().rsplit(|c| !chars::is_name(c)).next()?;
    let is_second = context.kind == LineKind::Definition
        && context.text(context.found()) == "="
        && context.expects(Expected::Operator)
        && spelling::is_name(last);
    is_second.then(|| Diagnostic::syntax(context.found(), one_definition_message()))
}

pub(crate) fn one_definition_message() -> Message {
    message!(
        "a line holds one definition, and no word such as `where`; write the other on a line of its own",
        "une ligne ne contient qu'une définition, et aucun mot comme `où` ; écrivez l'autre sur une ligne à part"
    )
}

/// `0..9` and `a, …, z`
pub(super) fn dots(context: Context) -> Option<Diagnostic> {
    let start = context.line[..context.stop.at].trim_end_matches('.').len();
    let dots = Scanner::new(context.line, start)
        .eat_while(|c| c == '.' || c == '…')
        .filter(|it| *it != ".")?;
    let is_between = |c: char| chars::is_space(c) || ",+|".contains(c);
    let first = context.line[..start].trim_end_matches(is_between).chars().next_back()?;
    let last = context.line[start + dots.len()..].trim_start_matches(is_between).chars().next()?;
    let message = message!(
        "dots are not read; a range of symbols is a class, such as `[0-9]` or `[a-z]`",
        "les points de suspension ne se lisent pas ; un intervalle de symboles est une classe, comme `[0-9]` ou `[a-z]`"
    );
    (first.is_alphanumeric() && last.is_alphanumeric() && first < last)
        .then(|| Diagnostic::syntax(Span::new(start, start + dots.len()), message))
}

/// `{w : w is a multiple of 3}`
pub(super) fn word_as_number(context: Context) -> Option<Diagnostic> {
    let is_about_word =
        context.expects(Expected::WordVerb) || context.expects(Expected::WordProperty);
    let words = context
        .scanner()
        .rest()
        .split(|c: char| !c.is_alphabetic() && c != '%')
        .filter(|it| !it.is_empty());
    let is_of_numbers = |word: &str| {
        ["mod", "%", "multiple", "divisible", "even", "odd", "pair", "impair"].contains(&word)
    };
    let message = message!(
        "this is said of a number, and not of a word: `value(w, 2)` is the number that `w` writes in binary, and `|w|` is its length",
        "ceci se dit d'un nombre, et non d'un mot : `value(w, 2)` est le nombre que `w` écrit en binaire, et `|w|` est sa longueur"
    );
    (is_about_word && words.take(3).any(is_of_numbers))
        .then(|| Diagnostic::syntax(context.found(), message))
}
