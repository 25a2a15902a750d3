use std::borrow::Cow;

use nerode_automata::{Alphabet, Regex, Symbol};
use nerode_functions::Function;
use nerode_grammar::spelling;

use super::{Token, tokens};

/// The expression as a definition or `-e` reads it back. Look at [`Regex::size`] first.
pub fn regex_text(regex: &Regex, alphabet: &Alphabet) -> String {
    let mut text = String::new();
    // Unquoted letters are gathered, since together they may spell a keyword.
    let mut run = String::new();
    for token in tokens(regex) {
        let piece: Cow<str> = match token {
            Token::Letter(&[symbol]) if !alphabet.is_class(symbol) => {
                spelling::symbol_in_expression(alphabet.name(symbol))
            }
            Token::Letter(class) => class_text(class, alphabet).into(),
            _ => token.sign().unwrap_or_default().into(),
        };
        if piece.starts_with(char::is_alphanumeric) {
            run.push_str(&piece);
        } else {
            end_run(&mut run, alphabet, &mut text);
            text.push_str(&piece);
        }
    }
    end_run(&mut run, alphabet, &mut text);
    text
}

/// Letters that would be read as a word, or would join into one character, get dots between them.
fn end_run(run: &mut String, alphabet: &Alphabet, text: &mut String) {
    let is_word = |run: &str| {
        spelling::is_epsilon(run)
            || run == "empty"
            || nerode_grammar::is_operator_word(run)
            || Function::named(run).is_some()
            || (run.chars().nth(1).is_some() && alphabet.find(run).is_some())
    };
    let is_misread = is_word(run) || run.split('ε').any(is_word) || spelling::nfc(run) != *run;
    for (index, letter) in run.drain(..).enumerate() {
        text.extend((is_misread && index > 0).then_some('.'));
        text.push(letter);
    }
}

/// `[a-z]`, or `([a-z] + "+" + "open")` when some symbols have no place between brackets.
fn class_text(class: &[Symbol], alphabet: &Alphabet) -> String {
    let has_class = class.iter().any(|&symbol| alphabet.is_class(symbol));
    let fits = |name: &&str| {
        if has_class { spelling::only_char(name).is_some() } else { fits_in_brackets(name) }
    };
    let (plain, others): (Vec<&str>, Vec<&str>) =
        class.iter().map(|&it| alphabet.name(it)).partition(fits);
    let mut terms: Vec<Cow<str>> = Vec::new();
    if has_class {
        terms.push(spelling::class("", &alphabet.ranges(class)).into());
    } else if !plain.is_empty() {
        terms.push(bracketed(&Vec::from_iter(plain.concat().chars())).into());
    }
    terms.extend(others.into_iter().map(spelling::symbol_in_expression));
    if terms.len() == 1 { terms.concat() } else { format!("({})", terms.join(" + ")) }
}

fn fits_in_brackets(name: &str) -> bool {
    // Two Hangul letters side by side would be read as one syllable.
    let is_jamo = name.starts_with(|c| matches!(c, '\u{1100}'..='\u{11ff}'));
    matches!(name.as_bytes(), [b'A'..=b'Z'])
        || (!is_jamo && spelling::symbol_in_expression(name) == name)
}

fn bracketed(letters: &[char]) -> String {
    let mut text = String::from('[');
    for range in spelling::ranges(letters, 3, Some) {
        match range {
            (first, Some(last)) => text.extend([first, '-', last]),
            (only, None) => text.push(only),
        }
    }
    text + "]"
}
