//! A syntactic test of inclusion between expressions, for the simplifier.
//!
//! It builds no automaton, so it is cheap but incomplete: `false` only means that no rule applied.

use crate::{Regex, RegexKind};

/// Larger expressions are only compared for equality, which keeps simplification near linear.
const MAX_SIZE: usize = 48;

pub(super) fn is_subset(small: &Regex, large: &Regex) -> bool {
    small == large || Search::on(small, large).is_some_and(|mut search| search.subset(small, large))
}

/// Whether `small ⊆ body*`.
pub(super) fn is_subset_of_star(small: &Regex, body: &Regex) -> bool {
    small == body || Search::on(small, body).is_some_and(|mut s| s.subset_of_star(small, body))
}

/// The rules overlap, so the search gives up after a fixed number of tries.
struct Search {
    tries_left: usize,
}

impl Search {
    fn on(small: &Regex, large: &Regex) -> Option<Search> {
        let size = small.size().max(large.size());
        if size <= MAX_SIZE { Some(Search { tries_left: 8 * MAX_SIZE }) } else { None }
    }

    fn subset(&mut self, small: &Regex, large: &Regex) -> bool {
        if small == large {
            return true;
        }
        if self.tries_left == 0 || (small.is_nullable() && !large.is_nullable()) {
            return false;
        }
        self.tries_left -= 1;
        match (small.kind(), large.kind()) {
            (RegexKind::Empty | RegexKind::Epsilon, _) => true,
            (_, RegexKind::Star(body)) => self.subset_of_star(small, body),
            (_, RegexKind::Plus(body)) => !small.is_nullable() && self.subset_of_star(small, body),
            (RegexKind::Union(_) | RegexKind::Optional(_), _) => {
                small.kind().children().iter().all(|term| self.subset(term, large))
            }
            (_, RegexKind::Union(_) | RegexKind::Optional(_)) => {
                large.kind().children().iter().any(|term| self.subset(small, term))
            }
            (_, RegexKind::Concat(factors)) => self.subset_of_product(small.factors(), factors),
            (RegexKind::Symbol(_) | RegexKind::Class(_), RegexKind::Class(class)) => {
                small.letter_symbols().iter().all(|symbol| class.binary_search(symbol).is_ok())
            }
            _ => false,
        }
    }

    fn subset_of_star(&mut self, small: &Regex, body: &Regex) -> bool {
        let parts = small.kind().children();
        self.subset(small, body)
            || (!parts.is_empty() && parts.iter().all(|part| self.subset_of_star(part, body)))
    }

    /// Matches factors in order. A nullable factor of `large` may be skipped, and a star may match
    /// several factors of `small`.
    fn subset_of_product(&mut self, small: &[Regex], large: &[Regex]) -> bool {
        let Some((factor, small_rest)) = small.split_first() else {
            return large.iter().all(Regex::is_nullable);
        };
        let Some((first, large_rest)) = large.split_first() else { return false };
        self.tries_left = self.tries_left.saturating_sub(1);
        let after = if matches!(first.kind(), RegexKind::Star(_)) { large } else { large_rest };
        self.tries_left > 0
            && ((self.subset(factor, first) && self.subset_of_product(small_rest, after))
                || (first.is_nullable() && self.subset_of_product(small, large_rest)))
    }
}
