//! What each `@function` computes.

use std::sync::Arc;

use nerode_automata::{
    self as engine, Alphabet, Automaton, ClosureSide, Limit, Nfa, Sink, Symbol, expression,
    language,
};
use nerode_grammar::Function;
use nerode_grammar::ast::Call;

use super::{Evaluator, Shape};
use crate::forms;

impl Evaluator<'_, '_> {
    /// The call has been validated.
    pub(super) fn call(self, call: &Call, alphabet: &Alphabet) -> Result<Automaton, Limit> {
        let function = Function::named(&call.function.text).expect("it is a known function");
        let budget = self.budget;
        let value = |index: usize| self.value(&call.arguments[index].value, alphabet);
        let structure = |index| value(index)?.automaton(budget).map(Arc::unwrap_or_clone);
        let words = |index| value(index)?.language(budget);
        let regex = || value(0)?.any_regex(budget);
        let without_epsilon = |side| {
            let automaton = structure(0)?;
            Ok(Automaton {
                nfa: engine::remove_epsilon(&automaton.nfa, side, budget)?,
                ..automaton
            })
        };
        let images = || -> Result<Vec<(Symbol, Nfa)>, Limit> {
            let bound = call.arguments.iter().enumerate().filter_map(|(index, argument)| {
                Some((alphabet.find(&argument.symbol.as_ref()?.text)?, index))
            });
            bound
                .map(|(symbol, index)| Ok((symbol, Arc::unwrap_or_clone(words(index)?).nfa)))
                .collect()
        };

        let nfa = match function {
            Function::Determinize => return forms::determinize(structure(0)?, Sink::With, budget),
            Function::Minimize if self.shape(&call.arguments[0].value)? == Shape::Structure => {
                return forms::minimize(structure(0)?, Sink::With, budget);
            }
            Function::Minimize | Function::Residuals => {
                engine::minimal_dfa(&words(0)?.nfa, Sink::With, budget)?.into_nfa()
            }
            Function::Complete => return forms::complete(structure(0)?, budget),
            Function::Trim => return Ok(forms::trim(&structure(0)?)),
            Function::Accessible => return Ok(forms::accessible(&structure(0)?)),
            Function::Productive => return Ok(forms::productive(&structure(0)?)),
            Function::RemoveEpsilon => return without_epsilon(ClosureSide::Before),
            Function::RemoveEpsilonForward => return without_epsilon(ClosureSide::After),
            Function::Normalize => return forms::normalize(structure(0)?, budget),
            Function::Product => return forms::product(structure(0)?, &structure(1)?, budget),
            Function::Glushkov => return expression::glushkov(&regex()?, alphabet, budget),
            Function::Thompson => expression::thompson(&regex()?, alphabet.len(), budget)?,
            Function::Antimirov => expression::antimirov(&regex()?, alphabet.len(), budget)?,
            Function::Special => expression::special(&regex()?, alphabet.len(), budget)?,
            Function::Reverse => engine::reverse(&words(0)?.nfa),
            Function::Prefixes => language::prefixes(&words(0)?.nfa, budget)?,
            Function::Suffixes => language::suffixes(&words(0)?.nfa, budget)?,
            Function::Factors => language::factors(&words(0)?.nfa, budget)?,
            Function::Subwords => language::subwords(&words(0)?.nfa, budget)?,
            Function::Conjugates => language::conjugates(&words(0)?.nfa, budget)?,
            Function::Half => language::half(&words(0)?.nfa, budget)?,
            Function::Shuffle => language::shuffle(&words(0)?.nfa, &words(1)?.nfa, budget)?,
            Function::LeftQuotient => {
                language::left_quotient(&words(0)?.nfa, &words(1)?.nfa, budget)?
            }
            Function::RightQuotient => {
                language::right_quotient(&words(0)?.nfa, &words(1)?.nfa, budget)?
            }
            Function::Substitute => language::substitute(&words(0)?.nfa, &images()?, budget)?,
            Function::Preimage => language::preimage(&words(0)?.nfa, &images()?, budget)?,
        };
        Ok(Automaton::numbered("", alphabet.clone(), nfa))
    }
}
