//! From where the parser stopped to what the author probably meant.
//!
//! A mistake is one function that recognizes it and words it, and one line in a list below. Its
//! example goes in `tests/grammar/errors.in`.

mod automaton;
mod context;
mod expression;
mod words;

use nerode_base::{Diagnostic, Edit};

use self::context::Context;
pub(crate) use self::expression::{one_definition_message, regex_escape, regex_escape_message};
pub(crate) use self::words::hash_symbol_message;
use crate::ast::{Span, Word};
use crate::parser::{self, ParseError};
use crate::scanner::Scanner;
use crate::{LineKind, fix, foreign};

type Mistake = fn(Context) -> Option<Diagnostic>;

/// These are reported wherever they are seen.
const CERTAIN: &[Mistake] = &[
    automaton::missing_label,
    automaton::missing_brace,
    expression::unnamed,
    expression::dots,
    expression::second_definition,
    expression::word_as_number,
    expression::wildcard,
    expression::lookalike,
    expression::dangling_plus,
    expression::escape,
    words::near_miss,
    words::french_verb,
    words::repeated_in_word,
    words::comment_without_space,
];

/// These are guesses, reported only when their fix makes the line readable.
const LIKELY: &[Mistake] = &[
    words::keyword_phrase,
    automaton::braced_state,
    words::misspelled_verb,
    words::wrong_sign,
    automaton::bare_range,
    automaton::bare_expression,
    words::unquoted_sign,
    words::unquoted_text,
];

/// The error of a line that does not parse.
pub(crate) fn explain(line: &str, kind: LineKind) -> Diagnostic {
    let mut error = likeliest(line, kind);
    crate::pattern::offer(line, kind, &mut error);
    error
}

fn likeliest(line: &str, kind: LineKind) -> Diagnostic {
    if let Some(error) = foreign::spelling(line, kind) {
        return error;
    }
    let context = match parser::parse(kind, line).expect_err("the line is not readable") {
        ParseError::Malformed(error) => return *error,
        ParseError::Unexpected(stop) => Context { line, kind, stop },
    };
    if let Some(error) = split_keyword(line).filter(|_| kind != LineKind::Expression) {
        return *error;
    }
    for (rank, &mistake) in CERTAIN.iter().chain(LIKELY).enumerate() {
        let Some(error) = mistake(context) else { continue };
        let fixes = 0..error.fixes.len();
        let fixes = Vec::from_iter(fixes.filter_map(|index| repeated_fix(context, mistake, index)));
        if !fixes.is_empty() {
            return Diagnostic { fixes, ..error };
        }
        if rank < CERTAIN.len() {
            return error;
        }
    }
    context.unexpected()
}

/// One word, as it is written after `accepts`, or else what is wrong with it.
pub fn parse_word(line: &str) -> Result<Word, Box<Diagnostic>> {
    parser::word(line).map_err(|error| match error {
        ParseError::Malformed(error) => error,
        ParseError::Unexpected(stop) => {
            let context = Context { line, kind: LineKind::Assertion, stop };
            Box::new(words::unquoted_sign(context).unwrap_or_else(|| context.unexpected()))
        }
    })
}

/// An invisible character inside the first word hides the keyword, so no rule gets to see it.
fn split_keyword(line: &str) -> Option<Box<Diagnostic>> {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    scanner.raw_run();
    scanner.skip_space();
    scanner.malformed
}

/// The mistake's fix at `index`, made again for as long as the same mistake comes back (`.*a.*`),
/// if that gives a line that parses.
fn repeated_fix(context: Context, mistake: Mistake, index: usize) -> Option<Edit> {
    let Context { line, mut kind, mut stop } = context;
    let mut text = line.to_owned();
    // How many bytes at each end of the line no fix has touched.
    let (mut head, mut tail) = (line.len(), line.len());
    for _ in 0..fix::affordable_parses(line) {
        let fix = mistake(Context { line: &text, kind, stop })?.fixes.into_iter().nth(index)?;
        head = head.min(fix.range.start.byte as usize);
        tail = tail.min(text.len() - fix.range.end.byte as usize);
        text = fix::apply(&fix, &text);
        kind = parser::reclassify(kind, &text);
        stop = match parser::parse(kind, &text) {
            Ok(_) => {
                let changed = Span::new(head, line.len() - tail);
                return Some(Edit::replace(changed, &text[head..text.len() - tail]));
            }
            Err(ParseError::Malformed(_)) => return None,
            Err(ParseError::Unexpected(stop)) => stop,
        };
    }
    None
}
