//! Builds an automaton within the budget, for the formats whose states and symbols are names.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use foldhash::HashMap;
use nerode_automata::{Alphabet, Automaton, Budget, NameTable, NfaBuilder, State, Symbol};
use nerode_base::{Coordinates, code, message};
use nerode_grammar::spelling::replaced_char;

use super::imported::{Imported, ReadOptions, StateSpans};
use super::{Ambiguity, Diagnostics, ParseError, ParseResult, TextSpan, is_epsilon, is_space, nfc};

/// A name, its span, its slot in the table and its row in the automaton.
const BYTES_PER_NAME: usize = 48;
const LONGEST_STEM: usize = 16;

pub(crate) struct Builder<'a> {
    /// Empty when the file gives none.
    pub(crate) name: String,
    pub(crate) diagnostics: Diagnostics,
    pub(crate) budget: &'a Budget,
    text: &'a str,
    comments: Vec<String>,
    /// The first state at each point. A file that draws nothing has them all at one.
    places: HashMap<Coordinates, State>,
    pub(crate) states: NameTable,
    /// Of the states that the file names, which come before those that are added.
    spans: Vec<TextSpan>,
    /// Numbered as they come, and sorted at the end.
    pub(crate) symbols: NameTable,
    /// Whether a symbol that NFC would replace is kept as it is.
    pub(crate) is_exact: bool,
    /// With ranges, a symbol may stand for the class of this alphabet that it is the first of.
    classes: Option<Alphabet>,
    pub(crate) nfa: NfaBuilder,
    /// The transitions that the labels read so far will need.
    reserved: usize,
}

