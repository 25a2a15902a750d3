//! Where a pattern starts and ends in a line.

use crate::chars;

/// Whether a pattern may start at `at`. `//` is a comment, and `L/a` was meant as a quotient.
pub(crate) fn opens_at(line: &str, at: usize) -> bool {
    line[at..].starts_with('/') && !line[at..].starts_with("//") && !ends_operand(&line[..at])
}

pub(super) fn ends_operand(text: &str) -> bool {
    let ends = |c| chars::is_run(c) || chars::is_star(c) || ")]}\"”»?⁺∅∑/".contains(c);
    text.ends_with(ends) || text.ends_with("^+")
}

/// The length of the pattern that starts `text`, up to its closing slash.
pub(crate) fn len(text: &str) -> Option<usize> {
    let (mut is_in_class, mut is_escaped, mut in_class) = (false, false, None);
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            _ if is_escaped => {}
            b'[' | b']' => {
                (is_in_class, in_class) = (byte == b'[', in_class.filter(|_| byte == b'['))
            }
            // As in JavaScript, it needs no backslash there. The class may never be closed, though.
            b'/' if is_in_class => in_class = in_class.or(Some(at + 1)),
            b'/' => return Some(at + 1),
            _ => {}
        }
        is_escaped = !is_escaped && byte == b'\\';
    }
    in_class
}

/// The same at `at`, unless it looks more like the two signs of `L / a / b`.
pub(crate) fn likely_len(line: &str, at: usize) -> Option<usize> {
    let is_sign = || {
        line[at + 1..].starts_with(' ')
            && ends_operand(line[..at].trim_end_matches(chars::is_space))
    };
    (opens_at(line, at) && !is_sign()).then(|| len(&line[at..]))?
}

/// `source` between slashes, with a backslash before each of its own.
pub fn slashed(source: &str) -> String {
    let (mut text, mut is_escaped) = (String::from('/'), false);
    for c in if source.is_empty() { "(?:)" } else { source }.chars() {
        text.extend((c == '/' && !is_escaped).then_some('\\').into_iter().chain([c]));
        is_escaped = !is_escaped && c == '\\';
    }
    text + "/"
}
