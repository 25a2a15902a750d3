//! What is shown for the thing under the cursor.

mod language;
mod state;
#[cfg(test)]
mod tests;
mod word;

use nerode_analysis::{Analysis, Place, Verdict};
use nerode_automata::Budget;
use nerode_grammar::ast::{ExprKind, Predicate, Span, Statement};
use nerode_grammar::{Function, Position};

use crate::summary::glance;
use crate::tokens::{Kind, expressions_at, token_at};
use crate::{Style, wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub place: Place,
    pub text: String,
}

pub fn hover(analysis: &Analysis, at: Position, style: Style, budget: &Budget) -> Option<Hover> {
    let context = Context { analysis, at, style, budget: &glance(budget) };
    let (span, lines) = (context.on_assertion())
        .or_else(|| context.on_token())
        .or_else(|| context.on_expression())?;
    Some(Hover { place: Place::new(at.line, span), text: style.lines(&lines) })
}

#[derive(Clone, Copy)]
struct Context<'a> {
    analysis: &'a Analysis,
    at: Position,
    style: Style,
    budget: &'a Budget,
}

type Found = Option<(Span, Vec<String>)>;

impl Context<'_> {
    fn on_assertion(self) -> Found {
        let Context { analysis, at, style, budget } = self;
        let statement = analysis.lines().get(at.line as usize)?.statement();
        let Statement::Assertion(assertion) = &*statement else { return None };
        if assertion.keyword.touches(at.byte) {
            let holds = analysis.verdict(at.line, budget).map(|verdict| *verdict == Verdict::Holds);
            return Some((assertion.keyword, vec![wording::verdict(holds, style.lang)]));
        }
        match &assertion.predicate {
            Predicate::Accepts(words) | Predicate::Rejects(words) => {
                let word = words.iter().find(|word| word.span.touches(at.byte))?;
                Some((word.span, self.word(&assertion.subject, word)))
            }
            Predicate::Is(claims) => {
                let claim = claims.iter().find(|claim| claim.span.touches(at.byte))?;
                Some((claim.span, vec![wording::property(claim.property, style)]))
            }
            _ => None,
        }
    }

    fn on_token(self) -> Found {
        let Context { analysis, at, style, .. } = self;
        let line = analysis.lines().get(at.line as usize)?;
        let token = token_at(line, at.byte).filter(|token| !self.is_past(token.span))?;
        let owner = analysis.item_at(at.line);
        let block = owner.and_then(|id| analysis.block(id));
        let lines = match &token.kind {
            Kind::State(name) => self.state(owner.filter(|_| block.is_some())?, name)?,
            Kind::Name { is_declaration: true, .. } => self.item(owner?),
            Kind::Name { name, .. } => self.item(analysis.find(name)?),
            // The keywords of a header stand for its automaton, as does the first one of `Main`.
            Kind::Keyword if block.is_some_and(|block| block.first_line() == at.line) => {
                self.item(owner?)
            }
            Kind::Keyword => {
                let keyword = line.text()[token.span.range()].to_lowercase();
                vec![wording::keyword(&keyword, style.lang)?.to_owned()]
            }
            Kind::Function(name) => {
                let function = Function::named(name)?;
                let summary = wording::function(function, style.lang).to_owned();
                let mut lines = vec![style.code(function.signature()), summary];
                lines.extend(self.on_expression().into_iter().flat_map(|(_, lines)| lines).skip(1));
                lines
            }
            _ => return None,
        };
        Some((token.span, lines))
    }

    /// One symbol says little, so it stands for the expression around it.
    /// Whether the cursor is on an operator that follows `span`, as on the star of `X*`.
    fn is_past(self, span: Span) -> bool {
        let line = &self.analysis.lines()[self.at.line as usize];
        span.end == self.at.byte
            && line.text()[span.end as usize..].starts_with(|c| "*∗^?+|&∩∪⁺²³·.".contains(c))
            && !expressions_at(&line.statement(), self.at.byte).is_empty()
    }

    fn on_expression(self) -> Found {
        let line = self.analysis.lines().get(self.at.line as usize)?;
        let statement = line.statement();
        let mut around = expressions_at(&statement, self.at.byte);
        around.retain(|expr| !self.is_past(expr.span));
        let wider = around.iter().rfind(|expr| !matches!(expr.kind, ExprKind::Symbol { .. }));
        let expr = wider.or(around.first())?;
        let mut lines = vec![self.style.code(&line.text()[expr.span.range()])];
        lines.extend(self.language(self.analysis.value_on_line(self.at.line, expr, self.budget)));
        Some((expr.span, lines))
    }
}
