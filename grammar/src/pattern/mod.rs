//! `/…/`: a pattern in the syntax of Rust's `regex` crate, which `regex-syntax` reads.

mod ascii;
mod dialects;
mod errors;
mod offer;

use std::convert::Infallible;

use nerode_base::Diagnostic;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;

pub(crate) use self::dialects::other_dialects;
pub(crate) use self::errors::inner_slash;
pub(crate) use self::offer::offer;
use crate::ast::{Pattern, Span};
use crate::chars;
use crate::limits::{self, MAX_PATTERN_LENGTH};

/// A level of parentheses can be four of its own: a group, a union, a product and a repetition.
const NESTING: u32 = 4 * limits::MAX_NESTING as u32;

/// Whether a pattern may start at `at`. `//` is a comment, and `L/a` was meant as a quotient.
pub(crate) fn opens_at(line: &str, at: usize) -> bool {
    line[at..].starts_with('/') && !line[at..].starts_with("//") && !ends_operand(&line[..at])
}

fn ends_operand(text: &str) -> bool {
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

/// `source` is between the slashes, and `flags` just after the second.
pub(crate) fn read(line: &str, source: Span, flags: Span) -> Result<Pattern, Box<Diagnostic>> {
    let (text, letters) = (&line[source.range()], &line[flags.range()]);
    if let Some(error) = errors::of_flags(line, flags) {
        return Err(error.into());
    }
    if text.chars().count() > MAX_PATTERN_LENGTH {
        return Err(limits::pattern_too_long(source).into());
    }
    let mut tree =
        parse(text, letters).map_err(|error| errors::of_syntax(line, source, flags, &error))?;
    let Ok(survey) =
        ast::visit(&tree, Survey { source, literals: Vec::new(), ignores_case: false });
    let (ignores_case, is_ascii) = (letters.contains('i'), letters.contains('a'));
    if is_ascii {
        ascii::restrict(&mut tree, &mut ignores_case.clone());
    }
    let mut translator = TranslatorBuilder::new();
    translator.case_insensitive(ignores_case && !is_ascii);
    translator.multi_line(letters.contains('m')).dot_matches_new_line(letters.contains('s'));
    let hir = translator.build().translate(text, &tree);
    let hir = hir.map_err(|error| errors::of_meaning(line, source, &error))?;
    let ignores_case = ignores_case || survey.ignores_case;
    Ok(Pattern { hir, literals: survey.literals, ignores_case, flags })
}

fn parse(text: &str, flags: &str) -> Result<Ast, Box<ast::Error>> {
    let mut parser = ast::parse::ParserBuilder::new();
    Ok(parser.nest_limit(NESTING).ignore_whitespace(flags.contains('x')).build().parse(text)?)
}

/// From a span in the text between the slashes to one in the line.
fn in_line(source: Span, span: &ast::Span) -> Span {
    let start = source.range().start;
    Span::new(start + span.start.offset, start + span.end.offset)
}

/// Notes what is lost once the pattern is simplified.
struct Survey {
    source: Span,
    literals: Vec<(char, Span)>,
    ignores_case: bool,
}

impl ast::Visitor for Survey {
    type Output = Survey;
    type Err = Infallible;

    fn finish(self) -> Result<Survey, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        let flags = match tree {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.ignores_case |=
            flags.and_then(|it| it.flag_state(ast::Flag::CaseInsensitive)) == Some(true);
        if let Ast::Literal(literal) = tree {
            self.literals.push((literal.c, in_line(self.source, &literal.span)));
        }
        Ok(())
    }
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
