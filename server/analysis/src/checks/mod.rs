//! Every diagnostic of a file.

mod allow;
mod assertion;
mod batch;
pub(crate) mod habits;
mod run;
mod structure;
mod verdict;

use std::borrow::Cow;

use foldhash::HashSet;
use nerode_automata::{Alphabet, Budget, Limit};
use nerode_grammar::{Fix, spelling};

pub(crate) use self::batch::Batch;
pub use self::structure::check_imported;
pub use self::verdict::Verdict;
use crate::eval::Evaluator;
use crate::suggest::near_miss;
use crate::{Analysis, Code, Diagnostic, Edit, Few, ItemId, Place, Problem, Role};

#[derive(Debug, Default)]
pub struct Report {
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
        Ok(Checker::new(self, budget, None).check_all()?.diagnostics)
    }

    /// Everything that is already known or quick to find, so that a hard assertion delays nothing.
    pub fn quick_diagnostics(&self, budget: &Budget) -> Result<Report, Limit> {
        Checker::new(self, budget, Some(budget.at_most(QUICK_STATES))).check_all()
    }

    /// The errors that leave something without a value. False claims are not among them.
    pub fn reading_errors(&self, budget: &Budget) -> Result<Vec<Diagnostic>, Limit> {
        let mut checker = Checker::new(self, budget, None);
        checker.check_text();
        checker.found.retain(Diagnostic::is_error);
        Ok(checker.finish()?.diagnostics)
    }
}

struct Checker<'a> {
    analysis: &'a Analysis,
    budget: &'a Budget,
    quick_budget: Option<Budget>,
    found: Vec<Diagnostic>,
    is_partial: bool,
}

impl<'a> Checker<'a> {
    fn new(analysis: &'a Analysis, budget: &'a Budget, quick_budget: Option<Budget>) -> Self {
        Checker { analysis, budget, quick_budget, found: Vec::new(), is_partial: false }
    }

    fn check_all(mut self) -> Result<Report, Limit> {
        let analysis = self.analysis;
        let long_symbols = self.check_text();
        for (id, item) in analysis.items() {
            if item.block.is_some() {
                self.check_structure(id);
            } else if let Ok(scope) =
                (Evaluator { analysis, budget: &self.expression_budget() }).scope(id)
            {
                let line = item.place.line;
                self.found.extend(habits::on_line(analysis, line, &scope.alphabet, &long_symbols));
            }
        }
        for &line in analysis.assertions() {
            self.check_assertion(line, &long_symbols);
        }
        self.found.extend(allow::unknown_codes(analysis));
        allow::silence(analysis, &mut self.found);
        self.finish()
    }

    /// What reading the file finds. Gives its symbols of several characters.
    fn check_text(&mut self) -> habits::LongSymbols {
        let analysis = self.analysis;
        self.found.extend(line_problems(analysis));
        let mut alphabets: Vec<Alphabet> =
            analysis.file_alphabet().into_iter().flatten().cloned().collect();
        for (id, item) in analysis.items() {
            self.found.extend(name_problem(analysis, id));
            let budget = self.budget_for(id);
            if item.block.is_some() {
                let model = analysis.model(id, &budget);
                if let Some(model) = self.or_too_large(model, item.place, &budget) {
                    self.add_from_block(id, &model.diagnostics);
                    alphabets.push(model.automaton.alphabet.clone());
                }
            }
            if analysis.graph.system(id)[0] == id {
                let scope = Evaluator { analysis, budget: &budget }.scope(id);
                // A block that is too large has just said so.
                let scope = if item.block.is_some() {
                    scope.ok()
                } else {
                    self.or_too_large(scope, item.place, &budget)
                };
                self.found.extend(scope.iter().flat_map(|scope| scope.diagnostics.clone()));
                alphabets.extend(scope.map(|scope| scope.alphabet.clone()));
            }
        }
        alphabets.dedup();
        let names = alphabets.iter().flat_map(Alphabet::names);
        names.filter(|name| name.chars().nth(1).is_some()).map(Into::into).collect::<HashSet<_>>()
    }

    fn check_structure(&mut self, id: ItemId) {
        let (analysis, budget) = (self.analysis, self.budget_for(id));
        let Ok(model) = analysis.model(id, &budget) else { return };
        let findings = analysis.slots[id.0].findings.get_or(&budget, || {
            structure::check_block(analysis, id, &model, &budget).map(Into::into)
        });
        if let Some(findings) = self.or_too_large(findings, analysis.item(id).place, &budget) {
            self.add_from_block(id, &findings);
        }
    }

