//! A function that does not exist, or has the wrong arguments.

use foldhash::HashSet;
use nerode_automata::Alphabet;
use nerode_base::{Code, Diagnostic, Place, code, message};
use nerode_functions::Function;
use nerode_grammar::ast::Call;
use nerode_grammar::{operator_named, spelling};

use super::check::{Check, Run};
use super::{unknown_name, unknown_symbol};
use crate::Analysis;
use crate::batch::Batch;
use crate::suggest::{did_you_mean, near_miss};

pub(super) const CHECK: Check = Check::error(Code::SYNTAX, "L = @trim(a, b)", Run::WhileEvaluating);

pub(crate) fn validate(
    analysis: &Analysis,
    call: &Call,
    place: Place,
    alphabet: &Alphabet,
    found: &mut Batch,
) {
    let Some(function) = Function::named(&call.function.text) else {
        return found.add(unknown_function(&call.function.text, place.with(call.function.span)));
    };
    if !fits(call, function) {
        let message = message!(
            "wrong arguments; expected {signature}",
            "arguments incorrects ; il faut {signature}",
            signature = code(function.signature())
        );
        return found.add(Diagnostic::syntax(place, message));
    }
    if function.takes_pattern() && analysis.pattern(&call.arguments[0].value).is_none() {
        let message = message!(
            "{name} takes a pattern `/…/`, or a name that is defined as one; for an expression `e`, write `Σ* e Σ*`",
            "{name} prend un motif `/…/`, ou un nom défini par un motif ; pour une expression `e`, écrivez `Σ* e Σ*`",
            name = code(format!("@{}", function.name))
        );
        return found.add(Diagnostic::syntax(place.with(call.arguments[0].value.span), message));
    }
    let (mut bound, spell) = (HashSet::default(), spelling::symbol_in_expression);
    for name in call.arguments.iter().filter_map(|argument| argument.symbol.as_ref()) {
        if alphabet.find(&name.text).is_none() {
            found.add(unknown_symbol::with_fix(place.with(name.span), &name.text, alphabet, spell));
        } else if !bound.insert(&name.text) {
            let message = message!(
                "{symbol} is given two images; write one, with `+` between them",
                "{symbol} reçoit deux images ; n'en écrivez qu'une, avec `+` entre les deux",
                symbol = code(spell(&name.text))
            );
            found.add(Diagnostic::syntax(place.with(name.span), message));
        }
    }
}

fn fits(call: &Call, function: &Function) -> bool {
    let count = function
        .parameters
        .len()
        .checked_sub(call.constants.len() + usize::from(function.takes_bindings()));
    count.and_then(|count| call.arguments.split_at_checked(count)).is_some_and(
        |(plain, bindings)| {
            plain.iter().all(|argument| argument.symbol.is_none())
                && bindings.iter().all(|argument| argument.symbol.is_some())
                && bindings.is_empty() != function.takes_bindings()
        },
    )
}

fn unknown_function(name: &str, place: Place) -> Diagnostic {
    let names = Function::ALL.iter().map(|function| function.name);
    let operator = operator_named(name).map(String::from);
    let near = operator.or_else(|| {
        Some(format!(
            "@{}",
            Function::meant(name).map(|it| it.name).or_else(|| near_miss(name, names))?
        ))
    });
    let name = code(format!("@{name}"));
    let message = message!("there is no function {name}", "il n'y a pas de fonction {name}");
    let message = did_you_mean(message, near.as_deref());
    // The other operators do not stand before their operand.
    let fix = near.filter(|near| near.starts_with(['@', '~']));
    Diagnostic::error(unknown_name::CODE, place, message).suggest(fix)
}

#[test]
fn each_function_has_a_true_example_and_is_in_the_manual() {
    for function in Function::ALL {
        assert_eq!(crate::tests::codes(function.example), [""; 0], "{}", function.example);
        let row = format!("`@{}({}", function.name, function.parameters.join(", "));
        assert!(include_str!("../../../../docs/functions.md").contains(&row), "{row}");
    }
}
