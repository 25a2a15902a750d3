//! What Python, JavaScript or PCRE would read in another way.

use std::convert::Infallible;

use nerode_base::{Edit, Message, Span, code, message};
use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, RepetitionKind};

use super::tree::{in_line, parse};

/// A place, what to say of it, and the fixes.
type Doubt = (Span, Message, Vec<Edit>);

/// `whole` is a pattern that can be read, with its slashes and `flags`.
pub(crate) fn other_dialects(line: &str, whole: Span, flags: Span) -> Vec<Doubt> {
    let source = Span { start: whole.start + 1, end: flags.start - 1 };
    let Ok(tree) = parse(&line[source.range()], &line[flags.range()]) else { return Vec::new() };
    let Ok(found) = ast::visit(&tree, Finder { line, source, found: Vec::new() });
    found
}

struct Finder<'a> {
    line: &'a str,
    source: Span,
    found: Vec<Doubt>,
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<Doubt>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<Doubt>, Infallible> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Infallible> {
        let span = in_line(self.source, tree.span());
        let text = &self.line[span.range()];
        match tree {
            Ast::Assertion(it)
                if matches!(
                    it.kind,
                    AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle
                ) =>
            {
                let edge = if text.ends_with('<') { "\\b{start}" } else { "\\b{end}" };
                let sign = &text[1..];
                let message = message!(
                    "`{text}` is the edge of a word here, like `{edge}`; the character is `{sign}` alone",
                    "`{text}` est ici le bord d'un mot, comme `{edge}` ; le caractère s'écrit `{sign}` tout seul"
                );
                self.found.push((
                    span,
                    message,
                    [sign, edge].map(|it| Edit::replace(span, it)).into(),
                ));
            }
            Ast::Repetition(it)
                if it.op.kind == RepetitionKind::OneOrMore
                    && matches!(*it.ast, Ast::Repetition(_)) =>
            {
                let (inner, plus) =
                    (in_line(self.source, it.ast.span()), in_line(self.source, &it.op.span));
                let group = format!("(?:{})", &self.line[inner.range()]);
                let message = message!(
                    "this `+` repeats {found} again; it is not possessive, which is not supported",
                    "ce `+` répète encore {found} ; il n'est pas possessif, ce qui n'est pas pris en charge",
                    found = code(&self.line[inner.range()])
                );
                self.found.push((plus, message, vec![Edit::replace(inner, group)]));
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(
        &mut self,
        it: &ast::ClassSetBinaryOp,
    ) -> Result<(), Infallible> {
        use ClassSetItem::{Ascii, Bracketed, Perl, Unicode};
        // Whoever means the operation has a class on its right.
        if !matches!(*it.rhs, ClassSet::Item(Ascii(_) | Bracketed(_) | Perl(_) | Unicode(_))) {
            let message = message!(
                "in a class, `&&`, `--` and `~~` are operations on sets; for the character write it once, and for the operation put its right side in brackets",
                "dans une classe, `&&`, `--` et `~~` sont des opérations sur des ensembles ; pour le caractère, écrivez-le une fois, et pour l'opération, mettez sa partie droite entre crochets"
            );
            let [left, right] = [&it.lhs, &it.rhs].map(|side| in_line(self.source, side.span()));
            let sign = Span { start: left.end, end: right.start };
            let character = format!("\\{}", &self.line[sign.range()].trim()[..1]);
            let class = format!("[{}]", &self.line[right.range()]);
            self.found.push((
                sign,
                message,
                vec![Edit::replace(sign, character), Edit::replace(right, class)],
            ));
        }
        Ok(())
    }
}
