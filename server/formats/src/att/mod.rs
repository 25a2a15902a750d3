//! The AT&T text format, as OpenFst and foma write it.
//!
//! Files have millions of lines and few distinct labels. So [`scan`] reads only the numbers of each
//! line, and [`labels`] works out once what each distinct tail (the rest of a line) means.

mod labels;
mod lines;
mod plain;
mod read;
mod scan;
mod table;
#[cfg(test)]
mod tests;
mod write;

use crate::{Format, Reader};

pub(crate) static ATT: Format = Format {
    is_checked_in_folders: true,
    reader: Reader::Foreign(read::read),
    recognises: |line, _| !line.is_empty() && line.split_whitespace().take(2).all(is_number),
    ..Format::new("att", ["AT&T (OpenFst, foma)"; 2], &["att", "att4"], write::write)
};

const EPSILONS: [&str; 3] = ["@0@", "<eps>", "@_EPSILON_SYMBOL_@"];
const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";

/// Characters that would end a field. The first two spellings are HFST's.
const ESCAPES: [(&str, &str); 4] =
    [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_NEWLINE_@", "\n"), ("@_RETURN_@", "\r")];

/// Such as `@U.case.nom@`, with which foma allows or forbids a path.
fn is_flag_diacritic(label: &str) -> bool {
    matches!(
        label.as_bytes(),
        [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@']
    )
}

fn is_number(label: &str) -> bool {
    !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_epsilon(label: &str) -> bool {
    label.is_empty() || EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(label))
}
