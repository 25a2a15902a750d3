//! The language server, with no runtime, no stream and no disk of its own: a [`Host`] lends them.
//!
//! `routes` lists every message. A notification changes the `session` at once. A request becomes a
//! `call`, which takes a `snapshot` of its document and has the host run one of the `handlers` on it.

mod call;
mod capabilities;
mod check;
mod error;
mod handlers;
mod offer;
mod positions;
mod progress;
mod project;
mod routes;
mod server;
mod session;
mod settings;
mod snapshot;
#[cfg(test)]
mod tests;
mod types;
mod uri;

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use error::ResponseError;
use serde_json::Value;
pub use server::Server;
pub use uri::{path_of_uri, uri_of_path};

/// What a request ends in, whichever side made it.
pub type Answer = Result<Value, ResponseError>;
/// Called once, from any thread.
pub type Reply = Box<dyn FnOnce(Answer) + Send>;
pub type Job = Box<dyn FnOnce() + Send>;

/// What the server runs on. A job is never run before the method that takes it has returned or, with
/// threads, on the thread that called it.
pub trait Host: Send + Sync {
    /// Sends a notification or, with an `id`, a request. `null` stands for no parameters.
    fn send(&self, method: &'static str, params: Value, id: Option<i64>);

    fn spawn(&self, job: Job);

    /// For the job that follows each keystroke.
    fn spawn_check(&self, job: Job) {
        self.spawn(job);
    }

    /// For the job that finishes what the quick check has left.
    fn spawn_long_check(&self, job: Job) {
        self.spawn(job);
    }

    /// A host that can stop a check only by starting again must not then run into it once more.
    fn has_stopped_checks(&self) -> bool {
        false
    }

    /// `job` is short.
    fn after(&self, delay: Duration, job: Job);

    /// Writes a file for the client to open. It need not outlive the server.
    fn write_temporary(&self, name: &str, text: &str) -> io::Result<PathBuf>;
}

/// A job that panicked has been answered with an error, and the server goes on.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
