//! Thompson's construction, whose size is linear in that of the expression.
//!
//! Each sub-expression becomes a fragment with one start and one end, joined by ε-transitions.

use crate::{Budget, Limit, Nfa, NfaBuilder, Regex, RegexKind, State, Symbol};

/// Thompson's automaton: state 0 is initial, the last state is final, and the others are numbered
/// from left to right. A product merges the end of a factor with the start of the next.
pub fn thompson(regex: &Regex, symbol_count: usize, budget: &Budget) -> Result<Nfa, Limit> {
    // Only products add no state, and they are fewer than half of the nodes.
    budget.check_states(regex.size() / 2)?;
    let mut thompson = Thompson { nfa: NfaBuilder::with_states(1), budget };
    let end = thompson.build(regex, State(0))?;
    thompson.nfa.set_initial(State(0));
    thompson.nfa.set_final(end);
    Ok(thompson.nfa.build(symbol_count))
}

struct Thompson<'a> {
    nfa: NfaBuilder,
    budget: &'a Budget,
}

impl Thompson<'_> {
    /// Adds the automaton of `regex` from `start`, and returns its end.
    fn build(&mut self, regex: &Regex, start: State) -> Result<State, Limit> {
        match regex.kind() {
            RegexKind::Empty => self.after(&[]),
            RegexKind::Epsilon => self.after(&[start]),
            RegexKind::Symbol(_) | RegexKind::Class(_) => {
                let end = self.after(&[])?;
                for &symbol in regex.letter_symbols() {
                    self.nfa.add_transition(start, symbol, end);
                }
                self.budget.check_transitions(self.nfa.transition_count())?;
                Ok(end)
            }
            RegexKind::Concat(factors) => {
                factors.iter().try_fold(start, |start, factor| self.build(factor, start))
            }
            RegexKind::Union(terms) => self.union(terms, start),
            RegexKind::Star(body) | RegexKind::Plus(body) | RegexKind::Optional(body) => {
                let body_start = self.after(&[start])?;
                let body_end = self.build(body, body_start)?;
                if !matches!(regex.kind(), RegexKind::Optional(_)) {
                    self.nfa.add_transition(body_end, Symbol::EPSILON, body_start);
                }
                match regex.kind() {
                    RegexKind::Plus(_) => self.after(&[body_end]),
                    _ => self.after(&[start, body_end]),
                }
            }
        }
    }

    /// `a + b + c` is `(a + b) + c`: the starts of the nested sums come first, outermost first.
    fn union(&mut self, terms: &[Regex], start: State) -> Result<State, Limit> {
        let mut forks = Vec::new();
        let mut innermost = start;
        for _ in &terms[1..] {
            forks.push(innermost);
            innermost = self.after(&[innermost])?;
        }
        let mut end = self.build(&terms[0], innermost)?;
        for (term, &fork) in terms[1..].iter().zip(forks.iter().rev()) {
            let term_start = self.after(&[fork])?;
            let term_end = self.build(term, term_start)?;
            end = self.after(&[end, term_end])?;
        }
        Ok(end)
    }

    /// A new state, with an ε-transition from each of `sources`.
    fn after(&mut self, sources: &[State]) -> Result<State, Limit> {
        let state = self.nfa.add_state();
        for &source in sources {
            self.nfa.add_transition(source, Symbol::EPSILON, state);
        }
        self.budget.check_states(self.nfa.state_count())?;
        self.budget.check_transitions(self.nfa.transition_count())?;
        Ok(state)
    }
}