impl<'a> Builder<'a> {
    /// Refuses a text that is blank.
    pub(crate) fn new(text: &'a str, budget: &'a Budget) -> ParseResult<Builder<'a>> {
        if text.chars().all(is_space) {
            let message = message!("this file is empty", "ce fichier est vide");
            return Err(ParseError::new(0..0, message));
        }
        Ok(Builder {
            name: String::new(),
            text,
            comments: Vec::new(),
            places: HashMap::default(),
            diagnostics: Diagnostics::default(),
            budget,
            // A state takes several bytes of the text.
            states: NameTable::expecting(text.len() / 8),
            spans: Vec::new(),
            symbols: NameTable::default(),
            is_exact: false,
            classes: None,
            nfa: NfaBuilder::default(),
            reserved: 0,
        })
    }

    pub(crate) fn add_comment(&mut self, line: &str) -> ParseResult<()> {
        self.comments.push(line.to_owned());
        self.check_size()
    }

    /// The state of that name, which is added if it is new.
    pub(crate) fn state(&mut self, name: &str, span: &TextSpan) -> ParseResult<State> {
        self.find_state(name).map_or_else(|| self.new_state(name, span.clone()), Ok)
    }

    pub(crate) fn find_state(&self, name: &str) -> Option<State> {
        self.states.find(&nfc(name))
    }

    /// A new state, whose name gets a suffix if it is taken.
    pub(crate) fn new_state(&mut self, name: &str, span: TextSpan) -> ParseResult<State> {
        self.check_size()?;
        let name = nfc(name);
        let state = self.states.fresh(&name);
        if self.states.name(state) != name {
            let (name, new_name) = (code(name), code(self.states.name(state)));
            let message = message!(
                "several states are named {name}: this one becomes {new_name}",
                "plusieurs états s'appellent {name} : celui-ci devient {new_name}"
            );
            self.diagnostics.info(span.clone(), message);
        }
        self.spans.push(span);
        self.nfa.add_state();
        Ok(state)
    }

    /// A state for each pair of a text and an id. The text is its name, unless another shows the same.
    pub(crate) fn drawn_states(
        &mut self,
        nodes: &[(&str, &str, TextSpan)],
    ) -> ParseResult<Vec<State>> {
        let mut uses: HashMap<&str, usize> = HashMap::default();
        nodes.iter().for_each(|(text, ..)| *uses.entry(text).or_default() += 1);
        let state = |(text, id, span): &(&str, &str, TextSpan)| {
            let is_unique = !text.is_empty() && uses[text] == 1;
            self.new_state(if is_unique { text } else { id }, span.clone())
        };
        nodes.iter().map(state).collect()
    }

    /// In centimetres, with y upward.
    pub(crate) fn place(&mut self, state: State, x: f64, y: f64) {
        if let Some(at) = Coordinates::on_grid(x, y) {
            self.places.entry(at).or_insert(state);
        }
    }

    pub(crate) fn letter(&mut self, letter: char) -> Symbol {
        self.symbol(letter.encode_utf8(&mut [0; 4]))
    }

    pub(crate) fn find_symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.find(&self.normalized(name)).map(|rank| Symbol(rank.0))
    }

    /// The symbol of that name, which is added if it is new.
    pub(crate) fn symbol(&mut self, name: &str) -> Symbol {
        Symbol(self.symbols.intern(&self.normalized(name)).0)
    }

    fn normalized<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.is_exact && replaced_char(name).is_some() { name.into() } else { nfc(name) }
    }

    /// Ends the alphabet with the characters of `sets`, and gives the symbols of each set.
    pub(crate) fn last_symbols(
        &mut self,
        sets: &[Vec<RangeInclusive<char>>],
    ) -> ParseResult<Vec<Vec<Symbol>>> {
        let alphabet = Alphabet::with_sets(self.symbol_names().map(Into::into).collect(), sets);
        let own = Vec::from_iter(alphabet.names().map(|it| Symbol(self.symbols.intern(it).0)));
        let symbols_of = |set: &Vec<_>| {
            let symbols = Vec::from_iter(set.iter().flat_map(|range| alphabet.letters_in(range)));
            self.reserve(symbols.len())?;
            Ok(BTreeSet::from_iter(symbols).into_iter().map(|it| own[it.index()]).collect())
        };
        let symbols = sets.iter().map(symbols_of).collect();
        self.classes = Some(alphabet);
        symbols
    }

    fn symbol_names(&self) -> impl Iterator<Item = &str> {
        (0..self.symbols.len() as u32).map(|rank| self.symbols.name(State(rank)))
    }

    /// For the formats that have no spelling of ε of their own.
    pub(crate) fn named_symbol(
        &mut self,
        name: &str,
        span: TextSpan,
        options: &ReadOptions,
    ) -> Symbol {
        if options.epsilon.as_deref() == Some(name) {
            return Symbol::EPSILON;
        }
        if is_epsilon(name) {
            self.diagnostics.label(span, Ambiguity::MaybeEpsilon, name);
        }
        self.symbol(name)
    }

    pub(crate) fn add_transition(
        &mut self,
        source: State,
        symbol: Symbol,
        target: State,
    ) -> ParseResult<()> {
        self.nfa.add_transition(source, symbol, target);
        self.check_size()
    }

    /// A path that reads `word`, through new states named after `source`.
    pub(crate) fn add_word(
        &mut self,
        source: State,
        word: &[Symbol],
        target: State,
    ) -> ParseResult<()> {
        let stem: String = self.states.name(source).chars().take(LONGEST_STEM).collect();
        let mut from = source;
        for (index, &symbol) in word.iter().enumerate() {
            let mut to = target;
            if index + 1 < word.len() {
                let added = self.states.len() - self.spans.len() + 1;
                self.budget.check_states(added)?;
                self.states.fresh(&format!("{stem}_{added}"));
                to = self.nfa.add_state();
            }
            self.add_transition(from, symbol, to)?;
            from = to;
        }
        Ok(())
    }

    /// Counts transitions that are yet to come against the budget.
    pub(crate) fn reserve(&mut self, transitions: usize) -> ParseResult<()> {
        self.reserved += transitions;
        self.check_size()
    }

    pub(crate) fn check_size(&self) -> ParseResult<()> {
        let names = self.states.len() + self.symbols.len() + self.comments.len();
        self.budget.check_bytes(names * BYTES_PER_NAME)?;
        self.budget.check_transitions(self.nfa.transition_count().max(self.reserved))?;
        Ok(self.budget.check_cancelled()?)
    }

    pub(crate) fn finish(mut self) -> Imported {
        let alphabet = self.classes.take().unwrap_or_else(|| Alphabet::new(self.symbol_names()));
        let sorted = Vec::from_iter(self.symbol_names().filter_map(|name| alphabet.find(name)));
        self.nfa.relabel(&sorted);
        self.finish_over(alphabet)
    }

    /// For transitions that already have the symbols of `alphabet`.
    pub(crate) fn finish_over(self, alphabet: Alphabet) -> Imported {
        let places = self.places.iter().filter(|_| self.places.len() > 1);
        let places = places.map(|(&at, &state)| (self.states.name(state).to_owned(), at)).collect();
        let automaton = Automaton {
            name: nfc(&self.name).into(),
            nfa: self.nfa.build(alphabet.len()),
            alphabet,
            states: self.states.into_names(),
        };
        let diagnostics = self.diagnostics.finish(self.text);
        let imported = Imported::new(automaton, StateSpans::Stored(self.spans), diagnostics);
        Imported { comments: self.comments, places, ..imported }
    }
}
