//! Regular expressions, and Kleene's theorem in both directions.
//!
//! [`thompson()`], [`glushkov()`], [`antimirov()`] and [`special()`] build automata. [`to_regex()`]
//! goes back, and so do [`Generalized`] and [`LinearSystem`], one visible step at a time.

pub mod algebra;
mod antimirov;
mod arden;
mod elimination;
mod glushkov;
mod inclusion;
mod regex;
mod simplify;
mod special;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod thompson;
mod to_regex;

pub use antimirov::antimirov;
pub use arden::{Equation, LinearSystem, System};
pub use elimination::Generalized;
pub use glushkov::{Linearized, glushkov, linearize};
pub use regex::{Regex, RegexKind};
pub use simplify::simplify;
pub use special::special;
pub use thompson::thompson;
pub use to_regex::to_regex;

/// The deepest nesting of parentheses in a built expression. The parser reads 200 levels, and
/// printing a class may add two.
const READABLE_NESTING: usize = 198;
