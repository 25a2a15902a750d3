//! An expression that stands alone: on the command line, or as all of a file.

use nerode_analysis::{Analysis, Undecided};
use nerode_base::{Diagnostic, FileId, Place, Report, Result};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::{Line, Lines, check_expression_memory};

use crate::choose::reading_errors;
use crate::{Loaded, Loader};

/// The name of an expression's automaton.
const RESULT: &str = "Result";

impl Loader<'_> {
    /// `text` is all of `file`, and may use the names and the alphabet of `scope`.
    pub(crate) fn evaluate(
        &self,
        text: &str,
        file: FileId,
        scope: &Analysis,
        notes: &mut Report,
    ) -> Result<Loaded> {
        check_expression_memory(text, self.budget)?;
        let line = Line::parse_expression(&on_one_line(text));
        let found = scope.check_expression(&line, file, self.budget)?;
        let (errors, warnings): (Vec<_>, _) = found.into_iter().partition(Diagnostic::is_error);
        if !errors.is_empty() {
            return Err(Report::of_text(errors, line.text()).into());
        }
        let value = scope.evaluate(&line, self.budget).map_err(|undecided| {
            let is_broken = undecided == Undecided::Broken;
            let errors = is_broken.then(|| reading_errors(scope, None, self.budget)).flatten();
            errors.unwrap_or_else(|| undecided.error(line.text()))
        })?;
        if let Some(error) = value
            .no_automaton(Place::start_of(file).with(line.code()))
            .filter(|_| self.needs_automaton)
        {
            return Err(Report::of_text(vec![error], line.text()).into());
        }
        let mut named = Vec::new();
        line.expressions()[0].walk(&mut |part| {
            named.extend(if let ExprKind::Name(name) = &part.kind {
                scope.find(name)
            } else {
                None
            });
        });
        notes.append(scope.report(scope.ambiguities(&named, self.budget)?));
        notes.append(Report::of_text(warnings, line.text()));

        let mut name = RESULT.to_owned();
        while scope.find(&name).is_some() {
            name.push('\'');
        }
        if let ExprKind::Name(alone) = &line.expressions()[0].kind {
            name = alone.to_string();
        }
        Ok(Loaded {
            name,
            value,
            comments: Vec::new(),
            places: Default::default(),
            analysis: None,
            lacks_initial: false,
        })
    }
}

/// An expression without its comments. It may be wrapped at an operator or a bracket; any other
/// line end stays as `⏎`, for the parser to refuse, since two expressions are not their product.
fn on_one_line(expression: &str) -> String {
    if !expression.contains(['\n', '\r']) {
        return expression.to_owned();
    }
    let is_operator = |c: char| "+|∪&∩-\\.·,".contains(c);
    let mut joined = String::new();
    for line in Lines::parse(expression).iter() {
        let code = &line.text()[line.code().range()];
        let goes_on = joined.ends_with(|c| is_operator(c) || "({".contains(c))
            || code.starts_with(|c| is_operator(c) || ")}".contains(c));
        if !joined.is_empty() && !code.is_empty() {
            joined.push_str(if goes_on { " " } else { " ⏎ " });
        }
        joined.push_str(code);
    }
    joined
}
