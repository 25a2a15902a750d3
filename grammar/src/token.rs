//! The pieces of a line, each with the role that the parser gave it.

use std::ops::RangeInclusive;

use compact_str::CompactString;

use crate::ast::{Class, ExprKind, LabelKind, PieceKind, Span};

/// The tokens of a line are in order, and cover everything but its spaces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub span: Span,
    pub kind: TokenKind,
}

/// States, symbols and names hold their text as it is read: unquoted, in NFC, sets sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    State(CompactString),
    /// In `@from(A, q)`: the name before the state, or else an empty text, and the state.
    StateOf(CompactString, CompactString),
    Symbol(CompactString),
    Class(Class),
    /// One character or one range of a class. Only [`Token::split_class`] gives these.
    InClass(RangeInclusive<char>),
    /// Part of a word. Only an alphabet can cut it into symbols.
    Piece(PieceKind),
    /// `/…/`, with its flags.
    Pattern,
    /// ε, ∅ or Σ.
    Constant,
    /// The name in a header, before the `=` of a definition, or given by an import.
    Declaration(CompactString),
    /// The name before the `as` of an import.
    Imported(CompactString),
    Path(CompactString),
    /// A question or a seal, in quotes.
    Text,
    /// The word or a number of a set.
    Variable,
    /// A name in an expression.
    Name(CompactString),
    /// The span has the `@`, and the text does not.
    Function(CompactString),
    Keyword,
    /// What follows `is`.
    Property,
    /// What follows `allow`.
    Code,
    Number,
    Comment,
    /// The dashes before a label.
    ArrowTail,
    Arrowhead,
    /// A sign in an expression, or a mark in a table. Its author chooses the space around it.
    Operator,
    /// A sign of a condition, with a space on each side.
    Relation,
    /// Any other sign.
    Punctuation,
    /// Text that has no place where it stands, or is inside a quote or a set that is left open.
    Error,
}

impl Token {
    /// The members of a class. Any other token stays whole.
    pub fn split_class(self) -> Vec<Token> {
        let TokenKind::Class(class) = self.kind else { return vec![self] };
        let member = |(range, span)| Token { span, kind: TokenKind::InClass(range) };
        class.ranges.into_iter().map(member).collect()
    }
}

impl TokenKind {
    pub(crate) fn of_label(label: &LabelKind) -> TokenKind {
        match label {
            LabelKind::Symbol { text, .. } => TokenKind::Symbol(text.clone()),
            LabelKind::Class(class) => TokenKind::Class(class.clone()),
            _ => TokenKind::Constant,
        }
    }

    /// For an expression that has none inside it.
    pub(crate) fn of_leaf(leaf: &ExprKind) -> TokenKind {
        match leaf {
            ExprKind::Symbol { text, .. } => TokenKind::Symbol(text.clone()),
            ExprKind::Class(class) => TokenKind::Class(class.clone()),
            ExprKind::Pattern(_) => TokenKind::Pattern,
            ExprKind::Name(name) => TokenKind::Name(name.clone()),
            _ => TokenKind::Constant,
        }
    }
}
