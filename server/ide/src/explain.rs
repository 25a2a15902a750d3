//! The worked steps of a method, for the automaton or definition at hand.

use std::sync::Arc;

use nerode_analysis::{Analysis, ItemId, MAIN, Oracle, Shape, Value, words};
use nerode_automata::expression::System;
use nerode_automata::{Alphabet, Automaton, Budget, Limit, Symbol, Word};
use nerode_base::Result;
use nerode_explain::{self as explain, MOST_STATES, Method, Options, Origin};

use crate::summary::quick_budget;
use crate::{Subject, Target};

pub struct Menu {
    /// Those that apply, the likeliest first.
    pub methods: Vec<&'static Method>,
    /// The names that can be a second input.
    pub others: Vec<String>,
    /// The names that an order can use.
    pub states: Vec<String>,
}

pub fn menu(subject: &Subject, budget: &Budget) -> Result<Menu> {
    let others = subject.analysis.items().filter(|&(id, _)| Some(id) != subject.id);
    let others: Vec<String> = others.map(|(_, item)| item.name.to_string()).collect();
    let input = input(subject, budget)?;
    let states = input.automaton.states.iter().take(MOST_STATES).map(Into::into).collect();
    let states = input.systems.first().map_or(states, |(unknowns, _)| unknowns.clone());
    Ok(Menu { methods: Method::applicable(&input, !others.is_empty()), others, states })
}

/// `other` names the second input, for a method that needs one.
pub fn sheet(
    subject: &Subject,
    other: Option<&str>,
    (method, word, options): (&'static Method, Option<&str>, Options),
    budget: &Budget,
) -> Result<explain::Explanation> {
    let mut inputs = vec![input(subject, budget)?];
    if let Some(name) = other.filter(|_| method.needs_other) {
        let other = Subject::find(subject.analysis, &Target::named(name), budget)?;
        inputs.push(input(&other, budget)?);
    }
    run(method, &inputs, word, options, budget)
}

/// The command line comes in here.
pub fn run(
    method: &'static Method,
    inputs: &[explain::Subject],
    word: Option<&str>,
    options: Options,
    budget: &Budget,
) -> Result<explain::Explanation> {
    let inputs = &with_assignments_spelled_out(inputs, budget)?;
    let alphabet = &inputs[0].automaton.alphabet;
    let word = word.filter(|_| method.needs_word).map(|text| words::read_known(text, alphabet));
    explain::explain(method, inputs, &Options { word: word.transpose()?, ..options }, budget)
}

/// A sheet has a column for each symbol. Past the number that it takes, the method says so.
fn with_assignments_spelled_out(
    inputs: &[explain::Subject],
    budget: &Budget,
) -> Result<Vec<explain::Subject>, Limit> {
    let mut alphabets = inputs.iter().map(|it| &it.automaton.alphabet);
    let all = alphabets.try_fold(Alphabet::default(), |all, own| all.union(own, budget))?;
    let spelled = |input: &explain::Subject| {
        let mut input = input.clone();
        if all.variables().is_some() {
            input.automaton = input.automaton.over(&all, budget)?;
            if all.size() <= explain::MOST_SYMBOLS as u128 {
                input.automaton = input.automaton.spelled_out(budget)?;
            }
        }
        Ok(input)
    };
    inputs.iter().map(spelled).collect()
}

/// Where a subject was typed.
#[derive(Clone, Copy)]
pub enum Typed<'a> {
    Item(&'a Analysis, ItemId),
    Expression(&'a str),
    /// In a file of another format.
    Elsewhere,
}

/// `name` is the one that the sheet is to use.
pub fn subject(
    value: &Value,
    name: &str,
    typed: Typed,
    budget: &Budget,
) -> Result<explain::Subject> {
    const LONGEST_DEFINITION: usize = 400;
    let set = value.is_set().then(|| value.oracle(budget)).transpose()?;
    let (automaton, no_automaton) =
        match value.needs_automaton().and_then(|()| Ok(value.automaton(budget)?)) {
            Ok(automaton) => (Arc::unwrap_or_clone(automaton), None),
            Err(error) if set.is_none() => return Err(error),
            Err(error) => (Automaton::empty(value.alphabet()), Some(error)),
        };
    let (definition, mut systems) = (
        match typed {
            Typed::Item(analysis, id) => analysis
                .definition(id)
                .map(|it| &analysis.line(analysis.item(id).place.line).text()[it.span.range()]),
            Typed::Expression(text) => Some(text),
            Typed::Elsewhere => None,
        },
        Vec::new(),
    );
    if let (Typed::Item(analysis, id), None) = (typed, &no_automaton) {
        for side in [System::Departure, System::Arrival] {
            // Most methods have no use for them, and must not fail for their sake.
            systems.extend(analysis.equations(id, side, &quick_budget(budget)).ok().flatten());
        }
    }
    Ok(explain::Subject {
        origin: match value.shape() {
            Shape::Language => Origin::Built,
            _ if value.is_generalized() => Origin::Labels,
            _ => Origin::Given,
        },
        definition: definition.filter(|text| text.len() <= LONGEST_DEFINITION).map(str::to_owned),
        systems,
        set: set.map(|oracle| Arc::new(Set(oracle)) as _),
        no_automaton,
        ..explain::Subject::new(
            Automaton { name: name.to_owned(), ..automaton },
            value.regex(budget)?,
        )
    })
}

fn input(of: &Subject, budget: &Budget) -> Result<explain::Subject> {
    let typed = of.id.map_or(Typed::Expression(&of.name), |id| Typed::Item(of.analysis, id));
    subject(&of.value, of.target.item.as_deref().unwrap_or(MAIN), typed, budget)
}

#[derive(Debug)]
struct Set(Arc<Oracle>);

impl explain::Language for Set {
    fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit> {
        self.0.accepts(word, budget)
    }

    fn first_words(&self, count: usize, budget: &Budget) -> Vec<Word> {
        let mut words = Vec::new();
        _ = self.0.each_word(true, None, &quick_budget(budget), &mut |word| {
            words.push(word.iter().flat_map(|name| self.0.alphabet().find(name)).collect());
            Ok(words.len() < count)
        });
        words
    }
}
