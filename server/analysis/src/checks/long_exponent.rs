//! `0^21`, which may be `0^2 1`.

use nerode_base::{Span, message};
use nerode_grammar::ast::{Expr, ExprKind, Repetition};

use super::{Check, LineContext, Run};

pub(super) const CHECK: Check = Check::ambiguous("L = 0^21 + 1", Run::Line(run));

fn run(context: &mut LineContext) {
    for part in context.parts {
        let Some(digits) = doubtful_exponent(context, part) else { continue };
        let meant = format!("{} {}", &digits[..1], &digits[1..]);
        let message = message!(
            "the exponent takes every digit, so it is {digits}; write `^{meant}` if symbols follow it, or `^{{{digits}}}` to keep it",
            "l'exposant prend tous les chiffres et vaut donc {digits} ; écrivez `^{meant}` si des symboles le suivent, ou `^{{{digits}}}` pour le garder"
        );
        let span = Span { start: part.span.end - digits.len() as u32, ..part.span };
        context.warn(span, message, vec![meant, format!("{{{digits}}}")]);
    }
}

/// The digits of the exponent, when all but the first could be symbols.
fn doubtful_exponent<'a>(context: &LineContext<'a>, part: &Expr) -> Option<&'a str> {
    let ExprKind::Repeat(base, Repetition::Count { .. }) = &part.kind else { return None };
    let exponent = context.line.text(Span { start: base.span.end, ..part.span });
    let digits = exponent.trim_start().strip_prefix('^')?;
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if digits.len() < 2 || !is_number(digits) {
        return None;
    }
    let is_symbol = |index: usize| context.alphabet.find(&digits[index..=index]).is_some();
    let is_among_digits = is_symbol(0) || is_number(context.line.text(base.span));
    (is_among_digits && (1..digits.len()).all(is_symbol)).then_some(digits)
}
