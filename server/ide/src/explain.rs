//! The worked steps of a method, for the automaton or definition at hand.

use std::sync::Arc;

use nerode_analysis::{MAIN, Value, words};
use nerode_automata::{Automaton, Budget};
use nerode_base::{Lang, Result};
use nerode_explain::{self as explain, MOST_STATES, Method, Options};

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
    Ok(Menu { methods: Method::applicable(&input, !others.is_empty()), others, states })
}

/// `other` names the second input, for a method that needs one.
pub fn markdown(
    subject: &Subject,
    other: Option<&str>,
    (method, word, options): (&'static Method, Option<&str>, Options),
    lang: Lang,
    budget: &Budget,
) -> Result<String> {
    let mut inputs = vec![input(subject, budget)?];
    if let Some(name) = other.filter(|_| method.needs_other) {
        let other = Subject::find(subject.analysis, &Target::named(name), budget)?;
        inputs.push(input(&other, budget)?);
    }
    Ok(run(method, &inputs, word, options, budget)?.markdown(lang))
}

/// The command line comes in here.
pub fn run(
    method: &'static Method,
    inputs: &[explain::Subject],
    word: Option<&str>,
    options: Options,
    budget: &Budget,
) -> Result<explain::Explanation> {
    let alphabet = &inputs[0].automaton.alphabet;
    let word = word.filter(|_| method.needs_word).map(|text| words::read_known(text, alphabet));
    explain::explain(method, inputs, &Options { word: word.transpose()?, ..options }, budget)
}

/// `name` is the one that the sheet is to use.
pub fn subject(value: &Value, name: &str, budget: &Budget) -> Result<explain::Subject> {
    let automaton =
        Automaton { name: name.to_owned(), ..Arc::unwrap_or_clone(value.automaton(budget)?) };
    Ok(explain::Subject {
        automaton,
        regex: value.regex(budget)?,
        is_generalized: value.is_generalized(),
    })
}

fn input(of: &Subject, budget: &Budget) -> Result<explain::Subject> {
    subject(&of.value, of.target.item.as_deref().unwrap_or(MAIN), budget)
}
