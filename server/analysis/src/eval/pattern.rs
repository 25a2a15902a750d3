//! The language of a pattern.
//!
//! Without anchors, a pattern is a plain expression over classes. An anchor such as `^` or `\b` is
//! first wired as one more symbol. It is then replaced by what it asks of the two characters
//! around it: a state remembers the kind of the last, and which kinds the next may have.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use nerode_automata::language::explore;
use nerode_automata::{Alphabet, Automaton, Budget, Limit, Nfa, NfaBuilder, State, Symbol};
use nerode_grammar::ast::{Expr, Pattern, Repetition};
use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet};

use super::term::{Node, Term};
use super::{Evaluator, Wiring};
use crate::{Analysis, Source};

type Ranges = Vec<RangeInclusive<char>>;

/// What an anchor can tell of a neighbour. Both ends of the word are `End`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    End,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
}

const KINDS: [Kind; 6] =
    [Kind::End, Kind::LineFeed, Kind::Return, Kind::AsciiWord, Kind::OtherWord, Kind::Other];

static WORD: LazyLock<[Ranges; 2]> = LazyLock::new(|| {
    [r"(?-u:\w)", r"\w"].map(|text| {
        let hir = regex_syntax::parse(text).expect("it is a pattern");
        let HirKind::Class(class) = hir.kind() else { unreachable!("it is a class") };
        ranges(class)
    })
});

/// Adds the sets of characters that the pattern tells apart.
pub(super) fn add_sets(pattern: &Pattern, sets: &mut Vec<Ranges>) {
    let mut pending = vec![&pattern.hir];
    while let Some(hir) = pending.pop() {
        match hir.kind() {
            HirKind::Literal(bytes) => sets.extend(letters(&bytes.0).map(|c| vec![c..=c])),
            HirKind::Class(class) => sets.push(ranges(class)),
            kind => pending.extend(kind.subs()),
        }
    }
    sets.extend(kinds_told_apart(pattern.hir.properties().look_set()).map(|(_, set)| set));
}

fn kinds_told_apart(looks: LookSet) -> impl Iterator<Item = (Kind, Ranges)> {
    let has_line = looks.contains_anchor_line();
    let kinds = [
        has_line.then(|| (Kind::LineFeed, vec!['\n'..='\n'])),
        has_line.then(|| (Kind::Return, vec!['\r'..='\r'])),
        looks.contains_word().then(|| (Kind::AsciiWord, WORD[0].clone())),
        looks.contains_word_unicode().then(|| (Kind::OtherWord, WORD[1].clone())),
    ];
    kinds.into_iter().flatten()
}

pub(super) fn has_anchor(pattern: &Pattern) -> bool {
    !pattern.hir.properties().look_set().is_empty()
}

