//! Runs the checks on a file, within a budget.

use std::sync::Arc;

use foldhash::HashSet;
use nerode_automata::{Alphabet, Automaton, Budget, Limit, State};
use nerode_base::{Code, Diagnostic, FileId, Place};
use nerode_grammar::Line;

use super::check::{Check, Run};
use super::context::{AutomatonContext, LineContext, Written};
use super::{CHECKS, allow, assertion_failed, cascade, exercises, syntax};
use crate::batch::Batch;
use crate::eval::{Evaluator, Scope};
use crate::source_line::SourceLine;
use crate::{Analysis, Facts, ItemId};

pub(super) const TOO_LARGE: Check =
    Check::error(Code::TOO_LARGE, "assert ((a^9999)^9999)^9999 accepts a", Run::WhileEvaluating);

#[derive(Debug, Default)]
pub struct Checked {
    /// In the file's order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether some check was left for [`Analysis::diagnostics`] to do.
    pub is_partial: bool,
}

/// What an expression may build while a keystroke waits for its diagnostics.
const QUICK_STATES: usize = 5000;

impl Analysis {
    /// Everything, however long it takes. The only error is [`Limit::Cancelled`].
    pub fn diagnostics(&self, budget: &Budget) -> Result<Vec<Diagnostic>, Limit> {
        Ok(Runner::new(self, budget, budget.clone()).check_all()?.diagnostics)
    }

    /// Everything that is already known or quick to find, so that a hard assertion delays nothing.
    pub fn quick_diagnostics(&self, budget: &Budget) -> Result<Checked, Limit> {
        Runner::new(self, budget, budget.at_most(QUICK_STATES)).check_all()
    }

    /// What is wrong or ambiguous in the text. No automaton is analysed and no assertion decided.
    pub fn text_diagnostics(&self, budget: &Budget) -> Result<Vec<Diagnostic>, Limit> {
        let mut runner = Runner::new(self, budget, budget.clone());
        runner.check_text();
        Ok(runner.finish()?.diagnostics)
    }

    /// The errors that leave something without a value. False claims are not among them.
    pub fn reading_errors(&self, budget: &Budget) -> Result<Vec<Diagnostic>, Limit> {
        let mut found = self.text_diagnostics(budget)?;
        found.retain(|it| it.is_error() && !self.is_a_test(it.place.line));
        Ok(found)
    }

    /// Those of [`Analysis::reading_errors`] that `item`, or what it names, suffers from.
    pub fn reading_errors_of(
        &self,
        item: ItemId,
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Limit> {
        let (is_needed, mut found) = (self.lines_needed_by(&[item]), self.reading_errors(budget)?);
        found.retain(|it| is_needed(it.place.line));
        Ok(found)
    }

    fn lines_needed_by(&self, items: &[ItemId]) -> impl Fn(u32) -> bool + use<'_> {
        let needed = items.iter().flat_map(|&id| self.graph.needed(id, |_| false));
        let needed = Vec::from_iter(needed.flat_map(|id| self.graph.system(id)));
        // One line may import several items.
        let starts = HashSet::from_iter(needed.iter().map(|&&id| self.item(id).place.line));
        move |line| match self.item_at(line) {
            Some(id) => starts.contains(&self.item(id).place.line),
            None => !self.is_a_test(line),
        }
    }

    /// The spellings that may make `items`, or what they name, mean what their author did not.
    pub fn ambiguities(&self, items: &[ItemId], budget: &Budget) -> Result<Vec<Diagnostic>, Limit> {
        let is_needed = self.lines_needed_by(items);
        let mut runner = Runner::new(self, budget, budget.at_most(QUICK_STATES));
        runner.check_text();
        let mut found = runner.finish()?.diagnostics;
        found.retain(|it| it.code == Code::AMBIGUOUS && is_needed(it.place.line));
        Ok(found)
    }

