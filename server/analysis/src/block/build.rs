//! The second half of reading a block: its alphabet, the order of its states, its automaton.

use std::sync::Arc;

use nerode_automata::{Alphabet, Automaton, Budget, Limit, NfaBuilder, State, Symbol};
use nerode_base::{Diagnostic, Place};
use nerode_grammar::ast::{Expr, LabelKind};
use nerode_grammar::walk::walk;
use nerode_grammar::{LineKind, spelling};

use super::collect::{Collected, Compound};
use super::labels::{fewest_symbols, first_unknown, label_symbols};
use super::{Model, SymbolSet, declared_alphabet};
use crate::batch::Batch;
use crate::checks::{guessed_alphabet, unknown_state, unknown_symbol};
use crate::eval::{Evaluator, Mentions, Wiring};
use crate::memo::Memo;
use crate::source_line::SourceLine;
use crate::{Analysis, ItemId, Undecided};

impl Model {
    pub(crate) fn build(analysis: &Analysis, id: ItemId, budget: &Budget) -> Result<Model, Limit> {
        let block = analysis.block(id).expect("only a block has a model");
        let mut collected = Collected::new(block.members.len(), budget);
        collected.reserve_sources(block.members.iter().map(|&number| analysis.line(number)));
        walk(analysis.lines(), &block.members, &mut collected)?;

        let declared = match declared_alphabet(analysis.lines(), &block.declarations) {
            Ok(None) => analysis.outer_alphabet(id),
            own => own,
        };
        let lines = || block.declarations.iter().chain(&block.close).map(|&n| analysis.line(n));
        let node = analysis.graph.node(id);
        let mut builder = Builder {
            evaluator: Evaluator { analysis, budget },
            id,
            // The labels of a block that names itself have no value; the cycle has its error.
            is_recursive: node.is_recursive,
            is_sound: declared.is_ok()
                && lines().all(|line| line.is_readable())
                && !block.is_unclosed()
                && !(node.is_duplicated || node.is_recursive),
            declared: declared.ok().flatten(),
            renumbering: renumbering(&collected),
            nfa: NfaBuilder::with_states(collected.states.len()),
            found: std::mem::take(&mut collected.errors),
            spelled_from: Vec::new(),
        };
        let alphabet = builder.alphabet(&collected)?;
        let transitions =
            |label: &Compound| label.arrows.len() * fewest_symbols(&label.kind, &alphabet);
        budget.check_transitions(collected.compound.iter().map(transitions).sum())?;
        builder.add_simple_transitions(&collected, &alphabet);
        for compound in &collected.compound {
            builder.add_compound(compound, &alphabet)?;
        }
        let lists = || lines().filter(|line| line.kind() == LineKind::States);
        let declares_states = lists().next().is_some() && lists().all(|line| line.is_readable());
        let undeclared = if declares_states { builder.undeclared(&collected) } else { vec![] };
        Ok(builder.finish(analysis.item(id).name.to_string(), alphabet, collected, undeclared))
    }
}

/// Declared states first, then sources, so that a rewrite keeps the order of the author's rows.
fn renumbering(collected: &Collected) -> Vec<State> {
    const UNSET: State = State(u32::MAX);
    let mut renumbering = vec![UNSET; collected.states.len()];
    let listed = collected.declared.iter().chain(&collected.sources).map(|state| state.index());
    let mut next = 0;
    for index in listed.chain(0..collected.states.len()) {
        if renumbering[index] == UNSET {
            renumbering[index] = State(next);
            next += 1;
        }
    }
    renumbering
}

struct Builder<'a> {
    evaluator: Evaluator<'a>,
    id: ItemId,
    is_recursive: bool,
    is_sound: bool,
    declared: Option<Alphabet>,
    renumbering: Vec<State>,
    nfa: NfaBuilder,
    found: Batch,
    /// For each state that spells out an expression label, the source of that label, as collected.
    spelled_from: Vec<State>,
}

