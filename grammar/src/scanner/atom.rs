//! The tokens that only expressions and assertions have.

use compact_str::CompactString;
use nerode_base::{Diagnostic, message};

use super::{Ending, Scanner, text, unquoted_chars};
use crate::ast::{ExprKind, LabelKind, Pattern, Relation, Repetition, Span};
use crate::limits::{self, MAX_REPETITION};
use crate::vocabulary::{self, Verb};
use crate::{chars, pattern, spelling};

const SUPERSCRIPT_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

impl Scanner<'_> {
    /// An expression with none inside it.
    pub(crate) fn leaf(&mut self) -> Option<ExprKind> {
        let first = self.peek()?;
        if first == '[' {
            return self.class().map(ExprKind::Class);
        }
        if pattern::opens_at(self.line, self.at) {
            return self.pattern().map(|it| ExprKind::Pattern(it.into()));
        }
        if chars::closing_quotes(first).is_some() {
            let text = self.quoted()?;
            let is_epsilon = text.is_empty();
            return Some(if is_epsilon {
                ExprKind::Epsilon
            } else {
                ExprKind::Symbol { text, quoted: true }
            });
        }
        // The rest of a malformed line only matters for its tokens.
        if self.malformed.is_some() && self.recorder.is_none() {
            return None;
        }
        // Where an operand is needed, `Has` is a name, but `has` says that the operand is missing.
        if first.is_lowercase() && self.at_verb() {
            return None;
        }
        if let Some(spelled_out) = self.attempt(Scanner::spelled_out) {
            return Some(spelled_out);
        }
        let start = self.at;
        let letter = self.letter()?;
        match letter.chars().next()? {
            _ if spelling::is_epsilon(&letter) => Some(ExprKind::Epsilon),
            _ if spelling::is_any(&letter) => Some(ExprKind::Any),
            c if chars::is_empty_set(c) => Some(ExprKind::Empty),
            c if chars::is_letter_symbol(c) => {
                Some(ExprKind::Symbol { text: letter.into(), quoted: false })
            }
            c if c.is_uppercase() && chars::is_name(c) => {
                while self
                    .attempt(|this| this.letter().filter(|l| l.starts_with(chars::is_name)))
                    .is_some()
                {}
                Some(ExprKind::Name(text::normalize(&self.line[start..self.at])))
            }
            _ => None,
        }
    }

    fn pattern(&mut self) -> Option<Pattern> {
        let start = self.at;
        let Some(len) = pattern::len(self.rest()) else {
            let message = message!(
                "this pattern is never closed: expected `/` before the end of the line",
                "ce motif n'est jamais fermé : il faut `/` avant la fin de la ligne"
            );
            return self.fail(Diagnostic::syntax(Span::new(start, start + 1), message));
        };
        self.at += len;
        self.eat_while(char::is_alphabetic);
        let (source, flags) = (Span::new(start + 1, start + len - 1), self.since(start + len));
        if let Some(error) = pattern::inner_slash(self.line, source, flags) {
            return self.fail(error);
        }
        pattern::read(self.line, source, flags).map_or_else(|error| self.fail(*error), Some)
    }

    fn spelled_out(&mut self) -> Option<ExprKind> {
        match self.whole_run()? {
            "empty" => Some(ExprKind::Empty),
            run => (run.is_ascii() && spelling::is_epsilon(run)).then_some(ExprKind::Epsilon),
        }
    }

    /// Letters and digits, when none stands just before.
    pub(crate) fn whole_run(&mut self) -> Option<&str> {
        if self.previous().is_some_and(chars::is_name) {
            return None;
        }
        self.eat_while(chars::is_name)
    }

    /// Whether a keyword ends the subject of an assertion here, or an expression in a condition.
    pub(crate) fn at_verb(&mut self) -> bool {
        let start = self.at;
        if self.ending == Some((self.depth, Ending::Connective)) {
            let found = self.whole_run().is_some_and(|run| vocabulary::CONNECTIVES.contains(&run));
            self.at = start;
            return found;
        }
        if start < self.verbs_from || self.depth > 0 {
            return false;
        }
        let is_verb = |run| Verb::ALL.iter().any(|verb| vocabulary::spells(run, verb.keyword()));
        let found = self.whole_run().is_some_and(is_verb);
        // The expression after these may have a `=` of its own.
        let has_operand = found
            && self
                .spelled(&[
                    "isomorphic to",
                    "identical to",
                    "not isomorphic to",
                    "not identical to",
                ])
                .is_some();
        self.at = start;
        // Keywords are not reserved: on the left of a comparison, they are letters and names.
        let starts_relation = |&(_, c): &(usize, char)| "=≠⊆⊇≤≥⩽⩾".contains(c);
        if found
            && !has_operand
            && let Some((relation, _)) = unquoted_chars(self.line, start).find(starts_relation)
        {
            self.verbs_from = relation;
            return false;
        }
        found
    }

    pub(crate) fn relation(&mut self) -> Option<Relation> {
        const SPELLINGS: [(Relation, &[&str]); 4] = [
            (Relation::Equal, &["=="]),
            (Relation::NotEqual, &["!=", "≠", "=\u{338}", "\u{338}="]),
            (Relation::Subset, &["<=", "⊆", "≤", "⩽"]),
            (Relation::Superset, &[">=", "⊇", "≥", "⩾"]),
        ];
        SPELLINGS
            .iter()
            .find(|(_, spellings)| self.eat_one_of(spellings).is_some())
            .map(|row| row.0)
    }

    /// `@name`
    pub(crate) fn function(&mut self) -> Option<CompactString> {
        let name = self.run()?;
        Some(if name.is_ascii() { name } else { vocabulary::fold(&name).into() })
    }

    /// The symbol of `a = e`, in the arguments of a function.
    pub(crate) fn bound_symbol(&mut self) -> Option<CompactString> {
        let LabelKind::Symbol { text, .. } = self.label()? else { return None };
        self.rest().trim_start_matches(chars::is_space).starts_with('=').then_some(text)
    }

    pub(crate) fn repetition(&mut self) -> Option<Repetition> {
        let start = self.at;
        if let Some(digits) = self.eat_while(|c| !c.is_ascii() && SUPERSCRIPT_DIGITS.contains(c)) {
            let value = |digit| SUPERSCRIPT_DIGITS.chars().position(|c| c == digit);
            let count = self.count(start, digits.chars().filter_map(value).map(|n| n as u32))?;
            return Some(Repetition::Count { min: count, max: Some(count) });
        }
        match self.eat_if(|_| true)? {
            '?' => Some(Repetition::Optional),
            '⁺' => Some(Repetition::Plus),
            c => chars::is_star(c).then_some(Repetition::Star),
        }
    }

    /// What follows `^`, when it is one token.
    pub(crate) fn exponent(&mut self) -> Option<Repetition> {
        if self.eat('+').is_some() {
            return Some(Repetition::Plus);
        }
        if self.eat_if(chars::is_star).is_some() {
            return Some(Repetition::Star);
        }
        self.repetition_count().map(|count| Repetition::Count { min: count, max: Some(count) })
    }

    pub(crate) fn repetition_count(&mut self) -> Option<u32> {
        let start = self.at;
        let digits = self.eat_while(|c| c.is_ascii_digit())?;
        self.count(start, digits.chars().filter_map(|c| c.to_digit(10)))
    }

    fn count(&mut self, start: usize, mut digits: impl Iterator<Item = u32>) -> Option<u32> {
        digits
            .try_fold(0, |count, digit| Some(count * 10 + digit).filter(|&n| n <= MAX_REPETITION))
            .or_else(|| self.fail(limits::repetition_too_large(self.since(start))))
    }

    pub(crate) fn number(&mut self) -> Option<u64> {
        let start = self.at;
        let digits = self.eat_while(|c| c.is_ascii_digit())?;
        digits.parse().ok().or_else(|| {
            let message = message!(
                "this number is too large: the limit is {limit}",
                "ce nombre est trop grand : la limite est de {limit}",
                limit = u64::MAX
            );
            self.fail(Diagnostic::syntax(self.since(start), message))
        })
    }
}