    /// The diagnostics of an expression for [`Analysis::evaluate`], which is all of `file`.
    pub fn check_expression(
        &self,
        line: &Line,
        file: FileId,
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Limit> {
        let line = SourceLine { line, start: Place::start_of(file) };
        let mut runner = Runner::new(self, budget, budget.at_most(QUICK_STATES));
        let symbols = runner.read();
        let mut found = Batch::default();
        syntax::on_line(self, line, &mut found);
        let scope = Evaluator { analysis: self, budget }.scope_of(&[line], &[])?;
        runner.found = [found.into_vec(), scope.diagnostics.clone()].concat();
        runner.check_line(line, &scope, &symbols);
        Ok(runner.finish()?.diagnostics)
    }
}

/// The checks of an automaton from another format.
///
/// `homes` has a place for each state that the file names. Those come first.
pub fn check_imported(
    automaton: &Automaton,
    file: FileId,
    homes: &[Place],
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Limit> {
    let (facts, title) = (&Facts::new(automaton, budget)?, Place::start_of(file));
    let (home, found) = (&|state: State| homes.get(state.index()).copied(), Batch::default());
    let context = AutomatonContext { automaton, facts, written: None, title, home, budget, found };
    let mut found = check_automaton(context)?;
    // Scripts have seen this order: what concerns a state, then what concerns the automaton.
    found.sort_by_key(|it| (it.place, it.code == super::codes::NONDETERMINISTIC));
    Ok(found)
}

fn check_automaton(mut context: AutomatonContext) -> Result<Vec<Diagnostic>, Limit> {
    for check in CHECKS {
        if let Run::Automaton(run) = check.run {
            run(&mut context)?;
        }
    }
    Ok(context.found.into_vec())
}

fn sort(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_cached_key(|found| {
        let rank = CHECKS.iter().position(|check| check.code == found.code);
        (found.place.line, found.place.span.start, found.severity, rank)
    });
}

struct Runner<'a> {
    analysis: &'a Analysis,
    budget: &'a Budget,
    /// For expressions, whose cost is not bounded by their text. It may be less than `budget`.
    expression_budget: Budget,
    found: Vec<Diagnostic>,
    on_lines: Batch,
    is_partial: bool,
}

impl<'a> Runner<'a> {
    fn new(analysis: &'a Analysis, budget: &'a Budget, expression_budget: Budget) -> Self {
        Runner {
            analysis,
            budget,
            expression_budget,
            found: Vec::new(),
            on_lines: Batch::default(),
            is_partial: false,
        }
    }

    fn check_all(mut self) -> Result<Checked, Limit> {
        let (analysis, budget) = (self.analysis, &self.expression_budget.clone());
        let scopes = self.check_text();
        // Which states of a given are equivalent or useless may be the very question.
        let givens = analysis.sealed_givens();
        for (id, item) in analysis.items().filter(|(_, item)| item.block.is_some()) {
            let is_to_fill_in =
                analysis.exercise_named(&item.name).is_some() && analysis.is_blank(id);
            if !is_to_fill_in && !givens.contains(&item.name) {
                self.check_block(id);
            }
        }
        for (line, scope) in scopes {
            let checked = assertion_failed::check(
                Evaluator { analysis, budget },
                line,
                &scope,
                &mut self.found,
            );
            self.or_too_large(checked, analysis.statement_place(line), budget);
        }
        for exercise in analysis.exercises() {
            let found = exercises::check(analysis, exercise, budget);
            let work = analysis.find(&exercise.name).map(|id| analysis.item(id).place);
            let found = self.or_too_large(found, work.unwrap_or(exercise.place), budget);
            self.found.extend(found.into_iter().flatten());
        }
        self.finish()
    }

    /// Runs the checks that need no more than the text, and gives the scope of each assertion.
    fn check_text(&mut self) -> Vec<(u32, Scope)> {
        let (analysis, budget) = (self.analysis, &self.expression_budget.clone());
        let (evaluator, symbols) = (Evaluator { analysis, budget }, self.read());
        for (id, item) in analysis.items() {
            let budget = &self.budget_for(id);
            let Ok(scope) = (Evaluator { analysis, budget }).scope(id) else { continue };
            let Some(block) = &item.block else {
                self.check_line(analysis.source_line(item.place.line), &scope, &symbols);
                continue;
            };
            for &line in &block.declarations {
                self.check_line(analysis.source_line(line), &scope, &scope.alphabet);
            }
            let (Ok(model), mut found) = (&analysis.model(id, budget), Batch::default()) else {
                continue;
            };
            for check in CHECKS {
                if let Run::Block(run) = check.run {
                    run(Written { analysis, id, model }, &mut found);
                }
            }
            self.add_from_block(id, &found.into_vec());
        }
        for exercise in analysis.exercises() {
            let scope = evaluator.exercise_scope(exercise);
            let Some(scope) = self.or_too_large(scope, exercise.place, budget) else { continue };
            if let Some(line) = analysis.terms(exercise).key_line {
                self.check_line(analysis.source_line(line), &scope, &symbols);
            }
            self.found.extend(scope.diagnostics);
        }
        let mut scopes = Vec::new();
        for &line in analysis.assertions() {
            let scope = evaluator.assertion_scope(line);
            if let Some(scope) = self.or_too_large(scope, analysis.statement_place(line), budget) {
                self.check_line(analysis.source_line(line), &scope, &symbols);
                self.found.extend(scope.diagnostics.iter().cloned());
                scopes.push((line, scope));
            }
        }
        scopes
    }

