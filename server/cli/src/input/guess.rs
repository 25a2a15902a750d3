//! What a file does not say: its format, when it has no known extension, and its automaton's name.

use std::path::Path;

use nerode_formats::Format;
use nerode_grammar::spelling;

/// The format that the first line belongs to. Whatever could be `.auto` text is taken for that.
pub(super) fn format(text: &str) -> Format {
    let is_comment = |line: &&str| line.starts_with('#') || line.starts_with("//");
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let line = lines.find(|line| !is_comment(line)).unwrap_or_default();
    let mut fields = line.split_whitespace();
    let first = fields.next().unwrap_or_default();
    let is_number = |field: &str| !field.is_empty() && field.bytes().all(|b| b.is_ascii_digit());
    let is_graph = |word: &str| word.eq_ignore_ascii_case("digraph");
    let keyword = first.split(['{', '"']).next().unwrap_or_default();
    let second = fields.next();

    if ["<?xml", "<!", "<structure"].iter().any(|start| line.starts_with(start)) {
        Format::Jff
    } else if line == "{" || line.starts_with('{') && line.contains("\":") {
        Format::Json
    } else if line.starts_with("/*")
        || is_graph(keyword) && !second.is_some_and(|next| next.starts_with('-'))
        || first.eq_ignore_ascii_case("strict") && second.is_some_and(is_graph)
    {
        Format::Dot
    } else if line.starts_with('@') {
        Format::Mata
    } else if is_number(first) && second.is_none_or(is_number) {
        Format::Att
    } else {
        Format::Auto
    }
}

/// `EndsInAbb` for `ends-in-abb.jff`, unless that makes no name.
pub(super) fn name(path: &Path) -> Option<String> {
    let stem = spelling::nfc(path.extension().and(path.file_stem())?.to_str()?);
    let capitalized = stem.split(|c: char| !c.is_alphanumeric()).flat_map(|word| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
    });
    Some(capitalized.collect::<String>()).filter(|name| spelling::is_name(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formats() {
        for (text, expected) in [
            ("<?xml version=\"1.0\"?><structure>", Format::Jff),
            ("{\n \"name\": \"A\"", Format::Json),
            ("{\"name\": \"A\"}", Format::Json),
            ("// drawn by hand\rdigraph{", Format::Dot),
            ("strict digraph G {", Format::Dot),
            ("# a test\n@NFA-explicit", Format::Mata),
            ("0\t1\ta\n1\n", Format::Att),
            ("0\n", Format::Att),
            ("0 -a-> 1", Format::Auto),
            ("digraph -a-> 1", Format::Auto),
            ("{0,1} -a-> 2", Format::Auto),
            ("", Format::Auto),
        ] {
            assert_eq!(format(text), expected, "{text}");
        }
    }

    #[test]
    fn names() {
        assert_eq!(name(Path::new("class/ends-in abb.jff")).as_deref(), Some("EndsInAbb"));
        assert_eq!(name(Path::new("e\u{301}lève_2.dot")).as_deref(), Some("Élève2"));
        for nameless in ["01.att", "-", "/dev/stdin"] {
            assert_eq!(name(Path::new(nameless)), None);
        }
    }
}
