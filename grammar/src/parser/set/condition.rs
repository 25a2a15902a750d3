//! What follows the `:` of a set.

use nerode_base::message;

use super::number::one_symbol;
use super::{Pattern, Read, Reader};
use crate::Expected;
use crate::TokenKind::{Keyword, Number as Digits, Operator, Property, Punctuation, Relation};
use crate::ast::{
    Comparison, Condition, ConditionKind, Index, Letter, Number, NumberKind, NumberProperty, Part,
    Span,
};
use crate::scanner::{Ending, Scanner, unquoted_chars};
use crate::vocabulary::CONNECTIVES;

/// A sign comes before those that start it.
const COMPARISONS: [(Comparison, &[&str]); 6] = [
    (Comparison::Equal, &["==", "="]),
    (Comparison::NotEqual, &["!=", "≠"]),
    (Comparison::AtMost, &["<=", "≤", "⩽"]),
    (Comparison::AtLeast, &[">=", "≥", "⩾"]),
    (Comparison::Less, &["<"]),
    (Comparison::Greater, &[">"]),
];

/// Each with its phrase, and that of its negation.
const PARTS: [(Part, &[&str], &[&str]); 4] = [
    (Part::Prefix, &["starts with"], &["does not start with"]),
    (Part::Suffix, &["ends with"], &["does not end with"]),
    (Part::Factor, &["contains"], &["does not contain"]),
    (Part::Whole, &["is in"], &["not in", "is not in"]),
];

