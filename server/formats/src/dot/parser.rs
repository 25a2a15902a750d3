//! The grammar of <https://graphviz.org/doc/info/lang.html>, with the lists of nodes `a, b` that
//! Graphviz also takes.

use chumsky::DefaultExpected;
use chumsky::error::{Error, LabelError};
use chumsky::prelude::*;
use chumsky::util::MaybeRef;
use nerode_base::{Lang, code, message};

use super::lexer::{Keyword, Kind, Tokens};
use crate::read::{ParseError, ParseResult, found};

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

/// The tokens that an error may name as expected. Ports, `+` and the other keywords are seldom
/// what is missing. `None` is the end of the file.
const EXPECTED: [(Option<Kind>, &str); 9] = [
    (None, ""),
    (Some(Kind::Keyword(Keyword::Digraph)), "digraph"),
    (Some(Kind::Word), ""),
    (Some(Kind::Arrow), "->"),
    (Some(Kind::Sign(b'=')), "="),
    (Some(Kind::Sign(b'[')), "["),
    (Some(Kind::Sign(b']')), "]"),
    (Some(Kind::Sign(b'{')), "{"),
    (Some(Kind::Sign(b'}')), "}"),
];

/// The furthest token that the parser reached, and a bit for each row of [`EXPECTED`] that it
/// would have taken there. Every alternative that fails makes one, so it allocates nothing.
struct Mismatch {
    at: usize,
    expected: u16,
}

impl<'a> Error<'a, &'a [Kind]> for Mismatch {
    fn merge(self, other: Mismatch) -> Mismatch {
        Mismatch { expected: self.expected | other.expected, ..self }
    }
}

impl<'a> LabelError<'a, &'a [Kind], DefaultExpected<'a, Kind>> for Mismatch {
    fn expected_found<E>(expected: E, _: Option<MaybeRef<'a, Kind>>, span: SimpleSpan) -> Mismatch
    where
        E: IntoIterator<Item = DefaultExpected<'a, Kind>>,
    {
        let bits = expected.into_iter().map(|pattern| match pattern {
            DefaultExpected::Token(kind) => bit(Some(*kind)),
            DefaultExpected::EndOfInput => bit(None),
            _ => 0,
        });
        Mismatch { at: span.start, expected: bits.fold(0, |all, bit| all | bit) }
    }
}

fn bit(kind: Option<Kind>) -> u16 {
    EXPECTED.iter().position(|row| row.0 == kind).map_or(0, |row| 1 << row)
}

trait Rule<'a, T>: Parser<'a, &'a [Kind], T, extra::Err<Mismatch>> + Clone {}
impl<'a, T, P: Parser<'a, &'a [Kind], T, extra::Err<Mismatch>> + Clone> Rule<'a, T> for P {}

pub(super) fn parse(text: &str, tokens: &Tokens) -> ParseResult<File> {
    file().parse(&tokens.kinds).into_result().map_err(|errors| error(text, tokens, &errors[0]))
}

fn file<'a>() -> impl Rule<'a, File> {
    keyword(Keyword::Strict)
        .or_not()
        .then_ignore(keyword(Keyword::Digraph))
        .then(id().or_not())
        .then(block())
        .then_ignore(sign(b';').repeated())
        .map(|((strict, name), statements)| File { is_strict: strict.is_some(), name, statements })
}

fn block<'a>() -> impl Rule<'a, Box<[Statement]>> {
    recursive(|block| {
        let assignment = id().then_ignore(sign(b'=')).then(id()).boxed();
        let attributes = assignment
            .clone()
            .then_ignore(sign(b',').or(sign(b';')).or_not())
            .repeated()
            .collect::<Vec<_>>()
            .delimited_by(sign(b'['), sign(b']'));
        let attributes = attributes.repeated().at_least(1).collect::<Vec<_>>();
        let attributes = attributes.map(|lists| lists.concat().into_boxed_slice()).boxed();

        let port = sign(b':').then(id()).repeated().at_most(2);
        let nodes = id().then_ignore(port).separated_by(sign(b',')).allow_trailing().at_least(1);
        let subgraph = keyword(Keyword::Subgraph).ignore_then(id().or_not()).or_not().then(block);
        let end = choice((
            nodes.collect().map(Vec::into_boxed_slice).map(End::Nodes),
            subgraph.map(|(name, statements)| End::Subgraph(name.flatten(), statements)),
        ))
        .boxed();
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

fn id<'a>() -> impl Rule<'a, Id> {
    let strings = just(Kind::Quoted).separated_by(sign(b'+')).at_least(1);
    choice((just(Kind::Word).ignored(), just(Kind::Html).ignored(), strings))
        .to_span()
        .map(|span: SimpleSpan| Id { first: span.start as u32, last: span.end as u32 - 1 })
        .boxed()
}

fn keyword<'a>(word: Keyword) -> impl Rule<'a, Keyword> {
    just(Kind::Keyword(word)).to(word)
}

fn sign<'a>(sign: u8) -> impl Rule<'a, Kind> {
    just(Kind::Sign(sign))
}

fn error(text: &str, tokens: &Tokens, mismatch: &Mismatch) -> ParseError {
    let span = tokens.spans.get(mismatch.at).cloned().unwrap_or(text.len()..text.len());
    let expects = |kind| mismatch.expected & bit(kind) != 0;
    let is_undirected = match tokens.kinds.get(mismatch.at) {
        Some(Kind::Keyword(_)) if expects(None) => return ParseError::second_automaton(span),
        Some(Kind::Keyword(Keyword::Graph)) => expects(Some(Kind::Keyword(Keyword::Digraph))),
        found => found == Some(&Kind::Line),
    };
    let expected = || EXPECTED[1..].iter().filter(|row| expects(row.0));
    let name = |&(kind, text): &(Option<Kind>, &str), lang: Lang| match kind {
        Some(Kind::Word) => lang.pick("a name", "un nom").to_owned(),
        _ => code(text),
    };
    let message = if is_undirected {
        message!(
            "the edges of an undirected graph are not transitions: write `digraph` and `->`",
            "les arêtes d'un graphe non orienté ne sont pas des transitions : écrivez `digraph` et `->`"
        )
    } else if expected().next().is_some() {
        message!(
            |lang| "this is not valid DOT: expected {expected}, found {found}",
            "ce n'est pas du DOT valide : il faut {expected} avant {found}",
            expected = lang.or_list(expected().map(|row| name(row, lang))),
            found = found(&text[span.clone()], lang)
        )
    } else {
        return ParseError::unexpected("DOT", text, span);
    };
    ParseError::new(span, message)
}
