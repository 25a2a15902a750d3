//! `/…/`: a pattern in the syntax of Rust's `regex` crate, which `regex-syntax` reads.

mod ascii;
mod dialects;
mod errors;
mod extent;
mod offer;
mod tree;

use std::convert::Infallible;

use nerode_base::Diagnostic;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;

pub(crate) use self::dialects::other_dialects;
pub(crate) use self::errors::inner_slash;
pub use self::extent::slashed;
pub(crate) use self::extent::{len, likely_len, opens_at};
pub(crate) use self::offer::offer;
use self::tree::{in_line, parse};
use crate::ast::{Pattern, Span};
use crate::limits::{self, MAX_PATTERN_LENGTH};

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
