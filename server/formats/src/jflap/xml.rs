//! Makes text safe for the XML parser, which recurses on nesting, and finds things in its tree.

use nerode_base::message;
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::read::{MAX_NESTING, ParseError, ParseResult, is_curly_quote, is_space, pad};

/// The parser compares each attribute with every other.
const MAX_ATTRIBUTES: usize = 64;

/// What is not a tag, and how it ends. The parser has no use for the declaration.
const SKIPPED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

/// Checks the limits, and replaces the quotes and spaces that a word processor puts in tags.
/// Every other byte keeps its offset, so that places hold for the text as it was.
pub(super) fn prepare(text: &str) -> ParseResult<String> {
    let mut xml = String::with_capacity(text.len());
    let mut depth = 0usize;
    while let Some(index) = text[xml.len()..].find('<') {
        let start = xml.len() + index;
        copy_between_tags(&text[xml.len()..start], depth, &mut xml);
        let rest = &text[start..];
        if let Some((open, close)) = SKIPPED.iter().find(|(open, _)| rest.starts_with(open)) {
            let unclosed = || ParseError::unclosed(open, start);
            let length =
                open.len() + rest[open.len()..].find(close).ok_or_else(unclosed)? + close.len();
            match *open {
                "<?" => pad(&mut xml, length),
                _ => xml.push_str(&rest[..length]),
            }
            continue;
        }
        if rest.starts_with("<!ENTITY") {
            let message = message!(
                "this file defines XML entities, which are refused: JFLAP writes none, and they can expand without limit",
                "ce fichier définit des entités XML, qui sont refusées : JFLAP n'en écrit pas, et elles peuvent grossir sans limite"
            );
            return Err(ParseError::new(start..start + "<!ENTITY".len(), message));
        }
        if copy_tag(rest, &mut xml) > MAX_ATTRIBUTES {
            let message = message!(
                "this XML element is past the fixed limit of {MAX_ATTRIBUTES} attributes",
                "cet élément XML dépasse la limite fixe de {MAX_ATTRIBUTES} attributs"
            );
            return Err(ParseError::new(start..start + 1, message));
        }
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest.starts_with("<!") && !xml.ends_with("/>") {
            depth += 1;
        }
        if depth > MAX_NESTING {
            return Err(ParseError::too_deep(start..xml.len()));
        }
    }
    copy_between_tags(&text[xml.len()..], depth, &mut xml);
    Ok(xml)
}

fn copy_between_tags(text: &str, depth: usize, xml: &mut String) {
    if depth == 0 && text.chars().all(is_space) { pad(xml, text.len()) } else { xml.push_str(text) }
}

/// Copies up to the tag's `>` or to the next `<`, and counts its attributes.
fn copy_tag(tag: &str, xml: &mut String) -> usize {
    xml.push('<');
    let mut attributes = 0;
    let mut opening_quote = None;
    for c in tag[1..].chars().take_while(|&c| c != '<') {
        match opening_quote {
            None if is_curly_quote(c) => {
                pad(xml, c.len_utf8() - 1);
                xml.push('"');
                opening_quote = Some(c);
            }
            Some(opening) if is_curly_quote(opening) && (is_curly_quote(c) || c == '"') => {
                xml.push('"');
                pad(xml, c.len_utf8() - 1);
                opening_quote = None;
            }
            Some(opening) => {
                xml.push(c);
                opening_quote = (c != opening).then_some(opening);
            }
            None if is_space(c) => pad(xml, c.len_utf8()),
            None => {
                xml.push(c);
                match c {
                    '>' => break,
                    '=' => attributes += 1,
                    '"' | '\'' => opening_quote = Some(c),
                    _ => {}
                }
            }
        }
    }
    attributes
}

pub(super) fn parse(xml: &str) -> ParseResult<Document<'_>> {
    // `prepare` refused entities, which are what makes a document type dangerous.
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).map_err(|error| {
        let offset = match error {
            Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => xml.len(),
            _ => {
                let (row, column) = (error.pos().row as usize, error.pos().col as usize);
                let line_start: usize = xml.split_inclusive('\n').take(row - 1).map(str::len).sum();
                let before = xml[line_start..].chars().take(column - 1);
                line_start + before.map(char::len_utf8).sum::<usize>()
            }
        };
        let rest = &xml[offset..];
        let end = rest.char_indices().skip(1).find(|&(_, c)| c == '<' || is_space(c));
        let length = end.map_or(rest.len(), |(index, _)| index);
        ParseError::unexpected("XML", xml, offset..offset + length)
    })
}

pub(super) fn children<'a, 'x>(
    parent: Node<'a, 'x>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.tag_name().name().eq_ignore_ascii_case(name))
}

pub(super) fn child<'a, 'x>(parent: Node<'a, 'x>, name: &'static str) -> Option<Node<'a, 'x>> {
    children(parent, name).next()
}

pub(super) fn attribute<'a>(element: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let found = element.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name));
    found.map(|attribute| attribute.value())
}

pub(super) fn text(element: Node) -> String {
    element.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
}
