//! Symbols, their names, and the classes that stand for many of them.
//!
//! Algorithms see a symbol only as its rank among the sorted names, so it can index a table. Two
//! automata must therefore be brought over one alphabet before they are combined.
//!
//! An alphabet may be far too large for that: all of Unicode, or every assignment of forty bits.
//! The members that nothing tells apart then share one [`Symbol`], a *class*, which is named after
//! its first member. Since classes are in the order of those names, the first word over the
//! classes is also the first word over their members. Only what counts or lists members has to
//! know the difference, and what cannot know it asks for [`Alphabet::spelled_out`].

mod assignments;
mod characters;
mod diagram;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use compact_str::{CompactString, ToCompactString};
use nerode_base::MOST_SPELLED_SYMBOLS;

use self::assignments::Assignments;
pub use self::assignments::{MOST_VARIABLES, variable_order};
use self::characters::Characters;
pub use self::diagram::Diagram;
use crate::Symbol;
use crate::{Budget, Limit, Nfa, NfaBuilder};

/// Up to this many characters each is a symbol of its own, as tables and textbooks have it.
const MOST_WITHOUT_CLASSES: usize = if cfg!(test) { 4 } else { 256 };
/// For one name in a list, and its copy while the list is sorted.
const BYTES_PER_NAME: usize = 64;

/// The symbols, sorted by code point. Cheap to clone.
///
/// When it has all of Unicode, letters and digits come first, then the rest of printable ASCII, so
/// that people can read the first words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Arc<Symbols>);

#[derive(Debug, Default, PartialEq, Eq)]
struct Symbols {
    /// The first member of each symbol.
    names: Vec<CompactString>,
    /// How many members each has. Empty when there is no class.
    sizes: Vec<u128>,
    /// Empty unless some class is of characters.
    characters: Characters,
    assignments: Option<Assignments>,
    has_readable_order: bool,
}

impl Alphabet {
    pub fn new(names: impl IntoIterator<Item: Into<CompactString>>) -> Alphabet {
        let mut names: Vec<CompactString> = names.into_iter().map(Into::into).collect();
        names.sort();
        names.dedup();
        Alphabet(Arc::new(Symbols { names, ..Symbols::default() }))
    }

    /// These names, and the characters of `sets`. No class lies partly in a set and partly out.
    pub fn with_sets(names: Vec<CompactString>, sets: &[Vec<RangeInclusive<char>>]) -> Alphabet {
        let (plain, characters) = (Alphabet::new(names), Characters::of_sets(sets));
        if characters.count() <= MOST_WITHOUT_CLASSES {
            let members = sets.iter().flatten().cloned().flatten().map(|c| c.to_compact_string());
            return Alphabet::new(plain.0.names.iter().cloned().chain(members));
        }
        let (characters, words) = (characters.overlay(&plain.characters()), plain.words());
        Alphabet::of_parts(words.map(Into::into).collect(), characters, None)
    }

    /// Every assignment of `variables`, and for each formula the symbols that satisfy it. The
    /// variables are in [`variable_order`], and a formula knows them by their ranks.
    pub fn of_formulas(
        variables: Vec<CompactString>,
        formulas: &[Diagram],
        budget: &Budget,
    ) -> Result<(Alphabet, Vec<Vec<Symbol>>), Limit> {
        let meter = &mut budget.meter();
        let assignments = Assignments::of_formulas(variables, formulas, meter)?;
        let alphabet = Alphabet::of_parts(Vec::new(), Characters::default(), Some(assignments));
        let (mut symbols, mut count) = (Vec::new(), 0);
        for formula in formulas {
            let own = alphabet.0.assignments.as_ref().expect("it was just made");
            let (satisfying, steps) = own.satisfying(formula);
            count += satisfying.len();
            meter.spend(steps)?;
            budget.check_transitions(count)?;
            symbols.push(satisfying);
        }
        Ok((alphabet, symbols))
    }

