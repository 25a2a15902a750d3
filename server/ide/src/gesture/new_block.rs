//! The gestures that add a block, at the end of the file.

use nerode_analysis::Analysis;
use nerode_base::{Budget, Coordinates, Edit, Result, Span};
use nerode_grammar::{TokenKind, spelling};

use super::{Outcome, names};
use crate::edit::block_lines;
use crate::{Subject, Target, View, diagram};

/// The block takes the name that an assertion or an exercise is waiting for.
pub(super) fn with_first_state(
    analysis: &Analysis,
    target: &Target,
    at: Option<Coordinates>,
) -> Outcome {
    let own_line =
        target.position.map(|it| it.line).filter(|line| analysis.assertions().contains(line));
    let tokens =
        own_line.iter().chain(analysis.assertions()).flat_map(|&line| analysis.line(line).tokens());
    let asserted = tokens.filter_map(|token| {
        if let TokenKind::Name(name) = token.kind { Some(name.into()) } else { None }
    });
    let exercises = analysis.exercises().iter().map(|exercise| exercise.name.to_string());
    let mut awaited = target.item.clone().into_iter().chain(asserted).chain(exercises);
    let name = awaited.find(|name| spelling::is_name(name) && analysis.find(name).is_none());
    let (name, state) = (name.unwrap_or_else(|| free_name(analysis, "A")), names::next_state(&[]));

    let mut lines = vec![format!("automaton {name} {{"), format!("  initial {state}")];
    lines.extend(at.map(|at| format!("  place {state} {at}")));
    lines.push("}".to_owned());
    Outcome {
        edits: vec![at_end(analysis, &lines)],
        target: Target::named(&name),
        state: Some(state),
    }
}

pub(super) fn of_view(subject: &Subject, view: View, budget: &Budget) -> Result<Outcome> {
    let (analysis, (shown, _)) = (subject.analysis, diagram::diagram(subject, view, budget)?);
    let suffix = match view {
        View::Written => "",
        View::Determinized => "Det",
        View::Minimal => "Min",
    };
    let name =
        free_name(analysis, &format!("{}{suffix}", subject.target.item.as_deref().unwrap_or("A")));
    let alphabet = analysis.file_alphabet().map_err(|why| why.error(&subject.name))?;
    let edit = at_end(analysis, &block_lines(&name, &shown.automaton, alphabet));
    Ok(Outcome { edits: vec![edit], target: Target::named(&name), state: None })
}

fn free_name(analysis: &Analysis, stem: &str) -> String {
    let mut names =
        [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
    names
        .find(|name| analysis.find(name).is_none() && analysis.exercise_named(name).is_none())
        .unwrap_or_default()
}

/// With one empty line before it.
fn at_end(analysis: &Analysis, block: &[String]) -> Edit {
    let (lines, ending) = (analysis.lines(), analysis.lines().line_ending());
    let empty = lines.range(0..lines.len()).rev().take_while(|line| line.text().is_empty()).count();
    let gap = if empty == lines.len() { 0 } else { 2usize.saturating_sub(empty) };
    let (last, end) = (lines.len() - 1, lines[lines.len() - 1].text().len());
    Edit::replace(
        analysis.place(last as u32, Span::new(end, end)),
        ending.repeat(gap) + &block.join(ending) + ending,
    )
}
