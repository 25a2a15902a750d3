//! Where chumsky meets the scanner. Every token takes the space that follows it.

use chumsky::error::{Error, LabelError};
use chumsky::extra::{Full, SimpleState};
use chumsky::input::InputRef;
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use compact_str::CompactString;

use crate::ast::{Name, Span};
use crate::scanner::Scanner;
use crate::{Expected, ExpectedSet, TokenKind};

pub(super) type Extra<'a> = Full<Stop, SimpleState<Scanner<'a>>, ()>;
pub(super) type Input<'a, 'p> = InputRef<'a, 'p, &'a str, Extra<'a>>;

pub(super) trait Rule<'a, T>: Parser<'a, &'a str, T, Extra<'a>> + Clone + 'a {}
impl<'a, T, P: Parser<'a, &'a str, T, Extra<'a>> + Clone + 'a> Rule<'a, T> for P {}

/// The furthest that the parser got, and what it would have taken there. Every alternative that
/// fails makes one, on good lines too, so it is small and allocates nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stop {
    pub at: usize,
    pub expected: ExpectedSet,
}

impl Stop {
    fn new(at: usize, expected: Option<Expected>) -> Stop {
        Stop { at, expected: ExpectedSet::of(expected) }
    }

    pub(crate) fn expects(self, expected: Expected) -> bool {
        self.expected.contains(expected)
    }
}

impl<'a> Error<'a, &'a str> for Stop {
    #[inline]
    fn merge(self, other: Stop) -> Stop {
        if self.at == other.at {
            return Stop { expected: self.expected.union(other.expected), ..self };
        }
        std::cmp::max_by_key(self, other, |stop| stop.at)
    }
}

impl<'a, L> LabelError<'a, &'a str, L> for Stop {
    fn expected_found<E>(_: E, _: Option<MaybeRef<'a, char>>, span: SimpleSpan) -> Stop {
        Stop::new(span.start, None)
    }
}

/// `expected` is how an error names this token, if it is worth naming.
pub(super) fn token<'a, T: 'a>(
    expected: impl Into<Option<Expected>>,
    kind: fn(&T) -> TokenKind,
    scan: fn(&mut Scanner<'a>) -> Option<T>,
) -> impl Rule<'a, (T, Span)> {
    let expected = expected.into();
    custom(move |input: &mut Input<'a, '_>| {
        let start = begin(input);
        let value = scan(&mut input.state().0).ok_or(Stop::new(start, expected))?;
        let span = finish(input, start, &|| kind(&value));
        Ok((value, span))
    })
}

pub(super) fn name<'a>(
    expected: impl Into<Option<Expected>>,
    kind: fn(&CompactString) -> TokenKind,
    scan: fn(&mut Scanner<'a>) -> Option<CompactString>,
) -> impl Rule<'a, Name> {
    token(expected, kind, scan).map(|(text, span)| Name { text, span })
}

/// How to recognize a token that has no value. It is data, so that all such tokens share one type
/// and the rules that use them are compiled once.
#[derive(Clone, Copy)]
pub(super) enum Pattern<'a> {
    Sign(char),
    Open(char),
    Close(char),
    Keyword(&'static str),
    Spelled(&'static [&'static str]),
    Test(fn(&mut Scanner<'a>) -> bool),
}

/// A token of which only the place matters, so that recovery can pretend to find it.
pub(super) fn valueless<'a>(
    expected: Option<Expected>,
    kind: TokenKind,
    pattern: Pattern<'a>,
) -> impl Rule<'a, Span> {
    custom(move |input: &mut Input<'a, '_>| take(input, expected, &kind, pattern))
}

#[inline(never)]
fn take<'a>(
    input: &mut Input<'a, '_>,
    expected: Option<Expected>,
    kind: &TokenKind,
    pattern: Pattern<'a>,
) -> Result<Span, Stop> {
    let start = begin(input);
    let scanner = &mut input.state().0;
    let is_found = match pattern {
        Pattern::Sign(sign) => scanner.eat(sign).is_some(),
        Pattern::Open(bracket) => scanner.open(bracket).is_some(),
        Pattern::Close(bracket) => scanner.close(bracket).is_some(),
        Pattern::Keyword(word) => scanner.keyword(&[word], |word| word).is_some(),
        Pattern::Spelled(spellings) => scanner.spelled(spellings).is_some(),
        Pattern::Test(test) => test(scanner),
    };
    if !is_found {
        let recorder = scanner.recorder.as_ref().filter(|_| expected.is_some());
        let pretended = recorder.and_then(|recorder| recorder.repair_at(start, expected));
        scanner.at = pretended.ok_or(Stop::new(start, expected))?;
    }
    Ok(finish(input, start, &|| kind.clone()))
}

