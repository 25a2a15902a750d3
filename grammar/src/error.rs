//! What is wrong or doubtful in one line, as data. `wording` puts it into words.

use crate::ast::Span;

/// Why a line cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    pub kind: SyntaxErrorKind,
    /// The likeliest first.
    pub fixes: Vec<Fix>,
}

/// A spelling that means something else in another notation. The line keeps its meaning here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Habit {
    pub span: Span,
    pub kind: HabitKind,
    /// The likeliest first.
    pub fixes: Vec<Fix>,
}

/// An edit within the line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub span: Span,
    /// A `\n` in it stands for the file's line end.
    pub replacement: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// `found` is empty at the end of the line.
    Unexpected {
        expected: Vec<Expected>,
        found: String,
    },
    NearMiss {
        found: String,
        meant: String,
    },
    UnclosedQuote,
    UnclosedClass,
    BadEscape(String),
    EmptyClass,
    /// `z-a` or `^{5,2}`.
    Backwards(String),
    /// A zero-width character between two letters.
    Invisible(char),
    /// A definition whose name is not one.
    BadName(String),
    /// A label that stands for something other than symbols, in an `alphabet` line.
    NotASymbol(String),
    /// Several targets, or none, before another arrow.
    BranchInChain,
    /// `#` or `//` right after other text.
    GluedComment(String),
    /// `#` after a space, where a symbol is needed.
    HashSymbol,
    NeedsQuotes(String),
    NeedsParentheses(String),
    NeedsBrackets(String),
    /// `a+` with nothing after it.
    DanglingPlus,
    /// The `.` of `.*`.
    Wildcard,
    /// `\d` or `\.` where no difference can be read.
    RegexEscape {
        found: String,
        meant: String,
    },
    MissingAt(String),
    MissingLabel,
    BracedState {
        found: String,
        meant: String,
    },
    TooDeep,
    RepetitionTooLarge,
    ClassTooLarge,
    NumberTooLarge,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HabitKind {
    /// `+` and `|` in one expression.
    MixedUnions,
    /// The `{2,5}` of `a{2,5}`.
    BracedCount(String),
    /// `0-9` outside a class.
    BareRange(String),
    /// The `\d` of `a\d`.
    RegexEscape {
        found: String,
        meant: String,
    },
    CommaInClass,
    SpaceInClass,
    /// `minimize(L)`.
    MissingAt {
        word: String,
        function: &'static str,
    },
    /// `or`, `and` or `not`.
    OperatorWord {
        word: String,
        operator: char,
    },
    /// `initial final q0`.
    InitialAndFinal(String),
    /// `final states p q`.
    NounInList(String),
    /// `alphabet 0, 1, #`.
    HashSymbol,
}

/// Something that could have come next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    Statement,
    Kind,
    Name,
    State,
    Symbol,
    Label,
    Code,
    Expression,
    Function,
    Word,
    Property,
    Number,
    StatesNoun,
    Operator,
    Relation,
    Verb,
    Arrow,
    Arrowhead,
    Equals,
    Comma,
    Bar,
    OpenParenthesis,
    OpenBrace,
    CloseParenthesis,
    CloseBracket,
    CloseBrace,
    End,
}

impl Expected {
    pub(crate) const ALL: [Expected; 27] = {
        use Expected::*;
        [
            Statement,
            Kind,
            Name,
            State,
            Symbol,
            Label,
            Code,
            Expression,
            Function,
            Word,
            Property,
            Number,
            StatesNoun,
            Operator,
            Relation,
            Verb,
            Arrow,
            Arrowhead,
            Equals,
            Comma,
            Bar,
            OpenParenthesis,
            OpenBrace,
            CloseParenthesis,
            CloseBracket,
            CloseBrace,
            End,
        ]
    };
}

impl SyntaxError {
    pub(crate) fn new(span: Span, kind: SyntaxErrorKind) -> SyntaxError {
        SyntaxError { span, kind, fixes: Vec::new() }
    }

    /// Adds a fix that replaces the error's own span.
    pub(crate) fn replace_with(self, replacement: impl Into<String>) -> SyntaxError {
        let span = self.span;
        self.with(Fix::new(span, replacement))
    }

    pub(crate) fn with(mut self, fix: Fix) -> SyntaxError {
        self.fixes.push(fix);
        self
    }
}

impl Fix {
    pub(crate) fn new(span: Span, replacement: impl Into<String>) -> Fix {
        Fix { span, replacement: replacement.into() }
    }

    /// The line once fixed.
    pub fn apply(&self, line: &str) -> String {
        let range = self.span.range();
        [&line[..range.start], &self.replacement, &line[range.end..]].concat()
    }

    /// One fix that makes all of these, which are in order and apart.
    pub(crate) fn all(line: &str, fixes: impl IntoIterator<Item = Fix>) -> Option<Fix> {
        fixes.into_iter().reduce(|mut all, next| {
            all.replacement.push_str(&line[all.span.end as usize..next.span.start as usize]);
            all.replacement.push_str(&next.replacement);
            Fix { span: all.span.to(next.span), ..all }
        })
    }
}
