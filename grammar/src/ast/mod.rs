//! What one line says. Nothing here depends on any other line.

mod exercise;
mod set;

use std::ops::RangeInclusive;
use std::sync::Arc;

use compact_str::CompactString;
pub use nerode_base::Span;
use nerode_base::keywords;
use regex_syntax::hir::Hir;

pub use self::exercise::*;
pub use self::set::*;

/// A state, a symbol or a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// What it is, however it was spelled: unquoted, in NFC, sets sorted.
    pub text: CompactString,
    /// Quotes included.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// Nothing, or only a comment.
    Blank,
    Header(Header),
    /// The `}` of a block.
    Close(Span),
    /// Its labels are symbols and classes that are not negated.
    Alphabet(List<Label>),
    States(List<Name>),
    Initial(List<Name>),
    Final(List<Name>),
    Place(List<Placement>),
    Transition(Transition),
    /// The labels of each column after the first.
    TableHeader(Vec<Cell<Label>>),
    TableRow(TableRow),
    TableRule,
    Definition(Definition),
    Assertion(Assertion),
    Import(Import),
    /// The header of an exercise.
    Exercise(Name),
    Clause(Clause),
    /// Diagnostic codes, in lower case. Whether they exist is not checked here.
    Allow(List<Name>),
    /// An expression that stands alone, as on the command line. No line of a file is one.
    Expression(Expr),
    /// The line has a syntax error.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    pub claims: Vec<(Claim, Span)>,
    pub kind: Kind,
    pub kind_span: Span,
    pub name: Name,
}

keywords! {
    pub enum Claim {
        Complete = "complete",
        Minimal = "minimal",
        Trim = "trim",
    }
}

