//! `assert w ∈ L` and `assert L has <= 3 states`.

use nerode_base::{Diagnostic, code, message};

use super::text::{rewritten, whole, with_plain_spaces};
use crate::{LineKind, parser};

pub(super) fn find(line: &str, kind: LineKind) -> Option<Diagnostic> {
    let after_keyword =
        parser::first_word(line).filter(|_| kind == LineKind::Assertion)?.span.range().end;
    let (keyword, claim) = line.split_at(after_keyword);
    let claim = &with_plain_spaces(claim);
    let (meant, message) = if let Some(meant) = membership(claim) {
        let message = message!(
            "to say whether a word is in a language, write `accepts` or `rejects`: {meant}",
            "pour dire si un mot est dans un langage, écrivez `accepts` ou `rejects` : {meant}",
            meant = code(&meant)
        );
        (meant, message)
    } else {
        let meant = bound(claim)?;
        let message = message!(
            "this compares two expressions, letter by letter; a bound on the states is written with `at most` or `at least`: {meant}",
            "ceci compare deux expressions, lettre par lettre ; une borne sur les états s'écrit avec `at most` ou `at least` : {meant}",
            meant = code(&meant)
        );
        (meant, message)
    };
    Some(Diagnostic {
        place: whole(line).into(),
        ..rewritten(line, &format!("{keyword} {meant}"), message)
    })
}

fn membership(claim: &str) -> Option<String> {
    const SIGNS: [(&str, &str); 5] = [
        ("∉", "rejects"),
        (" not in ", "rejects"),
        (" is in ", "accepts"),
        ("∈", "accepts"),
        (" in ", "accepts"),
    ];
    let (verb, (words, language)) =
        SIGNS.iter().find_map(|(sign, verb)| Some((verb, claim.split_once(sign)?)))?;
    let is_claim =
        words.split(',').all(|word| !word.trim().is_empty() && parser::word(word).is_ok())
            && !words.split(' ').any(|word| ["accepts", "rejects"].contains(&word))
            && parser::parse(LineKind::Expression, language).is_ok();
    is_claim.then(|| format!("{} {verb} {}", language.trim(), words.trim()))
}

fn bound(claim: &str) -> Option<String> {
    const SIGNS: [(&str, &str, i64); 6] = [
        ("<=", "most", 0),
        ("≤", "most", 0),
        ("<", "most", -1),
        (">=", "least", 0),
        ("≥", "least", 0),
        (">", "least", 1),
    ];
    let (subject, rest) = claim.trim().split_once(" has")?;
    let (side, step, rest) = SIGNS
        .iter()
        .find_map(|(sign, side, step)| Some((side, step, rest.trim_start().strip_prefix(sign)?)))?;
    let count: u32 = rest.trim_end_matches('s').strip_suffix("state")?.trim().parse().ok()?;
    Some(format!("{subject} has at {side} {} states", u32::try_from(i64::from(count) + step).ok()?))
}
