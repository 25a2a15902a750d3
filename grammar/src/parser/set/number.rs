//! The numbers of conditions and exponents.

use nerode_base::{Diagnostic, code, message};

use super::{BARS, Pattern, Read, Reader};
use crate::TokenKind::{Keyword, Operator, Property, Punctuation};
use crate::ast::{ExprKind, Number, NumberKind, Span};
use crate::scanner::{Ending, Scanner};
use crate::{Expected, chars, spelling};

impl Reader<'_, '_, '_> {
    pub(super) fn sum(&mut self) -> Read<Number> {
        self.sum_of(Self::residue)
    }

    /// The right side of `≡`, whose `mod` belongs to the whole congruence.
    pub(super) fn sum_without_mod(&mut self) -> Read<Number> {
        self.sum_of(Self::product)
    }

    fn sum_of(&mut self, term: fn(&mut Self) -> Read<Number>) -> Read<Number> {
        let mut terms = vec![(1, term(self)?)];
        loop {
            let sign = match self.eat(Expected::Arithmetic, Operator, &["+"]) {
                Some(_) => 1,
                None if self.minus().is_some() => -1,
                None => break,
            };
            terms.push((sign, term(self)?));
        }
        let span = terms[0].1.span.to(terms[terms.len() - 1].1.span);
        Ok(if terms.len() == 1 {
            terms.remove(0).1
        } else {
            Number { kind: NumberKind::Sum(terms), span }
        })
    }

    pub(super) fn minus(&mut self) -> Option<Span> {
        self.take(None, Operator, Pattern::Test(|s| s.eat_if(chars::is_dash).is_some()))
    }

    fn residue(&mut self) -> Read<Number> {
        let number = self.product()?;
        if self.mod_sign().is_none() {
            return Ok(number);
        }
        let (modulus, last) = self.modulus()?;
        Ok(Number {
            span: number.span.to(last),
            kind: NumberKind::Residue(Box::new(number), modulus),
        })
    }

    pub(super) fn mod_sign(&mut self) -> Option<Span> {
        self.eat(Expected::Mod, Keyword, &["mod"]).or_else(|| self.eat(None, Operator, &["%"]))
    }

    pub(super) fn modulus(&mut self) -> Read<(u64, Span)> {
        let Some((modulus, span)) = self.digits(None) else { return self.fail(Expected::Number) };
        if modulus == 0 {
            let message = message!("nothing can be divided by 0", "on ne peut pas diviser par 0");
            self.report(span, message, &[]);
        }
        Ok((modulus.max(1), span))
    }

    /// `-x`, `2x`, `2*x` or `x*2`.
    fn product(&mut self) -> Read<Number> {
        let start = self.scanner().at;
        let mut factor: i128 = if self.minus().is_some() { -1 } else { 1 };
        let mut number = self.power()?;
        loop {
            let is_constant = matches!(number.kind, NumberKind::Constant(_));
            let times =
                Pattern::Test(|s| s.eat_if(|c| chars::is_star(c) || "·⋅×".contains(c)).is_some());
            if self.take(None, Operator, times).is_none()
                && !(is_constant && self.sees(starts_factor))
            {
                break;
            }
            let mut other = self.power()?;
            if is_constant {
                std::mem::swap(&mut number, &mut other);
            }
            let constant = if let NumberKind::Constant(value) = other.kind {
                Some(value.into())
            } else {
                None
            };
            factor = constant.and_then(|value| factor.checked_mul(value)).unwrap_or_else(|| {
                let message = message!(
                    "in a product, all factors but one are numbers written in digits, and of a usual size",
                    "dans un produit, tous les facteurs sauf un sont des nombres écrits en chiffres, et de taille usuelle"
                );
                let span = self.since(start);
                self.report(span, message, &[]);
                1
            });
        }
        let span = self.since(start);
        Ok(if span == number.span {
            number
        } else {
            Number { kind: NumberKind::Sum(vec![(factor, number)]), span }
        })
    }

    /// `n^2` or `2^n`.
    fn power(&mut self) -> Read<Number> {
        let base = self.quantity()?;
        let exponent = if let Some(span) = self.eat(None, Operator, &["²"]) {
            Number { kind: NumberKind::Constant(2), span }
        } else if self.eat(None, Operator, &["^"]).is_some() {
            self.quantity()?
        } else {
            return Ok(base);
        };
        let span = base.span.to(exponent.span);
        use NumberKind::{Constant, Variable};
        if !matches!(
            (&base.kind, &exponent.kind),
            (Variable(_), Constant(1..=1000)) | (Constant(2..), Variable(_) | Constant(..=1000))
        ) {
            let message = message!(
                "a power is like `n^2`, `2^n` or `10^6`, with an exponent of at most 1000",
                "une puissance est de la forme `n^2`, `2^n` ou `10^6`, avec un exposant d'au plus 1000"
            );
            self.report(span, message, &[]);
        }
        Ok(Number { kind: NumberKind::Power(Box::new([base, exponent])), span })
    }

    fn quantity(&mut self) -> Read<Number> {
        let start = self.scanner().at;
        let kind = if let Some((value, _)) = self.digits(Some(Expected::Quantity)) {
            NumberKind::Constant(value)
        } else if self.take(None, Operator, Pattern::Open('(')).is_some() {
            let inner = self.sum()?;
            self.need(Expected::CloseParenthesis, Operator, Pattern::Close(')'))?;
            NumberKind::Sum(vec![(1, inner)])
        } else if self.eat(None, Operator, BARS).is_some() {
            self.length()?
        } else if self.eat(None, Property, &["count"]).is_some() {
            self.arguments(|this| Ok(NumberKind::Count(this.expression(Ending::Connective)?)))?
        } else if self.eat(None, Property, &["value"]).is_some() {
            self.arguments(Self::base)?
        } else if let Some((name, span)) = self.letter(Scanner::variable) {
            self.check_variable(name, span);
            NumberKind::Variable(name)
        } else {
            return self.fail(Expected::Quantity);
        };
        Ok(Number { kind, span: self.since(start) })
    }

    /// What follows the first bar of `|w|` or `|w|_a`.
    fn length(&mut self) -> Read<NumberKind> {
        self.the_word()?;
        self.need(Expected::Bar, Operator, Pattern::Spelled(BARS))?;
        let symbol = if self.eat(None, Operator, &["_"]).is_none() {
            if !self.sees(|scanner| scanner.eat_if(|c| chars::lowered(c).is_some())) {
                return Ok(NumberKind::Length);
            }
            self.symbol(|scanner| {
                let letter = chars::lowered(scanner.eat_if(|_| true)?)?;
                Some(ExprKind::Symbol { text: letter.to_string().into(), quoted: false })
            })
        } else if self.take(None, Operator, Pattern::Open('{')).is_some() {
            let symbol = self.symbol(one_symbol);
            self.need(Expected::CloseBrace, Operator, Pattern::Close('}'))?;
            symbol
        } else {
            self.symbol(one_symbol)
        };
        symbol.map_or_else(
            || self.fail(Expected::Symbol),
            |symbol| Ok(NumberKind::Occurrences(symbol)),
        )
    }

    /// `(w, …)`
    fn arguments(&mut self, second: fn(&mut Self) -> Read<NumberKind>) -> Read<NumberKind> {
        self.need(Expected::OpenParenthesis, Operator, Pattern::Open('('))?;
        self.the_word()?;
        self.need(Expected::Comma, Punctuation, Pattern::Sign(','))?;
        let kind = second(self)?;
        self.need(Expected::CloseParenthesis, Operator, Pattern::Close(')')).map(|_| kind)
    }

    fn base(&mut self) -> Read<NumberKind> {
        let Some((base, span)) = self.digits(None) else { return self.fail(Expected::Number) };
        if !(2..=36).contains(&base) {
            self.report(span, message!("a base is from 2 to 36", "une base va de 2 à 36"), &[]);
        }
        Ok(NumberKind::Value(base.clamp(2, 36) as u32))
    }

    /// The `w` of `{w : …}`.
    pub(super) fn the_word(&mut self) -> Read<()> {
        let Some((name, span)) = self.letter(Scanner::variable) else {
            return self.fail(Expected::Variable);
        };
        match self.word {
            Some(word) if word == name => {}
            Some(word) => {
                let message = message!(
                    "the word of this set is `{word}`, not `{name}`",
                    "le mot de cet ensemble est `{word}`, et non `{name}`"
                );
                self.report(span, message, &[word.into()]);
            }
            None => self.report_not_in_pattern(name, span),
        }
        Ok(())
    }

    pub(super) fn check_variable(&mut self, name: char, span: Span) {
        match self.word {
            Some(word) => {
                let message = message!(
                    "`{name}` is not a number: only a pattern such as `{{a^n b^n}}` has variables; the length of the word is `|{word}|`",
                    "`{name}` n'est pas un nombre : seul un motif comme `{{a^n b^n}}` a des variables ; la longueur du mot est `|{word}|`"
                );
                self.report(span, message, &[]);
            }
            // Until the pattern has been read, each letter of an exponent is a new variable.
            None if !self.is_in_condition || self.variables.contains(&name) => {}
            None => self.report_not_in_pattern(name, span),
        }
    }

    fn report_not_in_pattern(&mut self, name: char, span: Span) {
        let message = message!(
            "`{name}` is not a number that stands in an exponent, and a pattern has no other variables; a condition on a word is like `{{w : w is a palindrome}}` or `{{w : w is a square}}`",
            "`{name}` n'est pas un nombre qui figure en exposant, et un motif n'a pas d'autres variables ; une condition sur un mot s'écrit comme `{{w : w is a palindrome}}` ou `{{w : w is a square}}`"
        );
        self.report(span, message, &[]);
    }
}

