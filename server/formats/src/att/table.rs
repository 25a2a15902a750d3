//! OpenFst's symbol tables: a name and a number on each line, with ε at 0.

use foldhash::HashMap;

use super::EPSILONS;
use super::labels::fault;
use crate::read::fault::{AttProblem, Fault, Problem};
use crate::read::note::{Notes, Remark};
use crate::read::text::{is_space, lines, nfc, span_in};

#[derive(Default)]
pub(super) struct Table<'a> {
    /// Both give the symbol's name, or a spelling of ε.
    by_name: HashMap<String, &'a str>,
    by_number: HashMap<u64, &'a str>,
}

impl<'a> Table<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Table<'a>, Fault> {
        let mut table = Table::default();
        for line in lines(text).map(|line| line.trim_end_matches(is_space)) {
            if line.is_empty() {
                continue;
            }
            let entry = line.rsplit_once(is_space).and_then(|(name, number)| {
                let name = if name == " " { name } else { name.trim_matches(is_space) };
                Some((name, number.parse::<u64>().ok()?)).filter(|_| !name.is_empty())
            });
            let (name, number) = entry
                .ok_or_else(|| Problem::Att(AttProblem::BadTableLine(line.into())).at(0..0))?;
            let meaning = if number == 0 { EPSILONS[0] } else { name };
            table.by_name.insert(nfc(name).into(), meaning);
            table.by_number.entry(number).or_insert(meaning);
        }
        Ok(table)
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = &'a str> {
        self.by_name.values().copied()
    }

    /// `fstprint` writes names when it has the table and numbers when it has not: take either.
    pub(super) fn names_of(
        &self,
        text: &str,
        labels: &[&str],
        notes: &mut Notes,
    ) -> Result<Vec<&'a str>, Fault> {
        let epsilon = |is_epsilon: bool| is_epsilon.then_some(EPSILONS[0]);
        let as_name = |label: &str| {
            let listed = self.by_name.get(&*nfc(label)).copied();
            listed.or(epsilon(super::labels::is_epsilon(label)))
        };
        let as_number = |label: &str| {
            let number = label.parse().ok()?;
            self.by_number.get(&number).copied().or(epsilon(number == 0))
        };
        let all = |look_up: &dyn Fn(&str) -> Option<&'a str>| -> Result<Vec<&'a str>, usize> {
            labels.iter().enumerate().map(|(index, label)| look_up(label).ok_or(index)).collect()
        };
        match (all(&as_name), all(&as_number)) {
            (Ok(names), Ok(others)) if names != others => {
                notes.add(span_in(text, labels[0]), Remark::TableNames);
                Ok(names)
            }
            (Ok(names), _) | (_, Ok(names)) => Ok(names),
            (Err(first), Err(second)) => {
                let label = labels[first.max(second)];
                Err(fault(text, label, AttProblem::NotInTable(label.into())))
            }
        }
    }
}
