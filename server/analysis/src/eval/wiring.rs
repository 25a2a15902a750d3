//! From a term to an automaton with ε-transitions, in linear time and without recursion.

use std::sync::Arc;

use foldhash::HashMap;
use nerode_automata::{Alphabet, Automaton, Limit, NfaBuilder, State, Symbol};
use nerode_grammar::ast::Repetition;

use super::term::Node;
use super::{Evaluator, Term, pattern};
use crate::ItemId;
use crate::checks::nonlinear_recursion::{self as linear, Side};
use crate::oracle::widened;

/// About what one task costs, in the engine's steps.
const STEPS_PER_TASK: usize = 20;

pub(crate) struct Wiring<'a> {
    evaluator: Evaluator<'a>,
    alphabet: &'a Alphabet,
    nfa: &'a mut NfaBuilder,
    tasks: Vec<Task>,
    /// By the first member of each system.
    sides: HashMap<ItemId, Side>,
    /// A right-linear system serves every reference that ends in the same state; a left-linear
    /// one, every reference that starts there.
    systems: HashMap<(ItemId, State), System>,
}

/// To make the paths from `from` to `to` spell `term`, with no transition into `from` or out of
/// `to`: that is what lets terms share their ends.
struct Task {
    term: Term,
    from: State,
    to: State,
    system: Option<System>,
}

/// One copy of a system of equations, with a state for each member from `first` on.
#[derive(Clone, Copy)]
struct System {
    side: Side,
    first: State,
}

impl Evaluator<'_> {
    /// Some automaton for the term's language, over `alphabet`.
    pub(super) fn wire(self, term: &Term, alphabet: &Alphabet) -> Result<Arc<Automaton>, Limit> {
        if let Some(automaton) = term.as_automaton() {
            return widened(automaton, alphabet, self.budget);
        }
        if let Some(oracle) = term.as_oracle() {
            return oracle.over(alphabet)?.automaton(self.budget);
        }
        let mut nfa = NfaBuilder::with_states(2);
        nfa.set_initial(State(0));
        nfa.set_final(State(1));
        Wiring::new(self, alphabet, &mut nfa).connect(term, State(0), State(1))?;
        Ok(Arc::new(Automaton::numbered("", alphabet.clone(), nfa.build(alphabet.len()))))
    }
}

