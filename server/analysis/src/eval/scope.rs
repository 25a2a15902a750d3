use std::sync::Arc;

use nerode_automata::{Alphabet, Limit};
use nerode_grammar::ast::{Expr, ExprKind, Span, Statement};
use nerode_grammar::spelling;

use super::{Evaluator, Shape, Term, linear};
use crate::block::SymbolSet;
use crate::checks::{Batch, habits, unknown_symbol};
use crate::{Analysis, Diagnostic, Few, ItemId, Place, Problem, Undecided};

/// What is known of an item or an assertion before anything is evaluated.
///
/// The definitions of a system share one.
#[derive(Debug)]
pub(crate) struct Scope {
    pub(crate) alphabet: Alphabet,
    /// The part of the alphabet that `alphabet` lines back.
    declared: Option<Alphabet>,
    pub(crate) shape: Shape,
    /// Neither it nor anything that it names has an error.
    pub(crate) is_sound: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// The symbols and names that some expressions hold.
pub(crate) struct Mentions {
    pub(crate) symbols: Alphabet,
    items: Vec<ItemId>,
}

impl Scope {
    pub(crate) fn is_declared(&self) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.len() == self.alphabet.len())
    }
}

impl Mentions {
    pub(crate) fn of<'a>(
        exprs: impl IntoIterator<Item = &'a Expr>,
        analysis: &Analysis,
    ) -> Mentions {
        let (mut symbols, mut items) = (SymbolSet::default(), Vec::new());
        for expr in exprs {
            expr.walk(&mut |part| match &part.kind {
                ExprKind::Symbol { text, .. } => symbols.add(text),
                ExprKind::Class(class) => symbols.add_class(class),
                ExprKind::Name(name) => items.extend(analysis.find(name)),
                ExprKind::Call(call) => (call.arguments.iter())
                    .filter_map(|argument| argument.symbol.as_ref())
                    .for_each(|symbol| symbols.add(&symbol.text)),
                _ => {}
            });
        }
        items.sort_unstable();
        items.dedup();
        Mentions { symbols: symbols.into_alphabet(), items }
    }

    /// What the named items bring, other than those of `system`.
    pub(crate) fn named(&self, evaluator: Evaluator, system: &[ItemId]) -> Result<Scope, Limit> {
        let mut sum = Scope {
            alphabet: Alphabet::default(),
            declared: None,
            shape: Shape::Language,
            is_sound: true,
            diagnostics: Vec::new(),
        };
        for &id in self.items.iter().filter(|id| system.binary_search(id).is_err()) {
            let scope = evaluator.scope(id)?;
            sum.alphabet = scope.alphabet.union(&sum.alphabet);
            sum.declared = union(scope.declared.as_ref(), sum.declared.as_ref());
            sum.is_sound &= scope.is_sound;
        }
        Ok(sum)
    }
}

fn union(left: Option<&Alphabet>, right: Option<&Alphabet>) -> Option<Alphabet> {
    match (left, right) {
        (Some(left), Some(right)) => Some(left.union(right)),
        _ => left.or(right).cloned(),
    }
}

impl Evaluator<'_, '_> {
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
                shape: Shape::Structure,
                is_sound: model.is_sound,
                diagnostics: Vec::new(),
            });
        }

        let system = analysis.graph.system(id);
        let lines = system.iter().map(|&member| analysis.item(member).place.line);
        let statements: Vec<_> =
            lines.map(|n| (n, analysis.lines()[n as usize].statement())).collect();
        let bodies: Vec<(u32, &Expr)> = (statements.iter())
            .filter_map(|(line, statement)| match &**statement {
                Statement::Definition(definition) => Some((*line, &definition.expr)),
                _ => None,
            })
            .collect();
        let mut scope = self.scope_of(&bodies, system)?;
        if node.is_recursive {
            scope.diagnostics.extend(linear::check(analysis, system));
        } else if let [(_, body)] = bodies[..] {
            scope.shape = self.shape(body)?;
        }
        scope.is_sound &= bodies.len() == system.len()
            && !system.iter().any(|&member| analysis.graph.node(member).is_duplicated)
            && !scope.diagnostics.iter().any(Diagnostic::is_error);
        Ok(scope)
    }

    /// The scope of some expressions, each with its line.
    pub(crate) fn scope_of(
        self,
        exprs: &[(u32, &Expr)],
        system: &[ItemId],
    ) -> Result<Scope, Limit> {
        let mentions = Mentions::of(exprs.iter().map(|(_, expr)| *expr), self.analysis);
        let mut scope = mentions.named(self, system)?;
        let file = self.analysis.file_alphabet();
        scope.is_sound &= file.is_ok();
        let file = file.ok().flatten();
        scope.alphabet = scope.alphabet.union(file.unwrap_or(&mentions.symbols));
        scope.declared = match file {
            Some(_) => Some(scope.alphabet.clone()),
            None => scope.declared.take(),
        };

        let mut problems = Batch::default();
        for &(line, expr) in exprs {
            self.validate(expr, line, &scope.alphabet, &mut problems);
        }
        scope.diagnostics = problems.into_vec();
        scope.is_sound &= scope.diagnostics.is_empty();
        if scope.is_sound && !scope.is_declared() {
            let places =
                exprs.iter().filter_map(|&(line, e)| Some(Place::new(line, first_wildcard(e)?)));
            scope.diagnostics.extend(places.take(1).map(|place| {
                let taken = Few::of(scope.alphabet.names().map(spelling::symbol));
                Diagnostic::warning(place, Problem::GuessedAlphabet(taken))
            }));
        }
        Ok(scope)
    }

    /// An expression label of block `id`, over that block's alphabet. Places count its members.
    pub(crate) fn label(
        self,
        id: ItemId,
        (expr, place): (&Expr, Place),
        alphabet: &Alphabet,
        problems: &mut Batch,
    ) -> Result<Term, Undecided> {
        let line = self.analysis.in_file(id, place).line;
        let named = Mentions::of([expr], self.analysis).named(self, &[])?;
        let mut found = Batch::default();
        self.validate(expr, line, alphabet, &mut found);
        if let Some(symbol) = named.alphabet.names().find(|name| alphabet.find(name).is_none()) {
            let place = Place { line, ..place };
            found.extend([
                unknown_symbol(place, symbol, alphabet, spelling::symbol).without_fixes()
            ]);
        }
        let is_symbol = |run: &str| alphabet.find(run).is_some();
        found.extend(habits::in_expression(self.analysis, line, expr, alphabet, is_symbol));

        let found = found.into_vec();
        let is_sound = named.is_sound && !found.iter().any(Diagnostic::is_error);
        problems.extend(found.into_iter().map(|d| d.moved(|at| Place { span: at.span, ..place })));
        if !is_sound {
            return Err(Undecided::Broken);
        }
        Ok(self.lower(expr, alphabet, &[])?)
    }
}

/// The first operator whose meaning depends on the alphabet.
fn first_wildcard(expr: &Expr) -> Option<Span> {
    match &expr.kind {
        ExprKind::Any | ExprKind::Complement(_) => Some(expr.span),
        ExprKind::Class(class) if class.negated => Some(expr.span),
        _ => expr.children().into_iter().find_map(first_wildcard),
    }
}
