//! Words as people write them: cut into symbols, and printed so that they read back.

use compact_str::{CompactString, ToCompactString};
use nerode_automata::{Alphabet, Symbol};
use nerode_grammar::ast::{self, PieceKind};
use nerode_grammar::{parse_word, spelling};

/// A word's symbols by name, since some may be outside the alphabet.
pub type Letters = Vec<CompactString>;

/// Reads a word that stands alone, as on the command line.
///
/// Spaces, quotes and the spellings of ε mean what they do in an assertion, unless the alphabet
/// has them as symbols: a lexer's automaton reads them like any other character.
pub fn read(text: &str, alphabet: &Alphabet) -> Letters {
    let text = spelling::nfc(text);
    let has = |symbol: &str| alphabet.find(symbol).is_some();
    if has(&text) {
        return vec![text.into()];
    }
    if let Some(Ok(word)) = (text.contains('"') && !has("\"")).then(|| parse_word(&text)) {
        return cut(&word, alphabet);
    }
    let mut letters = Letters::new();
    for piece in text.split(|c: char| c.is_whitespace() && !has(&c.to_compact_string())) {
        let is_spelled_out = || piece.chars().all(|c| has(&c.to_compact_string()));
        if has(piece) || !spelling::is_epsilon(piece) || is_spelled_out() {
            cut_piece(piece, alphabet, &mut letters);
        }
    }
    letters
}

/// The symbols of a word in an assertion.
pub fn cut(word: &ast::Word, alphabet: &Alphabet) -> Letters {
    let mut letters = Letters::new();
    for piece in &word.pieces {
        match &piece.kind {
            PieceKind::Epsilon => {}
            PieceKind::Bare(text) => cut_piece(text, alphabet, &mut letters),
            PieceKind::Quoted(text) => letters.push(text.clone()),
        }
    }
    letters
}

fn cut_piece(piece: &str, alphabet: &Alphabet, letters: &mut Letters) {
    if alphabet.find(piece).is_some() {
        return letters.push(piece.into());
    }
    let is_letter = |c: &CompactString| alphabet.find(c).is_some() || !spelling::is_epsilon(c);
    letters.extend(piece.chars().map(|c| c.to_compact_string()).filter(is_letter));
}

/// The longest start of a word that is within the alphabet.
pub fn known_prefix(letters: &[CompactString], alphabet: &Alphabet) -> Vec<Symbol> {
    letters.iter().map_while(|letter| alphabet.find(letter)).collect()
}

/// `abb`, `open close` or `ε`.
pub fn text(word: &[Symbol], alphabet: &Alphabet) -> String {
    spell(word.iter().map(|&symbol| alphabet.name(symbol)), alphabet)
}

/// As [`text`], for symbols that may be outside the alphabet.
pub fn spell<'a>(letters: impl Iterator<Item = &'a str>, alphabet: &Alphabet) -> String {
    let can_join = alphabet.is_single_letters();
    let mut pieces: Vec<String> = Vec::new();
    let mut follows_letter = false;
    for letter in letters {
        // Bare, a long symbol could be taken for its letters.
        let is_unclear = letter.chars().nth(1).is_some()
            && (alphabet.find(letter).is_none()
                || letter.chars().all(|c| alphabet.find(&c.to_compact_string()).is_some()));
        let spelled =
            if is_unclear { spelling::quoted(letter).into() } else { spelling::symbol(letter) };
        let is_letter = can_join && spelled.chars().count() == 1;
        match pieces.last_mut() {
            Some(run) if is_letter && follows_letter => run.push_str(&spelled),
            _ => pieces.push(spelled.into_owned()),
        }
        follows_letter = is_letter;
    }
    for run in pieces.iter_mut().filter(|run| spelling::is_epsilon(run)) {
        // The letters e, p and s are not the empty word.
        *run = format!("\"{}\" {}", &run[..1], &run[1..]);
    }
    if pieces.is_empty() { "ε".to_owned() } else { pieces.join(" ") }
}
