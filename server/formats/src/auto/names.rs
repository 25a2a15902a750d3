use std::borrow::Cow;

use compact_str::CompactString;
use nerode_automata::{Automaton, State, Symbol};
use nerode_functions::labels;
use nerode_grammar::spelling;

use crate::write::is_spelled_by_others;

/// From this length on, `[a-e]` is clearly shorter than `a,b,c,d,e`.
const SHORTEST_CLASS: usize = 5;

/// How an automaton's states and symbols are spelled.
pub(super) struct Names<'a> {
    pub(super) automaton: &'a Automaton,
    /// The last one is ε.
    symbols: Vec<CompactString>,
    /// Nearly always true, which saves looking at a name each time it is written.
    states_are_bare: bool,
}

impl<'a> Names<'a> {
    pub(super) fn new(automaton: &'a Automaton) -> Names<'a> {
        let alphabet = &automaton.alphabet;
        let spell = |symbol| match alphabet.label(symbol) {
            _ if alphabet.is_class(symbol) => labels::of_symbol(alphabet, symbol).into(),
            Some(name) if is_spelled_by_others(name, alphabet) => spelling::quoted(name).into(),
            label => spelling::label(label).into(),
        };
        let symbols = alphabet.symbols().chain([Symbol::EPSILON]).map(spell).collect();
        let is_bare = |name: CompactString| matches!(spelling::state(&name), Cow::Borrowed(_));
        let to_check = if automaton.states.differ_only_by_number() { 1 } else { usize::MAX };
        let states_are_bare = automaton.states.iter().take(to_check).all(is_bare);
        Names { automaton, symbols, states_are_bare }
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

    /// After a keyword, where `initial final` would look like a mistake.
    pub(super) fn listed_state(&self, state: State) -> CompactString {
        let name = self.state(state);
        let is_keyword = ["initial", "final", "state", "states"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(&name));
        if is_keyword { spelling::quoted(&name).into() } else { name }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.index().min(self.symbols.len() - 1)]
    }

    /// The sorted `symbols`, with long runs of letters or digits as classes.
    pub(super) fn label_items(&self, symbols: &[Symbol]) -> impl Iterator<Item = CompactString> {
        let letter = |symbol| match *self.symbol(symbol).as_bytes() {
            [byte] if byte.is_ascii_alphanumeric() => Some(char::from(byte)),
            _ => None,
        };
        let alphabet = &self.automaton.alphabet;
        let class = alphabet.has_classes().then(|| labels::characters(alphabet, symbols)).flatten();
        let has_class = class.is_some();
        let ranges = spelling::ranges(symbols, SHORTEST_CLASS, letter);
        let others =
            ranges.filter(move |&(it, _)| !(has_class && labels::is_character(alphabet, it)));
        class.map(Into::into).into_iter().chain(others.map(|range| match range {
            (first, Some(last)) => {
                ["[", self.symbol(first), "-", self.symbol(last), "]"].into_iter().collect()
            }
            (only, None) => self.symbol(only).into(),
        }))
    }
}
