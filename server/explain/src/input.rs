//! Checks the subjects, and brings each to the form that its method needs.

use nerode_automata::expression::{thompson, to_regex};
use nerode_automata::{
    Alphabet, Automaton, Budget, Regex, Sink, State, StateNames, accessible, complete,
    determinize_with_subsets,
};
use serde::Serialize;

use crate::data::{Expression, Machine, Set, mapped};
use crate::{ExplainError, Measure, Method, Subject};

#[derive(Debug, Serialize)]
pub(crate) struct Input {
    pub name: String,
    pub conversions: Vec<Conversion>,
    /// The automaton as given, unless the subject is an expression.
    #[serde(skip)]
    pub given: Option<Machine>,
    /// The expression as given, or the one found for a method that needs one.
    pub expression: Option<Expression>,
    /// After the conversions.
    pub automaton: Machine,
}

#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum Conversion {
    Labels,
    Glushkov,
    Thompson,
    Expression,
    /// The new states are numbered, and each stands for one of `subsets`.
    Determinize {
        subsets: Vec<Set>,
    },
    Accessible {
        removed: Set,
    },
    Complete {
        sink: String,
    },
}

pub(crate) fn prepare(
    method: Method,
    subjects: &[Subject],
    budget: &Budget,
) -> Result<Vec<Input>, ExplainError> {
    if subjects.len() != 1 + usize::from(method.wants_two_inputs()) {
        return Err(ExplainError::InputCount { method, given: subjects.len() });
    }
    subjects.iter().try_for_each(check_size)?;
    let alphabets = subjects.iter().map(|subject| &subject.automaton.alphabet);
    let alphabet = alphabets.fold(Alphabet::default(), |all, one| all.union(one));
    let mut inputs = Vec::new();
    for (subject, name) in subjects.iter().zip(names(subjects)) {
        let mut input = Input::new(subject, name, &alphabet);
        input.convert(method, budget)?;
        inputs.push(input);
    }
    Ok(inputs)
}

fn check_size(Subject { automaton, regex, .. }: &Subject) -> Result<(), ExplainError> {
    regex.iter().try_for_each(check_expression)?;
    Measure::States.check(automaton.nfa.state_count())?;
    Measure::Symbols.check(automaton.alphabet.len())?;
    let check_name = |name: &str| Measure::NameLength.check(name.chars().count());
    automaton.states.iter().try_for_each(|name| check_name(&name))?;
    automaton.alphabet.names().try_for_each(check_name)
}

fn check_expression(regex: &Regex) -> Result<(), ExplainError> {
    Measure::Letters.check(regex.letters())?;
    Measure::ExpressionSize.check(regex.size())
}

/// The subjects' own names, where they tell them apart.
fn names(subjects: &[Subject]) -> Vec<String> {
    let name = |subject: &Subject| match (&subject.automaton.name[..], &subject.regex) {
        ("", None) => "A".to_owned(),
        ("", Some(_)) => "E".to_owned(),
        (name, _) => nerode_base::shorten(name),
    };
    let names: Vec<String> = subjects.iter().map(name).collect();
    match &names[..] {
        [left, right] if left == right => vec![format!("{left}1"), format!("{right}2")],
        _ => names,
    }
}

/// A file's states come in the order of their first mention. `q0`, `q1`, … read better in their own.
fn in_counting_order(automaton: Machine) -> Machine {
    let nfa = &automaton.nfa;
    let names: Vec<String> = nfa.states().map(|state| automaton.state(state)).collect();
    let stems = names.iter().map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    if stems.clone().min() != stems.max() {
        return automaton;
    }
    let mut order: Vec<State> = nfa.states().collect();
    order.sort_by_key(|state| (names[state.index()].len(), &names[state.index()]));
    let rank = |state: State| State(order.iter().take_while(|&&s| s != state).count() as u32);
    automaton.with(automaton.states.select(order.iter().copied()), mapped(nfa, order.len(), rank))
}

impl Input {
    fn new(subject: &Subject, name: String, alphabet: &Alphabet) -> Input {
        let given = in_counting_order(Machine(subject.automaton.clone()));
        let nfa = given.nfa_over(alphabet).into_owned();
        let (alphabet, states) = (alphabet.clone(), given.states.clone());
        Input {
            automaton: Machine(Automaton { name: name.clone(), alphabet, states, nfa }),
            name,
            conversions: subject.is_generalized.then_some(Conversion::Labels).into_iter().collect(),
            expression: subject.regex.as_ref().map(|regex| given.expression(regex)),
            given: subject.regex.is_none().then_some(given),
        }
    }

    fn convert(&mut self, method: Method, budget: &Budget) -> Result<(), ExplainError> {
        match (&self.expression, method) {
            (None, _) if method.wants_expression() => {
                let regex = to_regex(&self.automaton.nfa, budget)?;
                check_expression(&regex)?;
                self.expression = Some(self.automaton.expression(&regex));
                self.conversions.push(Conversion::Expression);
            }
            // Glushkov's automaton has no ε-transition to show.
            (Some(expression), Method::Closures | Method::RemoveEpsilon) => {
                let nfa = thompson(&expression.regex, expression.alphabet.len(), budget)?;
                Measure::BuiltStates.check(nfa.state_count())?;
                self.automaton = self.automaton.with(StateNames::numbered(nfa.state_count()), nfa);
                self.conversions.push(Conversion::Thompson);
            }
            (Some(_), _) if !method.wants_expression() && method != Method::Local => {
                self.conversions.push(Conversion::Glushkov);
            }
            _ => {}
        }
        if matches!(method, Method::Moore | Method::Refine | Method::Product) {
            self.determinize(budget)?;
            self.remove_inaccessible();
            self.complete(budget)?;
        }
        Ok(())
    }

    fn determinize(&mut self, budget: &Budget) -> Result<(), ExplainError> {
        let (automaton, nfa) = (&self.automaton, &self.automaton.nfa);
        if nfa.is_deterministic() && !nfa.initial().is_empty() {
            return Ok(());
        }
        let small = budget.at_most(Measure::States.limit());
        let (dfa, subsets) = determinize_with_subsets(nfa, Sink::With, &small)
            .map_err(|limit| Measure::DeterminizedStates.blame(limit))?;
        Measure::DeterminizedStates.check(dfa.state_count())?;
        let subsets = dfa.states().map(|state| automaton.set(subsets.members(state))).collect();
        self.conversions.push(Conversion::Determinize { subsets });
        self.automaton = automaton.with(StateNames::numbered(dfa.state_count()), dfa.into_nfa());
        Ok(())
    }

    fn remove_inaccessible(&mut self) {
        let keep = accessible(&self.automaton.nfa);
        let removed = self.automaton.set(self.automaton.nfa.states().filter(|s| !keep[s.index()]));
        if !removed.is_empty() {
            self.automaton = self.automaton.restricted(&keep);
            self.conversions.push(Conversion::Accessible { removed });
        }
    }

    fn complete(&mut self, budget: &Budget) -> Result<(), ExplainError> {
        let nfa = complete(&self.automaton.nfa, budget)?;
        if let Some(sink) = nfa.states().nth(self.automaton.nfa.state_count()) {
            let mut states = self.automaton.states.clone();
            states.push_fresh("⊥");
            self.automaton = self.automaton.with(states, nfa);
            self.conversions.push(Conversion::Complete { sink: self.automaton.state(sink) });
        }
        Ok(())
    }
}
