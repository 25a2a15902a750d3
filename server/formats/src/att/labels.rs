//! What the columns after an arc's two states mean, which only the whole file can tell.

use nerode_automata::{Alphabet, Symbol};

use super::table::Table;
use super::{EPSILONS, ESCAPES, IDENTITY, UNKNOWN, is_flag_diacritic, is_number};
use crate::label::{self, Doubt};
use crate::read::ReadOptions;
use crate::read::fault::{AttProblem, Fault, Problem};
use crate::read::note::{Notes, Remark};
use crate::read::text::{is_space, nfc, span_in};

/// The alphabet, and each tail's symbol: `None` when its weight says that there is no arc.
pub(super) fn interpret(
    text: &str,
    tails: &[&str],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(Alphabet, Vec<Option<Symbol>>), Fault> {
    let rows: Vec<Vec<&str>> = tails.iter().map(|tail| fields(tail)).collect();
    let one_label = has_one_label(&rows);
    let present: Vec<bool> =
        rows.iter().map(|row| is_arc(text, row, one_label)).collect::<Result<_, _>>()?;
    if one_label && rows.iter().all(|row| row.get(1) == Some(&"0")) && !rows.is_empty() {
        notes.add(span_in(text, rows[0][1]), Remark::ZeroWeights);
    }

    let labels: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    let table = options.symbols.as_deref().map(Table::parse).transpose()?;
    let names = match &table {
        Some(table) => table.names_of(text, &labels, notes)?,
        None => plain_names(text, &labels, one_label, options, notes),
    };
    let symbol_name = |name: &str| {
        (!is_epsilon(name) && options.epsilon.as_deref() != Some(name)).then(|| unescape(name))
    };
    let mut symbols = Vec::with_capacity(names.len());
    for (&label, name) in labels.iter().zip(names) {
        match name {
            IDENTITY => notes.add(span_in(text, label), Remark::AnyOtherSymbol),
            _ if is_flag_diacritic(name) => {
                return Err(fault(text, label, AttProblem::FlagDiacritic(name.into())));
            }
            _ => {}
        }
        symbols.push(symbol_name(name).filter(|_| options.epsilon.as_deref() != Some(label)));
    }

    let declared = table.iter().flat_map(Table::symbols).filter_map(symbol_name);
    let alphabet = Alphabet::new(symbols.iter().flatten().cloned().chain(declared));
    let symbol = |(name, present): (Option<String>, bool)| match name {
        _ if !present => None,
        Some(name) => alphabet.find(&name),
        None => Some(Symbol::EPSILON),
    };
    let symbols = symbols.into_iter().zip(present).map(symbol).collect();
    Ok((alphabet, symbols))
}

/// In the tropical semiring, 0 is "yes" and infinity is "no". Any other weight is a real one.
pub(super) fn is_present(text: &str, weight: &str) -> Result<bool, Fault> {
    if weight.is_empty() {
        return Ok(true);
    }
    match parse_weight(weight) {
        Some(0.0) => Ok(true),
        Some(f64::INFINITY) => Ok(false),
        Some(_) => Err(fault(text, weight, AttProblem::Weight(weight.into()))),
        None => Err(fault(text, weight, AttProblem::NotAWeight(weight.into()))),
    }
}

/// A decimal comma is what the tools print in a French locale.
fn parse_weight(field: &str) -> Option<f64> {
    field.replace(',', ".").replace('−', "-").parse().ok()
}

/// foma separates by tabs alone, and its symbols may hold spaces. OpenFst takes any space.
fn fields(tail: &str) -> Vec<&str> {
    // One more than a line may have is enough to refuse it.
    let by_tabs: Vec<&str> = tail.split('\t').skip(1).take(4).collect();
    let repeats = |input: &str, output: &str| {
        !input.is_empty()
            && output.strip_prefix(input).is_some_and(|rest| rest.chars().all(is_space))
    };
    match by_tabs[..] {
        [input, output, ..] if tail.starts_with('\t') && repeats(input, output) => {
            let rest = by_tabs[2..].iter().map(|field| field.trim_matches(is_space));
            [input, input].into_iter().chain(rest.filter(|field| !field.is_empty())).collect()
        }
        _ => tail.split(is_space).filter(|field| !field.is_empty()).take(4).collect(),
    }
}

/// Whether this is OpenFst's acceptor form, where a fourth column is a weight and not an output.
fn has_one_label(rows: &[Vec<&str>]) -> bool {
    let is_plain_weight = |field| matches!(parse_weight(field), Some(0.0 | f64::INFINITY));
    rows.iter().any(|row| row.len() == 1)
        || (rows.iter().all(|row| row.len() == 2 && is_plain_weight(row[1]))
            && rows.iter().any(|row| row[0] != row[1]))
}

fn is_arc(text: &str, row: &[&str], one_label: bool) -> Result<bool, Fault> {
    let (input, output, weight) = match *row {
        [label] => (label, label, ""),
        [label, weight] if is_weight(label, weight, one_label) => (label, label, weight),
        [input, output] => (input, output, ""),
        [input, output, weight] => (input, output, weight),
        _ => return Err(fault(text, row[3], AttProblem::TooManyColumns)),
    };
    let same = nfc(input) == nfc(output) || (is_epsilon(input) && is_epsilon(output));
    // foma's unknown symbol on both sides stands for two symbols that differ.
    if !same || input == UNKNOWN {
        let problem = AttProblem::Transducer { input: input.into(), output: output.into() };
        return Err(fault(text, output, problem));
    }
    is_present(text, weight)
}

fn is_weight(label: &str, fourth: &str, one_label: bool) -> bool {
    match parse_weight(fourth) {
        None => false,
        Some(_) if one_label => true,
        Some(weight) => {
            label != fourth && weight != 0.0 && !(is_number(label) && is_number(fourth))
        }
    }
}

/// Without a symbol table a label is its own name, except that `0` may be ε.
fn plain_names<'a>(
    text: &str,
    labels: &[&'a str],
    one_label: bool,
    options: &ReadOptions,
    notes: &mut Notes,
) -> Vec<&'a str> {
    let zero_is_epsilon =
        one_label && options.epsilon.is_none() && labels.iter().all(|label| is_number(label));
    if let Some(zero) = labels.iter().find(|&&label| label == "0")
        && options.epsilon.is_none()
    {
        let remark = if zero_is_epsilon { Remark::ZeroIsEpsilon } else { Remark::ZeroIsSymbol };
        notes.add(span_in(text, zero), remark);
    }
    let looks_empty = |label: &&&str| label::is_epsilon(label) && !is_epsilon(label);
    if let Some(label) = labels.iter().find(looks_empty).filter(|_| options.epsilon.is_none()) {
        notes.add(span_in(text, label), Remark::Label(Doubt::MaybeEpsilon, label.to_string()));
    }
    let name = |&label| if zero_is_epsilon && label == "0" { EPSILONS[0] } else { label };
    labels.iter().map(name).collect()
}

pub(super) fn is_epsilon(label: &str) -> bool {
    EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(label))
}

pub(super) fn unescape(label: &str) -> String {
    let replace = |name: String, (escape, c): &(&str, &str)| name.replace(escape, c);
    ESCAPES.iter().fold(nfc(label).into_owned(), replace)
}

pub(super) fn fault(text: &str, field: &str, problem: AttProblem) -> Fault {
    Problem::Att(problem).at(span_in(text, field))
}
