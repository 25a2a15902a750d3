//! Headers, lists and transitions.

use chumsky::prelude::*;

use super::expression::group;
use super::token::*;
use crate::ast::{Claim, Header, Kind, Label, LabelKind, List, Name, Step, Transition};
use crate::error::{Expected, SyntaxError, SyntaxErrorKind};
use crate::scanner::Scanner;
use crate::{chars, spelling};

pub(super) fn header<'a>() -> impl Rule<'a, Header> {
    token(None, |scanner| scanner.keyword(&Claim::ALL, Claim::keyword))
        .repeated()
        .collect()
        .then(token(Expected::Kind, |scanner| scanner.keyword(&Kind::ALL, Kind::keyword)))
        .then(name(Expected::Name, Scanner::run))
        .then_ignore(sign(Expected::OpenBrace, '{'))
        .map(|((claims, (kind, kind_span)), name)| Header { claims, kind, kind_span, name })
}

pub(super) fn alphabet<'a>() -> impl Rule<'a, List<Label>> {
    let symbols = token(Expected::Symbol, |scanner| {
        let start = scanner.at;
        let kind = scanner.label()?;
        if matches!(&kind, LabelKind::Symbol { .. })
            || matches!(&kind, LabelKind::Class(class) if !class.negated)
        {
            return Some(kind);
        }
        let written = &scanner.line[start..scanner.at];
        let error =
            SyntaxError::new(scanner.since(start), SyntaxErrorKind::NotASymbol(written.into()));
        let is_run = chars::run_len(written) > 0;
        scanner.refuse(if is_run { error.replace_with(spelling::quoted(written)) } else { error })
    });
    list("alphabet", symbols.map(|(kind, span)| Label { kind, span }))
}

pub(super) fn states<'a>(keyword: &'static str) -> impl Rule<'a, List<Name>> {
    list(keyword, state())
}

pub(super) fn allow<'a>() -> impl Rule<'a, List<Name>> {
    list("allow", name(Expected::Code, Scanner::code))
}

fn list<'a, T>(word: &'static str, item: impl Rule<'a, T>) -> impl Rule<'a, List<T>> {
    let separator = mark(Expected::Comma, |scanner| {
        scanner.eat(',').or_else(|| scanner.previous().filter(|&c| chars::is_space(c)))
    });
    let items = gather(item.separated_by(separator).allow_trailing());
    let empty_set = sign(None, '∅').map(|_| Vec::new());
    keyword(Expected::Statement, word)
        .then_ignore(sign(None, ':').or_not())
        .then(choice((braced(items.clone()), empty_set, items)))
        .map(|(keyword, items)| List { keyword, items })
}

pub(super) fn braced<'a, T>(items: impl Rule<'a, T>) -> impl Rule<'a, T> {
    between('{', items).map(|(items, _)| items)
}

pub(super) fn transition<'a>() -> impl Rule<'a, Transition> {
    let step = mark(Expected::Arrow, |scanner| scanner.eat_while(chars::is_dash))
        .then(some(label()))
        .then(mark(Expected::Arrowhead, Scanner::arrowhead))
        .then(some(state()).or(braced(any_number(state()))))
        .map(|(((tail, labels), head), targets)| Step { arrow: tail.to(head), labels, targets });
    state().then(gather(step.repeated().at_least(1))).map_with(|(source, steps), extra| {
        let transition = Transition { source, steps };
        if let Some(pair) = transition.steps.windows(2).find(|pair| pair[0].targets.len() != 1) {
            let error = SyntaxError::new(pair[1].arrow, SyntaxErrorKind::BranchInChain);
            let scanner: &mut Scanner = &mut extra.state().0;
            scanner.refuse::<()>(error);
        }
        transition
    })
}

pub(super) fn label<'a>() -> impl Rule<'a, Label> {
    let expression = on_demand(&['('], group)
        .map(|expr| Label { span: expr.span, kind: LabelKind::Expression(Box::new(expr)) });
    token(Expected::Label, Scanner::label).map(|(kind, span)| Label { kind, span }).or(expression)
}

pub(super) fn state<'a>() -> impl Rule<'a, Name> {
    name(Expected::State, Scanner::state).or(on_demand(&['[', '('], compound_state))
}

fn compound_state<'a>() -> impl Rule<'a, Name> {
    recursive(|state| {
        let members = any_number(state.map(|member: Name| member.text));
        let set =
            between('[', members.clone()).map(|(members, span)| (spelling::set(members), span));
        let tuple = between('(', members).map(|(members, span)| (spelling::tuple(members), span));
        let compound = set.or(tuple).map(|(text, span)| Name { text: text.into(), span });
        name(Expected::State, Scanner::state).or(compound)
    })
}
