//! The tokens of any line, and what can follow the start of one.
//!
//! The ordinary rules run with a [`Recorder`], which notes each token that they take. Where they
//! stop, a few small repairs are tried: pretend that a missing sign is there, take the wrong text
//! for it, or skip that text. The repair that lets the rules get furthest is kept.

use super::{Stop, classify, line_rule, scan};
use crate::ast::Span;
use crate::scanner::Scanner;
use crate::scanner::{Recorder, Repair};
use crate::{Expected, ExpectedSet, LineKind, Token, chars, fix};

/// What a repair may pretend to find, the likeliest first.
const SIGNS: [Expected; 3] = [Expected::Arrowhead, Expected::Equals, Expected::Comma];
const KEYWORDS: [Expected; 2] = [Expected::Statement, Expected::Kind];

/// `line` has no comment.
pub(crate) fn tokens(kind: LineKind, line: &str) -> Vec<Token> {
    recover(kind, line, Recorder::default()).0
}

/// The tokens of the start of a line, and what can come next.
pub(crate) fn expected_after(start: &str) -> (Vec<Token>, ExpectedSet) {
    match classify(start) {
        LineKind::Blank => (Vec::new(), ExpectedSet::of(Some(Expected::Statement))),
        kind => recover(kind, start, Recorder { ends_at_cursor: true, ..Recorder::default() }),
    }
}

fn recover(kind: LineKind, line: &str, recorder: Recorder) -> (Vec<Token>, ExpectedSet) {
    // A word alone on a line is most often the state that starts a transition.
    let rule = line_rule(if kind == LineKind::Unknown { LineKind::Transition } else { kind });
    let attempt = |recorder: Recorder| {
        let scanner = Scanner { recorder: Some(Box::new(recorder)), ..Scanner::new(line, 0) };
        let (result, scanner) = scan(&rule, scanner);
        let stop = result.err().unwrap_or(Stop { at: usize::MAX, ..Stop::default() });
        (stop, *scanner.recorder.unwrap_or_default())
    };
    let (mut stop, mut best) = attempt(recorder);
    while stop.at < line.len() {
        let is_affordable = best.repairs.len() < fix::affordable_parses(line);
        let rest =
            Span::new(stop.at, line.trim_end_matches(chars::is_space).len().max(stop.at + 1));
        let wrong = if is_affordable { Scanner::new(line, stop.at).unexpected() } else { rest };
        let with = |repair| {
            let repairs = [&best.repairs[..], &[repair]].concat();
            attempt(Recorder { tokens: Vec::new(), repairs, ..best })
        };
        let pretences = pretences(line, wrong, stop).into_iter().filter(|_| is_affordable);
        let mut furthest = with(Repair { span: wrong, taken_for: None });
        for other in pretences.rev().map(with) {
            if other.0.at >= furthest.0.at {
                furthest = other;
            }
        }
        (stop, best) = furthest;
    }
    (best.into_tokens(), stop.expected)
}

/// The repairs that take `wrong`, or the nothing before it, for something that was expected.
fn pretences(line: &str, wrong: Span, stop: Stop) -> Vec<Repair> {
    let nothing = Span { end: wrong.start, ..wrong };
    let alike: &[Expected] = match line[wrong.range()].chars().next() {
        Some(c) if chars::is_run(c) => &KEYWORDS,
        Some(c) if c == '[' || chars::closing_quotes(c).is_some() => &[],
        _ => &SIGNS,
    };
    let replaced = alike.iter().map(|&expected| (wrong, expected));
    let inserted = SIGNS.into_iter().chain([Expected::Kind]).map(|expected| (nothing, expected));
    let possible = inserted.chain(replaced).filter(|(_, expected)| stop.expects(*expected));
    possible.map(|(span, expected)| Repair { span, taken_for: Some(expected) }).collect()
}
