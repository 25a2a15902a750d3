//! Inclusions that show in the shape of two expressions. `false` only means that none was seen.

use crate::{Regex, RegexKind};

/// Larger expressions are only compared for equality, which keeps simplification near linear.
const LARGEST: usize = 48;

pub(super) fn is_within(small: &Regex, large: &Regex) -> bool {
    small == large || Search::on(small, large).is_some_and(|mut search| search.within(small, large))
}

/// Whether `small ⊆ body*`.
pub(super) fn is_within_star(small: &Regex, body: &Regex) -> bool {
    small == body || Search::on(small, body).is_some_and(|mut s| s.within_star(small, body))
}

/// The rules overlap, so the search gives up after a fixed number of tries.
struct Search {
    tries_left: usize,
}

impl Search {
    fn on(small: &Regex, large: &Regex) -> Option<Search> {
        (small.size().max(large.size()) <= LARGEST).then_some(Search { tries_left: 8 * LARGEST })
    }

    fn within(&mut self, small: &Regex, large: &Regex) -> bool {
        if small == large {
            return true;
        }
        if self.tries_left == 0 || (small.is_nullable() && !large.is_nullable()) {
            return false;
        }
        self.tries_left -= 1;
        match (small.kind(), large.kind()) {
            (RegexKind::Empty | RegexKind::Epsilon, _) => true,
            (_, RegexKind::Star(body)) => self.within_star(small, body),
            (_, RegexKind::Plus(body)) => !small.is_nullable() && self.within_star(small, body),
            (RegexKind::Union(_) | RegexKind::Optional(_), _) => {
                small.kind().children().iter().all(|term| self.within(term, large))
            }
            (_, RegexKind::Union(_) | RegexKind::Optional(_)) => {
                large.kind().children().iter().any(|term| self.within(small, term))
            }
            (_, RegexKind::Concat(factors)) => self.within_product(small.factors(), factors),
            (RegexKind::Symbol(_) | RegexKind::Class(_), RegexKind::Class(class)) => {
                small.letter_symbols().iter().all(|symbol| class.binary_search(symbol).is_ok())
            }
            _ => false,
        }
    }

    fn within_star(&mut self, small: &Regex, body: &Regex) -> bool {
        let parts = small.kind().children();
        self.within(small, body)
            || (!parts.is_empty() && parts.iter().all(|part| self.within_star(part, body)))
    }

    /// Matches factors in order. One of `large` may be skipped if it holds ε, and a star may take
    /// several.
    fn within_product(&mut self, small: &[Regex], large: &[Regex]) -> bool {
        let Some((factor, small_rest)) = small.split_first() else {
            return large.iter().all(Regex::is_nullable);
        };
        let Some((host, large_rest)) = large.split_first() else { return false };
        self.tries_left = self.tries_left.saturating_sub(1);
        let after = if matches!(host.kind(), RegexKind::Star(_)) { large } else { large_rest };
        self.tries_left > 0
            && ((self.within(factor, host) && self.within_product(small_rest, after))
                || (host.is_nullable() && self.within_product(small, large_rest)))
    }
}
