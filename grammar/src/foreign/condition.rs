//! Conditions in other words than ours, and those that are read as a union because of their `|`.

use std::ops::Range;

use nerode_base::{Diagnostic, Span, code, message};

use super::prose;
use super::text::rewritten;
use crate::scanner::{Scanner, unquoted_chars};
use crate::{LineKind, chars, parser, vocabulary};

/// What is written here, and what people write for it, without accents. Longer phrases come first.
const PHRASES: [(&str, &str); 20] = [
    ("does not start with", "ne commence pas par|does not begin with|doesn't start with"),
    (
        "does not end with",
        "ne finit pas par|ne se termine pas par|does not end in|doesn't end with",
    ),
    (
        "does not contain",
        "ne contient pas le facteur|ne contient pas|does not have the substring|doesn't contain",
    ),
    ("starts with", "commence par|begins with|begin with|start with|has the prefix"),
    ("ends with", "finit par|se termine par|termine par|ends in|end with|has the suffix"),
    (
        "contains",
        "contient le facteur|contient|contains the substring|has the substring|has the factor",
    ),
    ("is not", "n'est pas|isn't"),
    ("is", "est|sont"),
    ("a multiple of", "un multiple de|multiple de|divisible par|divisible by"),
    ("a palindrome", "un palindrome"),
    ("a square", "un carre"),
    ("even", "pair|paire|pairs"),
    ("odd", "impair|impaire|impairs"),
    ("prime", "premier"),
    ("and", "et"),
    ("or", "ou"),
    ("implies", "implique"),
    ("not", "non"),
    ("mod", "modulo"),
    (":", "such that|tel que|tels que"),
];

pub(super) fn find(line: &str, kind: LineKind) -> Option<Diagnostic> {
    let sets =
        parser::sets(line).into_iter().chain(other_set(line)).filter(|_| kind.has_expression());
    sets.take(crate::fix::affordable_parses(line)).find_map(|range| in_set(line, range))
}

/// Braces that the parser does not take for a set: `{w / …}` and `{w tel que …}`.
fn other_set(line: &str) -> Option<Range<usize>> {
    let open = unquoted_chars(line, 0).find(|&(_, c)| c == '{')?.0;
    let range = open..line.rfind('}').filter(|&close| close > open)? + 1;
    let text = &line[range.clone()];
    let is_one = parser::set_len(&translated(text)).is_some()
        || prose::is_sentence(text)
        || doubled(text) != text;
    (is_one && parser::sets(line).is_empty()).then_some(range)
}

fn in_set(line: &str, range: Range<usize>) -> Option<Diagnostic> {
    let (text, span) = (&line[range.clone()], Span::new(range.start, range.end));
    let is_union = parser::is_union_in_braces(text);
    let mut meant = doubled(&translated(text));
    let bar = unquoted_chars(&meant, 0).find(|&(_, c)| chars::is_bar(c));
    if is_union && let Some((bar, sign)) = bar {
        meant = format!(
            "{} : {}",
            meant[..bar].trim_end(),
            meant[bar + sign.len_utf8()..].trim_start()
        );
    }
    let is_mended = meant != text
        && parser::parse(LineKind::Expression, &meant).is_ok()
        && !parser::is_union_in_braces(&meant);
    let fixed = [&line[..range.start], &meant, &line[range.end..]].concat();
    let message = match (is_union, is_mended) {
        (true, true) => message!(
            "this is read as a list of words, letter by letter; as a set with a condition, it is {meant}",
            "ceci est lu comme une liste de mots, lettre par lettre ; comme ensemble défini par une condition, il s'écrit {meant}",
            meant = code(&meant)
        ),
        (false, true) => message!(
            "this condition is written in other words here: {meant}",
            "cette condition s'écrit ici en d'autres mots : {meant}",
            meant = code(&meant)
        ),
        (true, false) if prose::is_sentence(text) => message!(
            "this is read as a list of words, letter by letter; a set with a condition is like `{{w : |w|_a is even and w ends with ab}}`",
            "ceci est lu comme une liste de mots, lettre par lettre ; un ensemble défini par une condition s'écrit comme `{{w : |w|_a is even and w ends with ab}}`"
        ),
        _ => return None,
    };
    let found = if is_mended {
        rewritten(line, &fixed, message)
    } else {
        Diagnostic::syntax(span, message)
    };
    Some(Diagnostic { place: span.into(), ..found })
}

/// With our phrases, and `|w|_a` for its other spellings.
fn translated(text: &str) -> String {
    let (mut scanner, mut out) = (Scanner::new(text, 0), String::new());
    while let Some(next) = scanner.peek() {
        let start = scanner.at;
        let is_first_slash = next == '/' && !out.contains([':', '|']);
        if let Some(ours) = scanner.attempt(count).or_else(|| phrase(&mut scanner).map(Into::into))
        {
            out.push_str(&ours);
            continue;
        }
        _ = scanner.attempt(Scanner::quoted).is_some()
            || scanner.raw_run().is_some()
            || scanner.eat(next).is_some();
        out.push_str(if is_first_slash { ":" } else { &text[start..scanner.at] });
    }
    out
}

fn phrase(scanner: &mut Scanner) -> Option<&'static str> {
    let word = |scanner: &mut Scanner| {
        scanner.skip_space();
        vocabulary::without_accents(&scanner.run()?)
    };
    // Each line with a set comes here, so a word is folded once, and not for every phrase.
    let start = scanner.at;
    let first = scanner.peek().filter(|&c| chars::is_run(c)).and_then(|_| word(scanner));
    scanner.at = start;
    let first = first?;
    let mut is_next = |phrase: &str| {
        let has_words = |scanner: &mut Scanner| {
            phrase.split(' ').try_for_each(|it| word(scanner).filter(|found| found == it).map(drop))
        };
        phrase.starts_with(&first) && scanner.attempt(has_words).is_some()
    };
    PHRASES.iter().find(|(_, others)| others.split('|').any(&mut is_next)).map(|(ours, _)| *ours)
}

/// `#a(w)`, `#_a(w)`, `n_a(w)` and `|w|a`.
fn count(scanner: &mut Scanner) -> Option<String> {
    if scanner.eat('|').is_some() {
        let word = scanner.variable().filter(|_| scanner.eat('|').is_some())?;
        let symbol = scanner.eat_if(|c| c.is_ascii_alphanumeric())?;
        return scanner
            .peek()
            .is_none_or(|c| !chars::is_run(c))
            .then(|| format!("|{word}|_{symbol}"));
    }
    scanner.eat_one_of(&["#_", "n_", "N_", "#"])?;
    let symbol = scanner.eat_if(char::is_alphanumeric).filter(|_| scanner.eat('(').is_some())?;
    let word = scanner.variable().filter(|_| scanner.eat(')').is_some())?;
    Some(format!("|{word}|_{symbol}"))
}

/// With `^(2n)` for `^2n`.
fn doubled(text: &str) -> String {
    let mut parts = text.split('^');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |all, part| {
        let digits = chars::prefix_len(part, |c| c.is_ascii_digit());
        match part[digits..].strip_prefix(['i', 'j', 'k', 'm', 'n']) {
            Some(rest) if digits > 0 => format!("{all}^({}){rest}", &part[..=digits]),
            _ => format!("{all}^{part}"),
        }
    })
}
