//! Writes a new automaton over an old block, keeping all that it can of the author's text.
//!
//! A statement that is still true stays as it is. A new one goes where its like was, and a comment
//! whose line goes away moves to the top.

mod header;
mod kept;
mod layout;

use nerode_analysis::{Analysis, ItemId, Model, forms};
use nerode_automata::{Automaton, Budget, Limit, Symbol};
use nerode_formats::auto::{BodyStyle, body};
use nerode_grammar::Line;
use nerode_grammar::ast::{LabelKind, Statement};

use self::kept::Kept;
use self::layout::Layout;
use crate::TextEdit;

pub(super) struct Plan<'a> {
    pub(super) result: &'a Automaton,
    /// The automaton stays as it is written, and at most gains a declaration.
    pub(super) keeps_statements: bool,
    /// A state of the result stands for the old one of the same name.
    pub(super) keeps_names: bool,
    pub(super) as_table: bool,
    pub(super) declares_alphabet: bool,
    pub(super) declares_states: bool,
    pub(super) becomes_dfa: bool,
}

/// How a block is written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Form {
    pub(super) has_table: bool,
    pub(super) has_arrows: bool,
    pub(super) has_states: bool,
}

impl Form {
    pub(super) fn of(analysis: &Analysis, id: ItemId) -> Form {
        let mut form = Form::default();
        for line in members(analysis, id) {
            if line.plain().is_some() {
                form.has_arrows = true;
                continue;
            }
            match *line.statement() {
                Statement::Transition(_) => form.has_arrows = true,
                Statement::TableHeader(_) => form.has_table = true,
                Statement::States(_) => form.has_states = true,
                _ => {}
            }
        }
        form
    }
}

pub(super) fn edits(
    analysis: &Analysis,
    id: ItemId,
    model: &Model,
    plan: &Plan,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Limit> {
    let old: Vec<&Line> = members(analysis, id).collect();
    let kept = Kept::new(&old, model, plan);
    let style = BodyStyle {
        table: plan.as_table && !plan.keeps_statements,
        declare_alphabet: !model.has_declared_alphabet
            && (plan.declares_alphabet
                || (!plan.keeps_statements && kept.loses_a_symbol(plan.result))),
        declare_states: plan.declares_states || Form::of(analysis, id).has_states,
        column_order: column_order(&old, plan.result),
    };

    let mut layout = Layout::new(&old, &kept, plan.keeps_names);
    if plan.keeps_statements {
        let written: Vec<bool> =
            plan.result.nfa.states().map(|s| s.index() < model.written_states()).collect();
        body(&forms::restrict(plan.result, &written), &style, &mut |text| {
            let line = Line::parse(text);
            match *line.statement() {
                Statement::Alphabet(_) => layout.add(&line),
                Statement::States(_) if plan.declares_states => layout.add(&line),
                _ => {}
            }
        });
    } else {
        let remainder = kept.remainder(plan.result);
        body(plan.result, &style, &mut |text| {
            let line = Line::parse(text);
            if remainder.is_none() || !is_transition(&line) {
                layout.add(&line);
            }
        });
        if let Some(remainder) = remainder {
            body(&remainder, &BodyStyle::default(), &mut |text| {
                let line = Line::parse(text);
                if is_transition(&line) {
                    layout.add(&line);
                }
            });
        }
    }
    budget.check_cancelled()?;

    let block = analysis.block(id).expect("only a block has a model");
    if let Some(header) = block.header.as_ref().filter(|_| !plan.keeps_statements) {
        layout.set_header(header::updated(old[0].text(), header, plan, budget)?);
    }
    // Outside a block, an `alphabet` line is the whole file's.
    let is_alone = analysis.items().len() == 1 && analysis.assertions().is_empty();
    let needs_block = block.header.is_none() && style.declare_alphabet && !is_alone;
    Ok(layout.edits(analysis.lines(), block, needs_block))
}

fn members(analysis: &Analysis, id: ItemId) -> impl Iterator<Item = &Line> {
    let numbers = analysis.block(id).into_iter().flat_map(|block| &block.members);
    numbers.map(|&number| &analysis.lines()[number as usize])
}

fn is_transition(line: &Line) -> bool {
    line.plain().is_some() || matches!(*line.statement(), Statement::Transition(_))
}

fn column_order(old: &[&Line], result: &Automaton) -> Vec<Symbol> {
    let mut order = Vec::new();
    for line in old.iter().filter(|line| line.plain().is_none()) {
        if let Statement::TableHeader(cells) = &*line.statement() {
            order.extend(cells.iter().flat_map(|cell| &cell.items).filter_map(|label| {
                match &label.kind {
                    LabelKind::Symbol { text, .. } => result.alphabet.find(text),
                    LabelKind::Epsilon => Some(Symbol::EPSILON),
                    _ => None,
                }
            }));
        }
    }
    order
}
