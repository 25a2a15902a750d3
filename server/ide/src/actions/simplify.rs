//! Shortens the plain expressions of a line by the algebra's identities.

use nerode_analysis::{Analysis, Place};
use nerode_automata::expression::simplify;
use nerode_automata::{Budget, Regex, RegexKind, Symbol};
use nerode_formats::expression::regex_text;
use nerode_grammar::ast::{Expr, ExprKind, Predicate, Span, Statement};

use super::{Offers, wording};
use crate::TextEdit;

/// Simplifying runs each time the cursor moves.
const LARGEST: usize = 2000;

pub(super) fn offer(offers: &mut Offers, number: u32) {
    let Some(line) = offers.analysis.lines().get(number as usize) else { return };
    let budget = offers.budget.at_most(LARGEST);
    let simplifier = Simplifier { analysis: offers.analysis, line: number, budget: &budget };
    let mut edits = Vec::new();
    line.statement().for_each_expression(&mut |expr| simplifier.visit(expr, true, &mut edits));
    if edits.is_empty() {
        return;
    }
    let (old, new) = (line.text(), TextEdit::apply(&edits, line.text()));
    let shown = (edits.len() == 1).then(|| edits[0].text.as_str());
    let title = wording::simplify(shown, offers.lang);
    offers.add_replacement(Place::new(number, Span::new(0, old.len())), new, title);
}

struct Simplifier<'a> {
    analysis: &'a Analysis,
    line: u32,
    budget: &'a Budget,
}

impl Simplifier<'_> {
    /// Names are left as they are: it is the parts between them that are simplified.
    fn visit(&self, expr: &Expr, is_whole: bool, edits: &mut Vec<TextEdit>) {
        if holds(expr, |kind| !is_regular(kind)) {
            let is_whole =
                matches!(expr.kind, ExprKind::Group(_) | ExprKind::Braces(_) | ExprKind::Call(_));
            return expr
                .children()
                .into_iter()
                .for_each(|child| self.visit(child, is_whole, edits));
        }
        let Some(text) = self.simplified(expr) else { return };
        let old = &self.analysis.lines()[self.line as usize].text()[expr.span.range()];
        let is_label = matches!(expr.kind, ExprKind::Group(_)) && self.is_in_block();
        let text = if is_whole && !is_label { text } else { format!("({text})") };
        if weight(&text) < weight(old) {
            edits.push(TextEdit::replace(Place::new(0, expr.span), text));
        }
    }

    fn simplified(&self, expr: &Expr) -> Option<String> {
        if expr.children().is_empty() {
            return None;
        }
        let value = self.analysis.value_on_line(self.line, expr, self.budget).ok()?;
        let regex = value.regex(self.budget).ok()?.filter(|regex| regex.size() <= LARGEST)?;
        let simple = simplify(&regex, self.budget).ok()?;
        let keeps_symbols = symbols(&simple) == symbols(&regex) && !holds(expr, is_wildcard);
        (keeps_symbols || !self.alphabet_is_at_stake())
            .then(|| regex_text(&simple, value.alphabet()))
    }

    fn is_in_block(&self) -> bool {
        self.analysis.item_at(self.line).is_some_and(|id| self.analysis.block(id).is_some())
    }

    /// Whether dropping the last use of a symbol could change what something else means.
    fn alphabet_is_at_stake(&self) -> bool {
        if self.analysis.file_alphabet().is_ok_and(|declared| declared.is_some()) {
            return false;
        }
        self.is_in_block()
            || self.analysis.lines().iter().filter(|line| line.plain().is_none()).any(|line| {
                let statement = line.statement();
                let mut is_sensitive = matches!(&*statement, Statement::Assertion(assertion)
                    if matches!(assertion.predicate, Predicate::Is(_)));
                statement.for_each_expression(&mut |expr| {
                    is_sensitive |=
                        holds(expr, |kind| is_wildcard(kind) || matches!(kind, ExprKind::Call(_)));
                });
                is_sensitive
            })
    }
}

fn holds(expr: &Expr, test: impl Fn(&ExprKind) -> bool) -> bool {
    let mut found = false;
    expr.walk(&mut |part| found |= test(&part.kind));
    found
}

fn is_regular(kind: &ExprKind) -> bool {
    use nerode_grammar::ast::SumOperator::Union;
    match kind {
        ExprKind::Name(_)
        | ExprKind::Call(_)
        | ExprKind::Complement(_)
        | ExprKind::Intersection(_) => false,
        ExprKind::Sum(_, rest) => rest.iter().all(|(operator, _)| *operator == Union),
        _ => true,
    }
}

fn is_wildcard(kind: &ExprKind) -> bool {
    matches!(kind, ExprKind::Any | ExprKind::Complement(_))
        || matches!(kind, ExprKind::Class(class) if class.negated)
}

fn symbols(regex: &Regex) -> std::collections::BTreeSet<Symbol> {
    match regex.kind() {
        RegexKind::Symbol(symbol) => [*symbol].into(),
        RegexKind::Class(class) => class.iter().copied().collect(),
        kind => kind.children().iter().flat_map(symbols).collect(),
    }
}

fn weight(text: &str) -> usize {
    text.chars().filter(|c| !c.is_whitespace()).count()
}
