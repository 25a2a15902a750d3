//! What several features say about an automaton or a language, and what they may spend on it.

use compact_str::CompactString;
use nerode_analysis::{Analysis, Facts, Item, ItemId, Value, Verdict, adjective};
use nerode_automata::{self as engine, Alphabet, Automaton, Budget, Limit, Sink, State};
use nerode_base::{Lang, STATE, say};
use nerode_grammar::ast::Property;
use nerode_grammar::spelling;

/// The states that a hover or a hint may build. What a check has already found costs nothing.
const QUICK_STATES: usize = 20_000;

pub(crate) fn quick_budget(budget: &Budget) -> Budget {
    budget.at_most(QUICK_STATES)
}

/// `DFA · 4 states · complete · minimal`
pub(crate) fn summary(automaton: &Automaton, facts: &Facts, lang: Lang) -> String {
    let mut parts =
        vec![kind(automaton, facts, lang).to_owned(), lang.count(facts.written_states, STATE)];
    let held = properties(facts).into_iter().filter(|&(_, holds)| holds);
    parts.extend(held.map(|(property, _)| adjective(property, lang).to_owned()));
    parts.join(" · ")
}

pub(crate) fn kind(automaton: &Automaton, facts: &Facts, lang: Lang) -> &'static str {
    if facts.is_deterministic {
        lang.pick("DFA", "AFD")
    } else if automaton.nfa.state_count() > facts.written_states {
        lang.pick("generalized automaton", "automate généralisé")
    } else if automaton.nfa.has_epsilon() {
        lang.pick("ε-NFA", "ε-AFN")
    } else {
        lang.pick("NFA", "AFN")
    }
}

pub(crate) fn role(automaton: &Automaton, state: State, lang: Lang) -> Option<String> {
    match (automaton.nfa.is_initial(state), automaton.nfa.is_final(state)) {
        (true, true) => Some(say!(lang, "initial and final", "initial et final")),
        (true, false) => Some("initial".into()),
        (false, true) => Some("final".into()),
        (false, false) => None,
    }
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
    let (size, fewer) = (lang.count(dfa.state_count(), STATE), dfa.state_count() - 1);
    if fewer == 0 || !engine::productive(&dfa).contains(&false) {
        return Ok(size);
    }
    Ok(say!(lang, "{size} ({fewer} without the sink)", "{size} ({fewer} sans le puits)"))
}

/// A set of states as it is shown, without those past `written`, which spell out labels.
pub(crate) fn set_members(
    automaton: &Automaton,
    written: usize,
    states: &[State],
) -> Vec<CompactString> {
    let shown = states.iter().filter(|state| state.index() < written);
    let names = spelling::sorted(shown.map(|&state| automaton.states.name(state)));
    names.iter().map(|name| spelling::state(name).into()).collect()
}

/// The file's alphabet or, without one, every symbol of its automata and definitions.
pub(crate) fn file_symbols(analysis: &Analysis, budget: &Budget) -> Alphabet {
    if let Ok(Some(declared)) = analysis.file_alphabet() {
        return declared.clone();
    }
    let of_item = |(_, item): (_, &Item)| analysis.alphabet_on_line(item.place.line, budget).ok();
    let mut alphabets: Vec<Alphabet> = analysis.items().filter_map(of_item).collect();
    alphabets.dedup();
    let (large, plain): (Vec<_>, Vec<_>) = alphabets.iter().partition(|it| it.has_classes());
    let plain = Alphabet::new(plain.into_iter().flat_map(Alphabet::names));
    large.into_iter().fold(plain, |all, more| all.union(more, budget).unwrap_or(all))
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
        return Some(format!("{} · {}", size(), lang.pick("has an error", "contient une erreur")));
    }
    Some(
        model
            .facts(budget)
            .map_or_else(|_| size(), |facts| summary(&model.automaton, &facts, lang)),
    )
}
