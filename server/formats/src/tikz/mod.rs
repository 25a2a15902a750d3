//! Pictures of TikZ's `automata` library. `draw` lays out those that are written.
//!
//! Reading is not running TeX. `document` finds the pictures, `definitions` what precedes them,
//! `picture` follows the commands of one to its nodes and lines, and `read` takes those for the
//! automaton that a person would see. Whatever is not understood gets a warning.

mod cursor;
pub(crate) mod definitions;
pub(crate) mod document;
mod options;
mod picture;
mod position;
mod read;
#[cfg(test)]
mod tests;
pub(crate) mod text;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::Write;

use nerode_automata::Automaton;
use nerode_base::{Result, code, message};
use nerode_functions::labels;

use crate::draw;
use crate::output::Output;
use crate::{Format, ReadOptions, Reader};

pub static TIKZ: Format = Format {
    reader: Reader::Foreign(read::read),
    recognises: |line, text| line.starts_with(['%', '\\']) && text.contains(definitions::BEGIN),
    takes_classes: |_| true,
    ..Format::new("tikz", ["TikZ (LaTeX)"; 2], &["tex", "tikz"], write)
};

fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let picture = draw::tikz(&output.diagram(automaton))?;
    if output.options.generalized.is_some() {
        output.warnings.push(message!(
            "this picture has expressions on its arrows, which are not read back as such; keep the original",
            "cette figure a des expressions sur ses flèches, qui ne se relisent pas comme telles ; gardez l'original"
        ));
    } else if let Ok(again) = read::read(&picture, &ReadOptions::default(), output.budget) {
        // Print does not tell every symbol apart: `a₁` and `a_1` look the same.
        let (written, read) = (transitions(automaton), transitions(&again.automaton));
        if let Some((_, symbol, _)) = written.symmetric_difference(&read).next() {
            output.warnings.push(message!(
                "this picture does not read back as the same automaton, because of the symbol {symbol}; keep the original",
                "cette figure ne se relit pas comme le même automate, à cause du symbole {symbol} ; gardez l'original",
                symbol = code(symbol)
            ));
        }
    }
    output.write_comments("%")?;
    Ok(output.out.write_all(picture.as_bytes())?)
}

fn transitions(automaton: &Automaton) -> BTreeSet<(u32, Cow<'_, str>, u32)> {
    let name = |symbol| labels::of_symbol(&automaton.alphabet, symbol);
    automaton
        .nfa
        .transitions()
        .map(|(from, edge)| (from.0, name(edge.symbol), edge.target.0))
        .collect()
}
