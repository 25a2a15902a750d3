//! Words and signs that are near to the right ones.

use nerode_base::{Diagnostic, Message, code, message};

use super::context::Context;
use crate::ast::Span;
use crate::ast::WorkForm;
use crate::scanner::glued_comment;
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::vocabulary::{self, Verb};
use crate::{Expected, LineKind, chars, parser, spelling};

pub(super) fn did_you_mean(context: Context, span: Span, meant: &str) -> Option<Diagnostic> {
    let found = context.text(span);
    let message = message!(
        "{found} cannot be read here: did you mean {meant}?",
        "{found} ne se lit pas ici : vouliez-vous dire {meant} ?",
        found = code(found),
        meant = code(meant)
    );
    let glued = meant.ends_with(chars::is_run)
        && context.line[span.end as usize..].starts_with(chars::is_run);
    let replacement = if glued { format!("{meant} ") } else { meant.into() };
    (found != meant).then(|| Diagnostic::syntax(span, message).replace_with(replacement))
}

/// `start q0`, `automate A {`, `is determinstic`
pub(super) fn near_miss(context: Context) -> Option<Diagnostic> {
    if context.expects(Expected::Statement) {
        let (keyword, span) = parser::meant_keyword(context.line)?;
        return did_you_mean(context, span, keyword);
    }
    let found = context.text(context.found());
    let meant = if context.expects(Expected::Kind) {
        vocabulary::nearest(found, vocabulary::header_words())
    } else if context.expects(Expected::Property) {
        let forms = WorkForm::ALL.map(WorkForm::keyword).into_iter();
        let forms = forms.filter(|_| context.expects(Expected::WorkForm));
        vocabulary::nearest(found, vocabulary::property_words().chain(forms))
    } else {
        vocabulary::nearest(found, ["states"].into_iter())
            .filter(|_| context.expects(Expected::StatesNoun))
    };
    did_you_mean(context, context.found(), meant?)
}

/// `final states: p` and `final = {p}`
pub(super) fn keyword_phrase(context: Context) -> Option<Diagnostic> {
    let (keyword, span) =
        parser::meant_keyword(context.line).filter(|_| context.kind != LineKind::Expression)?;
    did_you_mean(context, span, keyword)
}

/// `assert L accept ab`, where the verb was read as letters.
pub(super) fn misspelled_verb(context: Context) -> Option<Diagnostic> {
    if !context.expects(Expected::Verb) {
        return None;
    }
    let after_space = |&(at, _): &(usize, char)| context.line[..at].ends_with(chars::is_space);
    unquoted_chars(context.line, 0).filter(after_space).find_map(|(at, _)| {
        let mut scanner = Scanner::new(context.line, at);
        let verb =
            vocabulary::nearest(scanner.raw_run()?, Verb::ALL.map(Verb::keyword).into_iter())?;
        did_you_mean(context, scanner.since(at), verb)
    })
}

