//! Habits from regexes that leave an expression unreadable.

use super::Scene;
use crate::ast::Span;
use crate::error::{Expected, Fix, SyntaxError, SyntaxErrorKind};
use crate::scanner::{Scanner, unquoted_chars};
use crate::{Function, chars, spelling};

/// Whether an operand had to come where the parser stopped.
fn lacks_operand(scene: Scene) -> bool {
    scene.expects(Expected::Expression) && !scene.expects(Expected::Operator)
}

/// `a+`
pub(super) fn dangling_plus(scene: Scene) -> Option<SyntaxError> {
    let operand = scene.before().strip_suffix('+').filter(|_| lacks_operand(scene))?;
    let ends = |c: char| ")},|+&=!<>≠⊆⊇?".contains(c) || c.is_alphabetic();
    if !scene.scanner().at_end() && !scene.scanner().rest().starts_with(ends) {
        return None;
    }
    let plus = Span::new(operand.len(), operand.len() + 1);
    let with_space = Span::new(operand.trim_end_matches(chars::is_space).len(), operand.len() + 1);
    let error = SyntaxError::new(plus, SyntaxErrorKind::DanglingPlus);
    Some(error.with(Fix::new(with_space, "^+")).with(Fix::new(with_space, "")))
}

/// `.*`
pub(super) fn wildcard(scene: Scene) -> Option<SyntaxError> {
    let dot = scene.before().strip_suffix('.').map_or(scene.failure.at, str::len);
    let mut scanner = Scanner::new(scene.line, dot);
    scanner.eat('.').filter(|_| lacks_operand(scene))?;
    scanner.skip_space();
    let repetition = scanner.eat_if(|c| chars::is_star(c) || c == '+' || c == '?')?;
    let any = if repetition == '+' { "Σ^+".into() } else { format!("Σ{repetition}") };
    Some(SyntaxError::new(scanner.since(dot), SyntaxErrorKind::Wildcard).replace_with(any))
}

/// `shuffle(L, M)`. With one argument it parses, and is a habit.
pub(super) fn missing_at(scene: Scene) -> Option<SyntaxError> {
    if !scene.expects(Expected::CloseParenthesis) {
        return None;
    }
    let mut open = Vec::new();
    for (at, c) in unquoted_chars(scene.before(), 0) {
        match c {
            '(' => open.push(at),
            ')' => drop(open.pop()),
            _ => {}
        }
    }
    let name = &scene.line[..open.pop()?];
    let start = name.trim_end_matches(chars::is_run).len();
    let function = Function::named(&name[start..])?.name();
    let error =
        SyntaxError::new(Span::new(start, name.len()), SyntaxErrorKind::MissingAt(function.into()));
    Some(error.replace_with(format!("@{function}")))
}

/// `\d` with nothing before it, or `a\.b`.
pub(super) fn escape(scene: Scene) -> Option<SyntaxError> {
    let start =
        scene.line[..scene.failure.at].strip_suffix('\\').map_or(scene.failure.at, str::len);
    let mut scanner = Scanner::new(scene.line, start);
    scanner.eat('\\').filter(|_| lacks_operand(scene))?;
    let meant = regex_escape(scanner.eat_if(|_| true)?)?;
    let span = scanner.since(start);
    let kind =
        SyntaxErrorKind::RegexEscape { found: scene.text(span).into(), meant: meant.clone() };
    Some(SyntaxError::new(span, kind).replace_with(meant))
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
