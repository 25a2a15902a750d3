//! Mistakes in headers, lists, transitions and tables.

use nerode_base::{Diagnostic, Edit, code, message};

use super::context::Context;
use crate::ast::Span;
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::{Expected, LineKind, chars, fix, spelling};

/// `p -> q`
pub(super) fn missing_label(context: Context) -> Option<Diagnostic> {
    let shaft = context.line[..context.stop.at].trim_end_matches(chars::is_dash);
    let mut scanner = Scanner::new(context.line, shaft.len());
    let at_arrow = context.expects(Expected::Label) || context.expects(Expected::Arrow);
    // In `p -a,-> q` there is a label.
    if !at_arrow || context.expects(Expected::Arrowhead) || context.kind != LineKind::Transition {
        return None;
    }
    scanner.arrowhead()?;
    let start = if context.expects(Expected::Label) {
        context.before().trim_end_matches(chars::is_dash).len()
    } else {
        shaft.len()
    };
    let arrow = scanner.since(start);
    let message = message!(
        "this arrow has no label: write `-a->` to read a symbol, or `-ε->` to move without reading",
        "cette flèche n'a pas d'étiquette : écrivez `-a->` pour lire un symbole, ou `-ε->` pour avancer sans rien lire"
    );
    let error = Diagnostic::syntax(arrow, message);
    let code = context.line[..code_len(context.line)].trim_end_matches(chars::is_space);
    Some(match code.get(arrow.end as usize..).and_then(label_after) {
        Some((target, label)) if !target.contains('"') => {
            let moved = format!("-{}->{}", label.trim(), target.trim_end());
            error.with_fixes([Edit::replace(Span::new(start, code.len()), moved)])
        }
        _ => error.replace_with("-ε->"),
    })
}

/// The target and the label of `q : a`, as Mermaid and PlantUML have it, or of DOT's `q [label="a"]`.
fn label_after(rest: &str) -> Option<(&str, &str)> {
    let in_dot = rest
        .split_once("[label=")
        .map(|(target, label)| (target, label.trim_matches(['"', ']', ';'])));
    in_dot.or(rest.split_once(':')).or(rest.split_once(" on "))
}

/// `dfa A`
pub(super) fn missing_brace(context: Context) -> Option<Diagnostic> {
    let end = context.before().len();
    (context.expects(Expected::OpenBrace) && context.scanner().at_end())
        .then(|| context.unexpected().with_fixes([Edit::replace(Span::new(end, end), " {")]))
}

/// `{0,1} -a-> {1}`. The fix takes the targets too, which would otherwise be read as lists.
pub(super) fn braced_state(context: Context) -> Option<Diagnostic> {
    let is_transition = match context.kind {
        LineKind::Transition => true,
        LineKind::States | LineKind::Initial | LineKind::Final | LineKind::TableRow => false,
        _ => return None,
    };
    let at_brace = context.expects(Expected::State) && context.text(context.found()) == "{";
    let is_list_in_braces = at_brace && !is_transition && context.before().ends_with('{');
    let from = if is_list_in_braces { context.stop.at } else { 0 };

    let (mut depth, mut in_label) = (0, false);
    let mut braces = Vec::new();
    let mut first_len = None;
    for (at, c) in unquoted_chars(context.line, from) {
        in_label = is_transition
            && (in_label || chars::is_dash(c))
            && c != '>'
            && !chars::is_right_arrow(c);
        match c {
            '{' if !in_label => depth += 1,
            '}' if !in_label && depth > 0 => depth -= 1,
            _ => continue,
        }
        braces.push(Edit::replace(Span::new(at, at + 1), if c == '{' { "[" } else { "]" }));
        first_len = first_len.or((depth == 0).then_some(braces.len()));
    }
    let first = fix::merge(context.line, braces[..first_len?].iter().cloned())?;
    let message = message!(
        "{found} is a list of states, since braces never name one; the single state made of them is {meant}",
        "{found} est une liste d'états, car les accolades n'en nomment jamais un ; l'état unique qui les réunit s'écrit {meant}",
        found = code(context.text(first.place().span)),
        meant = code(&first.text)
    );
    Some(Diagnostic::syntax(first.place(), message).with_fixes(fix::merge(context.line, braces)))
}

/// `alphabet a-z`
pub(super) fn bare_range(context: Context) -> Option<Diagnostic> {
    let takes_labels = context.expects(Expected::Arrowhead)
        || matches!(context.kind, LineKind::Alphabet | LineKind::TableHeader);
    let start = context.line[..context.stop.at].trim_end_matches(chars::is_run).len();
    let mut scanner = Scanner::new(context.line, start);
    let first = scanner.eat_if(char::is_alphanumeric).filter(|_| takes_labels)?;
    scanner.eat_if(chars::is_dash)?;
    let last = spelling::only_char(scanner.raw_run()?)?;
    let class = format!("[{first}-{last}]");
    let message = message!(
        "a range of symbols goes in brackets: write `{class}`",
        "un intervalle de symboles se met entre crochets : écrivez `{class}`"
    );
    Some(Diagnostic::syntax(scanner.since(start), message).replace_with(class))
}

/// `p -ab*-> q`
pub(super) fn bare_expression(context: Context) -> Option<Diagnostic> {
    let is_operator = |c| chars::is_star(c) || "+|?^".contains(c);
    if !context.expects(Expected::Arrowhead)
        || !context.text(context.found()).starts_with(is_operator)
    {
        return None;
    }
    let (dash, c) =
        unquoted_chars(context.before(), 0).filter(|&(_, c)| chars::is_dash(c)).last()?;
    let ends_label = |&(_, c): &(usize, char)| chars::is_dash(c) || chars::is_right_arrow(c);
    let (end, _) = unquoted_chars(context.line, context.stop.at).find(ends_label)?;
    let span = Span::new(dash + c.len_utf8(), end);
    let label = context.text(span).trim_matches(chars::is_space);
    let message = message!(
        "an expression on an arrow goes in parentheses, as in {meant}; several symbols are separated by commas",
        "une expression sur une flèche se met entre parenthèses, comme dans {meant} ; plusieurs symboles se séparent par des virgules",
        meant = code(format!("-({label})->"))
    );
    Some(Diagnostic::syntax(span, message).replace_with(format!("({label})")))
}
