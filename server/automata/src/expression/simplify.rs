//! Shortening an expression by rewriting with identities of Kleene algebra.
//!
//! Each pass works bottom up: it drops redundant terms, factors sums and merges repetitions. This
//! is a heuristic, since finding a shortest expression is PSPACE-complete.

use foldhash::HashMap;

use super::READABLE_NESTING;
use super::algebra::{self, MIN_CLASS_SIZE};
use super::inclusion::{is_subset, is_subset_of_star};
use crate::{Budget, Limit, Meter, Regex, RegexKind};

/// Terms are compared two by two only in sums of at most this many.
const MAX_TERMS_COMPARED: usize = 24;
/// The limit on recursion when factoring a sum gives another sum to factor.
const MAX_FACTORING_DEPTH: usize = 40;
/// A star is matched with the factors around it only if its body has at most this many.
const MAX_ROTATED_FACTORS: usize = 64;
/// Building a node takes far longer than following a transition.
const STEPS_PER_NODE: usize = 8;

/// Applies identities for as long as the expression gets shorter.
pub fn simplify(regex: &Regex, budget: &Budget) -> Result<Regex, Limit> {
    let mut meter = budget.meter();
    meter.spend(regex.size())?;
    let mut simplifier = Simplifier { cache: HashMap::default(), factoring_depth: 0, meter };
    let mut best = regex.clone();
    loop {
        match simplifier.pass(&best) {
            Ok(next) if length(&next) >= length(&best) => return Ok(best),
            Ok(next) if next.nesting() <= READABLE_NESTING.max(best.nesting()) => best = next,
            Ok(_) | Err(Limit::Depth(_)) => return Ok(best),
            Err(limit) => return Err(limit),
        }
    }
}

/// The measure that simplification lowers: letters first, then nodes.
pub(super) fn length(regex: &Regex) -> (usize, usize) {
    (regex.letters(), regex.size())
}

struct Simplifier<'a> {
    cache: HashMap<Regex, Regex>,
    factoring_depth: usize,
    meter: Meter<'a>,
}

