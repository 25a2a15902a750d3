//! Follows a line that is half typed: what its pieces are, and what would come next.

use compact_str::CompactString;
use nerode_grammar::ast::{self, Claim, Intent, LabelKind, PieceKind, Span, Statement};
use nerode_grammar::{Function, Line, spelling};

use super::lexemes::{Lexeme, lexemes, read_label, read_state};
use super::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expects {
    /// The line is empty so far.
    Statement,
    /// A claim, or the kind of automaton.
    HeaderWord,
    /// The name that is being declared.
    Declaration,
    /// One of a list, or a target in a table.
    State,
    /// A state at either end of an arrow.
    End,
    Arrow,
    Label,
    /// One of an `alphabet` line.
    Symbol,
    Expression,
    Word,
    Property,
    /// `4 states`
    Count,
    Code,
    Nothing,
}

pub(crate) struct Guess {
    pub(crate) tokens: Vec<Token>,
    pub(crate) expects: Expects,
    /// The brackets of an expression that are open, each with its function and its commas so far.
    pub(crate) open: Vec<(Option<Function>, usize)>,
    /// Whether the subject of an assertion is being read.
    pub(crate) awaits_verb: bool,
    /// Whether a closing bracket ends an expression label.
    is_in_label: bool,
}

impl Guess {
    /// The comment is left out.
    pub(crate) fn of(line: &Line) -> Guess {
        let end = line.comment().map_or(line.text().len(), |comment| comment.start as usize);
        let text = &line.text()[..end];
        let statement = line.statement();
        let (has_keyword, expects) = start(&statement);
        let awaits_verb = has_keyword && expects == Expects::Expression;
        let mut guess =
            Guess { tokens: vec![], expects, open: vec![], awaits_verb, is_in_label: false };
        let mut at = 0;
        if let Some(keyword) = lexemes(text, 0).next().filter(|_| has_keyword) {
            guess.add(keyword.span, Kind::Keyword);
            at = keyword.span.end as usize;
        }
        while let Some(lexeme) = lexemes(text, at).next() {
            let lexeme = guess.widen(lexeme, text);
            guess.read(lexeme);
            at = lexeme.span.end as usize;
        }
        if line.comment().is_some() {
            guess.expects = Expects::Nothing;
        }
        guess
    }

    /// Makes one lexeme of a class, a set, a tuple, a function's name or an arrowhead.
    fn widen<'a>(&self, first: Lexeme<'a>, text: &'a str) -> Lexeme<'a> {
        let mut rest = lexemes(text, first.span.end as usize);
        let is_state = matches!(self.expects, Expects::State | Expects::End);
        let last = match first.text {
            "[" | "(" if is_state || first.text == "[" => {
                let mut depth = 1;
                let closes = |lexeme: &Lexeme| {
                    depth += i32::from(is_state && matches!(lexeme.text, "[" | "("));
                    depth -= i32::from(lexeme.text == "]" || (is_state && lexeme.text == ")"));
                    depth == 0
                };
                rest.clone().find(closes).or_else(|| rest.last())
            }
            "@" | "^" => rest.next().filter(|next| next.is_run()),
            "-" => rest.next().filter(|next| next.text == ">"),
            _ => None,
        };
        let span = last.map_or(first.span, |last| first.span.to(last.span));
        Lexeme { text: &text[span.range()], span }
    }

    fn read(&mut self, lexeme: Lexeme) {
        let is_text = lexeme.is_run() || lexeme.is_quoted();
        let is_state = is_text || lexeme.text.starts_with(['[', '(']);
        let is_arrowhead = matches!(lexeme.text, "->" | "→" | ">");
        match self.expects {
            Expects::HeaderWord if Claim::ALL.iter().any(|c| lexeme.spells(c.keyword())) => {
                self.add(lexeme.span, Kind::Keyword);
            }
            Expects::HeaderWord => self.add_then(lexeme.span, Kind::Keyword, Expects::Declaration),
            Expects::Declaration if lexeme.is_run() => {
                let name = spelling::nfc(lexeme.text).into();
                self.add(lexeme.span, Kind::Name { name, is_declaration: true });
            }
            Expects::Declaration if lexeme.text == "=" => self.expects = Expects::Expression,
            Expects::Declaration if lexeme.text == "{" => self.expects = Expects::Nothing,
            Expects::State if is_state => self.add(lexeme.span, state(lexeme)),
            Expects::End | Expects::Arrow if is_state => {
                self.add_then(lexeme.span, state(lexeme), Expects::Arrow);
            }
            Expects::Arrow | Expects::Label if is_arrowhead => self.expects = Expects::End,
            Expects::Arrow if lexeme.text == "," => self.expects = Expects::End,
            Expects::Arrow if matches!(lexeme.text, "-" | "–" | "—" | "−") => {
                self.expects = Expects::Label;
            }
            Expects::Label if lexeme.text == "(" => {
                (self.expects, self.is_in_label) = (Expects::Expression, true);
                self.open.push((None, 0));
            }
            Expects::Label | Expects::Symbol if is_state => self.label(lexeme),
            Expects::Expression => self.expression(lexeme),
            Expects::Word if is_text => {
                let piece = match read_state(lexeme.text) {
                    Some(text) if lexeme.is_quoted() => PieceKind::Quoted(text),
                    _ if spelling::is_epsilon(lexeme.text) => PieceKind::Epsilon,
                    _ => PieceKind::Bare(lexeme.text.into()),
                };
                self.add(lexeme.span, Kind::Piece(piece));
            }
            Expects::Property | Expects::Code if is_text => self.add(lexeme.span, Kind::Property),
            Expects::Count if is_text => {
                let is_number = lexeme.text.starts_with(|c: char| c.is_ascii_digit());
                self.add(lexeme.span, if is_number { Kind::Number } else { Kind::Keyword });
            }
            _ => {}
        }
    }

