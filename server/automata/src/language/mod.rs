//! Operations on languages, each from automata to an automaton.
//!
//! The automata share one alphabet. They may have ε-transitions and any number of initial states.

mod boolean;
mod edits;
mod explore;
mod morphism;
mod parts;
mod product;
mod rearrange;
mod regular;
#[cfg(test)]
mod tests;

pub use boolean::{complement, difference, intersection};
pub use edits::{hamming, levenshtein, superwords};
pub use explore::{Explorer, explore};
pub use morphism::{preimage, substitute};
pub use parts::{factors, left_quotient, normalize, prefixes, right_quotient, subwords, suffixes};
pub use product::product;
pub use rearrange::{conjugates, half, shuffle};
pub use regular::{concatenation, lengths, star, union, universal};
