//! From a new version of a document to its diagnostics: first the quick ones, then all.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use lsp_types as lsp;
use nerode_analysis::Checked;
use nerode_base::{Code, Detail, Diagnostic, Limit, Place, Severity};
use serde_json::{Value, json};

use crate::call::{Call, Started, parse};
use crate::capabilities::Capabilities;
use crate::error::INTERNAL;
use crate::positions::Positions;
use crate::progress::{CHECK, Progress};
use crate::snapshot::Findings;
use crate::snapshot::{Snapshot, Stage};
use crate::types::Document;
use crate::{ResponseError, Server, lock};

/// Once the user has stopped a check, what needs more than this is marked as not checked.
const STATES_AFTER_CANCEL: usize = 1000;

/// Whatever ends a check, those who wait for it go on.
struct Checking(Arc<Snapshot>);

impl Drop for Checking {
    fn drop(&mut self) {
        self.0.advance(Stage::Checked);
    }
}

pub(crate) fn start(server: &Arc<Server>, snapshot: Arc<Snapshot>) {
    let (own, document) = (server.clone(), snapshot.document.clone());
    let mut turn = lock(&document.turn);
    turn.next = Some(snapshot);
    if std::mem::replace(&mut turn.is_taken, true) {
        return;
    }
    drop(turn);
    let next = move || {
        let mut turn = lock(&document.turn);
        turn.is_taken = turn.next.is_some();
        turn.next.take()
    };
    server.host.spawn_check(Box::new(move || {
        while let Some(snapshot) = next() {
            _ = catch_unwind(AssertUnwindSafe(|| quick(&own, Checking(snapshot))));
        }
    }));
}

fn quick(server: &Arc<Server>, checking: Checking) -> Option<()> {
    let (snapshot, budget) = (&checking.0, checking.0.budget());
    budget.check_cancelled().ok()?;
    let checked = match snapshot.too_large {
        Some(limit) => {
            let diagnostics =
                vec![Diagnostic::too_large(Place::start_of(snapshot.document.file), limit)];
            Checked { diagnostics, is_partial: false }
        }
        None => snapshot.analysis().quick_diagnostics(&budget).ok()?,
    };
    let is_partial = checked.is_partial;
    announce(server, snapshot, checked)?;
    crate::project::watch_imports(server, snapshot);
    if is_partial {
        snapshot.advance(Stage::QuicklyChecked);
        let own = server.clone();
        server.host.spawn_long_check(Box::new(move || _ = full(&own, &checking)));
    }
    Some(())
}

fn full(server: &Arc<Server>, Checking(snapshot): &Checking) -> Option<()> {
    let budget = snapshot.budget();
    if server.host.has_stopped_checks() {
        budget.cancel();
    }
    let progress = Progress::start(server, CHECK, snapshot.settings.lang, &budget);
    let diagnostics =
        snapshot.analysis().diagnostics(&budget).ok().or_else(|| given_up(snapshot))?;
    drop(progress);
    announce(server, snapshot, Checked { diagnostics, is_partial: false })?;
    refresh(server, &snapshot.client);
    Some(())
}

/// What was left undecided must not look as if it had passed.
fn given_up(snapshot: &Snapshot) -> Option<Vec<Diagnostic>> {
    let budget = snapshot.budget().at_most(STATES_AFTER_CANCEL);
    budget.check_cancelled().ok()?;
    let mut diagnostics = snapshot.analysis().diagnostics(&budget).ok()?;
    for diagnostic in diagnostics.iter_mut().filter(|found| found.code == Code::TOO_LARGE) {
        *diagnostic = Diagnostic::too_large(diagnostic.place, Limit::Cancelled);
    }
    Some(diagnostics)
}

fn announce(server: &Server, snapshot: &Snapshot, checked: Checked) -> Option<()> {
    let (Checked { diagnostics, is_partial }, positions) = (checked, snapshot.positions());
    let items =
        Vec::from_iter(diagnostics.iter().map(|found| convert(found, snapshot, &positions)));
    let (uri, version) = (snapshot.uri(), snapshot.version);
    log::debug!("{}, version {version}: {} diagnostics", uri.0, items.len());
    let pushed = (!snapshot.client.pulls_diagnostics)
        .then(|| json!({ "uri": uri, "version": version, "diagnostics": items }));
    snapshot.set_findings(Arc::new(Findings { diagnostics, items, is_partial }));
    // While the session is held, no later version can be opened, or this one closed.
    let session = server.session();
    session.snapshot(&uri).filter(|latest| latest.revision == snapshot.revision)?;
    pushed.into_iter().for_each(|params| publish(server, params));
    Some(())
}

pub(crate) fn publish(server: &Server, params: Value) {
    server.notify("textDocument/publishDiagnostics", params);
}

/// A client that cannot be told to ask again waits for the whole check.
pub(crate) fn pull(call: &Arc<Call>) -> Started {
    let Document { text_document } = parse(&call.params)?;
    let report = |items: &[lsp::Diagnostic]| json!({ "kind": "full", "items": items });
    let Some(snapshot) = call.server.session().snapshot(&text_document.uri) else {
        call.succeed(report(&[]));
        return Ok(());
    };
    let (call, own, can_ask_again) =
        (call.clone(), snapshot.clone(), snapshot.client.refreshes_diagnostics);
    snapshot.when(if can_ask_again { Stage::QuicklyChecked } else { Stage::Checked }, move || {
        call.answer(match own.findings() {
            _ if own.is_outdated() => Err(ResponseError::pull_again()),
            Some(findings) if can_ask_again || !findings.is_partial => Ok(report(&findings.items)),
            // Only a check that panicked ends without them.
            _ => Err(INTERNAL.into()),
        });
    });
    Ok(())
}

/// Has the client ask again for all that a finished check or a new setting can change.
pub(crate) fn refresh(server: &Server, client: &Capabilities) {
    for (method, is_supported) in [
        ("workspace/diagnostic/refresh", client.pulls_diagnostics && client.refreshes_diagnostics),
        ("workspace/inlayHint/refresh", client.refreshes_hints),
        ("workspace/codeLens/refresh", client.refreshes_lenses),
    ] {
        if is_supported {
            server.ask(method, Value::Null, drop);
        }
    }
}

fn convert(diagnostic: &Diagnostic, snapshot: &Snapshot, positions: &Positions) -> lsp::Diagnostic {
    let lang = snapshot.settings.lang;
    let related =
        diagnostic.related.iter().map(|(place, label)| lsp::DiagnosticRelatedInformation {
            location: snapshot.location(positions, *place),
            message: label.text(lang).to_owned(),
        });
    lsp::Diagnostic {
        range: positions.place(diagnostic.place),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Info => lsp::DiagnosticSeverity::Information,
            Severity::Hint => lsp::DiagnosticSeverity::Hint,
        }),
        code: Some(lsp::Code::String(diagnostic.code.0.to_owned())),
        source: Some("nerode".to_owned()),
        message: lsp::Message::String(diagnostic.message.text(lang).to_owned()),
        tags: (diagnostic.detail == Detail::Unnecessary)
            .then(|| vec![lsp::DiagnosticTag::Unnecessary]),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        ..lsp::Diagnostic::default()
    }
}