    fn label(&mut self, lexeme: Lexeme) {
        let Some(label) = read_label(lexeme.text) else {
            return self.add(lexeme.span, Kind::Symbol(lexeme.text.into()));
        };
        match label.kind {
            LabelKind::Symbol { text, .. } => self.add(lexeme.span, Kind::Symbol(text)),
            LabelKind::Class(class) => {
                let moved = |byte| byte - label.span.start + lexeme.span.start;
                for (range, ast::Span { start, end }) in class.ranges {
                    self.add(Span { start: moved(start), end: moved(end) }, Kind::InClass(range));
                }
            }
            _ => self.add(lexeme.span, Kind::Constant),
        }
    }

    fn expression(&mut self, lexeme: Lexeme) {
        const VERBS: [(&str, Expects); 4] = [
            ("accepts", Expects::Word),
            ("rejects", Expects::Word),
            ("is", Expects::Property),
            ("has", Expects::Count),
        ];
        let verb = VERBS.iter().find(|(verb, _)| self.awaits_verb && lexeme.spells(verb));
        match (lexeme.text, verb) {
            (_, Some(&(_, next))) => self.add_then(lexeme.span, Kind::Keyword, next),
            ("=" | "≠" | "⊆" | "⊇", _) if self.open.is_empty() => self.awaits_verb = false,
            ("(" | "{", _) => {
                let function = match self.tokens.last() {
                    Some(Token { kind: Kind::Function(name), span }) => {
                        Function::named(name).filter(|_| span.end + 1 >= lexeme.span.start)
                    }
                    _ => None,
                };
                self.open.push((function, 0));
            }
            (")" | "}", _) => {
                self.open.pop();
                if self.is_in_label && self.open.is_empty() {
                    self.expects = Expects::Label;
                }
            }
            (",", _) => self.open.last_mut().into_iter().for_each(|(_, commas)| *commas += 1),
            ("∅" | "empty" | "eps" | "epsilon" | "lambda", _) => {
                self.add(lexeme.span, Kind::Constant);
            }
            (text, _) if text.starts_with('@') => {
                self.add(lexeme.span, Kind::Function(text[1..].into()));
            }
            (text, _) if text.starts_with(['"', '[']) => self.label(lexeme),
            _ if lexeme.is_run() => self.letters(lexeme),
            _ => {}
        }
    }

    /// Symbols of one letter, up to a capital, which starts a name.
    fn letters(&mut self, run: Lexeme) {
        for (offset, c) in run.text.char_indices() {
            let (start, letter) =
                (run.span.start as usize + offset, &run.text[offset..][..c.len_utf8()]);
            if spelling::is_name(letter) {
                let name = spelling::nfc(&run.text[offset..]).into();
                let span = Span::new(start, run.span.end as usize);
                return self.add(span, Kind::Name { name, is_declaration: false });
            }
            let is_symbol = spelling::symbol_in_expression(letter) == letter;
            let kind = if is_symbol { Kind::Symbol(letter.into()) } else { Kind::Constant };
            self.add(Span::new(start, start + letter.len()), kind);
        }
    }

    fn add_then(&mut self, span: Span, kind: Kind, next: Expects) {
        self.add(span, kind);
        self.expects = next;
    }

    fn add(&mut self, span: Span, kind: Kind) {
        self.tokens.push(Token { span, kind });
    }
}

/// Whether the line starts with a keyword, and what comes then.
fn start(statement: &Statement) -> (bool, Expects) {
    use Statement::*;
    match statement {
        Blank => (false, Expects::Statement),
        Header(_) | Unreadable(Intent::Header(_)) => (false, Expects::HeaderWord),
        Close(_) | TableRule | Unreadable(Intent::Close) => (false, Expects::Nothing),
        Alphabet(_) | Unreadable(Intent::Alphabet) => (true, Expects::Symbol),
        States(_)
        | Initial(_)
        | Final(_)
        | Unreadable(Intent::States | Intent::Initial | Intent::Final) => (true, Expects::State),
        Transition(_) | Unreadable(Intent::Transition | Intent::Unknown) => (false, Expects::End),
        TableHeader(_) | Unreadable(Intent::TableHeader) => (false, Expects::Label),
        TableRow(_) | Unreadable(Intent::TableRow) => (false, Expects::State),
        Definition(_) | Unreadable(Intent::Definition(_)) => (false, Expects::Declaration),
        Assertion(_) | Unreadable(Intent::Assertion) => (true, Expects::Expression),
        Allow(_) | Unreadable(Intent::Allow) => (true, Expects::Code),
    }
}

fn state(lexeme: Lexeme) -> Kind {
    let is_bare = lexeme.is_run() && lexeme.text.is_ascii();
    let read = if is_bare { None } else { read_state(lexeme.text) };
    Kind::State(read.unwrap_or_else(|| CompactString::from(lexeme.text)))
}
