//! Hover on a header, a name or a part of an expression.

use nerode_analysis::{ItemId, Undecided, Value, adjective, words};
use nerode_automata::{self as engine, Limit};
use nerode_base::{STATE, TRANSITION, say};
use nerode_grammar::ast::Property;
use nerode_grammar::spelling;

use super::Context;
use crate::summary::{kind, minimal_size, properties};

const FIRST_WORDS: usize = 6;

impl Context<'_> {
    pub(super) fn item(self, id: ItemId) -> Vec<String> {
        let Context { analysis, style, budget, .. } = self;
        let name = style.code(&analysis.item(id).name);
        let mut lines = match analysis.block(id).map(|_| self.structure(id, &name)) {
            Some(Ok(lines)) => lines,
            _ => vec![name],
        };
        lines.extend(self.language(analysis.value(id, budget)));
        lines
    }

    pub(super) fn language(self, value: Result<Value, Undecided>) -> Vec<String> {
        let Context { style, budget, .. } = self;
        let value = match value {
            Ok(value) => value,
            Err(why) => return vec![self.not_computed(why)],
        };
        let symbols = value.alphabet().names().map(spelling::symbol);
        vec![
            self.fact("alphabet", "alphabet", Ok(style.set(symbols))),
            self.fact("first words", "premiers mots", self.first_words(&value)),
            self.fact("minimal DFA", "AFD minimal", minimal_size(&value, style.lang, budget)),
        ]
    }

    fn structure(self, id: ItemId, name: &str) -> Result<Vec<String>, Limit> {
        let (style, lang) = (self.style, self.style.lang);
        let model = self.analysis.model(id, self.budget)?;
        let (automaton, facts) = (&model.automaton, model.facts(self.budget)?);
        let mut sizes = lang.count(facts.written_states, STATE);
        if !model.is_generalized {
            sizes =
                format!("{sizes}, {}", lang.count(automaton.nfa.transition_count(), TRANSITION));
        }
        if !model.is_sound {
            return Ok(vec![format!("{name} · {sizes}")]);
        }
        let determinism = (Property::Deterministic, facts.is_deterministic);
        let said = [determinism].into_iter().chain(properties(&facts)).map(|(property, holds)| {
            let adjective = adjective(property, lang);
            if holds {
                adjective.to_owned()
            } else {
                say!(lang, "not {adjective}", "non {adjective}")
            }
        });
        Ok(vec![
            format!("{} {name} · {sizes}", style.strong(kind(automaton, &facts, lang))),
            self.fact("properties", "propriétés", Ok(Vec::from_iter(said).join(", "))),
        ])
    }

    fn first_words(self, value: &Value) -> Result<String, Limit> {
        let nfa = &value.language(self.budget)?.nfa;
        let found = engine::first_words(nfa, FIRST_WORDS + 1, self.budget)?;
        if found.is_empty() {
            return Ok(say!(
                self.style.lang,
                "none, the language is empty",
                "aucun, le langage est vide"
            ));
        }
        let show = |(index, word): (usize, &engine::Word)| match index {
            FIRST_WORDS => "…".to_owned(),
            _ => self.style.code(words::text(word, value.alphabet())),
        };
        Ok(found.iter().enumerate().map(show).collect::<Vec<_>>().join(", "))
    }
}
