//! From a new version of a document to its diagnostics: first the quick ones, then all.

use std::sync::Arc;

use lsp_types as lsp;
use nerode_analysis::{Diagnostic, Problem, Report, Severity};
use nerode_automata::{Budget, Limit};
use tower_lsp_server::Client;
use tower_lsp_server::jsonrpc::Error;

use crate::capabilities::Capabilities;
use crate::jobs;
use crate::positions::Positions;
use crate::progress::Progress;
use crate::snapshot::Snapshot;
use crate::wording::Task;

/// Once the user has stopped a check, what needs more than this is marked as not checked.
const STATES_AFTER_CANCEL: usize = 1000;

pub(crate) struct Checked {
    pub(crate) report: Report,
    /// The report's diagnostics, in the same order, as the client gets them.
    pub(crate) items: Vec<lsp::Diagnostic>,
}

/// Ends early when the snapshot is outdated.
pub(crate) async fn check(progress: Progress, snapshot: Arc<Snapshot>) -> Option<()> {
    let (client, _guard) = (&progress.client, snapshot.check_ended.clone().drop_guard());
    let quick = snapshot.outdated.run_until_cancelled(quick(snapshot.clone())).await??;
    let is_partial = quick.report.is_partial;
    announce(client, &snapshot, quick).await?;
    if is_partial {
        let full = progress.run(Task::Check, &snapshot, full).await??;
        announce(client, &snapshot, full).await?;
        refresh(client, &snapshot.client);
    }
    Some(())
}

/// Waits for diagnostics, which may be partial unless `whole`.
pub(crate) async fn wait(snapshot: &Snapshot, whole: bool) -> Result<Arc<Checked>, Error> {
    let will_do = |checked: &Option<Arc<Checked>>| {
        checked.as_ref().is_some_and(|checked| !(whole && checked.report.is_partial))
    };
    let mut changes = snapshot.checked.subscribe();
    snapshot.check_ended.run_until_cancelled(changes.wait_for(will_do)).await;
    if snapshot.outdated.is_cancelled() {
        return Err(Error::content_modified());
    }
    // Only a check that panicked ends without them.
    Some(changes.borrow().clone()).filter(will_do).flatten().ok_or(Error::internal_error())
}

/// Has the client ask again for all that a finished check or a new setting can change.
pub(crate) fn refresh(client: &Client, can: &Capabilities) {
    fn ask<R: lsp::Request<Params = ()> + 'static>(client: &Client, is_supported: bool) {
        if is_supported {
            let client = client.clone();
            tokio::spawn(async move { _ = client.send_request::<R>(()).await });
        }
    }
    ask::<lsp::DiagnosticRefreshRequest>(
        client,
        can.pulls_diagnostics && can.refreshes_diagnostics,
    );
    ask::<lsp::InlayHintRefreshRequest>(client, can.refreshes_hints);
    ask::<lsp::CodeLensRefreshRequest>(client, can.refreshes_lenses);
}

async fn quick(snapshot: Arc<Snapshot>) -> Option<Checked> {
    let turn = snapshot.shared.turn.clone().lock_owned().await;
    let job = jobs::run_often(snapshot.settings.budget(), move |budget| {
        let _turn = turn;
        budget.check_cancelled().ok()?;
        Some(Checked::new(&snapshot, snapshot.analysis().quick_diagnostics(budget).ok()?))
    });
    job.await
}

fn full(snapshot: &Snapshot, budget: &Budget) -> Option<Checked> {
    let diagnostics =
        snapshot.analysis().diagnostics(budget).ok().or_else(|| given_up(snapshot))?;
    Some(Checked::new(snapshot, Report { diagnostics, is_partial: false }))
}

/// What was left undecided must not look as if it had passed.
fn given_up(snapshot: &Snapshot) -> Option<Vec<Diagnostic>> {
    if snapshot.outdated.is_cancelled() {
        return None;
    }
    let budget = snapshot.settings.budget().at_most(STATES_AFTER_CANCEL);
    let mut diagnostics = snapshot.analysis().diagnostics(&budget).ok()?;
    for diagnostic in &mut diagnostics {
        if let Problem::TooLarge(limit) = &mut diagnostic.problem {
            *limit = Limit::Cancelled;
        }
    }
    Some(diagnostics)
}

async fn announce(client: &Client, snapshot: &Snapshot, checked: Checked) -> Option<()> {
    if snapshot.outdated.is_cancelled() {
        return None;
    }
    let checked = Arc::new(checked);
    snapshot.checked.send_replace(Some(checked.clone()));
    if !snapshot.client.pulls_diagnostics {
        let (uri, items) = (snapshot.uri.clone(), checked.items.clone());
        client.publish_diagnostics(uri, items, Some(snapshot.version)).await;
    }
    Some(())
}

impl Checked {
    fn new(snapshot: &Snapshot, report: Report) -> Checked {
        let positions = snapshot.positions();
        let convert = |diagnostic| convert(diagnostic, snapshot, &positions);
        Checked { items: report.diagnostics.iter().map(convert).collect(), report }
    }
}

fn convert(diagnostic: &Diagnostic, snapshot: &Snapshot, positions: &Positions) -> lsp::Diagnostic {
    let lang = snapshot.settings.lang;
    let related = diagnostic.related.iter().map(|related| lsp::DiagnosticRelatedInformation {
        location: snapshot.location(positions, related.place),
        message: related.role.message(lang).to_owned(),
    });
    lsp::Diagnostic {
        range: positions.place(diagnostic.place),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Info => lsp::DiagnosticSeverity::Information,
            Severity::Hint => lsp::DiagnosticSeverity::Hint,
        }),
        code: Some(lsp::Code::String(diagnostic.code().name().to_owned())),
        source: Some("nerode".to_owned()),
        message: lsp::Message::String(diagnostic.message(lang)),
        tags: diagnostic.is_faded().then(|| vec![lsp::DiagnosticTag::Unnecessary]),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        ..lsp::Diagnostic::default()
    }
}