impl Simplifier<'_> {
    fn pass(&mut self, regex: &Regex) -> Result<Regex, Limit> {
        if regex.depth() == 1 {
            return Ok(regex.clone());
        }
        if let Some(cached) = self.cache.get(regex) {
            return Ok(cached.clone());
        }
        let mut parts = Vec::new();
        for child in regex.kind().children() {
            parts.push(self.pass(child)?);
        }
        let simpler = match regex.kind() {
            RegexKind::Concat(_) => self.product(&parts),
            RegexKind::Star(_) => self.star(&parts[0]),
            RegexKind::Plus(_) => self.plus(&parts[0]),
            RegexKind::Optional(_) => self.sum(&[Regex::epsilon(), parts[0].clone()]),
            _ => self.sum(&parts),
        }?;
        self.cache.insert(regex.clone(), simpler.clone());
        Ok(simpler)
    }

    fn sum(&mut self, terms: &[Regex]) -> Result<Regex, Limit> {
        let mut needs_epsilon = terms.iter().any(Regex::is_nullable);
        let required = terms.iter().flat_map(Regex::terms).map(|term| match term.kind() {
            RegexKind::Optional(body) => body,
            _ => term,
        });
        let mut terms =
            algebra::sum(required.filter(|t| !t.factors().is_empty()))?.terms().to_vec();
        self.meter.spend(STEPS_PER_NODE * terms.len())?;
        merge_letters(&mut terms);
        drop_terms(&mut terms, |term, others| Ok(others.iter().any(|o| is_subset(term, o))))?;
        while let Some(factored) = self.factor(&terms)? {
            terms = factored;
        }

        needs_epsilon &= !terms.iter().any(Regex::is_nullable);
        // ε + E⁺ = E*
        for term in &mut terms {
            if needs_epsilon && let RegexKind::Plus(body) = term.kind() {
                *term = self.star(body)?;
                needs_epsilon = false;
            }
        }
        match (needs_epsilon, terms.is_empty()) {
            (true, true) => Ok(Regex::epsilon()),
            (true, false) => Regex::new(RegexKind::Optional(algebra::sum(&terms)?)),
            (false, _) => algebra::sum(&terms),
        }
    }

    /// `EF + EG = E(F + G)` or `FE + GE = (F + G)E`, on the side that saves more letters.
    fn factor(&mut self, terms: &[Regex]) -> Result<Option<Vec<Regex>>, Limit> {
        if self.factoring_depth == MAX_FACTORING_DEPTH {
            return Ok(None);
        }
        let [left, right] = [Side::Left, Side::Right].map(|side| Groups::new(terms, side));
        let best = if right.saved > left.saved { right } else { left };
        if best.saved == 0 {
            return Ok(None);
        }
        self.factoring_depth += 1;
        let factored = best.groups.iter().map(|group| self.factor_group(group, best.side));
        let factored = factored.collect::<Result<_, _>>();
        self.factoring_depth -= 1;
        factored.map(Some)
    }

    fn factor_group(&mut self, group: &[&Regex], side: Side) -> Result<Regex, Limit> {
        if let [only] = group {
            return Ok((*only).clone());
        }
        let shared = side.shared(group);
        let mut rests = Vec::new();
        for term in group {
            self.meter.spend(term.factors().len())?;
            rests.push(algebra::product(side.split(term, shared).1)?);
        }
        let common = algebra::product(side.split(group[0], shared).0)?;
        let rest = self.sum(&rests)?;
        self.product(&if side == Side::Left { [common, rest] } else { [rest, common] })
    }

    fn product(&mut self, factors: &[Regex]) -> Result<Regex, Limit> {
        let mut after: Vec<Regex> = algebra::product(factors)?.factors().to_vec();
        self.meter.spend(STEPS_PER_NODE * after.len())?;
        // The factors on each side of a cursor. The result of a rule is put back to be read again.
        after.reverse();
        let mut before: Vec<Regex> = Vec::new();
        while let Some(factor) = after.pop() {
            if let Some(previous) = before.last()
                && let Some(merged) = self.merge(previous, &factor)?
            {
                before.pop();
                after.extend(merged.factors().iter().rev().cloned());
            } else if let Some(repeated) = self.rotate(&mut before, &factor, &mut after)? {
                after.push(repeated);
            } else {
                before.push(factor);
            }
        }
        algebra::product(&before)
    }

    /// A single factor that is equivalent to `left` followed by `right`, if a rule gives one.
    fn merge(&mut self, left: &Regex, right: &Regex) -> Result<Option<Regex>, Limit> {
        for (repeated, other, side) in [(left, right, Side::Right), (right, left, Side::Left)] {
            let (RegexKind::Star(body) | RegexKind::Plus(body)) = repeated.kind() else { continue };
            // E*F = E* when ε ∈ F ⊆ E*
            if other.is_nullable() && is_subset_of_star(other, body) {
                return Ok(Some(repeated.clone()));
            }
            // E*(FE*)* = (E*F)*E* = (E + F)*
            if let (RegexKind::Star(_), RegexKind::Star(outer)) = (repeated.kind(), other.kind())
                && let ([end], rest) = side.split(outer, 1)
                && end == repeated
            {
                let both = algebra::sum([body, &algebra::product(rest)?])?;
                return self.star(&both).map(Some);
            }
        }
        Ok(None)
    }

    /// `E(FE)*F = (EF)⁺`, of which `EE*` and `E*E` are cases. Takes `E` and `F` off the stacks.
    fn rotate(
        &mut self,
        before: &mut Vec<Regex>,
        starred: &Regex,
        after: &mut Vec<Regex>,
    ) -> Result<Option<Regex>, Limit> {
        let RegexKind::Star(body) = starred.kind() else { return Ok(None) };
        let body = body.factors();
        let cuts = (0..=body.len()).filter(|_| body.len() <= MAX_ROTATED_FACTORS);
        for (head, tail) in cuts.map(|cut| body.split_at(cut)) {
            if before.ends_with(tail) && after.iter().rev().take(head.len()).eq(head) {
                before.truncate(before.len() - tail.len());
                after.truncate(after.len() - head.len());
                return self.plus(&algebra::product(tail.iter().chain(head))?).map(Some);
            }
        }
        Ok(None)
    }

    fn star(&mut self, body: &Regex) -> Result<Regex, Limit> {
        let body = self.repeated_body(body)?;
        algebra::star(&body)
    }

    fn plus(&mut self, body: &Regex) -> Result<Regex, Limit> {
        if body.is_nullable() {
            return self.star(body);
        }
        let body = self.repeated_body(body)?;
        if body.terms().is_empty() { Ok(body) } else { Regex::new(RegexKind::Plus(body)) }
    }

    /// Drops what is redundant under a repetition: `(E* + F)* = (E*F*)* = (E + F)*`.
    fn repeated_body(&mut self, body: &Regex) -> Result<Regex, Limit> {
        let (mut terms, mut pending) = (Vec::new(), vec![body]);
        while let Some(part) = pending.pop() {
            match part.kind() {
                RegexKind::Concat(_) if !part.is_nullable() => terms.push(part.clone()),
                RegexKind::Symbol(_) | RegexKind::Class(_) => terms.push(part.clone()),
                kind => pending.extend(kind.children().iter().rev()),
            }
        }
        drop_terms(&mut terms, |term, others| Ok(is_subset_of_star(term, &algebra::sum(others)?)))?;
        drop_optional_ends(&mut terms)?;
        let bare = self.sum(&terms)?;
        // Factoring can bring back a repetition: a + aa⁺ = a⁺.
        Ok(match bare.kind() {
            RegexKind::Plus(inner) => inner.clone(),
            _ => bare,
        })
    }
}

