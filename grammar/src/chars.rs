//! The kinds of characters, with the lookalikes that PDFs and word processors put in their place.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Zero-width spaces and joiners, the byte-order mark, the soft hyphen and direction marks.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// How many `'` this stands for.
pub(crate) fn primes(c: char) -> usize {
    match c {
        '\'' | '’' | '‘' | '′' | '´' | 'ʼ' | 'ʹ' | '＇' => 1,
        '″' => 2,
        '‴' => 3,
        _ => 0,
    }
}

pub(crate) fn is_mark(c: char) -> bool {
    !c.is_ascii() && is_combining_mark(c)
}

pub(crate) fn is_ascii_run(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\''
}

/// What a bare state or symbol is made of.
pub(crate) fn is_run(c: char) -> bool {
    if c.is_ascii() {
        return is_ascii_run(c as u8);
    }
    c.is_alphanumeric() || primes(c) > 0 || is_mark(c)
}

/// What a name in an expression is made of.
pub(crate) fn is_name(c: char) -> bool {
    is_run(c) && !(is_epsilon(c) || is_sigma(c) || is_empty_set(c) || is_superscript(c))
}

/// What stands for itself in an expression.
pub(crate) fn is_letter_symbol(c: char) -> bool {
    c.is_alphanumeric()
        && is_name(c)
        && !(c.is_uppercase()
            || is_mark(c)
            || primes(c) > 0
            || matches!(c, '₀'..='ₜ')
            || is_jamo(c))
}

pub(crate) fn is_epsilon(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | '𝛆' | '𝜺' | 'λ' | '𝜆')
}

pub(crate) fn is_sigma(c: char) -> bool {
    matches!(c, 'Σ' | '∑' | '𝛴')
}

pub(crate) fn is_empty_set(c: char) -> bool {
    matches!(c, '∅' | 'Ø' | '⌀')
}

/// The sign that `c` is often typed or printed for, though it is not read as that sign.
pub fn lookalike(c: char) -> Option<char> {
    const SIGNS: [(char, &str); 4] = [
        ('ε', "єЄΛԑԐℇℰƐɜξ϶∊∈€ᵋ𝛜𝝐𝝴𝞊𝛌𝝀𝛬ƛ⋋"),
        ('∅', "φϕΦɸøØфФ𝜙𝜑𝛷⦰⊘"),
        ('∪', "uUᴜυ∨⋁⊔⊎𝑈"),
        ('∩', "∧⋀⊓"),
    ];
    SIGNS.iter().find(|(_, lookalikes)| lookalikes.contains(c)).map(|(sign, _)| *sign)
}

pub(crate) fn is_superscript(c: char) -> bool {
    is_caret(c)
        || matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ')
}

/// The `n` of `ⁿ`.
pub(crate) fn raised(c: char) -> Option<char> {
    (is_superscript(c) && !is_caret(c)).then(|| c.nfkc().next())?
}

/// The `a` of `ₐ`.
pub(crate) fn lowered(c: char) -> Option<char> {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ').then(|| c.nfkc().next())?
}

/// What can name the word or a number of a set.
pub(crate) fn is_variable(c: char) -> bool {
    c.is_lowercase() && is_letter_symbol(c)
}

/// The parts of a decomposed Korean syllable, which combine without being marks.
pub(crate) fn is_jamo(c: char) -> bool {
    matches!(c, '\u{1100}'..='\u{11ff}')
}

pub(crate) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}' | '−' | '﹣' | '－' | '─')
}

/// The private-use characters are the arrows of Wingdings and Symbol, as Word pastes them.
pub(crate) fn is_right_arrow(c: char) -> bool {
    matches!(c, '→' | '⟶' | '➔' | '➙' | '➜' | '➝' | '➞' | '➡' | '⇒' | '⟹' | '⇨' | '⭢' | '↦')
        || matches!(c, '🡒' | '🡢' | '🡪' | '🡺' | '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}')
}

pub(crate) fn is_left_arrow(c: char) -> bool {
    matches!(c, '←' | '⟵' | '⇐' | '⟸' | '⭠' | '🡐' | '🡨' | '\u{f0df}' | '\u{f0e7}' | '\u{f0ac}')
}

pub(crate) fn is_two_way_arrow(c: char) -> bool {
    matches!(c, '↔' | '⟷' | '⇔' | '⟺' | '⇄' | '⇆' | '\u{f0f3}' | '\u{f0ab}')
}

pub(crate) fn is_star(c: char) -> bool {
    matches!(c, '*' | '∗' | '⋆' | '＊' | '﹡' | '⁎' | '★' | '✱')
}

pub(crate) fn is_caret(c: char) -> bool {
    matches!(c, '^' | 'ˆ')
}

pub(crate) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '∣' | '│' | '｜')
}

pub(crate) fn is_dot(c: char) -> bool {
    matches!(c, '.' | '·' | '⋅' | '∙' | '•')
}

/// The characters that can end the quoted text that `c` starts.
pub(crate) fn closing_quotes(c: char) -> Option<&'static [char]> {
    match c {
        '"' => Some(&['"']),
        '“' | '”' | '„' | '‟' | '＂' => Some(&['”', '“', '"', '＂']),
        '«' => Some(&['»']),
        _ => None,
    }
}

/// The length in bytes of the start of `text` whose characters pass `test`.
pub(crate) fn prefix_len(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length in bytes of the bare run that starts `text`.
pub(crate) fn run_len(text: &str) -> usize {
    let ascii = text.bytes().position(|byte| !is_ascii_run(byte)).unwrap_or(text.len());
    match text.as_bytes().get(ascii) {
        Some(0x80..) if ascii > 0 || !text.starts_with(is_mark) => {
            ascii + prefix_len(&text[ascii..], is_run)
        }
        _ => ascii,
    }
}

/// `U+200B`
pub(crate) fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}
