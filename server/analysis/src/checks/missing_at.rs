//! `minimize(L)`, which is eight letters and then `L`.

use nerode_base::{Diagnostic, Edit, Message, Span, message};
use nerode_functions::Function;
use nerode_grammar::TokenKind;

use super::check::{Check, Run};
use super::context::LineContext;
use crate::source_line::SourceLine;

pub(super) const CHECK: Check = Check::ambiguous("L = minimize(a)", Run::Line(run));

fn run(context: &mut LineContext) {
    for span in context.spelled_runs() {
        let word = context.line.text(span);
        let is_called = context.line.line.text()[span.end as usize..].trim_start().starts_with('(');
        if let Some(function) = function_meant(word).filter(|_| is_called) {
            let as_letters = format!("{}.{}", &word[..1], &word[1..]);
            context.warn(span, message(word, function), vec![format!("@{function}"), as_letters]);
        }
    }
}

/// With several arguments, as in `shuffle(L, M)`, the line does not parse.
pub(super) fn in_unreadable_line(source: SourceLine) -> Option<Diagnostic> {
    let (text, mut calls) = (source.line.text(), Vec::new());
    for token in source.line.tokens() {
        let before = &text[..token.span.start as usize];
        if token.kind == TokenKind::Operator && source.text(token.span) == "(" {
            let start = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
            let function =
                Function::named(&before[start..]).filter(|_| !text[..start].ends_with('@'));
            calls.extend(function.map(|it| (Span::new(start, before.len()), it.name)));
        }
    }
    let (&(first, name), &(last, _)) = calls.first().zip(calls.last())?;
    let edits = calls.iter().map(|&(span, name)| Edit::replace(span, format!("@{name}")));
    let fixed = Edit::apply(&Vec::from_iter(edits), text);
    let replacement = &fixed[first.start as usize..last.end as usize + calls.len()];
    let fix = Edit::replace(source.place(first.to(last)), replacement);
    let error = Diagnostic::syntax(source.place(first), message(name, name)).with_fixes([fix]);
    source.line.with_text(&fixed).is_readable().then_some(error)
}

/// The function that `word` spells, perhaps in the British or the French way.
fn function_meant(word: &str) -> Option<&'static str> {
    let american = word.replace('é', "e").replace("iser", "ize").replace("ise", "ize");
    Some(Function::meant(word).or(Function::named(&american))?.name)
}

fn message(word: &str, function: &str) -> Message {
    message!(
        "`{word}` is read letter by letter, as symbols; the function is `@{function}`",
        "`{word}` se lit lettre par lettre, comme des symboles ; la fonction s'écrit `@{function}`"
    )
}

#[test]
fn with_one_argument_or_several() {
    crate::tests::check(
        "L = minimiser(a) + remove_epsilon(a) + minimize\nM = shuffle(a, shuffle(b, c))",
        expect_test::expect![[r#"
            1«minimiser» warning ambiguous: `minimiser` is read letter by letter, as symbols; the function is `@minimize` | fix @minimize | fix m.inimiser
            1«remove_epsilon» warning ambiguous: `remove_epsilon` is read letter by letter, as symbols; the function is `@remove_epsilon` | fix @remove_epsilon | fix r.emove_epsilon
            2«shuffle» error syntax: `shuffle` is read letter by letter, as symbols; the function is `@shuffle` | fix @shuffle(a, @shuffle
        "#]],
    );
}
