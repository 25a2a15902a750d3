//! The syntax tree of a regular expression.
//!
//! Nodes are immutable and shared. Each stores its hash, size, depth and nullability, so that
//! reading them never walks the tree.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use foldhash::fast::FixedState;

use crate::{Limit, Symbol};

/// A plain regular expression: no complement, intersection or name.
///
/// Sub-expressions are shared, so a small value can stand for a huge tree: look at
/// [`Regex::size`] before walking it. Its depth is capped, so a walk may recurse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex(Arc<Node>);

#[derive(Debug, PartialEq, Eq)]
struct Node {
    /// The first field, so that the derived equality rejects most pairs without walking a tree.
    hash: u64,
    size: usize,
    letters: usize,
    depth: usize,
    nesting: usize,
    nullable: bool,
    kind: RegexKind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RegexKind {
    Empty,
    Epsilon,
    Symbol(Symbol),
    /// Any one of at least two symbols, sorted: `[a-z]` or `Σ`. It counts as one letter.
    Class(Vec<Symbol>),
    /// At least two factors.
    Concat(Vec<Regex>),
    /// At least two terms.
    Union(Vec<Regex>),
    Star(Regex),
    Plus(Regex),
    Optional(Regex),
}

impl Regex {
    pub const MAX_DEPTH: usize = 500;

    /// The expression as given: no identity is applied.
    pub fn new(kind: RegexKind) -> Result<Regex, Limit> {
        let regex = Regex::measured(kind);
        if regex.0.depth > Regex::MAX_DEPTH {
            return Err(Limit::Depth(Regex::MAX_DEPTH));
        }
        Ok(regex)
    }

    pub fn empty() -> Regex {
        Regex::measured(RegexKind::Empty)
    }

    pub fn epsilon() -> Regex {
        Regex::measured(RegexKind::Epsilon)
    }

    pub fn symbol(symbol: Symbol) -> Regex {
        Regex::measured(RegexKind::Symbol(symbol))
    }

    pub fn class(mut symbols: Vec<Symbol>) -> Regex {
        symbols.sort_unstable();
        symbols.dedup();
        match symbols[..] {
            [] => Regex::empty(),
            [symbol] => Regex::symbol(symbol),
            _ => Regex::measured(RegexKind::Class(symbols)),
        }
    }

    pub fn concat(factors: Vec<Regex>) -> Result<Regex, Limit> {
        match &factors[..] {
            [] => Ok(Regex::epsilon()),
            [only] => Ok(only.clone()),
            _ => Regex::new(RegexKind::Concat(factors)),
        }
    }

    pub fn union(terms: Vec<Regex>) -> Result<Regex, Limit> {
        match &terms[..] {
            [] => Ok(Regex::empty()),
            [only] => Ok(only.clone()),
            _ => Regex::new(RegexKind::Union(terms)),
        }
    }

    pub fn kind(&self) -> &RegexKind {
        &self.0.kind
    }

    /// The number of nodes, counting a shared one each time it occurs. It saturates.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The number of occurrences of symbols and classes. It saturates.
    pub fn letters(&self) -> usize {
        self.0.letters
    }

    /// Whether the language contains the empty word.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// The height of the tree: 1 for a letter.
    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// The levels of parentheses in its text.
    pub(super) fn nesting(&self) -> usize {
        self.0.nesting
    }

    /// The symbols that a letter stands for. Any other expression has none.
    pub fn letter_symbols(&self) -> &[Symbol] {
        match self.kind() {
            RegexKind::Symbol(symbol) => std::slice::from_ref(symbol),
            RegexKind::Class(symbols) => symbols,
            _ => &[],
        }
    }

    /// The expression read as a product: ε has no factor.
    pub fn factors(&self) -> &[Regex] {
        match self.kind() {
            RegexKind::Epsilon => &[],
            RegexKind::Concat(factors) => factors,
            _ => std::slice::from_ref(self),
        }
    }

    /// The expression read as a sum: ∅ has no term.
    pub fn terms(&self) -> &[Regex] {
        match self.kind() {
            RegexKind::Empty => &[],
            RegexKind::Union(terms) => terms,
            _ => std::slice::from_ref(self),
        }
    }

    fn measured(kind: RegexKind) -> Regex {
        let children = kind.children();
        let sum = |measure: fn(&Regex) -> usize| {
            children.iter().map(measure).fold(0, usize::saturating_add)
        };
        let is_letter = matches!(kind, RegexKind::Symbol(_) | RegexKind::Class(_));
        let nullable = match &kind {
            RegexKind::Empty | RegexKind::Symbol(_) | RegexKind::Class(_) => false,
            RegexKind::Epsilon | RegexKind::Star(_) | RegexKind::Optional(_) => true,
            RegexKind::Concat(_) | RegexKind::Plus(_) => children.iter().all(Regex::is_nullable),
            RegexKind::Union(_) => children.iter().any(Regex::is_nullable),
        };
        let nesting = |child: &Regex| child.nesting() + usize::from(kind.needs_parentheses(child));
        Regex(Arc::new(Node {
            hash: FixedState::default().hash_one(&kind),
            size: sum(Regex::size).saturating_add(1),
            letters: if is_letter { 1 } else { sum(Regex::letters) },
            depth: 1 + children.iter().map(|child| child.0.depth).max().unwrap_or(0),
            nesting: children.iter().map(nesting).max().unwrap_or(0),
            nullable,
            kind,
        }))
    }
}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.hash);
    }
}

impl RegexKind {
    /// Whether `child`, as an operand of this operator, is written in parentheses.
    pub fn needs_parentheses(&self, child: &Regex) -> bool {
        match self {
            Self::Concat(_) => child.terms().len() > 1,
            Self::Star(_) | Self::Plus(_) | Self::Optional(_) => child.depth() > 1,
            _ => false,
        }
    }

    pub fn children(&self) -> &[Regex] {
        match self {
            Self::Empty | Self::Epsilon | Self::Symbol(_) | Self::Class(_) => &[],
            Self::Concat(children) | Self::Union(children) => children,
            Self::Star(child) | Self::Plus(child) | Self::Optional(child) => {
                std::slice::from_ref(child)
            }
        }
    }
}
