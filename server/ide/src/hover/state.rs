//! Hover on a state.

use nerode_analysis::{ItemId, Model, state_text, symbol_text, words};
use nerode_automata::{self as engine, Budget, Dfa, Edge, Limit, Nfa, NfaBuilder, State};
use nerode_base::{LONGEST_LIST, say};

use super::Context;
use crate::markup::few;
use crate::summary::{role, set_members};

/// Without determinism each pair is a comparison, so this bounds states times transitions.
const MOST_PAIRWISE_WORK: usize = 20_000;

impl Context<'_> {
    pub(super) fn state(self, id: ItemId, name: &str) -> Option<Vec<String>> {
        let Context { analysis, style, budget, .. } = self;
        let lang = style.lang;
        let model = match analysis.model(id, budget) {
            Ok(model) => model,
            Err(limit) => return Some(vec![self.not_computed(limit.into())]),
        };
        let (state, automaton) = (model.find_state(name)?, &*model.automaton);
        let nfa = &automaton.nfa;
        let word = |word: Option<engine::Word>, otherwise: &str| {
            let show = |word: engine::Word| style.code(words::text(&word, &automaton.alphabet));
            Ok(word.map_or_else(|| otherwise.to_owned(), show))
        };
        let closure =
            set_members(automaton, model.written_states(), &engine::closure(nfa, &[state]));
        let noun = style.strong(lang.pick("state", "état"));
        let (name, owner) = (style.code(state_text(automaton, state)), style.code(&automaton.name));
        let role = role(automaton, state, lang).map_or(String::new(), |role| format!(" · {role}"));
        let no_word_to =
            lang.pick("none, so it is inaccessible", "aucun, il est donc inaccessible");
        let no_word_from =
            lang.pick("none, so it is unproductive", "aucun, il est donc improductif");
        let word_to = word(engine::shortest_word_to(nfa, state), no_word_to);
        let word_from = word(engine::shortest_word_from(nfa, state), no_word_from);
        let mut lines = vec![
            say!(lang, "{noun} {name} of {owner}{role}", "{noun} {name} de {owner}{role}"),
            self.fact("ε-closure", "ε-clôture", Ok(style.set(closure.iter()))),
            self.fact("transitions", "transitions", Ok(self.transitions(&model, state))),
            self.fact("shortest word that reaches it", "plus court mot qui y mène", word_to),
            self.fact("shortest word that it accepts", "plus court mot qu'il accepte", word_from),
        ];
        let others = equivalents(&model, state, budget);
        if !others.as_ref().is_ok_and(Vec::is_empty) {
            let show = |&other: &State| style.code(state_text(automaton, other));
            lines.push(self.fact(
                "equivalent to",
                "équivalent à",
                others.map(|all| few(all.iter().map(show))),
            ));
        }
        if !model.is_sound {
            lines.push(say!(
                lang,
                "this automaton has an error: only what can be read of it is counted here",
                "cet automate contient une erreur : seul ce qui peut en être lu compte ici"
            ));
        }
        Some(lines)
    }

    /// One arrow for each target.
    fn transitions(self, model: &Model, state: State) -> String {
        let automaton = &*model.automaton;
        let mut edges = automaton.nfa.edges(state).to_vec();
        edges.sort_by_key(|edge| edge.target);
        let mut arrows: Vec<&[Edge]> = edges.chunk_by(|a, b| a.target == b.target).collect();
        arrows.sort_by_key(|parallel| parallel[0].symbol);
        let label = |edge: &Edge| symbol_text(automaton, edge.symbol);
        let show = |parallel: &&[Edge]| {
            let mut labels: Vec<_> = parallel.iter().take(LONGEST_LIST).map(label).collect();
            labels.extend((parallel.len() > LONGEST_LIST).then(|| "…".into()));
            let target = parallel[0].target;
            self.style.code(if target.index() < model.written_states() {
                format!("-{}-> {}", labels.join(","), state_text(automaton, target))
            } else {
                format!("-({}…)->", labels.join("+"))
            })
        };
        if arrows.is_empty() {
            return say!(self.style.lang, "none", "aucune");
        }
        few(arrows.iter().map(show))
    }
}

/// The other states that accept the same words.
fn equivalents(model: &Model, state: State, budget: &Budget) -> Result<Vec<State>, Limit> {
    let (nfa, facts) = (&model.automaton.nfa, model.facts(budget)?);
    let others = nfa.states().take(model.written_states()).filter(|&other| other != state);
    if facts.is_deterministic && facts.inaccessible.is_empty() {
        let class = facts.equivalent.iter().find(|class| class.binary_search(&state).is_ok());
        return Ok(class.into_iter().flatten().copied().filter(|&other| other != state).collect());
    }
    let own = starting_at(nfa, state);
    let own = match Dfa::try_from(own) {
        Ok(dfa) => {
            let classes = engine::classes(&dfa, budget)?;
            return Ok(others.filter(|&other| classes.of(other) == classes.of(state)).collect());
        }
        Err(own) => own,
    };
    if nfa.state_count().saturating_mul(nfa.transition_count()) > MOST_PAIRWISE_WORK {
        return Err(Limit::Steps(MOST_PAIRWISE_WORK as u64));
    }
    let same = |other| match engine::compare(&own, &starting_at(nfa, other), budget) {
        Ok(difference) => difference.is_none().then_some(Ok(other)),
        Err(limit) => Some(Err(limit)),
    };
    others.filter_map(same).collect()
}

fn starting_at(nfa: &Nfa, start: State) -> Nfa {
    let mut builder = NfaBuilder::without_initial(nfa);
    builder.set_initial(start);
    builder.build(nfa.symbol_count())
}
