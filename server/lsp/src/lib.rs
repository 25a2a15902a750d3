//! The language server protocol, open documents and scheduling.
//!
//! A message goes through `transport`, which checks it, to `routes`. A
//! notification changes the `session` at once. A request takes a `snapshot` of its document, and a
//! function in `handlers` answers from it on another thread.

mod capabilities;
mod check;
mod error;
mod files;
mod handlers;
mod jobs;
mod positions;
mod progress;
mod routes;
mod server;
mod session;
mod settings;
mod snapshot;
mod transport;
mod wording;

pub use transport::run_stdio;
