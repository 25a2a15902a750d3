//! What several features say about an automaton or a language, and what they may spend on it.

use nerode_analysis::{Analysis, Facts, Item, ItemId, Value, Verdict, adjective};
use nerode_automata::{self as engine, Alphabet, Automaton, Budget, Limit, Sink, State};
use nerode_base::{Lang, STATE};
use nerode_grammar::ast::Property;
use nerode_grammar::spelling;

use crate::wording;

/// What a fact that nobody asked for may build. What a check has already found costs nothing.
const GLANCE_STATES: usize = 20_000;

pub(crate) fn glance(budget: &Budget) -> Budget {
    budget.at_most(GLANCE_STATES)
}

/// `DFA · 4 states · complete · minimal`
pub(crate) fn summary(automaton: &Automaton, facts: &Facts, lang: Lang) -> String {
    let mut parts = vec![
        wording::kind(automaton, facts, lang).to_owned(),
        lang.count(facts.written_states, STATE),
    ];
    let held = properties(facts).into_iter().filter(|&(_, holds)| holds);
    parts.extend(held.map(|(property, _)| adjective(property, lang).to_owned()));
    parts.join(" · ")
}

pub(crate) fn properties(facts: &Facts) -> [(Property, bool); 3] {
    [
        (Property::Complete, facts.is_complete()),
        (Property::Minimal, facts.is_minimal()),
        (Property::Trim, facts.is_trim()),
    ]
}

/// `4 states (3 without the sink)`
pub(crate) fn minimal_size(value: &Value, lang: Lang, budget: &Budget) -> Result<String, Limit> {
    let dfa = engine::minimal_dfa(&value.language(budget)?.nfa, Sink::With, budget)?;
    let has_sink = dfa.state_count() > 1 && engine::productive(&dfa).contains(&false);
    Ok(wording::minimal_size(dfa.state_count(), has_sink, lang))
}

/// As in the diagnostics, a missing `initial` or `final` line does not make every state useless.
pub(crate) fn is_useless(facts: &Facts, state: State) -> bool {
    (facts.has_initial && facts.inaccessible.binary_search(&state).is_ok())
        || (facts.has_final && facts.unproductive.binary_search(&state).is_ok())
}

/// The sink that keeps a complete automaton complete, and a partial one partial.
pub(crate) fn natural_sink(facts: &Facts) -> Sink {
    if facts.is_complete() { Sink::With } else { Sink::Without }
}

pub(crate) fn spell_state(automaton: &Automaton, state: State) -> String {
    spelling::state(&automaton.states.name(state)).into_owned()
}

/// The names in an ε-closure, in their natural order, without the states that spell out labels.
pub(crate) fn closure_names(automaton: &Automaton, written: usize, state: State) -> Vec<String> {
    let closure = engine::closure(&automaton.nfa, &[state]);
    let written = closure.into_iter().filter(|member| member.index() < written);
    let mut names: Vec<String> = written.map(|member| spell_state(automaton, member)).collect();
    names.sort_unstable_by(|a, b| spelling::compare_states(a, b));
    names
}

/// The file's alphabet or, without one, every symbol of its automata and definitions.
pub(crate) fn file_symbols(analysis: &Analysis, budget: &Budget) -> Alphabet {
    if let Ok(Some(declared)) = analysis.file_alphabet() {
        return declared.clone();
    }
    let of_item = |(_, item): (_, &Item)| analysis.alphabet_on_line(item.place.line, budget).ok();
    let mut alphabets: Vec<Alphabet> = analysis.items().filter_map(of_item).collect();
    alphabets.dedup();
    Alphabet::new(alphabets.iter().flat_map(Alphabet::names))
}

/// Whether the assertion on `line` is known to hold. One that is undecided does not.
pub(crate) fn holds(analysis: &Analysis, line: u32, budget: &Budget) -> bool {
    analysis.verdict(line, budget).is_ok_and(|verdict| *verdict == Verdict::Holds)
}

/// The summary of a block, or what can be said of it while it has an error.
pub(crate) fn describe(
    analysis: &Analysis,
    id: ItemId,
    lang: Lang,
    budget: &Budget,
) -> Option<String> {
    let model = analysis.block(id).and_then(|_| analysis.model(id, budget).ok())?;
    let size = || lang.count(model.written_states(), STATE);
    if !model.is_sound {
        return Some(format!("{} · {}", size(), wording::has_error(lang)));
    }
    Some(
        model
            .facts(budget)
            .map_or_else(|_| size(), |facts| summary(&model.automaton, &facts, lang)),
    )
}
