//! Reading and writing, through the crate's public functions.

mod att;
mod auto;
mod dot;
mod encoding;
mod jflap;
mod json;
mod limits;
mod mata;
mod round_trip;
mod support;
