//! `L^R`, `L^c`, `u^{-1}L`, `L/a`, `a^n` and `L^ω`: operations that are written another way here.

use std::ops::Range;

use nerode_base::{Diagnostic, Edit, Span, code, message};

use super::text::{outside_sets, rewritten};
use crate::scanner::unquoted_chars;
use crate::{LineKind, chars, parser};

pub(super) fn find(line: &str, kind: LineKind) -> Option<Diagnostic> {
    if !kind.has_expression() {
        return None;
    }
    let mut is_in_class = false;
    outside_sets(line).find_map(|(at, c)| {
        is_in_class = (is_in_class || c == '[') && c != ']';
        match c {
            _ if is_in_class => None,
            '/' if !line[at..].starts_with("//") => slash(line, at),
            _ => exponent(line, at).and_then(|(text, end)| superscript(line, at..end, text)),
        }
    })
}

/// What is raised at `at`, and where it ends.
fn exponent(line: &str, at: usize) -> Option<(&str, usize)> {
    const RAISED: [(&str, &str); 8] = [
        ("⁻¹", "-1"),
        ("ᴿ", "R"),
        ("ʳ", "R"),
        ("ᵀ", "R"),
        ("ᶜ", "c"),
        ("ⁿ", "n"),
        ("ᵐ", "m"),
        ("ᵏ", "k"),
    ];
    if let Some((sign, text)) = RAISED.iter().find(|(sign, _)| line[at..].starts_with(sign)) {
        return Some((text, at + sign.len()));
    }
    let rest = line[at..].strip_prefix(chars::is_caret)?;
    let start = line.len() - rest.len();
    if let Some(inside) = rest.strip_prefix(['{', '(']) {
        let end = inside.char_indices().take(20).find(|(_, c)| "})".contains(*c))?.0;
        return Some((inside[..end].trim(), start + end + 2));
    }
    // `^2n` is twice, then the symbol `n`.
    let sign = rest.len()
        - rest.trim_start_matches(|c: char| chars::is_dash(c) || c.is_ascii_digit()).len();
    let letter = rest[sign..].chars().next().filter(|&c| sign == 0 || "nmk".contains(c));
    let length = if rest.starts_with(chars::is_dash) { sign } else { sign + letter?.len_utf8() };
    Some((&rest[..length], start + length))
}

fn superscript(line: &str, raised: Range<usize>, text: &str) -> Option<Diagnostic> {
    let (before, after) = (line[..raised.start].trim_end(), &line[raised.end..]);
    let (span, found) = (Span::new(raised.start, raised.end), code(&line[raised.clone()]));
    let rewrite = |part: Range<usize>, meant: String| {
        let message = message!(
            "{found} is written another way here: {meant}",
            "{found} s'écrit autrement ici : {meant}",
            meant = code(&meant)
        );
        Some(rewritten(line, &[&line[..part.start], &meant, &line[part.end..]].concat(), message))
    };
    let start = operand_start(before)?;
    let operand = &before[start..];
    let is_inverse = text.strip_prefix(chars::is_dash) == Some("1");
    let message = match text {
        "R" | "r" | "T" | "t" | "rev" | "~" => {
            return rewrite(start..raised.end, call("reverse", &[operand]));
        }
        "c" | "C" | "∁" => {
            let is_repeated =
                after.starts_with(|c| chars::is_star(c) || chars::is_superscript(c) || c == '?');
            return rewrite(
                start..raised.end,
                if is_repeated { format!("(~{operand})") } else { format!("~{operand}") },
            );
        }
        _ if is_inverse && ["h", "f", "g", "φ"].contains(&operand) && after.starts_with('(') => {
            message!(
                "the inverse image by a morphism gives each letter's image: `@inverse(L, 0 = a, 1 = ab)`",
                "l'image réciproque par un morphisme donne l'image de chaque lettre : `@inverse(L, 0 = a, 1 = ab)`"
            )
        }
        _ if is_inverse => {
            let (first, end) = (product_start(before), raised.end + product_len(after));
            let right = line[raised.end..end].trim();
            // In `ab^{-1}L` and `L ab^{-1}`, the whole word is meant.
            let word = before.trim_end_matches(chars::is_letter_symbol);
            let is_word =
                before[first..].chars().all(chars::is_letter_symbol) || word.ends_with(' ');
            let start = if is_word { start.min(word.len()) } else { start };
            return match (line[first.min(start)..start].trim(), right) {
                ("", "") => None,
                (left, "") => {
                    rewrite(first..raised.end, call("right_quotient", &[left, &before[start..]]))
                }
                _ => rewrite(start..end, call("left_quotient", &[&before[start..], right])),
            };
        }
        "ω" | "w" | "∞" => message!(
            "{found} makes infinite words, and all words are finite here; any number of repetitions is `*`",
            "{found} forme des mots infinis, et tous les mots sont finis ici ; un nombre quelconque de répétitions s'écrit `*`"
        ),
        _ if text.contains(char::is_alphabetic) => message!(
            "{found} has a variable, which only a set may have, as in `{{a^n b^n : n >= 0}}`; any number of repetitions is `*`",
            "{found} contient une variable, ce qui n'est permis que dans un ensemble comme `{{a^n b^n : n >= 0}}` ; un nombre quelconque de répétitions s'écrit `*`"
        ),
        _ => return None,
    };
    Some(Diagnostic::syntax(span, message))
}

