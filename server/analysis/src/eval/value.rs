//! What an automaton, a definition or an expression stands for.

use std::sync::Arc;

use nerode_automata::{
    self as engine, Alphabet, Automaton, Budget, ClosureSide, Limit, Regex, expression,
};
use nerode_base::{Detail, Diagnostic, Error, Place};
use nerode_functions::{Function, Gives};
use nerode_grammar::Line;
use nerode_grammar::ast::{Expr, ExprKind, SumOperator};

use super::term::Node;
use super::{Evaluator, Scope, Term};
use crate::checks::no_automaton;
use crate::source_line::SourceLine;
use crate::{Analysis, Facts, ItemId, Model, Oracle, Undecided};

/// An automaton, a definition or a part of an expression, ready to be asked about.
#[derive(Clone, Debug)]
pub struct Value {
    /// Where the names in `term` are defined.
    analysis: Arc<Analysis>,
    term: Term,
    alphabet: Alphabet,
    shape: Shape,
    /// The expression that another tool's file held.
    regex: Option<Regex>,
    /// Whether it is all that another tool's file held.
    is_imported: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A plain expression. Its automaton is Glushkov's.
    Plain,
    /// A block, a form or a construction.
    Automaton,
    /// Anything else: its words are specified, and its states are not.
    Language,
}

/// ε-removal can square an automaton's size, so it is kept for those that people will read.
const MOST_STATES_TO_TIDY: usize = 2000;

impl Analysis {
    pub fn value(&self, id: ItemId, budget: &Budget) -> Result<Value, Undecided> {
        let evaluator = Evaluator { analysis: self, budget };
        let scope = evaluator.scope(id)?;
        if !scope.is_sound {
            return Err(Undecided::Broken);
        }
        let (term, alphabet) = (evaluator.reference(id)?, scope.alphabet.clone());
        Ok(Value {
            analysis: self.shared(),
            term,
            alphabet,
            shape: scope.shape,
            regex: None,
            is_imported: false,
        })
    }

    /// The value of an expression that stands alone, and may use this file's names and alphabet.
    pub fn evaluate(&self, line: &Line, budget: &Budget) -> Result<Value, Undecided> {
        let evaluator = Evaluator { analysis: self, budget };
        let scope = evaluator.scope_of(&[SourceLine { line, start: Place::default() }], &[])?;
        match line.expressions()[..] {
            [expr] if scope.is_sound => Ok(evaluator.value(expr, &scope.alphabet)?),
            _ => Err(Undecided::Broken),
        }
    }

    /// What kind of thing an item is, without evaluating it.
    pub fn shape(&self, id: ItemId, budget: &Budget) -> Result<Shape, Undecided> {
        let scope = Evaluator { analysis: self, budget }.scope(id)?;
        if scope.is_sound { Ok(scope.shape) } else { Err(Undecided::Broken) }
    }

    pub fn has_automaton(&self, id: ItemId, budget: &Budget) -> bool {
        (Evaluator { analysis: self, budget }).scope(id).is_ok_and(|scope| scope.obstacle.is_none())
    }

    /// What an `alphabet` line for the whole file could say without changing any meaning.
    pub fn common_alphabet(&self, budget: &Budget) -> Option<Alphabet> {
        let evaluator = Evaluator { analysis: self, budget };
        let mut scopes = Vec::new();
        for (id, item) in self.items() {
            scopes.push((evaluator.scope(id).ok()?, item.block.is_some() || item.import.is_some()));
        }
        for &line in self.assertions() {
            scopes.push((Arc::new(evaluator.assertion_scope(line).ok()?), false));
        }
        scopes.retain(|(scope, is_block)| !(*is_block && scope.is_declared()));
        let mut alphabets = scopes.iter().map(|(scope, _)| &scope.alphabet);
        let all =
            alphabets.try_fold(Alphabet::default(), |all, own| all.union(own, budget)).ok()?;
        // A plain expression with no `Σ` means the same words over any alphabet.
        let is_unchanged = |scope: &Scope| {
            let is_guessed = scope.diagnostics.iter().any(|d| d.detail == Detail::GuessedAlphabet);
            scope.alphabet.includes(&all) || (scope.shape != Shape::Automaton && !is_guessed)
        };
        scopes.iter().all(|(scope, _)| is_unchanged(scope)).then(|| all.clone())
    }

