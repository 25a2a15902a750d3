//! The errors of an expression that take the rest of the file to see.

use compact_str::{CompactString, ToCompactString, format_compact};
use nerode_automata::Alphabet;
use nerode_grammar::ast::{Call, Expr, ExprKind, Span};
use nerode_grammar::{Function, operator_named, spelling};

use super::Evaluator;
use crate::block::first_unknown;
use crate::checks::{Batch, unknown_symbol};
use crate::suggest::near_miss;
use crate::{Analysis, Code, Diagnostic, Edit, Place, Problem};

/// A longer name is not searched for a known name at its start.
const LONGEST_GLUED_NAME: usize = 200;

impl Evaluator<'_, '_> {
    pub(super) fn validate(self, expr: &Expr, line: u32, alphabet: &Alphabet, found: &mut Batch) {
        let text = self.analysis.lines()[line as usize].text();
        // `open` is four letters, and one mistake.
        let mut reported_up_to = 0;
        expr.walk(&mut |part| {
            let place = Place::new(line, part.span);
            let is_unknown = match &part.kind {
                ExprKind::Symbol { text, .. } => alphabet.find(text).is_none(),
                ExprKind::Name(name) => self.analysis.find(name).is_none(),
                ExprKind::Class(class) => {
                    let unknown = first_unknown(class, alphabet);
                    found
                        .extend(unknown.map(|name| symbol(place, &name, alphabet).without_fixes()));
                    false
                }
                ExprKind::Call(call) => {
                    found.extend(call_errors(call, place, alphabet));
                    false
                }
                _ => false,
            };
            if is_unknown && part.span.start >= reported_up_to {
                let run = run_around(text, part.span);
                reported_up_to = run.end;
                let run = (Place::new(line, run), &*spelling::nfc(&text[run.range()]));
                let is_name = matches!(part.kind, ExprKind::Name(_));
                let code = if is_name { Code::UnknownName } else { Code::UnknownSymbol };
                found.push(code, place, [], || {
                    unknown_atom(self.analysis, part, place, run, alphabet)
                });
            }
        });
    }
}

/// The letters and digits that touch `span`, with it.
pub(crate) fn run_around(text: &str, span: Span) -> Span {
    if !text[span.range()].starts_with(char::is_alphanumeric) {
        return span;
    }
    let is_inside = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || c == '\'';
    let start = text[..span.start as usize].trim_end_matches(is_inside).len();
    let end = text.len() - text[span.end as usize..].trim_start_matches(is_inside).len();
    // The digits of an exponent belong to what comes before.
    let start = if text[..start].ends_with('^') { span.start as usize } else { start };
    Span::new(start, end)
}

fn unknown_atom(
    analysis: &Analysis,
    atom: &Expr,
    place: Place,
    (run_place, run): (Place, &str),
    alphabet: &Alphabet,
) -> Diagnostic {
    let mut diagnostic = match &atom.kind {
        ExprKind::Symbol { text, .. } => symbol(place, text, alphabet),
        ExprKind::Name(name) => unknown_name(analysis, name, place, alphabet),
        _ => unreachable!("only symbols and names can be unknown"),
    };
    if alphabet.find(run).is_some() {
        let quoted = spelling::quoted(run);
        if let Problem::UnknownSymbol { near, .. } | Problem::UnknownName { near, .. } =
            &mut diagnostic.problem
        {
            *near = Some(quoted.as_str().into());
        }
        diagnostic.fixes = vec![Edit { place: run_place, replacement: quoted }];
    }
    diagnostic
}

fn symbol(place: Place, name: &str, alphabet: &Alphabet) -> Diagnostic {
    unknown_symbol(place, name, alphabet, spelling::symbol_in_expression)
}

