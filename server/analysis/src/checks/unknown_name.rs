//! A name that nothing has. It may be a slip, a product (`X1b`) or capital letters (`ACGT`).

use nerode_automata::Alphabet;
use nerode_base::{Code, Detail, Diagnostic, Message, Span, code, message};
use nerode_functions::Function;
use nerode_grammar::{LineKind, spelling};

use super::check::{Check, Run};
use super::unknown_symbol;
use crate::Analysis;
use crate::source_line::SourceLine;
use crate::suggest::{did_you_mean, near_miss};

pub(crate) const CODE: Code = Code("unknown-name");

pub(super) const CHECK: Check = Check::error(CODE, "L = M", Run::WhileEvaluating);

/// A longer name is not searched for a known name at its start.
const LONGEST_GLUED_NAME: usize = 200;

pub(crate) fn error(
    analysis: &Analysis,
    line: SourceLine,
    span: Span,
    name: &str,
    alphabet: &Alphabet,
) -> Diagnostic {
    let error = |message| Diagnostic::error(CODE, line.place(span), message);
    let names = analysis.items().map(|(_, item)| item.name.as_str());
    let near = near_miss(name, names).filter(|near| spelling::is_name(near));
    // Only a name can follow `given`.
    if line.line.kind() == LineKind::Clause {
        return error(unknown(name, near)).suggest(near);
    }
    let is_called = line.line.text()[span.end as usize..].starts_with('(');
    let is_symbol = |c: char| alphabet.find(c.encode_utf8(&mut [0; 4])).is_some();
    if let Some(fix) = unknown_symbol::quote_run(line, span, alphabet) {
        let are_symbols = name.chars().all(is_symbol);
        let message =
            if are_symbols { as_symbols(name, &fix.text) } else { unknown(name, Some(&fix.text)) };
        return error(message).with_fixes([fix]);
    }
    if let Some(function) = Function::meant(name).filter(|_| is_called) {
        let call = format!("@{}", function.name);
        return error(unknown(name, Some(&call))).replace_with(call);
    }
    // A bar or a prime over a known name is often its complement.
    if let Some(known) =
        name.strip_suffix(['\'', '\u{304}', '\u{305}']).filter(|it| analysis.find(it).is_some())
    {
        let (complement, is_prime) = (format!("(~{known})"), name.ends_with('\''));
        let fixes = if is_prime { vec![known, &complement] } else { vec![complement.as_str()] };
        return error(unknown(name, Some(fixes[0]))).suggest(fixes);
    }
    let can_be_letters = name.chars().all(|c| !c.is_lowercase() || is_symbol(c));
    let letters = can_be_letters.then(|| spelling::letters_in_expression(name));
    let product = split_name(analysis, name);

    let is_case_slip = near.is_some_and(|near| near.to_lowercase() == name.to_lowercase());
    let (letters, product) = (letters.as_deref(), product.as_deref());
    let (message, fixes) = match (letters, product) {
        (Some(meant), _) if name.chars().all(is_symbol) => {
            (as_symbols(name, meant), [letters, near, product])
        }
        (_, Some(meant)) if !is_case_slip => (as_product(name, meant), [product, near, letters]),
        (Some(meant), _) if near.is_none() && name.chars().count() > 1 => {
            (as_symbols(name, meant), [letters, near, product])
        }
        _ => (unknown(name, near), [near, product, letters]),
    };
    // A name that is not defined yet is as likely as a new symbol.
    let is_guess =
        fixes.iter().flatten().next() == letters.as_ref() && !name.chars().all(is_symbol);
    error(message).suggest(fixes.into_iter().flatten()).with_detail(if is_guess {
        Detail::Guess
    } else {
        Detail::None
    })
}

/// `X1 b` for `X1b`, when `X1` is a name.
fn split_name(analysis: &Analysis, name: &str) -> Option<String> {
    let cuts = name.char_indices().skip(1).take(LONGEST_GLUED_NAME).map(|(index, _)| index);
    let cut = cuts.filter(|&cut| analysis.find(&name[..cut]).is_some()).last()?;
    let (known, rest) = name.split_at(cut);
    // `X12` is more likely a missing name than `X1` then 2, and a prime is no symbol.
    let splits_number = known.ends_with(char::is_numeric) && rest.starts_with(char::is_numeric);
    let is_binary = matches!(rest, "0" | "1");
    (!rest.contains(['\'', '_']) && (!splits_number || is_binary))
        .then(|| format!("{known} {rest}"))
}

fn unknown(name: &str, near: Option<&str>) -> Message {
    let message = message!(
        "no automaton or definition is named {name}",
        "aucun automate ni aucune définition ne s'appelle {name}",
        name = code(name)
    );
    did_you_mean(message, near)
}

fn as_product(name: &str, meant: &str) -> Message {
    let (name, meant) = (code(name), code(meant));
    message!(
        "{name} is read as one name, and nothing has that name; for a product, write {meant}",
        "{name} est lu comme un seul nom, que rien ne porte ; pour un produit, écrivez {meant}"
    )
}

fn as_symbols(name: &str, meant: &str) -> Message {
    let (name, meant) = (code(name), code(meant));
    message!(
        "{name} starts with a capital, so it is read as a name, and nothing has that name; for symbols, write {meant}",
        "{name} commence par une majuscule : c'est un nom, que rien ne porte ; pour des symboles, écrivez {meant}"
    )
}

#[test]
fn a_name_is_only_taken_for_a_function_before_a_parenthesis() {
    let found = crate::tests::diagnostics("assert Glushkov is empty");
    assert!(found[0].fixes.iter().all(|fix| !fix.text.starts_with('@')));
}

#[test]
fn a_given_is_never_taken_for_symbols() {
    let found = crate::tests::diagnostics("alphabet a\nexercise E {\ngiven GN\nanswer a\n}");
    let unknown = found.iter().find(|it| it.code == CODE).unwrap();
    assert_eq!(unknown.fixes.len(), 0);
}
