//! Operations on languages, each from automata to an automaton.
//!
//! The automata share one alphabet. They may have ε-transitions and any number of initial states.

mod boolean;
pub(crate) mod explore;
mod morphism;
mod parts;
mod product;
mod rearrange;
#[cfg(test)]
mod tests;

pub use boolean::{complement, difference, intersection};
pub use morphism::{preimage, substitute};
pub use parts::{factors, left_quotient, normalize, prefixes, right_quotient, subwords, suffixes};
pub use product::product;
pub use rearrange::{conjugates, half, shuffle};
