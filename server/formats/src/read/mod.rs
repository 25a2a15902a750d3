//! What the readers of other tools' formats share.

mod ambiguity;
pub(crate) mod anchors;
mod builder;
mod diagnostics;
mod error;
mod imported;
mod parts;
mod text;

use nerode_automata::Budget;
use nerode_base::{FileId, Result};

pub(crate) use self::imported::StateSpans;
pub use self::imported::{Imported, Labels, ReadOptions};
use crate::{Format, Reader};
pub(crate) use ambiguity::Ambiguity;
pub(crate) use builder::Builder;
pub(crate) use diagnostics::Diagnostics;
pub(crate) use error::{MAX_NESTING, ParseError, ParseResult, found};
pub(crate) use parts::choose_part;
pub(crate) use text::*;

/// Reads a format whose reader is [`Reader::Foreign`]. Every place that it gives is in `file`.
pub fn read(
    format: &Format,
    file: FileId,
    text: &str,
    options: &ReadOptions,
    budget: &Budget,
) -> Result<Imported> {
    let Reader::Foreign(read) = format.reader else { panic!("{format:?} is not foreign") };
    let mut imported = read(text, options, budget).map_err(|error| error.into_error(file, text))?;
    imported.file = file;
    imported.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.place.file = file);
    Ok(imported)
}