impl Reader<'_, '_, '_> {
    pub(super) fn conditions(&mut self) -> Read<Condition> {
        self.is_in_condition = true;
        let comma = |this: &mut Self| this.eat(None, Punctuation, &[","]);
        Ok(joined(self.list(Self::implication, comma)?, ConditionKind::All))
    }

    fn implication(&mut self) -> Read<Condition> {
        let mut parts =
            self.list(Self::disjunction, |this| this.connective(&["implies"], &["⇒", "⟹"]))?;
        let conclusion = parts.pop();
        Ok(joined(
            parts.into_iter().map(|premise| negated_if(true, premise)).chain(conclusion).collect(),
            ConditionKind::Any,
        ))
    }

    fn disjunction(&mut self) -> Read<Condition> {
        Ok(joined(
            self.list(Self::conjunction, |this| this.connective(&["or"], &["∨"]))?,
            ConditionKind::Any,
        ))
    }

    fn conjunction(&mut self) -> Read<Condition> {
        Ok(joined(
            self.list(Self::negation, |this| this.connective(&["and"], &["∧"]))?,
            ConditionKind::All,
        ))
    }

    fn connective(&mut self, word: &'static [&str], signs: &'static [&str]) -> Option<Span> {
        self.eat(Expected::Connective, Keyword, word).or_else(|| self.eat(None, Relation, signs))
    }

    fn list(
        &mut self,
        item: fn(&mut Self) -> Read<Condition>,
        separator: fn(&mut Self) -> Option<Span>,
    ) -> Read<Vec<Condition>> {
        let mut items = vec![item(self)?];
        while separator(self).is_some() {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn negation(&mut self) -> Read<Condition> {
        let mut is_negated = false;
        while self
            .eat(Expected::Condition, Keyword, &["not"])
            .or_else(|| self.eat(None, Operator, &["¬"]))
            .is_some()
        {
            is_negated = !is_negated;
        }
        let condition = if self.sees(condition_in_parentheses) {
            self.need(None, Operator, Pattern::Open('('))?;
            let inner = self.conditions()?;
            self.need(Expected::CloseParenthesis, Operator, Pattern::Close(')')).map(|_| inner)?
        } else if self.word.is_some() && self.sees(Scanner::variable) {
            self.about_the_word()?
        } else {
            self.about_numbers()?
        };
        Ok(negated_if(is_negated, condition))
    }

    fn about_the_word(&mut self) -> Read<Condition> {
        let start = self.scanner().at;
        self.the_word()?;
        let (is_negated, kind) = if let Some((is_negated, part)) = self.part() {
            (is_negated, ConditionKind::Has(part, self.expression(Ending::Connective)?))
        } else if let Some(is_negated) = self.is(Expected::WordVerb) {
            if self.eat(None, Property, &["a palindrome"]).is_some() {
                (is_negated, ConditionKind::Palindrome)
            } else {
                self.need(Expected::WordProperty, Property, Pattern::Spelled(&["a square"]))?;
                (is_negated, ConditionKind::Square)
            }
        } else {
            (false, self.letter_test(start)?)
        };
        Ok(negated_if(is_negated, Condition { kind, span: self.since(start) }))
    }

    /// With whether it is negated.
    fn part(&mut self) -> Option<(bool, Part)> {
        for (part, phrase, negation) in PARTS {
            if self.eat(None, Keyword, phrase).is_some() {
                return Some((false, part));
            } else if self.eat(None, Keyword, negation).is_some() {
                return Some((true, part));
            }
        }
        let is_negated = self.eat(None, Relation, &["∉"]).is_some();
        (is_negated || self.membership(None).is_some()).then_some((is_negated, Part::Whole))
    }

    /// `is`, or with `true`, `is not`.
    fn is(&mut self, expected: Expected) -> Option<bool> {
        self.eat(expected, Keyword, &["is", "are"])?;
        Some(self.eat(None, Keyword, &["not"]).is_some())
    }

    /// What follows the `w` of `w[1] = a`, which stands at `start`.
    fn letter_test(&mut self, start: usize) -> Read<ConditionKind> {
        let index = self.index(start)?;
        let is_equal = self.eat(Expected::Equals, Relation, COMPARISONS[0].1).is_some();
        if !is_equal {
            self.need(None, Relation, Pattern::Spelled(COMPARISONS[1].1))?;
        }
        let start = self.scanner().at;
        let letter = if self.sees(|scanner| scanner.variable().and_then(|_| scanner.eat('['))) {
            self.the_word()?;
            Letter::At(self.index(start)?)
        } else {
            Letter::Symbol(self.symbol(one_symbol).map_or_else(|| self.fail(Expected::Symbol), Ok)?)
        };
        Ok(ConditionKind::Letter(index, is_equal, letter))
    }

    fn index(&mut self, start: usize) -> Read<Index> {
        self.need(None, Operator, Pattern::Sign('['))?;
        let is_from_end = self.minus().is_some();
        let Some((rank, digits)) = self.digits(None) else { return self.fail(Expected::Number) };
        if rank == 0 {
            let message = message!(
                "places count from 1, or from -1 at the end",
                "les positions se comptent à partir de 1, ou de -1 depuis la fin"
            );
            self.report(digits, message, &[]);
        }
        self.need(Expected::CloseBracket, Operator, Pattern::Sign(']'))?;
        Ok(Index { rank, is_from_end, span: self.since(start) })
    }

    /// `n, m >= 1` speaks of both.
    fn about_numbers(&mut self) -> Read<Condition> {
        let mut subjects = vec![self.sum()?];
        while matches!(subjects[subjects.len() - 1].kind, NumberKind::Variable(_))
            && self.eat(None, Punctuation, &[","]).is_some()
        {
            subjects.push(self.sum()?);
        }
        let (first, mut tests) = (subjects[0].span, self.tests_on(&subjects[subjects.len() - 1])?);
        subjects.pop();
        tests[0].span.start = first.start;
        let like_the_first =
            Vec::from_iter(subjects.into_iter().map(|subject| with_subject(&tests[0], subject)));
        tests.splice(0..0, like_the_first);
        Ok(joined(tests, ConditionKind::All))
    }

    /// Several for a chain of comparisons. The first has `subject` on its left.
    fn tests_on(&mut self, subject: &Number) -> Read<Vec<Condition>> {
        let left = subject.clone();
        let (is_negated, kind) = if let Some(is_negated) = self.is(Expected::Comparison) {
            (is_negated, ConditionKind::Is(left, self.number_property()?))
        } else if let Some(sign) = self.eat(None, Relation, &["≡", "≢"]) {
            let right = self.sum_without_mod()?;
            let modulus = self.bracketed_modulus()?.map_or_else(|| self.bare_modulus(), Ok)?;
            (self.text(sign) == "≢", ConditionKind::Congruent(left, right, modulus))
        } else if self.word.is_none() && self.membership(None).is_some() {
            let span = self.need(Expected::Naturals, Digits, Pattern::Test(naturals))?;
            let least = NumberKind::Constant(u64::from(self.text(span).chars().count() > 1));
            (false, ConditionKind::Compare(left, Comparison::AtLeast, Number { kind: least, span }))
        } else {
            return self.comparisons(left);
        };
        Ok(vec![negated_if(
            is_negated,
            Condition { kind, span: self.since(subject.span.range().start) },
        )])
    }

    fn comparisons(&mut self, mut left: Number) -> Read<Vec<Condition>> {
        let mut tests = Vec::new();
        while let Some((comparison, sign)) =
            COMPARISONS.iter().find_map(|&(it, signs)| Some((it, self.eat(None, Relation, signs)?)))
        {
            let (start, right) = (left.span.range().start, self.sum()?);
            let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
            if let Some(modulus) = if is_equality { self.bracketed_modulus()? } else { None } {
                let test = Condition {
                    kind: ConditionKind::Congruent(left, right, modulus),
                    span: self.since(start),
                };
                tests.push(negated_if(comparison == Comparison::NotEqual, test));
                break;
            }
            if is_equality
                && ends_with_residue(&right)
                && !left.parts().into_iter().any(ends_with_residue)
            {
                let meant = if comparison == Comparison::Equal { "≡" } else { "≢" };
                let message = message!(
                    "this `mod` applies only to the right side; a congruence is written with `{meant}`, or with `(mod …)` in parentheses",
                    "ce `mod` ne porte que sur le membre de droite ; une congruence s'écrit avec `{meant}`, ou avec `(mod …)` entre parenthèses"
                );
                self.report(sign, message, &[meant.into()]);
            }
            let kind = ConditionKind::Compare(
                std::mem::replace(&mut left, right.clone()),
                comparison,
                right,
            );
            tests.push(Condition { kind, span: self.since(start) });
        }
        if tests.is_empty() { self.fail(Expected::Comparison) } else { Ok(tests) }
    }

    fn bracketed_modulus(&mut self) -> Read<Option<u64>> {
        if self.take(None, Operator, Pattern::Open('(')).is_none() {
            return Ok(None);
        }
        let modulus = self.bare_modulus()?;
        self.need(Expected::CloseParenthesis, Operator, Pattern::Close(')')).map(|_| Some(modulus))
    }

    fn bare_modulus(&mut self) -> Read<u64> {
        if self.mod_sign().is_none() { self.fail(Expected::Mod) } else { Ok(self.modulus()?.0) }
    }

    fn number_property(&mut self) -> Read<NumberProperty> {
        const WORDS: [(NumberProperty, &[&str]); 3] = [
            (NumberProperty::Even, &["even"]),
            (NumberProperty::Odd, &["odd"]),
            (NumberProperty::Prime, &["prime"]),
        ];
        if let Some(&(property, _)) =
            WORDS.iter().find(|(_, word)| self.eat(None, Property, word).is_some())
        {
            return Ok(property);
        }
        self.need(Expected::NumberProperty, Property, Pattern::Spelled(&["a multiple of"]))?;
        Ok(NumberProperty::Multiple(self.modulus()?.0))
    }
}

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> ConditionKind) -> Condition {
    let span = parts[0].span.to(parts[parts.len() - 1].span);
    if parts.len() == 1 { parts.remove(0) } else { Condition { kind: join(parts), span } }
}

