//! The first half of reading a block: what it mentions, before its alphabet is known.

use nerode_automata::{Budget, Limit, NameTable, State, Symbol};
use nerode_base::{Diagnostic, Place, Span};
use nerode_grammar::Line;
use nerode_grammar::ast::LabelKind;
use nerode_grammar::walk::{Mention, Visitor};

use crate::batch::Batch;

/// States and symbols are numbered here as they come.
pub(super) struct Collected<'a> {
    budget: &'a Budget,
    pub(super) names: NameTable,
    pub(super) states: Vec<StateInfo>,
    pub(super) declared: Vec<State>,
    pub(super) sources: Vec<State>,
    pub(super) initial: Vec<(State, Place)>,
    pub(super) finals: Vec<State>,
    pub(super) symbols: NameTable,
    /// The symbols of one ASCII character, which are too common to hash.
    letters: [Option<Reads>; 128],
    /// Where each symbol first stands.
    pub(super) symbol_places: Vec<Place>,
    /// The symbols that have no quotes there.
    pub(super) bare_symbols: Vec<Symbol>,
    pub(super) transitions: Vec<(State, Symbol, State)>,
    /// Classes, `Σ` and expressions, with the arrows that bear each.
    pub(super) compound: Vec<Compound>,
    compound_arrows: usize,
    pub(super) errors: Batch,
}

#[derive(Clone, Copy)]
pub(super) struct StateInfo {
    /// A member of the block, and a span in it.
    pub(super) home: (u32, Span),
    pub(super) is_source: bool,
    pub(super) is_declared: bool,
}

pub(super) struct Compound {
    pub(super) kind: LabelKind,
    pub(super) place: Place,
    pub(super) arrows: Vec<(State, State)>,
}

#[derive(Clone, Copy)]
pub(super) enum Reads {
    Symbol(Symbol),
    Compound(usize),
}

impl<'a> Collected<'a> {
    pub(super) fn new(lines: usize, budget: &'a Budget) -> Collected<'a> {
        Collected {
            budget,
            names: NameTable::expecting(2 * lines),
            states: Vec::new(),
            declared: Vec::new(),
            sources: Vec::new(),
            initial: Vec::new(),
            finals: Vec::new(),
            symbols: NameTable::default(),
            letters: [None; 128],
            symbol_places: Vec::new(),
            bare_symbols: Vec::new(),
            transitions: Vec::with_capacity(lines),
            compound: Vec::new(),
            compound_arrows: 0,
            errors: Batch::default(),
        }
    }

    /// Numbers the sources of transitions before anything else, and says nothing more of them.
    ///
    /// A large automaton's states then come in the order of its lines and not of its arrows, so
    /// whatever is kept for each state is read and written in sequence.
    pub(super) fn reserve_sources<'l>(&mut self, lines: impl Iterator<Item = &'l Line>) {
        let mut previous = "";
        for name in lines.filter_map(Line::source) {
            if std::mem::replace(&mut previous, name) != name {
                self.names.intern(name);
            }
        }
        let unseen = StateInfo { home: Default::default(), is_source: false, is_declared: false };
        self.states.resize(self.names.len(), unseen);
    }

    fn intern_symbol(&mut self, name: &str, place: Place) -> Symbol {
        let symbol = Symbol(self.symbols.intern(name).0);
        if symbol.index() == self.symbol_places.len() {
            self.symbol_places.push(place);
        }
        symbol
    }

    fn intern_bare_symbol(&mut self, name: &str, place: Place) -> Reads {
        let (known, symbol) = (self.symbols.len(), self.intern_symbol(name, place));
        if symbol.index() == known {
            self.bare_symbols.push(symbol);
        }
        Reads::Symbol(symbol)
    }
}

impl Visitor for Collected<'_> {
    type State = State;
    type Label = Reads;

    #[inline(always)]
    fn state(&mut self, name: &str, place: Place, mention: Mention) -> State {
        let (state, home) = (self.names.intern(name), (place.line, place.span));
        if state.index() == self.states.len() {
            self.states.push(StateInfo { home, is_source: false, is_declared: false });
        }
        let seen = &mut self.states[state.index()];
        match mention {
            Mention::Source if !seen.is_source => {
                *seen = StateInfo { home, is_source: true, ..*seen };
                self.sources.push(state);
            }
            Mention::Declared if !seen.is_declared => {
                seen.is_declared = true;
                self.declared.push(state);
            }
            Mention::Initial => self.initial.push((state, place)),
            Mention::Final => self.finals.push(state),
            _ => {}
        }
        state
    }

    #[inline]
    fn symbol(&mut self, name: &str, place: Place) -> Reads {
        let &[byte] = name.as_bytes() else { return self.intern_bare_symbol(name, place) };
        if let Some(known) = self.letters[usize::from(byte)] {
            return known;
        }
        let new = self.intern_bare_symbol(name, place);
        *self.letters[usize::from(byte)].insert(new)
    }

    fn label(&mut self, label: &LabelKind, place: Place) -> Reads {
        match label {
            LabelKind::Symbol { text, .. } => Reads::Symbol(self.intern_symbol(text, place)),
            LabelKind::Epsilon => Reads::Symbol(Symbol::EPSILON),
            kind => {
                self.compound.push(Compound { kind: kind.clone(), place, arrows: Vec::new() });
                Reads::Compound(self.compound.len() - 1)
            }
        }
    }

    #[inline]
    fn transition(
        &mut self,
        source: State,
        label: &Reads,
        target: State,
        _: Place,
    ) -> Result<(), Limit> {
        match *label {
            Reads::Symbol(symbol) => self.transitions.push((source, symbol, target)),
            Reads::Compound(index) => {
                self.compound[index].arrows.push((source, target));
                self.compound_arrows += 1;
            }
        }
        self.budget.check_cancelled()?;
        self.budget.check_transitions(self.transitions.len() + self.compound_arrows)
    }

    fn prefetch<'a>(&self, targets: impl Iterator<Item = &'a str>) {
        self.names.prefetch(targets);
    }

    fn error(&mut self, error: Diagnostic) {
        self.errors.add(error);
    }
}
