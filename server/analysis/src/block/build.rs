//! The second half of reading a block: its alphabet, the order of its states, its automaton.

use std::sync::Arc;

use nerode_automata::{Alphabet, Automaton, Budget, Limit, NfaBuilder, State, Symbol};
use nerode_grammar::ast::{Expr, Intent, LabelKind, Statement};
use nerode_grammar::spelling;

use super::gather::{Compound, Gathered};
use super::labels::{fewest_symbols, first_unknown, label_symbols};
use super::{Model, SymbolSet, declared_alphabet, walk::walk};
use crate::checks::{Batch, habits, unknown_symbol};
use crate::eval::{Evaluator, Mentions, Wiring};
use crate::memo::Memo;
use crate::suggest::near_miss;
use crate::{Analysis, Block, Code, Diagnostic, Few, ItemId, Place, Problem, Undecided};

impl Model {
    pub(crate) fn build(analysis: &Analysis, id: ItemId, budget: &Budget) -> Result<Model, Limit> {
        let block = analysis.block(id).expect("only a block has a model");
        let mut gathered = Gathered::new(block.members.len(), budget);
        gathered.reserve_sources(block.members.iter().map(|&n| &analysis.lines()[n as usize]));
        walk(analysis.lines(), block, &mut gathered)?;

        let declared = match declared_alphabet(analysis.lines(), &block.parsed_members) {
            Ok(None) => analysis.file_alphabet().map(|alphabet| alphabet.cloned()),
            own => own,
        };
        let survey = Survey::new(analysis, block);
        let node = analysis.graph.node(id);
        let mut builder = Builder {
            evaluator: Evaluator { analysis, budget },
            id,
            // The labels of a block that names itself have no value; the cycle has its error.
            is_recursive: node.is_recursive,
            is_sound: declared.is_ok()
                && !(survey.has_unreadable_line || block.is_unclosed())
                && !(node.is_duplicated || node.is_recursive),
            declared: declared.ok().flatten(),
            renumbering: renumbering(&gathered),
            nfa: NfaBuilder::with_states(gathered.states.len()),
            problems: std::mem::take(&mut gathered.misplaced),
            spelled_from: Vec::new(),
        };
        let alphabet = builder.alphabet(&gathered)?;
        let transitions =
            |label: &Compound| label.arrows.len() * fewest_symbols(&label.kind, &alphabet);
        budget.check_transitions(gathered.compound.iter().map(transitions).sum())?;
        builder.add_simple_transitions(&gathered, &alphabet);
        for compound in &gathered.compound {
            builder.add_compound(compound, &alphabet)?;
        }
        let undeclared =
            if survey.declares_states { builder.undeclared(&gathered) } else { vec![] };
        Ok(builder.finish(analysis.item(id).name.to_string(), alphabet, gathered, undeclared))
    }
}

struct Survey {
    has_unreadable_line: bool,
    declares_states: bool,
}

impl Survey {
    fn new(analysis: &Analysis, block: &Block) -> Survey {
        let (mut has_unreadable_line, mut has_list, mut has_unreadable_list) =
            (false, false, false);
        let numbers = block.parsed_members.iter().chain(&block.close);
        for line in numbers.map(|&n| &analysis.lines()[n as usize]) {
            has_unreadable_line |= line.error().is_some();
            match *line.statement() {
                Statement::States(_) => has_list = true,
                Statement::Unreadable(Intent::States) => has_unreadable_list = true,
                _ => {}
            }
        }
        Survey { has_unreadable_line, declares_states: has_list && !has_unreadable_list }
    }
}

/// Declared states first, then sources, so that a rewrite keeps the order of the author's rows.
fn renumbering(gathered: &Gathered) -> Vec<State> {
    const UNSET: State = State(u32::MAX);
    let mut renumbering = vec![UNSET; gathered.states.len()];
    let listed = gathered.declared.iter().chain(&gathered.sources).map(|state| state.index());
    let mut next = 0;
    for index in listed.chain(0..gathered.states.len()) {
        if renumbering[index] == UNSET {
            renumbering[index] = State(next);
            next += 1;
        }
    }
    renumbering
}

struct Builder<'a> {
    evaluator: Evaluator<'a, 'a>,
    id: ItemId,
    is_recursive: bool,
    is_sound: bool,
    declared: Option<Alphabet>,
    renumbering: Vec<State>,
    nfa: NfaBuilder,
    problems: Batch,
    /// For each state that spells out an expression label, the source of that label, as gathered.
    spelled_from: Vec<State>,
}

