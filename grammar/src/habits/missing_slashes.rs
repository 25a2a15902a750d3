//! `index.html` and `(get|put)-[a-z]*`, which are a product and a difference.

use nerode_base::{Edit, Span, message};

use super::finder::Finder;
use crate::ast::{ExprKind, SumOperator};

pub(super) fn find(finder: &mut Finder) {
    for part in finder.parts {
        let products = if let ExprKind::Concat(factors) = &part.kind { &factors[..] } else { &[] };
        let differences = part.sum_operators().filter(|it| it.1 == SumOperator::Difference);
        let pairs = products.array_windows().map(|[left, right]| (left, right));
        for (left, right) in pairs.chain(differences.map(|(left, _, right)| (left, right))) {
            let gap = Span { start: left.span.end, end: right.span.start };
            let sign = finder.text(gap);
            // One letter and a dot is how a run such as `o.r` is kept from being a keyword.
            let before = &finder.line[..gap.start as usize];
            let follows_run =
                before.len() - before.trim_end_matches(|c: char| c.is_ascii_lowercase()).len() > 1;
            let is_dot = sign == "."
                && follows_run
                && finder.text(right.span).starts_with(|c: char| c.is_ascii_lowercase());
            if (is_dot || sign == "-") && has_word(finder.text(part.span)) {
                let [en, fr] = if sign == "." {
                    ["a product", "un produit"]
                } else {
                    ["a difference", "une différence"]
                };
                let message = message!(
                    "this `{sign}` is {en} of languages; a programmer's regular expression goes between slashes",
                    "ce `{sign}` est {fr} de langages ; une expression régulière de programmeur se met entre barres obliques"
                );
                return finder.report(gap, message, [Edit::replace(gap, format!(" {sign} "))]);
            }
        }
    }
}

/// Whether it has three letters in a row that a course's alphabet would not have.
fn has_word(text: &str) -> bool {
    let is_word = |run: &str| {
        run.len() >= 3
            && run.bytes().all(|it| it.is_ascii_lowercase())
            && run.contains(|c| ('f'..='w').contains(&c))
            && !crate::spelling::is_epsilon(run)
            && run != "empty"
    };
    !text.contains(['"', '@', '/', '{']) && text.split(|c: char| !c.is_alphanumeric()).any(is_word)
}
