//! Code actions: which are offered, and when their edits are made.

use std::sync::Arc;

use lsp_types::{CodeAction, CodeActionKind, Range, Uri, WorkspaceEdit};
use nerode_base::{Budget, Diagnostic};
use nerode_ide::actions::{self, Action};
use nerode_ide::commands::{self as ide_commands, Verb};
use nerode_ide::fix_all::Fixes;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::commands::{self, APPLY_ACTION};
use super::edits::workspace_edit;
use crate::call::{Call, Started, parse};
use crate::error::{CONTENT_MODIFIED, stale};
use crate::progress::REWRITE;
use crate::snapshot::Findings;
use crate::snapshot::{Snapshot, Stage};

/// Without `resolve`, each cursor move makes every edit. Past this many lines or states, the action
/// carries a command that makes its edit.
const EAGER_SIZE: usize = 2000;

/// An editor may run `source.fixAll` on each save, so that one never changes what a valid line means.
const FIX_ALL: [(Fixes, CodeActionKind); 2] =
    [(Fixes::Errors, CodeActionKind::SourceFixAll), (Fixes::All, CodeActionKind::Source)];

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
            Some(findings) => {
                let actions = offered(snapshot, &findings, range, only, &call.budget);
                if snapshot.client.has_action_literals {
                    return call.succeed(actions);
                }
                call.succeed(Vec::from_iter(
                    actions.into_iter().filter_map(|action| action.command),
                ));
            }
            None => call.succeed(()),
        }),
    )
}

pub(crate) fn resolve(call: &Arc<Call>) -> Started {
    // Helix, for one, drops this request's errors. Our own plugins show them.
    if call.server.session().client.commands.is_empty() {
        call.show_failure();
    }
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
            let fix_all = FIX_ALL
                .iter()
                .filter_map(|(fixes, _)| fixes.action(snapshot.analysis(), diagnostics, lang));
            offered.into_iter().chain(fix_all).find(|action| action.id == id)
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
    for (fixes, kind) in FIX_ALL.into_iter().filter(|(_, kind)| is_wanted(Some(kind))) {
        if let Some(action) = fixes.action(analysis, &findings.diagnostics, lang) {
            let literal = fixing(action.title.clone(), &[], Some(kind));
            offered.push(with_edit(literal, action, asked, snapshot, budget));
        }
    }
    offered
}

/// `refactor` includes `refactor.rewrite`, and the empty kind includes all.
fn includes(wanted: &CodeActionKind, kind: Option<&CodeActionKind>) -> bool {
    use CodeActionKind::{Refactor, RefactorRewrite, Source, SourceFixAll};
    let is_parent =
        matches!((wanted, kind), (Refactor, Some(RefactorRewrite)) | (Source, Some(SourceFixAll)));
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
    if snapshot.client.resolves_edits && snapshot.client.has_action_literals {
        return CodeAction { data: Some(data), ..literal };
    }
    let block = snapshot.analysis().block_at(range.start.line);
    let budget = if !snapshot.client.has_action_literals {
        None
    } else if !snapshot.client.applies_edits {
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