impl Builder<'_> {
    fn alphabet(&self, gathered: &Gathered) -> Result<Alphabet, Limit> {
        if let Some(declared) = &self.declared {
            return Ok(declared.clone());
        }
        let mut used = SymbolSet::default();
        (0..gathered.symbols.len() as u32).for_each(|i| used.add(gathered.symbols.name(State(i))));
        let mut named = Alphabet::default();
        for compound in &gathered.compound {
            match &compound.kind {
                LabelKind::Class(class) => used.add_class(class),
                LabelKind::Expression(expr) if !self.is_recursive => {
                    let mentions = Mentions::of([&**expr], self.evaluator.analysis);
                    named = named.union(&mentions.named(self.evaluator, &[])?.alphabet);
                    named = named.union(&mentions.symbols);
                }
                _ => {}
            }
        }
        Ok(used.into_alphabet().union(&named))
    }

    fn add_simple_transitions(&mut self, gathered: &Gathered, alphabet: &Alphabet) {
        let mut symbols = Vec::new();
        for (index, &(place, quoted)) in (0..).zip(&gathered.symbol_places) {
            let name = gathered.symbols.name(State(index));
            symbols.push(alphabet.find(name));
            if alphabet.find(name).is_none() {
                self.problems.push(Code::UnknownSymbol, place, [], || {
                    unknown_symbol(place, name, alphabet, spelling::symbol)
                });
            }
            if !quoted {
                self.problems.extend(habits::glued_symbols(place, name, alphabet));
            }
        }
        let new = |state: State| self.renumbering[state.index()];
        gathered.initial.iter().for_each(|&state| self.nfa.set_initial(new(state)));
        gathered.finals.iter().for_each(|&state| self.nfa.set_final(new(state)));
        for &(source, symbol, target) in &gathered.transitions {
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
                    self.problems.extend([unknown_symbol(
                        *place,
                        &name,
                        alphabet,
                        spelling::symbol,
                    )
                    .without_fixes()]);
                }
            }
            // The transition would vanish without a word.
            _ if symbols.is_empty() && self.declared.is_none() => {
                let taken = Few::of(alphabet.names().map(spelling::symbol));
                self.problems
                    .extend([Diagnostic::warning(*place, Problem::GuessedAlphabet(taken))]);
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
        let value = match self.evaluator.label(
            self.id,
            (expr, label.place),
            alphabet,
            &mut self.problems,
        ) {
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

    fn undeclared(&mut self, gathered: &Gathered) -> Vec<State> {
        let mut undeclared = Vec::new();
        for (index, seen) in (0..).zip(&gathered.states).filter(|(_, seen)| !seen.is_declared) {
            let (name, place) = (gathered.names.name(State(index)), seen.home);
            undeclared.push(self.renumbering[index as usize]);
            self.problems.push(Code::UnknownState, place, [name.into()], || {
                let declared = gathered.declared.iter().map(|&state| gathered.names.name(state));
                let near = near_miss(name, declared).map(spelling::state);
                let state = spelling::state(name).into();
                let problem = Problem::UnknownState { state, near: near.clone().map(Into::into) };
                Diagnostic::error(place, problem).fix(near)
            });
        }
        undeclared.sort_unstable();
        undeclared
    }

    fn finish(
        self,
        name: String,
        alphabet: Alphabet,
        gathered: Gathered,
        undeclared: Vec<State>,
    ) -> Model {
        let Gathered { mut names, states, compound, .. } = gathered;
        let mut order = vec![State(0); states.len()];
        (0..).zip(&self.renumbering).for_each(|(old, new)| order[new.index()] = State(old));
        let homes: Vec<Place> = order.iter().map(|old| states[old.index()].home).collect();
        for source in self.spelled_from {
            let wish = names.name(source).to_owned();
            order.push(names.fresh(&wish));
        }
        let states = names.select(&order);

        let written_transitions = self.nfa.transition_count();
        let nfa = self.nfa.build(alphabet.len());
        let diagnostics = self.problems.into_vec();
        Model {
            is_generalized: compound.iter().any(|c| matches!(c.kind, LabelKind::Expression(_))),
            is_sound: self.is_sound && !diagnostics.iter().any(Diagnostic::is_error),
            has_declared_alphabet: self.declared.is_some(),
            has_repeated_transition: nfa.transition_count() < written_transitions,
            automaton: Arc::new(Automaton { name, alphabet, states, nfa }),
            homes,
            diagnostics,
            undeclared,
            names,
            renumbering: self.renumbering,
            facts: Memo::default(),
        }
    }
}
