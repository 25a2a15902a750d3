//! Smart constructors for sum, product and star. They apply only the identities that a textbook
//! leaves unsaid: associativity, those of ∅ and ε, `E + E = E` and `E** = E*`.

use foldhash::HashSet;

use crate::{Edge, Limit, Regex, RegexKind, State, Symbol};

/// From this many symbols on, `[a-d]` reads better than `a + b + c + d`.
pub(super) const MIN_CLASS_SIZE: usize = 4;

pub fn sum<'a>(terms: impl IntoIterator<Item = &'a Regex>) -> Result<Regex, Limit> {
    let mut seen = HashSet::default();
    let terms = terms.into_iter().flat_map(Regex::terms);
    Regex::union(terms.filter(|&term| seen.insert(term)).cloned().collect())
}

pub fn product<'a>(factors: impl IntoIterator<Item = &'a Regex>) -> Result<Regex, Limit> {
    let factors: Vec<Regex> = factors.into_iter().flat_map(Regex::factors).cloned().collect();
    if factors.iter().any(|factor| factor.terms().is_empty()) {
        return Ok(Regex::empty());
    }
    Regex::concat(factors)
}

pub fn star(body: &Regex) -> Result<Regex, Limit> {
    let body = sum(body.terms().iter().filter(|term| !term.factors().is_empty()))?;
    match body.kind() {
        RegexKind::Empty => Ok(Regex::epsilon()),
        RegexKind::Star(_) => Ok(body),
        _ => Regex::new(RegexKind::Star(body)),
    }
}

/// The label of parallel transitions. The symbols are sorted, and ε may be one of them.
fn any_of(symbols: &[Symbol]) -> Result<Regex, Limit> {
    let letters = symbols.strip_suffix(&[Symbol::EPSILON]).unwrap_or(symbols);
    let mut terms: Vec<Regex> = match letters.len() {
        MIN_CLASS_SIZE.. => vec![Regex::class(letters.to_vec())],
        _ => letters.iter().copied().map(Regex::symbol).collect(),
    };
    if letters.len() < symbols.len() {
        terms.push(Regex::epsilon());
    }
    Regex::union(terms)
}

/// The targets of a state in order, each with the sum of the symbols that lead there.
pub(super) fn labels(row: &[Edge]) -> Result<Vec<(State, Regex)>, Limit> {
    let mut row = row.to_vec();
    row.sort_by_key(|edge| edge.target);
    row.chunk_by(|a, b| a.target == b.target)
        .map(|parallel| {
            let symbols: Vec<Symbol> = parallel.iter().map(|edge| edge.symbol).collect();
            Ok((parallel[0].target, any_of(&symbols)?))
        })
        .collect()
}
