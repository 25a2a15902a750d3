//! `nerode explain`.

use nerode_analysis::words;
use nerode_automata::{Alphabet, Word};
use nerode_explain::{ExplainError, Options, Subject};
use nerode_grammar::Line;
use nerode_grammar::ast::Statement;

use crate::Status;
use crate::args::{Explain, SheetFormat};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::{Input, Loader, extension};
use crate::output::write_text;

pub(super) fn explain(args: Explain, context: &Context) -> Result<Status> {
    let Context { lang, budget, .. } = context;
    let Explain { method, inputs, to, word, order, closure, output, reading } = args;
    let inputs = inputs.at_least(1)?;
    let loader = Loader::new(&reading, inputs.iter().filter_map(Input::path), context)?;
    let subject = |input: &Input| -> Result<Subject> {
        let loaded = loader.load(input)?;
        let regex = loaded.regex(budget)?.map(|(regex, _)| regex);
        let is_generalized = loaded.is_generalized(budget);
        let mut automaton = loaded.into_automaton(budget)?;
        if let Input::Expression { .. } = input {
            // The sheet then calls it by a letter, as a course would.
            automaton.name.clear();
        }
        Ok(Subject { automaton, regex, is_generalized })
    };
    let subjects = inputs.iter().map(subject).collect::<Result<Vec<_>>>()?;
    let word = word.filter(|_| method.wants_word());
    let options = Options {
        word: word.map(|text| read_word(&text, &subjects[0].automaton.alphabet)).transpose()?,
        order: order.as_deref().map(states).unwrap_or_default(),
        closure,
    };
    let explanation =
        nerode_explain::explain(method, &subjects, &options, budget).map_err(|refusal| {
            match refusal {
                ExplainError::Budget(limit) => Error::Limit(limit),
                refusal => Error::Unexplained(refusal),
            }
        })?;
    let text = match (to, output.as_deref().map(extension).as_deref()) {
        (Some(SheetFormat::Latex), _) | (None, Some("tex")) => explanation.latex(*lang),
        (Some(SheetFormat::Json), _) | (None, Some("json")) => explanation.json(),
        _ => explanation.markdown(*lang),
    };
    write_text(output.as_deref(), &text, context)?;
    Ok(Status::Yes)
}

fn read_word(text: &str, alphabet: &Alphabet) -> Result<Word> {
    let outsider =
        |symbol: &str| Error::Outsider { symbol: symbol.into(), alphabet: alphabet.clone() };
    let letters = words::read(text, alphabet);
    letters.iter().map(|letter| alphabet.find(letter).ok_or_else(|| outsider(letter))).collect()
}

/// They are written as on a `states` line, where the comma of `[0,1]` separates nothing. Names
/// that would need quotes there may also stand bare.
fn states(list: &str) -> Vec<String> {
    match &*Line::parse(&format!("states: {}", list.replace(['\n', '\r'], " "))).statement() {
        Statement::States(states) => {
            states.items.iter().map(|name| name.text.to_string()).collect()
        }
        _ => list.split(',').map(|name| name.trim().to_owned()).collect(),
    }
}

#[test]
fn an_order_is_a_list_of_states() {
    assert_eq!(states("[1, 0],(p,q), \"a,b\" 2"), ["[0,1]", "(p,q)", "a,b", "2"]);
    assert_eq!(states("q-1, q+"), ["q-1", "q+"]);
}
