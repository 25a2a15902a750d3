//! The command line, through the real binary.

mod advice;
mod check;
mod compare;
mod compatibility;
mod docs;
mod explain;
mod files;
mod imports;
mod info;
mod inputs;
mod limits;
mod run;
mod sandbox;
mod transform;
mod typed;
mod usage;
mod words;
