//! An automaton in the making, for the formats that name states and symbols with text.

use nerode_automata::{Alphabet, Automaton, Budget, NameTable, NfaBuilder, State, Symbol};

use super::fault::{Fault, Problem};
use super::note::{Notes, Remark};
use super::text::nfc;
use super::{DEFAULT_NAME, Imported, Origins, Span};

/// A name, its span, its slot in the table and its row in the automaton.
const BYTES_PER_NAME: usize = 48;
const LONGEST_STEM: usize = 16;

pub(crate) struct Draft<'a> {
    pub(crate) name: Option<String>,
    pub(crate) notes: Notes,
    comments: Vec<String>,
    budget: &'a Budget,
    states: NameTable,
    /// Of the states that the file names, which come before those that are added.
    spans: Vec<Span>,
    /// Numbered as they come, and sorted at the end.
    symbols: NameTable,
    nfa: NfaBuilder,
    /// The symbols of the labels that are read, and not yet transitions.
    reserved: usize,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(text: &str, budget: &'a Budget) -> Draft<'a> {
        Draft {
            name: None,
            comments: Vec::new(),
            notes: Notes::default(),
            budget,
            // A state takes several bytes of the text.
            states: NameTable::expecting(text.len() / 8),
            spans: Vec::new(),
            symbols: NameTable::default(),
            nfa: NfaBuilder::default(),
            reserved: 0,
        }
    }

    pub(crate) fn budget(&self) -> &'a Budget {
        self.budget
    }

    pub(crate) fn add_comments<'l>(
        &mut self,
        lines: impl IntoIterator<Item = &'l str>,
    ) -> Result<(), Fault> {
        lines.into_iter().try_for_each(|line| {
            self.comments.push(line.to_owned());
            self.check_size(&(0..0))
        })
    }

    pub(crate) fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn state_name(&self, state: State) -> &str {
        self.states.name(state)
    }

    /// The state of that name, which is added if it is new.
    pub(crate) fn state(&mut self, name: &str, span: &Span) -> Result<State, Fault> {
        self.find_state(name).map_or_else(|| self.new_state(name, span.clone()), Ok)
    }

    pub(crate) fn find_state(&self, name: &str) -> Option<State> {
        self.states.find(&nfc(name))
    }

    /// A new state, whose name gets a suffix if it is taken.
    pub(crate) fn new_state(&mut self, name: &str, span: Span) -> Result<State, Fault> {
        self.check_size(&span)?;
        let name = nfc(name);
        let state = self.states.fresh(&name);
        if self.states.name(state) != name {
            let new_name = self.states.name(state).into();
            self.notes.add(span.clone(), Remark::Renamed { name: name.into(), new_name });
        }
        self.spans.push(span);
        self.nfa.add_state();
        Ok(state)
    }

    pub(crate) fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    /// ε has none.
    pub(crate) fn symbol_name(&self, symbol: Symbol) -> Option<&str> {
        (!symbol.is_epsilon()).then(|| self.symbols.name(State(symbol.0)))
    }

    pub(crate) fn letter(&mut self, letter: char) -> Symbol {
        self.symbol(letter.encode_utf8(&mut [0; 4]))
    }

    pub(crate) fn find_symbol(&self, name: &str) -> Option<Symbol> {
        self.symbols.find(&nfc(name)).map(|rank| Symbol(rank.0))
    }

    /// The symbol of that name, which is added if it is new.
    pub(crate) fn symbol(&mut self, name: &str) -> Symbol {
        Symbol(self.symbols.intern(&nfc(name)).0)
    }

    pub(crate) fn set_initial(&mut self, state: State) {
        self.nfa.set_initial(state);
    }

    pub(crate) fn set_final(&mut self, state: State) {
        self.nfa.set_final(state);
    }

    pub(crate) fn add_transition(
        &mut self,
        source: State,
        symbol: Symbol,
        target: State,
        span: &Span,
    ) -> Result<(), Fault> {
        self.nfa.add_transition(source, symbol, target);
        self.check_size(span)
    }

    /// A path that reads `word`, through new states named after `source`.
    pub(crate) fn add_word(
        &mut self,
        source: State,
        word: &[Symbol],
        target: State,
        span: &Span,
    ) -> Result<(), Fault> {
        let stem: String = self.states.name(source).chars().take(LONGEST_STEM).collect();
        let mut from = source;
        for (index, &symbol) in word.iter().enumerate() {
            let mut to = target;
            if index + 1 < word.len() {
                let added = self.states.len() - self.spans.len() + 1;
                self.budget
                    .check_states(added)
                    .map_err(|limit| Problem::Limit(limit).at(span.clone()))?;
                self.states.fresh(&format!("{stem}_{added}"));
                to = self.nfa.add_state();
            }
            self.add_transition(from, symbol, to, span)?;
            from = to;
        }
        Ok(())
    }

    /// Counts transitions that are yet to come against the budget.
    pub(crate) fn reserve(&mut self, transitions: usize, span: &Span) -> Result<(), Fault> {
        self.reserved += transitions;
        self.check_size(span)
    }

    pub(crate) fn check_size(&self, span: &Span) -> Result<(), Fault> {
        let names = self.states.len() + self.symbols.len() + self.comments.len();
        self.budget
            .check_bytes(names * BYTES_PER_NAME)
            .and_then(|()| {
                self.budget.check_transitions(self.nfa.transition_count().max(self.reserved))
            })
            .and_then(|()| self.budget.check_cancelled())
            .map_err(|limit| Problem::Limit(limit).at(span.clone()))
    }

    pub(crate) fn finish(mut self, text: &str) -> Imported {
        let names = (0..self.symbols.len() as u32).map(|rank| self.symbols.name(State(rank)));
        let alphabet = Alphabet::new(names.clone());
        let sorted: Vec<Symbol> = names.filter_map(|name| alphabet.find(name)).collect();
        self.nfa.relabel(&sorted);
        let automaton = Automaton {
            name: self.name.map_or(DEFAULT_NAME.into(), |name| nfc(&name).into()),
            nfa: self.nfa.build(alphabet.len()),
            alphabet,
            states: self.states.into_names(),
        };
        let imported = Imported::new(automaton, Origins::Spans(self.spans), self.notes, text);
        Imported { comments: self.comments, ..imported }
    }
}
