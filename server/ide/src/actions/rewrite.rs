//! The actions that replace an automaton with another of the same language.

use nerode_analysis::{Analysis, Code, Facts, ItemId, Model, forms};
use nerode_automata::{
    self as engine, Automaton, Budget, ClosureSide, Limit, NfaBuilder, Sink, StateNames,
};

use super::block::{self, Form, Plan};
use super::id::Recipe;
use super::{ActionError, Command, MOST_TRANSITIONS_IN_EDITOR, Offers, for_editor, wording};
use crate::TextEdit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    Determinize(Sink),
    Minimize(Sink),
    RemoveEpsilon,
    Complete,
    RemoveInaccessible,
    RemoveUnproductive,
    Trim,
    ExpandLabels,
    ToTable,
    ToArrows,
    NumberStates,
    DeclareAlphabet,
    DeclareStates,
}

pub(super) enum Destination {
    Editor,
    File,
}

/// Up to this many transitions, and as many states in the result, a title can show the effect.
const CHEAP: usize = 5000;

pub(super) fn offer(offers: &mut Offers, id: ItemId) {
    let Offers { analysis, budget, lang, .. } = *offers;
    let Ok(model) = analysis.model(id, budget) else { return };
    let Some(facts) = model.facts(budget).ok().filter(|_| model.is_sound) else { return };
    let subject = Subject { model: &model, facts: &facts, form: Form::of(analysis, id) };
    let effect = |rewrite: Rewrite| {
        let is_cheap = rewrite.changes_size() && model.automaton.nfa.transition_count() <= CHEAP;
        let result = is_cheap.then(|| rewrite.apply(&model, &budget.at_most(CHEAP)).ok()).flatten();
        result.map(|result| {
            (model.written_states(), result.nfa.state_count(), result.nfa.transition_count())
        })
    };

    // A complete automaton stays complete, and a partial one partial.
    let usual = if facts.is_complete() { Sink::With } else { Sink::Without };
    let mut rewrites = Rewrite::ALL;
    if usual == Sink::Without {
        rewrites.swap(0, 1);
        rewrites.swap(2, 3);
    }
    let mut previous_effect = None;
    for rewrite in rewrites.into_iter().filter(|&rewrite| subject.is_changed_by(rewrite)) {
        let (is_unusual, effect) =
            (rewrite.sink().is_some_and(|sink| sink != usual), effect(rewrite));
        if is_unusual && effect.is_some() && effect == previous_effect {
            continue;
        }
        previous_effect = effect;
        let is_fixed = |(_, found): &&(usize, &nerode_analysis::Diagnostic)| {
            rewrite.mends().contains(&found.code())
                && analysis.item_at(found.place.line) == Some(id)
        };
        let fixes: Vec<usize> =
            offers.diagnostics.iter().filter(is_fixed).map(|(index, _)| *index).collect();
        let title =
            wording::rewrite(rewrite, is_unusual, effect.map(|(old, new, _)| (old, new)), lang);
        let action = offers.add(analysis.item(id).place.line, Recipe::Rewrite(rewrite), title);
        let is_main_fix =
            !matches!(rewrite, Rewrite::Trim | Rewrite::RemoveEpsilon | Rewrite::ExpandLabels);
        action.is_preferred =
            !is_unusual && (rewrite.sink().is_some() || (is_main_fix && !fixes.is_empty()));
        action.fixes = fixes;
    }
}

