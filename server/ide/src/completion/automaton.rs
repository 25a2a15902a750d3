//! Completions that come from the file: states, symbols and names.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::HashSet;
use nerode_analysis::{Model, Source};
use nerode_automata::{self as engine, Alphabet};
use nerode_base::{say, shorten};
use nerode_grammar::{Expected, ExpectedSet};
use nerode_grammar::{Token, TokenKind, spelling};

use super::{CompletionKind, List};
use crate::summary::{file_symbols, role};

impl List<'_> {
    pub(super) fn states(&mut self, except: &[Token]) {
        let Some((id, model)) = self.block.zip(self.model()) else { return };
        let (names, listed) = (&model.automaton.states, names_in(except));
        for name in self.some_of(names.iter().take(model.written_states())) {
            let Some(state) = model.find_state(&name) else { continue };
            // What is typed so far is a state too, as far as the parser can tell.
            let is_being_typed =
                name == self.typed && self.analysis.home(id, &model, state).line == self.line;
            if !is_being_typed && !listed.contains(name.as_str()) {
                let role = role(&model.automaton, state, self.lang);
                self.add(spelling::state(&name), CompletionKind::State).detail = role;
            }
        }
    }

    /// Those that stand only on this line, which is not yet part of the automaton.
    pub(super) fn new_states(&mut self, on_line: &[Token]) {
        let model = self.model();
        let is_new =
            |name: &str| model.as_ref().is_none_or(|model| model.find_state(name).is_none());
        let states = on_line.iter().filter_map(|token| match &token.kind {
            TokenKind::State(name) if is_new(name) => Some(name.as_str()),
            _ => None,
        });
        for name in self.some_of(states.collect::<BTreeSet<_>>().into_iter()) {
            self.add(spelling::state(name), CompletionKind::State);
        }
    }

    /// The symbols on which `source` has no transition come first.
    pub(super) fn labels(&mut self, source: Option<&str>) {
        for (symbol, is_missing) in self.symbols_from(source) {
            let detail = source
                .filter(|_| is_missing)
                .map(shorten)
                .map(|state| say!(self.lang, "missing from {state}", "manque à {state}"));
            self.add(spelling::symbol(&symbol), CompletionKind::Symbol).detail = detail;
        }
    }

    /// Whole arrows, after a state.
    pub(super) fn arrows(&mut self, source: Option<&str>) {
        let first = self.items.len();
        self.labels(source);
        self.add("ε", CompletionKind::Constant);
        for item in &mut self.items[first..] {
            item.label = format!("-{}->", item.label);
            item.text = format!("{} ", item.label);
        }
    }

    /// For an `alphabet` line: what the transitions use, and it does not list yet.
    pub(super) fn used_symbols(&mut self, except: &[Token]) {
        let block = self
            .block
            .and_then(|id| self.analysis.block(id))
            .filter(|block| block.header.is_some());
        let lines = block.map_or(0..self.analysis.lines().len(), |block| {
            block.first_line() as usize..block.last_line() as usize + 1
        });
        let others = lines
            .clone()
            .zip(self.analysis.lines().range(lines))
            .filter(|&(n, _)| n != self.line as usize);
        let symbols =
            others.flat_map(|(_, line)| line.tokens()).filter_map(|token| match token.kind {
                TokenKind::Symbol(name) => Some(name),
                _ => None,
            });
        let (used, listed) = (Alphabet::new(symbols.collect::<HashSet<_>>()), names_in(except));
        let unlisted = Alphabet::new(used.names().filter(|name| !listed.contains(name)));
        self.symbols(&unlisted, spelling::symbol);
    }

    pub(super) fn symbols_in_expression(&mut self) {
        self.symbols(&self.alphabet_of_line(), spelling::symbol_in_expression);
    }

    pub(super) fn symbols_in_word(&mut self) {
        self.symbols(&self.alphabet_of_line(), spelling::symbol);
    }

    pub(super) fn names(&mut self) {
        let analysis = self.analysis;
        for name in self.some_of(analysis.items().map(|(_, item)| item.name.as_str())) {
            let Some(item) = analysis.find(name).map(|id| analysis.item(id)) else { continue };
            if spelling::is_name(name) {
                let line = analysis.line(item.place.line);
                let detail = match &item.block {
                    Some(block) => block.kind().keyword().to_owned(),
                    None => shorten(&line.text()[line.code().range()]),
                };
                self.add(name, CompletionKind::Name).detail = Some(detail);
            }
        }
    }

    /// On an `import` line: the names that its file defines, or the keywords that follow one.
    pub(super) fn import(&mut self, expected: ExpectedSet, tokens: &[Token]) {
        let follows_as =
            tokens.len() > 1 && tokens.last().is_some_and(|last| last.kind == TokenKind::Keyword);
        if let Some(Source::Auto(other)) = self.analysis.source_on(self.line)
            && expected.contains(Expected::Name)
            && !follows_as
        {
            for name in self.some_of(other.items().map(|(_, item)| item.name.as_str())) {
                self.add(name, CompletionKind::Name);
            }
        } else if expected.contains(Expected::From) && !expected.contains(Expected::Name) {
            self.keywords(["from", "as"]);
        }
    }

    /// `call` is the start of `@from(A, `.
    pub(super) fn states_of(&mut self, call: &[Token]) {
        let named = if let Some(TokenKind::Name(name)) = call.get(2).map(|it| &it.kind) {
            self.analysis.find(name)
        } else {
            None
        };
        let Some(automaton) = named
            .and_then(|id| self.analysis.value(id, self.budget).ok()?.automaton(self.budget).ok())
        else {
            return;
        };
        for name in self.some_of(automaton.states.iter()) {
            self.add(spelling::state(&name), CompletionKind::State);
        }
    }

    fn symbols(&mut self, alphabet: &Alphabet, spell: fn(&str) -> Cow<str>) {
        for name in self.some_of(alphabet.names()) {
            self.add(spell(name), CompletionKind::Symbol);
        }
    }

    /// Each with whether `source` lacks it.
    fn symbols_from(&mut self, source: Option<&str>) -> Vec<(String, bool)> {
        let model = self.model();
        let own = model.as_ref().map(|model| model.automaton.alphabet.clone());
        let alphabet = own
            .filter(|own| !own.is_empty())
            .unwrap_or_else(|| file_symbols(self.analysis, self.budget));
        let missing =
            model.as_ref().filter(|model| model.automaton.alphabet == alphabet).and_then(|model| {
                Some(engine::missing_symbols(&model.automaton.nfa, model.find_state(source?)?))
            });
        let is_missing = |name: &str| {
            let lacks = |missing: &Vec<_>| {
                alphabet.find(name).is_some_and(|s| missing.binary_search(&s).is_ok())
            };
            missing.as_ref().is_none_or(lacks)
        };
        let mut symbols: Vec<(&str, bool)> =
            alphabet.names().map(|name| (name, is_missing(name))).collect();
        symbols.sort_by_key(|&(_, is_missing)| !is_missing);
        let shown = self.some_of(symbols.into_iter().map(|(name, _)| name));
        shown.into_iter().map(|name| (name.to_owned(), is_missing(name))).collect()
    }

    fn alphabet_of_line(&self) -> Alphabet {
        let own = self.analysis.alphabet_on_line(self.line, self.budget).unwrap_or_default();
        own.union(&file_symbols(self.analysis, self.budget), self.budget).unwrap_or(own)
    }

    fn model(&self) -> Option<Arc<Model>> {
        self.analysis.model(self.block?, self.budget).ok()
    }
}

fn names_in(tokens: &[Token]) -> HashSet<&str> {
    let names = tokens.iter().filter_map(|token| match &token.kind {
        TokenKind::State(name) | TokenKind::Symbol(name) => Some(name.as_str()),
        _ => None,
    });
    names.collect()
}
