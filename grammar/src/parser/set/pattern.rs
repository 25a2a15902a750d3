//! `a^n (ab)^(2m+1)`: fixed words with exponents.

use nerode_base::{code, message};

use super::{Pattern, Read, Reader};
use crate::TokenKind::{self, Operator};
use crate::ast::{Expr, ExprKind, Form, Number, NumberKind, Power, Span};
use crate::scanner::Scanner;
use crate::{Expected, chars};

impl Reader<'_, '_, '_> {
    pub(super) fn pattern(&mut self) -> Read<Form> {
        let mut powers = Vec::new();
        while let Some((letters, span)) = self.fixed_word()? {
            let exponent =
                self.exponent()?.unwrap_or(Number { kind: NumberKind::Constant(1), span });
            powers.push(Power { letters, exponent });
            self.take(None, Operator, Pattern::Test(|s| s.eat_if(chars::is_dot).is_some()));
        }
        if powers.is_empty() {
            return self.fail(Expected::Symbol);
        }
        self.refuse_operator();
        self.variables = powers.iter().flat_map(|power| power.exponent.variables()).collect();
        for (index, power) in powers.iter().enumerate() {
            let before = index.checked_sub(1).map(|index| &powers[index].exponent);
            power.letters.iter().for_each(|letter| self.refuse_variable(letter, before));
        }
        Ok(Form::Pattern(powers))
    }

    fn fixed_word(&mut self) -> Read<Option<(Vec<Expr>, Span)>> {
        let (mut letters, start) = (Vec::new(), self.scanner().at);
        if self.take(None, Operator, Pattern::Open('(')).is_some() {
            letters.extend(std::iter::from_fn(|| self.symbol(letter_or_epsilon)));
            self.refuse_operator();
            self.need(Expected::CloseParenthesis, Operator, Pattern::Close(')'))?;
        } else if let Some(letter) = self.symbol(letter_or_epsilon) {
            letters.push(letter);
        } else {
            return Ok(None);
        }
        letters.retain(|letter| letter.kind != ExprKind::Epsilon);
        Ok(Some((letters, self.since(start))))
    }

    fn exponent(&mut self) -> Read<Option<Number>> {
        if let Some(raised) = self.raised() {
            return Ok(Some(raised));
        }
        if self
            .take(None, Operator, Pattern::Test(|s| s.eat_if(chars::is_caret).is_some()))
            .is_none()
        {
            return Ok(None);
        }
        for (open, close, expected) in
            [('(', ')', Expected::CloseParenthesis), ('{', '}', Expected::CloseBrace)]
        {
            if self.take(None, Operator, Pattern::Open(open)).is_some() {
                let sum = self.sum()?;
                return self.need(expected, Operator, Pattern::Close(close)).map(|_| Some(sum));
            }
        }
        if let Some((value, span)) = self.digits(None) {
            return Ok(Some(Number { kind: NumberKind::Constant(value), span }));
        }
        self.refuse_operator();
        match self.letter(|scanner| scanner.eat_if(chars::is_variable)) {
            Some((name, span)) => Ok(Some(Number { kind: NumberKind::Variable(name), span })),
            None => self.fail(Expected::Quantity),
        }
    }

    /// `ⁿ`, `²` or `²ⁿ`.
    fn raised(&mut self) -> Option<Number> {
        let scan = |scanner: &mut Scanner| {
            let start = scanner.at;
            scanner.eat_while(|c| chars::raised(c).is_some_and(|c| c.is_ascii_digit()));
            scanner.eat_if(|c| chars::raised(c).is_some_and(chars::is_variable));
            scanner.at > start
        };
        let span = self.take(None, TokenKind::Number, Pattern::Test(scan))?;
        let mut text = String::from_iter(self.text(span).chars().filter_map(chars::raised));
        let variable = text.ends_with(chars::is_variable).then(|| text.pop()).flatten();
        let factor = if text.is_empty() { Ok(1) } else { text.parse() }.unwrap_or_else(|_| {
            self.scanner().report(crate::limits::repetition_too_large(span));
            1
        });
        let term = |name| (i128::from(factor), Number { kind: NumberKind::Variable(name), span });
        let kind =
            variable.map_or(NumberKind::Constant(factor), |name| NumberKind::Sum(vec![term(name)]));
        Some(Number { kind, span })
    }

    fn refuse_operator(&mut self) {
        let scanner = self.scanner();
        let is_operator =
            |c: char| "+∪,?^-".contains(c) || chars::is_star(c) || chars::is_superscript(c);
        let Some(sign) = scanner.peek().filter(|&c| is_operator(c)) else { return };
        let span = Span::new(scanner.at, scanner.at + sign.len_utf8());
        let sign = code(self.text(span));
        let message = message!(
            "{sign} cannot stand here: a pattern is fixed words with one exponent each, as in `{{a^n (ab)^(2m+1)}}`, and an exponent that is more than a letter or digits takes parentheses",
            "{sign} ne peut pas figurer ici : un motif est fait de mots fixes ayant chacun un exposant, comme `{{a^n (ab)^(2m+1)}}`, et un exposant qui est plus qu'une lettre ou des chiffres prend des parenthèses"
        );
        self.report(span, message, &[]);
    }

    /// In `a^2n`, the `n` would be a symbol.
    fn refuse_variable(&mut self, letter: &Expr, before: Option<&Number>) {
        let ExprKind::Symbol { text, quoted: false } = &letter.kind else { return };
        let is_variable = text.parse().is_ok_and(|c| self.variables.contains(&c));
        let line = self.scanner().line;
        let glued = before.filter(|it| {
            it.span.end == letter.span.start && line[..it.span.range().start].ends_with('^')
        });
        match glued {
            Some(Number { kind: NumberKind::Constant(_), span })
                if is_variable || "ijkmn".contains(text.as_str()) =>
            {
                let span = span.to(letter.span);
                let meant = format!("({})", self.text(span));
                let message = message!(
                    "an exponent that is more than a letter or digits takes parentheses: `^{meant}`",
                    "un exposant qui est plus qu'une lettre ou des chiffres prend des parenthèses : `^{meant}`"
                );
                self.report(span, message, &[meant]);
            }
            _ if is_variable => {
                let message = message!(
                    "`{text}` is a variable of this pattern, so it stands only in exponents; as a symbol, write `\"{text}\"`",
                    "`{text}` est une variable de ce motif, et ne figure donc qu'en exposant ; comme symbole, écrivez `\"{text}\"`"
                );
                self.report(letter.span, message, &[]);
            }
            _ => {}
        }
    }
}

fn letter_or_epsilon(scanner: &mut Scanner) -> Option<ExprKind> {
    scanner.leaf().filter(|leaf| matches!(leaf, ExprKind::Symbol { .. } | ExprKind::Epsilon))
}
