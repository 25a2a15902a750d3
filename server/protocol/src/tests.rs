//! The server on one thread with no runtime, as in a browser, and the types that clients rely on.
//! What it answers is tested through the `nerode` command.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};

use expect_test::expect_file;
use nerode_base::{Budget, Lang};
use nerode_explain::ClosureSide;
use nerode_formats::Labels;
use nerode_ide::View;
use nerode_workspace::Workspace;
use serde_json::json;
use std::sync::{Arc, mpsc};
use ts_rs::{Config, TS};

use super::*;
use crate::call::Call;
use crate::handlers::custom;
use crate::routes::{NOTIFICATIONS, REQUESTS};
use crate::types::*;

const MANUAL: &str = include_str!("../../../docs/protocol.md");

#[derive(Clone, Default)]
struct OneThread {
    jobs: Arc<Mutex<VecDeque<Job>>>,
    sent: Arc<Mutex<Vec<Value>>>,
}

impl Host for OneThread {
    fn send(&self, _: &'static str, params: Value, _: Option<i64>) {
        lock(&self.sent).push(params);
    }

    fn spawn(&self, job: Job) {
        lock(&self.jobs).push_back(job);
    }

    fn after(&self, _: Duration, _: Job) {}

    fn write_temporary(&self, _: &str, _: &str) -> io::Result<PathBuf> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl OneThread {
    fn run_jobs(&self) {
        for job in std::iter::from_fn(|| lock(&self.jobs).pop_front()) {
            _ = catch_unwind(AssertUnwindSafe(job));
        }
    }
}

fn reply() -> (Reply, mpsc::Receiver<Answer>) {
    let (sender, answer) = mpsc::channel();
    (Box::new(move |answer| _ = sender.send(answer)), answer)
}

fn serve(text: &str) -> (Arc<Server>, OneThread) {
    let host = OneThread::default();
    let server =
        Server::new(Box::new(host.clone()), Workspace::new(()), Some(Lang::En), &Budget::default());
    server.on_request(&json!(0), "initialize", json!({ "capabilities": {} }), reply().0);
    let document = json!({ "uri": "untitled:1", "version": 1, "text": text });
    server.on_notification("textDocument/didOpen", json!({ "textDocument": document }));
    (server, host)
}

#[test]
fn one_thread_is_enough() {
    let (server, host) = serve("L = ab\nassert L accepts b");
    let ask = |id: u32| {
        let (params, (reply, answer)) =
            (json!({ "textDocument": { "uri": "untitled:1" }, "word": "ab" }), reply());
        server.on_request(&json!(id), "nerode/run", params, reply);
        answer
    };
    let (answered, cancelled) = (ask(1), ask(2));
    server.on_notification("$/cancelRequest", json!({ "id": 2 }));
    host.run_jobs();
    assert_eq!(answered.try_recv().unwrap().unwrap()["accepted"], true);
    assert_eq!(cancelled.try_recv().unwrap(), Err(error::CANCELLED.into()));
    assert_eq!(lock(&host.sent)[0]["diagnostics"][0]["code"], "assertion-failed");
    assert!(lock(&server.calls).is_empty());
}

#[test]
fn a_request_whose_job_panics_is_answered() {
    let ((server, host), (reply, answer)) = (serve(""), reply());
    Call::new(&server, &json!(1), "fault", Value::Null, reply).spawn(|_| panic!("a fault"));
    host.run_jobs();
    assert_eq!(answer.try_recv().unwrap(), Err(error::INTERNAL.into()));
}

#[test]
fn each_route_is_declared_once() {
    let mut methods = Vec::from_iter(
        REQUESTS.iter().map(|route| route.0).chain(NOTIFICATIONS.iter().map(|route| route.0)),
    );
    methods.sort_unstable();
    assert!(methods.windows(2).all(|pair| pair[0] != pair[1]), "{methods:?}");
}

/// The TypeScript names of a handler's parameters and result.
fn signature<S, P: TS, B, R: TS>(_: fn(&S, P, B) -> nerode_base::Result<R>) -> String {
    format!("[{}, {}]", P::name(&Config::new()), R::name(&Config::new()))
}

/// The members of a TypeScript union. Serde is asked for the kinds, and for the keys of each.
fn gestures() -> String {
    let read = |json: Value| serde_json::from_value::<nerode_ide::gesture::Gesture>(json);
    let kinds = read(json!({ "kind": "" })).expect_err("it has no kind").to_string();
    let member = |kind: &str| {
        assert!(MANUAL.contains(&format!("`{kind}`")), "{kind}");
        let full = json!({ "kind": kind, "at": [0, 0], "state": "", "name": "", "source": "", "target": "", "to": "", "label": "" });
        let full = json!(read(full).expect("it has every key"));
        let keys = full.as_object().into_iter().flatten().filter(|(key, _)| *key != "kind");
        let fields = keys.map(|(key, value)| {
            let mut without = full.clone();
            without[key].take();
            let mark = if read(without).is_ok() { "?" } else { "" };
            format!("; {key}{mark}: {}", if value.is_array() { "Point" } else { "string" })
        });
        format!("\n  | {{ kind: {kind:?}{} }}", String::from_iter(fields))
    };
    kinds.split('`').skip(3).step_by(2).map(member).collect()
}

#[test]
fn typescript_and_the_manual_have_every_request_and_key() {
    let requests = [
        ("nerode/diagram", signature(crate::handlers::diagram::diagram)),
        ("nerode/gesture", "[GestureParams, Gestured]".to_owned()),
        ("nerode/run", signature(custom::run)),
        ("nerode/export", signature(custom::export)),
        ("nerode/import", signature(custom::import)),
        ("nerode/explainMethods", signature(custom::explain_methods)),
        ("nerode/explain", signature(custom::explain)),
        ("nerode/exercises", signature(custom::exercises)),
    ];
    let routed =
        REQUESTS.iter().map(|route| route.0).filter(|method| method.starts_with("nerode/"));
    assert_eq!(Vec::from_iter(routed), requests.each_ref().map(|request| request.0));

    let mut text = String::from(
        "// Made from server/protocol/src/types.rs by `UPDATE_EXPECT=1 cargo test -p nerode-protocol`.\n\
         import type { Position, Range } from \"vscode-languageserver-protocol\";\n\nexport interface Requests {\n",
    );
    for (method, types) in requests {
        assert!(MANUAL.contains(&format!("### `{method}`")), "{method}");
        text += &format!("  {method:?}: {types};\n");
    }
    let union =
        |names: &[&str]| Vec::from_iter(names.iter().map(|name| format!("{name:?}"))).join(" | ");
    text += &format!("}}\n\nexport type Labels = {};\n", union(&Labels::ALL.map(Labels::keyword)));
    text += &format!(
        "\nexport type Closure = {};\n",
        union(&ClosureSide::ALL.map(ClosureSide::keyword))
    );
    let views = [View::Written, View::Determinized, View::Minimal].map(|it| json!(it).to_string());
    text += &format!("\nexport type View = {};\n", views.join(" | "));
    use nerode_ide::exercises::Standing::{NotStarted, Right, Unchecked, Undecided, Wrong};
    let standings =
        [NotStarted, Wrong, Right, Unchecked, Undecided].map(|it| json!(it).to_string());
    text += &format!("\nexport type Standing = {};\n", standings.join(" | "));
    text += &format!(
        "\nexport type Point = [number, number];\n\nexport type Gesture ={};\n",
        gestures()
    );
    let declarations: [fn(&Config) -> String; _] = [
        Document::decl,
        Target::decl,
        Side::decl,
        DiagramParams::decl,
        Diagram::decl,
        Drawing::decl,
        State::decl,
        Arrow::decl,
        GestureParams::decl,
        Gestured::decl,
        RunParams::decl,
        Run::decl,
        Step::decl,
        Format::decl,
        ExportParams::decl,
        Exported::decl,
        ImportParams::decl,
        Imported::decl,
        Note::decl,
        Methods::decl,
        Method::decl,
        Choice::decl,
        Alternative::decl,
        ExplainParams::decl,
        Explanation::decl,
        Exercise::decl,
    ];
    for declaration in declarations.map(|declare| declare(&Config::new())) {
        for key in declaration.split(' ').filter(|word| word.ends_with(':')) {
            assert!(
                MANUAL.contains(&format!(" {key}")),
                "docs/protocol.md lacks `{key}` of {declaration}"
            );
        }
        let fields =
            declaration.replacen("{ ", "{\n  ", 1).replace(", }", ";\n}").replace(", ", ";\n  ");
        text += &format!("\nexport {fields}\n");
    }
    expect_file!["../../../editors/shared/protocol.ts"].assert_eq(&text);
}
