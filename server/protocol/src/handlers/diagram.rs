//! `nerode/diagram`, and the gestures that change one.

use std::sync::Arc;

use nerode_automata::State as StateId;
use nerode_base::{Budget, Error, Reason, Result, message};
use nerode_ide::diagram::{self, PictureArrow, PictureState, edge_id, node_id};
use nerode_ide::gesture::{Canvas, Gesture};

use super::edits;
use super::execute;
use crate::call::{Call, Started, parse};
use crate::progress::REWRITE;
use crate::snapshot::Snapshot;
use crate::types::*;

pub(crate) fn diagram(
    snapshot: &Snapshot,
    params: DiagramParams,
    budget: &Budget,
) -> Result<Diagram> {
    let (subject, positions) = (params.target.subject(snapshot, budget)?, snapshot.positions());
    let (cursor, view) = (params.target.read(snapshot).position, params.view.unwrap_or_default());
    let diagnostics = match snapshot.findings() {
        Some(findings) => findings.diagnostics.clone(),
        None => snapshot.analysis().quick_diagnostics(budget)?.diagnostics,
    };
    let picture =
        diagram::picture(&subject, view, cursor, &diagnostics, snapshot.settings.lang, budget)?;
    let drawings = &snapshot.document.drawings;
    let svg =
        (params.svg == Some(true)).then(|| picture.svg(&subject, view, drawings)).transpose()?;
    let drawing = (params.drawing == Some(true))
        .then(|| picture.drawing(&subject, view, drawings).ok())
        .flatten();
    let state = |state: PictureState| State {
        id: node_id(state.state),
        name: state.name,
        range: state.home.map(|home| positions.place(home)),
        initial: state.is_initial,
        r#final: state.is_final,
        useless: state.is_useless,
        closure: node_ids(&state.closure),
        missing: state.missing,
        equivalent: node_ids(&state.equivalent),
    };
    let arrow = |arrow: PictureArrow| Arrow {
        id: edge_id(arrow.source, arrow.target),
        source: node_id(arrow.source),
        target: node_id(arrow.target),
        label: arrow.label,
        conflicting: arrow.is_conflicting,
    };
    Ok(Diagram {
        target: Target::of(&subject.target, snapshot),
        name: subject.name,
        version: snapshot.version,
        view,
        svg,
        drawing: drawing.map(|it| Drawing {
            svg: it.svg.clone(),
            origin: it.origin,
            unit: it.unit,
        }),
        summary: picture.summary,
        dot: picture.dot,
        states: picture.states.into_iter().map(state).collect(),
        arrows: picture.arrows.into_iter().map(arrow).collect(),
        cursor: picture.cursor.map(node_id),
        editable: picture.alphabet.is_some(),
        alphabet: picture.alphabet.unwrap_or_default(),
    })
}

pub(super) fn node_ids(states: &[StateId]) -> Vec<String> {
    states.iter().map(|&state| node_id(state)).collect()
}

/// The answer comes once the editor has applied the edit.
pub(crate) fn gesture(call: &Arc<Call>) -> Started {
    let GestureParams { target, view, version, gesture } = parse(&call.params)?;
    let uri = target.text_document.uri.clone();
    let job = move |snapshot: &Snapshot, budget: &Budget| {
        if version != snapshot.version {
            return Err(Error::new(
                Reason::Stale,
                message!(
                    "the text has changed since this picture was drawn, so nothing was done",
                    "le texte a changé depuis que cette figure a été dessinée : rien n'a été fait"
                ),
            ));
        }
        let is_renaming = matches!(gesture, Gesture::Rename { .. });
        let project =
            if is_renaming { snapshot.with_importers(budget) } else { snapshot.with_imports() };
        let canvas = Canvas {
            analysis: snapshot.analysis(),
            files: &project.files,
            target: &target.read(snapshot),
            view: view.unwrap_or_default(),
            drawings: &snapshot.document.drawings,
        };
        let outcome = canvas.apply(&gesture, budget)?;
        let edit = (!outcome.edits.is_empty()).then(|| edits::edit_among(&project, outcome.edits));
        Ok((edit, Gestured { target: Target::of(&outcome.target, snapshot), state: outcome.state }))
    };
    call.work_then(REWRITE, &uri, job, |call, snapshot, (edit, result)| match edit {
        Some(edit) => execute::apply_then_answer(call, snapshot, edit, serde_json::json!(result)),
        None => call.succeed(result),
    });
    Ok(())
}
