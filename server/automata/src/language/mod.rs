//! Operations on languages, each from automata to an automaton.
