//! Languages that are stated by a condition.

use compact_str::CompactString;

use super::{Expr, Span};

/// `{w ∈ e : condition}` or `{a^n b^m : condition}`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set {
    pub form: Form,
    /// What stands before the `:`.
    pub form_span: Span,
    /// Only a pattern may have none.
    pub condition: Option<Condition>,
    /// Messages quote it, wherever the set is used. It starts at this offset of its line.
    pub(crate) text: (CompactString, u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// Any word, or one of this language.
    Word(Option<Expr>),
    Pattern(Vec<Power>),
}

/// `a`, `a^n` or `(ab)^(2n+1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Power {
    /// Each is a symbol. With none, the word is ε.
    pub letters: Vec<Expr>,
    pub exponent: Number,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    pub kind: NumberKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NumberKind {
    Constant(u64),
    Variable(char),
    /// `|w|`
    Length,
    /// `|w|_a`, with its symbol.
    Occurrences(Expr),
    /// `count(w, e)`
    Count(Expr),
    /// `value(w, 2)`, with its base.
    Value(u32),
    /// Terms with their constant factors. A number in parentheses is a sum of one term.
    Sum(Vec<(i128, Number)>),
    /// `x mod 3`. The modulus is not zero.
    Residue(Box<Number>, u64),
    /// `n^2` or `2^n`. Each side is a constant or a variable, and one at least is a constant.
    Power(Box<[Number; 2]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub kind: ConditionKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConditionKind {
    Compare(Number, Comparison, Number),
    /// `x ≡ y mod 3`. The modulus is not zero.
    Congruent(Number, Number, u64),
    Is(Number, NumberProperty),
    Has(Part, Expr),
    /// `w[1] = a`, or with `false`, `w[1] != a`.
    Letter(Index, bool, Letter),
    Palindrome,
    Square,
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberProperty {
    Even,
    Odd,
    /// Not of zero.
    Multiple(u64),
    Prime,
}

/// The part of the word that must be in a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Prefix,
    Suffix,
    Factor,
    Whole,
}

/// `w[1]` or `w[-1]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index {
    /// From 1.
    pub rank: u64,
    pub is_from_end: bool,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Letter {
    Symbol(Expr),
    At(Index),
}

impl Set {
    /// How a part of it is written.
    pub fn source(&self, span: Span) -> &str {
        let (text, offset) = &self.text;
        &text[(span.start - offset) as usize..(span.end - offset) as usize]
    }

    /// The `e` of `{w ∈ e : …}`.
    pub fn within(&self) -> Option<&Expr> {
        if let Form::Word(within) = &self.form { within.as_ref() } else { None }
    }

    /// Only a pattern has any.
    pub fn powers(&self) -> &[Power] {
        if let Form::Pattern(powers) = &self.form { powers } else { &[] }
    }

    /// The expressions and the symbols in it, from left to right.
    pub fn expressions(&self) -> Vec<&Expr> {
        let letters = self.powers().iter().flat_map(|power| &power.letters);
        let mut found = Vec::from_iter(self.within().into_iter().chain(letters));
        for test in self.tests() {
            if let ConditionKind::Has(_, expr) | ConditionKind::Letter(_, _, Letter::Symbol(expr)) =
                &test.kind
            {
                found.push(expr);
            }
        }
        for number in self.numbers() {
            if let NumberKind::Occurrences(expr) | NumberKind::Count(expr) = &number.kind {
                found.push(expr);
            }
        }
        // The middle of `x <= y <= z` is in two comparisons.
        found.sort_by_key(|expr| expr.span);
        found.dedup_by_key(|expr| expr.span);
        found
    }

    /// The parts of its condition that have no other condition inside.
    pub fn tests(&self) -> Vec<&Condition> {
        let (mut found, mut pending) = (Vec::new(), Vec::from_iter(&self.condition));
        while let Some(condition) = pending.pop() {
            match &condition.kind {
                ConditionKind::Not(inner) => pending.push(inner),
                ConditionKind::All(parts) | ConditionKind::Any(parts) => {
                    pending.extend(parts.iter().rev());
                }
                _ => found.push(condition),
            }
        }
        found
    }

    /// Every number of its condition, and every part of one.
    pub fn numbers(&self) -> Vec<&Number> {
        self.tests().into_iter().flat_map(Condition::operands).flat_map(Number::parts).collect()
    }
}

impl Condition {
    /// The numbers that a test is about.
    pub fn operands(&self) -> Vec<&Number> {
        match &self.kind {
            ConditionKind::Compare(left, _, right) | ConditionKind::Congruent(left, right, _) => {
                vec![left, right]
            }
            ConditionKind::Is(number, _) => vec![number],
            _ => Vec::new(),
        }
    }
}

impl Number {
    /// This number, then each one inside it, from left to right.
    pub fn parts(&self) -> Vec<&Number> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(number) = pending.pop() {
            found.push(number);
            match &number.kind {
                NumberKind::Sum(terms) => pending.extend(terms.iter().rev().map(|(_, term)| term)),
                NumberKind::Residue(inner, _) => pending.push(inner),
                NumberKind::Power(sides) => pending.extend(sides.iter().rev()),
                _ => {}
            }
        }
        found
    }

    pub fn variables(&self) -> impl Iterator<Item = char> {
        self.parts().into_iter().filter_map(|part| match part.kind {
            NumberKind::Variable(name) => Some(name),
            _ => None,
        })
    }
}

impl Comparison {
    /// With its two sides swapped.
    pub fn flipped(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
            symmetric => symmetric,
        }
    }

    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }
}
