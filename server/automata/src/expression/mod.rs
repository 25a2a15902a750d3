//! Regular expressions, and Kleene's theorem in both directions.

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

/// The parentheses that a built expression stays within: the parser reads 200 levels, and a class
/// may take two.
const READABLE_NESTING: usize = 198;
