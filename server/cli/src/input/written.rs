//! Inputs in our own language: an item of a `.auto` file, or an expression.

use nerode_analysis::{Analysis, Cache, Code, Diagnostic, Item, ItemId, Place, Undecided};
use nerode_grammar::ast::{ExprKind, Statement};
use nerode_grammar::{Line, Lines, spelling};

use super::{Loaded, Source, weight};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::findings::{Finding, Findings, in_characters};

/// `nerode check` lists them all.
const MOST_ERRORS: usize = 10;
/// The name of an expression's automaton.
const RESULT: &str = "Result";

pub(crate) fn analyse(text: &str, context: &Context) -> Result<Analysis> {
    Ok(Analysis::new(parse_lines(text, context)?, &Cache::default()))
}

pub(crate) fn parse_lines(text: &str, context: &Context) -> Result<Lines> {
    weight::check(text, &context.budget)?;
    Ok(Lines::parse(text))
}

pub(super) fn item(
    analysis: Analysis,
    file: &str,
    name: Option<&str>,
    context: &Context,
) -> Result<Loaded> {
    let id = choose(&analysis, file, name, context)?;
    let name = analysis.item(id).name.to_string();
    Ok(Loaded::Written { analysis: analysis.into(), id, name })
}

/// The item of that name, or the only one. It has a value, whatever errors stand elsewhere.
pub(crate) fn choose(
    analysis: &Analysis,
    file: &str,
    name: Option<&str>,
    context: &Context,
) -> Result<ItemId> {
    let name = name.map(spelling::nfc);
    let is_wanted = |item: &str| name.as_deref().is_none_or(|name| name == item);
    let mut wanted = analysis.items().filter(|(_, item)| is_wanted(&item.name));
    let errors = |id| -> Result<Error> {
        let mut errors = analysis.reading_errors(&context.budget)?;
        errors.sort_by_key(|error| analysis.item_at(error.place.line) != id);
        errors.truncate(MOST_ERRORS);
        Ok(match errors[..] {
            [] => Error::NoAutomaton { file: file.into() },
            _ => Error::Invalid(diagnostics_in(analysis, file, None, &errors, context).into()),
        })
    };
    let is_unreadable = |item: &Item| analysis.lines()[item.place.line as usize].error().is_some();
    let names = || analysis.items().map(|(_, item)| item.name.to_string()).collect();
    match (wanted.next(), wanted.next(), &name) {
        (Some((id, _)), None, _) if has_value(analysis, id, context)? => Ok(id),
        (Some((id, _)), None, _) | (_, Some((id, _)), Some(_)) => Err(errors(Some(id))?),
        // A bad line can look like one more automaton or definition.
        (Some(_), Some(_), None) if analysis.items().any(|(_, item)| is_unreadable(item)) => {
            Err(errors(None)?)
        }
        (Some(_), Some(_), None) => {
            Err(Error::SeveralAutomata { file: file.into(), names: names() })
        }
        (None, _, Some(name)) if analysis.items().len() > 0 => {
            Err(Error::NoSuchName { file: file.into(), name: name.to_string(), names: names() })
        }
        (None, ..) => Err(errors(None)?),
    }
}

/// Reads `expression`, which messages call `label`, as one more definition at the end of `scope`.
pub(super) fn expression(
    expression: &str,
    label: &str,
    scope: Source,
    notes: &mut Vec<Findings>,
    context: &Context,
) -> Result<Loaded> {
    let Source { label: file, mut text, .. } = scope;
    let expression = on_one_line(expression);
    let mut name = RESULT.to_owned();
    while text.contains(&name) || expression.contains(&name) {
        name.push('\'');
    }
    let head = format!("{name} = ");
    text.extend(["\n", &head, &expression]);
    let analysis = analyse(&text, context)?;
    drop(text);

    let last = analysis.lines().len() as u32 - 1;
    let line = &analysis.lines()[last as usize];
    let in_expression = |diagnostics: &[Diagnostic]| {
        let locate = |place| in_characters(Place { line: 0, ..place }, line.text(), head.len());
        let own = diagnostics.iter().filter(|diagnostic| diagnostic.place.line == last);
        let list = own.map(|diagnostic| Finding::of_diagnostic(diagnostic, locate, context.lang));
        Findings::new(label, list.collect(), [expression.as_str()].into_iter())
    };
    let id = match analysis.find(&name) {
        Some(id) if has_value(&analysis, id, context)? => id,
        _ => {
            let mut errors = analysis.reading_errors(&context.budget)?;
            let mut findings = in_expression(&errors);
            if findings.list.is_empty() {
                errors.truncate(MOST_ERRORS);
                findings = diagnostics_in(&analysis, &file, None, &errors, context);
            }
            return Err(Error::Invalid(findings.into()));
        }
    };
    let mut doubts = analysis.quick_diagnostics(&context.budget)?.diagnostics;
    doubts.retain(|diagnostic| diagnostic.code() == Code::Ambiguous);
    notes.push(in_expression(&doubts));

    if let Statement::Definition(definition) = &*line.statement()
        && let ExprKind::Name(alone) = &definition.expr.kind
    {
        name = alone.to_string();
    }
    Ok(Loaded::Written { analysis: analysis.into(), id, name })
}

pub(crate) fn diagnostics_in(
    analysis: &Analysis,
    file: &str,
    note: Option<Finding>,
    diagnostics: &[Diagnostic],
    context: &Context,
) -> Findings {
    let lines = analysis.lines();
    let locate = |place: Place| in_characters(place, lines[place.line as usize].text(), 0);
    let list = diagnostics.iter().map(|found| Finding::of_diagnostic(found, locate, context.lang));
    Findings::new(file, note.into_iter().chain(list).collect(), lines.iter().map(Line::text))
}

fn has_value(analysis: &Analysis, id: ItemId, context: &Context) -> Result<bool> {
    match analysis.value(id, &context.budget) {
        Ok(_) => Ok(true),
        Err(Undecided::Broken) => Ok(false),
        Err(Undecided::TooLarge(limit)) => Err(limit.into()),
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
        let code = &line.text()[nerode_analysis::statement_span(line).range()];
        let goes_on = joined.ends_with(|c| is_operator(c) || "({".contains(c))
            || code.starts_with(|c| is_operator(c) || ")}".contains(c));
        if !joined.is_empty() && !code.is_empty() {
            joined.push_str(if goes_on { " " } else { " ⏎ " });
        }
        joined.push_str(code);
    }
    joined
}