/// Books differ on what `L/a` is, so the author has to choose.
fn slash(line: &str, at: usize) -> Option<Diagnostic> {
    let (start, end) =
        (product_start(line[..at].trim_end()), at + 1 + product_len(&line[at + 1..]));
    let (left, right) = (line[start..at].trim(), line[at + 1..end].trim());
    let is_operand = |text| parser::parse(LineKind::Expression, text).is_ok();
    let fixes = [call("left_quotient", &[right, left]), call("right_quotient", &[left, right])];
    let message = message!(
        "`/` is no operator here: {prefix} removes a prefix, and {suffix} a suffix",
        "`/` n'est pas un opérateur ici : {prefix} ôte un préfixe, et {suffix} un suffixe",
        prefix = code(&fixes[0]),
        suffix = code(&fixes[1])
    );
    let fixes = fixes.map(|text| Edit::replace(Span::new(start, end), text));
    (is_operand(left) && is_operand(right))
        .then(|| Diagnostic::syntax(Span::new(at, at + 1), message).with_fixes(fixes))
}

fn call(function: &str, arguments: &[&str]) -> String {
    let bare = |text| {
        super::text::items_in(text, &[['(', ')']])
            .filter(|items| items.len() == 1)
            .map_or(text, |it| it[0])
    };
    format!("@{function}({})", Vec::from_iter(arguments.iter().copied().map(bare)).join(", "))
}

/// Where the atom that ends `text` starts. Its repetitions are part of it.
fn operand_start(text: &str) -> Option<usize> {
    let mut atom = text.trim_end_matches(|c| chars::is_star(c) || "?⁺²³".contains(c));
    let counted = atom.trim_end_matches(|c: char| c.is_ascii_digit() || c == '+');
    atom = counted.strip_suffix('^').unwrap_or(atom);
    let (last, c) = atom.char_indices().next_back()?;
    if ")]}".contains(c) {
        let mut depth = 0;
        let open = atom.rfind(|c| {
            depth += i32::from(")]}".contains(c)) - i32::from("([{".contains(c));
            depth == 0
        })?;
        let function = atom[..open].trim_end_matches(chars::is_run).strip_suffix('@');
        return Some(function.map_or(open, str::len));
    }
    if c == '"' {
        return atom[..last].rfind('"');
    }
    let run = atom.trim_end_matches(chars::is_name).len();
    chars::is_run(c)
        .then(|| atom[run..].find(char::is_uppercase).map_or(last, |capital| run + capital))
}

fn ends_product(c: char) -> bool {
    "+∪&∩,=!<>≠⊆⊇".contains(c) || chars::is_bar(c) || chars::is_dash(c)
}

/// Where the product that ends `text` starts.
fn product_start(text: &str) -> usize {
    let mut depth = 0;
    let sign = text.char_indices().rfind(|&(at, c)| {
        depth += i32::from(")]}".contains(c)) - i32::from("([{".contains(c));
        depth < 0 || (depth == 0 && ends_product(c) && !text[..at].ends_with('^'))
    });
    let keyword = parser::first_word(text).filter(|word| word.text.eq_ignore_ascii_case("assert"));
    let start = sign.map(|(at, c)| at + c.len_utf8()).or(keyword.map(|word| word.span.range().end));
    text.len() - text[start.unwrap_or(0)..].trim_start().len()
}

/// The length of the product that starts `text`.
fn product_len(text: &str) -> usize {
    let mut depth = 0;
    let is_verb = |rest: &str| {
        [" accepts ", " rejects ", " is ", " has "].iter().any(|verb| rest.starts_with(verb))
    };
    let sign = unquoted_chars(text, 0).find(|&(at, c)| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth < 0
            || (depth == 0
                && (is_verb(&text[at..]) || (ends_product(c) && !text[..at].ends_with('^'))))
    });
    text[..sign.map_or(text.len(), |(at, _)| at)].trim_end().len()
}
