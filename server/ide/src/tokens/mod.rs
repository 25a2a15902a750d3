//! What each piece of a line is: from its syntax tree, or by a guess when it has none.

mod guess;
mod lexemes;

use std::ops::RangeInclusive;

use compact_str::CompactString;
use nerode_grammar::Line;
use nerode_grammar::ast::{
    Assertion, Class, Expr, ExprKind, Header, Label, LabelKind, Name, PieceKind, Predicate, Span,
    Statement,
};

pub(crate) use self::guess::{Expects, Guess};
pub(crate) use self::lexemes::{lexemes, read_state, read_symbol};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub(crate) span: Span,
    pub(crate) kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    State(CompactString),
    Symbol(CompactString),
    /// One character or one range of a class.
    InClass(RangeInclusive<char>),
    /// Part of a word. Only an alphabet can cut it into symbols.
    Piece(PieceKind),
    /// ε, ∅ or Σ.
    Constant,
    Name {
        name: CompactString,
        is_declaration: bool,
    },
    Function(CompactString),
    Keyword,
    /// What follows `is` or `allow`.
    Property,
    Number,
    Comment,
}

/// In order. Punctuation, operators and exponents are left out.
pub(crate) fn tokens(line: &Line) -> Vec<Token> {
    let mut found = Tokens::default();
    if let Some(plain) = line.plain() {
        let text = |span: Span| line.text()[span.range()].into();
        found.add(plain.source, Kind::State(text(plain.source)));
        found.add(plain.symbol, Kind::Symbol(text(plain.symbol)));
        found.add(plain.target, Kind::State(text(plain.target)));
        return found.0;
    }
    found.statement(line);
    found.0.extend(line.comment().map(|span| Token { span, kind: Kind::Comment }));
    found.0
}

/// The token that a cursor is in, or else the one that it is just after.
pub(crate) fn token_at(line: &Line, byte: u32) -> Option<Token> {
    tokens(line).into_iter().rfind(|token| token.span.touches(byte))
}

/// The expressions of a definition, an assertion or labels.
pub(crate) fn expressions(statement: &Statement) -> Vec<&Expr> {
    fn of_label(label: &Label) -> Option<&Expr> {
        if let LabelKind::Expression(expr) = &label.kind { Some(expr) } else { None }
    }
    match statement {
        Statement::Definition(definition) => vec![&definition.expr],
        Statement::Assertion(assertion) => assertion.expressions().collect(),
        Statement::Transition(transition) => {
            transition.steps.iter().flat_map(|step| &step.labels).filter_map(of_label).collect()
        }
        Statement::TableHeader(cells) => {
            cells.iter().flat_map(|cell| &cell.items).filter_map(of_label).collect()
        }
        _ => Vec::new(),
    }
}

/// The expressions around a cursor, from the outside in.
pub(crate) fn expressions_at(statement: &Statement, byte: u32) -> Vec<&Expr> {
    let (mut around, mut candidates) = (Vec::new(), expressions(statement));
    while let Some(expr) = candidates.into_iter().rfind(|expr| expr.span.touches(byte)) {
        around.push(expr);
        candidates = expr.children();
    }
    around
}

#[derive(Default)]
struct Tokens(Vec<Token>);

impl Tokens {
    fn statement(&mut self, line: &Line) {
        match &*line.statement() {
            Statement::Blank | Statement::Close(_) | Statement::TableRule => {}
            Statement::Header(header) => self.header(header),
            Statement::Alphabet(list) => {
                self.add(list.keyword, Kind::Keyword);
                self.labels(&list.items);
            }
            Statement::States(list) | Statement::Initial(list) | Statement::Final(list) => {
                self.add(list.keyword, Kind::Keyword);
                self.states(&list.items);
            }
            Statement::Allow(list) => {
                self.add(list.keyword, Kind::Keyword);
                list.items.iter().for_each(|code| self.add(code.span, Kind::Property));
            }
            Statement::Transition(transition) => {
                self.states([&transition.source]);
                for step in &transition.steps {
                    self.labels(&step.labels);
                    self.states(&step.targets);
                }
            }
            Statement::TableHeader(cells) => cells.iter().for_each(|cell| self.labels(&cell.items)),
            Statement::TableRow(row) => {
                self.states([&row.state]);
                row.cells.iter().for_each(|cell| self.states(&cell.items));
            }
            Statement::Definition(definition) => {
                self.declaration(&definition.name);
                self.expression(&definition.expr);
            }
            Statement::Assertion(assertion) => self.assertion(assertion, line.text()),
            Statement::Unreadable(_) => self.0 = Guess::of(line).tokens,
        }
    }