pub(super) fn edits(
    analysis: &Analysis,
    id: ItemId,
    rewrite: Rewrite,
    budget: &Budget,
    destination: Destination,
) -> Result<Vec<TextEdit>, ActionError> {
    analysis.block(id).ok_or(ActionError::NotApplicable)?;
    let model = analysis.model(id, budget)?;
    if !model.is_sound {
        return Err(ActionError::Broken);
    }
    let form = Form::of(analysis, id);
    let as_table = rewrite == Rewrite::ToTable || (form.has_table && rewrite != Rewrite::ToArrows);
    // A table has a cell for every state and symbol, however few the transitions.
    let size = |automaton: &Automaton| {
        let cells = automaton.nfa.state_count().saturating_mul(automaton.alphabet.len());
        automaton.nfa.transition_count().max(if as_table { cells } else { 0 })
    };
    let result = match destination {
        Destination::File => rewrite.apply(&model, budget)?,
        Destination::Editor => {
            let most = MOST_TRANSITIONS_IN_EDITOR.max(2 * model.automaton.nfa.transition_count());
            for_editor(most, budget, rewrite.command(&analysis.item(id).name), |budget| {
                let result = rewrite.apply(&model, budget)?;
                let size = size(&result);
                Ok((result, size))
            })?
        }
    };
    budget.check_transitions(size(&result))?;

    let is_same_automaton = result == *model.automaton;
    let keeps_statements = match rewrite {
        Rewrite::ToTable => form.has_table && !form.has_arrows,
        Rewrite::ToArrows => !form.has_table,
        Rewrite::DeclareAlphabet | Rewrite::DeclareStates => true,
        _ => is_same_automaton && !model.is_generalized,
    };
    let keeps_names = match rewrite {
        Rewrite::Determinize(_) | Rewrite::Minimize(_) => {
            model.automaton.nfa.is_deterministic() && !model.automaton.nfa.initial().is_empty()
        }
        _ => rewrite != Rewrite::NumberStates,
    };
    let plan = Plan {
        result: &result,
        keeps_statements,
        keeps_names,
        as_table,
        declares_alphabet: rewrite == Rewrite::DeclareAlphabet,
        declares_states: rewrite == Rewrite::DeclareStates,
        becomes_dfa: rewrite.sink().is_some(),
    };
    Ok(block::edits(analysis, id, &model, &plan, budget)?)
}

struct Subject<'a> {
    model: &'a Model,
    facts: &'a Facts,
    form: Form,
}

impl Subject<'_> {
    fn is_changed_by(&self, rewrite: Rewrite) -> bool {
        let Subject { model, facts, form } = self;
        let nfa = &model.automaton.nfa;
        // The empty language keeps one state.
        let is_bare = nfa.state_count() == 1 && nfa.transition_count() == 0;
        let has_inaccessible = facts.has_initial && !facts.inaccessible.is_empty();
        let has_unproductive = facts.has_initial && !facts.unproductive.is_empty() && !is_bare;
        let can_be_redrawn = !model.is_generalized && nfa.state_count() > 0;
        match rewrite {
            Rewrite::Determinize(_) => !facts.is_deterministic,
            Rewrite::Minimize(_) => !facts.is_minimal() && nfa.state_count() > 0,
            Rewrite::RemoveEpsilon => !model.is_generalized && nfa.has_epsilon(),
            Rewrite::Complete => !facts.is_complete(),
            Rewrite::RemoveInaccessible => has_inaccessible,
            Rewrite::RemoveUnproductive => has_unproductive,
            Rewrite::Trim => has_inaccessible || has_unproductive,
            Rewrite::ExpandLabels => model.is_generalized,
            Rewrite::ToTable => can_be_redrawn && form.has_arrows && nfa.transition_count() > 0,
            Rewrite::ToArrows => can_be_redrawn && form.has_table,
            Rewrite::NumberStates => can_be_redrawn && !is_numbered(&model.automaton),
            Rewrite::DeclareAlphabet => !model.has_declared_alphabet && nfa.symbol_count() > 0,
            Rewrite::DeclareStates => !form.has_states && model.written_states() > 0,
        }
    }
}

impl Rewrite {
    pub(super) const ALL: [Rewrite; 15] = [
        Rewrite::Determinize(Sink::With),
        Rewrite::Determinize(Sink::Without),
        Rewrite::Minimize(Sink::With),
        Rewrite::Minimize(Sink::Without),
        Rewrite::RemoveEpsilon,
        Rewrite::Complete,
        Rewrite::RemoveInaccessible,
        Rewrite::RemoveUnproductive,
        Rewrite::Trim,
        Rewrite::ExpandLabels,
        Rewrite::ToTable,
        Rewrite::ToArrows,
        Rewrite::NumberStates,
        Rewrite::DeclareAlphabet,
        Rewrite::DeclareStates,
    ];

