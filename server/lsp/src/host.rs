//! Threads, timers and temporary files for the server.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;
use std::{fs, io, thread};

use futures_channel::mpsc::UnboundedSender;
use nerode_base::STACK_BYTES;
use nerode_protocol::{Host, Job};
use serde_json::Value;
use tempfile::TempDir;
use tokio::runtime::{Builder, Handle, Runtime};
use tower_lsp_server::jsonrpc::Request;

const MOST_WORKERS: usize = 64;

pub(crate) struct Threads {
    runtime: Handle,
    outgoing: UnboundedSender<Request>,
    /// Allocators keep what a thread has freed for that thread, so checks that moved about would
    /// hold their memory several times. They run on this one whenever it is free.
    checker: mpsc::Sender<Job>,
    is_checking: Arc<AtomicBool>,
    pub(crate) temporary: Arc<TemporaryFolder>,
}

/// It is private to the user, and made when first needed.
#[derive(Default)]
pub(crate) struct TemporaryFolder(Mutex<Option<TempDir>>);

pub(crate) fn runtime() -> io::Result<Runtime> {
    let mut builder = Builder::new_current_thread();
    builder.max_blocking_threads(MOST_WORKERS).thread_stack_size(STACK_BYTES).enable_time().build()
}

impl Threads {
    pub(crate) fn new(
        runtime: &Runtime,
        outgoing: UnboundedSender<Request>,
    ) -> io::Result<Threads> {
        let ((checker, checks), is_checking) =
            (mpsc::channel::<Job>(), Arc::new(AtomicBool::new(false)));
        let is_busy = is_checking.clone();
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            for check in checks {
                check();
                is_busy.store(false, Ordering::Release);
            }
        })?;
        let (runtime, temporary) = (runtime.handle().clone(), Arc::default());
        Ok(Threads { runtime, outgoing, checker, is_checking, temporary })
    }
}

impl Host for Threads {
    fn send(&self, method: &'static str, params: Value, id: Option<i64>) {
        let mut request = Request::build(method);
        if let Some(id) = id {
            request = request.id(id);
        }
        if !params.is_null() {
            request = request.params(params);
        }
        _ = self.outgoing.unbounded_send(request.finish());
    }

    fn spawn(&self, job: Job) {
        self.runtime.spawn_blocking(job);
    }

    fn spawn_check(&self, job: Job) {
        if self.is_checking.swap(true, Ordering::Acquire) {
            self.spawn(job)
        } else {
            _ = self.checker.send(job)
        }
    }

    fn after(&self, delay: Duration, job: Job) {
        self.runtime.spawn(async move {
            tokio::time::sleep(delay).await;
            job();
        });
    }

    fn write_temporary(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let mut folder = self.temporary.0.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = match &mut *folder {
            Some(folder) => folder,
            none => none.insert(TempDir::with_prefix("nerode-")?),
        };
        let path = folder.path().join(name);
        fs::write(&path, text).map(|()| path)
    }
}

impl TemporaryFolder {
    pub(crate) fn remove(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}
