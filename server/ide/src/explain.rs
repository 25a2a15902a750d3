//! The worked steps of a method, for the automaton or definition at hand.

use nerode_analysis::{Shape, words};
use nerode_automata::Budget;
use nerode_base::Lang;
use nerode_explain::{ClosureSide, ExplainError, Measure, Method, Options};

use crate::{Refusal, Subject, Target, View};

pub struct Menu {
    /// Those that apply, the likeliest first.
    pub methods: Vec<Method>,
    /// The names that can be a second input.
    pub others: Vec<String>,
    /// The names that an order can use.
    pub states: Vec<String>,
}

#[derive(Default)]
pub struct Choices {
    pub word: Option<String>,
    pub other: Option<String>,
    pub order: Vec<String>,
    pub closure: Option<ClosureSide>,
}

pub fn menu(subject: &Subject, budget: &Budget) -> Result<Menu, Refusal> {
    let automaton = subject.value.automaton(budget)?;
    let others = subject.analysis.items().filter(|&(id, _)| Some(id) != subject.id);
    let others: Vec<String> = others.map(|(_, item)| item.name.to_string()).collect();
    let is_deterministic = automaton.nfa.is_deterministic();
    let applies = |method: &Method| match method {
        Method::Closures | Method::RemoveEpsilon => automaton.nfa.has_epsilon(),
        Method::Determinize => !is_deterministic,
        Method::Product => !others.is_empty(),
        _ => true,
    };
    let mut methods: Vec<Method> = Method::ALL.into_iter().filter(applies).collect();
    let is_plain = subject.value.shape() == Shape::Plain;
    let is_preliminary = |method| matches!(method, Method::Accessible | Method::Productive);
    methods.sort_by_key(|&method| (method.wants_expression() != is_plain, is_preliminary(method)));
    let states = automaton.states.iter().take(Measure::States.limit()).map(Into::into).collect();
    Ok(Menu { methods, others, states })
}

pub fn markdown(
    subject: &Subject,
    method: Method,
    choices: Choices,
    lang: Lang,
    budget: &Budget,
) -> Result<String, Refusal> {
    let mut inputs = vec![input(subject, budget)?];
    if let Some(name) = choices.other.filter(|_| method.wants_two_inputs()) {
        inputs
            .push(input(&Subject::find(subject.analysis, &Target::named(&name), budget)?, budget)?);
    }
    let mut options = Options { order: choices.order, ..Options::default() };
    options.closure = choices.closure.unwrap_or(options.closure);
    if let Some(word) = choices.word.filter(|_| method.wants_word()) {
        let alphabet = subject.value.alphabet();
        let symbols =
            words::read(&word, alphabet).iter().map(|letter| alphabet.find(letter)).collect();
        options.word = Some(Option::ok_or(symbols, Refusal::Explain(ExplainError::ForeignSymbol))?);
    }
    let explanation = nerode_explain::explain(method, &inputs, &options, budget);
    Ok(explanation.map_err(Refusal::Explain)?.markdown(lang))
}

fn input(subject: &Subject, budget: &Budget) -> Result<nerode_explain::Subject, Refusal> {
    let automaton = subject.named_automaton(View::Written, budget)?;
    Ok(nerode_explain::Subject {
        automaton,
        regex: subject.value.regex(budget)?,
        is_generalized: subject.value.is_generalized(),
    })
}
