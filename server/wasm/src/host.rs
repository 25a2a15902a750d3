//! What the worker lends the server: messages, timers, a log, and turns to run its jobs.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::io;
use std::path::PathBuf;
use std::time::Duration;

use nerode_protocol::{Host, Job};
use serde_json::{Value, json};

#[expect(unsafe_code)]
#[link(wasm_import_module = "worker")]
unsafe extern "C" {
    safe fn post_message(start: *const u8, length: usize);
    safe fn log_line(start: *const u8, length: usize);
    safe fn set_timer(timer: u32, milliseconds: u32);
}

thread_local! {
    static JOBS: RefCell<VecDeque<Job>> = RefCell::default();
    static TIMERS: RefCell<BTreeMap<u32, Job>> = RefCell::default();
    static IS_STOPPED: Cell<bool> = const { Cell::new(false) };
}

pub(crate) struct Worker;

impl Host for Worker {
    fn send(&self, method: &'static str, params: Value, id: Option<i64>) {
        let mut message = json!({ "jsonrpc": "2.0", "method": method });
        if let Some(id) = id {
            message["id"] = id.into();
        }
        if !params.is_null() {
            message["params"] = params;
        }
        post(&message);
    }

    fn spawn(&self, job: Job) {
        JOBS.with_borrow_mut(|jobs| jobs.push_back(job));
    }

    fn spawn_check(&self, job: Job) {
        JOBS.with_borrow_mut(|jobs| jobs.push_front(job));
    }

    /// Nothing else can run during a long check, so what the editor asks after an edit goes first.
    fn spawn_long_check(&self, job: Job) {
        self.after(Duration::from_millis(150), Box::new(move || Worker.spawn(job)));
    }

    fn has_stopped_checks(&self) -> bool {
        IS_STOPPED.get()
    }

    fn after(&self, delay: Duration, job: Job) {
        let timer =
            TIMERS.with_borrow(|timers| timers.last_key_value().map_or(0, |(last, _)| last + 1));
        TIMERS.with_borrow_mut(|timers| timers.insert(timer, job));
        set_timer(timer, delay.as_millis() as u32);
    }

    fn write_temporary(&self, _: &str, _: &str) -> io::Result<PathBuf> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

impl log::Log for Worker {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }

    fn log(&self, record: &log::Record) {
        let line = record.args().to_string();
        log_line(line.as_ptr(), line.len());
    }

    fn flush(&self) {}
}

pub(crate) fn start_logging() {
    _ = log::set_logger(&Worker).map(|()| log::set_max_level(log::LevelFilter::Warn));
    std::panic::set_hook(Box::new(|panic| log::error!("{panic}")));
}

pub(crate) fn post(message: &Value) {
    let text = message.to_string();
    post_message(text.as_ptr(), text.len());
}

pub(crate) fn next_job() -> Option<Job> {
    JOBS.with_borrow_mut(VecDeque::pop_front)
}

pub(crate) fn take_timer(timer: u32) -> Option<Job> {
    TIMERS.with_borrow_mut(|timers| timers.remove(&timer))
}

pub(crate) fn set_stopped(is_stopped: bool) {
    IS_STOPPED.set(is_stopped);
}
