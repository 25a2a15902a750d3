//! The commands that the server runs.

use super::commands::{APPLY_ACTION, DETERMINIZE, MINIMIZE, ON_SERVER};
use super::edits::workspace_edit;
use super::{actions as code_actions, custom};
use crate::call::{Call, Started, parse};
use crate::error::{choose, stale};
use crate::progress::{COMPUTE, REWRITE};
use crate::snapshot::Snapshot;
use crate::types::{ExplainParams, Explanation, Methods, Target};
use crate::{ResponseError, uri};
use lsp_types::{MessageType, WorkspaceEdit};
use nerode_base::{Budget, Error, code, message, say};
use nerode_ide::actions::{self, Rewrite};
use serde_json::{Value, json};
use std::sync::Arc;

pub(crate) fn execute(call: &Arc<Call>) -> Started {
    let (name, argument): (String, _) =
        (parse(&call.params["command"])?, &call.params["arguments"][0]);
    let unknown = |error: Error| ResponseError::invalid_params(error.message.text(call.lang));
    match choose(&name, &ON_SERVER, |name| name).map_err(unknown)? {
        DETERMINIZE => rewrite(call, parse(argument)?, &actions::DETERMINIZE),
        MINIMIZE => rewrite(call, parse(argument)?, &actions::MINIMIZE),
        APPLY_ACTION => code_actions::make_edit(call, parse(argument)?, apply),
        _ => ask_for_method(call, parse(argument)?),
    }
    Ok(())
}

fn rewrite(call: &Arc<Call>, target: Target, rewrite: &'static Rewrite) {
    let uri = target.text_document.uri.clone();
    let job = move |snapshot: &Snapshot, budget: &Budget| {
        rewrite.at(snapshot.analysis(), &target.read(snapshot), &snapshot.editor(), budget)
    };
    call.work_then(REWRITE, &uri, job, |call, snapshot, edits| {
        if !edits.is_empty() {
            return apply(call, snapshot, workspace_edit(snapshot, edits));
        }
        let message = call.lang.pick(
            "this automaton is in that form already",
            "cet automate est déjà sous cette forme",
        );
        call.server.show_message(MessageType::Info, message);
        call.succeed(());
    });
}

fn apply(call: &Arc<Call>, snapshot: &Arc<Snapshot>, edit: WorkspaceEdit) {
    apply_then_answer(call, snapshot, edit, Value::Null);
}

pub(super) fn apply_then_answer(
    call: &Arc<Call>,
    snapshot: &Snapshot,
    edit: WorkspaceEdit,
    result: Value,
) {
    let refused = Error::invalid(message!(
        "the editor did not apply the change",
        "l'éditeur n'a pas appliqué la modification"
    ));
    if snapshot.is_outdated() {
        return call.fail(&stale());
    }
    if !snapshot.client.applies_edits {
        return call.fail(&refused);
    }
    let own = call.clone();
    call.server.ask("workspace/applyEdit", json!({ "edit": edit }), move |answer| {
        if answer.is_ok_and(|result| result["applied"] == true) {
            own.succeed(result)
        } else {
            own.fail(&refused)
        }
    });
}

/// "Explain…" with nothing but the standard protocol, which cannot ask for a word.
fn ask_for_method(call: &Arc<Call>, target: Target) {
    let (uri, asked) = (target.text_document.uri.clone(), target.clone());
    let menu =
        |snapshot: &Snapshot, budget: &Budget| custom::explain_methods(snapshot, asked, budget);
    call.work_then(COMPUTE, &uri, menu, |call, _, Methods { name, mut methods, .. }| {
        methods.retain(|method| !method.needs_word && !method.needs_other);
        let items = Value::from_iter(methods.iter().map(|method| json!({ "title": method.title })));
        let message = say!(
            call.lang,
            "which method for {name}?",
            "quelle méthode pour {name} ?",
            name = code(name)
        );
        let (own, question) = (
            call.clone(),
            json!({ "type": MessageType::Info, "message": message, "actions": items }),
        );
        call.server.ask("window/showMessageRequest", question, move |answer| {
            let picked = answer
                .as_ref()
                .map(|item| methods.iter().find(|method| item["title"] == method.title));
            match picked {
                Ok(Some(method)) => open_explanation(&own, target, method.method),
                _ => own.answer(answer.map(|_| Value::Null)),
            }
        });
    });
}

fn open_explanation(call: &Arc<Call>, target: Target, method: &'static str) {
    let (uri, (word, other, order, closure, operation, notation, constant, html)) =
        (target.text_document.uri.clone(), Default::default());
    let params = ExplainParams {
        target,
        method: method.to_owned(),
        word,
        other,
        order,
        closure,
        operation,
        notation,
        constant,
        html,
    };
    let sheet = |snapshot: &Snapshot, budget: &Budget| custom::explain(snapshot, params, budget);
    call.work_then(
        COMPUTE,
        &uri,
        sheet,
        move |call, snapshot, Explanation { name, markdown, .. }| {
            let stem = String::from_iter(name.chars().filter(|c| c.is_alphanumeric()).take(40));
            let file = format!("{stem}-{method}-{}.md", snapshot.revision);
            match call.server.host.write_temporary(&file, &markdown) {
                Ok(path) => {
                    let (own, params) =
                        (call.clone(), json!({ "uri": uri::of_path(&path), "takeFocus": true }));
                    call.server.ask("window/showDocument", params, move |answer| {
                        own.answer(answer.map(|_| Value::Null))
                    });
                }
                Err(error) => call.fail(&Error::invalid(message!(
                    "a temporary file could not be written: {error}",
                    "impossible d'écrire un fichier temporaire : {error}"
                ))),
            }
        },
    );
}