    fn check_assertion(&mut self, line: u32, long_symbols: &habits::LongSymbols) {
        let (analysis, budget) = (self.analysis, self.expression_budget());
        let whole =
            Place::new(line, crate::place::statement_span(&analysis.lines()[line as usize]));
        let evaluator = Evaluator { analysis, budget: &budget };
        let checked = evaluator.check_assertion(line, long_symbols, &mut self.found);
        self.or_too_large(checked, whole, &budget);
    }

    fn add_from_block(&mut self, id: ItemId, diagnostics: &[Diagnostic]) {
        let in_file = |place| self.analysis.in_file(id, place);
        self.found.extend(diagnostics.iter().map(|diagnostic| diagnostic.clone().moved(in_file)));
    }

    /// Without an expression, the work is in proportion to the text.
    fn budget_for(&self, id: ItemId) -> Budget {
        let has_expression = self.analysis.graph.node(id).uses.has_expression;
        if has_expression { self.expression_budget() } else { self.budget.clone() }
    }

    fn expression_budget(&self) -> Budget {
        self.quick_budget.as_ref().unwrap_or(self.budget).clone()
    }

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
            Err(limit) if is_whole => {
                self.found.push(Diagnostic::warning(place, Problem::TooLarge(limit)))
            }
            Err(_) => self.is_partial = true,
        }
        None
    }

    fn finish(mut self) -> Result<Report, Limit> {
        self.budget.check_cancelled()?;
        self.found.sort_by_key(|found| {
            (found.place.line, found.place.span.start, found.severity, found.code())
        });
        Ok(Report { diagnostics: self.found, is_partial: self.is_partial })
    }
}

/// What the parser found, and what the outline did.
fn line_problems(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = Batch::default();
    for &number in &analysis.outline.flagged_lines {
        let line = &analysis.lines()[number as usize];
        let with_fixes = |diagnostic: Diagnostic, fixes: &[Fix]| {
            let edit = |fix: &Fix| Edit {
                place: Place::new(number, fix.span),
                replacement: fix.replacement.replace('\n', analysis.lines().line_ending()),
            };
            Diagnostic { fixes: fixes.iter().map(edit).collect(), ..diagnostic }
        };
        if let Some(error) = line.error() {
            let place = Place::new(number, error.span);
            found.push(Code::Syntax, place, [], || {
                with_fixes(Diagnostic::error(place, Problem::Syntax(error.clone())), &error.fixes)
            });
        }
        for habit in line.habits() {
            let place = Place::new(number, habit.span);
            found.push(Code::Ambiguous, place, [], || {
                with_fixes(Diagnostic::warning(place, Problem::Habit(habit.clone())), &habit.fixes)
            });
        }
    }
    found.extend(analysis.outline.misplaced.iter().cloned());
    found.into_vec()
}

fn name_problem(analysis: &Analysis, id: ItemId) -> Option<Diagnostic> {
    let item = analysis.item(id);
    let first = analysis.find(&item.name)?;
    if first != id {
        let duplicate = Diagnostic::error(item.place, Problem::DuplicateName(item.name.clone()));
        return Some(duplicate.relate(analysis.item(first).place, Role::FirstWritten));
    }
    let is_readable = analysis.lines()[item.place.line as usize].error().is_none();
    (is_readable && !spelling::is_name(&item.name)).then(|| {
        let mut chars = item.name.chars();
        let capitalized: String = chars.next()?.to_uppercase().chain(chars).collect();
        let is_usable = spelling::is_name(&capitalized) && analysis.find(&capitalized).is_none();
        let warning = Diagnostic::warning(item.place, Problem::LowerCaseName(item.name.clone()));
        Some(warning.fix(is_usable.then_some(capitalized)))
    })?
}

/// `spell` writes a symbol as that place needs it.
pub(crate) fn unknown_symbol(
    place: Place,
    symbol: &str,
    alphabet: &Alphabet,
    spell: fn(&str) -> Cow<str>,
) -> Diagnostic {
    let near = near_miss(symbol, alphabet.names()).map(spell);
    let problem = Problem::UnknownSymbol {
        symbol: spell(symbol).into(),
        alphabet: Few::of(alphabet.names().map(spelling::symbol)),
        near: near.clone().map(Into::into),
    };
    Diagnostic::error(place, problem).fix(near)
}
