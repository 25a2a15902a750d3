//! The tools whose DOT has conventions of its own. Their labels are put in the usual notation.

use nerode_base::{Severity, code, message};

use super::graph::{Graph, Key};
use super::roles::Arrow;
use crate::label::{self, coded_char, quoted_list};
use crate::read::{Ambiguity, Diagnostics, TextSpan};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Usual,
    /// Spaces between symbols, `0` for ε, and no mark on the initial state `0`.
    Foma,
    /// `a:a` for `a`. Without a symbol table, labels are numbers and `0` is ε.
    OpenFst {
        has_numbers: bool,
    },
    /// Numbers, of which the largest is ε.
    Mata,
    /// A label has a column of bits for each case, or a formula.
    Mona,
    Ragel,
}

impl Dialect {
    pub(super) fn of(name: &str, graph: &Graph, arrows: &[Arrow]) -> Dialect {
        let labels = || arrows.iter().filter_map(|arrow| Some(&*graph.value(arrow.label?).text));
        let is_ragel_entry = |arrow: &Arrow| {
            graph.nodes[arrow.source].id.text == "ENTRY"
                && arrow.label.is_some_and(|id| graph.value(id).text.starts_with("IN"))
        };
        let is_filled = |id| graph.value(id).text == "filled";
        match name {
            "MONA_DFA" => Dialect::Mona,
            "finiteAutomaton" => Dialect::Mata,
            "FST" if graph.attributes.get(Key::Orientation).is_some() => {
                let is_number =
                    |label: &str| label.bytes().all(|b| b.is_ascii_digit() || b == b':');
                Dialect::OpenFst { has_numbers: labels().all(is_number) }
            }
            "A" if labels().all(|label| label.ends_with(' ') || label.ends_with("\\n"))
                && graph
                    .nodes
                    .iter()
                    .all(|it| it.attributes.get(Key::Style).is_some_and(is_filled)) =>
            {
                Dialect::Foma
            }
            _ if arrows.iter().any(is_ragel_entry) => Dialect::Ragel,
            _ => Dialect::Usual,
        }
    }

    /// Ragel draws named entry points, the end of the input and errors as nodes.
    pub(super) fn is_annotation(self, node: &str) -> bool {
        self == Dialect::Ragel && ["en_", "eof_", "err_"].iter().any(|it| node.starts_with(it))
    }

    pub(super) fn rewrite(self, label: &str, span: &TextSpan, found: &mut Diagnostics) -> String {
        match self {
            Dialect::Usual => coded_classes(label).unwrap_or_else(|| label.to_owned()),
            Dialect::Foma => {
                let item = |item| foma_item(item, span, found);
                Vec::from_iter(label.split_whitespace().map(item)).join(", ")
            }
            Dialect::OpenFst { has_numbers } => {
                let pair = label.split_once(':').filter(|(input, output)| input == output);
                match pair.map_or(label, |(input, _)| input) {
                    "0" if has_numbers => {
                        let message = message!(
                            "the label `0` is read as ε, as OpenFst does",
                            "l'étiquette `0` est lue comme ε, comme dans OpenFst"
                        );
                        found.ambiguous(span.clone(), Severity::Info, message);
                        "ε".to_owned()
                    }
                    label => label.to_owned(),
                }
            }
            Dialect::Mata => label.replace("4294967295", "ε").replace("18446744073709551615", "ε"),
            Dialect::Mona => {
                found.other_machine(span.clone(), label::boolean(label));
                label.to_owned()
            }
            Dialect::Ragel => {
                // What follows the slash are actions, which do not change what is accepted.
                let symbols = label.split_once(" / ").map_or(label, |(symbols, _)| symbols);
                if symbols.contains("DEF") {
                    found.label(span.clone(), Ambiguity::Others, "DEF");
                }
                if symbols.replace("'('", "").contains('(') {
                    let message = message!(
                        "the label {label} has a condition, which is read as part of the symbol",
                        "l'étiquette {label} a une condition, qui est lue comme une partie du symbole",
                        label = code(symbols)
                    );
                    found.ambiguous(span.clone(), Severity::Warning, message);
                }
                symbols.replace("SP", "' '")
            }
        }
    }
}

fn foma_item(item: &str, span: &TextSpan, found: &mut Diagnostics) -> String {
    match item {
        "0" => "ε".to_owned(),
        "\"0\"" | "\"?\"" | "\"@\"" => item.to_owned(),
        _ if item.starts_with('<') && item.contains(':') => {
            item.trim_matches(['<', '>']).to_owned()
        }
        _ => {
            if matches!(item, "@" | "?") {
                found.label(span.clone(), Ambiguity::Others, item);
            }
            quoted_list([item])
        }
    }
}

/// re2c's `[0x00-/][a-c]`, as a list of ranges. One plain class is left to the usual reading.
fn coded_classes(label: &str) -> Option<String> {
    fn end(text: &str) -> Option<(char, &str)> {
        let mut chars = text.chars();
        coded_char(text).or_else(|| Some((chars.next()?, chars.as_str())))
    }
    let (mut items, mut rest) = (Vec::new(), label);
    while !rest.is_empty() {
        let (first, after) = end(rest.strip_prefix('[')?)?;
        let (last, after) = after.strip_prefix('-').map_or(Some((first, after)), end)?;
        rest = after.strip_prefix(']')?;
        items.push(match (u32::from(first), u32::from(last)) {
            (first, last) if first != last => format!("[{first:#x}-{last:#x}]"),
            _ => quoted_list([first.to_string()]),
        });
    }
    (items.len() > 1 || label.contains("0x")).then(|| items.join(", "))
}
