//! What the columns after an arc's two states mean, which only the whole file can tell.

use nerode_automata::{Alphabet, Symbol};
use nerode_base::{Severity, code, message};

use super::is_epsilon;
use super::table::Table;
use super::{EPSILONS, ESCAPES, IDENTITY, UNKNOWN, is_flag_diacritic, is_number};
use crate::read::{
    Ambiguity, Diagnostics, ParseError, ParseResult, ReadOptions, is_space, nfc, span_in,
};

#[derive(Clone, Copy, PartialEq)]
enum Columns {
    /// OpenFst's acceptor form, where a fourth column is a weight.
    OneLabel,
    /// An input and an output, which must be the same.
    TwoLabels,
}

/// The alphabet, and each tail's symbol: `None` when its weight says that there is no arc.
pub(super) fn interpret(
    text: &str,
    tails: &[&str],
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> ParseResult<(Alphabet, Vec<Option<Symbol>>)> {
    let rows: Vec<Vec<&str>> = tails.iter().map(|tail| fields(tail)).collect();
    let columns = columns(&rows);
    let present: Vec<bool> =
        rows.iter().map(|row| is_arc(text, row, columns)).collect::<Result<_, _>>()?;
    if columns == Columns::OneLabel && rows.iter().all(|row| row.get(1) == Some(&"0")) {
        let message = message!(
            "the fourth column is always `0`: it is read as a weight, not as a transducer's output",
            "la quatrième colonne vaut toujours `0` : elle est lue comme un poids, pas comme la sortie d'un transducteur"
        );
        diagnostics.info(span_in(text, rows[0][1]), message);
    }

    let labels: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    let table = options.symbols.as_deref().map(Table::parse).transpose()?;
    let names = match &table {
        Some(table) => table.names_of(text, &labels, diagnostics)?,
        None => plain_names(text, &labels, columns, options, diagnostics),
    };
    let symbol_name = |name: &str| {
        (!is_epsilon(name) && options.epsilon.as_deref() != Some(name)).then(|| unescape(name))
    };
    let mut symbols = Vec::with_capacity(names.len());
    for (&label, name) in labels.iter().zip(names) {
        if name == IDENTITY {
            let message = message!(
                "to foma, `@_IDENTITY_SYMBOL_@` is any symbol outside the alphabet; here it is one symbol of that name",
                "pour foma, `@_IDENTITY_SYMBOL_@` est tout symbole hors de l'alphabet ; ici c'est un seul symbole de ce nom"
            );
            diagnostics.warning(span_in(text, label), message);
        } else if is_flag_diacritic(name) {
            let message = message!(
                "{label} is a flag diacritic, not a symbol: run foma's `eliminate flags` first",
                "{label} est un drapeau (flag diacritic), pas un symbole : lancez d'abord `eliminate flags` dans foma",
                label = code(name)
            );
            return Err(ParseError::new(span_in(text, label), message));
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
pub(super) fn is_present(text: &str, weight: &str) -> ParseResult<bool> {
    if weight.is_empty() {
        return Ok(true);
    }
    let message = match parse_weight(weight) {
        Some(0.0) => return Ok(true),
        Some(f64::INFINITY) => return Ok(false),
        Some(_) => message!(
            "this is a weighted automaton (the weight here is {weight}), and Nerode has no weights: remove them with `fstmap --map_type=rmweight`, or add the label if this line is a transition",
            "cet automate est pondéré (le poids vaut ici {weight}), et Nerode n'a pas de poids : retirez-les avec `fstmap --map_type=rmweight`, ou ajoutez l'étiquette si cette ligne est une transition",
            weight = code(weight)
        ),
        None => message!(
            "expected a weight or the end of the line, found {field}",
            "un poids ou la fin de la ligne est attendu à la place de {field}",
            field = code(weight)
        ),
    };
    Err(ParseError::new(span_in(text, weight), message))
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
        [empty @ ""] | [empty @ "", ""] => vec![empty; by_tabs.len()],
        ["", "", weight] if parse_weight(weight).is_some() => by_tabs,
        [input, output, ..] if tail.starts_with('\t') && repeats(input, output) => {
            let rest = by_tabs[2..].iter().map(|field| field.trim_matches(is_space));
            [input, input].into_iter().chain(rest.filter(|field| !field.is_empty())).collect()
        }
        _ => tail.split(is_space).filter(|field| !field.is_empty()).take(4).collect(),
    }
}

fn columns(rows: &[Vec<&str>]) -> Columns {
    let is_plain_weight = |field| matches!(parse_weight(field), Some(0.0 | f64::INFINITY));
    let has_one_label = rows.iter().any(|row| row.len() == 1)
        || (rows.iter().all(|row| row.len() == 2 && is_plain_weight(row[1]))
            && rows.iter().any(|row| row[0] != row[1]));
    if has_one_label { Columns::OneLabel } else { Columns::TwoLabels }
}

fn is_arc(text: &str, row: &[&str], columns: Columns) -> ParseResult<bool> {
    let (input, output, weight) = match *row {
        [label] => (label, label, ""),
        [label, weight] if is_weight(label, weight, columns) => (label, label, weight),
        [input, output] => (input, output, ""),
        [input, output, weight] => (input, output, weight),
        _ => {
            let message = message!(
                "too many columns: an AT&T line has at most two states, two labels and a weight",
                "trop de colonnes : une ligne AT&T a au plus deux états, deux étiquettes et un poids"
            );
            return Err(ParseError::new(span_in(text, row[3]), message));
        }
    };
    let same = nfc(input) == nfc(output) || (is_epsilon(input) && is_epsilon(output));
    // foma's unknown symbol on both sides stands for two symbols that differ.
    if !same || input == UNKNOWN {
        let message = message!(
            |lang| "this is a transducer (here it reads {input} and writes {output}{or_weight}), not a finite automaton: keep one side with `fstproject`, or foma's `upper-side net`",
            "ceci est un transducteur (il lit ici {input} et écrit {output}{or_weight}), pas un automate fini : gardez un côté avec `fstproject`, ou `upper-side net` dans foma",
            input = code(input),
            output = code(output),
            or_weight = match output.parse::<u64>() {
                Ok(_) => lang.pick(", unless that is a weight", ", à moins que ce soit un poids"),
                Err(_) => "",
            }
        );
        return Err(ParseError::new(span_in(text, output), message));
    }
    is_present(text, weight)
}

fn is_weight(label: &str, fourth: &str, columns: Columns) -> bool {
    match parse_weight(fourth) {
        None => false,
        Some(_) if columns == Columns::OneLabel => true,
        Some(weight) => {
            label != fourth && weight != 0.0 && !(is_number(label) && is_number(fourth))
        }
    }
}

/// Without a symbol table a label is its own name, except that `0` may be ε.
fn plain_names<'a>(
    text: &str,
    labels: &[&'a str],
    columns: Columns,
    options: &ReadOptions,
    diagnostics: &mut Diagnostics,
) -> Vec<&'a str> {
    if options.epsilon.is_some() {
        return labels.to_vec();
    }
    let zero_is_epsilon = columns == Columns::OneLabel
        && labels.iter().all(|label| label.is_empty() || is_number(label));
    if let Some(zero) = labels.iter().find(|&&label| label == "0") {
        let message = match zero_is_epsilon {
            true => message!(
                "the label `0` is read as ε, as OpenFst does; `--epsilon '<eps>'` makes it a symbol",
                "l'étiquette `0` est lue comme ε, comme dans OpenFst ; `--epsilon '<eps>'` en fait un symbole"
            ),
            false => message!(
                "the label `0` is read as a symbol, as foma does; `--epsilon 0` makes it ε",
                "l'étiquette `0` est lue comme un symbole, comme dans foma ; `--epsilon 0` en fait ε"
            ),
        };
        diagnostics.ambiguous(span_in(text, zero), Severity::Info, message);
    }
    if let Some(label) =
        labels.iter().find(|name| crate::read::is_epsilon(name) && !is_epsilon(name))
    {
        diagnostics.label(span_in(text, label), Ambiguity::MaybeEpsilon, label);
    }
    let name = |&label| if zero_is_epsilon && label == "0" { EPSILONS[0] } else { label };
    labels.iter().map(name).collect()
}

pub(super) fn unescape(label: &str) -> String {
    let replace = |name: String, (escape, c): &(&str, &str)| name.replace(escape, c);
    ESCAPES.iter().fold(nfc(label).into_owned(), replace)
}
