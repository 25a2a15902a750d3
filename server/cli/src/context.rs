//! What every command works with: the language, the limits and the terminal.

use nerode_automata::Budget;
use nerode_base::Lang;

use crate::Status;
use crate::args::{Cli, Command};
use crate::console::Console;
use crate::error::Error;
use crate::findings::{self, Findings, Level};

pub(crate) const MEGABYTE: usize = 1 << 20;

pub(crate) struct Context {
    pub(crate) lang: Lang,
    pub(crate) budget: Budget,
    pub(crate) max_file_bytes: usize,
    pub(crate) console: Console,
}

impl Context {
    pub(crate) fn new(cli: &Cli) -> Context {
        let (lang, budget) = (cli.options.lang.unwrap_or_else(Lang::of_system), budget(cli));
        let max_file_bytes = cli.options.max_file_size.saturating_mul(MEGABYTE);
        Context { console: Console::new(lang, &budget), lang, budget, max_file_bytes }
    }

    pub(crate) fn report(&self, error: &Error) -> Status {
        match error {
            Error::Invalid(findings) => self.show(findings),
            _ => self.tell(Level::Error, &error.message(self.lang)),
        }
        Status::Failed
    }

    /// Prints on standard error, with the source lines.
    pub(crate) fn show(&self, findings: &Findings) {
        self.console.tell(&findings.snippets(self.lang));
    }

    pub(crate) fn tell(&self, level: Level, message: &str) {
        self.console.tell(&findings::headline(level, message, self.lang));
    }
}

/// `check` has the editor's limits, so that the two agree.
pub(crate) fn budget(cli: &Cli) -> Budget {
    let default = match cli.command {
        Command::Lsp { .. } | Command::Check(_) => Budget::interactive(),
        _ => Budget::default(),
    };
    Budget::new(
        cli.options.max_states.unwrap_or(default.max_states),
        cli.options.max_memory.map_or(default.max_bytes, |most| most.saturating_mul(MEGABYTE)),
    )
}
