//! The commands that print an automaton: `determinize`, `minimize`, `convert` and `eval`.

use std::sync::Arc;

use nerode_analysis::{Model, Shape};
use nerode_automata::{Automaton, Budget, Limit, Sink, minimal_dfa};
use nerode_base::{Error, Result, Severity, code, message};
use nerode_formats::expression::text_in;
use nerode_formats::{Reader, WriteOptions};
use nerode_functions::forms;
use nerode_ide::actions::{DETERMINIZE, MINIMIZE, Rewrite};
use nerode_workspace::{Input, Loaded, choose};

use crate::args::{Convert, Eval, Output, Reading, Transform};
use crate::context::Context;
use crate::disk::is_stdin;
use crate::input::read_auto;
use crate::output::{edit_in_place, write_text};
use crate::status::Status;

/// How a command makes its result from an input, and in a file.
type Form = (fn(Loaded, Sink, &Budget) -> Result<Automaton, Limit>, &'static Rewrite);

pub(super) const DETERMINISTIC: Form = (determinize, &DETERMINIZE);
pub(super) const MINIMAL: Form = (minimize, &MINIMIZE);

pub(super) fn transform(
    (make, rewrite): Form,
    args: Transform,
    context: &Context,
) -> Result<Status> {
    let [input] = args.inputs.exactly()?;
    let sink = if args.partial { Sink::Without } else { Sink::With };
    if args.in_place {
        rewrite_in_place(input, rewrite, sink, &args.reading, context)?;
    } else {
        let mut loaded = context.load(&input, &args.reading)?;
        // Only the states of a DFA keep their names.
        let keeps_names = |model: &Arc<Model>| model.automaton.nfa.is_deterministic();
        let mut options = WriteOptions::default();
        if !loaded.places.is_empty() && loaded.value.model().is_some_and(keeps_names) {
            options.places = std::mem::take(&mut loaded.places);
        }
        args.output.write_automaton(make(loaded, sink, &context.budget)?, options, context)?;
    }
    Ok(Status::Yes)
}

pub(super) fn convert(args: Convert, context: &Context) -> Result<Status> {
    let [input] = args.inputs.exactly()?;
    let mut loaded = context.load(&input, &args.reading)?;
    if loaded.analysis.is_none() && !args.layout {
        loaded.places.clear();
    }
    print(loaded, &args.output, context)
}

pub(super) fn eval(args: Eval, context: &Context) -> Result<Status> {
    let input = Input::Expression { text: args.expression, scope: args.file };
    print(context.load(&input, &args.reading)?, &args.output, context)
}

fn print(mut loaded: Loaded, output: &Output, context: &Context) -> Result<Status> {
    let budget = &context.budget;
    if matches!(output.format().reader, Reader::Expression)
        && let Some(regex) = loaded.value.regex(budget)?
    {
        let (text, warnings) = text_in(output.format(), &regex, loaded.value.alphabet(), budget)?;
        write_text(output.output.as_deref(), &text, context)?;
        warnings.iter().for_each(|it| context.tell(Severity::Warning, it.text(context.lang)));
    } else {
        let (comments, notes) = (std::mem::take(&mut loaded.comments), loaded.notes());
        let (generalized, places) =
            (loaded.generalized_diagram()?, std::mem::take(&mut loaded.places));
        let options = WriteOptions { comments, notes, places, generalized, four_columns: false };
        output.write_automaton(loaded.into_automaton(budget)?, options, context)?;
    }
    Ok(Status::Yes)
}

fn determinize(loaded: Loaded, sink: Sink, budget: &Budget) -> Result<Automaton, Limit> {
    forms::determinize(loaded.into_automaton(budget)?, sink, budget)
}

fn minimize(loaded: Loaded, sink: Sink, budget: &Budget) -> Result<Automaton, Limit> {
    if loaded.value.shape() == Shape::Automaton {
        return forms::minimize(loaded.into_automaton(budget)?, sink, budget);
    }
    // An expression has no state names to keep, so number the result.
    let Automaton { name, alphabet, nfa, .. } = loaded.into_language(budget)?;
    Ok(Automaton::numbered(name, alphabet, minimal_dfa(&nfa, sink, budget)?.into_nfa()))
}

fn rewrite_in_place(
    input: Input,
    rewrite: &Rewrite,
    sink: Sink,
    reading: &Reading,
    context: &Context,
) -> Result<()> {
    let (path, name) = match input {
        Input::File { path, name } if !is_stdin(&path) => (path, name),
        _ => {
            return Err(Error::invalid(message!(
                "`--in-place` needs a file",
                "`--in-place` demande un fichier"
            )));
        }
    };
    let loader = context.loader(reading, [&*path])?;
    let file = read_auto(&loader, &path)?;
    let analysis = loader.analyse(&file)?;
    let (id, _) = choose(&analysis, &file.name, name.as_deref(), &context.budget)?;
    if analysis.block(id).is_none() {
        return Err(Error::invalid(message!(
            "{name} is a definition, and `--in-place` only rewrites automata; leave it out to print the result",
            "{name} est une définition, et `--in-place` ne réécrit que des automates ; sans cette option, le résultat est affiché",
            name = code(&analysis.item(id).name)
        )));
    }
    edit_in_place(&path, &file, &rewrite.in_file(&analysis, id, sink, &context.budget)?)
}
