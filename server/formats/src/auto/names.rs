use std::borrow::Cow;

use compact_str::{CompactString, format_compact};
use nerode_automata::{Alphabet, Automaton, State, Symbol};
use nerode_grammar::spelling;

use crate::write::is_spelled_by_others;

/// From this length on, `[a-e]` is clearly shorter than `a,b,c,d,e`.
const SHORTEST_CLASS: usize = 5;

/// How an automaton's states and symbols are spelled.
pub(super) struct Names<'a> {
    pub(super) automaton: &'a Automaton,
    symbols: Vec<CompactString>,
    /// Nearly always true, which saves looking at a name each time it is written.
    states_are_bare: bool,
}

impl<'a> Names<'a> {
    pub(super) fn new(automaton: &'a Automaton) -> Names<'a> {
        let alphabet = &automaton.alphabet;
        let symbols = alphabet.names().map(|name| spell_symbol(name, alphabet)).collect();
        let is_bare = |name: CompactString| matches!(spelling::state(&name), Cow::Borrowed(_));
        let unlike = if automaton.states.differ_only_by_number() { 1 } else { usize::MAX };
        Names {
            automaton,
            symbols,
            states_are_bare: automaton.states.iter().take(unlike).all(is_bare),
        }
    }

    pub(super) fn state(&self, state: State) -> CompactString {
        let name = self.automaton.states.name(state);
        if self.states_are_bare { name } else { spelling::state(&name).into() }
    }

    #[inline]
    pub(super) fn write_state(&self, state: State, text: &mut String) {
        match self.states_are_bare {
            true => self.automaton.states.write(state, text),
            false => text.push_str(&self.state(state)),
        }
    }

    /// After a keyword, where `initial final` would look like a slip.
    pub(super) fn listed_state(&self, state: State) -> CompactString {
        let name = self.state(state);
        let is_keyword = ["initial", "final", "state", "states"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(&name));
        if is_keyword { spelling::quoted(&name).into() } else { name }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        self.symbols.get(symbol.index()).map_or("ε", CompactString::as_str)
    }

    /// The sorted `symbols`, with long runs of letters or digits as classes.
    pub(super) fn label_items(&self, symbols: &[Symbol]) -> impl Iterator<Item = CompactString> {
        let letter = |symbol| match *self.symbol(symbol).as_bytes() {
            [byte] if byte.is_ascii_alphanumeric() => Some(byte),
            _ => None,
        };
        let follows = move |&a: &Symbol, &b: &Symbol| {
            letter(a).is_some_and(|letter_a| letter(b) == Some(letter_a + 1))
        };
        symbols.chunk_by(follows).flat_map(|run| {
            let (class, plain) = match *run {
                [first, .., last] if run.len() >= SHORTEST_CLASS => (
                    Some(format_compact!("[{}-{}]", self.symbol(first), self.symbol(last))),
                    &[][..],
                ),
                _ => (None, run),
            };
            class.into_iter().chain(plain.iter().map(|&symbol| self.symbol(symbol).into()))
        })
    }
}

fn spell_symbol(name: &str, alphabet: &Alphabet) -> CompactString {
    if is_spelled_by_others(name, alphabet) {
        spelling::quoted(name).into()
    } else {
        spelling::symbol(name).into()
    }
}
