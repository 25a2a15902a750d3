//! From parsed lines to automata, and the checks on them.
