//! The Mata library's `@NFA-explicit` and `@NFA-bits`, and the `@NFA` of the VTF format before it.

mod bits;
mod read;
mod statement;
#[cfg(test)]
mod tests;
mod write;

use crate::{Format, Reader};

pub(crate) static MATA: Format = Format {
    is_checked_in_folders: true,
    lists_initial_states: true,
    takes_classes: bits::has_only_assignments,
    reader: Reader::Foreign(read::read),
    recognises: |line, _| line.starts_with('@'),
    ..Format::new("mata", ["Mata"; 2], &["mata", "vtf"], write::write)
};
