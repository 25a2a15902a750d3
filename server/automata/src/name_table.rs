//! Interning state names while a file is read.
//!
//! Large automata name their states `q0`, `q1`, …, with one prefix. In a table made by
//! [`NameTable::expecting`], the number of such a name indexes an array. Other names go to a hash
//! table, where a look-up can miss the cache twice.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::names::Texts;
use crate::{State, StateNames};

/// Numbers names in order of first appearance.
#[derive(Clone, Debug, Default)]
pub struct NameTable {
    texts: Texts,
    table: HashTable<(Key, State)>,
    hasher: RandomState,
    /// What comes before the digits, in the first name that ends with a digit.
    prefix: Option<Box<str>>,
    /// How many digits follow it, when the first such name was padded with zeros, as `q007` is.
    width: Option<usize>,
    /// For each number after the prefix, its state plus one, or zero if it has none.
    by_number: Vec<u32>,
}

/// The bytes of a short name, so that comparing it reads no text, or the hash of a long name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key([u32; 3]);

/// The longest name that fits in a key, whose last byte holds the length.
const MAX_INLINE_LEN: usize = size_of::<Key>() - 1;

impl NameTable {
    /// A table that is quickest for names that are numbered below `count`.
    pub fn expecting(count: usize) -> NameTable {
        NameTable { by_number: vec![0; count], ..NameTable::default() }
    }

    pub fn len(&self) -> usize {
        self.texts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn name(&self, state: State) -> &str {
        self.texts.get(state.index())
    }

    #[inline(always)]
    pub fn find(&self, name: &str) -> Option<State> {
        match self.number(name) {
            Some(number) => self.by_number[number].checked_sub(1).map(State),
            None => self.find_hashed(name),
        }
    }

    #[inline]
    fn find_hashed(&self, name: &str) -> Option<State> {
        let key = self.key(name);
        let same = |&(known, state): &(Key, State)| {
            known == key && (name.len() <= MAX_INLINE_LEN || self.name(state) == name)
        };
        self.table.find(self.hasher.hash_one(key), same).map(|&(_, state)| state)
    }

    /// Brings numbered names into the cache, in a loop short enough for its misses to overlap.
    pub fn prefetch<'a>(&self, names: impl Iterator<Item = &'a str>) {
        let numbers: Vec<usize> = names.filter_map(|name| self.number(name)).collect();
        std::hint::black_box(numbers.iter().fold(0, |all, &number| all ^ self.by_number[number]));
    }

    /// The state of that name, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, name: &str) -> State {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    /// A new state named `wish`, or `wish_2`, `wish_3`, … when that is taken.
    pub fn fresh(&mut self, wish: &str) -> State {
        let mut name = wish.to_owned();
        // After a few tries, jump to the number of states, or many equal names take quadratic time.
        let mut suffixes = (2..10).chain(self.len().max(10)..);
        while self.find(&name).is_some() {
            name = format!("{wish}_{}", suffixes.next().unwrap_or_default());
        }
        self.add(&name)
    }

    pub fn into_names(self) -> StateNames {
        self.as_numbers().unwrap_or(StateNames::texts(self.texts))
    }

    /// The names of `states`, which must be distinct, in that order.
    pub fn select(&self, states: &[State]) -> StateNames {
        match self.as_numbers() {
            Some(numbers) => numbers.select(states.iter().copied()),
            None => states.iter().map(|&state| self.name(state)).collect(),
        }
    }

    /// The names as a prefix and numbers, if they all have that form: these are faster to read.
    fn as_numbers(&self) -> Option<StateNames> {
        if !self.table.is_empty() || self.width.is_some() {
            return None;
        }
        let prefix = self.prefix.as_ref()?;
        let mut numbers = vec![0; self.len()];
        for (&state, number) in self.by_number.iter().zip(0..).filter(|&(&state, _)| state > 0) {
            numbers[state as usize - 1] = number;
        }
        Some(StateNames::with_prefix(prefix, numbers))
    }

    fn add(&mut self, name: &str) -> State {
        let index = self.len() as u32;
        self.texts.push(name);
        if self.prefix.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            let (prefix, digits) =
                name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            self.prefix = Some(prefix.into());
            if digits.len() > 1 && digits.starts_with('0') {
                self.width = Some(digits.len());
            }
        }
        if let Some(number) = self.number(name) {
            self.by_number[number] = index + 1;
        } else {
            let (key, hasher) = (self.key(name), &self.hasher);
            let rehash = |(key, _): &(Key, State)| hasher.hash_one(key);
            self.table.insert_unique(hasher.hash_one(key), (key, State(index)), rehash);
        }
        State(index)
    }

    #[inline]
    fn key(&self, name: &str) -> Key {
        let content = if name.len() <= MAX_INLINE_LEN {
            packed(name.as_bytes())
        } else {
            self.hasher.hash_one(name).into()
        };
        let length = name.len().min(MAX_INLINE_LEN + 1) as u32;
        Key([content as u32, (content >> 32) as u32, (content >> 64) as u32 | length << 24])
    }

    /// The name's index in `by_number`, if it has one. Of `q1` and `q01`, only one can.
    #[inline]
    fn number(&self, name: &str) -> Option<usize> {
        let prefix = self.prefix.as_ref()?.as_bytes();
        let (start, digits) = name.as_bytes().split_at_checked(prefix.len())?;
        let is_unpadded = || matches!(digits, [b'0'] | [b'1'..=b'9', ..]);
        let is_canonical = self.width.map_or_else(is_unpadded, |width| digits.len() == width);
        if !start.iter().eq(prefix) || !is_canonical || digits.len() > 7 {
            return None;
        }
        let (number, is_numeral) = digits.iter().fold((0, true), |(number, is_numeral), byte| {
            (number * 10 + usize::from(byte.wrapping_sub(b'0')), is_numeral & byte.is_ascii_digit())
        });
        (is_numeral && number < self.by_number.len()).then_some(number)
    }
}

/// Packs up to eleven bytes into an integer. Distinct texts of one length get distinct integers.
#[inline]
fn packed(bytes: &[u8]) -> u128 {
    let (start, rest) = match bytes.split_first_chunk() {
        Some((start, rest)) => (u64::from_le_bytes(*start), rest),
        None => return bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)).into(),
    };
    u128::from(start)
        | u128::from(rest.iter().fold(0, |word, &byte| word << 8 | u32::from(byte))) << 64
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn names_are_numbered_as_in_a_list(
        names in proptest::prop_oneof![
            proptest::collection::vec("[qé]?[012]{0,3}x?", 0..40),
            proptest::collection::vec("q1?[012]", 0..10),
            proptest::collection::vec("\0?x{7,12}y?", 0..20),
        ],
        expected in 0..30usize,
    ) {
        let (mut table, mut list) = (NameTable::expecting(expected), Vec::new());
        for name in &names {
            let known = list.iter().position(|known| *known == name);
            assert_eq!(table.find(name).map(State::index), known);
            assert_eq!(table.intern(name).0, crate::testing::intern(&mut list, name));
        }
        assert!(table.into_names().iter().eq(list));
    }
}
