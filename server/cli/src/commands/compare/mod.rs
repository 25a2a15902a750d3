//! `nerode equiv` and `nerode subset`.

mod row;
mod rows;

use std::path::Path;
use std::sync::Arc;

use nerode_analysis::{Oracle, Shape};
use nerode_base::{Budget, Error, Report, Result, message};
use nerode_grammar::ast;
use nerode_workspace::Loader;
use nerode_workspace::{Input, quoted_path};

use self::row::{Difference, Relation, Row, Structure};
use crate::args::{Equiv, Reading, Subset};
use crate::context::Context;
use crate::cores::on_two_cores;
use crate::error::catch_panic;
use crate::input::Examined;
use crate::output::print_json_list;
use crate::status::Status;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Human,
    Json,
    Csv,
}

pub(super) fn equiv(args: Equiv, context: &Context) -> Result<Status> {
    let mut inputs = args.inputs.at_least(2)?;
    let reference = inputs.remove(0);
    let style = match (args.json, args.csv) {
        (true, _) => Style::Json,
        (_, true) => Style::Csv,
        _ => Style::Human,
    };
    let inputs = inputs.into_iter().flat_map(|input| unfold(input, context)).collect();
    compare(Relation::Equal, reference, inputs, style, (&args.reading, args.allow_imports), context)
}

pub(super) fn subset(args: Subset, context: &Context) -> Result<Status> {
    let [reference, input] = args.inputs.exactly()?;
    let style = if args.json { Style::Json } else { Style::Human };
    let inputs = vec![(input.label(), Ok(input))];
    compare(Relation::Included, reference, inputs, style, (&args.reading, true), context)
}

/// A folder stands for all its files, so that every student gets a row.
fn unfold(input: Input, context: &Context) -> Vec<(String, Result<Input>)> {
    let label = input.label();
    let files = input.path().and_then(|path| context.workspace.source.files_in(path, &[]));
    let Some(files) = files.map(Vec::from_iter) else { return vec![(label, Ok(input))] };
    if files.is_empty() {
        let folder = quoted_path(&label);
        let message =
            message!("there is no file in {folder}", "il n'y a aucun fichier dans {folder}");
        return vec![(label, Err(Error::invalid(message)))];
    }
    let name = if let Input::File { name, .. } = input { name } else { None };
    let inputs =
        files.into_iter().map(|file| file.map(|path| Input::File { path, name: name.clone() }));
    inputs.map(|input| (input.as_ref().map_or(label.clone(), Input::label), input)).collect()
}

fn compare(
    relation: Relation,
    reference: Input,
    inputs: Vec<(String, Result<Input>)>,
    style: Style,
    (reading, allows_imports): (&Reading, bool),
    context: &Context,
) -> Result<Status> {
    let Context { lang, budget, console, .. } = context;
    let readable = inputs.iter().filter_map(|(_, input)| input.as_ref().ok());
    let paths: Vec<&Path> = readable.chain([&reference]).filter_map(Input::path).collect();
    let loader = Loader { needs_automaton: false, ..context.loader(reading, paths)? };
    let loaded = context.load_with(&loader, &reference)?;
    let startless_reference = loaded.lacks_initial.then(|| reference.label());
    let (language, loader) = (loaded.into_oracle(budget)?, Loader { allows_imports, ..loader });

    console.expect_files(inputs.len());
    let rows = on_two_cores(inputs, |(label, input)| {
        let (mut notes, mut structure, mut warning) = (Report::default(), None, None);
        let verdict = catch_panic(|| {
            let loaded = loader.load(&input?, &mut notes)?;
            warning = (style == Style::Csv).then(|| loaded.lacks_final(budget)).flatten();
            let is_startless = loaded.lacks_initial && relation == Relation::Equal;
            // `A & B` has no states of its own to describe.
            let found = if style != Style::Csv || loaded.value.shape() == Shape::Language {
                difference(relation, &language, &loaded.into_oracle(budget)?, budget)?
            } else {
                let examined = Examined::new(loaded, budget)?;
                structure = Some(Structure::of(&examined, language.alphabet()));
                difference(
                    relation,
                    &language,
                    &Oracle::of_automaton(examined.automaton.into()),
                    budget,
                )?
            };
            match startless_reference.as_ref().or(is_startless.then_some(&label)) {
                Some(startless) if found.is_none() => Err(no_verdict(startless)),
                _ => Ok(found),
            }
        });
        console.file_done();
        Row { input: label, verdict, structure, warning, notes }
    });

    for row in &rows {
        context.show(&row.notes);
        if let Err(error) = &row.verdict {
            context.report(error);
        }
    }
    match style {
        Style::Human => console.print(&rows::text(&rows, relation, &reference.label(), *lang))?,
        Style::Json => print_json_list(&rows::json(&rows, *lang), context)?,
        Style::Csv => console.print(&rows::csv(&rows, *lang))?,
    }
    let status =
        |row: &Row| row.verdict.as_ref().map_or(Status::Failed, |d| Status::of(d.is_none()));
    Ok(rows.iter().map(status).max().unwrap_or(Status::Yes))
}

/// Two drawings that have lost their start arrows would otherwise be equivalent.
fn no_verdict(label: &str) -> Error {
    Error::invalid(message!(
        "{file} has no initial state, so the answer would only say that it accepts nothing; mark one, or write `initial ∅` if it has none",
        "{file} n'a pas d'état initial, et la réponse dirait seulement qu'il n'accepte rien ; marquez-en un, ou écrivez `initial ∅` s'il n'en a pas",
        file = quoted_path(label)
    ))
}

/// Languages are sets of words, whatever the two alphabets.
fn difference(
    relation: Relation,
    reference: &Arc<Oracle>,
    input: &Arc<Oracle>,
    budget: &Budget,
) -> Result<Option<Difference>> {
    let relation =
        if relation == Relation::Equal { ast::Relation::Equal } else { ast::Relation::Subset };
    let Some(found) = reference.compare(relation, input, budget)? else { return Ok(None) };
    let alphabet = reference.alphabet().union(input.alphabet(), budget)?;
    let reason = reference.reason_against(input, &found, budget)?;
    Ok(Some(Difference { found, alphabet, reason }))
}
