//! One module for each command.

mod check;
mod compare;
mod explain;
mod fmt;
mod handout;
mod info;
mod manual;
mod mark;
mod run;
mod transform;
mod words;

use nerode_base::Result;

use self::transform::{DETERMINISTIC, MINIMAL};
use crate::args::Command;
use crate::context::Context;
use crate::status::Status;

pub(crate) fn run(command: Command, context: &Context) -> Result<Status> {
    match command {
        Command::Check(args) => check::check(args, context),
        Command::Fmt(args) => fmt::fmt(args, context),
        Command::Determinize(args) => transform::transform(DETERMINISTIC, args, context),
        Command::Minimize(args) => transform::transform(MINIMAL, args, context),
        Command::Eval(args) => transform::eval(args, context),
        Command::Convert(args) => transform::convert(args, context),
        Command::Info(args) => info::info(args, context),
        Command::Run(args) => run::run(args, context),
        Command::Words(args) => words::words(args, context),
        Command::Equiv(args) => compare::equiv(args, context),
        Command::Subset(args) => compare::subset(args, context),
        Command::Explain(args) => explain::explain(args, context),
        Command::Handout(args) => handout::handout(args, context),
        Command::Mark(args) => mark::mark(args, context),
        Command::Completions { shell } => manual::completions(shell, context),
        Command::Manual => manual::manual(context),
        Command::Help { command } => manual::help(command, context),
        Command::Lsp { .. } => unreachable!("the server owns the process"),
    }
}