fn negated_if(is_negated: bool, condition: Condition) -> Condition {
    if is_negated {
        Condition { span: condition.span, kind: ConditionKind::Not(Box::new(condition)) }
    } else {
        condition
    }
}

fn with_subject(test: &Condition, subject: Number) -> Condition {
    let mut copy = test.clone();
    match &mut copy.kind {
        ConditionKind::Not(inner) => **inner = with_subject(inner, subject),
        ConditionKind::Compare(left, ..)
        | ConditionKind::Congruent(left, ..)
        | ConditionKind::Is(left, _) => *left = subject,
        _ => {}
    }
    copy
}

/// Parentheses say that the residue is meant, so they do not count.
fn ends_with_residue(number: &Number) -> bool {
    let last = match &number.kind {
        NumberKind::Sum(terms) if terms.len() > 1 => &terms[terms.len() - 1].1,
        _ => number,
    };
    matches!(last.kind, NumberKind::Residue(..))
}

/// `ℕ`, or without zero, `ℕ*` and `ℕ⁺`.
fn naturals(scanner: &mut Scanner) -> bool {
    let is_found = scanner.eat_if(|c| c == 'ℕ' || c == 'N').is_some();
    scanner.eat_one_of(&["*", "∗", "⁺", "^*", "^+"]);
    is_found
}

/// A number in parentheses is followed by more of its test, and a condition is not.
fn condition_in_parentheses(scanner: &mut Scanner) -> Option<()> {
    let mut depth = 0;
    scanner.peek().filter(|&c| c == '(')?;
    let close = unquoted_chars(scanner.line, scanner.at).find(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    let Some((close, _)) = close else { return Some(()) };
    scanner.at = close + 1;
    scanner.skip_space();
    let ends = scanner.peek().is_none_or(|c| "}),∧∨⇒⟹".contains(c));
    (ends || scanner.spelled(CONNECTIVES).is_some()).then_some(())
}