impl<'a> Wiring<'a> {
    pub(crate) fn new(
        evaluator: Evaluator<'a>,
        alphabet: &'a Alphabet,
        nfa: &'a mut NfaBuilder,
    ) -> Wiring<'a> {
        let (tasks, sides, systems) = Default::default();
        Wiring { evaluator, alphabet, nfa, tasks, sides, systems }
    }

    pub(crate) fn connect(mut self, term: &Term, from: State, to: State) -> Result<(), Limit> {
        let budget = self.evaluator.budget;
        term.check_size(budget)?;
        let mut meter = budget.meter();
        self.tasks.push(Task { term: term.clone(), from, to, system: None });
        while let Some(task) = self.tasks.pop() {
            self.run(&task)?;
            meter.spend(STEPS_PER_TASK)?;
            budget.check_states(self.nfa.state_count())?;
            budget.check_transitions(self.nfa.transition_count() + self.tasks.len())?;
        }
        Ok(())
    }

    fn run(&mut self, task: &Task) -> Result<(), Limit> {
        let &Task { from, to, .. } = task;
        match task.term.node() {
            Node::Symbols(own, symbols) => {
                for symbol in own.embed(symbols, self.alphabet) {
                    self.nfa.add_transition(from, symbol, to);
                }
            }
            Node::Anchor(look) => {
                self.nfa.add_transition(from, pattern::anchor_symbol(*look, self.alphabet), to)
            }
            Node::Union(terms) => {
                terms.iter().rev().for_each(|term| self.plan(task, term, from, to))
            }
            Node::Concat(factors) => match factors.split_last() {
                None => self.epsilon(from, to),
                Some((last, others)) => {
                    let end = others.iter().fold(from, |start, term| self.step(task, term, start));
                    self.plan(task, last, end, to);
                }
            },
            Node::Repeat(term, repetition) => self.repeat(task, term, *repetition),
            Node::Block(model) => self.copy(&model.automaton, from, to)?,
            Node::Automaton(automaton) => self.copy(automaton, from, to)?,
            Node::Oracle(oracle) => {
                self.copy(&*oracle.automaton(self.evaluator.budget)?, from, to)?
            }
            Node::Imported(analysis, term) => {
                Wiring::new(Evaluator { analysis, ..self.evaluator }, self.alphabet, self.nfa)
                    .connect(term, from, to)?;
            }
            Node::Definition(name) => self.definition(self.evaluator.named(name), from, to)?,
            Node::Variable(name) => {
                let system = task.system.expect("a variable stands in its system");
                self.enter(system, self.evaluator.named(name), from, to);
            }
        }
        Ok(())
    }

    fn repeat(&mut self, task: &Task, term: &Term, repetition: Repetition) {
        let (min, max) = match repetition {
            Repetition::Star => (0, None),
            Repetition::Optional => (0, Some(1)),
            Repetition::Count { min, max } => (min, max),
            Repetition::Plus => {
                let start = self.nfa.add_state();
                let end = self.step(task, term, start);
                for (source, target) in [(task.from, start), (end, start), (end, task.to)] {
                    self.epsilon(source, target);
                }
                return;
            }
        };
        let mut end = task.from;
        for done in 0..max.unwrap_or(min) {
            if done >= min {
                self.epsilon(end, task.to);
            }
            if max == Some(done + 1) {
                return self.plan(task, term, end, task.to);
            }
            end = self.step(task, term, end);
        }
        if max.is_none() {
            let hub = self.nfa.add_state();
            self.epsilon(end, hub);
            self.plan(task, term, hub, hub);
            end = hub;
        }
        self.epsilon(end, task.to);
    }

    fn definition(&mut self, id: ItemId, from: State, to: State) -> Result<(), Limit> {
        let analysis = self.evaluator.analysis;
        if !analysis.graph.node(id).is_recursive {
            self.tasks.push(Task { term: self.evaluator.body(id)?, from, to, system: None });
            return Ok(());
        }
        let members = analysis.graph.system(id);
        let side = *(self.sides.entry(members[0]))
            .or_insert_with(|| linear::side(analysis, members).expect("a sound system is linear"));
        let key = (members[0], if side == Side::Right { to } else { from });
        if !self.systems.contains_key(&key) {
            let system = System { side, first: State(self.nfa.state_count() as u32) };
            for &member in members {
                let own = self.nfa.add_state();
                let (from, to) = if side == Side::Right { (own, to) } else { (from, own) };
                let term = self.evaluator.body(member)?;
                self.tasks.push(Task { term, from, to, system: Some(system) });
            }
            self.systems.insert(key, system);
        }
        self.enter(self.systems[&key], id, from, to);
        Ok(())
    }

    /// The system's own paths already reach `to`, or already start at `from`.
    fn enter(&mut self, system: System, member: ItemId, from: State, to: State) {
        let members = self.evaluator.analysis.graph.system(member);
        let own = State(system.first.0 + members.partition_point(|&id| id < member) as u32);
        match system.side {
            Side::Right => self.epsilon(from, own),
            Side::Left => self.epsilon(own, to),
        }
    }

    fn copy(&mut self, automaton: &Automaton, from: State, to: State) -> Result<(), Limit> {
        let nfa = automaton.nfa_over(self.alphabet, self.evaluator.budget)?;
        let offset = self.nfa.state_count() as u32;
        let copy = |state: State| State(offset + state.0);
        self.nfa.grow_to(self.nfa.state_count() + nfa.state_count());
        nfa.initial().iter().for_each(|&state| self.epsilon(from, copy(state)));
        nfa.finals().for_each(|state| self.epsilon(copy(state), to));
        for (source, edge) in nfa.transitions() {
            self.nfa.add_transition(copy(source), edge.symbol, copy(edge.target));
        }
        Ok(())
    }

    /// Plans `term` from `start` to a new state.
    fn step(&mut self, parent: &Task, term: &Term, start: State) -> State {
        let end = self.nfa.add_state();
        self.plan(parent, term, start, end);
        end
    }

    fn plan(&mut self, parent: &Task, term: &Term, from: State, to: State) {
        self.tasks.push(Task { term: term.clone(), from, to, system: parent.system });
    }

    fn epsilon(&mut self, source: State, target: State) {
        self.nfa.add_transition(source, Symbol::EPSILON, target);
    }
}
