//! Sentences, and sets with a condition, whose letters would be read as symbols.

use nerode_base::{Diagnostic, Span, message};

use super::whole;
use crate::scanner::unquoted_chars;
use crate::{LineKind, chars, vocabulary};

/// Common in the statement of an exercise, and unlikely as words over a small alphabet.
const WORDS: &str = "the of all any every each an in is are has have with without that which where whose such \
    contain contains containing end ends ending start starts starting begin begins even odd number length \
    least most exactly word words string strings set language followed multiple divisible palindrome \
    palindromes same equal no to by over let \
    le la les des du de un une tous qui que dont avec sans par est sont mot mots nombre longueur pair \
    impair paire impaire moins plus contient contenant commence commencant finit finissant termine \
    terminant ensemble langage soit sur";

pub(super) fn find(line: &str, kind: LineKind) -> Option<Diagnostic> {
    let start = match kind {
        LineKind::Definition => line.find('=')? + 1,
        LineKind::Expression | LineKind::Unknown => 0,
        LineKind::Assertion => return condition(line),
        _ => return None,
    };
    condition(line).or_else(|| {
        let text = &line[start..];
        let span = Span::new(start + whole(text).range().start, line.len());
        let message = message!(
            "this looks like a sentence, but only its letters would be read, as symbols; write an expression such as `(a+b)*ab`, or make it a comment with `#`",
            "ceci ressemble à une phrase, mais seules ses lettres seraient lues, comme des symboles ; écrivez une expression comme `(a+b)*ab`, ou faites-en un commentaire avec `#`"
        );
        is_sentence(text).then(|| Diagnostic::syntax(span, message))
    })
}

/// Whether it has a common word, next to another word.
fn is_sentence(text: &str) -> bool {
    let is_common = |word: &&str| {
        vocabulary::without_accents(word).is_some_and(|word| WORDS.split(' ').any(|it| it == word))
    };
    let has_phrase = |stretch: &str| {
        let words = Vec::from_iter(stretch.split(chars::is_space).filter(|word| !word.is_empty()));
        words.len() > 1 && words.iter().any(is_common)
    };
    !text.contains('"') && text.split(|c| !chars::is_run(c) && !chars::is_space(c)).any(has_phrase)
}

/// `{w | w ends in 00}`, `{w ∈ Σ* : …}` and `{a^n b^n | n ≥ 0}`.
fn condition(line: &str) -> Option<Diagnostic> {
    let open = unquoted_chars(line, 0).find(|&(at, c)| c == '{' && !line[..at].ends_with('^'))?.0;
    let end = line.rfind('}').filter(|&close| close > open).map_or(line.len(), |close| close + 1);
    let set = &line[open..end];
    let (bar, sign) =
        unquoted_chars(set, 0).find(|&(_, c)| chars::is_bar(c) || ":/".contains(c))?;
    let (subject, condition) = (set[1..bar].trim(), &set[bar + sign.len_utf8()..]);
    let is_variable =
        subject.chars().count() == 1 && subject.starts_with(['u', 'v', 'w', 'x', 's', 'm']);
    let names_it = condition.split(|c: char| !c.is_alphabetic()).any(|word| word == subject);
    let is_condition = (is_variable && names_it)
        || subject.contains('∈')
        || condition.contains(['=', '<', '>', '≥', '≤', '≠', '∈'])
        || is_sentence(condition.trim_end_matches('}'));
    let message = message!(
        "a set with a condition is not read: `|` is a union here, and each letter is a symbol; write an expression such as `(a+b)*ab`",
        "un ensemble défini par une condition ne se lit pas : `|` est ici l'union, et chaque lettre est un symbole ; écrivez une expression comme `(a+b)*ab`"
    );
    is_condition.then(|| Diagnostic::syntax(Span::new(open, end), message))
}
