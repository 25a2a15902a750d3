//! Code actions: which are offered, and when their edits are made.

use std::sync::Arc;

use lsp_types::*;
use nerode_automata::Budget;
use nerode_ide::Refusal;
use nerode_ide::actions::{self, Action, ActionId};
use nerode_ide::commands::{self as ide_commands, Verb};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp_server::jsonrpc::{Error, Result};

use super::commands::{self, APPLY_ACTION};
use super::edits::workspace_edit;
use crate::check::{self, Checked};
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::wording::Task;
use crate::{error, jobs};

/// Without `resolve`, each cursor move makes every edit. Past this many lines or states, the action
/// carries a command that makes its edit.
const EAGER_SIZE: usize = 2000;

/// What it takes to make an action's edit later, and to know that it is still the same text.
#[derive(Deserialize, Serialize)]
pub(super) struct Ticket {
    uri: Uri,
    revision: u64,
    id: String,
}

impl Server {
    pub(crate) async fn offer_actions(
        &self,
        params: CodeActionParams,
    ) -> Result<Option<Vec<CodeActionResponse>>> {
        let Ok(snapshot) = self.snapshot(&params.text_document.uri) else { return Ok(None) };
        let checked = check::wait(&snapshot, false).await?;
        let job = jobs::read(snapshot, move |snapshot, budget| {
            offer(snapshot, &checked, &params, budget).into_iter().map(Into::into).collect()
        });
        Ok(Some(job.await))
    }

    pub(crate) async fn resolve_action(&self, action: CodeAction) -> Result<CodeAction> {
        let Some(data) = &action.data else { return Ok(action) };
        let (_, edit) = self.redeem(commands::argument(data)?).await?;
        Ok(CodeAction { edit: Some(edit), ..action })
    }

    pub(super) async fn redeem(&self, ticket: Ticket) -> Result<(Arc<Snapshot>, WorkspaceEdit)> {
        let stale = error::stale(self.session().settings.lang);
        let snapshot = self.snapshot(&ticket.uri).ok();
        let snapshot = snapshot.filter(|latest| latest.revision == ticket.revision).ok_or(stale)?;
        let id: ActionId = ticket.id.parse().map_err(|_| Error::invalid_params("not an action"))?;
        let edit = self
            .work(Task::Rewrite, &snapshot, move |snapshot, budget| edit(snapshot, &id, budget));
        let edit = edit.await?;
        Ok((snapshot, edit))
    }
}

fn offer(
    snapshot: &Snapshot,
    checked: &Checked,
    params: &CodeActionParams,
    budget: &Budget,
) -> Vec<CodeAction> {
    let (analysis, lang) = (snapshot.analysis(), snapshot.settings.lang);
    let range = snapshot.positions().read_range(params.range);
    let is_wanted = |kind: Option<&CodeActionKind>| {
        params
            .context
            .only
            .as_ref()
            .is_none_or(|only| only.iter().any(|wanted| includes(wanted, kind)))
    };
    // Asked for rewrites alone, what would have been a quick fix is still a rewrite.
    let wants_fixes = is_wanted(Some(&CodeActionKind::QuickFix));
    let diagnostics = if wants_fixes { &checked.report.diagnostics[..] } else { &[] };
    let fixing = |title, indices: &[usize], otherwise| CodeAction {
        title,
        kind: if indices.is_empty() { otherwise } else { Some(CodeActionKind::QuickFix) },
        diagnostics: (!indices.is_empty())
            .then(|| indices.iter().map(|&index| checked.items[index].clone()).collect()),
        ..CodeAction::default()
    };
    let block = analysis.item_at(range.start.line).and_then(|id| analysis.block(id));
    let is_small = block.is_none_or(|block| block.members.len() <= EAGER_SIZE);

    let mut offered = Vec::new();
    for Action { id, title, fixes, is_preferred } in
        actions::offered(analysis, range.clone(), diagnostics, lang, budget)
    {
        let action = fixing(title, &fixes, Some(CodeActionKind::RefactorRewrite));
        if is_wanted(action.kind.as_ref()) {
            let action = CodeAction { is_preferred: is_preferred.then_some(true), ..action };
            offered.push(with_edit(action, &id, is_small, snapshot, budget));
        }
    }
    for command in ide_commands::offered(analysis, &range, diagnostics, lang) {
        let fixes =
            if let Verb::Run { diagnostic, .. } = command.verb { vec![diagnostic] } else { vec![] };
        let action = fixing(command.title.clone(), &fixes, None);
        let command =
            commands::convert(command, snapshot).filter(|_| is_wanted(action.kind.as_ref()));
        offered.extend(command.map(|command| CodeAction { command: Some(command), ..action }));
    }
    offered
}

/// `refactor` includes `refactor.rewrite`, and the empty kind includes all.
fn includes(wanted: &CodeActionKind, kind: Option<&CodeActionKind>) -> bool {
    let is_parent =
        *wanted == CodeActionKind::Refactor && kind == Some(&CodeActionKind::RefactorRewrite);
    *wanted == CodeActionKind::Empty || Some(wanted) == kind || is_parent
}

fn with_edit(
    action: CodeAction,
    id: &ActionId,
    is_small: bool,
    snapshot: &Snapshot,
    budget: &Budget,
) -> CodeAction {
    let ticket = json!(Ticket {
        uri: snapshot.uri.clone(),
        revision: snapshot.revision,
        id: id.to_string()
    });
    if snapshot.client.resolves_edits {
        return CodeAction { data: Some(ticket), ..action };
    }
    let budget = match snapshot.client.applies_edits {
        true => is_small.then(|| budget.at_most(EAGER_SIZE)),
        false => Some(budget.clone()),
    };
    if let Some(Ok(edit)) = budget.map(|budget| edit(snapshot, id, &budget)) {
        return CodeAction { edit: Some(edit), ..action };
    }
    CodeAction {
        command: Some(commands::new(action.title.clone(), APPLY_ACTION, ticket)),
        ..action
    }
}

fn edit(
    snapshot: &Snapshot,
    id: &ActionId,
    budget: &Budget,
) -> std::result::Result<WorkspaceEdit, Refusal> {
    let edits = actions::resolve(snapshot.analysis(), id, budget).map_err(Refusal::Action)?;
    Ok(workspace_edit(snapshot, edits))
}
