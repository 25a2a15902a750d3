//! Code actions: which are offered, and when their edits are made.

use std::sync::Arc;

use lsp_types::{CodeAction, CodeActionKind, Range, Uri, WorkspaceEdit};
use nerode_base::{Budget, Diagnostic};
use nerode_ide::actions::{self, Action};
use nerode_ide::commands::{self as ide_commands, Verb};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::commands::{self, APPLY_ACTION};
use super::edits::workspace_edit;
use crate::call::{Call, Started, parse};
use crate::check::Findings;
use crate::error::{CONTENT_MODIFIED, stale};
use crate::progress::REWRITE;
use crate::snapshot::{Snapshot, Stage};

/// Without `resolve`, each cursor move makes every edit. Past this many lines or states, the action
/// carries a command that makes its edit.
const EAGER_SIZE: usize = 2000;

/// Finds an action again, among those offered for the same text and range.
#[derive(Deserialize, Serialize)]
pub(super) struct ActionData {
    uri: Uri,
    revision: u64,
    range: Range,
    id: String,
}

pub(crate) fn offer(call: &Arc<Call>) -> Started {
    let (range, only) = (parse(&call.params["range"])?, parse(&call.params["context"]["only"])?);
    call.when(
        Stage::QuicklyChecked,
        Box::new(move |call, snapshot| match snapshot.findings() {
            _ if snapshot.is_outdated() => call.answer(Err(CONTENT_MODIFIED.into())),
            Some(findings) => call.succeed(offered(snapshot, &findings, range, only, &call.budget)),
            None => call.succeed(()),
        }),
    )
}

pub(crate) fn resolve(call: &Arc<Call>) -> Started {
    match parse(&call.params["data"])? {
        None => call.succeed(&call.params),
        Some(data) => make_edit(call, data, |call, _, edit| {
            let mut action = call.params.clone();
            action["edit"] = json!(edit);
            call.answer(Ok(action));
        }),
    }
    Ok(())
}

pub(super) fn make_edit(
    call: &Arc<Call>,
    data: ActionData,
    then: fn(&Arc<Call>, &Arc<Snapshot>, WorkspaceEdit),
) {
    let ActionData { uri, revision, range, id } = data;
    if !call.snapshot(&uri).is_ok_and(|latest| latest.revision == revision) {
        return call.fail(&stale());
    }
    let job = move |snapshot: &Snapshot, budget: &Budget| {
        let (findings, editor) = (snapshot.findings().ok_or_else(stale)?, snapshot.editor());
        let (range, lang) = (snapshot.positions().read_range(range), snapshot.settings.lang);
        // It was offered with the diagnostics or, as a plain rewrite, without them.
        let action = [&findings.diagnostics[..], &[]].into_iter().find_map(|diagnostics| {
            let offered =
                actions::offered(snapshot.analysis(), &editor, &range, diagnostics, lang, budget);
            offered.into_iter().find(|action| action.id == id)
        });
        budget.check_cancelled()?;
        Ok(workspace_edit(snapshot, (action.ok_or_else(stale)?.edits)(budget)?))
    };
    call.work_then(REWRITE, &uri, job, then);
}

fn offered(
    snapshot: &Snapshot,
    findings: &Findings,
    asked: Range,
    only: Option<Vec<CodeActionKind>>,
    budget: &Budget,
) -> Vec<CodeAction> {
    let (analysis, editor, lang) = (snapshot.analysis(), snapshot.editor(), snapshot.settings.lang);
    let range = snapshot.positions().read_range(asked);
    let is_wanted = |kind: Option<&CodeActionKind>| {
        only.as_ref().is_none_or(|only| only.iter().any(|wanted| includes(wanted, kind)))
    };
    // Asked for rewrites alone, what would have been a quick fix is still a rewrite.
    let wants_fixes = is_wanted(Some(&CodeActionKind::QuickFix));
    let diagnostics: &[Diagnostic] = if wants_fixes { &findings.diagnostics } else { &[] };
    let fixing = |title, indices: &[usize], otherwise| CodeAction {
        title,
        kind: if indices.is_empty() { otherwise } else { Some(CodeActionKind::QuickFix) },
        diagnostics: (!indices.is_empty())
            .then(|| indices.iter().map(|&index| findings.items[index].clone()).collect()),
        ..CodeAction::default()
    };

    let mut offered = Vec::new();
    for action in actions::offered(analysis, &editor, &range, diagnostics, lang, budget) {
        let mut literal =
            fixing(action.title.clone(), &action.fixes, Some(CodeActionKind::RefactorRewrite));
        if is_wanted(literal.kind.as_ref()) {
            literal.is_preferred = action.is_preferred.then_some(true);
            offered.push(with_edit(literal, action, asked, snapshot, budget));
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
    literal: CodeAction,
    action: Action,
    range: Range,
    snapshot: &Snapshot,
    budget: &Budget,
) -> CodeAction {
    let data = json!(ActionData {
        uri: snapshot.uri(),
        revision: snapshot.revision,
        range,
        id: action.id
    });
    if snapshot.client.resolves_edits {
        return CodeAction { data: Some(data), ..literal };
    }
    let block = snapshot.analysis().block_at(range.start.line);
    let budget = if !snapshot.client.applies_edits {
        Some(budget.clone())
    } else if block.is_none_or(|(_, block)| block.members.len() <= EAGER_SIZE) {
        Some(budget.at_most(EAGER_SIZE))
    } else {
        None
    };
    match budget.map(|budget| (action.edits)(&budget)) {
        Some(Ok(edits)) => CodeAction { edit: Some(workspace_edit(snapshot, edits)), ..literal },
        _ => {
            CodeAction { command: Some(commands::new(action.title, APPLY_ACTION, data)), ..literal }
        }
    }
}
