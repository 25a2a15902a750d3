use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::names::Texts;
use crate::{State, StateNames};

/// Numbers names in the order in which they first come.
#[derive(Clone, Debug, Default)]
pub struct NameTable {
    texts: Texts,
    table: HashTable<u32>,
    hasher: RandomState,
    /// Large automata name their states `q0`, `q1`, …, with one stem. Those names skip the hash
    /// table, where each look-up would miss the cache three times.
    stem: Option<Box<str>>,
    /// For each number after the stem, its state plus one, or zero.
    by_number: Vec<u32>,
}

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

    pub fn name(&self, state: State) -> &str {
        self.texts.get(state.index())
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<State> {
        if let Some(number) = self.number(name) {
            return self.by_number[number].checked_sub(1).map(State);
        }
        let same = |&index: &u32| self.texts.get(index as usize) == name;
        self.table.find(self.hasher.hash_one(name), same).map(|&index| State(index))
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
        let Some(stem) = self.stem.as_ref().filter(|_| self.table.is_empty()) else {
            return StateNames::texts(self.texts);
        };
        // A number is read with one cache miss, and a text with two.
        let mut numbers = vec![0; self.len()];
        for (&state, number) in self.by_number.iter().zip(0..).filter(|&(&state, _)| state > 0) {
            numbers[state as usize - 1] = number;
        }
        StateNames::with_stem(stem, numbers)
    }

    fn add(&mut self, name: &str) -> State {
        let index = self.len() as u32;
        self.texts.push(name);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        if self.stem.is_none() && stem.len() < name.len() {
            self.stem = Some(stem.into());
        }
        if let Some(number) = self.number(name) {
            self.by_number[number] = index + 1;
        } else {
            let rehash = |&index: &u32| self.hasher.hash_one(self.texts.get(index as usize));
            self.table.insert_unique(self.hasher.hash_one(name), index, rehash);
        }
        State(index)
    }

    /// The name's place in `by_number`, if it has one. `q01` has none: it is not `q1`.
    #[inline]
    fn number(&self, name: &str) -> Option<usize> {
        let stem = self.stem.as_ref()?.as_bytes();
        let (start, digits) = name.as_bytes().split_at_checked(stem.len())?;
        if !start.iter().eq(stem)
            || !matches!(digits, [b'0'] | [b'1'..=b'9', ..])
            || digits.len() > 9
        {
            return None;
        }
        let append = |number, &digit: &u8| {
            digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0'))
        };
        digits.iter().try_fold(0, append).filter(|&number| number < self.by_number.len())
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::config(300))]

    #[test]
    fn names_are_numbered_as_in_a_list(
        names in proptest::prop_oneof![
            proptest::collection::vec("[qé]?[012]{0,3}x?", 0..40),
            proptest::collection::vec("q1?[012]", 0..10),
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
