//! `nerode explain`.

use nerode_base::Result;
use nerode_explain::Options;
use nerode_ide::explain::{self, Typed};
use nerode_workspace::{Input, Loader, extension};

use crate::args::{Explain, SheetFormat};
use crate::context::Context;
use crate::output::warn_of_extension;
use crate::output::write_text;
use crate::status::Status;

pub(super) fn explain(args: Explain, context: &Context) -> Result<Status> {
    let Context { lang, budget, .. } = context;
    let Explain {
        method,
        inputs,
        to,
        word,
        order,
        closure,
        operation,
        notation,
        constant,
        output,
        reading,
    } = args;
    let inputs = inputs.at_least(1)?;
    let loader = Loader {
        needs_automaton: !method.takes_sets(),
        ..context.loader(&reading, inputs.iter().filter_map(Input::path))?
    };
    let subject = |input: &Input| {
        let loaded = context.load_with(&loader, input)?;
        // Without a name, the sheet calls it by a letter, as a course would.
        let name = if let Input::Expression { .. } = input { "" } else { &loaded.name };
        let typed = match (input, &loaded.analysis) {
            (Input::Expression { text, .. }, _) => Typed::Expression(text),
            (_, Some(file)) => file.find(name).map_or(Typed::Elsewhere, |id| Typed::Item(file, id)),
            _ => Typed::Elsewhere,
        };
        explain::subject(&loaded.value, name, typed, budget)
    };
    let subjects = inputs.iter().map(subject).collect::<Result<Vec<_>>>()?;
    let order = order.as_deref().map(states).unwrap_or_default();
    let options = Options { word: None, order, closure, operation, notation, constant };
    let explanation = explain::run(method, &subjects, word.as_deref(), options, budget)?;
    let text = match (to, output.as_deref().map(extension).as_deref()) {
        (Some(SheetFormat::Latex), _) | (None, Some("tex")) => explanation.latex(*lang),
        (Some(SheetFormat::Html), _) | (None, Some("html" | "htm")) => explanation.html(*lang),
        (Some(SheetFormat::Json), _) | (None, Some("json")) => explanation.json(),
        _ => explanation.markdown(*lang),
    };
    write_text(output.as_deref(), &text, context)?;
    if to.is_none() {
        warn_of_extension(output.as_deref(), "Markdown", &[], context);
    }
    Ok(Status::Yes)
}

/// They are written as on a `states` line, where the comma of `[0,1]` separates nothing. Names
/// that would need quotes there may also stand bare.
fn states(list: &str) -> Vec<String> {
    match nerode_grammar::parse_states(&list.replace(['\n', '\r'], " ")) {
        Some(states) => states.into_iter().map(Into::into).collect(),
        None => list.split(',').map(|name| name.trim().to_owned()).collect(),
    }
}

#[test]
fn an_order_is_a_list_of_states() {
    assert_eq!(states("[1, 0],(p,q), \"a,b\" 2"), ["[0,1]", "(p,q)", "a,b", "2"]);
    assert_eq!(states("q-1, q+"), ["q-1", "q+"]);
}
