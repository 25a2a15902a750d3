//! Parsing the command line, and help and usage errors in the user's language.

use std::io::Write;

use clap::{Command, CommandFactory, Parser};
use nerode_base::{Lang, Severity};

use super::{Cli, help};
use crate::Status;
use crate::report::headline;

/// Exits after `--help`, `--version` or a usage error.
pub(crate) fn parse() -> Cli {
    // A correct command line does not pay for building the help.
    Cli::try_parse().unwrap_or_else(|error| {
        let lang = lang_option().unwrap_or_else(Lang::of_system);
        let error = described(lang).try_get_matches().err().unwrap_or(error);
        let Some(message) = help::usage_error(&error, lang) else { error.exit() };
        let _ = anstream::stderr().write_all(headline(Severity::Error, &message, lang).as_bytes());
        std::process::exit(Status::Failed as i32)
    })
}

/// The grammar with its help.
pub(crate) fn described(lang: Lang) -> Command {
    let mut command = Cli::command();
    command.build();
    help::describe(command, lang)
}

/// `--lang`, on a command line that cannot be parsed.
fn lang_option() -> Option<Lang> {
    let arguments: Vec<_> = std::env::args_os().filter_map(|arg| arg.into_string().ok()).collect();
    let apart = arguments.windows(2).filter(|pair| pair[0] == "--lang").map(|pair| &*pair[1]);
    let joined = arguments.iter().filter_map(|argument| argument.strip_prefix("--lang="));
    apart.chain(joined).next_back().map(Lang::from_locale)
}
