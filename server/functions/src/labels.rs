//! How the classes of a large alphabet are written, in files and in messages.

use std::borrow::Cow;

use nerode_automata::{Alphabet, Symbol};
use nerode_base::set_text;
use nerode_grammar::spelling;

/// Of the conjunctions that make a class of assignments, people read no more than this.
const MOST_CONJUNCTIONS: usize = 8;

/// A symbol, a class or ε, as a label. A class of assignments is only described.
pub fn of_symbol(alphabet: &Alphabet, symbol: Symbol) -> Cow<'_, str> {
    if !alphabet.is_class(symbol) {
        return spelling::label(alphabet.label(symbol));
    }
    characters(alphabet, &[symbol]).unwrap_or_else(|| formula(alphabet, &[symbol])).into()
}

/// One label for all the characters of the sorted `symbols`, if a class is among them.
///
/// It may be `Σ` or `[^…]` when the alphabet is Unicode, which a file must then declare.
pub fn characters(alphabet: &Alphabet, symbols: &[Symbol]) -> Option<String> {
    let is_wanted = |&it: &Symbol| alphabet.is_class(it) && is_character(alphabet, it);
    let own = symbols.iter().any(is_wanted).then(|| alphabet.ranges(symbols))?;
    if !alphabet.is_unicode() || !alphabet.is_single_letters() {
        return Some(spelling::class("", &own));
    }
    let others = Vec::from_iter(alphabet.symbols().filter(|it| symbols.binary_search(it).is_err()));
    Some(match alphabet.ranges(&others) {
        others if others.is_empty() => "Σ".into(),
        others if others.len() < own.len() => spelling::class("^", &others),
        _ => spelling::class("", &own),
    })
}

pub fn is_character(alphabet: &Alphabet, symbol: Symbol) -> bool {
    alphabet.label(symbol).and_then(spelling::only_char).is_some()
}

/// The assignments of the sorted `symbols`, such as `(a&!b) | (c)`, cut short when that is long.
pub fn formula(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    let mut terms = alphabet.conjunctions(symbols, MOST_CONJUNCTIONS + 1);
    terms.iter_mut().skip(MOST_CONJUNCTIONS).for_each(|last| *last = "…".into());
    terms.join(" | ").replace("()", "(true)")
}

/// The items of an `alphabet` line. Assignments are only described.
pub fn of_alphabet(alphabet: &Alphabet) -> Vec<Cow<'_, str>> {
    let symbols = Vec::from_iter(alphabet.symbols());
    let has_class = symbols.iter().any(|&it| alphabet.is_class(it) && is_character(alphabet, it));
    let class = has_class.then(|| spelling::class("", &alphabet.ranges(&symbols)));
    let bits =
        alphabet.variables().map(|all| Vec::from_iter(all.iter().map(|it| format!("±{it}"))));
    let is_listed = |&it: &Symbol| {
        if is_character(alphabet, it) { !has_class } else { !alphabet.is_assignment(it) }
    };
    let listed =
        symbols.iter().copied().filter(is_listed).map(|it| spelling::symbol(alphabet.name(it)));
    let described = class.into_iter().chain(bits.map(|all| format!("({})", all.join("&"))));
    described.map(Cow::Owned).chain(listed).collect()
}

/// `{a, b, …}`, with at most `most` items.
pub fn alphabet_text(alphabet: &Alphabet, most: usize) -> String {
    if alphabet.has_classes() || alphabet.variables().is_some() {
        return set_text(of_alphabet(alphabet).iter(), most);
    }
    set_text(alphabet.names().map(spelling::symbol), most)
}
