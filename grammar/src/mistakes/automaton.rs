//! Mistakes in headers, lists, transitions and tables.

use super::Scene;
use crate::ast::{Intent, Span};
use crate::error::{Expected, Fix, SyntaxError, SyntaxErrorKind};
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::{chars, spelling};

/// `p -> q`
pub(super) fn missing_label(scene: Scene) -> Option<SyntaxError> {
    let shaft = scene.line[..scene.failure.at].trim_end_matches(chars::is_dash);
    let mut scanner = Scanner::new(scene.line, shaft.len());
    let at_arrow = scene.expects(Expected::Label) || scene.expects(Expected::Arrow);
    // In `p -a,-> q` there is a label.
    if !at_arrow || scene.expects(Expected::Arrowhead) || *scene.intent != Intent::Transition {
        return None;
    }
    scanner.arrowhead()?;
    let start = match scene.expects(Expected::Label) {
        true => scene.before().trim_end_matches(chars::is_dash).len(),
        false => shaft.len(),
    };
    let arrow = scanner.since(start);
    let error = SyntaxError::new(arrow, SyntaxErrorKind::MissingLabel);
    // `p -> q : a`, as Mermaid and PlantUML have it.
    let code = scene.line[..code_len(scene.line)].trim_end_matches(chars::is_space);
    Some(match code.get(arrow.end as usize..).and_then(|rest| rest.split_once(':')) {
        Some((target, label)) if !target.contains('"') => {
            let moved = format!("-{}->{}", label.trim(), target.trim_end());
            error.with(Fix::new(Span::new(start, code.len()), moved))
        }
        _ => error.replace_with("-ε->"),
    })
}

/// `dfa A`
pub(super) fn missing_brace(scene: Scene) -> Option<SyntaxError> {
    let end = scene.before().len();
    (scene.expects(Expected::OpenBrace) && scene.scanner().at_end())
        .then(|| scene.unexpected().with(Fix::new(Span::new(end, end), " {")))
}

/// `{0,1} -a-> {1}`. The fix takes the targets too, which would otherwise be read as lists.
pub(super) fn braced_state(scene: Scene) -> Option<SyntaxError> {
    let is_transition = match scene.intent {
        Intent::Transition => true,
        Intent::States | Intent::Initial | Intent::Final | Intent::TableRow => false,
        _ => return None,
    };
    let at_brace = scene.expects(Expected::State) && scene.text(scene.found()) == "{";
    let is_list_in_braces = at_brace && !is_transition && scene.before().ends_with('{');
    let from = if is_list_in_braces { scene.failure.at } else { 0 };

    let (mut depth, mut in_label) = (0, false);
    let mut braces = Vec::new();
    let mut first_len = None;
    for (at, c) in unquoted_chars(scene.line, from) {
        in_label = is_transition
            && (in_label || chars::is_dash(c))
            && c != '>'
            && !chars::is_right_arrow(c);
        match c {
            '{' if !in_label => depth += 1,
            '}' if !in_label && depth > 0 => depth -= 1,
            _ => continue,
        }
        braces.push(Fix::new(Span::new(at, at + 1), if c == '{' { "[" } else { "]" }));
        first_len = first_len.or((depth == 0).then_some(braces.len()));
    }
    let first = Fix::all(scene.line, braces[..first_len?].iter().cloned())?;
    let kind = SyntaxErrorKind::BracedState {
        found: scene.text(first.span).into(),
        meant: first.replacement,
    };
    Some(SyntaxError::new(first.span, kind).with(Fix::all(scene.line, braces)?))
}

/// `alphabet a-z`
pub(super) fn bare_range(scene: Scene) -> Option<SyntaxError> {
    let takes_labels = scene.expects(Expected::Arrowhead)
        || matches!(scene.intent, Intent::Alphabet | Intent::TableHeader);
    let start = scene.line[..scene.failure.at].trim_end_matches(chars::is_run).len();
    let mut scanner = Scanner::new(scene.line, start);
    let first = scanner.eat_if(char::is_alphanumeric).filter(|_| takes_labels)?;
    scanner.eat_if(chars::is_dash)?;
    let last = spelling::only_char(scanner.raw_run()?)?;
    let kind = SyntaxErrorKind::NeedsBrackets(format!("{first}-{last}"));
    Some(SyntaxError::new(scanner.since(start), kind).replace_with(format!("[{first}-{last}]")))
}

/// `p -ab*-> q`
pub(super) fn bare_expression(scene: Scene) -> Option<SyntaxError> {
    let is_operator = |c| chars::is_star(c) || "+|?^".contains(c);
    if !scene.expects(Expected::Arrowhead) || !scene.text(scene.found()).starts_with(is_operator) {
        return None;
    }
    let (dash, c) = unquoted_chars(scene.before(), 0).filter(|&(_, c)| chars::is_dash(c)).last()?;
    let ends_label = |&(_, c): &(usize, char)| chars::is_dash(c) || chars::is_right_arrow(c);
    let (end, _) = unquoted_chars(scene.line, scene.failure.at).find(ends_label)?;
    let span = Span::new(dash + c.len_utf8(), end);
    let label = scene.text(span).trim_matches(chars::is_space);
    let kind = SyntaxErrorKind::NeedsParentheses(label.into());
    Some(SyntaxError::new(span, kind).replace_with(format!("({label})")))
}
