//! `Alphabet = {a,b}`, and `Q = {…}` or `F = {…}` beside `Main`.

use nerode_base::{Diagnostic, Edit, code, message};
use nerode_grammar::Line;
use nerode_grammar::ast::{Definition, ExprKind, Statement};

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("Alphabet = {a, b}", Run::Line(run));

fn run(context: &mut LineContext) {
    let line = context.line;
    let Statement::Definition(Definition { name, expr }) = &*line.line.statement() else { return };
    let ExprKind::Braces(members) = &expr.kind else { return };
    let has_main = context.analysis.outline.main.is_some();
    let keyword = match name.text.as_str() {
        "Q" if has_main => "states",
        "I" | "Q0" | "Q_0" | "Q₀" if has_main => "initial",
        "F" | "T" | "Qf" | "Q_f" | "QF" | "Q_F" if has_main => "final",
        name if name.eq_ignore_ascii_case("alphabet") => "alphabet",
        _ => return,
    };
    let message = message!(
        "this defines a language named {name}, and declares nothing; for that, write `{keyword} …` without `=`",
        "ceci définit un langage nommé {name} et ne déclare rien ; pour cela, écrivez `{keyword} …` sans `=`",
        name = code(&name.text)
    );
    let members = Vec::from_iter(members.iter().map(|member| line.text(member.span)));
    let list = format!("{keyword} {}", members.join(", "));
    let place = line.place(name.span.to(expr.span));
    let fix = Line::parse(&list).is_readable().then(|| Edit::replace(place, list));
    context.found.add(Diagnostic::ambiguous(line.place(name.span), message).with_fixes(fix));
}
