//! The meaning of expressions.
//!
//! A statement first gets a [`Scope`]: its alphabet and its errors. If it has none, it is lowered
//! to a [`Term`], in which only the regular operators remain, and a term is wired into an
//! automaton when someone asks for one. So a definition that nothing checks costs no automaton.

mod call;
mod equations;
mod lower;
mod operands;
mod pattern;
mod regex;
mod scope;
mod term;
mod validate;
mod value;
mod wiring;

use nerode_automata::Budget;

pub(crate) use self::scope::{Mentions, Scope};
pub(crate) use self::term::Term;
pub use self::value::{Shape, Value};
pub(crate) use self::wiring::Wiring;
use crate::Analysis;

#[derive(Clone, Copy)]
pub(crate) struct Evaluator<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) budget: &'a Budget,
}
