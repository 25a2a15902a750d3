//! Between the protocol's types and the plain data of `nerode_ide`. No fact is found here.
//!
//! A handler declares only the parameters that it reads: those of `lsp_types` are slow to compile.

pub(crate) mod actions;
pub(crate) mod commands;
pub(crate) mod custom;
pub(crate) mod decorations;
pub(crate) mod diagram;
pub(crate) mod edits;
pub(crate) mod execute;
pub(crate) mod navigation;
pub(crate) mod structure;
pub(crate) mod typing;

use lsp_types::{Position, Range};
use serde::Deserialize;

use crate::snapshot::Snapshot;

#[derive(Deserialize)]
pub(crate) struct At {
    position: Position,
}

impl At {
    fn read(&self, snapshot: &Snapshot) -> nerode_base::Position {
        snapshot.positions().read(self.position)
    }
}

/// The whole document without a range.
#[derive(Deserialize)]
pub(crate) struct Within {
    range: Option<Range>,
}

impl Within {
    fn lines(&self) -> std::ops::Range<u32> {
        self.range.map_or(0..u32::MAX, |range| range.start.line..range.end.line.saturating_add(1))
    }
}
