//! Parsing the command line, and help and usage errors in the user's language.

use std::io::Write;

use clap::error::ContextKind;
use clap::{Args, Command, CommandFactory, FromArgMatches};
use nerode_base::{Lang, Severity, code, say};
use nerode_explain::Method;

use super::{Cli, Options, help};
use crate::report::headline;
use crate::status::Status;

/// Exits after `--help`, `--version` or a usage error.
pub(crate) fn parse() -> Cli {
    // A correct command line does not pay for building the help.
    let matches = of_one_command().try_get_matches();
    matches.and_then(|mut it| Cli::from_arg_matches_mut(&mut it)).unwrap_or_else(|error| {
        let lang = lang_option().unwrap_or_else(Lang::of_system);
        let error = described(lang).try_get_matches().err().unwrap_or(error);
        let Some(message) = other_method(&error, lang).or_else(|| help::usage_error(&error, lang))
        else {
            error.exit()
        };
        let _ = anstream::stderr().write_all(headline(Severity::Error, &message, lang).as_bytes());
        std::process::exit(Status::Failed as i32)
    })
}

/// The grammar, cut to the command that comes first: clap copies the global options into each.
fn of_one_command() -> Command {
    let whole = Cli::command();
    let Some(named) = std::env::args_os().nth(1).and_then(|name| whole.find_subcommand(name))
    else {
        return whole;
    };
    let (root, named) = (Command::new("nerode").args_override_self(true), named.clone());
    drop(whole);
    Options::augment_args(root).disable_help_subcommand(true).subcommand(named)
}

/// Clap only suggests what is spelled alike.
fn other_method(error: &clap::Error, lang: Lang) -> Option<String> {
    let given = error.get(ContextKind::InvalidValue)?.to_string().to_lowercase().replace('é', "e");
    let meant = Method::ALL
        .iter()
        .filter(|method| method.synonyms.split_whitespace().any(|it| it == given));
    let meant = lang.or_list(meant.map(|method| code(method.name)));
    (error.get(ContextKind::InvalidArg)?.to_string() == "<METHOD>" && !meant.is_empty()).then(
        || {
            let given = code(given);
            say!(
                lang,
                "there is no method {given}; did you mean {meant}?",
                "il n'y a pas de méthode {given} ; vouliez-vous dire {meant} ?"
            )
        },
    )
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
