//! Gives a `@function` its arguments.

use std::sync::Arc;

use nerode_automata::{Alphabet, Automaton, Budget, Limit, Nfa, Regex, Symbol};
use nerode_functions::{Arguments, Function};
use nerode_grammar::ast::{Argument, Call, Name};

use super::{Evaluator, Shape, Value};

impl Evaluator<'_> {
    /// The call has been validated.
    pub(super) fn call(self, call: &Call, alphabet: &Alphabet) -> Result<Automaton, Limit> {
        let function = Function::named(&call.function.text).expect("it is a known function");
        (function.call)(&Written {
            evaluator: self,
            arguments: &call.arguments,
            constants: &call.constants,
            alphabet,
        })
    }
}

/// Arguments that are evaluated when the function asks for them.
struct Written<'a> {
    evaluator: Evaluator<'a>,
    arguments: &'a [Argument],
    constants: &'a [Name],
    alphabet: &'a Alphabet,
}

impl Written<'_> {
    fn value(&self, index: usize) -> Result<Value, Limit> {
        self.evaluator.value(&self.arguments[index].value, self.alphabet)
    }
}

impl Arguments for Written<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet
    }

    fn budget(&self) -> &Budget {
        self.evaluator.budget
    }

    fn has_states(&self, index: usize) -> Result<bool, Limit> {
        Ok(self.evaluator.shape(&self.arguments[index].value)? == Shape::Automaton)
    }

    fn automaton(&self, index: usize) -> Result<Automaton, Limit> {
        self.value(index)?.into_automaton(self.budget())
    }

    fn language(&self, index: usize) -> Result<Arc<Automaton>, Limit> {
        self.value(index)?.language(self.budget())
    }

    fn regex(&self, index: usize) -> Result<Regex, Limit> {
        self.value(index)?.any_regex(self.budget())
    }

    fn found(&self, index: usize) -> Result<Automaton, Limit> {
        let pattern = self.evaluator.analysis.pattern(&self.arguments[index].value);
        self.evaluator.found(&pattern.expect("the call has been validated"), self.alphabet)
    }

    fn constant(&self, index: usize) -> &str {
        &self.constants[index].text
    }

    fn bindings(&self) -> Result<Vec<(Symbol, Nfa)>, Limit> {
        let mut images = Vec::new();
        for (index, Argument { symbol, .. }) in self.arguments.iter().enumerate() {
            if let Some(symbol) = symbol.as_ref().and_then(|name| self.alphabet.find(&name.text)) {
                images.push((symbol, self.value(index)?.into_language(self.budget())?.nfa));
            }
        }
        Ok(images)
    }
}