    fn apply(self, model: &Model, budget: &Budget) -> Result<Automaton, Limit> {
        let old = &*model.automaton;
        Ok(match self {
            Rewrite::Determinize(sink) => forms::determinize(old.clone(), sink, budget)?,
            Rewrite::Minimize(sink) => forms::minimize(old.clone(), sink, budget)?,
            Rewrite::RemoveEpsilon => Automaton {
                nfa: engine::remove_epsilon(&old.nfa, ClosureSide::Before, budget)?,
                ..old.clone()
            },
            Rewrite::Complete => forms::complete(old.clone(), budget)?,
            Rewrite::RemoveInaccessible => never_without_initial(forms::accessible(old), old),
            Rewrite::RemoveUnproductive => never_without_initial(forms::productive(old), old),
            Rewrite::Trim => never_without_initial(forms::trim(old), old),
            Rewrite::NumberStates if !is_numbered(old) => {
                Automaton { states: StateNames::numbered(old.nfa.state_count()), ..old.clone() }
            }
            _ => old.clone(),
        })
    }

    fn sink(self) -> Option<Sink> {
        match self {
            Rewrite::Determinize(sink) | Rewrite::Minimize(sink) => Some(sink),
            _ => None,
        }
    }

    fn changes_size(self) -> bool {
        use Rewrite::{RemoveInaccessible, RemoveUnproductive, Trim};
        self.sink().is_some() || matches!(self, RemoveInaccessible | RemoveUnproductive | Trim)
    }

    fn mends(self) -> &'static [Code] {
        match self {
            Rewrite::Determinize(_) | Rewrite::RemoveEpsilon | Rewrite::ExpandLabels => {
                &[Code::Nondeterministic]
            }
            Rewrite::Minimize(_) => &[Code::EquivalentStates],
            Rewrite::Complete => &[Code::Incomplete],
            Rewrite::RemoveInaccessible => &[Code::Inaccessible],
            Rewrite::RemoveUnproductive => &[Code::Unproductive],
            Rewrite::Trim => &[Code::Inaccessible, Code::Unproductive],
            _ => &[],
        }
    }

    fn command(self, name: &str) -> Command {
        let on_item = |verb, flags| Command::OnItem { verb, name: name.into(), flags };
        let partial = if self.sink() == Some(Sink::Without) { " --partial" } else { "" };
        let eval = |function| Command::Eval(format!("@{function}({name})"));
        match self {
            Rewrite::Determinize(_) => on_item("determinize", partial),
            Rewrite::Minimize(_) => on_item("minimize", partial),
            Rewrite::RemoveEpsilon => eval("remove_epsilon"),
            Rewrite::Complete => eval("complete"),
            Rewrite::RemoveInaccessible => eval("accessible"),
            Rewrite::RemoveUnproductive => eval("productive"),
            Rewrite::Trim => eval("trim"),
            Rewrite::ToTable => on_item("convert", " --to table"),
            _ => on_item("convert", ""),
        }
    }
}

/// Whether the states are `0`, `1`, … in some order.
fn is_numbered(automaton: &Automaton) -> bool {
    let count = automaton.nfa.state_count();
    automaton
        .states
        .iter()
        .all(|name| name.parse().is_ok_and(|n: usize| n < count && n.to_string() == name))
}

/// The empty language is one initial state that is not final.
fn never_without_initial(result: Automaton, old: &Automaton) -> Automaton {
    if !result.nfa.initial().is_empty() {
        return result;
    }
    let Some(&start) = old.nfa.initial().first() else { return old.clone() };
    let mut nfa = NfaBuilder::default();
    let only = nfa.add_state();
    nfa.set_initial(only);
    Automaton { states: old.states.select([start]), nfa: nfa.build(old.alphabet.len()), ..result }
}
