//! Habits from regexes that leave an expression unreadable.

use nerode_base::{Diagnostic, Edit, Message, message};

use super::{Context, words};
use crate::ast::Span;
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
