//! `0^21`, which may be `0^2 1`.

use nerode_base::{Span, message};
use nerode_grammar::ast::{Expr, ExprKind, Repetition};

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("L = 0^21 + 1", Run::Line(run));

fn run(context: &mut LineContext) {
    for part in context.parts {
        let Some((digits, cut)) = doubtful_exponent(context, part) else { continue };
        let meant = format!("{} {}", &digits[..cut], &digits[cut..]);
        let message = message!(
            "the exponent takes every digit, so it is {digits}; write `^{meant}` if symbols follow it, or `^{{{digits}}}` to keep it",
            "l'exposant prend tous les chiffres et vaut donc {digits} ; écrivez `^{meant}` si des symboles le suivent, ou `^{{{digits}}}` pour le garder"
        );
        let span = Span { start: part.span.end - digits.len() as u32, ..part.span };
        let mut fixes = vec![meant, format!("{{{digits}}}")];
        // Nobody writes `^1`. At the end of a term, `(0+1)^20` is more likely twenty.
        let [before, after] = context.around(span);
        let ends_term = !after.starts_with(|c: char| c.is_alphanumeric() || "([*".contains(c));
        if &digits[..cut] == "1"
            || (ends_term && !before.trim_end_matches('^').ends_with(char::is_numeric))
        {
            fixes.reverse();
        }
        context.warn(span, message, fixes);
    }
}

/// The digits of the exponent, and where those that could be symbols start.
fn doubtful_exponent<'a>(context: &LineContext<'a>, part: &Expr) -> Option<(&'a str, usize)> {
    let ExprKind::Repeat(base, Repetition::Count { .. }) = &part.kind else { return None };
    let exponent = context.line.text(Span { start: base.span.end, ..part.span });
    let digits = exponent
        .trim_start()
        .strip_prefix('^')
        .filter(|it| it.bytes().all(|byte| byte.is_ascii_digit()))?;
    let is_symbol = |digit: char| context.alphabet.find(&digit.to_string()).is_some();
    let cut = digits.trim_end_matches(is_symbol).len().max(1);
    let is_among_digits =
        digits.starts_with(is_symbol) || !context.line.text(base.span).contains(char::is_lowercase);
    (is_among_digits && cut < digits.len()).then_some((digits, cut))
}