    /// Gives each word and each class its name and its rank.
    fn of_parts(
        words: Vec<CompactString>,
        mut characters: Characters,
        mut assignments: Option<Assignments>,
    ) -> Alphabet {
        let has_readable_order = characters.is_unicode();
        let firsts = characters.first_members(1, has_readable_order).into_iter().flatten();
        let mut all = Vec::from_iter(firsts.map(|c| c.to_compact_string()).zip(characters.sizes()));
        let character_classes = all.len();
        all.extend(assignments.iter().flat_map(|it| it.first_names().into_iter().zip(it.sizes())));
        all.extend(words.into_iter().map(|word| (word, 1)));

        let mut order = Vec::from_iter(0..all.len());
        order.sort_by(|&a, &b| compare(&all[a].0, &all[b].0, has_readable_order));
        let mut ranks = vec![0; all.len()];
        order.iter().zip(0..).for_each(|(&index, rank)| ranks[index] = rank);
        characters.renumber(&ranks);
        assignments.iter_mut().for_each(|it| it.renumber(&ranks[character_classes..]));
        if all[..character_classes].iter().all(|(_, size)| *size == 1) && !has_readable_order {
            characters = Characters::default();
        }
        let (names, mut sizes): (_, Vec<_>) = order.iter().map(|&it| all[it].clone()).unzip();
        if sizes.iter().all(|&size| size == 1) {
            sizes.clear();
        }
        Alphabet(Arc::new(Symbols { names, sizes, characters, assignments, has_readable_order }))
    }

    /// The number of symbols, where a class is one.
    pub fn len(&self) -> usize {
        self.0.names.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.names.is_empty()
    }

    /// The number of members, which is what people call its symbols.
    pub fn size(&self) -> u128 {
        if self.has_classes() { self.0.sizes.iter().sum() } else { self.len() as u128 }
    }

    /// It is 1 for ε.
    #[inline]
    pub fn size_of(&self, symbol: Symbol) -> u128 {
        self.0.sizes.get(symbol.index()).copied().unwrap_or(1)
    }

    #[inline]
    pub fn is_class(&self, symbol: Symbol) -> bool {
        self.size_of(symbol) > 1
    }

    pub fn has_classes(&self) -> bool {
        !self.0.sizes.is_empty()
    }

    /// Whether it has every character.
    pub fn is_unicode(&self) -> bool {
        self.0.has_readable_order && !self.0.characters.is_empty()
    }

    /// The bits whose assignments are members, if any are.
    pub fn variables(&self) -> Option<&[CompactString]> {
        self.0.assignments.as_ref().map(Assignments::variables)
    }

    pub fn is_assignment(&self, symbol: Symbol) -> bool {
        let find = |name| self.0.assignments.as_ref()?.find(name);
        self.label(symbol).and_then(find).is_some()
    }

