//! Words and signs that are near to the right ones.

use super::Scene;
use crate::ast::{Intent, Span};
use crate::error::{Expected, Fix, SyntaxError, SyntaxErrorKind};
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::vocabulary::{self, Verb};
use crate::{chars, parser, spelling};

fn did_you_mean(scene: Scene, span: Span, meant: &str) -> Option<SyntaxError> {
    let found = scene.text(span);
    let kind = SyntaxErrorKind::NearMiss { found: found.into(), meant: meant.into() };
    let glued = meant.ends_with(chars::is_run)
        && scene.line[span.end as usize..].starts_with(chars::is_run);
    let replacement = if glued { format!("{meant} ") } else { meant.into() };
    (found != meant).then(|| SyntaxError::new(span, kind).replace_with(replacement))
}

/// `start q0`, `automate A {`, `is determinstic`
pub(super) fn near_miss(scene: Scene) -> Option<SyntaxError> {
    if scene.expects(Expected::Statement) {
        let (keyword, span) = parser::meant_keyword(scene.line)?;
        return did_you_mean(scene, span, keyword);
    }
    let found = scene.text(scene.found());
    let meant = if scene.expects(Expected::Kind) {
        vocabulary::nearest(found, vocabulary::header_words())
    } else if scene.expects(Expected::Property) {
        vocabulary::nearest(found, vocabulary::property_words())
    } else {
        vocabulary::nearest(found, ["states"].into_iter())
            .filter(|_| scene.expects(Expected::StatesNoun))
    };
    did_you_mean(scene, scene.found(), meant?)
}

/// `final states: p` and `final = {p}`
pub(super) fn keyword_phrase(scene: Scene) -> Option<SyntaxError> {
    let (keyword, span) = parser::meant_keyword(scene.line)?;
    did_you_mean(scene, span, keyword)
}

/// `assert L accept ab`, where the verb was read as letters.
pub(super) fn misspelled_verb(scene: Scene) -> Option<SyntaxError> {
    if !scene.expects(Expected::Verb) {
        return None;
    }
    let after_space = |&(at, _): &(usize, char)| scene.line[..at].ends_with(chars::is_space);
    unquoted_chars(scene.line, 0).filter(after_space).find_map(|(at, _)| {
        let mut scanner = Scanner::new(scene.line, at);
        let verb =
            vocabulary::nearest(scanner.raw_run()?, Verb::ALL.map(Verb::keyword).into_iter())?;
        did_you_mean(scene, scanner.since(at), verb)
    })
}

/// What was expected, what people write for it, and how it is written here. Text that lost its
/// Wingdings font shows an arrow as `à` or `è`.
const SIGNS: [(Expected, &[&str], &str); 7] = [
    (Expected::Relation, &["=", "≡"], "=="),
    (Expected::Relation, &["<>", "/="], "!="),
    (Expected::Relation, &["<", "⊂"], "<="),
    (Expected::Relation, &[">", "⊃"], ">="),
    (Expected::Equals, &["::=", ":=", ":"], "="),
    (Expected::Arrowhead, &["=>", ">", "- >", "-", "à", "è"], "->"),
    (Expected::Comma, &[";", "，"], ","),
];

pub(super) fn wrong_sign(scene: Scene) -> Option<SyntaxError> {
    let mut scanner = scene.scanner();
    let (_, _, meant) = SIGNS.iter().find(|(expected, signs, _)| {
        scene.expects(*expected) && scanner.eat_one_of(signs).is_some()
    })?;
    // `-a-z->` is a range, not an arrow that lost its head.
    if scanner.previous() == Some('-') && scanner.peek().is_some_and(chars::is_run) {
        return None;
    }
    did_you_mean(scene, scanner.since(scene.failure.at), meant)
}

/// `0*#1*`
pub(super) fn glued_comment(scene: Scene) -> Option<SyntaxError> {
    let mut scanner = scene.scanner();
    let marker = scanner.eat_one_of(&["#", "//"]).filter(|_| !scene.scanner().at_comment())?;
    let span = scanner.since(scene.failure.at);
    let (quoted, spaced) = (spelling::quoted(marker), format!(" {marker}"));
    // Words after it suggest a comment.
    let is_prose = scanner.peek().is_some_and(chars::is_space) || marker == "//";
    let [first, second] = if is_prose { [spaced, quoted] } else { [quoted, spaced] };
    let error = SyntaxError::new(span, SyntaxErrorKind::GluedComment(marker.into()));
    Some(error.replace_with(first).replace_with(second))
}

/// `alphabet +, -` and `accepts 1+1`
pub(super) fn unquoted_sign(scene: Scene) -> Option<SyntaxError> {
    let wanted = [Expected::Symbol, Expected::Label, Expected::Word].map(|e| scene.expects(e));
    let mut scanner = scene.scanner();
    let sign = scanner.eat_if(|c| !chars::is_run(c) && !c.is_control() && !",|{}∅".contains(c))?;
    let span = scanner.since(scene.failure.at);
    let kind = match sign {
        '#' if scene.scanner().at_comment() => SyntaxErrorKind::HashSymbol,
        _ => SyntaxErrorKind::NeedsQuotes(sign.into()),
    };
    wanted
        .contains(&true)
        .then(|| SyntaxError::new(span, kind).replace_with(spelling::quoted(scene.text(span))))
}

/// `final wait-ack` and `q.1 -a-> q.2`
pub(super) fn unquoted_text(scene: Scene) -> Option<SyntaxError> {
    use Intent::*;
    let is_inner = |c| chars::is_run(c) || ".-/$%!?:".contains(c);
    let line = &scene.line[..code_len(scene.line)];
    // The parser takes the dash of `wait-ack` for an arrow, and stops after `ack`.
    let at = scene.before().len().min(line.len());
    let start = line[..at].trim_end_matches(is_inner).len();
    let text = line[start..at + chars::prefix_len(&line[at..], is_inner)].trim_end_matches('-');
    let span = Span::new(start, start + text.len());
    let has_states =
        matches!(scene.intent, States | Initial | Final | Transition | TableRow | Alphabet);
    (has_states && text.starts_with(chars::is_run) && chars::run_len(text) < text.len()).then(
        || {
            SyntaxError::new(span, SyntaxErrorKind::NeedsQuotes(text.into()))
                .with(Fix::new(span, spelling::quoted(text)))
        },
    )
}
