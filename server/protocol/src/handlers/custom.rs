//! The requests under `nerode/`, but for those about a diagram.

use std::path::Path;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use lsp_types::TextDocumentIdentifier;
use nerode_base::{Budget, Detail, Diagnostic, Result, Severity, say};
use nerode_explain::{ClosureSide, Notation, Operation, Options};
use nerode_formats::{self as formats, Labels};
use nerode_ide::diagram::edge_id;
use nerode_ide::{self as ide, Subject, convert, exercises, explain, run};
use nerode_workspace::Loader;

use super::diagram::node_ids;
use crate::ResponseError;
use crate::call::{Call, Started, parse};
use crate::error::choose;
use crate::snapshot::Snapshot;
use crate::types::*;

pub(crate) fn exercises(
    snapshot: &Snapshot,
    _: Document,
    budget: &Budget,
) -> Result<Vec<Exercise>> {
    let (analysis, lang, positions) =
        (snapshot.analysis(), snapshot.settings.lang, snapshot.positions());
    let describe = |exercise: &nerode_analysis::Exercise| {
        let (terms, work) = (analysis.terms(exercise), analysis.find(&exercise.name));
        let (standing, messages) = exercises::quick_standing(analysis, exercise, lang, budget);
        Exercise {
            name: exercise.name.to_string(),
            question: terms.question.join("\n"),
            points: exercises::points_text(terms.points, lang),
            standing,
            messages,
            range: positions.place(work.map_or(exercise.place, |id| analysis.item(id).place)),
        }
    };
    Ok(analysis.exercises().iter().map(describe).collect())
}

pub(crate) fn run(snapshot: &Snapshot, params: RunParams, budget: &Budget) -> Result<Run> {
    let (subject, view) =
        (params.target.subject(snapshot, budget)?, params.view.unwrap_or_default());
    let run = run::run(&subject, view, &params.word, snapshot.settings.lang, budget)?;
    let step = |step: run::Step| Step {
        states: node_ids(&step.states),
        names: step.names,
        edges: step.arrows.iter().map(|&(from, to)| edge_id(from, to)).collect(),
    };
    Ok(Run {
        name: subject.name,
        version: snapshot.version,
        symbols: run.symbols,
        accepted: run.is_accepted,
        message: run.message,
        steps: run.steps.into_iter().map(step).collect(),
    })
}

pub(crate) fn export(
    snapshot: &Snapshot,
    params: ExportParams,
    budget: &Budget,
) -> Result<Exported> {
    let (format, subject) = (
        choose(&params.format, &formats::Format::writable(), |it| it.name)?,
        params.target.subject(snapshot, budget)?,
    );
    let (text, warnings) = convert::export(
        &subject,
        params.view.unwrap_or_default(),
        format,
        &snapshot.document.drawings,
        budget,
    )?;
    let warnings = warnings.iter().map(|it| it.text(snapshot.settings.lang).to_owned()).collect();
    Ok(Exported { name: subject.name, text, extension: format.new_file_extension, warnings })
}

pub(crate) fn start_import(call: &Arc<Call>) -> Started {
    let mut params: ImportParams = parse(&call.params)?;
    let bytes = match (params.base64.take(), params.text.take()) {
        (Some(base64), _) => BASE64_STANDARD.decode(base64).ok(),
        (None, text) => text.map(String::into_bytes),
    };
    let bytes =
        bytes.ok_or_else(|| ResponseError::invalid_params("expected `text`, or valid `base64`"))?;
    call.spawn(|call| {
        import(call, params, bytes).map_or_else(|error| call.fail(&error), |it| call.succeed(it))
    });
    Ok(())
}

