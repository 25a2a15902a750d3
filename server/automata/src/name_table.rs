use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::names::Texts;
use crate::{State, StateNames};

/// Numbers names in the order in which they first come.
#[derive(Clone, Debug, Default)]
pub struct NameTable {
    texts: Texts,
    table: HashTable<(Key, State)>,
    hasher: RandomState,
    /// Large automata name their states `q0`, `q1`, …, with one stem. Those names skip the hash
    /// table, where a look-up misses the cache twice.
    stem: Option<Box<str>>,
    /// How many digits follow it, when the first such name was padded with zeros, as `q007` is.
    width: Option<usize>,
    /// For each number after the stem, its state plus one, or zero.
    by_number: Vec<u32>,
}

/// A short name itself, which spares a look at the texts, or else the hash of a long one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key([u32; 3]);

/// A key's last byte is the length.
const LONGEST_IN_KEY: usize = size_of::<Key>() - 1;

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
            known == key && (name.len() <= LONGEST_IN_KEY || self.name(state) == name)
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
        // Past a few tries, start from the count of states so that many equal wishes stay linear.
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

    /// A number is read with one cache miss, and a text with two.
    fn as_numbers(&self) -> Option<StateNames> {
        let stem = self.stem.as_ref().filter(|_| self.table.is_empty() && self.width.is_none())?;
        let mut numbers = vec![0; self.len()];
        for (&state, number) in self.by_number.iter().zip(0..).filter(|&(&state, _)| state > 0) {
            numbers[state as usize - 1] = number;
        }
        Some(StateNames::with_stem(stem, numbers))
    }

    fn add(&mut self, name: &str) -> State {
        let index = self.len() as u32;
        self.texts.push(name);
        if self.stem.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            let (stem, digits) =
                name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            self.stem = Some(stem.into());
            self.width = (digits.len() > 1 && digits.starts_with('0')).then_some(digits.len());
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
        let content = match name.len() <= LONGEST_IN_KEY {
            true => packed(name.as_bytes()),
            false => self.hasher.hash_one(name).into(),
        };
        let length = name.len().min(LONGEST_IN_KEY + 1) as u32;
        Key([content as u32, (content >> 32) as u32, (content >> 64) as u32 | length << 24])
    }

    /// The name's place in `by_number`, if it has one. Of `q1` and `q01`, only one can.
    #[inline]
    fn number(&self, name: &str) -> Option<usize> {
        let stem = self.stem.as_ref()?.as_bytes();
        let (start, digits) = name.as_bytes().split_at_checked(stem.len())?;
        let is_unpadded = || matches!(digits, [b'0'] | [b'1'..=b'9', ..]);
        let has_the_form = self.width.map_or_else(is_unpadded, |width| digits.len() == width);
        if !start.iter().eq(stem) || !has_the_form || digits.len() > 7 {
            return None;
        }
        let (number, is_numeral) = digits.iter().fold((0, true), |(number, is_numeral), byte| {
            (number * 10 + usize::from(byte.wrapping_sub(b'0')), is_numeral & byte.is_ascii_digit())
        });
        (is_numeral && number < self.by_number.len()).then_some(number)
    }
}

/// Tells apart texts of one length, up to eleven bytes.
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
    #![proptest_config(crate::testing::config(300))]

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
            assert_eq!(table.intern(name).index(), known.unwrap_or(list.len()));
            list.extend(known.is_none().then_some(name));
        }
        assert!(table.into_names().iter().eq(list));
    }
}
