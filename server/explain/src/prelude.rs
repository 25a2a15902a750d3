//! What nearly every file of this crate uses.

pub(crate) use nerode_automata::{self as engine, Alphabet, Edge, Nfa, NfaBuilder, Regex};
pub(crate) use nerode_automata::{RegexKind, Sink, State, StateNames, Symbol};
pub(crate) use nerode_base::{Budget, Error, Lang, Message, Noun, Result, STATE, SYMBOL};
pub(crate) use nerode_base::{code, message, say};
pub(crate) use nerode_formats::draw::Diagram;
pub(crate) use nerode_grammar::spelling;
pub(crate) use serde::Serialize;

pub(crate) use crate::render::{Sheet, notation::*};
pub(crate) use crate::{data::*, limits, wording::*};