impl Builder<'_> {
    fn alphabet(&self, collected: &Collected) -> Result<Alphabet, Limit> {
        if let Some(declared) = self.declared.as_ref().filter(|it| !it.has_classes()) {
            return Ok(declared.clone());
        }
        let mut used = SymbolSet::default();
        (0..collected.symbols.len() as u32)
            .for_each(|i| used.add(collected.symbols.name(State(i))));
        let (mut named, mut is_spelled_out) = (Alphabet::default(), false);
        let budget = self.evaluator.budget;
        for compound in &collected.compound {
            match &compound.kind {
                LabelKind::Class(class) => used.add_class(class),
                LabelKind::Expression(expr) if !self.is_recursive => {
                    let mentions = Mentions::of([&**expr], self.evaluator.analysis);
                    named = named.union(&mentions.named(self.evaluator, &[])?.alphabet, budget)?;
                    named = named.union(&mentions.symbols, budget)?;
                    is_spelled_out |= mentions.tells_symbols_apart;
                }
                _ => {}
            }
        }
        let used = used.into_alphabet().union(&named, budget)?;
        let alphabet =
            self.declared.as_ref().map_or(Ok(used.clone()), |it| it.split_by(&used, budget))?;
        // No label could be written for a class of assignments.
        if is_spelled_out || alphabet.variables().is_some() {
            return alphabet.spelled_out(budget);
        }
        Ok(alphabet)
    }

    fn add_simple_transitions(&mut self, collected: &Collected, alphabet: &Alphabet) {
        let mut symbols = Vec::new();
        for (index, &place) in (0..).zip(&collected.symbol_places) {
            let name = collected.symbols.name(State(index));
            symbols.push(alphabet.find(name));
            if alphabet.find(name).is_none() {
                self.found.push(unknown_symbol::CODE, place.line, &mut || {
                    unknown_symbol::with_fix(place, name, alphabet, spelling::symbol)
                });
            }
        }
        let new = |state: State| self.renumbering[state.index()];
        collected.initial.iter().for_each(|&(state, _)| self.nfa.set_initial(new(state)));
        collected.finals.iter().for_each(|&state| self.nfa.set_final(new(state)));
        for &(source, symbol, target) in &collected.transitions {
            let known = symbols.get(symbol.index()).copied().unwrap_or(Some(Symbol::EPSILON));
            if let Some(symbol) = known {
                self.nfa.add_transition(new(source), symbol, new(target));
            }
        }
    }

    fn add_compound(&mut self, compound: &Compound, alphabet: &Alphabet) -> Result<(), Limit> {
        let Compound { kind, place, arrows } = compound;
        if let LabelKind::Expression(expr) = kind {
            return self.add_expression(expr, compound, alphabet);
        }
        let symbols = label_symbols(kind, alphabet);
        match kind {
            LabelKind::Class(class) if !class.negated || !symbols.is_empty() => {
                if let Some(name) = first_unknown(class, alphabet) {
                    self.found.add(unknown_symbol::error(
                        *place,
                        &name,
                        alphabet,
                        spelling::symbol,
                    ));
                }
            }
            // Otherwise the transition would vanish silently.
            _ if symbols.is_empty() && self.declared.is_none() => {
                self.found.add(guessed_alphabet::warning(*place, alphabet));
            }
            _ => {}
        }
        let budget = self.evaluator.budget;
        budget.check_cancelled()?;
        budget.check_transitions(self.nfa.transition_count() + arrows.len() * symbols.len())?;
        for &(source, target) in arrows {
            let [source, target] = [source, target].map(|state| self.renumbering[state.index()]);
            symbols.iter().for_each(|&symbol| self.nfa.add_transition(source, symbol, target));
        }
        Ok(())
    }

    fn add_expression(
        &mut self,
        expr: &Expr,
        label: &Compound,
        alphabet: &Alphabet,
    ) -> Result<(), Limit> {
        if self.is_recursive {
            return Ok(());
        }
        let analysis = self.evaluator.analysis;
        let line = analysis.line(analysis.in_file(self.id, label.place).line);
        let line = SourceLine { line, start: label.place };
        let value = match self.evaluator.label(line, expr, alphabet, &mut self.found) {
            Ok(term) => term,
            Err(Undecided::TooLarge(limit)) => return Err(limit),
            Err(Undecided::Broken) => {
                self.is_sound = false;
                return Ok(());
            }
        };
        for &(source, target) in &label.arrows {
            let [from, to] = [source, target].map(|state| self.renumbering[state.index()]);
            Wiring::new(self.evaluator, alphabet, &mut self.nfa).connect(&value, from, to)?;
            self.spelled_from.resize(self.nfa.state_count() - self.renumbering.len(), source);
        }
        Ok(())
    }

    fn undeclared(&mut self, collected: &Collected) -> Vec<State> {
        let mut undeclared = Vec::new();
        for (index, seen) in (0..).zip(&collected.states).filter(|(_, seen)| !seen.is_declared) {
            let (name, (line, span)) = (collected.names.name(State(index)), seen.home);
            undeclared.push(self.renumbering[index as usize]);
            let mut error = || {
                let declared = collected.declared.iter().map(|&state| collected.names.name(state));
                unknown_state::error(Place { line, span, ..Place::default() }, name, declared)
            };
            self.found.push(unknown_state::CODE, line, &mut error).push(name.into());
        }
        undeclared.sort_unstable();
        undeclared
    }

    fn finish(
        self,
        name: String,
        alphabet: Alphabet,
        collected: Collected,
        undeclared: Vec<State>,
    ) -> Model {
        let bare = collected.bare_symbols.iter().map(|symbol| {
            (collected.symbols.name(State(symbol.0)), collected.symbol_places[symbol.index()])
        });
        let bare_symbols = bare.map(|(name, place)| (name.into(), place)).collect();
        let Collected { mut names, states, compound, mut initial, .. } = collected;
        initial.iter_mut().for_each(|(state, _)| *state = self.renumbering[state.index()]);
        let mut order = vec![State(0); states.len()];
        (0..).zip(&self.renumbering).for_each(|(old, new)| order[new.index()] = State(old));
        let homes = order.iter().map(|old| states[old.index()].home).collect();
        for source in self.spelled_from {
            let stem = names.name(source).to_owned();
            order.push(names.fresh(&stem));
        }
        let states = names.select(&order);

        let written_transitions = self.nfa.transition_count();
        let nfa = self.nfa.build(alphabet.len());
        let diagnostics = self.found.into_vec();
        Model {
            is_generalized: compound.iter().any(|c| matches!(c.kind, LabelKind::Expression(_))),
            is_sound: self.is_sound && !diagnostics.iter().any(Diagnostic::is_error),
            has_declared_alphabet: self.declared.is_some(),
            has_repeated_transition: nfa.transition_count() < written_transitions,
            automaton: Arc::new(Automaton { name, alphabet, states, nfa }),
            initial,
            bare_symbols,
            homes,
            diagnostics,
            undeclared,
            names,
            renumbering: self.renumbering,
            facts: Memo::default(),
        }
    }
}
