//! `-ab->`, where `a` and `b` are symbols too.

use nerode_base::{Diagnostic, code, message};
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::Written;
use crate::batch::Batch;

pub(super) const CHECK: Check =
    Check::ambiguous("initial 0\nfinal 0\n0 -a,b,ab-> 0", Run::Block(run));

fn run(written: Written, found: &mut Batch) {
    let alphabet = &written.model.automaton.alphabet;
    for (symbol, place) in &written.model.bare_symbols {
        let letters = Vec::from_iter(symbol.chars().map(String::from));
        // Among numbered symbols, `12` is not 1 then 2.
        let is_numbered =
            symbol.bytes().all(|b| b.is_ascii_digit()) && alphabet.find("9").is_some();
        if is_numbered
            || letters.len() < 2
            || letters.iter().any(|letter| alphabet.find(letter).is_none())
        {
            continue;
        }
        let word = format!("({})", spelling::letters_in_expression(symbol));
        let list = Vec::from_iter(letters.iter().map(|letter| spelling::symbol(letter))).join(",");
        let fixes = [word, list, spelling::quoted(symbol)];
        let [word, list, quoted] = fixes.each_ref().map(code);
        let message = message!(
            "{bare} is read as one symbol; write {word} for the word, {list} for any of its letters, or {quoted} to keep it",
            "{bare} est lu comme un seul symbole ; écrivez {word} pour le mot, {list} pour l'une de ses lettres, ou {quoted} pour le garder",
            bare = code(symbol)
        );
        found.add(Diagnostic::ambiguous(*place, message).suggest(fixes));
    }
}
