//! Writes a new automaton over an old block, keeping all that it can of the author's text.
//!
//! A statement that is still true stays as it is. A new one goes where its like was, and a comment
//! whose line goes away moves to the top.

use foldhash::HashSet;
use nerode_analysis::{Analysis, Facts, ItemId, Model};
use nerode_automata::{Automaton, Budget, Limit, Symbol};
use nerode_base::Edit;
use nerode_formats::auto::{BodyStyle, body};
use nerode_functions::forms;
use nerode_grammar::ast::{Claim, Header, Kind, LabelKind};
use nerode_grammar::{Line, LineKind};

use super::kept::Kept;
use super::layout::Layout;
use super::places::without_places;
use super::plan::{Notation, Plan, members};

pub(crate) fn overwrite(
    analysis: &Analysis,
    id: ItemId,
    model: &Model,
    plan: &Plan,
    budget: &Budget,
) -> Result<Vec<Edit>, Limit> {
    let members = Vec::from_iter(members(analysis, id));
    let trimmed = Vec::from_iter(members.iter().map(|line| with_remaining_places(line, plan)));
    let old = Vec::from_iter(
        members.iter().zip(&trimmed).map(|(line, trimmed)| trimmed.as_ref().unwrap_or(line)),
    );
    let kept = Kept::new(&old, model, plan);
    let style = BodyStyle {
        table: plan.as_table && !plan.keeps_statements,
        declare_alphabet: !model.has_declared_alphabet
            && (plan.declares_alphabet
                || (!plan.keeps_statements && kept.loses_a_symbol(&plan.result))),
        declare_states: plan.declares_states || Notation::of(analysis, id).has_states,
        column_order: column_order(&old, &plan.result),
    };

    let mut layout = Layout::new(&old, &kept, plan.keeps_names);
    if plan.keeps_statements {
        let written: Vec<bool> =
            plan.result.nfa.states().map(|s| s.index() < model.written_states()).collect();
        body(&forms::restrict(&plan.result, &written), &style, &mut |text| {
            let line = Line::parse(text);
            match line.kind() {
                LineKind::Alphabet => layout.add(&line),
                LineKind::States if plan.declares_states => layout.add(&line),
                _ => {}
            }
        });
    } else {
        let remainder = kept.remainder(&plan.result);
        body(&plan.result, &style, &mut |text| {
            let line = Line::parse(text);
            if remainder.is_none() || line.kind() != LineKind::Transition {
                layout.add(&line);
            }
        });
        if let Some(remainder) = remainder {
            body(&remainder, &BodyStyle::default(), &mut |text| {
                let line = Line::parse(text);
                if line.kind() == LineKind::Transition {
                    layout.add(&line);
                }
            });
        }
    }
    budget.check_cancelled()?;

    let block = analysis.block(id).expect("only a block has a model");
    if let Some(header) = block.header.as_ref().filter(|_| !plan.keeps_statements) {
        layout.set_header(updated_header(old[0].text(), header, plan, budget)?);
    }
    // Outside a block, an `alphabet` line is the whole file's.
    let is_alone = analysis.items().len() == 1 && analysis.assertions().is_empty();
    let needs_block = block.header.is_none() && style.declare_alphabet && !is_alone;
    Ok(layout.edits(analysis, block, needs_block))
}

/// For a `place` line, what is left of it: the places of the states that keep their names.
fn with_remaining_places(line: &Line, plan: &Plan) -> Option<Line> {
    (line.kind() == LineKind::Place && !plan.keeps_statements).then_some(())?;
    let names = HashSet::from_iter(plan.result.states.iter().filter(|_| plan.keeps_names));
    Some(without_places(line, &|name| !names.contains(name)))
}

fn column_order(old: &[&Line], result: &Automaton) -> Vec<Symbol> {
    let mut order = Vec::new();
    for line in old.iter().filter(|line| line.kind() == LineKind::TableHeader) {
        order.extend(line.statement().labels().iter().filter_map(|label| match &label.kind {
            LabelKind::Symbol { text, .. } => result.alphabet.find(text),
            LabelKind::Epsilon => Some(Symbol::EPSILON),
            _ => None,
        }));
    }
    order
}

/// The header's line, with no claim that is false of the result.
fn updated_header(
    text: &str,
    header: &Header,
    plan: &Plan,
    budget: &Budget,
) -> Result<String, Limit> {
    let mut text = text.to_owned();
    match header.kind {
        Kind::Nfa if plan.becomes_dfa => text.replace_range(header.kind_span.range(), "dfa"),
        Kind::Dfa if !plan.result.nfa.is_deterministic() => {
            text.replace_range(header.kind_span.range(), "nfa")
        }
        _ => {}
    }
    if header.claims.is_empty() {
        return Ok(text);
    }
    let facts = Facts::new(&plan.result, budget)?;
    for (claim, span) in header.claims.iter().rev() {
        let holds = match claim {
            Claim::Complete => facts.is_complete(),
            Claim::Minimal => facts.is_minimal(),
            Claim::Trim => facts.is_trim(),
        };
        if !holds {
            let next_word = text.len() - text[span.end as usize..].trim_start().len();
            text.replace_range(span.start as usize..next_word, "");
        }
    }
    Ok(text)
}
