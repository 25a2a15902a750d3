//! Headers, lists and transitions.

use chumsky::prelude::*;
use nerode_base::{Diagnostic, Edit, Span, code, message};

use super::expression::group;
use super::token::*;
use crate::TokenKind::{self, ArrowTail, Arrowhead, Keyword, Operator, Punctuation};
use crate::ast::{Claim, Header, Kind, Label, LabelKind, List, Name, Statement, Step, Transition};
use crate::scanner::Scanner;
use crate::{Expected, chars, spelling};

pub(super) fn header<'a>() -> impl Rule<'a, Header> {
    let claim = token(None, |_| Keyword, |scanner| scanner.keyword(&Claim::ALL, Claim::keyword));
    let kind =
        token(Expected::Kind, |_| Keyword, |scanner| scanner.keyword(&Kind::ALL, Kind::keyword));
    // Only recovery gets through this one.
    let pretended = mark(Expected::Kind, Keyword, |_| false).map(|span| (Kind::Automaton, span));
    collected(claim.repeated())
        .then(kind.or(pretended))
        .then(name(Expected::Name, |name| TokenKind::Declaration(name.clone()), Scanner::run))
        .then_ignore(sign(Expected::OpenBrace, Punctuation, '{'))
        .map(|((claims, (kind, kind_span)), name)| Header { claims, kind, kind_span, name })
}

pub(super) fn alphabet<'a>() -> impl Rule<'a, List<Label>> {
    let symbols = token(Expected::Symbol, TokenKind::of_label, declared_symbols);
    list("alphabet", symbols.map(|(kind, span)| Label { kind, span }))
}

fn declared_symbols(scanner: &mut Scanner) -> Option<LabelKind> {
    let start = scanner.at;
    let kind = scanner.label()?;
    match &kind {
        LabelKind::Symbol { .. } => {}
        LabelKind::Class(class) if !class.negated => {}
        _ => {
            let written = &scanner.line[start..scanner.at];
            let message = message!(
                "{found} is not a symbol: an alphabet lists neither the empty word, which every automaton may use, nor `Σ` or `[^…]`, which depend on it",
                "{found} n'est pas un symbole : un alphabet ne contient ni le mot vide, que tout automate peut employer, ni `Σ` ou `[^…]`, qui dépendent de lui",
                found = code(written)
            );
            let (span, before) = (scanner.since(start), scanner.line[..start].trim_end());
            let error = Diagnostic::syntax(span, message);
            scanner.report(if kind == LabelKind::Epsilon {
                // One comma goes with it: the one before, or else the one after.
                let from = before.strip_suffix(',').map(str::len);
                let rest = scanner.rest().trim_start_matches(if from.is_some() {
                    &[][..]
                } else {
                    &[',', ' ']
                });
                error.with_fixes([Edit::replace(
                    Span::new(from.unwrap_or(start), scanner.line.len() - rest.len()),
                    "",
                )])
            } else {
                error.suggest((chars::run_len(written) > 0).then(|| spelling::quoted(written)))
            });
        }
    }
    Some(kind)
}

pub(super) fn states<'a>(
    keyword: &'static str,
    statement: fn(List<Name>) -> Statement,
) -> impl Rule<'a, Statement> {
    list(keyword, state()).map(statement)
}

pub(super) fn allow<'a>() -> impl Rule<'a, List<Name>> {
    list("allow", name(Expected::Code, |_| TokenKind::Code, Scanner::code))
}

pub(super) fn list<'a, T: 'a>(
    word: &'static str,
    item: impl Rule<'a, T>,
) -> impl Rule<'a, List<T>> {
    keyword(Expected::Statement, word)
        .then_ignore(sign(None, Punctuation, ':').or_not())
        .then(items(item))
        .map(|(keyword, items)| List { keyword, items })
}

/// What follows the keyword of a list.
pub(super) fn items<'a, T: 'a>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    let separator = mark(Expected::Comma, Punctuation, |scanner| {
        scanner.eat(',').is_some() || scanner.previous().is_some_and(chars::is_space)
    });
    let items = collected(item.separated_by(separator).allow_trailing()).boxed();
    let empty_set = sign(None, Operator, '∅').map(|_| Vec::new());
    choice((braced(items.clone()), empty_set, items))
}

pub(super) fn braced<'a, T: 'a>(items: impl Rule<'a, T>) -> impl Rule<'a, T> {
    between('{', Punctuation, items).map(|(items, _)| items)
}

pub(super) fn transition<'a>() -> impl Rule<'a, Transition> {
    let targets = |fewest| separated(fewest, Punctuation, state());
    let step = mark(Expected::Arrow, ArrowTail, |s| s.eat_while(chars::is_dash).is_some())
        .then(labels())
        .then(mark(Expected::Arrowhead, Arrowhead, |scanner| scanner.arrowhead().is_some()))
        .then(targets(1).or(braced(targets(0))))
        .map(|(((tail, labels), head), targets)| Step { arrow: tail.to(head), labels, targets });
    state().then(collected(step.repeated().at_least(1))).map_with(|(source, steps), extra| {
        let transition = Transition { source, steps };
        if let Some(pair) = transition.steps.windows(2).find(|pair| pair[0].targets.len() != 1) {
            let message = message!(
                "this arrow needs exactly one state before it: only the last step of a chain may have several targets, and a state that is a set is written `[p,q]`",
                "il faut exactement un état avant cette flèche : seule la dernière étape d'une chaîne peut avoir plusieurs cibles, et un état qui est un ensemble s'écrit `[p,q]`"
            );
            let scanner: &mut Scanner = &mut extra.state().0;
            scanner.report(Diagnostic::syntax(pair[1].arrow, message));
        }
        transition
    })
}

/// One or more.
pub(super) fn labels<'a>() -> impl Rule<'a, Vec<Label>> {
    let expression = on_demand(&['('], group)
        .map(|expr| Label { span: expr.span, kind: LabelKind::Expression(Box::new(expr)) });
    let label = token(Expected::Label, TokenKind::of_label, Scanner::label);
    separated(1, Punctuation, label.map(|(kind, span)| Label { kind, span }).or(expression))
}

pub(super) fn state<'a>() -> impl Rule<'a, Name> {
    name(Expected::State, |name| TokenKind::State(name.clone()), Scanner::state)
        .or(on_demand(&['[', '('], compound_state))
}

/// A set or a tuple. Its parts are not states, so they count as errors until it is closed.
fn compound_state<'a>() -> impl Rule<'a, Name> {
    let compound = recursive(|compound| {
        let member = name(Expected::State, |_| TokenKind::Error, Scanner::state).or(compound);
        let members = separated(0, TokenKind::Error, member.map(|member: Name| member.text));
        let inside = |bracket| between(bracket, TokenKind::Error, members.clone());
        let set = inside('[').map(|(members, span)| (spelling::set(members), span));
        let tuple = inside('(').map(|(members, span)| (spelling::tuple(members), span));
        set.or(tuple).map(|(text, span)| Name { text: text.into(), span })
    });
    compound.map_with(|state: Name, extra| {
        merge_tokens(&mut extra.state().0, state.span, || TokenKind::State(state.text.clone()));
        state
    })
}
