//! The commands that print an automaton: `determinize`, `minimize`, `convert` and `eval`.

use nerode_analysis::{Shape, forms};
use nerode_automata::{Automaton, Budget, Limit, Sink, minimal_dfa};
use nerode_formats::Format;
use nerode_formats::expression::regex_text;
use nerode_ide::actions::{ActionError, Rewrite, rewritten};

use crate::Status;
use crate::args::{Convert, Eval, Misuse, Output, Reading, Transform};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input::{self, Input, Loaded, Loader, is_stdin};
use crate::output::write_text;

#[derive(Clone, Copy)]
pub(super) enum Form {
    Deterministic,
    Minimal,
}

/// What a node of an expression takes to print, at a guess.
const BYTES_PER_NODE: usize = 32;

pub(super) fn transform(form: Form, args: Transform, context: &Context) -> Result<Status> {
    let [input] = args.inputs.exactly()?;
    let sink = if args.partial { Sink::Without } else { Sink::With };
    if args.in_place {
        let rewrite = match form {
            Form::Deterministic => Rewrite::Determinize(sink),
            Form::Minimal => Rewrite::Minimize(sink),
        };
        rewrite_in_place(input, rewrite, &args.reading, context)?;
    } else {
        let (loaded, budget) = (input::load(&input, &args.reading, context)?, &context.budget);
        let result = match form {
            Form::Deterministic => {
                forms::determinize(loaded.into_automaton(budget)?, sink, budget)?
            }
            Form::Minimal => minimize(loaded, sink, budget)?,
        };
        args.output.write_automaton(result, Vec::new(), context)?;
    }
    Ok(Status::Yes)
}

pub(super) fn convert(args: Convert, context: &Context) -> Result<Status> {
    let [input] = args.inputs.exactly()?;
    print(input::load(&input, &args.reading, context)?, &args.output, context)
}

pub(super) fn eval(args: Eval, context: &Context) -> Result<Status> {
    let input = Input::Expression { text: args.expression, scope: args.file };
    print(input::load(&input, &args.reading, context)?, &args.output, context)
}

fn print(loaded: Loaded, output: &Output, context: &Context) -> Result<Status> {
    let budget = &context.budget;
    if output.format() == Format::Regex
        && let Some((regex, alphabet)) = loaded.regex(budget)?
    {
        budget.check_bytes(regex.size().saturating_mul(BYTES_PER_NODE))?;
        write_text(output.output.as_deref(), &(regex_text(&regex, &alphabet) + "\n"), context)?;
    } else {
        let comments = loaded.comments();
        output.write_automaton(loaded.into_automaton(budget)?, comments, context)?;
    }
    Ok(Status::Yes)
}

fn minimize(loaded: Loaded, sink: Sink, budget: &Budget) -> std::result::Result<Automaton, Limit> {
    if loaded.shape(budget)? == Shape::Structure {
        return forms::minimize(loaded.into_automaton(budget)?, sink, budget);
    }
    // An expression has no states of its own, whose names would be worth keeping.
    let Automaton { name, alphabet, nfa, .. } = loaded.into_language(budget)?;
    Ok(Automaton::numbered(name, alphabet, minimal_dfa(&nfa, sink, budget)?.into_nfa()))
}

fn rewrite_in_place(
    input: Input,
    rewrite: Rewrite,
    reading: &Reading,
    context: &Context,
) -> Result<()> {
    let (path, name) = match input {
        Input::File { path, name } if !is_stdin(&path) => (path, name),
        _ => return Err(Misuse::InPlaceWithoutFile.into()),
    };
    let source = Loader::new(reading, [&*path], context)?.read_auto(&path)?;
    let analysis = input::analyse(&source.text, context)?;
    let id = input::choose(&analysis, &source.label, name.as_deref(), context)?;
    let name = analysis.item(id).name.to_string();
    if analysis.block(id).is_none() {
        return Err(Error::NotABlock { name });
    }
    match rewritten(&analysis, &source.text, id, rewrite, &context.budget) {
        Ok(Some(text)) => source.rewrite(&path, &text),
        Ok(None) => Ok(()),
        Err(ActionError::TooLarge(limit)) => Err(limit.into()),
        Err(refusal) => Err(Error::NotRewritten { file: source.label, refusal }),
    }
}