/// Gathers the letters of a sum in one class, when there are many or one is a class already.
fn merge_letters(terms: &mut Vec<Regex>) {
    let is_letter = |term: &Regex| !term.letter_symbols().is_empty();
    let symbols: Vec<_> = terms.iter().flat_map(Regex::letter_symbols).copied().collect();
    let letters = terms.iter().filter(|term| is_letter(term)).count();
    if (letters >= MIN_CLASS_SIZE || symbols.len() > letters)
        && let Some(first) = terms.iter().position(is_letter)
    {
        terms.retain(|term| !is_letter(term));
        terms.insert(first, Regex::class(symbols));
    }
}

/// Removes, from the last, each term that the remaining ones make redundant.
fn drop_terms(
    terms: &mut Vec<Regex>,
    is_redundant: impl Fn(&Regex, &[Regex]) -> Result<bool, Limit>,
) -> Result<(), Limit> {
    if (2..=MAX_TERMS_COMPARED).contains(&terms.len()) {
        for index in (0..terms.len()).rev() {
            let term = terms.remove(index);
            if !is_redundant(&term, terms)? {
                terms.insert(index, term);
            }
        }
    }
    Ok(())
}

/// Under a repetition, `EF + G` is `E + G` when `ε ∈ F ⊆ G*`, and so is `FE + G`.
fn drop_optional_ends(terms: &mut Vec<Regex>) -> Result<(), Limit> {
    if (2..=MAX_TERMS_COMPARED).contains(&terms.len()) {
        for index in 0..terms.len() {
            let mut term = terms.remove(index);
            let others = algebra::sum(&*terms)?;
            for side in [Side::Left, Side::Right] {
                if let ([end], rest) = side.split(&term, 1)
                    && end.is_nullable()
                    && is_subset_of_star(end, &others)
                {
                    term = algebra::product(rest)?;
                }
            }
            terms.insert(index, term);
        }
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// The `count` factors of `term` on this side, and the others.
    fn split(self, term: &Regex, count: usize) -> (&[Regex], &[Regex]) {
        let factors = term.factors();
        let count = count.min(factors.len());
        match self {
            Side::Left => factors.split_at(count),
            Side::Right => (&factors[factors.len() - count..], &factors[..factors.len() - count]),
        }
    }

    fn factor(self, term: &Regex, rank: usize) -> Option<&Regex> {
        match self {
            Side::Left => term.factors().get(rank),
            Side::Right => term.factors().iter().nth_back(rank),
        }
    }

    /// `b + abb` is one letter longer than `(ab)?b`, and much plainer.
    fn reads_better_apart(self, group: &[&Regex]) -> bool {
        let other = match *group {
            [letter, other] | [other, letter] if letter.depth() == 1 => other,
            _ => return false,
        };
        let rest = self.split(other, 1).1;
        rest.len() > 1 && !rest.iter().all(Regex::is_nullable)
    }

    /// How many factors all the terms have in common on this side.
    fn shared(self, terms: &[&Regex]) -> usize {
        let agree = |&rank: &usize| {
            terms[1..].iter().all(|term| self.factor(term, rank) == self.factor(terms[0], rank))
        };
        (0..terms[0].factors().len()).take_while(agree).count()
    }
}

/// The terms of a sum, by their outermost factor on one side.
struct Groups<'a> {
    side: Side,
    groups: Vec<Vec<&'a Regex>>,
    /// The letters saved by factoring all the groups.
    saved: usize,
}

impl<'a> Groups<'a> {
    fn new(terms: &'a [Regex], side: Side) -> Groups<'a> {
        let mut indices = HashMap::default();
        let mut groups: Vec<Vec<&Regex>> = Vec::new();
        for term in terms {
            let index = *indices.entry(side.factor(term, 0)).or_insert(groups.len());
            groups.resize_with(groups.len().max(index + 1), Vec::new);
            groups[index].push(term);
        }
        let groups: Vec<Vec<&Regex>> = (groups.into_iter())
            .flat_map(|group| match side.reads_better_apart(&group) {
                true => group.into_iter().map(|term| vec![term]).collect(),
                false => vec![group],
            })
            .collect();
        let saved = groups.iter().filter(|group| group.len() > 1).map(|group| {
            let common = side.split(group[0], side.shared(group)).0;
            common.iter().map(Regex::letters).sum::<usize>() * (group.len() - 1)
        });
        Groups { side, saved: saved.sum(), groups }
    }
}
