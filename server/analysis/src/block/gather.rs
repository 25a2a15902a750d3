//! The first half of reading a block: what it mentions, before its alphabet is known.

use nerode_automata::{Budget, Limit, NameTable, State, Symbol};
use nerode_grammar::Line;
use nerode_grammar::ast::{Label, LabelKind};

use super::walk::{Arrow, Mention, Visitor};
use crate::checks::Batch;
use crate::{Code, Diagnostic, Misplaced, Place, Problem};

/// States and symbols are numbered here as they come.
pub(super) struct Gathered<'a> {
    budget: &'a Budget,
    pub(super) names: NameTable,
    pub(super) states: Vec<Seen>,
    pub(super) declared: Vec<State>,
    pub(super) sources: Vec<State>,
    pub(super) initial: Vec<State>,
    pub(super) finals: Vec<State>,
    pub(super) symbols: NameTable,
    /// The symbols of one ASCII character, which are too common to hash.
    letters: [Option<Reads>; 128],
    /// Where each symbol first stands, and whether it is quoted there.
    pub(super) symbol_places: Vec<(Place, bool)>,
    pub(super) transitions: Vec<(State, Symbol, State)>,
    /// Classes, `Σ` and expressions, with the arrows that bear each.
    pub(super) compound: Vec<Compound>,
    compound_arrows: usize,
    pub(super) misplaced: Batch,
}

#[derive(Clone, Copy)]
pub(super) struct Seen {
    pub(super) home: Place,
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

impl<'a> Gathered<'a> {
    pub(super) fn new(lines: usize, budget: &'a Budget) -> Gathered<'a> {
        Gathered {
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
            transitions: Vec::with_capacity(lines),
            compound: Vec::new(),
            compound_arrows: 0,
            misplaced: Batch::default(),
        }
    }

    /// Numbers the sources of plain lines before anything else, and says nothing more of them.
    ///
    /// A large automaton's states then come in the order of its lines and not of its arrows, so
    /// whatever is kept for each state is read and written in sequence.
    pub(super) fn reserve_sources<'l>(&mut self, lines: impl Iterator<Item = &'l Line>) {
        let mut previous = "";
        for (line, plain) in lines.filter_map(|line| Some((line, line.plain()?))) {
            let name = &line.text()[plain.source.range()];
            if std::mem::replace(&mut previous, name) != name {
                self.names.intern(name);
            }
        }
        let unseen = Seen { home: Place::default(), is_source: false, is_declared: false };
        self.states.resize(self.names.len(), unseen);
    }

    fn intern_symbol(&mut self, name: &str, place: Place, quoted: bool) -> Reads {
        let index = self.symbols.intern(name).0;
        if index as usize == self.symbol_places.len() {
            self.symbol_places.push((place, quoted));
        }
        Reads::Symbol(Symbol(index))
    }
}

impl Visitor for Gathered<'_> {
    type Label = Reads;

    #[inline(always)]
    fn state(&mut self, name: &str, place: Place, mention: Mention) -> State {
        let state = self.names.intern(name);
        if state.index() == self.states.len() {
            self.states.push(Seen { home: place, is_source: false, is_declared: false });
        }
        let seen = &mut self.states[state.index()];
        match mention {
            Mention::Source if !seen.is_source => {
                *seen = Seen { home: place, is_source: true, ..*seen };
                self.sources.push(state);
            }
            Mention::Declared if !seen.is_declared => {
                seen.is_declared = true;
                self.declared.push(state);
            }
            Mention::Initial => self.initial.push(state),
            Mention::Final => self.finals.push(state),
            _ => {}
        }
        state
    }

    #[inline]
    fn symbol(&mut self, name: &str, place: Place) -> Reads {
        let &[byte] = name.as_bytes() else { return self.intern_symbol(name, place, false) };
        if let Some(known) = self.letters[usize::from(byte)] {
            return known;
        }
        let new = self.intern_symbol(name, place, false);
        *self.letters[usize::from(byte)].insert(new)
    }

    fn label(&mut self, label: &Label, place: Place) -> Reads {
        match &label.kind {
            LabelKind::Symbol { text, quoted } => self.intern_symbol(text, place, *quoted),
            LabelKind::Epsilon => Reads::Symbol(Symbol::EPSILON),
            kind => {
                self.compound.push(Compound { kind: kind.clone(), place, arrows: Vec::new() });
                Reads::Compound(self.compound.len() - 1)
            }
        }
    }

    #[inline]
    fn arrow(&mut self, Arrow { source, label, target, .. }: Arrow<Reads>) -> Result<(), Limit> {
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

    fn expect<'a>(&self, targets: impl Iterator<Item = &'a str>) {
        self.names.prefetch(targets);
    }

    fn misplaced(&mut self, place: Place, misplaced: Misplaced) {
        self.misplaced.push(Code::Syntax, place, [], || {
            Diagnostic::error(place, Problem::Misplaced(misplaced))
        });
    }
}
