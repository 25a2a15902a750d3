//! Habits from regexes and programming languages.

use super::Finder;
use crate::ast::{Expr, ExprKind, Repetition, Span, SumOperator};
use crate::error::{Fix, HabitKind};
use crate::scanner::Scanner;
use crate::{Function, chars, mistakes, operator_named, spelling};

impl Finder<'_> {
    pub(super) fn expression(&mut self, whole: &Expr) {
        let mut unions = Vec::new();
        whole.walk(&mut |expr| match &expr.kind {
            _ if self.is_full() => {}
            ExprKind::Class(class) => self.class(class, expr.span),
            ExprKind::Symbol { quoted: false, .. } => self.spelled_word(expr.span.start as usize),
            ExprKind::Concat(factors) => {
                factors.windows(2).for_each(|pair| self.braced_count(&pair[0], &pair[1]));
            }
            ExprKind::Sum(first, rest) => {
                let mut left = &**first;
                for (operator, right) in rest {
                    let gap = Span { start: left.span.end, end: right.span.start };
                    match operator {
                        SumOperator::Union => unions.push(gap),
                        SumOperator::Difference => self.tight_difference(left, gap, right),
                    }
                    left = right;
                }
            }
            _ => {}
        });
        self.mixed_unions(unions);
    }

    /// `(a|b)+c`. Each of `gaps` holds a union's operator.
    fn mixed_unions(&mut self, mut gaps: Vec<Span>) {
        if !gaps.iter().any(|&gap| self.text(gap).contains(chars::is_bar)) {
            return;
        }
        gaps.sort();
        let plus_in = |&gap: &Span| {
            let at = gap.start as usize + self.text(gap).find('+')?;
            Some(Span::new(at, at + 1))
        };
        let pluses: Vec<Span> = gaps.iter().filter_map(plus_in).collect();
        let Some(&first) = pluses.first() else { return };
        let every =
            |operator| Fix::all(self.line, pluses.iter().map(|&plus| Fix::new(plus, operator)));
        let mut fixes = [every("^+"), every("|")];
        if self.line[..first.start as usize].ends_with(chars::is_space) {
            fixes.reverse();
        }
        self.report(first, HabitKind::MixedUnions, fixes.into_iter().flatten());
    }

    /// `a{2,5}`
    fn braced_count(&mut self, left: &Expr, right: &Expr) {
        let braces = match &right.kind {
            ExprKind::Repeat(inner, Repetition::Optional) => inner,
            _ => right,
        };
        if !matches!(braces.kind, ExprKind::Braces(_)) || left.span.end != braces.span.start {
            return;
        }
        let text = self.text(braces.span);
        let inside = &text[1..text.len() - 1];
        // `{00,11}` and `{1,0}` can only be sets of words.
        let count = |digits: &str| {
            let digits = digits.trim_matches(chars::is_space);
            digits.parse::<u32>().ok().filter(|count| count.to_string() == digits)
        };
        let is_count = match inside.split_once(',') {
            None => count(inside).is_some(),
            Some((min, max)) if max.chars().all(chars::is_space) => count(min).is_some(),
            Some((min, max)) => count(min).zip(count(max)).is_some_and(|(min, max)| min <= max),
        };
        if !is_count {
            return;
        }
        let digit_follows =
            self.line[braces.span.end as usize..].starts_with(|c: char| c.is_ascii_digit());
        let exponent = if inside.contains(',') || digit_follows { text } else { inside };
        let fixes =
            [format!("^{exponent}"), format!(".{text}")].map(|new| Fix::new(braces.span, new));
        self.report(braces.span, HabitKind::BracedCount(text.into()), fixes);
    }

    /// `0-9` and `a\d`
    fn tight_difference(&mut self, left: &Expr, gap: Span, right: &Expr) {
        let Some(operator) = spelling::only_char(self.text(gap)) else { return };
        let Some((last, last_span)) = outer_letter(right, <[Expr]>::first) else { return };
        let spaced = Fix::new(gap, format!(" {operator} "));
        if operator == '\\' {
            let Some(meant) = mistakes::regex_escape(last) else { return };
            let span = gap.to(last_span);
            let kind =
                HabitKind::RegexEscape { found: self.text(span).into(), meant: meant.clone() };
            self.report(span, kind, [Fix::new(span, meant), spaced]);
        } else if let Some((first, first_span)) = outer_letter(left, <[Expr]>::last)
            && first_span.end == gap.start
            && chars::is_dash(operator)
            && first < last
            && first.is_numeric() == last.is_numeric()
        {
            let (span, range) = (first_span.to(last_span), format!("{first}-{last}"));
            let class = Fix::new(span, format!("[{range}]"));
            self.report(span, HabitKind::BareRange(range), [class, spaced]);
        }
    }

    /// `or`, `and`, `not` and `minimize(L)`, starting at `start`.
    fn spelled_word(&mut self, start: usize) {
        let mut scanner = Scanner::new(self.line, start);
        if scanner.whole_run().is_none() {
            return;
        }
        let span = scanner.since(start);
        let word = self.text(span);
        let as_letters = || Fix::new(span, format!("{}.{}", &word[..1], &word[1..]));
        scanner.skip_space();
        let operator = match word {
            "or" if self.line.contains('|') => '|',
            "or" => '+',
            "and" => '&',
            "not" => '~',
            _ if scanner.peek() != Some('(') => return,
            _ if operator_named(word) == Some("~") => '~',
            _ => {
                let Some(function) = function_meant(word) else { return };
                let call = Fix::new(span, format!("@{function}"));
                return self.report(
                    span,
                    HabitKind::MissingAt { word: word.into(), function },
                    [call, as_letters()],
                );
            }
        };
        let replaced = if operator == '~' { scanner.since(start) } else { span };
        let fixes = [Fix::new(replaced, operator), as_letters()];
        self.report(span, HabitKind::OperatorWord { word: word.into(), operator }, fixes);
    }
}

/// The function that `word` spells, perhaps in the British or the French way.
fn function_meant(word: &str) -> Option<&'static str> {
    let american = word.replace('é', "e").replace("iser", "ize").replace("ise", "ize");
    Function::named(word).or(Function::named(&american)).map(Function::name)
}

/// The bare symbol at the end of `expr` that `side` picks.
fn outer_letter(expr: &Expr, side: fn(&[Expr]) -> Option<&Expr>) -> Option<(char, Span)> {
    match &expr.kind {
        ExprKind::Symbol { text, quoted: false } => Some((spelling::only_char(text)?, expr.span)),
        ExprKind::Concat(parts) | ExprKind::Intersection(parts) => outer_letter(side(parts)?, side),
        ExprKind::Repeat(inner, _) => outer_letter(inner, side),
        _ => None,
    }
}