    fn header(&mut self, header: &Header) {
        header.claims.iter().for_each(|&(_, span)| self.add(span, Kind::Keyword));
        self.add(header.kind_span, Kind::Keyword);
        self.declaration(&header.name);
    }

    fn assertion(&mut self, assertion: &Assertion, text: &str) {
        self.add(assertion.keyword, Kind::Keyword);
        self.expression(&assertion.subject);
        if !matches!(assertion.predicate, Predicate::Compare(..)) {
            self.add(assertion.verb, Kind::Keyword);
        }
        match &assertion.predicate {
            Predicate::Compare(_, right) => self.expression(right),
            Predicate::Accepts(words) | Predicate::Rejects(words) => {
                for piece in words.iter().flat_map(|word| &word.pieces) {
                    self.add(piece.span, Kind::Piece(piece.kind.clone()));
                }
            }
            Predicate::Is(claims) => {
                claims.iter().for_each(|claim| self.add(claim.span, Kind::Property));
            }
            Predicate::HasStates(_, number) => {
                // The tree does not keep the place of `states`.
                let mut rest = lexemes(text, number.start as usize).map(|lexeme| lexeme.span);
                self.0.extend(rest.next().map(|span| Token { span, kind: Kind::Number }));
                self.0.extend(rest.next().map(|span| Token { span, kind: Kind::Keyword }));
            }
        }
    }

    fn labels(&mut self, labels: &[Label]) {
        for label in labels {
            match &label.kind {
                LabelKind::Symbol { text, .. } => self.add(label.span, Kind::Symbol(text.clone())),
                LabelKind::Epsilon | LabelKind::Any => self.add(label.span, Kind::Constant),
                LabelKind::Class(class) => self.class(class),
                LabelKind::Expression(expr) => self.expression(expr),
            }
        }
    }

    fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Empty | ExprKind::Epsilon | ExprKind::Any => {
                self.add(expr.span, Kind::Constant);
            }
            ExprKind::Symbol { text, .. } => self.add(expr.span, Kind::Symbol(text.clone())),
            ExprKind::Class(class) => self.class(class),
            ExprKind::Name(name) => {
                self.add(expr.span, Kind::Name { name: name.clone(), is_declaration: false });
            }
            ExprKind::Call(call) => {
                self.add(call.function.span, Kind::Function(call.function.text.clone()));
                for argument in &call.arguments {
                    if let Some(symbol) = &argument.symbol {
                        self.add(symbol.span, Kind::Symbol(symbol.text.clone()));
                    }
                    self.expression(&argument.value);
                }
            }
            _ => expr.children().into_iter().for_each(|child| self.expression(child)),
        }
    }

    fn class(&mut self, class: &Class) {
        class.ranges.iter().for_each(|(range, span)| self.add(*span, Kind::InClass(range.clone())));
    }

    fn states<'a>(&mut self, names: impl IntoIterator<Item = &'a Name>) {
        names.into_iter().for_each(|name| self.add(name.span, Kind::State(name.text.clone())));
    }

    fn declaration(&mut self, name: &Name) {
        self.add(name.span, Kind::Name { name: name.text.clone(), is_declaration: true });
    }

    fn add(&mut self, span: Span, kind: Kind) {
        self.0.push(Token { span, kind });
    }
}
