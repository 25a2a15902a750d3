//! Why a word is in a language or not, from the conditions of its sets.

use super::{Kind, Oracle};
use crate::words;
use nerode_automata::{Budget, Counterexample, Limit, Meter, Side, Symbol, Word};
use nerode_base::{Message, message};
use std::sync::Arc;

const MOST_REASONS: usize = 4;

impl Oracle {
    /// The parts of conditions that decide whether it has `word`: "`abb` has |w|_a = 1, which is not even".
    pub fn reason(&self, word: &[&str], budget: &Budget) -> Result<Option<Message>, Limit> {
        let symbols: Option<Word> = word.iter().map(|it| self.alphabet.find(it)).collect();
        let (Some(symbols), mut clauses) = (symbols, Vec::new()) else { return Ok(None) };
        self.add_reasons(&symbols, &mut budget.meter(), &mut clauses)?;
        clauses.dedup();
        clauses.truncate(MOST_REASONS);
        let word = words::quoted(&words::spell(word.iter().copied(), &self.alphabet));
        Ok((!clauses.is_empty()).then(|| {
            message!(
                |lang| "{word} {clauses}",
                "{word} {clauses}",
                clauses = Vec::from_iter(clauses.iter().map(|it| it.text(lang)))
                    .join(lang.pick(", and ", ", et "))
            )
        }))
    }

    /// The reason for a word that [`Oracle::compare`] has found. When both are sets, the condition
    /// that the word breaks says more.
    pub fn reason_against(
        self: &Arc<Self>,
        other: &Arc<Oracle>,
        found: &Counterexample,
        budget: &Budget,
    ) -> Result<Option<Message>, Limit> {
        let alphabet = self.alphabet.union(&other.alphabet, budget)?;
        let [accepting, rejecting] =
            if found.accepted_by == Side::Left { [self, other] } else { [other, self] };
        let word = Vec::from_iter(found.word.iter().map(|&symbol| alphabet.name(symbol)));
        let reason = |side: &Arc<Oracle>| side.over(&alphabet)?.reason(&word, budget);
        Ok(reason(rejecting)?.or(reason(accepting)?))
    }

    fn add_reasons(
        &self,
        word: &[Symbol],
        meter: &mut Meter,
        found: &mut Vec<Message>,
    ) -> Result<(), Limit> {
        match &self.kind {
            _ if found.len() > MOST_REASONS => {}
            Kind::Automaton(_) => {}
            Kind::Set(definition) => found.extend(definition.reasons(word, meter)?),
            Kind::Not(inner) => inner.add_reasons(word, meter, found)?,
            Kind::Wider(inner) => self
                .narrowed(word, inner)
                .map_or(Ok(()), |word| inner.add_reasons(&word, meter, found))?,
            Kind::All(operands) | Kind::Any(operands) => {
                let truth = self.decide(word, meter)?;
                for operand in operands {
                    if operand.decide(word, meter)? == truth {
                        operand.add_reasons(word, meter, found)?;
                        if truth == matches!(self.kind, Kind::Any(_)) {
                            break;
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