keywords! {
    pub enum Kind {
        Automaton = "automaton",
        Dfa = "dfa",
        Nfa = "nfa",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List<T> {
    pub keyword: Span,
    pub items: Vec<T>,
}

/// `q (2.5, -1)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub state: Name,
    pub at: nerode_base::Coordinates,
    /// From one parenthesis to the other.
    pub span: Span,
}

/// `p -a-> q -b-> r, s`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub source: Name,
    /// At least one. Only the last has other than one target.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// From the first dash to the arrowhead.
    pub arrow: Span,
    pub labels: Vec<Label>,
    pub targets: Vec<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub kind: LabelKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LabelKind {
    /// Never empty.
    Symbol {
        text: CompactString,
        quoted: bool,
    },
    Epsilon,
    Class(Class),
    /// `Σ` or `_`.
    Any,
    Expression(Box<Expr>),
}

/// `[a-z0-9]` or `[^ab]`. Each character is a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub negated: bool,
    /// As written, each with its place.
    pub ranges: Vec<(RangeInclusive<char>, Span)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableRow {
    pub initial: bool,
    pub is_final: bool,
    pub state: Name,
    /// The targets in each column after the first.
    pub cells: Vec<Cell<Name>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell<T> {
    /// Everything between the two bars.
    pub span: Span,
    pub items: Vec<T>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: Name,
    pub expr: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub names: Vec<ImportedName>,
    pub path: Name,
}

/// Without `as`, the two are the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImportedName {
    pub theirs: Name,
    pub ours: Name,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Lists are flat and the parser caps the depth, so a walk may recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind {
    Empty,
    Epsilon,
    /// Never empty.
    Symbol {
        text: CompactString,
        quoted: bool,
    },
    Class(Class),
    /// `Σ` or `_`.
    Any,
    Pattern(Arc<Pattern>),
    Name(CompactString),
    /// `(e)`
    Group(Box<Expr>),
    /// `{e, f}`: a union of any number of terms.
    Braces(Vec<Expr>),
    Set(Box<Set>),
    Call(Call),
    Repeat(Box<Expr>, Repetition),
    Complement(Box<Expr>),
    Concat(Vec<Expr>),
    Intersection(Vec<Expr>),
    /// `e + f - g`, from left to right.
    Sum(Box<Expr>, Vec<(SumOperator, Expr)>),
}

/// `/…/`, with its flags applied.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    pub hir: Hir,
    /// The characters that stand outside its classes.
    pub literals: Vec<(char, Span)>,
    /// Whether some part of it does.
    pub ignores_case: bool,
    pub flags: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SumOperator {
    Union,
    Difference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetition {
    Star,
    Plus,
    Optional,
    /// `^3`, `³`, `^{2,5}` or `^{2,}`. `min` is at most `max`.
    Count {
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The text has no `@`; the span has. Whether the function exists is not checked here.
    pub function: Name,
    pub arguments: Vec<Argument>,
    /// The states of `@between(A, p, q)`, or the digits of `@hamming(L, 2)`.
    pub constants: Vec<Name>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Argument {
    /// The `a` of `a = e`.
    pub symbol: Option<Name>,
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assertion {
    pub keyword: Span,
    /// The left side. The manual speaks of a name before `accepts`, `is` and `has`; any
    /// expression is read there.
    pub subject: Expr,
    /// The operator, or `accepts`, `rejects`, `is` or `has`.
    pub verb: Span,
    pub predicate: Predicate,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Predicate {
    Compare(Relation, Expr),
    Accepts(Vec<Word>),
    Rejects(Vec<Word>),
    Is(Vec<PropertyClaim>),
    /// `is isomorphic to B`. With `true`, it has a `not`.
    IsLike(bool, Likeness, Expr),
    HasStates(Bound, u64, Span),
}

keywords! {
    pub enum Likeness {
        Isomorphic = "isomorphic to",
        Identical = "identical to",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Subset,
    Superset,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Exactly,
    AtMost,
    AtLeast,
}

/// A word before it is cut into symbols, which takes the alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub pieces: Vec<Piece>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub kind: PieceKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PieceKind {
    Epsilon,
    /// One symbol if the alphabet has it, else one symbol a character.
    Bare(CompactString),
    /// Not yet in NFC, since a pattern tells an accented letter from a letter and its accent.
    Quoted(CompactString),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PropertyClaim {
    pub negated: bool,
    pub property: Property,
    /// `not` included.
    pub span: Span,
}

keywords! {
    pub enum Property {
        Deterministic = "deterministic",
        Complete = "complete",
        Minimal = "minimal",
        Trim = "trim",
        Accessible = "accessible",
        Productive = "productive",
        Empty = "empty",
        Universal = "universal",
        Finite = "finite",
        Local = "local",
        Unambiguous = "unambiguous",
        EpsilonFree = "epsilon_free",
        LocalAutomaton = "local_automaton",
        Linear = "linear",
    }
}

impl Bound {
    pub fn words(self, lang: nerode_base::Lang) -> &'static str {
        match self {
            Bound::Exactly => lang.pick("exactly", "exactement"),
            Bound::AtMost => lang.pick("at most", "au plus"),
            Bound::AtLeast => lang.pick("at least", "au moins"),
        }
    }

    pub fn allows(self, actual: u64, bound: u64) -> bool {
        match self {
            Bound::Exactly => actual == bound,
            Bound::AtMost => actual <= bound,
            Bound::AtLeast => actual >= bound,
        }
    }
}

impl Statement {
    /// The labels of a transition, a table header or an `alphabet` line.
    pub fn labels(&self) -> Vec<&Label> {
        match self {
            Statement::Alphabet(list) => list.items.iter().collect(),
            Statement::Transition(transition) => {
                transition.steps.iter().flat_map(|step| &step.labels).collect()
            }
            Statement::TableHeader(cells) => cells.iter().flat_map(|cell| &cell.items).collect(),
            _ => Vec::new(),
        }
    }

    /// Its outermost expressions, those of its labels included.
    pub(crate) fn expressions(&self) -> Vec<&Expr> {
        match self {
            Statement::Definition(Definition { expr, .. }) | Statement::Expression(expr) => {
                vec![expr]
            }
            Statement::Assertion(assertion) => assertion.expressions().collect(),
            Statement::Clause(Clause::Answer(expr)) => vec![expr],
            Statement::Clause(Clause::Given(names)) => names.iter().collect(),
            _ => {
                let labels = self.labels().into_iter();
                let expressions = labels.filter_map(|label| match &label.kind {
                    LabelKind::Expression(expr) => Some(&**expr),
                    _ => None,
                });
                expressions.collect()
            }
        }
    }
}

impl Transition {
    /// Each step, with the state that it leaves.
    pub fn arrows(&self) -> impl Iterator<Item = (&Name, &Step)> {
        let inner = self.steps.iter().filter_map(|step| step.targets.first());
        std::iter::once(&self.source).chain(inner).zip(&self.steps)
    }
}

impl Expr {
    pub fn pattern(&self) -> Option<&Arc<Pattern>> {
        if let ExprKind::Pattern(pattern) = &self.kind { Some(pattern) } else { None }
    }

    /// From left to right.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Empty
            | ExprKind::Epsilon
            | ExprKind::Symbol { .. }
            | ExprKind::Class(_)
            | ExprKind::Any
            | ExprKind::Pattern(_)
            | ExprKind::Name(_) => Vec::new(),
            ExprKind::Group(child) | ExprKind::Repeat(child, _) | ExprKind::Complement(child) => {
                vec![child]
            }
            ExprKind::Braces(children)
            | ExprKind::Concat(children)
            | ExprKind::Intersection(children) => children.iter().collect(),
            ExprKind::Set(set) => set.expressions(),
            ExprKind::Call(call) => call.arguments.iter().map(|argument| &argument.value).collect(),
            ExprKind::Sum(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|(_, term)| term)).collect()
            }
        }
    }

    pub fn symbol(&self) -> Option<&str> {
        if let ExprKind::Symbol { text, .. } = &self.kind { Some(text) } else { None }
    }

    pub fn name(&self) -> Option<&str> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// Each operator of a sum, with the terms on its two sides. Anything else has none.
    pub fn sum_operators(&self) -> impl Iterator<Item = (&Expr, SumOperator, &Expr)> {
        let (first, rest) = match &self.kind {
            ExprKind::Sum(first, rest) => (&**first, &rest[..]),
            _ => (self, &[][..]),
        };
        let lefts = std::iter::once(first).chain(rest.iter().map(|(_, term)| term));
        lefts.zip(rest).map(|(left, (operator, right))| (left, *operator, right))
    }

    /// Visits this expression and then each one inside it, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    /// The first part, from the outside in and from left to right, that passes `test`.
    pub fn find(&self, test: &dyn Fn(&ExprKind) -> bool) -> Option<&Expr> {
        if test(&self.kind) {
            return Some(self);
        }
        self.children().into_iter().find_map(|child| child.find(test))
    }
}

impl ExprKind {
    /// Whether what it means depends on the alphabet: `Σ`, `~e`, `[^…]` and `{w : …}`.
    pub fn is_wildcard(&self) -> bool {
        match self {
            ExprKind::Class(class) => class.negated,
            ExprKind::Set(set) => set.form == Form::Word(None),
            _ => matches!(self, ExprKind::Any | ExprKind::Complement(_)),
        }
    }
}

impl Assertion {
    /// Those after `accepts` or `rejects`.
    pub fn words(&self) -> &[Word] {
        match &self.predicate {
            Predicate::Accepts(words) | Predicate::Rejects(words) => words,
            _ => &[],
        }
    }

    /// The subject, and the right side of a comparison.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let right = match &self.predicate {
            Predicate::Compare(_, right) | Predicate::IsLike(_, _, right) => Some(right),
            _ => None,
        };
        std::iter::once(&self.subject).chain(right)
    }
}
