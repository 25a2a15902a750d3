//! Clap's help and errors, in English and French.

mod errors;
mod options;
mod pages;

pub(super) use self::errors::usage_error;
pub(super) use self::pages::describe;
