//! The command line, through the real binary.

mod advice;
mod bits;
mod check;
mod classes;
mod compare;
mod compatibility;
mod docs;
mod explain;
mod files;
mod handout;
mod imports;
mod info;
mod inputs;
mod limits;
mod mark;
mod run;
mod sandbox;
mod submissions;
mod transform;
mod typed;
mod usage;
mod words;
