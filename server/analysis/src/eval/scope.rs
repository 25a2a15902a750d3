//! What an expression may use: its alphabet, and the items that it names.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{Alphabet, Limit};
use nerode_base::Diagnostic;
use nerode_functions::Function;
use nerode_grammar::ast::{Argument, Expr, ExprKind, NumberKind, Pattern};
use nerode_grammar::spelling;

use super::{Evaluator, Shape, Term, pattern};
use crate::batch::Batch;
use crate::block::SymbolSet;
use crate::checks::{guessed_alphabet, nonlinear_recursion, unknown_symbol};
use crate::source_line::SourceLine;
use crate::{Analysis, ItemId, Undecided, set};

/// What is known of an item or an assertion before anything is evaluated.
///
/// The definitions of a system share one.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub(crate) alphabet: Alphabet,
    /// The part of the alphabet that `alphabet` lines back.
    pub(crate) declared: Option<Alphabet>,
    pub(crate) shape: Shape,
    /// The part of a set that keeps it from being an automaton.
    pub(crate) obstacle: Option<CompactString>,
    /// Neither it nor anything that it names has an error.
    pub(crate) is_sound: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// The symbols and names that some expressions hold.
pub(crate) struct Mentions {
    pub(crate) symbols: Alphabet,
    items: Vec<ItemId>,
    /// Whether their meaning depends on which member of a class is read, so that there can be none.
    pub(crate) tells_symbols_apart: bool,
}

impl Default for Scope {
    fn default() -> Scope {
        let (alphabet, declared, obstacle, diagnostics) = Default::default();
        Scope { alphabet, declared, shape: Shape::Language, obstacle, is_sound: true, diagnostics }
    }
}

impl Scope {
    pub(crate) fn is_declared(&self) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.size() == self.alphabet.size())
            || self.alphabet.is_unicode()
    }
}

impl Mentions {
    pub(crate) fn of<'a>(
        exprs: impl IntoIterator<Item = &'a Expr>,
        analysis: &Analysis,
    ) -> Mentions {
        let (mut symbols, mut items) = (SymbolSet::default(), Vec::new());
        let mut tells_symbols_apart = false;
        let add_pattern = |pattern: &Pattern, symbols: &mut SymbolSet| {
            symbols.sets.push(vec!['\0'..=char::MAX]);
            pattern::add_sets(pattern, &mut symbols.sets);
        };
        for expr in exprs {
            expr.walk(&mut |part| match &part.kind {
                ExprKind::Symbol { text, .. } => symbols.add(text),
                ExprKind::Class(class) => symbols.add_class(class),
                ExprKind::Name(name) => items.extend(analysis.find(name)),
                ExprKind::Pattern(pattern) => add_pattern(pattern, &mut symbols),
                ExprKind::Call(call) => {
                    let function = Function::named(&call.function.text);
                    tells_symbols_apart |= function.is_some_and(Function::tells_symbols_apart);
                    for Argument { symbol, value } in &call.arguments {
                        symbol.iter().for_each(|symbol| symbols.add(&symbol.text));
                        // A pattern that is named there is read as if it were written there.
                        let named = function
                            .filter(|it| it.takes_pattern())
                            .and_then(|_| analysis.pattern(value));
                        named.iter().for_each(|pattern| add_pattern(pattern, &mut symbols));
                    }
                }
                ExprKind::Set(set) => {
                    tells_symbols_apart |= set::tells_symbols_apart(set);
                    for number in set.numbers() {
                        let base = if let NumberKind::Value(base) = number.kind { base } else { 0 };
                        (0..base)
                            .filter_map(|it| char::from_digit(it, base))
                            .for_each(|it| symbols.add(&it.to_string()));
                    }
                }
                _ => {}
            });
        }
        items.sort_unstable();
        items.dedup();
        Mentions { symbols: symbols.into_alphabet(), items, tells_symbols_apart }
    }

    /// What the named items bring, other than those of `system`.
    pub(crate) fn named(&self, evaluator: Evaluator, system: &[ItemId]) -> Result<Scope, Limit> {
        let mut sum = Scope::default();
        for &id in self.items.iter().filter(|id| system.binary_search(id).is_err()) {
            let scope = evaluator.scope(id)?;
            sum.alphabet = scope.alphabet.union(&sum.alphabet, evaluator.budget)?;
            sum.declared = match (&scope.declared, &sum.declared) {
                (Some(own), Some(others)) => Some(own.union(others, evaluator.budget)?),
                (own, others) => own.as_ref().or(others.as_ref()).cloned(),
            };
            sum.is_sound &= scope.is_sound;
        }
        Ok(sum)
    }
}

