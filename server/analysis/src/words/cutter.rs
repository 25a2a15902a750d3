//! Cuts words into symbols as [`words::read`] does, but allocates nothing for the usual ones.

use std::borrow::Cow;

use foldhash::HashMap;
use nerode_automata::{Alphabet, Symbol, Word};
use nerode_grammar::spelling;

use crate::words;

pub struct Cutter<'a> {
    alphabet: &'a Alphabet,
    /// What [`Cutter::letter`] gives for each character of the Latin alphabets.
    latin: Vec<Option<Symbol>>,
    /// The symbols of several characters.
    long: HashMap<&'a str, Symbol>,
    /// Whether none of those holds a space or a quote, or is an assignment: the fast path knows nothing of these.
    has_fast_path: bool,
}

const LATIN: char = '\u{250}';

impl<'a> Cutter<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Cutter<'a> {
        let symbols = alphabet.names().zip(alphabet.symbols());
        let long: HashMap<_, _> = symbols.filter(|(name, _)| name.chars().count() != 1).collect();
        let has_fast_path = alphabet.variables().is_none()
            && long.keys().all(|name| !name.is_empty() && !name.contains(is_syntax));
        let mut cutter = Cutter { alphabet, latin: Vec::new(), long, has_fast_path };
        cutter.latin = ('\0'..LATIN).map(|c| cutter.letter(c)).collect();
        cutter
    }

    /// A symbol outside the alphabet is given the number after its last.
    pub fn cut(&self, text: &str, word: &mut Word) {
        word.clear();
        if self.cut_quickly(text, word).is_none() {
            word.clear();
            let letters = words::read(text, self.alphabet);
            word.extend(
                letters.iter().map(|name| self.alphabet.find(name).unwrap_or(self.outside())),
            );
        }
    }

    /// Gives up on anything but symbols and the spaces between them.
    fn cut_quickly(&self, text: &str, word: &mut Word) -> Option<()> {
        if !self.has_fast_path || matches!(spelling::nfc(text), Cow::Owned(_)) {
            return None;
        }
        if self.long.is_empty() || self.latin[usize::from(b' ')].is_some() {
            return self.cut_piece(text, word);
        }
        text.split(' ').try_for_each(|piece| self.cut_piece(piece, word))
    }

    fn cut_piece(&self, piece: &str, word: &mut Word) -> Option<()> {
        if let Some(&symbol) = self.long.get(piece) {
            word.push(symbol);
        } else if spelling::is_epsilon(piece) {
            return None;
        } else {
            for c in piece.chars() {
                word.push(
                    self.latin.get(c as usize).map_or_else(|| self.letter(c), |known| *known)?,
                );
            }
        }
        Some(())
    }

    /// `None` for a character that is more than a letter.
    fn letter(&self, c: char) -> Option<Symbol> {
        let mut bytes = [0; 4];
        let name = &*c.encode_utf8(&mut bytes);
        let is_plain = || !is_syntax(c) && !spelling::is_epsilon(name);
        self.alphabet.find(name).or_else(|| is_plain().then(|| self.outside()))
    }

    fn outside(&self) -> Symbol {
        Symbol(self.alphabet.len() as u32)
    }
}

fn is_syntax(c: char) -> bool {
    c.is_whitespace() || c == '"'
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{select, subsequence};

    use super::*;

    const PARTS: [&str; 18] = [
        "a", "b", "e", "p", "s", "é", "e\u{301}", "ab", "eps", "a b", "ε", "λ", "日", " ", " ",
        "\t", "\u{a0}", "\"",
    ];

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn it_agrees_with_the_reader_of_words(
            symbols in subsequence(&PARTS[..], 0..8),
            parts in prop::collection::vec(select(&PARTS[..]), 0..5),
        ) {
            let (alphabet, text) = (Alphabet::new(symbols), parts.concat());
            let (cutter, mut word) = (Cutter::new(&alphabet), vec![Symbol(7)]);
            cutter.cut(&text, &mut word);
            let found = word.iter().map(|&symbol| (symbol != cutter.outside()).then_some(symbol));
            let expected = words::read(&text, &alphabet).into_iter().map(|name| alphabet.find(&name));
            prop_assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
        }
    }

    #[test]
    fn usual_words_take_the_fast_path() {
        for (symbols, text) in [(["a", "é"], "aéx"), (["open", "close"], "open close")] {
            let alphabet = Alphabet::new(symbols);
            assert!(Cutter::new(&alphabet).cut_quickly(text, &mut Word::new()).is_some());
        }
    }
}
