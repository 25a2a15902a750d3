//! A result that is too large for an editor, and the command line that makes it instead.

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Budget, Error, Limit, Reason, Result, message};
use nerode_grammar::spelling;

/// Where an action's edits go.
pub struct Editor {
    /// What to call the file in a command line.
    pub file_name: String,
    /// An edit may write this many transitions, or twice as many as it replaces.
    pub most_transitions: usize,
}

/// A `nerode` command line, less its input.
#[derive(Clone, Copy)]
pub(super) enum Advice<'a> {
    /// A command, and the options that follow its input.
    Command(&'a str, &'a str),
    /// `eval`, with the function to apply, if any.
    Eval(Option<&'a str>),
}

impl Editor {
    pub fn new(file_name: String) -> Editor {
        Editor { file_name, most_transitions: 50_000 }
    }

    /// Runs `make`, which gives a result and its size. Past `most`, the error gives the advice.
    pub(super) fn limit<T>(
        &self,
        (analysis, id, advice): (&Analysis, ItemId, Advice),
        most: usize,
        budget: &Budget,
        make: impl FnOnce(&Budget) -> Result<(T, usize)>,
    ) -> Result<T> {
        match make(&budget.at_most(most.saturating_mul(2))) {
            Ok((made, size)) if size <= most => Ok(made),
            Err(error) if !matches!(error.reason, Reason::Limit(it) if it != Limit::Cancelled) => {
                Err(error)
            }
            _ => Err(Error::too_large(message!(
                "the result is too large for an editor; save the file and run `{line}`",
                "le résultat est trop grand pour un éditeur ; enregistrez le fichier et lancez `{line}`",
                line = self.command_line(analysis, id, advice)
            ))),
        }
    }

    fn command_line(&self, analysis: &Analysis, id: ItemId, advice: Advice) -> String {
        let name = &analysis.item(id).name;
        let (file, item) =
            (shell_word(&self.file_name), shell_word(&format!("{}::{name}", self.file_name)));
        let call = |function, name: &str| shell_word(&format!("@{function}({name})"));
        let may_differ = analysis.block(id).is_some() && !analysis.alphabet_lines().is_empty();
        match advice {
            Advice::Command(verb, options) => format!("nerode {verb} {item} {options}"),
            Advice::Eval(None) => format!("nerode convert {item} -o result.auto"),
            // An expression could not name it, or would widen its alphabet to the file's.
            Advice::Eval(Some(function)) if !spelling::is_name(name) || may_differ => {
                let call = call(function, &nerode_formats::auto::block_name(name));
                format!("nerode convert {item} | nerode eval {call} - -o result.auto")
            }
            Advice::Eval(Some(function)) => {
                format!("nerode eval {} {file} -o result.auto", call(function, name))
            }
        }
    }
}

fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "._-/:".contains(c)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
