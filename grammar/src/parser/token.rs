//! Where chumsky meets the scanner. Every token takes the space that follows it.

use chumsky::error::{Error, LabelError};
use chumsky::extra::{Full, SimpleState};
use chumsky::input::InputRef;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use compact_str::CompactString;

use crate::ast::{Name, Span};
use crate::error::Expected;
use crate::scanner::Scanner;

pub(super) type Extra<'a> = Full<Failure, SimpleState<Scanner<'a>>, ()>;

pub(super) trait Rule<'a, T>: Parser<'a, &'a str, T, Extra<'a>> + Clone {}
impl<'a, T, P: Parser<'a, &'a str, T, Extra<'a>> + Clone> Rule<'a, T> for P {}

/// The furthest that the parser got, and what it would have taken there. Every alternative that
/// fails makes one, on good lines too, so it is two words with nothing to allocate.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Failure {
    pub at: usize,
    expected: u32,
}

impl Failure {
    pub(super) fn new(at: usize, expected: Option<Expected>) -> Failure {
        Failure { at, expected: expected.map_or(0, |expected| 1 << expected as u32) }
    }

    pub(crate) fn expects(self, expected: Expected) -> bool {
        self.expected & 1 << expected as u32 != 0
    }
}

impl<'a> Error<'a, &'a str> for Failure {
    #[inline]
    fn merge(self, other: Failure) -> Failure {
        match self.at == other.at {
            true => Failure { expected: self.expected | other.expected, ..self },
            false => std::cmp::max_by_key(self, other, |failure| failure.at),
        }
    }
}

impl<'a, L> LabelError<'a, &'a str, L> for Failure {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, char>>, span: SimpleSpan) -> Failure {
        Failure::new(span.start, None)
    }
}

/// `expected` is how an error names this token, if it is worth naming.
pub(super) fn token<'a, T>(
    expected: impl Into<Option<Expected>>,
    scan: impl Fn(&mut Scanner<'a>) -> Option<T> + Clone,
) -> impl Rule<'a, (T, Span)> {
    let expected = expected.into();
    custom(move |input: &mut InputRef<'a, '_, &'a str, Extra<'a>>| {
        let start = *input.cursor().inner();
        let scanner = &mut input.state().0;
        scanner.at = start;
        let value = scan(scanner).ok_or(Failure::new(start, expected))?;
        let span = scanner.since(start);
        scanner.skip_space();
        let end = scanner.at;
        while *input.cursor().inner() < end {
            input.skip();
        }
        Ok((value, span))
    })
}

/// A token of which only the place matters.
pub(super) fn mark<'a, T>(
    expected: impl Into<Option<Expected>>,
    scan: impl Fn(&mut Scanner<'a>) -> Option<T> + Clone,
) -> impl Rule<'a, Span> {
    token(expected, scan).map(|(_, span)| span)
}

pub(super) fn sign<'a>(expected: impl Into<Option<Expected>>, c: char) -> impl Rule<'a, Span> {
    mark(expected, move |scanner| scanner.eat(c))
}

pub(super) fn comma<'a>() -> impl Rule<'a, Span> {
    sign(Expected::Comma, ',')
}

pub(super) fn keyword<'a>(
    expected: impl Into<Option<Expected>>,
    word: &'static str,
) -> impl Rule<'a, Span> {
    mark(expected, move |scanner| scanner.keyword(&[word], |word| word))
}

pub(super) fn name<'a>(
    expected: impl Into<Option<Expected>>,
    scan: impl Fn(&mut Scanner<'a>) -> Option<CompactString> + Clone,
) -> impl Rule<'a, Name> {
    token(expected, scan).map(|(text, span)| Name { text, span })
}

/// One or more, with commas between them and maybe one after the last.
pub(super) fn some<'a, T>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    gather(item.separated_by(comma()).allow_trailing().at_least(1))
}

/// The same, or none.
pub(super) fn any_number<'a, T>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    gather(item.separated_by(comma()).allow_trailing())
}

/// Like `collect`, which would make room for four items where most lists have one.
pub(super) fn gather<'a, T>(
    items: impl IterParser<'a, &'a str, T, Extra<'a>> + Clone,
) -> impl Rule<'a, Vec<T>> {
    struct Snug<T>(Vec<T>);

    impl<T> FromIterator<T> for Snug<T> {
        fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Snug<T> {
            let mut all = Vec::new();
            for item in items {
                if all.len() < 2 {
                    all.reserve_exact(1);
                }
                all.push(item);
            }
            Snug(all)
        }
    }

    items.collect().map(|Snug(all)| all)
}

/// `inside` after the bracket `open` and before its match, with the span of the whole.
pub(super) fn between<'a, T>(open: char, inside: impl Rule<'a, T>) -> impl Rule<'a, (T, Span)> {
    let (close, expected) = match open {
        '(' => (')', Expected::CloseParenthesis),
        '[' => (']', Expected::CloseBracket),
        _ => ('}', Expected::CloseBrace),
    };
    mark(None, move |scanner| scanner.open(open))
        .then(inside)
        .then(mark(expected, move |scanner| scanner.close(close)))
        .map(|((first, value), last)| (value, first.to(last)))
}

/// Matches nothing and always fails, to name what the alternatives beside it start with.
pub(super) fn missing<'a, T>(expected: Expected) -> impl Rule<'a, T> {
    token(expected, |_| None).map(|(value, _)| value)
}

/// Builds a recursive rule, which allocates, only for the lines that reach one of `brackets`.
pub(super) fn on_demand<'a, T, R: Rule<'a, T>>(
    brackets: &'static [char],
    build: fn() -> R,
) -> impl Rule<'a, T> {
    custom(move |input: &mut InputRef<'a, '_, &'a str, Extra<'a>>| match input.peek() {
        Some(c) if brackets.contains(&c) => input.parse(build()),
        _ => Err(Failure::new(*input.cursor().inner(), None)),
    })
}
