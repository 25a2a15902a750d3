//! Hover on a header, a name or a part of an expression.

use crate::markup::few;
use nerode_analysis::{ItemId, Undecided, Value, adjective, isomorphism, state_text, words};
use nerode_automata::Limit;
use nerode_base::{STATE, TRANSITION, say};
use nerode_functions::labels;
use nerode_grammar::ast::Expr;
use nerode_grammar::ast::Property;

use super::Context;
use crate::summary::{kind, minimal_size, properties};

const FIRST_WORDS: usize = 6;

impl Context<'_> {
    pub(super) fn item(self, id: ItemId) -> Vec<String> {
        let Context { analysis, style, budget, .. } = self;
        let name = style.code(&analysis.item(id).name);
        let mut lines = match analysis.block(id).map(|_| self.structure(id, &name)) {
            Some(Ok(lines)) => lines,
            _ => match &analysis.item(id).import {
                Some(import) => vec![say!(
                    style.lang,
                    "{name}, from {file}",
                    "{name}, importé de {file}",
                    file = style.code(&import.path.text)
                )],
                None => vec![name],
            },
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
        let symbols = labels::of_alphabet(value.alphabet()).into_iter();
        let mut lines = vec![
            self.fact("alphabet", "alphabet", Ok(style.set(symbols))),
            self.fact("first words", "premiers mots", self.first_words(&value, true)),
        ];
        if value.is_set() {
            lines.push(self.fact(
                "first words not in it",
                "premiers mots exclus",
                self.first_words(&value, false),
            ));
        }
        let size = match value.oracle(budget).as_ref().map(|oracle| oracle.obstacle()) {
            Ok(Some(part)) => Ok(say!(
                style.lang,
                "none is built, since {part} takes unbounded counting",
                "aucun n'est construit, car {part} demande de compter sans borne",
                part = style.code(part)
            )),
            _ => minimal_size(&value, style.lang, budget),
        };
        lines.push(self.fact("minimal DFA", "AFD minimal", size));
        lines
    }

    fn structure(self, id: ItemId, name: &str) -> Result<Vec<String>, Limit> {
        let (style, lang) = (self.style, self.style.lang);
        let model = self.analysis.model(id, self.budget)?;
        let (automaton, facts) = (&model.automaton, model.facts(self.budget)?);
        let mut sizes = lang.count(facts.written_states, STATE);
        if !model.is_generalized {
            sizes = format!(
                "{sizes}, {}",
                lang.count(automaton.transition_count() as usize, TRANSITION)
            );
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

    /// With `false`, those that it does not have.
    fn first_words(self, value: &Value, membership: bool) -> Result<String, Limit> {
        let mut found = Vec::new();
        let searched =
            value.oracle(self.budget)?.each_word(membership, None, self.budget, &mut |word| {
                let is_last = found.len() == FIRST_WORDS;
                found.push(if is_last {
                    "…".to_owned()
                } else {
                    self.style.code(words::spell(word.iter().copied(), value.alphabet()))
                });
                Ok(!is_last)
            });
        match searched {
            Err(Limit::Length(length)) => found.push(say!(
                self.style.lang,
                "no other up to length {length}",
                "aucun autre jusqu'à la longueur {length}"
            )),
            searched => searched?,
        }
        Ok(match (found.is_empty(), membership) {
            (true, true) => {
                say!(self.style.lang, "none, the language is empty", "aucun, le langage est vide")
            }
            (true, false) => say!(self.style.lang, "none", "aucun"),
            _ => found.join(", "),
        })
    }

    /// The states that correspond in `left` and `right`.
    pub(super) fn isomorphism(self, [left, right]: [&Expr; 2]) -> Result<String, Undecided> {
        let Context { analysis, line, at, style, budget } = self;
        let automaton = |expr| {
            let own = analysis.value_on_line(at.line, expr, budget)?.automaton(budget)?;
            Ok::<_, Undecided>(own.over(&analysis.alphabet_on_line(at.line, budget)?, budget)?)
        };
        let [first, second] = [automaton(left)?, automaton(right)?];
        let name = |expr: &Expr| &line.text()[expr.span.range()];
        Ok(match isomorphism([(&first, name(left)), (&second, name(right))]) {
            Ok(pairs) => {
                let pair = |&[p, q]: &[_; 2]| {
                    format!(
                        "{} ↦ {}",
                        style.code(state_text(&first, p)),
                        style.code(state_text(&second, q))
                    )
                };
                self.fact("isomorphism", "isomorphisme", Ok(few(pairs.iter().map(pair))))
            }
            Err(why) => style.message(why.text(style.lang)),
        })
    }
}
