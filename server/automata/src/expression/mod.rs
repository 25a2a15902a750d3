//! Regular expressions, and Kleene's theorem in both directions.

mod regex;

pub use regex::{Regex, RegexKind};
