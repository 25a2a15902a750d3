//! The grammar of <https://graphviz.org/doc/info/lang.html>, with the lists of nodes `a, b` that
//! Graphviz also takes.

use chumsky::error::RichPattern;
use chumsky::prelude::*;

use super::lexer::{Keyword, Kind, Tokens};
use crate::read::fault::{Expected, Fault, Problem};

/// The tokens of one name: several when strings are joined by `+`.
#[derive(Clone, Copy)]
pub(super) struct Id {
    pub(super) first: u32,
    pub(super) last: u32,
}

pub(super) struct File {
    pub(super) is_strict: bool,
    pub(super) name: Option<Id>,
    pub(super) statements: Box<[Statement]>,
}

pub(super) enum Statement {
    /// `node […]`, `edge […]`, and `graph […]` or `key = value`.
    Defaults(Keyword, Box<[(Id, Id)]>),
    /// Edges between each end and the next. A lone end declares nodes or a subgraph.
    Chain(Box<[End]>, Box<[(Id, Id)]>),
}

pub(super) enum End {
    Nodes(Box<[Id]>),
    Subgraph(Option<Id>, Box<[Statement]>),
}

/// The grammar is written once for two kinds of error: a fast one, and one that can be explained.
trait AnyError<'a>: chumsky::error::Error<'a, &'a [Kind]> + 'a {}

impl<'a, E: chumsky::error::Error<'a, &'a [Kind]> + 'a> AnyError<'a> for E {}

pub(super) fn parse(text: &str, tokens: &Tokens) -> Result<File, Fault> {
    let kinds = &tokens.kinds[..];
    let outcome = file::<EmptyErr>().parse(kinds).into_result();
    outcome
        .or_else(|_| file::<Rich<Kind>>().parse(kinds).into_result())
        .map_err(|errors| fault(text, tokens, &errors[0]))
}

fn file<'a, E: AnyError<'a>>() -> impl Parser<'a, &'a [Kind], File, extra::Err<E>> {
    keyword(Keyword::Strict)
        .or_not()
        .then_ignore(keyword(Keyword::Digraph))
        .then(id().or_not())
        .then(block())
        .then_ignore(sign(b';').repeated())
        .map(|((strict, name), statements)| File { is_strict: strict.is_some(), name, statements })
}

fn block<'a, E: AnyError<'a>>() -> impl Parser<'a, &'a [Kind], Box<[Statement]>, extra::Err<E>> {
    recursive(|block| {
        let assignment = id().then_ignore(sign(b'=')).then(id());
        let attributes = assignment
            .clone()
            .then_ignore(sign(b',').or(sign(b';')).or_not())
            .repeated()
            .collect::<Vec<_>>()
            .delimited_by(sign(b'['), sign(b']'));
        let more_attributes = |mut all: Vec<_>, more| {
            all.extend(more);
            all
        };
        let attributes = attributes
            .clone()
            .foldl(attributes.repeated(), more_attributes)
            .map(Vec::into_boxed_slice);

        let port = sign(b':').then(id()).repeated().at_most(2);
        let nodes = id().then_ignore(port).separated_by(sign(b',')).allow_trailing().at_least(1);
        let subgraph = keyword(Keyword::Subgraph).ignore_then(id().or_not()).or_not().then(block);
        let end = choice((
            nodes.collect().map(Vec::into_boxed_slice).map(End::Nodes),
            subgraph.map(|(name, statements)| End::Subgraph(name.flatten(), statements)),
        ));
        let ends =
            end.separated_by(just(Kind::Arrow)).at_least(1).collect().map(Vec::into_boxed_slice);

        let statement = choice((
            choice([Keyword::Graph, Keyword::Node, Keyword::Edge].map(keyword))
                .then(attributes.clone())
                .map(|(target, attributes)| Statement::Defaults(target, attributes)),
            assignment.map(|pair| Statement::Defaults(Keyword::Graph, [pair].into())),
            ends.then(attributes.or_not())
                .map(|(ends, attributes)| Statement::Chain(ends, attributes.unwrap_or_default())),
        ));
        let semicolons = sign(b';').repeated();
        let statements = statement
            .then_ignore(semicolons.clone())
            .repeated()
            .collect()
            .map(Vec::into_boxed_slice);
        statements.delimited_by(sign(b'{').then(semicolons), sign(b'}'))
    })
}

fn id<'a, E: AnyError<'a>>() -> impl Parser<'a, &'a [Kind], Id, extra::Err<E>> + Clone {
    let strings = just(Kind::Quoted).separated_by(sign(b'+')).at_least(1);
    choice((just(Kind::Word).ignored(), just(Kind::Html).ignored(), strings))
        .to_span()
        .map(|span: SimpleSpan| Id { first: span.start as u32, last: span.end as u32 - 1 })
}

fn keyword<'a, E: AnyError<'a>>(
    word: Keyword,
) -> impl Parser<'a, &'a [Kind], Keyword, extra::Err<E>> + Clone {
    just(Kind::Keyword(word)).to(word)
}

fn sign<'a, E: AnyError<'a>>(sign: u8) -> impl Parser<'a, &'a [Kind], Kind, extra::Err<E>> + Clone {
    just(Kind::Sign(sign))
}

fn fault(text: &str, tokens: &Tokens, error: &Rich<Kind>) -> Fault {
    let span = tokens.spans.get(error.span().start).cloned().unwrap_or(text.len()..text.len());
    let expects = |kind| error.expected().any(|pattern| *pattern == RichPattern::Token(kind));
    let is_after_graph = error.expected().any(|pattern| *pattern == RichPattern::EndOfInput);
    match error.found() {
        Some(Kind::Keyword(_)) if is_after_graph => return Problem::SeveralAutomata.at(span),
        Some(Kind::Line) => return Problem::Undirected.at(span),
        Some(Kind::Keyword(Keyword::Graph)) if expects(Kind::Keyword(Keyword::Digraph).into()) => {
            return Problem::Undirected.at(span);
        }
        _ => {}
    }
    // Not ports, `+` or the other keywords, which are seldom what is missing.
    let worth_naming = [
        (Kind::Keyword(Keyword::Digraph), Expected::Text("digraph")),
        (Kind::Word, Expected::Name),
        (Kind::Arrow, Expected::Text("->")),
        (Kind::Sign(b'='), Expected::Text("=")),
        (Kind::Sign(b'['), Expected::Text("[")),
        (Kind::Sign(b']'), Expected::Text("]")),
        (Kind::Sign(b'{'), Expected::Text("{")),
        (Kind::Sign(b'}'), Expected::Text("}")),
    ];
    let expected = worth_naming.into_iter().filter(|&(kind, _)| expects(kind.into()));
    let expected = expected.map(|(_, name)| name).collect();
    Problem::Syntax { language: "DOT", found: text[span.clone()].into(), expected }.at(span)
}