    /// The value of `expr`, which is part of the definition, assertion or label on `line`.
    ///
    /// A name alone has its own alphabet; anything else has the statement's.
    pub fn value_on_line(
        &self,
        line: u32,
        expr: &Expr,
        budget: &Budget,
    ) -> Result<Value, Undecided> {
        if let ExprKind::Name(name) = &expr.kind {
            return self.value(self.find(name).ok_or(Undecided::Broken)?, budget);
        }
        let evaluator = Evaluator { analysis: self, budget };
        let scope = evaluator.scope_on_line(line)?;
        if !scope.is_sound {
            return Err(Undecided::Broken);
        }
        Ok(evaluator.value(expr, &scope.alphabet)?)
    }

    /// The alphabet of the assertion, definition or automaton on `line`, even if it has an error.
    pub fn alphabet_on_line(&self, line: u32, budget: &Budget) -> Result<Alphabet, Undecided> {
        Ok(Evaluator { analysis: self, budget }.scope_on_line(line)?.alphabet.clone())
    }
}

impl Evaluator<'_> {
    fn scope_on_line(self, line: u32) -> Result<Arc<Scope>, Undecided> {
        if self.analysis.assertions().binary_search(&line).is_ok() {
            return Ok(Arc::new(self.assertion_scope(line)?));
        }
        if let Some(exercise) = self.analysis.exercise_at(line) {
            return Ok(Arc::new(self.exercise_scope(exercise)?));
        }
        Ok(self.scope(self.analysis.item_at(line).ok_or(Undecided::Broken)?)?)
    }

    /// `expr` has been validated over `alphabet`.
    pub(crate) fn value(self, expr: &Expr, alphabet: &Alphabet) -> Result<Value, Limit> {
        let (term, shape) = (self.lower(expr, alphabet, &[])?, self.shape(expr)?);
        let analysis = self.analysis.shared();
        Ok(Value {
            analysis,
            term,
            alphabet: alphabet.clone(),
            shape,
            regex: None,
            is_imported: false,
        })
    }

    pub(crate) fn shape(self, expr: &Expr) -> Result<Shape, Limit> {
        Ok(match &expr.kind {
            ExprKind::Name(name) => match self.analysis.find(name) {
                Some(id) => self.scope(id)?.shape,
                None => Shape::Language,
            },
            ExprKind::Group(inner) => self.shape(inner)?,
            ExprKind::Call(call) => match Function::named(&call.function.text) {
                Some(function) if function.gives == Gives::Automaton => Shape::Automaton,
                _ => Shape::Language,
            },
            ExprKind::Pattern(pattern) if super::pattern::has_anchor(pattern) => Shape::Language,
            ExprKind::Set(_) | ExprKind::Complement(_) | ExprKind::Intersection(_) => {
                Shape::Language
            }
            ExprKind::Sum(_, rest) if rest.iter().any(|(op, _)| *op == SumOperator::Difference) => {
                Shape::Language
            }
            _ => {
                for child in expr.children() {
                    if self.shape(child)? != Shape::Plain {
                        return Ok(Shape::Language);
                    }
                }
                Shape::Plain
            }
        })
    }
}

