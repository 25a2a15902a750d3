//! Files that hold several automata, such as course notes.

use nerode_base::message;

use super::imported::ReadOptions;
use super::{ParseError, ParseResult, TextSpan};

const MOST_PARTS: usize = 1000;

/// The index of the one that is asked for, among `parts`, of which there is at least one.
pub(crate) fn choose_part(parts: &[TextSpan], options: &ReadOptions) -> ParseResult<usize> {
    let count = parts.len();
    let message = match options.part {
        _ if count > MOST_PARTS => message!(
            "this file has {count} automata, past the fixed limit of {MOST_PARTS}",
            "ce fichier contient {count} automates, au-delà de la limite fixe de {MOST_PARTS}"
        ),
        None if count == 1 => return Ok(0),
        None => return Err(ParseError::several(parts)),
        Some(number) if (1..=count).contains(&number) => return Ok(number - 1),
        Some(number) => message!(
            "there is no automaton number {number}: this file has {count}",
            "il n'y a pas d'automate numéro {number} : ce fichier en contient {count}"
        ),
    };
    Err(ParseError::new(0..0, message))
}
