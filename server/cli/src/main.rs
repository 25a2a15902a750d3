//! The `nerode` command.

mod args;
mod atomic;
mod commands;
mod console;
mod context;
mod cores;
mod disk;
mod error;
mod homework;
mod html;
mod input;
mod interrupt;
mod output;
mod report;
mod status;
mod wildcards;

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use nerode_workspace::Workspace;

use crate::args::Command;
use crate::context::Context;

fn main() -> ExitCode {
    let cli = args::parse();
    start_log();
    if let Command::Lsp { .. } = cli.command {
        let workspace = Workspace::new(disk::Disk(console::Console::default()));
        let served = nerode_lsp::run_stdio(workspace, cli.options.lang, &context::budget(&cli));
        return served
            .inspect_err(|error| eprintln!("nerode lsp: {error}"))
            .unwrap_or(ExitCode::FAILURE);
    }
    error::keep_panics_quiet();
    let context = Context::new(&cli);
    let status = error::catch_panic(|| commands::run(cli.command, &context))
        .unwrap_or_else(|error| context.report(&error));
    context.console.finish();
    ExitCode::from(status as u8)
}

/// `NERODE_LOG` is a level, such as `debug`, or a list of `module=level`.
fn start_log() {
    let Ok(filters) = std::env::var("NERODE_LOG") else { return };
    let (mut logger, start) = (env_logger::Builder::new(), Instant::now());
    logger.parse_filters(&filters).format(move |out, record| {
        let (seconds, text) = (start.elapsed().as_secs_f64(), record.args().to_string());
        writeln!(
            out,
            "{seconds:.3} {} {}: {}",
            record.level(),
            record.target(),
            report::inert(&text)
        )
    });
    logger.init();
}
