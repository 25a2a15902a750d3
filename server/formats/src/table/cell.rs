//! What a cell shows, and the marks that make a state initial or final.

use crate::read::{TextSpan, nfc};
use crate::tikz::definitions::Definitions;
use crate::tikz::text::shown;

#[derive(Clone, Default)]
pub(super) struct Cell {
    pub(super) text: String,
    pub(super) span: TextSpan,
}

/// Whether a state is initial, and whether it is final.
pub(super) type Marks = [bool; 2];

/// Beside a state's name. The longer ones come first.
const SIGNS: [(&str, Marks); 5] = [
    ("<--> <-> <=> ↔ ⇄ ⇆ ⇔ ⟷", [true, true]),
    ("--> -> => > → ⇒ ⟶ ⟹ ↦ ➔ ➜ ▶ ► (start) (initial)", [true, false]),
    ("<-- <- <= ← ⇐ ⟵ * ∗ ★ ⋆ ✓ (final) (accept) (accepting)", [false, true]),
    // Only before the name. It is a guess, which `read` reports.
    ("-", [true, false]),
    ("+", [false, true]),
];

/// In a column of their own: `E` and `S` are *entrée* and *sortie*.
const WORDS: [(&str, Marks); 3] = [
    ("es e/s i/f if i/t", [true, true]),
    ("e i start initial entrée", [true, false]),
    ("s f t final accept accepting terminal sortie", [false, true]),
];

impl Cell {
    pub(super) fn new(written: &str, span: TextSpan) -> Cell {
        let written = html_escape::decode_html_entities(written);
        let mut text = written.replace("<sub>", "_").replace("</sub>", "").replace('`', "");
        if text.matches("**").count() >= 2 {
            // `***q**` is a star before a name in bold.
            text = text.replacen("**", "", 2);
        }
        if text.contains('\\') || text.matches('$').count() > 1 {
            // Outside a formula, braces are those of a set.
            let parts = text.split('$').enumerate().map(|(index, part)| match index % 2 {
                0 if text.contains('$') => part
                    .replace(r"\{", "{")
                    .replace(r"\}", "}")
                    .replace('{', r"\{")
                    .replace('}', r"\}"),
                _ => part.to_owned(),
            });
            text = shown(&Vec::from_iter(parts).join("$"), &Definitions::default()).text;
        }
        Cell { text: nfc(text.trim()).into(), span }
    }

    /// The state that heads a row, and its marks.
    pub(super) fn state(&self) -> (&str, Marks) {
        let (mut name, mut marks) = (self.text.as_str(), Marks::default());
        let signs =
            || SIGNS.iter().flat_map(|(signs, marks)| signs.split(' ').map(move |it| (it, marks)));
        while let Some((rest, found)) = signs().find_map(|(sign, marks)| {
            let after = name.strip_suffix(sign).filter(|_| !"-+>".contains(sign));
            Some((name.strip_prefix(sign).or(after)?, marks))
        }) {
            (name, marks) = (rest.trim(), [0, 1].map(|index| marks[index] || found[index]));
        }
        (name, marks)
    }

    /// `None` if it holds anything but marks.
    pub(super) fn marks(&self) -> Option<Marks> {
        let word = self.text.to_lowercase().replace([' ', ','], "");
        match self.state() {
            _ if matches!(&*word, "-" | "–" | "—") => Some(Marks::default()),
            ("", marks) => Some(marks),
            _ => {
                WORDS.iter().find(|(words, _)| words.split(' ').any(|it| it == word)).map(|it| it.1)
            }
        }
    }
}
