//! Every message of the readers and writers, in English and in French.

mod att;
mod encoding;
mod errors;
mod json;
mod labels;
mod notes;
mod writing;
