//! The `nerode` command.

mod args;
mod atomic;
mod commands;
mod console;
mod context;
mod error;
mod findings;
mod input;
mod interrupt;
mod output;
mod wording;

use std::process::ExitCode;

use crate::args::Command;
use crate::context::Context;

/// How a command ends. Each is graver than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Yes,
    No,
    Failed,
}

fn main() -> ExitCode {
    let cli = args::parse();
    if let Command::Lsp { .. } = cli.command {
        return nerode_lsp::run_stdio(cli.options.lang, context::budget(&cli));
    }
    error::keep_panics_quiet();
    let context = Context::new(&cli);
    let status = error::catch_panic(|| commands::run(cli.command, &context))
        .unwrap_or_else(|error| context.report(&error));
    context.console.finish();
    ExitCode::from(status as u8)
}

impl Status {
    fn of(holds: bool) -> Status {
        if holds { Status::Yes } else { Status::No }
    }
}