    /// Finds what is wrong with the text, and gives the file's symbols of several characters.
    fn read(&mut self) -> Alphabet {
        let analysis = self.analysis;
        for check in CHECKS {
            if let Run::File(run) = check.run {
                let mut found = Batch::default();
                run(analysis, &mut found);
                self.found.extend(found.into_vec());
            }
        }
        let mut alphabets: Vec<Alphabet> =
            analysis.file_alphabet().into_iter().flatten().cloned().collect();
        for (id, item) in analysis.items() {
            let budget = self.budget_for(id);
            if item.block.is_some() {
                let model = analysis.model(id, &budget);
                let Some(model) = self.or_too_large(model, item.place, &budget) else { continue };
                self.add_from_block(id, &model.diagnostics);
                alphabets.push(model.automaton.alphabet.clone());
            }
            // The items of a cycle share one scope.
            if analysis.graph.system(id)[0] == id {
                let scope = Evaluator { analysis, budget: &budget }.scope(id);
                if let Some(scope) = self.or_too_large(scope, item.place, &budget) {
                    self.found.extend(scope.diagnostics.iter().cloned());
                    alphabets.push(scope.alphabet.clone());
                }
            }
        }
        alphabets.dedup();
        let names = alphabets.iter().flat_map(Alphabet::names);
        Alphabet::new(names.filter(|name| name.chars().nth(1).is_some()))
    }

    fn check_block(&mut self, id: ItemId) {
        let (analysis, budget) = (self.analysis, &self.budget_for(id));
        let Ok(model) = &analysis.model(id, budget) else { return };
        let (written, place) = (Written { analysis, id, model }, analysis.item(id).place);
        let found = analysis.slots[id.0].diagnostics.get_or(budget, || {
            // A state that is missing from the `states` line has its message already.
            let is_declared = |state| model.undeclared.binary_search(&state).is_err();
            let title_line = written.block().members.partition_point(|&line| line < place.line);
            let context = AutomatonContext {
                automaton: &model.automaton,
                facts: &*model.facts(budget)?,
                written: Some(written),
                title: Place { line: title_line as u32, ..place },
                home: &|state| is_declared(state).then(|| model.home(state)),
                budget,
                found: Batch::default(),
            };
            check_automaton(context).map(Arc::new)
        });
        if let Some(found) = self.or_too_large(found, place, budget) {
            self.add_from_block(id, &found);
        }
    }

    fn check_line(&mut self, line: SourceLine, scope: &Scope, known_symbols: &Alphabet) {
        let mut parts = Vec::new();
        for expr in line.line.expressions() {
            expr.walk(&mut |part| parts.push(part));
        }
        let mut context = LineContext {
            analysis: self.analysis,
            line,
            parts: &parts,
            alphabet: &scope.alphabet,
            declared: scope.declared.as_ref(),
            known_symbols,
            is_sound: scope.is_sound,
            budget: &self.expression_budget,
            found: &mut self.on_lines,
        };
        for check in CHECKS.iter().filter(|_| !parts.is_empty()) {
            if let Run::Line(run) = check.run {
                run(&mut context);
            }
        }
    }

    fn add_from_block(&mut self, id: ItemId, diagnostics: &[Diagnostic]) {
        let in_file = |place| self.analysis.in_file(id, place);
        self.found.extend(diagnostics.iter().map(|diagnostic| diagnostic.clone().moved(in_file)));
    }

    /// Without an expression, the work is in proportion to the text.
    fn budget_for(&self, id: ItemId) -> Budget {
        let has_expression = self.analysis.graph.node(id).uses.has_expression;
        if has_expression { self.expression_budget.clone() } else { self.budget.clone() }
    }

    /// A limit of the whole budget is reported. A smaller budget's leaves the work for later.
    fn or_too_large<T>(
        &mut self,
        result: Result<T, Limit>,
        place: Place,
        used: &Budget,
    ) -> Option<T> {
        let is_whole =
            (used.max_states, used.max_bytes) == (self.budget.max_states, self.budget.max_bytes);
        match result {
            Ok(value) => return Some(value),
            Err(limit) if is_whole => self.found.push(Diagnostic::too_large(place, limit)),
            Err(_) => self.is_partial = true,
        }
        None
    }

    fn finish(mut self) -> Result<Checked, Limit> {
        self.budget.check_cancelled()?;
        self.found.extend(self.on_lines.into_vec());
        self.found.sort_by_key(|found| found.place.line);
        // Each name of an import has that line's error.
        self.found.dedup();
        cascade::remove(&mut self.found);
        allow::silence(self.analysis, &mut self.found);
        sort(&mut self.found);
        Ok(Checked { diagnostics: self.found, is_partial: self.is_partial })
    }
}
