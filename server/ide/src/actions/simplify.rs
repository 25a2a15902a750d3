//! Simplifies the plain expressions and the patterns of a line.

use nerode_analysis::Analysis;
use nerode_automata::expression::simplify;
use nerode_automata::{Budget, Regex, RegexKind, Symbol};
use nerode_base::{Edit, Span, code, say};
use nerode_formats::PATTERN;
use nerode_formats::expression::{regex_text, text_in};
use nerode_grammar::ast::{Expr, ExprKind, Predicate, Statement, SumOperator};
use nerode_grammar::{Line, slashed};

use super::offers::Offers;

/// Simplifying runs each time the cursor moves.
const LARGEST: usize = 2000;

pub(super) fn offer(offers: &mut Offers) {
    let (number, lang) = (offers.line, offers.lang);
    let Some(line) = offers.analysis.lines().get(number as usize) else { return };
    let budget = offers.budget.at_most(LARGEST);
    let simplifier = Simplifier { analysis: offers.analysis, line: number, budget: &budget };
    let mut edits = Vec::new();
    line.expressions().into_iter().for_each(|expr| simplifier.visit(expr, true, &mut edits));
    let title = match &edits[..] {
        [] => return,
        [only] => say!(lang, "Simplify to {it}", "Simplifier en {it}", it = code(&only.text)),
        _ => say!(lang, "Simplify the expressions", "Simplifier les expressions"),
    };
    let whole = offers.analysis.place(number, Span::new(0, line.text().len()));
    offers.add_edit(title, Edit::replace(whole, Edit::apply(&edits, line.text())));
}

struct Simplifier<'a> {
    analysis: &'a Analysis,
    line: u32,
    budget: &'a Budget,
}

impl Simplifier<'_> {
    /// Names are left as they are: it is the parts between them that are simplified.
    fn visit(&self, expr: &Expr, is_whole: bool, edits: &mut Vec<Edit>) {
        if expr.pattern().is_some() {
            return edits.extend(self.shorter_pattern(expr).map(|it| Edit::replace(expr.span, it)));
        }
        if expr.find(&|kind| !is_regular(kind)).is_some() {
            let is_whole =
                matches!(expr.kind, ExprKind::Group(_) | ExprKind::Braces(_) | ExprKind::Call(_));
            return expr
                .children()
                .into_iter()
                .for_each(|child| self.visit(child, is_whole, edits));
        }
        let Some(text) = self.simplified(expr) else { return };
        let old = &self.analysis.line(self.line).text()[expr.span.range()];
        let is_label = matches!(expr.kind, ExprKind::Group(_)) && self.is_in_block();
        let text = if is_whole && !is_label { text } else { format!("({text})") };
        if weight(&text) < weight(old) {
            edits.push(Edit::replace(expr.span, text));
        }
    }

    fn simplified(&self, expr: &Expr) -> Option<String> {
        if expr.children().is_empty() {
            return None;
        }
        let value = self.analysis.value_on_line(self.line, expr, self.budget).ok()?;
        let regex = value.regex(self.budget).ok()?.filter(|regex| regex.size() <= LARGEST)?;
        let simple = simplify(&regex, self.budget).ok()?;
        let keeps_symbols =
            symbols(&simple) == symbols(&regex) && expr.find(&ExprKind::is_wildcard).is_none();
        (keeps_symbols || !self.alphabet_is_at_stake())
            .then(|| regex_text(&simple, value.alphabet()))
    }

    /// Anchors count under `@found`, and names and layout to the author, so those patterns stay.
    fn shorter_pattern(&self, expr: &Expr) -> Option<String> {
        let (line, pattern) = (self.analysis.line(self.line).text(), expr.pattern()?);
        let old = line[expr.span.range()].replace("(?:", "(");
        let has_anchor = !pattern.hir.properties().look_set().is_empty();
        if has_anchor || old.contains("(?") || line[pattern.flags.range()].contains('x') {
            return None;
        }
        let value = self.analysis.value_on_line(self.line, expr, self.budget).ok()?;
        // A declared alphabet would cut its classes down.
        let alphabet = Some(value.alphabet()).filter(|it| it.is_unicode())?;
        let regex = value.regex(self.budget).ok()?.filter(|regex| regex.size() <= LARGEST)?;
        let simple = simplify(&regex, self.budget).ok()?;
        let (text, warnings) = text_in(&PATTERN, &simple, alphabet, self.budget).ok()?;
        let text = slashed(text.strip_suffix('\n')?);
        (warnings.is_empty() && text.chars().count() < old.chars().count()).then_some(text)
    }

    fn is_in_block(&self) -> bool {
        self.analysis.block_at(self.line).is_some()
    }

    /// Whether dropping the last use of a symbol could change what something else means.
    fn alphabet_is_at_stake(&self) -> bool {
        if self.analysis.file_alphabet().is_ok_and(|declared| declared.is_some()) {
            return false;
        }
        let mut lines = self.analysis.lines().iter().filter(|line| line.has_expression());
        self.is_in_block() || lines.any(depends_on_alphabet)
    }
}

fn depends_on_alphabet(line: &Line) -> bool {
    let depends = |kind: &ExprKind| kind.is_wildcard() || matches!(kind, ExprKind::Call(_));
    matches!(&*line.statement(), Statement::Assertion(it) if matches!(it.predicate, Predicate::Is(_)))
        || line.expressions().iter().any(|expr| expr.find(&depends).is_some())
}

fn is_regular(kind: &ExprKind) -> bool {
    match kind {
        ExprKind::Name(_)
        | ExprKind::Pattern(_)
        | ExprKind::Call(_)
        | ExprKind::Complement(_)
        | ExprKind::Intersection(_) => false,
        ExprKind::Sum(_, rest) => rest.iter().all(|(operator, _)| *operator == SumOperator::Union),
        _ => true,
    }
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

#[test]
fn simplify_leaves_names_alone() {
    assert_eq!(super::tests::run("Simplify", "$0L = ε + aa* # stars"), "L = a* # stars");
    assert_eq!(
        super::tests::run("Simplify", "$0L = M (b + b)** + M\nM = a"),
        "L = M (b*) + M\nM = a"
    );
    assert_eq!(
        super::tests::run("Simplify", "initial p\nfinal q\n$0p -(a*a*)-> q"),
        "initial p\nfinal q\np -(a*)-> q"
    );
    // Without its `a`, the complement of L would be another language.
    assert!(!super::tests::is_offered("Simplify", "$0L = a∅ + b\nM = ~L"));
}

#[test]
fn simplify_shortens_a_pattern() {
    use super::tests::{is_offered, run};
    assert_eq!(run("Simplify", r"$0L = /\d\d*(a|b|c)/ + b"), r"L = /\d+[a-c]/ + b");
    assert_eq!(run("Simplify", r"$0L = @found(/(\/|\/)  */)"), r"L = @found(/\/ +/)");
    for kept in ["/^aa*$/", "/(?<n>aa*)/", "/a a*/x", "/(?:ab)+/", "/[a-z]|a/\nalphabet a, b"] {
        assert!(!is_offered("Simplify", &format!("$0L = {kept}")), "{kept}");
    }
}