/// Brings the scanner to where chumsky is, which may have backtracked.
#[inline]
pub(super) fn begin(input: &mut Input) -> usize {
    let start = *input.cursor().inner();
    input.state().0.at = start;
    start
}

/// Brings chumsky past the token that was scanned, and past the space after it.
#[inline(never)]
fn finish(input: &mut Input, start: usize, kind: &dyn Fn() -> TokenKind) -> Span {
    let scanner = &mut input.state().0;
    let span = scanner.since(start);
    scanner.skip_space();
    if let Some(mut recorder) = scanner.recorder.take() {
        recorder.record(span, kind());
        while let Some(end) = recorder.repair_at(scanner.at, None) {
            scanner.at = end;
            scanner.skip_space();
        }
        scanner.recorder = Some(recorder);
    }
    let end = scanner.at;
    while *input.cursor().inner() < end {
        input.skip();
    }
    span
}

/// Makes one token of all those in `span`.
pub(super) fn merge_tokens(scanner: &mut Scanner, span: Span, kind: impl FnOnce() -> TokenKind) {
    if let Some(recorder) = &mut scanner.recorder {
        recorder.record(span, kind());
    }
}

/// A token that `scan` recognizes.
pub(super) fn mark<'a>(
    expected: impl Into<Option<Expected>>,
    kind: TokenKind,
    scan: fn(&mut Scanner<'a>) -> bool,
) -> impl Rule<'a, Span> {
    valueless(expected.into(), kind, Pattern::Test(scan))
}

/// Matches the empty text, when `test` passes.
pub(super) fn lookahead<'a>(
    expected: impl Into<Option<Expected>>,
    test: fn(&mut Scanner<'a>) -> bool,
) -> impl Rule<'a, Span> {
    mark(expected, TokenKind::Punctuation, test)
}

pub(super) fn sign<'a>(
    expected: impl Into<Option<Expected>>,
    kind: TokenKind,
    sign: char,
) -> impl Rule<'a, Span> {
    valueless(expected.into(), kind, Pattern::Sign(sign))
}

pub(super) fn keyword<'a>(expected: Expected, word: &'static str) -> impl Rule<'a, Span> {
    valueless(Some(expected), TokenKind::Keyword, Pattern::Keyword(word))
}

/// At least `fewest` items, with commas of that kind between them and maybe one after the last.
pub(super) fn separated<'a, T: 'a>(
    fewest: usize,
    comma: TokenKind,
    item: impl Rule<'a, T>,
) -> impl Rule<'a, Vec<T>> {
    let comma = sign(Expected::Comma, comma, ',');
    collected(item.separated_by(comma).allow_trailing().at_least(fewest))
}

/// Like `collect`, which would make room for four items where most lists have one.
pub(super) fn collected<'a, T: 'a>(
    items: impl IterParser<'a, &'a str, T, Extra<'a>> + Clone + 'a,
) -> impl Rule<'a, Vec<T>> {
    struct ExactVec<T>(Vec<T>);

    impl<T> FromIterator<T> for ExactVec<T> {
        fn from_iter<I: IntoIterator<Item = T>>(items: I) -> ExactVec<T> {
            let mut all = Vec::new();
            for item in items {
                if all.len() < 2 {
                    all.reserve_exact(1);
                }
                all.push(item);
            }
            ExactVec(all)
        }
    }

    items.collect().map(|ExactVec(all)| all)
}

/// `inside` after the bracket `open` and before its match, with the span of the whole.
pub(super) fn between<'a, T: 'a>(
    open: char,
    kind: TokenKind,
    inside: impl Rule<'a, T>,
) -> impl Rule<'a, (T, Span)> {
    let (close, expected) = match open {
        '(' => (')', Expected::CloseParenthesis),
        '[' => (']', Expected::CloseBracket),
        _ => ('}', Expected::CloseBrace),
    };
    valueless(None, kind.clone(), Pattern::Open(open))
        .then(inside)
        .then(valueless(Some(expected), kind, Pattern::Close(close)))
        .map(|((first, value), last)| (value, first.to(last)))
}

/// Always fails, to name what the alternatives beside it start with.
pub(super) fn missing<'a, T: 'a>(expected: Expected) -> impl Rule<'a, T> {
    custom(move |input: &mut Input<'a, '_>| Err(Stop::new(begin(input), Some(expected))))
}

/// Builds a recursive rule, which allocates, only for the lines that reach one of `brackets`.
pub(super) fn on_demand<'a, T: 'a, R: Rule<'a, T>>(
    brackets: &'static [char],
    build: fn() -> R,
) -> impl Rule<'a, T> {
    custom(move |input: &mut Input<'a, '_>| match input.peek() {
        Some(c) if brackets.contains(&c) => input.parse(build()),
        _ => Err(Stop::new(begin(input), None)),
    })
}