/// What a constant multiplies when it stands just before it.
fn starts_factor(scanner: &mut Scanner) -> Option<()> {
    if scanner.eat('(').is_some() {
        scanner.skip_space();
        return scanner.spelled(&["mod"]).is_none().then_some(());
    }
    let is_sign =
        scanner.eat_if(chars::is_bar).is_some() || scanner.spelled(&["count", "value"]).is_some();
    (is_sign || scanner.variable().is_some()).then_some(())
}

/// One character, or quoted text.
pub(super) fn one_symbol(scanner: &mut Scanner) -> Option<ExprKind> {
    let start = scanner.at;
    let Some(text) = scanner.run() else {
        return scanner
            .quoted()
            .filter(|text| !text.is_empty())
            .map(|text| ExprKind::Symbol { text, quoted: true });
    };
    if spelling::only_char(&text).is_none()
        || spelling::is_epsilon(&text)
        || spelling::is_any(&text)
    {
        let message = message!(
            "expected one symbol, found {found}; a symbol of several letters takes quotes, and a factor is counted by `count(w, ab)`",
            "on attend ici un symbole, et non {found} ; un symbole de plusieurs lettres prend des guillemets, et un facteur se compte par `count(w, ab)`",
            found = code(&text)
        );
        scanner.report(Diagnostic::syntax(scanner.since(start), message));
    }
    Some(ExprKind::Symbol { text, quoted: false })
}
