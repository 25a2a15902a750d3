use crate::read::text::{is_curly_quote, is_space, pad};

/// Mends what hands and word processors do to JSON: curly quotes, odd spaces and a last comma.
/// Every other byte keeps its offset, so that places hold for the text as it was.
pub(super) fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            ',' if chars.as_str().trim_start_matches(is_space).starts_with([']', '}']) => {
                tidy.push(' ');
            }
            _ if c == '"' || is_curly_quote(c) => {
                pad(&mut tidy, c.len_utf8() - 1);
                tidy.push('"');
                copy_string(&mut chars, c != '"', &mut tidy);
            }
            _ if is_space(c) && !matches!(c, '\n' | '\r') => pad(&mut tidy, c.len_utf8()),
            _ => tidy.push(c),
        }
    }
    tidy
}

fn copy_string(chars: &mut std::str::Chars, curly: bool, tidy: &mut String) {
    while let Some(c) = chars.next() {
        if c == '"' || (curly && is_curly_quote(c)) {
            tidy.push('"');
            return pad(tidy, c.len_utf8() - 1);
        }
        tidy.push(c);
        if c == '\\' {
            tidy.extend(chars.next());
        }
    }
}
