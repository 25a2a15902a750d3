//! The lines of a block, and the edits that replace them.

use std::ops::Range;

use nerode_analysis::Analysis;
use nerode_automata::{Alphabet, Automaton};
use nerode_base::{Edit, Position};
use nerode_formats::auto::{BodyStyle, body, needs_alphabet};

pub(super) const INDENT: &str = "  ";

/// A whole block, where `outer` is the alphabet that it would have without declaring one.
pub fn block_lines(name: &str, automaton: &Automaton, outer: Option<&Alphabet>) -> Vec<String> {
    let declare_alphabet = outer.map_or_else(
        || needs_alphabet(automaton),
        |it| !it.includes(&automaton.alphabet) || !automaton.alphabet.includes(it),
    );
    let kind = if automaton.nfa.is_deterministic() { "dfa" } else { "nfa" };
    let mut lines = vec![format!("{kind} {name} {{")];
    let style = BodyStyle { declare_alphabet, ..BodyStyle::default() };
    body(automaton, &style, &mut |text| lines.push(format!("{INDENT}{text}")));
    lines.push("}".to_owned());
    lines
}

/// `changes` has what each of some lines becomes, in order. Those that stay the same get no edit.
pub(super) fn line_edits(analysis: &Analysis, mut changes: Vec<(u32, Vec<String>)>) -> Vec<Edit> {
    changes.retain(|(number, new)| new != &[analysis.line(*number).text()]);
    let edit = |run: &mut [(u32, Vec<String>)]| {
        let new = Vec::from_iter(run.iter_mut().flat_map(|(_, new)| std::mem::take(new)));
        replace_lines(analysis, run[0].0..run[0].0 + run.len() as u32, &new)
    };
    changes.chunk_by_mut(|earlier, later| earlier.0 + 1 == later.0).map(edit).collect()
}

/// Puts `new` in the place of the whole lines `old`, of which there is at least one.
pub(crate) fn replace_lines(analysis: &Analysis, old: Range<u32>, new: &[String]) -> Edit {
    let start_of = |line| Position { line, byte: 0 };
    let end_of = |line| Position { line, byte: analysis.line(line).text().len() as u32 };
    // With no line left, one line end goes too.
    let range = if new.is_empty() && (old.end as usize) < analysis.lines().len() {
        start_of(old.start)..start_of(old.end)
    } else if new.is_empty() && old.start > 0 {
        end_of(old.start - 1)..end_of(old.end - 1)
    } else {
        start_of(old.start)..end_of(old.end - 1)
    };
    Edit { file: analysis.file(), range, text: new.join(analysis.lines().line_ending()) }
}
