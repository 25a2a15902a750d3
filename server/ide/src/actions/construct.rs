//! Turns a definition into an automaton.

use nerode_analysis::{Analysis, ItemId, Shape};
use nerode_automata::Automaton;
use nerode_base::{Budget, Edit, Result, say};
use nerode_grammar::ast::{Argument, Call, Expr, ExprKind, Name};

use super::Editor;
use super::advice::Advice;
use super::offers::Offers;
use crate::edit::{block_lines, replace_lines};

/// A function, and what it gives in English and in French.
type Construction = (Option<&'static str>, &'static str, &'static str);

const FROM_EXPRESSION: &[Construction] = &[
    (Some("thompson"), "Thompson's automaton", "automate de Thompson"),
    (Some("glushkov"), "Glushkov's automaton", "automate de Glushkov"),
    (Some("antimirov"), "Antimirov's automaton", "automate d'Antimirov"),
    (Some("residuals"), "the automaton of residuals", "automate des résiduels"),
    (Some("special"), "a special automaton", "automate spécial"),
];
const OWN: Construction = (None, "an automaton", "automate");
const MINIMAL: Construction = (Some("minimize"), "the minimal automaton", "automate minimal");

pub(super) fn offer(offers: &mut Offers) {
    let Offers { analysis, editor, lang, budget, item, .. } = *offers;
    let Some(id) =
        item.filter(|&id| analysis.definition(id).is_some() && analysis.has_automaton(id, budget))
    else {
        return;
    };
    let own = match analysis.shape(id, budget) {
        _ if is_in_block(analysis, analysis.item(id).place.line) => return,
        Ok(Shape::Plain) => FROM_EXPRESSION,
        Ok(_) => &[OWN],
        Err(_) => return,
    };
    for &(function, en, fr) in own.iter().chain([&MINIMAL]) {
        let edits = move |budget: &Budget| edits(analysis, id, function, editor, budget);
        offers.add(en.into(), say!(lang, "Turn into {en}", "Transformer en {fr}"), Box::new(edits));
    }
}

fn edits(
    analysis: &Analysis,
    id: ItemId,
    function: Option<&str>,
    editor: &Editor,
    budget: &Budget,
) -> Result<Vec<Edit>> {
    let (name, place) = (&analysis.item(id).name, analysis.item(id).place);
    let mut expr = Expr { kind: ExprKind::Name(name.clone()), span: place.span };
    if let Some(function) = function {
        let function = Name { text: function.into(), span: place.span };
        let arguments = vec![Argument { symbol: None, value: expr }];
        expr = Expr {
            kind: ExprKind::Call(Call { function, arguments, constants: Vec::new() }),
            span: place.span,
        };
    }
    let advice = (analysis, id, Advice::Eval(function));
    let automaton = editor.limit(advice, editor.most_transitions, budget, |budget| {
        let value = analysis.value_on_line(place.line, &expr, budget);
        let mut automaton = value.map_err(|why| why.error(name))?.automaton(budget)?;
        if automaton.alphabet.variables().is_some() {
            automaton = Automaton::clone(&automaton).spelled_out(budget)?.into();
        }
        let transitions = automaton.nfa.transition_count();
        Ok((automaton, transitions))
    })?;

    let outer = analysis.outer_alphabet(id).map_err(|why| why.error(name))?;
    let (line, mut new) =
        (analysis.line(place.line), block_lines(name, &automaton, outer.as_ref()));
    new.splice(1..1, line.comment().map(|span| format!("  {}", &line.text()[span.range()])));
    new.iter_mut().for_each(|text| text.insert_str(0, line.indentation()));
    Ok(vec![replace_lines(analysis, place.line..place.line + 1, &new)])
}

/// Where a new header would close another block.
fn is_in_block(analysis: &Analysis, line: u32) -> bool {
    let mut blocks = analysis.items().filter_map(|(_, item)| item.block.as_ref());
    blocks.any(|it| it.header.is_some() && (it.first_line()..it.last_line()).contains(&line))
}

#[test]
fn the_comment_moves_into_the_block() {
    assert_eq!(
        super::tests::run("Turn into Glushkov", "$0L = ab* # one a"),
        "dfa L {\n  # one a\n  initial 0\n  final a1, b2\n  0 -a-> a1\n  a1 -b-> b2\n  b2 -b-> b2\n}"
    );
}