pub(crate) fn import(call: &Call, params: ImportParams, bytes: Vec<u8>) -> Result<Imported> {
    let (mut loader, lang) = (Loader::new(&call.server.workspace, &call.budget), call.lang);
    loader.format = params.format.as_deref().map(choose_format).transpose()?;
    loader.options.part = params.part;
    loader.options.labels =
        params.labels.map(|name| choose(&name, &Labels::ALL, Labels::keyword)).transpose()?;
    let (text, notes) =
        convert::import(&loader, loader.decode(Path::new(&params.file_name), bytes)?)?;
    let note = |note: &Diagnostic| {
        let (line, text) = (note.place.line + 1, note.message.text(lang));
        Note {
            message: say!(lang, "line {line}: {text}", "ligne {line} : {text}"),
            severity: if note.severity == Severity::Warning { "warning" } else { "note" },
            about_labels: note.detail == Detail::LabelReading,
        }
    };
    Ok(Imported { text, notes: notes.diagnostics.iter().map(note).collect() })
}

pub(crate) fn explain_methods(
    snapshot: &Snapshot,
    target: Target,
    budget: &Budget,
) -> Result<Methods> {
    let subject = target.subject(snapshot, budget)?;
    let explain::Menu { methods, others, states } = explain::menu(&subject, budget)?;
    let describe = |method: &nerode_explain::Method| Method {
        method: method.name,
        title: method.title(snapshot.settings.lang),
        topic: method.topic.title(snapshot.settings.lang),
        needs_word: method.needs_word,
        needs_other: method.needs_other,
        takes_order: method.takes_order,
        needs_constant: method.needs_constant,
        choice: method.choice.map(|choice| {
            let text = |[en, fr]: [&'static str; 2]| snapshot.settings.lang.pick(en, fr);
            let alternatives = choice
                .values
                .iter()
                .map(|&(value, label)| Alternative { label: text(label), value });
            Choice {
                parameter: choice.option,
                question: text(choice.question),
                alternatives: alternatives.collect(),
            }
        }),
    };
    Ok(Methods {
        name: subject.name,
        methods: methods.into_iter().map(describe).collect(),
        others,
        states,
    })
}

pub(crate) fn explain(
    snapshot: &Snapshot,
    params: ExplainParams,
    budget: &Budget,
) -> Result<Explanation> {
    let ExplainParams {
        target,
        method,
        word,
        other,
        order,
        closure,
        operation,
        notation,
        constant,
        html,
    } = params;
    let method = nerode_explain::Method::named(&method)
        .map_or_else(|| choose(&method, nerode_explain::Method::ALL, |it| it.name), Ok)?;
    let options = Options {
        order: order.unwrap_or_default(),
        closure: closure.map_or(Ok(ClosureSide::Before), |it| {
            choose(&it, &ClosureSide::ALL, ClosureSide::keyword)
        })?,
        operation: operation
            .map(|it| choose(&it, &Operation::ALL, Operation::keyword))
            .transpose()?,
        notation: notation
            .map_or(Ok(Notation::Slash), |it| choose(&it, &Notation::ALL, Notation::keyword))?,
        constant,
        word: None,
    };
    let (subject, lang) = (target.subject(snapshot, budget)?, snapshot.settings.lang);
    let sheet =
        explain::sheet(&subject, other.as_deref(), (method, word.as_deref(), options), budget)?;
    let html = (html == Some(true)).then(|| sheet.html(lang));
    Ok(Explanation {
        name: subject.name,
        title: method.title(lang),
        markdown: sheet.markdown(lang),
        html,
    })
}

fn choose_format(name: &str) -> Result<&'static formats::Format> {
    choose(name, formats::Format::ALL, |format| format.name)
}

impl Target {
    pub(super) fn of(target: &ide::Target, snapshot: &Snapshot) -> Target {
        Target {
            text_document: TextDocumentIdentifier { uri: snapshot.uri() },
            position: target.position.map(|position| snapshot.positions().position(position)),
            item: target.item.clone(),
            side: target.is_right_side.then_some(Side::Right),
        }
    }

    pub(super) fn read(&self, snapshot: &Snapshot) -> ide::Target {
        ide::Target {
            position: self.position.map(|position| snapshot.positions().read(position)),
            item: self.item.clone(),
            is_right_side: self.side == Some(Side::Right),
        }
    }

    pub(super) fn subject<'a>(
        &self,
        snapshot: &'a Snapshot,
        budget: &Budget,
    ) -> Result<Subject<'a>> {
        Subject::find(snapshot.analysis(), &self.read(snapshot), budget)
    }
}
