use crate::read::{is_curly_quote, is_space, pad, quoted_length};

/// Replaces curly quotes, unusual spaces and trailing commas, which JSON does not allow.
/// Every other byte keeps its offset, so that places hold for the text as it was.
pub(super) fn repair(text: &str) -> String {
    let mut json = String::with_capacity(text.len());
    while let Some(c) = text[json.len()..].chars().next() {
        let (rest, after) = (&text[json.len()..], &text[json.len() + c.len_utf8()..]);
        match c {
            ',' if after.trim_start_matches(is_space).starts_with([']', '}']) => json.push(' '),
            _ if c == '"' || is_curly_quote(c) => {
                pad(&mut json, c.len_utf8() - 1);
                json.push('"');
                let Some(length) = quoted_length(rest) else { return json + after };
                let closing = rest.floor_char_boundary(length - 1);
                json.extend([&rest[c.len_utf8()..closing], "\""]);
                pad(&mut json, length - closing - 1);
            }
            _ if is_space(c) && !matches!(c, '\n' | '\r') => pad(&mut json, c.len_utf8()),
            _ => json.push(c),
        }
    }
    json
}
