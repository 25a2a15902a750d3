//! The command line's grammar. Its help is in `help`, so comments here are not doc comments.

mod help;
mod inputs;
mod usage;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use nerode_base::Lang;
use nerode_explain::{ClosureSide, Method, Notation, Operation};
use nerode_formats::{Format, Labels, Reader};
use nerode_ide::fix_all::Fixes;

pub(crate) use self::inputs::{Inputs, stdin_twice};
pub(crate) use self::usage::{described, parse};

#[derive(Parser)]
#[command(name = "nerode", bin_name = "nerode", version, args_override_self = true)]
// Clap's own `help` would refuse `--lang`.
#[command(disable_help_subcommand = true)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

#[derive(Args)]
pub(crate) struct Options {
    #[arg(long, global = true, value_name = "LANG", value_parser = langs())]
    pub(crate) lang: Option<Lang>,
    #[arg(long, global = true, value_name = "N")]
    pub(crate) max_states: Option<usize>,
    #[arg(long, global = true, value_name = "MB")]
    pub(crate) max_memory: Option<usize>,
    #[arg(long, global = true, value_name = "MB", default_value_t = 256)]
    pub(crate) max_file_size: usize,
}

// Only the command that is run has its arguments built.
#[derive(Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    Check(Check),
    Fmt(Fmt),
    Determinize(Transform),
    Minimize(Transform),
    Eval(Eval),
    Convert(Convert),
    Info(Info),
    Run(Run),
    Words(Words),
    Equiv(Equiv),
    Subset(Subset),
    Explain(Explain),
    Handout(Handout),
    Mark(Mark),
    Lsp {
        #[arg(long)]
        stdio: bool,
    },
    Completions {
        shell: clap_complete::Shell,
    },
    Manual,
    Help {
        command: Option<String>,
    },
}

#[derive(Args)]
pub(crate) struct Check {
    #[arg(required = true, value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(long, default_value = "human")]
    pub(crate) format: CheckFormat,
    #[arg(long)]
    pub(crate) deny_warnings: bool,
    #[arg(long, value_name = "WHICH", value_parser = fixes())]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "errors")]
    pub(crate) fix: Option<Fixes>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum CheckFormat {
    Human,
    Short,
    Json,
}

#[derive(Args)]
pub(crate) struct Fmt {
    #[arg(required = true, value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[arg(long)]
    pub(crate) check: bool,
}

#[derive(Args)]
pub(crate) struct Transform {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long)]
    pub(crate) partial: bool,
    #[arg(long, conflicts_with_all = ["output", "to", "expressions"])]
    pub(crate) in_place: bool,
    #[command(flatten)]
    pub(crate) output: Output,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Eval {
    pub(crate) expression: String,
    pub(crate) file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) output: Output,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long)]
    pub(crate) layout: bool,
    #[command(flatten)]
    pub(crate) output: Output,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Info {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub(crate) struct Run {
    // The input, then the words.
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long)]
    pub(crate) trace: bool,
    #[arg(long, value_name = "N", conflicts_with = "trace")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "100")]
    pub(crate) all_paths: Option<usize>,
    #[arg(long, value_name = "FILE")]
    pub(crate) words: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Words {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long, value_name = "N")]
    pub(crate) length: Option<usize>,
    #[arg(long, value_name = "N", conflicts_with = "length")]
    pub(crate) max_length: Option<usize>,
    #[arg(long, value_name = "N")]
    pub(crate) count: Option<Option<u64>>,
    #[arg(long)]
    pub(crate) rejected: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Equiv {
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long)]
    pub(crate) json: bool,
    #[arg(long, conflicts_with = "json")]
    pub(crate) csv: bool,
    #[arg(long)]
    pub(crate) allow_imports: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

// It has the same arguments as `info`.
pub(crate) type Subset = Info;

#[derive(Args)]
pub(crate) struct Explain {
    #[arg(value_parser = methods())]
    pub(crate) method: &'static Method,
    #[command(flatten)]
    pub(crate) inputs: Inputs,
    #[arg(long, value_name = "FORMAT")]
    pub(crate) to: Option<SheetFormat>,
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) word: Option<String>,
    #[arg(long, value_name = "STATES")]
    pub(crate) order: Option<String>,
    #[arg(long, value_name = "SIDE", default_value = "before")]
    #[arg(value_parser = named(&ClosureSide::ALL, ClosureSide::keyword))]
    pub(crate) closure: ClosureSide,
    #[arg(long, value_parser = named(&Operation::ALL, Operation::keyword))]
    pub(crate) operation: Option<Operation>,
    #[arg(long, default_value = "slash", value_parser = named(&Notation::ALL, Notation::keyword))]
    pub(crate) notation: Notation,
    #[arg(long, value_name = "N")]
    pub(crate) constant: Option<usize>,
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum SheetFormat {
    Md,
    Latex,
    Html,
    Json,
}

#[derive(Args)]
pub(crate) struct Handout {
    pub(crate) homework: PathBuf,
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[arg(long, value_name = "BASE")]
    pub(crate) link: Option<String>,
    #[arg(long, value_name = "FILE")]
    pub(crate) print: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Mark {
    pub(crate) homework: PathBuf,
    #[arg(required = true)]
    pub(crate) submissions: Vec<PathBuf>,
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[arg(long, value_name = "FORMAT")]
    pub(crate) to: Option<MarksFormat>,
    #[arg(long, value_name = "DIR")]
    pub(crate) feedback: Option<PathBuf>,
    #[arg(long)]
    pub(crate) single: bool,
    #[arg(long)]
    pub(crate) all_or_nothing: bool,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MarksFormat {
    Csv,
    Json,
    Gradescope,
}

#[derive(Args)]
pub(crate) struct Output {
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    #[arg(long, value_name = "FORMAT", value_parser = named(&Format::writable(), |format| format.name))]
    pub(crate) to: Option<&'static Format>,
}

#[derive(Args, Default)]
pub(crate) struct Reading {
    #[arg(long, value_name = "FORMAT", value_parser = readable_formats())]
    pub(crate) from: Option<&'static Format>,
    #[arg(long, value_name = "READING", value_parser = named(&Labels::ALL, Labels::keyword))]
    pub(crate) labels: Option<Labels>,
    #[arg(long, value_name = "FILE")]
    pub(crate) symbols: Option<PathBuf>,
    #[arg(long, value_name = "LABEL")]
    pub(crate) epsilon: Option<String>,
}

fn langs() -> impl TypedValueParser<Value = Lang> {
    named(&[Lang::En, Lang::Fr], |lang| lang.pick("en", "fr"))
}

fn methods() -> impl TypedValueParser<Value = &'static Method> {
    let names = Method::ALL
        .iter()
        .map(|it| PossibleValue::new(it.name).aliases(it.aliases.split_whitespace()));
    PossibleValuesParser::new(names)
        .map(|name| Method::named(&name).expect("it is a possible value"))
}

fn fixes() -> impl TypedValueParser<Value = Fixes> {
    named(&[Fixes::Errors, Fixes::All], |fixes| if fixes == Fixes::All { "all" } else { "errors" })
}

fn readable_formats() -> impl TypedValueParser<Value = &'static Format> {
    let mut formats = Format::ALL.to_vec();
    formats.retain(|format| !matches!(format.reader, Reader::None));
    named(&formats, |format| format.name)
}

/// One of `values`, by its name.
fn named<T: Copy + Send + Sync + 'static>(
    values: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    let values = values.to_vec();
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).map(move |chosen| {
        *values.iter().find(|&&value| name(value) == chosen).expect("it is a possible value")
    })
}
