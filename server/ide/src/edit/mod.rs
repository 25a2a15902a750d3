//! Structural edits: changes to a block's automaton, as edits to its text.
//!
//! [`BlockEditor`] changes one state or transition at a time, and `overwrite` puts a whole new
//! automaton in the place of the old. Both work on arrows and tables alike, say what each of the
//! block's lines becomes, and leave the rest to [`line_edits`].

mod editor;
mod kept;
mod layout;
mod lines;
mod overwrite;
mod places;
mod plan;
mod transitions;

pub use self::editor::{BlockEditor, Role};
pub use self::lines::block_lines;
pub(crate) use self::lines::replace_lines;
pub(crate) use self::overwrite::overwrite;
pub(crate) use self::plan::{Notation, Plan};
pub(crate) use self::transitions::written_labels;
