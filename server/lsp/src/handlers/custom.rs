//! The requests under `nerode/`. docs/protocol.md describes their JSON.

use base64::prelude::{BASE64_STANDARD, Engine};
use nerode_automata::{Budget, ClosureSide, State};
use nerode_explain::Method;
use nerode_formats::{Format, Labels, Severity};
use nerode_ide::diagram::{self, PictureState, edge_id, node_id};
use nerode_ide::explain::{self, Choices};
use nerode_ide::{Refusal, Subject, convert, run};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, Result};

use super::target::Target;
use crate::server::Server;
use crate::snapshot::Snapshot;
use crate::wording::{self, Task};
use crate::{error, jobs};

#[derive(Deserialize)]
pub(crate) struct Params<T> {
    #[serde(flatten)]
    target: Target,
    view: Option<View>,
    #[serde(flatten)]
    own: T,
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum View {
    #[default]
    Written,
    Determinized,
    Minimal,
}

#[derive(Deserialize)]
pub(crate) struct Diagram {
    svg: Option<bool>,
}

#[derive(Deserialize)]
pub(crate) struct Run {
    word: String,
}

#[derive(Deserialize)]
pub(crate) struct Export {
    format: String,
}

#[derive(Deserialize)]
pub(crate) struct Explain {
    method: String,
    word: Option<String>,
    other: Option<String>,
    order: Option<Vec<String>>,
    closure: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Import {
    file_name: String,
    base64: Option<String>,
    text: Option<String>,
    format: Option<String>,
    labels: Option<String>,
}

const CLOSURE_SIDES: [(&str, ClosureSide); 3] =
    [("before", ClosureSide::Before), ("after", ClosureSide::After), ("both", ClosureSide::Both)];

impl Server {
    pub(crate) async fn diagram(&self, params: Params<Diagram>) -> Result<Value> {
        let Params { target, view, own } = params;
        self.about(target.clone(), move |subject, snapshot, budget| {
            let (cursor, lang) = (target.read(snapshot).position, snapshot.settings.lang);
            let picture = diagram::picture(subject, read_view(view), cursor, lang, budget)?;
            let positions = snapshot.positions();
            let state = |state: &PictureState| {
                json!({
                    "id": node_id(state.state),
                    "name": state.name,
                    "range": state.home.map(|home| positions.place(home)),
                    "initial": state.is_initial,
                    "final": state.is_final,
                    "useless": state.is_useless,
                    "closure": node_ids(&state.closure),
                })
            };
            Ok(json!({
                "target": Target::of(&subject.target, snapshot),
                "version": snapshot.version,
                "view": view.unwrap_or_default(),
                "summary": picture.summary,
                "dot": picture.dot,
                "svg": (own.svg == Some(true)).then(|| picture.svg()).transpose()?,
                "states": Value::from_iter(picture.states.iter().map(state)),
                "cursor": picture.cursor.map(node_id),
            }))
        })
        .await
    }

    pub(crate) async fn run(&self, params: Params<Run>) -> Result<Value> {
        let Params { target, view, own } = params;
        self.about(target, move |subject, snapshot, budget| {
            let run =
                run::run(subject, read_view(view), &own.word, snapshot.settings.lang, budget)?;
            let step = |step: &run::Step| {
                let edges =
                    Value::from_iter(step.arrows.iter().map(|&(from, to)| edge_id(from, to)));
                json!({ "states": node_ids(&step.states), "names": step.names, "edges": edges })
            };
            Ok(json!({
                "version": snapshot.version,
                "symbols": run.symbols,
                "accepted": run.is_accepted,
                "message": run.message,
                "steps": Value::from_iter(run.steps.iter().map(step)),
            }))
        })
        .await
    }

    pub(crate) async fn export(&self, params: Params<Export>) -> Result<Value> {
        let Params { target, view, own } = params;
        let format =
            self.choose(&own.format, &Format::ALL.map(|format| (format.name(), format)))?;
        self.about(target, move |subject, snapshot, budget| {
            let file =
                convert::export(subject, read_view(view), format, snapshot.settings.lang, budget)?;
            let warnings = Value::from_iter(file.notes.into_iter().map(|(_, message)| message));
            Ok(json!({ "text": file.text, "extension": format.extension(), "warnings": warnings }))
        })
        .await
    }

