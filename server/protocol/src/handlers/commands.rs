//! The commands that lenses and actions carry.

use lsp_types::Command;
use nerode_ide::commands::{self as ide, Verb};
use serde_json::{Value, json};

use crate::snapshot::Snapshot;
use crate::types::Target;

pub(super) const DETERMINIZE: &str = "nerode.determinize";
pub(super) const MINIMIZE: &str = "nerode.minimize";
pub(super) const APPLY_ACTION: &str = "nerode.applyAction";
const OPEN_EXPLANATION: &str = "nerode.openExplanation";
pub(crate) const ON_SERVER: [&str; 4] = [DETERMINIZE, MINIMIZE, APPLY_ACTION, OPEN_EXPLANATION];

/// `None` when this client could not run it.
pub(super) fn convert(command: ide::Command, snapshot: &Snapshot) -> Option<Command> {
    let on_client =
        |name: &'static str| snapshot.client.commands.iter().any(|has| has == name).then_some(name);
    let mut argument = json!(Target::of(&command.target, snapshot));
    let name = match command.verb {
        Verb::Determinize => DETERMINIZE,
        Verb::Minimize => MINIMIZE,
        Verb::Preview => on_client("nerode.preview")?,
        Verb::Explain => on_client("nerode.explain")
            .or(snapshot.client.shows_documents.then_some(OPEN_EXPLANATION))?,
        Verb::Run { word, .. } => {
            argument["word"] = word.into();
            on_client("nerode.run")?
        }
    };
    Some(new(command.title, name, argument))
}

pub(super) fn new(title: String, name: &str, argument: Value) -> Command {
    Command { title, command: name.to_owned(), arguments: Some(vec![argument]), tooltip: None }
}
