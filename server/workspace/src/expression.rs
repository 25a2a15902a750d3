//! An expression that stands alone: on the command line, or as all of a file.

use nerode_analysis::{Analysis, Undecided};
use nerode_base::message;
use nerode_base::{Diagnostic, FileId, Place, Report, Result};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::{Line, Lines, check_expression_memory};
use nerode_grammar::{Token, TokenKind};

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
        let (joined, joints) = on_one_line(text);
        let line = Line::parse_expression(&joined);
        let is_cut = |it: &&Token| {
            it.kind == TokenKind::Pattern && joints.iter().any(|at| it.span.range().contains(at))
        };
        if let Some(pattern) =
            if joints.is_empty() { Vec::new() } else { line.tokens() }.iter().find(is_cut)
        {
            let message = message!(
                "this pattern takes several lines; write `\\n` for a line feed, or put it in a `.pattern` file that starts with `(?x)`",
                "ce motif tient sur plusieurs lignes ; écrivez `\\n` pour un saut de ligne, ou mettez-le dans un fichier `.pattern` qui commence par `(?x)`"
            );
            let error = Diagnostic::syntax(Place::start_of(file).with(pattern.span), message);
            return Err(Report::of_text(vec![error], &joined).into());
        }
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
        Ok(Loaded::new(name, value))
    }
}

/// An expression without its comments. It may be wrapped at an operator or a bracket; any other
/// line end stays as `⏎`, for the parser to refuse, since two expressions are not their product.
/// It comes with the places where its lines were joined.
fn on_one_line(expression: &str) -> (String, Vec<usize>) {
    if !expression.contains(['\n', '\r']) {
        return (expression.to_owned(), Vec::new());
    }
    let is_operator = |c: char| "+|∪&∩-\\.·,".contains(c);
    let (mut joined, mut joints) = (String::new(), Vec::new());
    for line in Lines::parse(expression).iter() {
        let code = &line.text()[line.code().range()];
        let goes_on = joined.ends_with(|c| is_operator(c) || "({".contains(c))
            || code.starts_with(|c| is_operator(c) || ")}".contains(c));
        if !joined.is_empty() && !code.is_empty() {
            joints.push(joined.len());
            joined.push_str(if goes_on { " " } else { " ⏎ " });
        }
        joined.push_str(code);
    }
    (joined, joints)
}