    pub(crate) async fn import(&self, params: Import) -> Result<Value> {
        let settings = self.session().settings;
        let format =
            params.format.map(|name| self.choose(&name, &Format::ALL.map(|f| (f.name(), f))));
        let labels =
            params.labels.map(|name| self.choose(&name, &Labels::ALL.map(|l| (l.name(), l))));
        let (format, labels) = (format.transpose()?, labels.transpose()?);
        let job = jobs::run(settings.budget(), move |budget| {
            let bytes = match (params.base64, params.text) {
                (Some(base64), _) => BASE64_STANDARD.decode(base64).ok(),
                (None, text) => text.map(String::into_bytes),
            };
            let bytes = bytes.ok_or(Error::invalid_params("expected `text`, or valid `base64`"))?;
            let file =
                convert::import(&params.file_name, bytes, format, labels, settings.lang, budget)
                    .map_err(|refusal| {
                        error::refused(&refusal, settings.lang, &params.file_name)
                    })?;
            let note = |(severity, message)| {
                let severity = if severity == Severity::Warning { "warning" } else { "note" };
                json!({ "message": message, "severity": severity })
            };
            Ok(
                json!({ "text": file.text, "notes": Value::from_iter(file.notes.into_iter().map(note)) }),
            )
        });
        job.await
    }

    pub(crate) async fn explain_methods(&self, target: Target) -> Result<Value> {
        self.about(target, |subject, snapshot, budget| {
            let menu = explain::menu(subject, budget)?;
            let describe = |method: Method| {
                json!({
                    "method": method.name(),
                    "title": method.title(snapshot.settings.lang),
                    "needsWord": method.wants_word(),
                    "needsOther": method.wants_two_inputs(),
                    "takesOrder": method.wants_order(),
                })
            };
            let methods = Value::from_iter(menu.methods.into_iter().map(describe));
            Ok(json!({ "methods": methods, "others": menu.others, "states": menu.states }))
        })
        .await
    }

    pub(crate) async fn explain(&self, params: Params<Explain>) -> Result<Value> {
        let Explain { method, word, other, order, closure } = params.own;
        let method = self.choose(&method, &Method::ALL.map(|method| (method.name(), method)))?;
        let closure = closure.map(|side| self.choose(&side, &CLOSURE_SIDES)).transpose()?;
        let choices = Choices { word, other, order: order.unwrap_or_default(), closure };
        self.about(params.target, move |subject, snapshot, budget| {
            let lang = snapshot.settings.lang;
            let markdown = explain::markdown(subject, method, choices, lang, budget)?;
            Ok(json!({ "title": method.title(lang), "markdown": markdown }))
        })
        .await
    }

    /// Finds the subject, and adds its name to the answer.
    async fn about(
        &self,
        target: Target,
        answer: impl FnOnce(&Subject, &Snapshot, &Budget) -> std::result::Result<Value, Refusal>
        + Send
        + 'static,
    ) -> Result<Value> {
        let snapshot = self.snapshot(&target.text_document.uri)?;
        self.work(Task::Compute, &snapshot, move |snapshot, budget| {
            let subject = target.subject(snapshot, budget)?;
            let mut json = answer(&subject, snapshot, budget)?;
            json["name"] = subject.name.into();
            Ok(json)
        })
        .await
    }

    fn choose<T: Copy>(&self, given: &str, choices: &[(&str, T)]) -> Result<T> {
        let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(given));
        found.map(|&(_, choice)| choice).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
            error::invalid(wording::unknown_choice(given, &names, self.session().settings.lang))
        })
    }
}

fn read_view(view: Option<View>) -> nerode_ide::View {
    match view.unwrap_or_default() {
        View::Written => nerode_ide::View::Written,
        View::Determinized => nerode_ide::View::Determinized,
        View::Minimal => nerode_ide::View::Minimal,
    }
}

fn node_ids(states: &[State]) -> Value {
    states.iter().map(|&state| node_id(state)).collect()
}
