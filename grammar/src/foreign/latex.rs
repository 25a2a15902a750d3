//! `(0 \cup 1)^{*}`, where a backslash is a difference and the letters after it are symbols.

use nerode_base::{Diagnostic, Span, code, message};

use super::text::rewritten;
use crate::latex::{starts_with_command, to_plain};
use crate::scanner::unquoted_chars;
use crate::{LineKind, chars};

/// The first thing in `line` that only LaTeX has.
fn first_mark(line: &str) -> Option<Span> {
    let (mut is_in_class, has_formula) = (false, line.matches('$').count() >= 2);
    unquoted_chars(line, 0).find_map(|(at, c)| {
        let rest = &line[at..];
        is_in_class = (is_in_class || c == '[') && c != ']' && !line[..at].ends_with('\\');
        let starts_formula = c == '$' && has_formula && !line[..at].ends_with(chars::is_run);
        let signs = ["^{*}", "^{+}", "\\{", "\\("].into_iter().find(|sign| rest.starts_with(sign));
        let is_subscript = rest.starts_with("_{") && line[..at].ends_with(char::is_alphabetic);
        let length = if starts_with_command(rest) {
            1 + chars::prefix_len(&rest[1..], |c| c.is_ascii_alphabetic())
        } else {
            signs
                .map(str::len)
                .or((starts_formula || is_subscript).then_some(1))
                .filter(|_| !is_in_class)?
        };
        Some(Span::new(at, at + length))
    })
}

pub(super) fn is_in(line: &str) -> bool {
    line.contains(['\\', '$', '{']) && first_mark(line).is_some()
}

pub(super) fn find(line: &str, _: LineKind) -> Option<Diagnostic> {
    let mark = first_mark(line)?;
    // `\(` and `\{` are also a regex's way to write a bracket, which has its own message.
    if matches!(&line[mark.range()], "\\(" | "\\{")
        && !line.contains("\\)")
        && !line.contains("\\}")
    {
        return None;
    }
    let (indented, found) = (line.len() - line.trim_start().len(), code(&line[mark.range()]));
    let plain = to_plain(&line[indented..]);
    if let Some(unknown) = first_mark(&plain) {
        let found = code(&plain[unknown.range()]);
        let message = message!(
            "{found} is LaTeX, which is not read, and there is no sign that stands for it",
            "{found} est du LaTeX, qui ne se lit pas, et aucun signe ne lui correspond"
        );
        return Some(Diagnostic::syntax(Span::new(mark.range().start, line.len()), message));
    }
    let message = message!(
        "{found} is LaTeX, which is not read as such: write {meant}",
        "{found} est du LaTeX, qui ne se lit pas comme tel : écrivez {meant}",
        meant = code(plain.trim())
    );
    Some(rewritten(line, &[&line[..indented], plain.trim()].concat(), message))
}