    /// For a class, its first member. Panics on ε, which the caller must spell itself.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.0.names[symbol.index()]
    }

    /// The name of what a transition reads, or `None` for ε.
    pub fn label(&self, symbol: Symbol) -> Option<&str> {
        (!symbol.is_epsilon()).then(|| self.name(symbol))
    }

    /// The symbol that has this member.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        let Symbols { names, characters, assignments, has_readable_order, .. } = &*self.0;
        if let (false, Ok(character)) = (characters.is_empty(), name.parse()) {
            return characters.find(character);
        }
        let rank = names.binary_search_by(|known| compare(known, name, *has_readable_order));
        rank.ok().map(|rank| Symbol(rank as u32)).or_else(|| assignments.as_ref()?.find(name))
    }

    /// The symbols that have a character in `range`, maybe with repeats.
    pub fn letters_in(&self, range: &RangeInclusive<char>) -> Vec<Symbol> {
        if !self.0.characters.is_empty() {
            return self.0.characters.within(range).map(|(_, symbol)| symbol).collect();
        }
        let first_char = |name: &CompactString| name.chars().next();
        let start = self.0.names.partition_point(|name| first_char(name) < Some(*range.start()));
        let end = self.0.names.partition_point(|name| first_char(name) <= Some(*range.end()));
        let is_letter = |&index: &usize| self.0.names[index].chars().nth(1).is_none();
        (start..end).filter(is_letter).map(|index| Symbol(index as u32)).collect()
    }

    /// The characters of `symbols`, which are sorted, in as few ranges as can be.
    pub fn ranges(&self, symbols: &[Symbol]) -> Vec<RangeInclusive<char>> {
        if self.0.characters.is_empty() {
            let letters = symbols.iter().filter_map(|&it| self.label(it)?.parse().ok());
            return characters::joined(letters.map(|letter| letter..=letter));
        }
        let all = self.0.characters.within(&('\0'..=char::MAX));
        characters::joined(all.filter(|(_, it)| symbols.binary_search(it).is_ok()).map(|it| it.0))
    }

    /// Disjoint conjunctions such as `(a&!c)`, which together give the assignments of `symbols`.
    /// These are sorted. It stops after `most`.
    pub fn conjunctions(&self, symbols: &[Symbol], most: usize) -> Vec<CompactString> {
        self.0.assignments.as_ref().map_or(Vec::new(), |it| it.conjunctions(symbols, most))
    }

    /// The name of each symbol.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.names.iter().map(CompactString::as_str)
    }

    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.len() as u32).map(Symbol)
    }

    /// Whether every member is one character, so that words need no spaces.
    pub fn is_single_letters(&self) -> bool {
        self.names().all(|name| name.chars().count() == 1)
    }

    /// The members of both, in classes that are those of neither or parts of them. Assignments get
    /// the variables of both.
    pub fn union(&self, other: &Alphabet, budget: &Budget) -> Result<Alphabet, Limit> {
        let is_plain = |it: &Alphabet| it.0.characters.is_empty() && it.0.assignments.is_none();
        let are_plain = is_plain(self) && is_plain(other);
        if self == other || other.is_empty() || (are_plain && self.includes(other)) {
            return Ok(self.clone());
        } else if self.is_empty() || (are_plain && other.includes(self)) {
            return Ok(other.clone());
        } else if are_plain {
            return Ok(Alphabet::new(self.names().chain(other.names())));
        }
        let characters = self.characters().overlay(&other.characters());
        self.rebuilt(characters, other.words(), other.0.assignments.as_ref(), budget)
    }

    /// The same members, with each class cut wherever `other` tells them apart.
    pub fn split_by(&self, other: &Alphabet, budget: &Budget) -> Result<Alphabet, Limit> {
        if !self.has_classes() || other.is_empty() {
            return Ok(self.clone());
        }
        let known = other.words().filter(|word| self.find(word).is_some());
        self.rebuilt(self.characters().split_by(&other.characters()), known, None, budget)
    }

    /// With these characters, and with more words and assignments.
    fn rebuilt<'a>(
        &'a self,
        characters: Characters,
        words: impl Iterator<Item = &'a str>,
        assignments: Option<&Assignments>,
        budget: &Budget,
    ) -> Result<Alphabet, Limit> {
        let mut words = Alphabet::new(self.words().chain(words)).0.names.clone();
        let both = self.0.assignments.iter().chain(assignments).collect();
        let assignments = Assignments::shared(both, &mut words, &mut budget.meter())?;
        Ok(Alphabet::of_parts(words, characters, assignments))
    }

    pub fn includes(&self, other: &Alphabet) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (other.size() <= self.size() && self.first_missing(other).is_none())
    }

    /// A member of `other` that this one lacks.
    pub fn first_missing(&self, other: &Alphabet) -> Option<CompactString> {
        let in_class = || {
            let mut ranges = other.0.characters.within(&('\0'..=char::MAX));
            Some(ranges.find_map(|(range, _)| self.first_missing_in(&range))?.to_compact_string())
        };
        other.names().find(|name| self.find(name).is_none()).map(Into::into).or_else(in_class)
    }

    pub fn first_missing_in(&self, range: &RangeInclusive<char>) -> Option<char> {
        if !self.0.characters.is_empty() {
            return self.0.characters.first_missing_in(range);
        }
        range.clone().find(|c| self.find(c.encode_utf8(&mut [0; 4])).is_none())
    }

    /// The same members, each a symbol of its own.
    pub fn spelled_out(&self, budget: &Budget) -> Result<Alphabet, Limit> {
        if self.has_classes() && self.size() > MOST_SPELLED_SYMBOLS as u128 {
            return Err(Limit::Spelling);
        }
        self.first_members(usize::MAX, budget)
    }

    /// The first `most` members of each symbol, each a symbol of its own. That is enough to find
    /// the first `most` words of any language.
    pub fn first_members(&self, most: usize, budget: &Budget) -> Result<Alphabet, Limit> {
        let Symbols { characters, assignments, sizes, has_readable_order, .. } = &*self.0;
        if !self.has_classes() {
            return Ok(self.clone());
        }
        let count = sizes.iter().map(|&size| size.min(most as u128) as usize).sum::<usize>();
        let longest = self.variables().map_or(0, |all| all.iter().map(|it| it.len() + 2).sum());
        budget.check_bytes(count.saturating_mul(BYTES_PER_NAME + longest))?;
        let letters = characters.first_members(most, *has_readable_order).into_iter().flatten();
        let mut names = Vec::from_iter(letters.map(|c| c.to_compact_string()));
        names.extend(self.names().map(Into::into));
        if let Some(assignments) = assignments {
            names.extend(assignments.first_members(most, &mut budget.meter())?);
        }
        names.sort_by(|a, b| compare(a, b, *has_readable_order));
        names.dedup();
        let has_readable_order = *has_readable_order;
        Ok(Alphabet(Arc::new(Symbols { names, has_readable_order, ..Symbols::default() })))
    }

    /// The symbols of `finer` that lie in one of `symbols`, in order. No class of `finer` may lie
    /// partly in a symbol of this alphabet, as is the case after [`Alphabet::union`].
    pub fn embed(&self, symbols: &[Symbol], finer: &Alphabet) -> Vec<Symbol> {
        if Arc::ptr_eq(&self.0, &finer.0) {
            return symbols.to_vec();
        }
        let mut parts = Vec::from_iter(self.parts(symbols, finer).into_iter().map(|it| it.1));
        parts.sort_unstable();
        parts.dedup();
        parts
    }

    /// Takes `nfa` from this alphabet to `finer`, as [`Alphabet::embed`] does for symbols. It loses
    /// the transitions on what `finer` lacks.
    pub fn translate(&self, nfa: &Nfa, finer: &Alphabet, budget: &Budget) -> Result<Nfa, Limit> {
        let pairs = self.parts(&Vec::from_iter(self.symbols()), finer);
        let is_renaming = pairs.iter().map(|pair| pair.0).eq(self.symbols())
            && pairs.is_sorted_by(|a, b| a.1 < b.1);
        if is_renaming {
            return Ok(nfa.relabelled(&Vec::from_iter(pairs.iter().map(|it| it.1)), finer.len()));
        }
        let mut parts = vec![Vec::new(); self.len()];
        pairs.into_iter().for_each(|(own, part)| parts[own.index()].push(part));
        let parts_of =
            |symbol: Symbol| parts.get(symbol.index()).map_or(&[Symbol::EPSILON][..], |it| it);
        budget.check_transitions(nfa.edges.iter().map(|edge| parts_of(edge.symbol).len()).sum())?;
        let mut builder = NfaBuilder::with_states(nfa.state_count());
        for (source, edge) in nfa.transitions() {
            parts_of(edge.symbol)
                .iter()
                .for_each(|&it| builder.add_transition(source, it, edge.target));
            budget.check_cancelled()?;
        }
        nfa.initial().iter().for_each(|&state| builder.set_initial(state));
        nfa.finals().for_each(|state| builder.set_final(state));
        Ok(builder.build(finer.len()))
    }

    /// Each of the sorted `symbols`, with each symbol of `finer` that lies in it.
    fn parts(&self, symbols: &[Symbol], finer: &Alphabet) -> Vec<(Symbol, Symbol)> {
        let mut pairs = Vec::new();
        for &symbol in symbols.iter().filter(|&&it| !self.is_class(it)) {
            match (finer.find(self.name(symbol)), &finer.0.assignments) {
                (Some(same), _) => pairs.push((symbol, same)),
                // It leaves the other variables free.
                (None, Some(all)) => pairs
                    .extend(all.extending(self.name(symbol)).into_iter().map(|it| (symbol, it))),
                (None, None) => {}
            }
        }
        if symbols.iter().any(|&it| self.is_class(it)) {
            let found = finer.symbols().filter_map(|it| Some((self.find(finer.name(it))?, it)));
            pairs.extend(
                found.filter(|(it, _)| self.is_class(*it) && symbols.binary_search(it).is_ok()),
            );
        }
        pairs
    }

    /// Its members of one character.
    fn characters(&self) -> Characters {
        if !self.0.characters.is_empty() {
            return self.0.characters.clone();
        }
        Characters::of_letters(self.names().filter_map(|name| name.parse().ok()))
    }

    /// Its members that are neither characters nor assignments of its variables.
    fn words(&self) -> impl Iterator<Item = &str> {
        let names = self.symbols().filter(|&it| !self.is_assignment(it)).map(|it| self.name(it));
        names.filter(|name| name.parse::<char>().is_err())
    }
}

#[inline]
fn compare(a: &str, b: &str, has_readable_order: bool) -> Ordering {
    let rank = |name: &str| name.chars().next().map(characters::readability);
    if has_readable_order { (rank(a), a).cmp(&(rank(b), b)) } else { a.cmp(b) }
}
