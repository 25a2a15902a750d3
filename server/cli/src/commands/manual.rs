//! `nerode help`, and what is made from it: `completions` and `manual`.

use std::io::{self, Write};

use clap::Command;
use clap_complete::Shell;
use nerode_base::{Error, Result, code, message};

use crate::args::described;
use crate::console::unless_closed;
use crate::context::Context;
use crate::status::Status;

pub(super) fn help(command: Option<String>, context: &Context) -> Result<Status> {
    let mut nerode = described(context.lang);
    let page = match command {
        Some(name) => nerode.find_subcommand_mut(&name).ok_or_else(|| {
            Error::invalid(message!(
                "there is no command {name}; `nerode help` lists them",
                "il n'y a pas de commande {name} ; `nerode help` en donne la liste",
                name = code(&name)
            ))
        })?,
        None => &mut nerode,
    };
    context.console.print_styled(&page.render_help().ansi().to_string())?;
    Ok(Status::Yes)
}

pub(super) fn completions(shell: Shell, context: &Context) -> Result<Status> {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut described(context.lang), "nerode", &mut script);
    unless_closed(context.console.stdout().write_all(&script)).map(|()| Status::Yes)
}

pub(super) fn manual(context: &Context) -> Result<Status> {
    unless_closed(write_manual(described(context.lang), &mut context.console.stdout()))?;
    Ok(Status::Yes)
}

/// One page, with a section for each command.
fn write_manual(nerode: Command, out: &mut dyn Write) -> io::Result<()> {
    let version = nerode.get_version().unwrap_or_default();
    writeln!(out, ".TH NERODE 1 \"\" \"nerode {version}\"")?;
    writeln!(out, ".SH NAME\nnerode \\- {}", nerode.get_about().unwrap_or_default())?;
    write_section("DESCRIPTION", nerode.clone(), out)?;
    for command in nerode.get_subcommands().filter(|command| command.get_name() != "help") {
        let shared = |arg: clap::Arg| {
            let is_shared = arg.is_global_set() || arg.get_id() == "help";
            arg.hide(is_shared)
        };
        let title = format!("NERODE {}", command.get_name().to_uppercase());
        write_section(&title, command.clone().mut_args(shared), out)?;
    }
    Ok(())
}

/// The help, as it is printed.
fn write_section(title: &str, mut command: Command, out: &mut dyn Write) -> io::Result<()> {
    let help = command.render_help().to_string().replace('\\', "\\e").replace('-', "\\-");
    writeln!(out, ".SH {title}\n.nf")?;
    help.lines().try_for_each(|line| writeln!(out, "\\&{}", line.replace('\'', "\\(aq")))?;
    writeln!(out, ".fi")
}