/// `assert L est déterministe`, where the property needs a fix too.
pub(super) fn french_verb(context: Context) -> Option<Diagnostic> {
    let at = context.line.find(" est ").filter(|_| context.expects(Expected::Verb))? + 1;
    let mut scanner = Scanner::new(context.line, at + "est".len());
    scanner.skip_space();
    let property = vocabulary::nearest(scanner.raw_run()?, vocabulary::property_words())?;
    did_you_mean(context, scanner.since(at), &format!("is {property}"))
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

pub(super) fn wrong_sign(context: Context) -> Option<Diagnostic> {
    let mut scanner = context.scanner();
    let (_, _, meant) = SIGNS.iter().find(|(expected, signs, _)| {
        context.expects(*expected) && scanner.eat_one_of(signs).is_some()
    })?;
    // `-a-z->` is a range, not an arrow that lost its head.
    if scanner.previous() == Some('-') && scanner.peek().is_some_and(chars::is_run) {
        return None;
    }
    did_you_mean(context, scanner.since(context.stop.at), meant)
}

/// `0*#1*`
pub(super) fn comment_without_space(context: Context) -> Option<Diagnostic> {
    let mut scanner = context.scanner();
    let marker = scanner.eat_one_of(&["#", "//"]).filter(|_| !context.scanner().at_comment())?;
    let span = scanner.since(context.stop.at);
    let (quoted, spaced) = (spelling::quoted(marker), format!(" {marker}"));
    // Words after it suggest a comment.
    let is_prose = scanner.peek().is_some_and(chars::is_space) || marker == "//";
    let fixes = if is_prose { [spaced, quoted] } else { [quoted, spaced] };
    Some(glued_comment(span, marker).suggest(fixes))
}

/// `accepts a^2` and `accepts (ab)^{2}`
pub(super) fn repeated_in_word(context: Context) -> Option<Diagnostic> {
    const LONGEST_WORD: usize = 1000;
    let (mut scanner, at) = (context.scanner(), context.stop.at);
    context.expects(Expected::Word).then_some(())?;
    let (start, part) = match scanner.eat('(') {
        Some(_) => (at, scanner.eat_while(chars::is_run).filter(|_| scanner.eat(')').is_some())?),
        None => context.line[..at]
            .char_indices()
            .next_back()
            .map(|(last, _)| (last, &context.line[last..at]))?,
    };
    scanner.eat_if(chars::is_caret).filter(|_| part.chars().all(chars::is_run))?;
    let has_braces = scanner.eat('{').is_some();
    let count = scanner.repetition_count()? as usize;
    scanner.eat_if(|c| has_braces && c == '}');
    let message = message!(
        "a word is written out in full; for a repetition, compare languages, as in `assert a^9 <= L`",
        "un mot s'écrit en entier ; pour une répétition, comparez des langages, comme dans `assert a^9 <= L`"
    );
    let word =
        if count == 0 { " ε ".to_owned() } else { part.repeat(count.min(LONGEST_WORD + 1)) };
    Some(
        Diagnostic::syntax(scanner.since(start), message)
            .suggest((word.len() <= LONGEST_WORD).then_some(word)),
    )
}

/// `alphabet +, -` and `accepts 1+1`
pub(super) fn unquoted_sign(context: Context) -> Option<Diagnostic> {
    let wanted = [Expected::Symbol, Expected::Label, Expected::Word];
    wanted.into_iter().find(|&expected| context.expects(expected))?;
    let mut scanner = context.scanner();
    let sign = scanner.eat_if(|c| !chars::is_run(c) && !c.is_control() && !",|{}∅".contains(c))?;
    let error = needs_quotes(context, scanner.since(context.stop.at));
    if sign == '#' && context.scanner().at_comment() {
        return Some(Diagnostic { message: hash_symbol_message(), ..error });
    }
    Some(error)
}

pub(crate) fn hash_symbol_message() -> Message {
    message!(
        "`#` starts a comment here; as a symbol it is written `\"#\"`",
        "`#` commence ici un commentaire ; comme symbole, il s'écrit `\"#\"`"
    )
}

/// `final wait-ack` and `q.1 -a-> q.2`
pub(super) fn unquoted_text(context: Context) -> Option<Diagnostic> {
    use LineKind::{Alphabet, Final, Initial, States, TableRow, Transition};
    let is_inner = |c| chars::is_run(c) || ".-/$%!?:".contains(c);
    let line = &context.line[..code_len(context.line)];
    // The parser takes the dash of `wait-ack` for an arrow, and stops after `ack`.
    let at = context.before().len().min(line.len());
    let start = line[..at].trim_end_matches(is_inner).len();
    let text = line[start..at + chars::prefix_len(&line[at..], is_inner)].trim_end_matches('-');
    let has_states =
        matches!(context.kind, States | Initial | Final | Transition | TableRow | Alphabet);
    let is_broken_run = text.starts_with(chars::is_run) && chars::run_len(text) < text.len();
    (has_states && is_broken_run)
        .then(|| needs_quotes(context, Span::new(start, start + text.len())))
}

fn needs_quotes(context: Context, span: Span) -> Diagnostic {
    let quoted = spelling::quoted(context.text(span));
    let message = message!(
        "{found} needs quotes, as does anything but letters, digits, `_` and `'`: write {quoted}",
        "{found} demande des guillemets, comme tout ce qui n'est pas lettres, chiffres, `_` et `'` : écrivez {quoted}",
        found = code(context.text(span)),
        quoted = code(&quoted)
    );
    Diagnostic::syntax(span, message).replace_with(quoted)
}
