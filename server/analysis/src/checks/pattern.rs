//! What reads two ways beside a pattern: a flag that is also a symbol, and a string in quotes.

use nerode_base::{code, message};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::slashed;

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const FLAG: Check = Check::ambiguous("alphabet a, b\nL = /b/a", Run::Line(flag));
pub(super) const STRING: Check = Check::ambiguous(r#"L = /a/ "if""#, Run::Line(string));

fn flag(context: &mut LineContext) {
    for part in context.parts {
        let ExprKind::Pattern(pattern) = &part.kind else { continue };
        let (flags, whole) = (context.line.text(pattern.flags), context.line.text(part.span));
        let is_symbol = |c: &char| context.is_declared(&c.to_string());
        // Where every character is declared, that says nothing of this one.
        if let Some(letter) =
            flags.chars().find(is_symbol).filter(|_| !context.alphabet.is_unicode())
        {
            let message = message!(
                "{letter} is read as a flag of the pattern; the symbol needs a space before it",
                "{letter} est lu comme un drapeau du motif ; le symbole demande une espace avant lui",
                letter = code(letter.to_string())
            );
            let source = &whole[..whole.len() - flags.len()];
            context.warn(part.span, message, vec![format!("{source} {flags}")]);
        }
    }
}

fn string(context: &mut LineContext) {
    for part in context.parts.iter().filter(|_| context.alphabet.is_unicode()) {
        if let ExprKind::Symbol { text, quoted: true } = &part.kind
            && text.chars().nth(1).is_some()
            && !context.is_declared(text)
        {
            let meant =
                slashed(&regex_syntax::escape(text).replace('\n', "\\n").replace('\r', "\\r"));
            let message = message!(
                "in an expression, {found} is one symbol, which no pattern matches; the string is {meant}",
                "dans une expression, {found} est un seul symbole, qu'aucun motif ne reconnaît ; la chaîne s'écrit {meant}",
                found = code(context.line.text(part.span)),
                meant = code(&meant)
            );
            context.warn(part.span, message, vec![format!("({meant})")]);
        }
    }
}
