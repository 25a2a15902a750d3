//! `@preimage`, where a textbook's inverse image would have no word with the other letters.

use nerode_base::{code, message};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::LineContext;
use crate::eval::Evaluator;

pub(super) const CHECK: Check = Check::ambiguous("L = @preimage(ab, 0 = a, 1 = b)", Run::Line(run));

fn run(context: &mut LineContext) {
    let alphabet = context.alphabet;
    let evaluator = Evaluator { analysis: context.analysis, budget: context.budget };
    for part in if context.is_sound { context.parts } else { &[] } {
        let ExprKind::Call(call) = &part.kind else { continue };
        if !call.function.text.eq_ignore_ascii_case("preimage") {
            continue;
        }
        let given = Vec::from_iter(
            call.arguments.iter().filter_map(|it| Some(it.symbol.as_ref()?.text.as_str())),
        );
        // The two differ when a word of the result has another letter. If that is too costly to find out, they may.
        let result =
            evaluator.value(part, alphabet).and_then(|value| value.language(context.budget));
        let used = result.ok().map(|result| nerode_automata::trim(&result.nfa));
        let is_used = |symbol| {
            used.as_ref().is_none_or(|nfa| nfa.transitions().any(|(_, edge)| edge.symbol == symbol))
        };
        let mut others =
            alphabet.names().zip(alphabet.symbols()).filter(|(name, _)| !given.contains(name));
        if let Some(name) = others.find(|&(_, symbol)| is_used(symbol)).map(|(name, _)| name) {
            let (letter, name) =
                (code(spelling::symbol(name)), spelling::symbol_in_expression(name));
            let message = message!(
                "`@preimage` leaves {letter} as it is, so its words may have that letter; the inverse image over only the letters given is `@inverse`, and `{name} = {name}` keeps this one",
                "`@preimage` laisse {letter} tel quel, et ses mots peuvent donc contenir cette lettre ; l'image réciproque sur les seules lettres données est `@inverse`, et `{name} = {name}` garde celle-ci"
            );
            context.warn(call.function.span, message, vec!["@inverse".to_owned()]);
        }
    }
}
