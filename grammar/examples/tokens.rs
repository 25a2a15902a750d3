//! Prints what the parser takes each part of a file for: `LINE START END KIND`, in bytes.
//! `tests/grammars/run` holds the highlighting grammars to it.

use std::process::ExitCode;

use nerode_grammar::Lines;
use nerode_grammar::ast::*;

fn main() -> ExitCode {
    let text = std::io::read_to_string(std::io::stdin()).expect("UTF-8 on standard input");
    for (index, line) in Lines::parse(&text).iter().enumerate() {
        if let Some(error) = line.error() {
            eprintln!("line {}: {}", index + 1, error.message(Default::default()));
            return ExitCode::FAILURE;
        }
        let mut tokens = Tokens::default();
        tokens.statement(line.text(), &line.statement());
        tokens.add("comment", line.comment());
        for (kind, span) in tokens.0 {
            println!("{index} {} {} {kind}", span.start, span.end);
        }
    }
    ExitCode::SUCCESS
}

#[derive(Default)]
struct Tokens(Vec<(&'static str, Span)>);

impl Tokens {
    fn add(&mut self, kind: &'static str, spans: impl IntoIterator<Item = Span>) {
        self.0.extend(spans.into_iter().map(|span| (kind, span)));
    }

    fn names<'a>(&mut self, kind: &'static str, names: impl IntoIterator<Item = &'a Name>) {
        self.add(kind, names.into_iter().map(|name| name.span));
    }

    fn statement(&mut self, text: &str, statement: &Statement) {
        match statement {
            Statement::Header(header) => {
                self.add(
                    "keyword",
                    header.claims.iter().map(|claim| claim.1).chain([header.kind_span]),
                );
                self.names("name", [&header.name]);
            }
            Statement::Alphabet(list) => {
                self.add("keyword", [list.keyword]);
                self.labels(&list.items);
            }
            Statement::States(list) | Statement::Initial(list) | Statement::Final(list) => {
                self.add("keyword", [list.keyword]);
                self.names("state", &list.items);
            }
            Statement::Allow(list) => {
                self.add("keyword", [list.keyword]);
                self.names("code", &list.items);
            }
            Statement::Transition(transition) => {
                self.names("state", [&transition.source]);
                for step in &transition.steps {
                    self.labels(&step.labels);
                    self.names("state", &step.targets);
                }
            }
            Statement::TableHeader(cells) => cells.iter().for_each(|cell| self.labels(&cell.items)),
            Statement::TableRow(row) => {
                self.names(
                    "state",
                    row.cells.iter().flat_map(|cell| &cell.items).chain([&row.state]),
                );
            }
            Statement::Definition(definition) => {
                self.names("name", [&definition.name]);
                self.expression(&definition.expr);
            }
            Statement::Assertion(assertion) => self.assertion(text, assertion),
            Statement::Blank
            | Statement::Close(_)
            | Statement::TableRule
            | Statement::Unreadable(_) => {}
        }
    }

    fn assertion(&mut self, text: &str, assertion: &Assertion) {
        self.add("keyword", [assertion.keyword]);
        assertion.expressions().for_each(|expr| self.expression(expr));
        match &assertion.predicate {
            Predicate::Compare(..) => return,
            Predicate::Accepts(words) | Predicate::Rejects(words) => {
                let pieces = words.iter().flat_map(|word| &word.pieces);
                self.add(
                    "symbol",
                    pieces.filter(|it| it.kind != PieceKind::Epsilon).map(|it| it.span),
                );
            }
            Predicate::Is(claims) => self.add("property", claims.iter().map(|claim| claim.span)),
            Predicate::HasStates(_, number) => {
                let start = number.range().end;
                let len = text[start..].find(['#', '/']).unwrap_or(text.len() - start);
                self.add("keyword", [Span::new(start, start + len)]);
            }
        }
        self.add("keyword", [assertion.verb]);
    }

    fn labels(&mut self, labels: &[Label]) {
        for label in labels {
            match &label.kind {
                LabelKind::Symbol { .. } => self.add("symbol", [label.span]),
                LabelKind::Class(_) => self.add("class", [label.span]),
                LabelKind::Expression(expr) => self.expression(expr),
                LabelKind::Epsilon | LabelKind::Any => {}
            }
        }
    }

    fn expression(&mut self, whole: &Expr) {
        whole.walk(&mut |expr| match &expr.kind {
            ExprKind::Symbol { .. } => self.add("symbol", [expr.span]),
            ExprKind::Class(_) => self.add("class", [expr.span]),
            ExprKind::Name(_) => self.add("name", [expr.span]),
            ExprKind::Call(call) => {
                self.names("function", [&call.function]);
                self.names("symbol", call.arguments.iter().flat_map(|argument| &argument.symbol));
            }
            _ => {}
        });
    }
}
