//! What an exercise asks of the work's form, whatever its language.

use nerode_automata::{Budget, Limit};
use nerode_base::{Message, STATE, code, message};
use nerode_grammar::ast::{Property, PropertyClaim, Requirement, WorkForm};

use super::seal::{self, Secret};
use super::task::without_sink;
use super::terms::Kind;
use super::{Task, Work};
use crate::assertion::{first_difference, witness_against};
use crate::{Shape, Value, adjective};

/// A requirement that is not met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    pub message: Message,
    /// The work is not written out, or is of the wrong kind.
    pub is_disqualifying: bool,
}

impl Task {
    pub(super) fn breaches(&self, work: &Work, budget: &Budget) -> Result<Vec<Breach>, Limit> {
        if let Some(message) = self.disqualification(work) {
            return Ok(vec![Breach { message, is_disqualifying: true }]);
        }
        let mut breaches = Vec::new();
        for &requirement in &self.terms.requirements {
            let message = self.breach(requirement, &work.value, budget)?;
            breaches.extend(message.map(|message| Breach { message, is_disqualifying: false }));
        }
        Ok(breaches)
    }

    fn disqualification(&self, work: &Work) -> Option<Message> {
        let (name, is_automaton) = (code(&self.name), work.value.shape() == Shape::Automaton);
        if !work.is_written_out && !self.terms.requires(WorkForm::Anything) {
            Some(message!(
                "{name} must be written out: an automaton with symbols on its arrows, or an expression with only union, product and repetition, which names nothing that is given",
                "{name} doit être écrit en entier : un automate avec des symboles sur ses flèches, ou une expression faite d'unions, de produits et de répétitions, qui ne cite aucune donnée de l'énoncé"
            ))
        } else if self.terms.needs(Kind::Automaton) && !is_automaton {
            Some(message!(
                "{name} must be an automaton, and this is an expression",
                "{name} doit être un automate, et ceci est une expression"
            ))
        } else if self.terms.needs(Kind::Expression) && is_automaton {
            Some(message!(
                "{name} must be an expression, and this is an automaton",
                "{name} doit être une expression, et ceci est un automate"
            ))
        } else {
            None
        }
    }

    fn breach(
        &self,
        requirement: Requirement,
        value: &Value,
        budget: &Budget,
    ) -> Result<Option<Message>, Limit> {
        let name = code(&self.name);
        Ok(match requirement {
            Requirement::Property(claim) => self.breach_of_property(claim, value, budget)?,
            Requirement::States(bound, wanted) => {
                let actual = value.automaton(budget)?.nfa.state_count();
                (!bound.allows(actual as u64, wanted)).then(|| {
                    message!(
                        |lang| "{name} must have {bound} {wanted}, but it has {actual}",
                        "{name} doit avoir {bound} {wanted}, mais il en a {actual}",
                        bound = bound.words(lang),
                        wanted = lang.count(wanted as usize, STATE)
                    )
                })
            }
            Requirement::Form(WorkForm::Identical) => {
                let own = without_sink(&*value.automaton(budget)?).spelled_out(budget)?;
                let message = message!(
                    "{name} must have the same states, marks and transitions as the expected automaton",
                    "{name} doit avoir les mêmes états, marques et transitions que l'automate attendu"
                );
                match &self.identity {
                    Secret::Known(expected) => {
                        let both = |lang: nerode_base::Lang| {
                            [
                                (&own, &*name),
                                (expected, lang.pick("the expected one", "l'automate attendu")),
                            ]
                        };
                        first_difference(both(Default::default())).map(|_| {
                            let why = |lang| {
                                first_difference(both(lang)).map(|it| it.text(lang).to_owned())
                            };
                            message.because(&Message::new(|lang| why(lang).unwrap_or_default()))
                        })
                    }
                    Secret::Hashed(salt, digest) => {
                        (seal::digest(salt, &seal::identity_bytes(&own)) != *digest)
                            .then_some(message)
                    }
                    Secret::Withheld => None,
                }
            }
            Requirement::Form(_) => None,
        })
    }

    fn breach_of_property(
        &self,
        claim: PropertyClaim,
        value: &Value,
        budget: &Budget,
    ) -> Result<Option<Message>, Limit> {
        let (name, PropertyClaim { negated, property, .. }) = (code(&self.name), claim);
        let witness = if property == Property::Linear {
            witness_against(property, value, budget)?
        } else {
            let projected = value.automaton(budget)?.over(&self.alphabet, budget)?;
            witness_against(property, &Value::imported(projected, None), budget)?
        };
        Ok(match witness {
            Some((why, _)) if !negated => Some(message!(
                |lang| "{name} must be {property}, but {why}",
                "{name} doit être {property}, mais {why}",
                property = adjective(property, lang),
                why = why.text(lang)
            )),
            None if negated => Some(message!(
                |lang| "{name} must not be {property}",
                "{name} ne doit pas être {property}",
                property = adjective(property, lang)
            )),
            _ => None,
        })
    }
}
