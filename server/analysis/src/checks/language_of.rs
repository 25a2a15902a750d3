//! `L(M)`, which is a product, since a name already stands for its language.

use nerode_base::{Diagnostic, Edit, Span, code, message};
use nerode_grammar::ast::ExprKind;

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("nfa M {\n}\nL = L(M)", Run::Line(run));

fn run(context: &mut LineContext) {
    let (analysis, line) = (context.analysis, context.line);
    for part in context.parts {
        let ExprKind::Concat(factors) = &part.kind else { continue };
        for [name, group] in factors.array_windows() {
            let rest = line.text(group.span);
            let operator = line.text(name.span);
            if !["L", "ℒ", "𝓛", "𝐿", "Lang"].contains(&operator)
                || name.span.end != group.span.start
                || !rest.starts_with('(')
            {
                continue;
            }
            let inside = rest[1..].split(')').next().unwrap_or_default();
            let is_automaton =
                analysis.find(inside.trim()).is_some_and(|id| analysis.block(id).is_some());
            // `L = L(a)` has no other term to start from.
            let is_whole = line.line.defined_name().is_some_and(|it| it.text == operator)
                && context.parts[0].span == part.span;
            if is_automaton || is_whole || analysis.find(operator).is_none() {
                let message = message!(
                    "{found} is read as a product; an automaton or an expression already stands for its language, without {operator}",
                    "{found} est lu comme un produit ; un automate ou une expression désigne déjà son langage, sans {operator}",
                    found = code(line.text(name.span.to(group.span))),
                    operator = code(operator)
                );
                let gap = Span { start: name.span.end, ..name.span };
                let fixes =
                    [Edit::replace(line.place(name.span), ""), Edit::replace(line.place(gap), " ")];
                context
                    .found
                    .add(Diagnostic::ambiguous(line.place(name.span), message).with_fixes(fixes));
            }
        }
    }
}
