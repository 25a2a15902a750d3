//! `nerode equiv` and `nerode subset`.

mod rows;

use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::thread;

use nerode_analysis::{Problem, Shape, words};
use nerode_automata::{self as engine, Alphabet, Automaton, Budget, Counterexample, Side};

use crate::Status;
use crate::args::{Equiv, Reading, Subset};
use crate::context::Context;
use crate::error::{Error, Result, catch_panic};
use crate::findings::Findings;
use crate::input::{Examined, Input, Loader, files_in};
use crate::output::print_json_list;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    /// The reference is included in the input.
    Included,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Human,
    Json,
    Csv,
}

/// What was found of one input.
struct Row {
    input: String,
    /// No difference when the relation holds.
    verdict: Result<Option<Difference>>,
    /// Only `--csv` asks for it.
    structure: Option<Structure>,
    /// Likewise: what the author probably meant otherwise.
    doubt: Option<Problem>,
    /// About how it was read.
    notes: Vec<Findings>,
}

struct Difference {
    found: Counterexample,
    /// That of both inputs.
    alphabet: Alphabet,
}

struct Structure {
    states: usize,
    /// Deterministic, complete and minimal, unless they are past the budget.
    properties: Option<[bool; 3]>,
}

/// That of a main thread, which is what the limits on nesting are made for.
const STACK_BYTES: usize = 8 << 20;

pub(super) fn equiv(args: Equiv, context: &Context) -> Result<Status> {
    let mut inputs = args.inputs.at_least(2)?;
    let reference = inputs.remove(0);
    let style = match (args.json, args.csv) {
        (true, _) => Style::Json,
        (_, true) => Style::Csv,
        _ => Style::Human,
    };
    let inputs = inputs.into_iter().flat_map(unfold).collect();
    compare(Relation::Equal, reference, inputs, style, &args.reading, context)
}

pub(super) fn subset(args: Subset, context: &Context) -> Result<Status> {
    let [reference, input] = args.inputs.exactly()?;
    let style = if args.json { Style::Json } else { Style::Human };
    let inputs = vec![(input.label(), Ok(input))];
    compare(Relation::Included, reference, inputs, style, &args.reading, context)
}

/// A folder stands for all its files, so that every student gets a row.
fn unfold(input: Input) -> Vec<(String, Result<Input>)> {
    let label = input.label();
    let files = input.path().and_then(|path| files_in(path, |_| true));
    let Some(files) = files else { return vec![(label, Ok(input))] };
    if files.is_empty() {
        return vec![(label.clone(), Err(Error::EmptyFolder { folder: label }))];
    }
    let inputs = files.into_iter().map(|file| file.map(|path| Input::File { path, name: None }));
    inputs.map(|input| (input.as_ref().map_or(label.clone(), Input::label), input)).collect()
}

fn compare(
    relation: Relation,
    reference: Input,
    inputs: Vec<(String, Result<Input>)>,
    style: Style,
    reading: &Reading,
    context: &Context,
) -> Result<Status> {
    let Context { lang, budget, console, .. } = context;
    let readable = inputs.iter().filter_map(|(_, input)| input.as_ref().ok());
    let paths: Vec<&Path> = readable.chain([&reference]).filter_map(Input::path).collect();
    let loader = Loader::new(reading, paths, context)?;
    let language = loader.load(&reference)?.into_language(budget)?;

    console.expect_files(inputs.len());
    let rows = on_two_cores(inputs, |(label, input)| {
        let (mut notes, mut structure, mut doubt) = (Vec::new(), None, None);
        let verdict = catch_panic(|| {
            let loaded = loader.load_quietly(&input?, &mut notes)?;
            doubt = (style == Style::Csv).then(|| loaded.doubt(budget)).flatten();
            // `A & B` has no states of its own to describe.
            if style != Style::Csv || loaded.shape(budget)? == Shape::Language {
                return difference(relation, &language, &loaded.into_language(budget)?, budget);
            }
            let examined = loaded.examine(budget)?;
            structure = Some(Structure::of(&examined));
            difference(relation, &language, &examined.automaton, budget)
        });
        console.file_done();
        Row { input: label, verdict, structure, doubt, notes }
    });

    for row in &rows {
        row.notes.iter().for_each(|notes| context.show(notes));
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

/// Languages are sets of words, whatever the two alphabets.
fn difference(
    relation: Relation,
    reference: &Automaton,
    input: &Automaton,
    budget: &Budget,
) -> Result<Option<Difference>> {
    let alphabet = reference.alphabet.union(&input.alphabet);
    let (left, right) = (reference.nfa_over(&alphabet), input.nfa_over(&alphabet));
    let found = match relation {
        Relation::Equal => engine::compare(&left, &right, budget)?,
        Relation::Included => engine::word_outside(&left, &right, budget)?
            .map(|word| Counterexample { word, accepted_by: Side::Left }),
    };
    Ok(found.map(|found| Difference { found, alphabet }))
}

/// The results are in the order of `jobs`. More threads would each take a budget's memory.
fn on_two_cores<J: Send, R: Send>(jobs: Vec<J>, work: impl Fn(J) -> R + Sync) -> Vec<R> {
    let is_shared = jobs.len() > 1;
    let queue = Mutex::new(jobs.into_iter().enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || Vec::from_iter(std::iter::from_fn(next).map(|(rank, job)| (rank, work(job))));
    let mut results = thread::scope(|scope| {
        let start =
            || thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, drain).ok();
        let other = is_shared.then(start).flatten();
        let mut results = drain();
        results
            .extend(other.into_iter().flat_map(|other| other.join().expect("jobs catch panics")));
        results
    });
    results.sort_by_key(|(rank, _)| *rank);
    results.into_iter().map(|(_, result)| result).collect()
}

impl Difference {
    fn word(&self) -> String {
        words::text(&self.found.word, &self.alphabet)
    }

    fn accepted_by(&self) -> &'static str {
        if self.found.accepted_by == Side::Left { "reference" } else { "input" }
    }
}

impl Structure {
    fn of(examined: &Examined) -> Structure {
        let facts = examined.facts.as_ref().ok();
        let properties =
            facts.map(|facts| [facts.is_deterministic, facts.is_complete(), facts.is_minimal()]);
        Structure { states: examined.written_states, properties }
    }
}
