//! What every command works with: the language, the limits and the terminal.

use nerode_base::{Budget, Error, Lang, MEGABYTE, Report, Severity};
use nerode_workspace::Workspace;

use crate::args::{Cli, Command};
use crate::console::Console;
use crate::disk::Disk;
use crate::error;
use crate::report::{Printer, headline};
use crate::status::Status;

pub(crate) struct Context {
    pub(crate) lang: Lang,
    pub(crate) budget: Budget,
    pub(crate) max_file_bytes: usize,
    pub(crate) console: Console,
    pub(crate) workspace: Workspace,
}

impl Context {
    pub(crate) fn new(cli: &Cli) -> Context {
        let (lang, budget) = (cli.options.lang.unwrap_or_else(Lang::of_system), budget(cli));
        let max_file_bytes = cli.options.max_file_size.saturating_mul(MEGABYTE);
        let console = Console::new(lang, &budget);
        Context {
            workspace: Workspace::new(Disk(console.clone())),
            console,
            lang,
            budget,
            max_file_bytes,
        }
    }

    pub(crate) fn report(&self, error: &Error) -> Status {
        if error.report.diagnostics.is_empty() {
            self.tell(Severity::Error, &error::text(error, self.lang));
        }
        self.show(&error.report);
        Status::Failed
    }

    pub(crate) fn printer<'a>(&'a self, report: &'a Report) -> Printer<'a> {
        Printer { report, workspace: &self.workspace, lang: self.lang }
    }

    /// Prints on standard error, with the source lines.
    pub(crate) fn show(&self, report: &Report) {
        self.console.tell(&self.printer(report).snippets());
    }

    pub(crate) fn tell(&self, severity: Severity, message: &str) {
        self.console.tell(&headline(severity, message, self.lang));
    }
}

/// What checks or marks a file has the editor's limits, so that they agree.
pub(crate) fn budget(cli: &Cli) -> Budget {
    let default = match cli.command {
        Command::Lsp { .. } | Command::Check(_) | Command::Handout(_) | Command::Mark(_) => {
            Budget::interactive()
        }
        _ => Budget::default(),
    };
    Budget::new(
        cli.options.max_states.unwrap_or(default.max_states),
        cli.options.max_memory.map_or(default.max_bytes, |most| most.saturating_mul(MEGABYTE)),
    )
}
