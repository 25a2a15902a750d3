//! From parsed lines to automata, with their places in the source, and the checks on them.
//!
//! An [`Analysis`] is one version of one file. It computes on demand, from any thread, and shares
//! with the next version every result whose text has not changed.

mod analysis;
mod block;
mod checks;
mod code;
mod diagnostic;
mod eval;
mod facts;
pub mod forms;
mod graph;
mod memo;
mod outline;
mod place;
mod problem;
mod suggest;
mod wording;
pub mod words;

pub use analysis::{Analysis, Cache, Undecided};
pub use block::{Model, label_symbols};
pub use checks::{Report, Verdict, check_imported};
pub use code::Code;
pub use diagnostic::{Diagnostic, Edit, Related, Role, Severity};
pub use eval::{Shape, Value};
pub use facts::Facts;
pub use outline::{Block, Item, ItemId, MAIN};
pub use place::{Place, statement_span};
pub use problem::{Conflict, Failure, Few, Misplaced, Problem, Witness};
pub use wording::{adjective, meaning};
