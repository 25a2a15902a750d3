//! What every crate shares: messages, places, edits, diagnostics, errors and budgets.

mod budget;
mod coordinates;
mod diagnostic;
mod edit;
mod error;
mod keywords;
mod locale;
mod place;
mod report;

pub use budget::{
    Budget, Limit, MEGABYTE, MOST_SPELLED_SYMBOLS, MOST_SPELLED_TRANSITIONS, Meter, STACK_BYTES,
};
pub use coordinates::{Coordinates, Places};
pub use diagnostic::{Code, Detail, Diagnostic, Severity};
pub use edit::Edit;
pub use error::{Error, Reason, Result};
pub use locale::*;
pub use place::{FileId, Place, Position, Span, split_lines};
pub use report::Report;
