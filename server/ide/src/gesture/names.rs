//! The name of a new state, in the style of the others.

use compact_str::CompactString;

const DIGITS: [[char; 10]; 2] = [
    ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'],
    ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'],
];

/// `q3` after `q0, q2, sink`, and `s` after `p, q, r`.
pub(super) fn next_state(names: &[CompactString]) -> String {
    let numbered = Vec::from_iter(names.iter().filter_map(|name| split(name)));
    let letters = Vec::from_iter(
        names.iter().filter_map(|name| name.parse::<char>().ok()).filter(char::is_ascii_alphabetic),
    );
    let is_free = |name: &String| !names.iter().any(|taken| taken == name);
    if let Some(&last) = letters.iter().max().filter(|_| letters.len() > numbered.len()) {
        let alphabet = if last.is_lowercase() { 'a'..='z' } else { 'A'..='Z' };
        if let Some(letter) =
            (last..=*alphabet.end()).chain(alphabet).map(String::from).find(is_free)
        {
            return letter;
        }
    }
    let alike = |style| {
        numbered.iter().filter(move |(other, _)| *other == style).map(|(_, number)| *number)
    };
    let style = numbered.iter().map(|(style, _)| *style).max_by_key(|&style| alike(style).count());
    let (stem, digits) = style.unwrap_or(("q", &DIGITS[0]));
    let spell = |number: u64| {
        let number = String::from_iter(
            number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]),
        );
        format!("{stem}{number}")
    };
    let first = alike((stem, digits)).max().map_or(0, |last| u64::from(last) + 1);
    (first..).map(spell).find(is_free).unwrap_or_default()
}

/// What comes before the number that ends a name, the digits of that number, and its value.
fn split(name: &str) -> Option<((&str, &'static [char; 10]), u32)> {
    DIGITS.iter().find_map(|digits| {
        let stem = name.trim_end_matches(digits);
        let ascii = name[stem.len()..]
            .chars()
            .filter_map(|c| Some(DIGITS[0][digits.iter().position(|&it| it == c)?]));
        Some(((stem, digits), String::from_iter(ascii).parse().ok()?))
    })
}

#[test]
fn styles() {
    for (names, next) in [
        ("", "q0"),
        ("0 1", "2"),
        ("q0 q2 sink", "q3"),
        ("p q r", "s"),
        ("A B", "C"),
        ("y z", "a"),
        ("q₀ q₉", "q₁₀"),
        ("s_1 s_2 q7", "s_3"),
        ("even odd", "q0"),
        ("[p,q] [p]", "q0"),
    ] {
        assert_eq!(next_state(&Vec::from_iter(names.split_whitespace().map(Into::into))), next);
    }
}
