//! Sentences, whose letters would be read as symbols.

use nerode_base::{Diagnostic, Span, message};

use super::text::whole;
use crate::{LineKind, chars, parser, vocabulary};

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
        LineKind::Answer => parser::first_word(line)?.span.range().end,
        LineKind::Expression | LineKind::Unknown => 0,
        _ => return None,
    };
    let text = &line[start..];
    let span = Span::new(start + whole(text).range().start, line.len());
    let message = message!(
        "this looks like a sentence, but only its letters would be read, as symbols; write an expression such as `(a+b)*ab` or a condition such as `{{w : w ends with ab}}`, or make it a comment with `#`",
        "ceci ressemble à une phrase, mais seules ses lettres seraient lues, comme des symboles ; écrivez une expression comme `(a+b)*ab` ou une condition comme `{{w : w ends with ab}}`, ou faites-en un commentaire avec `#`"
    );
    (is_sentence(text) && parser::sets(text).is_empty()).then(|| Diagnostic::syntax(span, message))
}

/// Whether it has a common word, next to another word.
pub(super) fn is_sentence(text: &str) -> bool {
    let is_common = |word: &&str| {
        vocabulary::without_accents(word).is_some_and(|word| WORDS.split(' ').any(|it| it == word))
    };
    let has_phrase = |stretch: &str| {
        let words = Vec::from_iter(stretch.split(chars::is_space).filter(|word| !word.is_empty()));
        words.len() > 1 && words.iter().any(is_common)
    };
    !text.contains('"') && text.split(|c| !chars::is_run(c) && !chars::is_space(c)).any(has_phrase)
}
