//! From a plain term to the engine's expressions, with its definitions spelled out.

use nerode_automata::{Alphabet, Limit, Regex, RegexKind};
use nerode_grammar::ast::Repetition;

use super::term::Node;
use super::{Evaluator, Term};

const BYTES_PER_NODE: usize = 128;

impl Evaluator<'_> {
    pub(super) fn regex(self, term: &Term, alphabet: &Alphabet) -> Result<Regex, Limit> {
        term.check_size(self.budget)?;
        let mut speller = Speller { evaluator: self, alphabet, bytes: 0 };
        speller.spell(term, 0)
    }
}

struct Speller<'a> {
    evaluator: Evaluator<'a>,
    alphabet: &'a Alphabet,
    bytes: usize,
}

impl Speller<'_> {
    fn spell(&mut self, term: &Term, depth: usize) -> Result<Regex, Limit> {
        if depth > Regex::MAX_DEPTH {
            return Err(Limit::Depth(Regex::MAX_DEPTH));
        }
        self.spend(BYTES_PER_NODE)?;
        match term.node() {
            Node::Symbols(own, symbols) => {
                let symbols = own.embed(symbols, self.alphabet);
                self.spend(size_of_val(&symbols[..]))?;
                Ok(Regex::class(symbols))
            }
            Node::Concat(factors) => Regex::concat(self.operands(term, factors, depth)?),
            Node::Union(terms) => Regex::union(self.operands(term, terms, depth)?),
            Node::Repeat(inner, repetition) => {
                let inner = self.spell(inner, depth + 1)?;
                self.repeat(inner, *repetition)
            }
            Node::Definition(name) => self.spell(&self.body(name)?, depth),
            Node::Imported(analysis, term) => {
                Evaluator { analysis, ..self.evaluator }.regex(term, self.alphabet)
            }
            Node::Anchor(_)
            | Node::Block(_)
            | Node::Automaton(_)
            | Node::Oracle(_)
            | Node::Variable(_) => {
                unreachable!("a plain expression holds no automaton and no system")
            }
        }
    }

    /// A definition with the parent's own operator is spliced in, so that a chain stays shallow.
    fn operands(
        &mut self,
        parent: &Term,
        terms: &[Term],
        depth: usize,
    ) -> Result<Vec<Regex>, Limit> {
        let mut pending: Vec<Term> = terms.iter().rev().cloned().collect();
        let mut operands = Vec::new();
        while let Some(mut term) = pending.pop() {
            if let Node::Definition(name) = term.node() {
                term = self.body(name)?;
                if let (Node::Concat(_), Node::Concat(inner)) | (Node::Union(_), Node::Union(inner)) =
                    (parent.node(), term.node())
                    && !inner.is_empty()
                {
                    pending.extend(inner.iter().rev().cloned());
                    continue;
                }
            }
            operands.push(self.spell(&term, depth + 1)?);
        }
        Ok(operands)
    }

    fn repeat(&mut self, inner: Regex, repetition: Repetition) -> Result<Regex, Limit> {
        let (min, max) = match repetition {
            Repetition::Star => return Regex::new(RegexKind::Star(inner)),
            Repetition::Plus => return Regex::new(RegexKind::Plus(inner)),
            Repetition::Optional => return Regex::new(RegexKind::Optional(inner)),
            Repetition::Count { min, max } => (min as usize, max.map(|max| max as usize)),
        };
        self.spend(max.unwrap_or(min) * size_of::<Regex>())?;
        let mut factors = vec![inner.clone(); min];
        match max {
            Some(max) => factors.resize(max, Regex::new(RegexKind::Optional(inner))?),
            None => factors.push(Regex::new(RegexKind::Star(inner))?),
        }
        Regex::concat(factors)
    }

    fn body(&self, name: &str) -> Result<Term, Limit> {
        self.evaluator.body(self.evaluator.named(name))
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Limit> {
        self.bytes += bytes;
        self.evaluator.budget.check_bytes(self.bytes)?;
        self.evaluator.budget.check_cancelled()
    }
}
