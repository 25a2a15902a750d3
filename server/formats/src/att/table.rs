//! OpenFst's symbol tables: a name and a number on each line, with ε at 0.

use foldhash::HashMap;
use nerode_base::{Severity, code, message};

use super::EPSILONS;
use crate::read::{Diagnostics, ParseError, ParseResult, is_space, lines, nfc, span_in};

#[derive(Default)]
pub(super) struct Table<'a> {
    /// Both give the symbol's name, or a spelling of ε.
    by_name: HashMap<String, &'a str>,
    by_number: HashMap<u64, &'a str>,
}

impl<'a> Table<'a> {
    pub(super) fn parse(text: &'a str) -> ParseResult<Table<'a>> {
        let mut table = Table::default();
        for line in lines(text).map(|line| line.trim_end_matches(is_space)) {
            if line.is_empty() {
                continue;
            }
            let entry = line.rsplit_once(is_space).and_then(|(name, number)| {
                let name = if name == " " { name } else { name.trim_matches(is_space) };
                Some((name, number.parse::<u64>().ok()?)).filter(|_| !name.is_empty())
            });
            let Some((name, number)) = entry else {
                let message = message!(
                    "the symbol table has the line {line}, which is not a name and a number",
                    "la table des symboles a la ligne {line}, qui n'est pas un nom suivi d'un numéro",
                    line = code(line)
                );
                return Err(ParseError::new(0..0, message));
            };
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
        diagnostics: &mut Diagnostics,
    ) -> ParseResult<Vec<&'a str>> {
        let as_name = |label: &str| {
            let listed = self.by_name.get(&*nfc(label)).copied();
            listed.or(super::is_epsilon(label).then_some(EPSILONS[0]))
        };
        let as_number = |label: &str| {
            let number = label.parse().ok()?;
            self.by_number.get(&number).copied().or((number == 0).then_some(EPSILONS[0]))
        };
        let all = |look_up: &dyn Fn(&str) -> Option<&'a str>| -> Result<Vec<&'a str>, usize> {
            labels.iter().enumerate().map(|(index, label)| look_up(label).ok_or(index)).collect()
        };
        match (all(&as_name), all(&as_number)) {
            (Ok(names), Ok(others)) if names != others => {
                let message = message!(
                    "the labels could be the symbol table's names or its numbers: they are read as its names",
                    "les étiquettes peuvent être les noms ou les numéros de la table des symboles : elles sont lues comme ses noms"
                );
                diagnostics.ambiguous(span_in(text, labels[0]), Severity::Info, message);
                Ok(names)
            }
            (Ok(names), _) | (_, Ok(names)) => Ok(names),
            (Err(first), Err(second)) => {
                let label = labels[first.max(second)];
                let message = message!(
                    "the label {label} is not in the symbol table",
                    "l'étiquette {label} n'est pas dans la table des symboles",
                    label = code(label)
                );
                Err(ParseError::new(span_in(text, label), message))
            }
        }
    }
}