impl Value {
    /// What a file of another format holds. With `regex`, the automaton is Glushkov's.
    pub fn imported(automaton: Automaton, regex: Option<Regex>) -> Value {
        let shape = if regex.is_some() { Shape::Plain } else { Shape::Automaton };
        let (alphabet, term) = (automaton.alphabet.clone(), Term::automaton(automaton));
        Value { analysis: Analysis::of_text(""), term, alphabet, shape, regex, is_imported: true }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The block that it is, if it is one.
    pub fn model(&self) -> Option<&Arc<Model>> {
        match self.term.node() {
            Node::Block(model) => Some(model),
            _ => None,
        }
    }

    /// Whether it is a block with expression labels, which its automaton spells out.
    pub fn is_generalized(&self) -> bool {
        self.model().is_some_and(|model| model.is_generalized)
    }

    /// Whether it is a drawing, a block with only symbols on its arrows, or a plain expression.
    pub(crate) fn is_written_out(&self) -> bool {
        self.is_imported
            || self.shape == Shape::Plain
            || self.model().is_some_and(|it| !it.is_generalized)
    }

    /// Whether it is a set with a condition, or a Boolean combination with one.
    pub fn is_set(&self) -> bool {
        self.term.as_oracle().is_some()
    }

    /// The error at `place` when it is known only by its words. Then it has only [`Value::oracle`].
    pub fn no_automaton(&self, place: Place) -> Option<Diagnostic> {
        Some(no_automaton::error(place, self.term.as_oracle()?.obstacle()?))
    }

    /// The same, as the error of a request.
    pub fn needs_automaton(&self) -> Result<(), Error> {
        self.no_automaton(Place::default())
            .map_or(Ok(()), |found| Err(Error::invalid(found.message)))
    }

    /// For questions about words. For a set, this builds no automaton.
    pub fn oracle(&self, budget: &Budget) -> Result<Arc<Oracle>, Limit> {
        self.evaluator(budget).oracle(&self.term, &self.alphabet)
    }

    /// The cheapest automaton that has its words. For questions about the language.
    pub fn language(&self, budget: &Budget) -> Result<Arc<Automaton>, Limit> {
        self.evaluator(budget).wire(&self.term, &self.alphabet)
    }

    /// The automaton to show for it: see [`Shape`]. Only a block's has a name.
    pub fn automaton(&self, budget: &Budget) -> Result<Arc<Automaton>, Limit> {
        if let Some(regex) = self.regex(budget)? {
            return expression::glushkov(&regex, &self.alphabet, budget).map(Arc::new);
        }
        let automaton = self.language(budget)?;
        if self.shape == Shape::Automaton
            || self.term.as_oracle().is_some_and(|it| it.has_named_states())
        {
            return Ok(automaton);
        }
        let mut nfa = engine::trim(&automaton.nfa);
        if nfa.state_count() == 0 {
            nfa = engine::minimal_dfa(&nfa, engine::Sink::Without, budget)?.into_nfa();
        } else if nfa.state_count() <= MOST_STATES_TO_TIDY {
            nfa = engine::trim(&engine::remove_epsilon(&nfa, ClosureSide::Before, budget)?);
        }
        Ok(Arc::new(Automaton::numbered("", self.alphabet.clone(), nfa)))
    }

    /// As [`Value::language`]. The parsed lines are freed first, so that no copy has to be made.
    pub fn into_language(self, budget: &Budget) -> Result<Automaton, Limit> {
        let automaton = self.language(budget)?;
        drop(self);
        Ok(Arc::unwrap_or_clone(automaton))
    }

    /// As [`Value::automaton`], in the same way.
    pub fn into_automaton(self, budget: &Budget) -> Result<Automaton, Limit> {
        let automaton = self.automaton(budget)?;
        drop(self);
        Ok(Arc::unwrap_or_clone(automaton))
    }

    /// The four analyses of `automaton`, which is this value's.
    pub fn facts(&self, automaton: &Automaton, budget: &Budget) -> Result<Arc<Facts>, Limit> {
        match self.model() {
            Some(model) if model.automaton.alphabet == self.alphabet => model.facts(budget),
            Some(model) => model.facts_of(automaton, budget),
            None => Facts::new(automaton, budget).map(Arc::new),
        }
    }

    /// The expression, when it is plain.
    pub fn regex(&self, budget: &Budget) -> Result<Option<Regex>, Limit> {
        // No expression could be written with classes of assignments.
        if self.shape != Shape::Plain || self.regex.is_some() || self.alphabet.variables().is_some()
        {
            return Ok(self.regex.clone());
        }
        self.evaluator(budget).regex(&self.term, &self.alphabet).map(Some)
    }

    /// The expression when it is plain, else one found by state elimination.
    pub fn any_regex(&self, budget: &Budget) -> Result<Regex, Limit> {
        match self.regex(budget)? {
            Some(regex) => Ok(regex),
            None => expression::to_regex(&self.language(budget)?.nfa, budget),
        }
    }

    fn evaluator<'b>(&'b self, budget: &'b Budget) -> Evaluator<'b> {
        Evaluator { analysis: &self.analysis, budget }
    }
}
