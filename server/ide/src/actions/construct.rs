//! Turns a definition into an automaton.

use std::sync::Arc;

use nerode_analysis::{Analysis, ItemId, Shape};
use nerode_automata::{Automaton, Budget};
use nerode_formats::auto::{BodyStyle, body};
use nerode_grammar::Function;
use nerode_grammar::ast::{Argument, Call, Expr, ExprKind, Name};

use super::id::Recipe;
use super::{
    ActionError, Command, MOST_TRANSITIONS_IN_EDITOR, Offers, for_editor, indentation, wording,
};
use crate::TextEdit;

const CONSTRUCTIONS: [Function; 5] = [
    Function::Thompson,
    Function::Glushkov,
    Function::Antimirov,
    Function::Residuals,
    Function::Special,
];

pub(super) fn offer(offers: &mut Offers, id: ItemId) {
    let line = offers.analysis.item(id).place.line;
    let Ok(shape) = offers.analysis.shape(id, offers.budget) else { return };
    if is_in_block(offers.analysis, line) {
        return;
    }
    let own = if shape == Shape::Plain { CONSTRUCTIONS.map(Some).to_vec() } else { vec![None] };
    for function in own.into_iter().chain([Some(Function::Minimize)]) {
        offers.add(line, Recipe::Construct(function), wording::construct(function, offers.lang));
    }
}

pub(super) fn edits(
    analysis: &Analysis,
    id: ItemId,
    function: Option<Function>,
    budget: &Budget,
) -> Result<Vec<TextEdit>, ActionError> {
    let (name, number) = (&analysis.item(id).name, analysis.item(id).place.line);
    let source =
        function.map_or(name.to_string(), |function| format!("@{}({name})", function.name()));
    let automaton =
        for_editor(MOST_TRANSITIONS_IN_EDITOR, budget, Command::Eval(source), |budget| {
            let automaton = build(analysis, id, function, budget)?;
            let transitions = automaton.nfa.transition_count();
            Ok((automaton, transitions))
        })?;

    let declare_alphabet = match analysis.file_alphabet()? {
        Some(file) => *file != automaton.alphabet,
        None => !automaton.unused_symbols().is_empty(),
    };
    let line = &analysis.lines()[number as usize];
    let indent = indentation(line.text());
    let kind = if automaton.nfa.is_deterministic() { "dfa" } else { "nfa" };
    let mut new = vec![format!("{indent}{kind} {name} {{")];
    let mut push = |text: &str| new.push(format!("{indent}  {text}"));
    line.comment().into_iter().for_each(|span| push(&line.text()[span.range()]));
    body(&automaton, &BodyStyle { declare_alphabet, ..BodyStyle::default() }, &mut push);
    new.push(format!("{indent}}}"));
    Ok(vec![TextEdit::replace_lines(analysis.lines(), number..number + 1, &new)])
}

fn build(
    analysis: &Analysis,
    id: ItemId,
    function: Option<Function>,
    budget: &Budget,
) -> Result<Arc<Automaton>, ActionError> {
    let item = analysis.item(id);
    let span = item.place.span;
    let mut expr = Expr { kind: ExprKind::Name(item.name.clone()), span };
    if let Some(function) = function {
        if function.parameters().len() != 1 || function.takes_bindings() {
            return Err(ActionError::NotApplicable);
        }
        let function = Name { text: function.name().into(), span };
        let arguments = vec![Argument { symbol: None, value: expr }];
        expr = Expr { kind: ExprKind::Call(Call { function, arguments }), span };
    }
    Ok(analysis.value_on_line(item.place.line, &expr, budget)?.automaton(budget)?)
}

/// Where a new header would close another block.
fn is_in_block(analysis: &Analysis, line: u32) -> bool {
    let blocks = analysis.items().filter_map(|(_, item)| item.block.as_ref());
    blocks
        .filter(|block| block.header.is_some())
        .any(|block| (block.first_line()..block.last_line()).contains(&line))
}
