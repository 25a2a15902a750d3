//! The commands that lenses and actions carry, and those of them that the server runs.

use lsp_types::*;
use nerode_automata::Sink;
use nerode_explain::Method;
use nerode_ide::actions::Rewrite;
use nerode_ide::commands::{self as ide, Verb};
use nerode_ide::explain::{self, Choices};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};

use super::edits::workspace_edit;
use super::target::Target;
use crate::error;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::wording::{self, Task};

const DETERMINIZE: &str = "nerode.determinize";
const MINIMIZE: &str = "nerode.minimize";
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

pub(super) fn argument<T: DeserializeOwned>(json: &Value) -> Result<T> {
    T::deserialize(json).map_err(|error| Error::invalid_params(error.to_string()))
}

impl Server {
    pub(crate) async fn execute(&self, params: ExecuteCommandParams) -> Result<()> {
        let first = params.arguments.into_iter().flatten().next().unwrap_or_default();
        match params.command.as_str() {
            DETERMINIZE => self.rewrite(argument(&first)?, Rewrite::Determinize).await,
            MINIMIZE => self.rewrite(argument(&first)?, Rewrite::Minimize).await,
            APPLY_ACTION => {
                let (snapshot, edit) = self.redeem(argument(&first)?).await?;
                self.apply(&snapshot, edit).await
            }
            OPEN_EXPLANATION => self.open_explanation(argument(&first)?).await,
            other => {
                let lang = self.session().settings.lang;
                Err(Error::invalid_params(wording::unknown_choice(other, &ON_SERVER, lang)))
            }
        }
    }

    async fn rewrite(&self, target: Target, rewrite: fn(Sink) -> Rewrite) -> Result<()> {
        let snapshot = self.snapshot(&target.text_document.uri)?;
        let edit = self.work(Task::Rewrite, &snapshot, move |snapshot, budget| {
            let edits = ide::rewrite(snapshot.analysis(), &target.read(snapshot), rewrite, budget)?;
            Ok((!edits.is_empty()).then(|| workspace_edit(snapshot, edits)))
        });
        if let Some(edit) = edit.await? {
            return self.apply(&snapshot, edit).await;
        }
        self.client
            .show_message(MessageType::Info, wording::unchanged(snapshot.settings.lang))
            .await;
        Ok(())
    }

    async fn apply(&self, snapshot: &Snapshot, edit: WorkspaceEdit) -> Result<()> {
        let lang = snapshot.settings.lang;
        if snapshot.outdated.is_cancelled() {
            return Err(error::stale(lang));
        }
        if !snapshot.client.applies_edits {
            return Err(error::invalid(wording::not_applied(lang)));
        }
        match self.client.apply_edit(edit).await {
            Ok(result) if result.applied => Ok(()),
            _ => Err(error::invalid(wording::not_applied(lang))),
        }
    }

    /// "Explain…" with nothing but the standard protocol, which cannot ask for a word.
    async fn open_explanation(&self, target: Target) -> Result<()> {
        let snapshot = self.snapshot(&target.text_document.uri)?;
        let (lang, asked) = (snapshot.settings.lang, target.clone());
        let menu = self.work(Task::Compute, &snapshot, move |snapshot, budget| {
            let subject = asked.subject(snapshot, budget)?;
            Ok((explain::menu(&subject, budget)?.methods, subject.name))
        });
        let (mut methods, name): (Vec<Method>, _) = menu.await?;
        methods.retain(|method| !method.wants_word() && !method.wants_two_inputs());
        let items = methods.iter().map(|method| argument(&json!({ "title": method.title(lang) })));
        let (question, items) = (wording::which_method(&name, lang), items.collect::<Result<_>>()?);
        let picked =
            self.client.show_message_request(MessageType::Info, question, Some(items)).await?;
        let is_picked =
            |method: &Method| picked.as_ref().is_some_and(|item| item.title == method.title(lang));
        let Some(method) = methods.into_iter().find(is_picked) else { return Ok(()) };

        let markdown = self.work(Task::Compute, &snapshot, move |snapshot, budget| {
            explain::markdown(
                &target.subject(snapshot, budget)?,
                method,
                Choices::default(),
                lang,
                budget,
            )
        });
        let file = format!("{}-{}.md", method.name(), snapshot.revision);
        let file = format!(
            "{}-{file}",
            name.chars().filter(|c| c.is_alphanumeric()).take(40).collect::<String>()
        );
        let written = self.scratch.write(&file, &markdown.await?);
        let uri = written.map_err(|cause| error::invalid(wording::cannot_write(&cause, lang)))?;
        let params =
            ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
        self.client.show_document(params).await.map(drop)
    }
}