fn ranges_over_alphabet(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Call(call) => {
            Function::named(&call.function.text).is_some_and(Function::ranges_over_alphabet)
        }
        _ => kind.is_wildcard(),
    }
}

impl Evaluator<'_> {
    pub(crate) fn scope(self, id: ItemId) -> Result<Arc<Scope>, Limit> {
        let graph = &self.analysis.graph;
        let memo = |id| &self.analysis.scopes[graph.system(id)[0].0];
        if let Some(known) = memo(id).get(self.budget) {
            return known;
        }
        // In order, so that a long chain of definitions makes no deep recursion.
        let compute = |id| memo(id).get_or(self.budget, || self.new_scope(id).map(Arc::new));
        for needed in graph.needed(id, |id| memo(id).get(self.budget).is_some()) {
            if let Err(Limit::Cancelled) = compute(needed) {
                return Err(Limit::Cancelled);
            }
        }
        compute(id)
    }

    fn new_scope(self, id: ItemId) -> Result<Scope, Limit> {
        let Evaluator { analysis, budget } = self;
        let node = analysis.graph.node(id);
        if analysis.block(id).is_some() && !node.is_recursive {
            let model = analysis.model(id, budget)?;
            let alphabet = model.automaton.alphabet.clone();
            return Ok(Scope {
                declared: model.has_declared_alphabet.then(|| alphabet.clone()),
                alphabet,
                shape: Shape::Automaton,
                is_sound: model.is_sound,
                ..Scope::default()
            });
        }
        if let Some(import) = &analysis.item(id).import {
            let scope = self.import_scope(id, import)?;
            return Ok(Scope { is_sound: scope.is_sound && !node.is_duplicated, ..scope });
        }

        let system = analysis.graph.system(id);
        let lines =
            system.iter().map(|&member| analysis.source_line(analysis.item(member).place.line));
        let bodies = Vec::from_iter(lines.filter(|body| body.line.has_expression()));
        let variables = if node.is_recursive { system } else { &[] };
        let mut scope = self.scope_over(&bodies, variables, analysis.outer_alphabet(system[0]))?;
        if node.is_recursive {
            scope.diagnostics.extend(nonlinear_recursion::error(analysis, system));
        } else if let [body] = bodies[..] {
            scope.shape = self.shape(body.line.expressions()[0])?;
            scope.obstacle = self.obstacle(body.line.expressions()[0])?;
        }
        scope.is_sound &= bodies.len() == system.len()
            && !system.iter().any(|&member| analysis.graph.node(member).is_duplicated)
            && !scope.diagnostics.iter().any(Diagnostic::is_error);
        Ok(scope)
    }

    /// The scope of the expressions on some lines.
    pub(crate) fn scope_of(self, lines: &[SourceLine], system: &[ItemId]) -> Result<Scope, Limit> {
        self.scope_over(lines, system, self.analysis.file_alphabet().map(Option::<&_>::cloned))
    }

    /// The same, with `declared` in the place of the file's alphabet.
    pub(crate) fn scope_over(
        self,
        lines: &[SourceLine],
        system: &[ItemId],
        declared: Result<Option<Alphabet>, Undecided>,
    ) -> Result<Scope, Limit> {
        let mut exprs = Vec::new();
        for &source in lines {
            exprs.extend(source.line.expressions().into_iter().map(|expr| (source, expr)));
        }
        let mentions = Mentions::of(exprs.iter().map(|(_, expr)| *expr), self.analysis);
        let mut scope = mentions.named(self, system)?;
        scope.is_sound &= declared.is_ok();
        let declared = declared.ok().flatten();
        scope.alphabet = match &declared {
            Some(own) => {
                scope.alphabet.union(own, self.budget)?.split_by(&mentions.symbols, self.budget)?
            }
            None => scope.alphabet.union(&mentions.symbols, self.budget)?,
        };
        if mentions.tells_symbols_apart {
            scope.alphabet = scope.alphabet.spelled_out(self.budget)?;
        }
        scope.declared = match declared {
            Some(_) => Some(scope.alphabet.clone()),
            None => scope.declared.take(),
        };

        let mut errors = Batch::default();
        for &(line, expr) in &exprs {
            self.validate(line, expr, &scope.alphabet, &mut errors);
        }
        scope.diagnostics = errors.into_vec();
        for &(line, expr) in
            if scope.is_sound && scope.diagnostics.is_empty() { &exprs[..] } else { &[] }
        {
            let found = self.check_outside(system, line, expr, &scope.alphabet)?;
            scope.diagnostics.extend(found);
        }
        scope.is_sound &= scope.diagnostics.is_empty();
        if scope.is_sound && !scope.is_declared() {
            let wildcard = exprs
                .iter()
                .find_map(|(line, expr)| Some(line.place(expr.find(&ranges_over_alphabet)?.span)));
            let warning = wildcard.map(|place| guessed_alphabet::warning(place, &scope.alphabet));
            scope.diagnostics.extend(warning);
        }
        Ok(scope)
    }

    /// Checks the operands in `expr`. In a system, it checks the parts that have no variable of that.
    fn check_outside(
        self,
        system: &[ItemId],
        line: SourceLine,
        expr: &Expr,
        alphabet: &Alphabet,
    ) -> Result<Option<Diagnostic>, Limit> {
        let is_variable = |kind: &ExprKind| matches!(kind, ExprKind::Name(name) if self.analysis.find(name).is_some_and(|id| system.binary_search(&id).is_ok()));
        if system.is_empty() {
            return self.check_operands(line, expr, alphabet);
        } else if expr.find(&is_variable).is_none() {
            return self
                .check_operands(line, expr, alphabet)?
                .map_or_else(|| self.needs_automaton(line, expr), |error| Ok(Some(error)));
        }
        expr.children()
            .into_iter()
            .find_map(|child| self.check_outside(system, line, child, alphabet).transpose())
            .transpose()
    }

    /// An expression label, over its block's alphabet.
    pub(crate) fn label(
        self,
        line: SourceLine,
        expr: &Expr,
        alphabet: &Alphabet,
        found: &mut Batch,
    ) -> Result<Term, Undecided> {
        let named = Mentions::of([expr], self.analysis).named(self, &[])?;
        let mut errors = Batch::default();
        self.validate(line, expr, alphabet, &mut errors);
        if let Some(name) = alphabet.first_missing(&named.alphabet) {
            errors.add(unknown_symbol::error(
                line.place(expr.span),
                &name,
                alphabet,
                spelling::symbol,
            ));
        }
        let mut errors = errors.into_vec();
        if named.is_sound && errors.is_empty() {
            errors.extend(
                self.check_operands(line, expr, alphabet)?.or(self.needs_automaton(line, expr)?),
            );
        }
        let is_sound = named.is_sound && errors.is_empty();
        errors.into_iter().for_each(|error| found.add(error));
        if is_sound { Ok(self.lower(expr, alphabet, &[])?) } else { Err(Undecided::Broken) }
    }
}