impl Analysis {
    /// The pattern that `expr` is, or is a name for.
    pub(crate) fn pattern(&self, expr: &Expr) -> Option<Arc<Pattern>> {
        if let Some(pattern) = expr.pattern() {
            return Some(pattern.clone());
        }
        let (file, id) = self.origin(self.find(expr.name()?)?);
        match file.item(id).import.as_ref().map(|import| &import.source) {
            Some(Ok(Source::Other { pattern, .. })) => pattern.clone(),
            _ => file.definition(id)?.pattern().cloned(),
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn pattern(self, pattern: &Pattern, alphabet: &Alphabet) -> Result<Term, Limit> {
        let term = lower(&pattern.hir, alphabet, self.budget)?;
        if !has_anchor(pattern) {
            return Ok(term);
        }
        self.without_anchors(&term, pattern, alphabet).map(Term::automaton)
    }

    /// Here the anchors see the whole word, and not only what is matched.
    pub(super) fn found(self, pattern: &Pattern, alphabet: &Alphabet) -> Result<Automaton, Limit> {
        let any = Term::symbols(alphabet, alphabet.symbols().collect());
        let around = Term::new(Node::Repeat(any, Repetition::Star));
        let factors = vec![around.clone(), lower(&pattern.hir, alphabet, self.budget)?, around];
        self.without_anchors(&Term::new(Node::Concat(factors)), pattern, alphabet)
    }

    fn without_anchors(
        self,
        term: &Term,
        pattern: &Pattern,
        alphabet: &Alphabet,
    ) -> Result<Automaton, Limit> {
        let mut builder = NfaBuilder::with_states(2);
        Wiring::new(self, alphabet, &mut builder).connect(term, State(0), State(1))?;
        let marked = builder.build(alphabet.len() + u32::BITS as usize);
        let mut kinds = vec![Kind::Other; alphabet.len()];
        for (kind, set) in kinds_told_apart(pattern.hir.properties().look_set()) {
            let symbols = set.iter().flat_map(|range| alphabet.letters_in(range));
            for own in symbols.map(Symbol::index) {
                kinds[own] = if kinds[own] == Kind::Other { kind } else { kinds[own] };
            }
        }
        Ok(Automaton::numbered("", alphabet.clone(), resolve(&marked, &kinds, self.budget)?))
    }
}

/// What stands for an anchor, past the end of the alphabet.
pub(super) fn anchor_symbol(look: Look, alphabet: &Alphabet) -> Symbol {
    Symbol(alphabet.len() as u32 + look.as_repr().trailing_zeros())
}

/// `marked` goes from state 0 to state 1.
fn resolve(marked: &Nfa, kinds: &[Kind], budget: &Budget) -> Result<Nfa, Limit> {
    let any = [true; KINDS.len()];
    let start = (State(0), Kind::End, any);
    let explored = explore([start], kinds.len(), budget, |(state, last, may_follow), explorer| {
        for edge in marked.edges(state) {
            if edge.symbol.is_epsilon() {
                explorer.add(edge.symbol, (edge.target, last, may_follow))?;
            } else if let Some(&kind) = kinds.get(edge.symbol.index()) {
                if may_follow[kind as usize] {
                    explorer.add(edge.symbol, (edge.target, kind, any))?;
                }
            } else {
                let look = Look::from_repr(1 << (edge.symbol.index() - kinds.len()));
                let look = look.expect("it stands for an anchor");
                let still = KINDS.map(|next| may_follow[next as usize] && holds(look, last, next));
                if still.contains(&true) {
                    explorer.add(Symbol::EPSILON, (edge.target, last, still))?;
                }
            }
        }
        Ok(state == State(1) && may_follow[Kind::End as usize])
    });
    Ok(explored?.0)
}

fn holds(look: Look, last: Kind, next: Kind) -> bool {
    use Kind::{End, LineFeed, Return};
    let is_unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |kind| kind == Kind::AsciiWord || (is_unicode && kind == Kind::OtherWord);
    let (after_word, before_word) = (is_word(last), is_word(next));
    let is_within_crlf = (last, next) == (Return, LineFeed);
    match look {
        Look::Start => last == End,
        Look::End => next == End,
        Look::StartLF => matches!(last, End | LineFeed),
        Look::EndLF => matches!(next, End | LineFeed),
        Look::StartCRLF => matches!(last, End | LineFeed | Return) && !is_within_crlf,
        Look::EndCRLF => matches!(next, End | LineFeed | Return) && !is_within_crlf,
        Look::WordAscii | Look::WordUnicode => after_word != before_word,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => after_word == before_word,
        Look::WordStartAscii | Look::WordStartUnicode => !after_word && before_word,
        Look::WordEndAscii | Look::WordEndUnicode => after_word && !before_word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !after_word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !before_word,
    }
}

/// The parser has capped the depth.
fn lower(hir: &Hir, alphabet: &Alphabet, budget: &Budget) -> Result<Term, Limit> {
    budget.check_cancelled()?;
    let any_of = |set: Ranges| {
        let mut symbols = Vec::from_iter(set.iter().flat_map(|range| alphabet.letters_in(range)));
        symbols.sort_unstable();
        symbols.dedup();
        Term::symbols(alphabet, symbols)
    };
    let all = |parts: &[Hir]| {
        parts.iter().map(|it| lower(it, alphabet, budget)).collect::<Result<_, _>>()
    };
    Ok(Term::new(match hir.kind() {
        HirKind::Empty => Node::Concat(Vec::new()),
        HirKind::Literal(bytes) => {
            Node::Concat(letters(&bytes.0).map(|c| any_of(vec![c..=c])).collect())
        }
        HirKind::Class(class) => return Ok(any_of(ranges(class))),
        HirKind::Look(look) => Node::Anchor(*look),
        HirKind::Capture(group) => return lower(&group.sub, alphabet, budget),
        HirKind::Concat(factors) => Node::Concat(all(factors)?),
        HirKind::Alternation(terms) => Node::Union(all(terms)?),
        HirKind::Repetition(repeated) => {
            let repetition = match (repeated.min, repeated.max) {
                (0, None) => Repetition::Star,
                (1, None) => Repetition::Plus,
                (0, Some(1)) => Repetition::Optional,
                (min, max) => Repetition::Count { min, max },
            };
            Node::Repeat(lower(&repeated.sub, alphabet, budget)?, repetition)
        }
    }))
}

fn letters(bytes: &[u8]) -> impl Iterator<Item = char> {
    str::from_utf8(bytes).expect("a pattern matches only UTF-8").chars()
}

/// A class of bytes has only ASCII, for the same reason.
fn ranges(class: &Class) -> Ranges {
    match class {
        Class::Unicode(class) => class.iter().map(|it| it.start()..=it.end()).collect(),
        Class::Bytes(class) => class.iter().map(|it| it.start().into()..=it.end().into()).collect(),
    }
}
