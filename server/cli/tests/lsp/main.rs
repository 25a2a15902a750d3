//! Drives `nerode lsp` over its standard input and output, as an editor does.
#![cfg(test)]

mod actions;
mod client;
mod diagnostics;
mod features;
mod lifecycle;
mod requests;
mod scheduling;
mod settings;
