//! Words as people write them: cut into symbols, and printed so that they read back.

mod cutter;

use std::borrow::Cow;

use compact_str::{CompactString, ToCompactString};
use nerode_automata::{Alphabet, Symbol};
use nerode_base::{Error, LONGEST_LIST, Message, code, message};
use nerode_functions::labels;
use nerode_grammar::ast::{self, PieceKind};
use nerode_grammar::{parse_word, spelling};

pub use self::cutter::Cutter;

/// A word's symbols by name, since some may be outside the alphabet.
pub type Letters = Vec<CompactString>;

/// Reads a word that stands alone, as on the command line.
///
/// Spaces, quotes and the spellings of ε mean what they do in an assertion, unless the alphabet
/// has them as symbols: a lexer's automaton reads them like any other character.
pub fn read(text: &str, alphabet: &Alphabet) -> Letters {
    let text = normalized(text, alphabet);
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
            cut_run(piece, alphabet, &mut letters);
        }
    }
    letters
}

/// In NFC, unless the alphabet tells apart what that would merge, as a pattern's does.
fn normalized<'a>(text: &'a str, alphabet: &Alphabet) -> Cow<'a, str> {
    let is_kept = |c: &str| spelling::replaced_char(c).is_some() && alphabet.find(c).is_some();
    let is_exact = alphabet.is_unicode() || text.matches(|_| true).any(is_kept);
    if is_exact { text.into() } else { spelling::nfc(text) }
}

/// What [`read`] takes for a word that is spelled as in an assertion.
pub(crate) fn standalone(spelled: String, alphabet: &Alphabet) -> String {
    match parse_word(&spelled).map(|word| cut(&word, alphabet)) {
        Ok(letters) if read(&spelled, alphabet) != letters => letters.concat(),
        _ => spelled,
    }
}

/// As [`read`], for a word that must be within the alphabet.
pub fn read_known(text: &str, alphabet: &Alphabet) -> Result<Vec<Symbol>, Error> {
    let find = |letter: &CompactString| {
        alphabet.find(letter).ok_or_else(|| Error::invalid(outside_alphabet(letter, alphabet)))
    };
    read(text, alphabet).iter().map(find).collect()
}

pub fn outside_alphabet(symbol: &str, alphabet: &Alphabet) -> Message {
    message!(
        "{symbol} is not in the alphabet {alphabet}, so any word that has it is rejected",
        "{symbol} n'est pas dans l'alphabet {alphabet}, donc tout mot qui le contient est rejeté",
        symbol = code(spelling::symbol(symbol)),
        alphabet = labels::alphabet_text(alphabet, LONGEST_LIST),
    )
}

/// The symbols of a word in an assertion.
pub fn cut(word: &ast::Word, alphabet: &Alphabet) -> Letters {
    word.pieces.iter().flat_map(|piece| cut_piece(&piece.kind, alphabet)).collect()
}

/// The symbols of one piece of such a word.
pub fn cut_piece(piece: &PieceKind, alphabet: &Alphabet) -> Letters {
    let mut letters = Letters::new();
    match piece {
        PieceKind::Epsilon => {}
        PieceKind::Bare(text) => cut_run(text, alphabet, &mut letters),
        // Among patterns it is a string, as in a program.
        PieceKind::Quoted(text) if alphabet.is_unicode() => cut_run(text, alphabet, &mut letters),
        PieceKind::Quoted(text) => letters.push(normalized(text, alphabet).into()),
    }
    letters
}

fn cut_run(piece: &str, alphabet: &Alphabet, letters: &mut Letters) {
    if alphabet.find(piece).is_some() {
        return letters.push(piece.into());
    }
    let is_letter = |c: &CompactString| alphabet.find(c).is_some() || !spelling::is_epsilon(c);
    letters.extend(piece.chars().map(|c| c.to_compact_string()).filter(is_letter));
}

/// `abb`, `open close` or `ε`.
pub fn text(word: &[Symbol], alphabet: &Alphabet) -> String {
    spell(word.iter().map(|&symbol| alphabet.name(symbol)), alphabet)
}

/// As [`text`], for symbols that may be outside the alphabet.
pub fn spell<'a>(letters: impl Iterator<Item = &'a str>, alphabet: &Alphabet) -> String {
    let can_join = alphabet.is_single_letters();
    let letters = Vec::from_iter(letters);
    if can_join && alphabet.is_unicode() && letters.iter().all(|it| it.chars().count() == 1) {
        let string = letters.concat();
        // An editor or a terminal could compose what must stay apart.
        if spelling::nfc(&string) != string {
            let escape =
                |c: char| if c.is_ascii() { c.into() } else { c.escape_unicode().to_string() };
            return spelling::quoted(&string).chars().map(escape).collect();
        }
        let is_bare = letters.iter().all(|it| spelling::symbol(it) == *it);
        if !is_bare || spelling::is_epsilon(&string) || string.starts_with('\'') {
            return spelling::quoted(&string);
        }
    }
    let mut pieces: Vec<String> = Vec::new();
    let mut follows_letter = false;
    for letter in letters {
        // Bare, a long symbol could be taken for its letters.
        let is_unclear = letter.chars().nth(1).is_some()
            && (alphabet.find(letter).is_none()
                || letter.chars().all(|c| alphabet.find(&c.to_compact_string()).is_some()));
        let spelled = match spelling::replaced_char(letter) {
            Some(c) => format!("\"{}\"", c.escape_unicode()).into(),
            None if is_unclear => spelling::quoted(letter).into(),
            None => spelling::symbol(letter),
        };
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

/// A counterexample is only of use whole, so it may be longer than other quoted text.
const LONGEST_WORD: usize = 1000;

/// Words are spelled as in a file, so they contain no control character.
pub(crate) fn quoted(word: &str) -> String {
    match word.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("`{}…`", &word[..cut]),
        None => format!("`{word}`"),
    }
}