fn unknown_name(analysis: &Analysis, name: &str, place: Place, alphabet: &Alphabet) -> Diagnostic {
    let after = &analysis.lines()[place.line as usize].text()[place.span.end as usize..];
    if let Some(function) = Function::named(name).filter(|_| after.starts_with('(')) {
        let call = format_compact!("@{}", function.name());
        let problem = Problem::UnknownName { name: name.into(), near: Some(call.clone()) };
        return Diagnostic::error(place, problem).fix(Some(call));
    }
    let names = analysis.items().map(|(_, item)| item.name.as_str());
    let near = near_miss(name, names).filter(|near| spelling::is_name(near));
    let is_symbol = |c: char| alphabet.find(&c.to_compact_string()).is_some();
    let letters = (!name.contains(|c: char| c.is_lowercase() && !is_symbol(c))).then(|| {
        let spelled =
            name.chars().map(|c| spelling::symbol_in_expression(&c.to_string()).into_owned());
        spelled.collect::<Vec<_>>().join(" ")
    });
    let glued = split_name(analysis, name);

    let name = CompactString::from(name);
    let is_case_slip = near.is_some_and(|near| near.to_lowercase() == name.to_lowercase());
    let are_symbols = name.chars().all(is_symbol);
    let problem = match (&letters, &glued) {
        (Some(meant), _) if are_symbols => Problem::CapitalSymbols { name, meant: meant.into() },
        (_, Some(meant)) if !is_case_slip => Problem::GluedName { name, meant: meant.clone() },
        (Some(meant), _) if near.is_none() && name.chars().count() > 1 => {
            Problem::CapitalSymbols { name, meant: meant.into() }
        }
        _ => Problem::UnknownName { name, near: near.map(Into::into) },
    };
    let mut fixes = vec![near.map(String::from), glued.map(String::from), letters];
    match problem {
        Problem::CapitalSymbols { .. } => fixes.rotate_right(1),
        Problem::GluedName { .. } => fixes.swap(0, 1),
        _ => {}
    }
    fixes.into_iter().fold(Diagnostic::error(place, problem), Diagnostic::fix)
}

/// `X1 b` for `X1b`, when `X1` is a name.
fn split_name(analysis: &Analysis, name: &str) -> Option<CompactString> {
    let cuts = name.char_indices().skip(1).take(LONGEST_GLUED_NAME).map(|(index, _)| index);
    let cut = cuts.filter(|&cut| analysis.find(&name[..cut]).is_some()).last()?;
    let (known, rest) = name.split_at(cut);
    // `X12` is a missing name sooner than `X1` then 2, and a prime is no symbol.
    let splits_number = known.ends_with(char::is_numeric) && rest.starts_with(char::is_numeric);
    let is_binary = matches!(rest, "0" | "1");
    (!rest.contains(['\'', '_']) && (!splits_number || is_binary))
        .then(|| format_compact!("{known} {rest}"))
}

fn call_errors(call: &Call, place: Place, alphabet: &Alphabet) -> Vec<Diagnostic> {
    let name_place = Place { span: call.function.span, ..place };
    let Some(function) = Function::named(&call.function.text) else {
        if let Some(operator) = operator_named(&call.function.text) {
            let name = format_compact!("@{}", call.function.text);
            let problem = Problem::UnknownFunction { name, near: Some(operator.into()) };
            return vec![
                Diagnostic::error(name_place, problem).fix((operator == "~").then_some(operator)),
            ];
        }
        let names: Vec<&str> = Function::all().map(Function::name).collect();
        let near =
            near_miss(&call.function.text, names.into_iter()).map(|n| format_compact!("@{n}"));
        let name = format_compact!("@{}", call.function.text);
        let problem = Problem::UnknownFunction { name, near: near.clone() };
        return vec![Diagnostic::error(name_place, problem).fix(near)];
    };
    let is_well_formed = call.arguments.split_at_checked(function.parameters().len()).is_some_and(
        |(plain, bindings)| {
            plain.iter().all(|argument| argument.symbol.is_none())
                && bindings.iter().all(|argument| argument.symbol.is_some())
                && bindings.is_empty() != function.takes_bindings()
        },
    );
    if !is_well_formed {
        return vec![Diagnostic::error(place, Problem::WrongArguments(function))];
    }
    let mut bound = foldhash::HashSet::default();
    let symbols = call.arguments.iter().filter_map(|argument| argument.symbol.as_ref());
    symbols
        .filter_map(|name| {
            let place = Place { span: name.span, ..place };
            if alphabet.find(&name.text).is_none() {
                return Some(symbol(place, &name.text, alphabet));
            }
            let repeated =
                Problem::RepeatedBinding(spelling::symbol_in_expression(&name.text).into());
            (!bound.insert(&name.text)).then(|| Diagnostic::error(place, repeated))
        })
        .collect()
}
