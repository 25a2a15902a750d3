//! Checks that a method is given what it needs.

use crate::prelude::*;
use crate::{Method, Options, Subject};

pub(crate) fn check_count(method: &Method, given: &[Subject]) -> Result<()> {
    let needed = 1 + usize::from(method.needs_other);
    if given.len() != needed {
        let (method, given) = (code(method.name), given.len());
        return Err(Error::invalid(match needed {
            1 => message!(
                "{method} takes one input, not {given}",
                "{method} prend une seule entrée, et non {given}"
            ),
            _ => message!(
                "{method} takes two inputs, not {given}",
                "{method} prend deux entrées, et non {given}"
            ),
        }));
    }
    Ok(())
}

/// Checks the word of a method that needs one.
pub(crate) fn check_word(method: &Method, options: &Options, alphabet: &Alphabet) -> Result<()> {
    let Some(word) = &options.word else {
        return Err(Error::invalid(message!(
            "{method} needs a word: give one with `--word`",
            "{method} a besoin d'un mot : donnez-le avec `--word`",
            method = code(method.name)
        )));
    };
    limits::check(word.len(), 200, SYMBOL, ["the word has", "le mot"])?;
    if word.iter().any(|symbol| symbol.index() >= alphabet.len()) {
        return Err(Error::invalid(message!(
            "the word has a symbol that is not in the alphabet",
            "le mot contient un symbole qui n'est pas dans l'alphabet"
        )));
    }
    Ok(())
}
