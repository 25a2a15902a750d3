//! What drawings call the loose end of an arrow that marks an initial or a final state.

pub(crate) const START_NAMES: [&str; 6] = ["start", "initial", "init", "début", "debut", "départ"];
/// With [`START_NAMES`], what people call the other end of the initial arrow, or write on it.
pub(crate) const ANCHOR_NAMES: [&str; 14] = [
    "in",
    "entry",
    "begin",
    "qi",
    "fake",
    "dummy",
    "null",
    "nil",
    "none",
    "nowhere",
    "hidden",
    "invisible",
    "phantom",
    "inicio",
];
pub(crate) const END_NAMES: [&str; 7] = ["final", "end", "fin", "out", "exit", "accept", "stop"];

/// `__start0` and `Start` count as `start`.
pub(crate) fn is_among(text: &str, names: &[&str]) -> bool {
    text.len() <= 100
        && names.contains(&text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase().as_str())
}
