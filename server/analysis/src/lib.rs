//! From parsed lines to automata, with their places in the source, and the checks on them.
//!
//! An [`Analysis`] is one version of one file. It computes on demand, from any thread, and shares
//! with the next version every result whose text has not changed.

mod analysis;
mod assertion;
mod batch;
mod block;
mod checks;
mod eval;
mod exercise;
mod facts;
mod graph;
mod imports;
mod memo;
mod oracle;
mod outline;
mod repair;
mod set;
mod source_line;
mod suggest;
#[cfg(test)]
mod tests;
mod trace;
mod undecided;
pub mod words;

pub use analysis::{Analysis, Cache};
pub use assertion::{Verdict, adjective, isomorphism, meaning, path_text};
pub use block::{Model, WrittenTransition, label_symbols};
pub use checks::{Checked, allowable_codes, check_imported, codes, no_initial};
pub use eval::{Shape, Value};
pub use exercise::{Breach, Exercise, Judgement, Language, Mistake, Task, Terms, Work, WorkKind};
pub use facts::{Facts, state_text, symbol_text};
pub use imports::{Import, Resolver, Source};
pub use oracle::Oracle;
pub use outline::{Block, Item, ItemId, MAIN};
pub use repair::{Attempt, QUICK_REPAIR_STEPS};
pub use trace::Trace;
pub use undecided::Undecided;
