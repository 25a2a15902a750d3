//! What is shown for the thing under the cursor.

mod language;
mod pattern;
mod state;
#[cfg(test)]
mod tests;
mod word;

use nerode_analysis::{Analysis, Exercise, Undecided, Verdict, meaning};
use nerode_automata::{Budget, Limit};
use nerode_base::{Place, Position, Span, say};
use nerode_functions::Function;
use nerode_grammar::LineKind;
use nerode_grammar::ast::{ExprKind, Likeness, Predicate, Statement};
use nerode_grammar::{Line, TokenKind};

use crate::selection::expressions_at;
use crate::summary::quick_budget;
use crate::{Style, exercises, keywords};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub place: Place,
    pub text: String,
}

pub fn hover(analysis: &Analysis, at: Position, style: Style, budget: &Budget) -> Option<Hover> {
    let line = analysis.lines().get(at.line as usize)?;
    let context = Context { analysis, line, at, style, budget: &quick_budget(budget) };
    let (span, lines) = (context.on_assertion())
        .or_else(|| context.on_token())
        .or_else(|| context.on_expression())?;
    Some(Hover { place: analysis.place(at.line, span), text: style.lines(&lines) })
}

#[derive(Clone, Copy)]
struct Context<'a> {
    analysis: &'a Analysis,
    line: &'a Line,
    at: Position,
    style: Style,
    budget: &'a Budget,
}

type Found = Option<(Span, Vec<String>)>;

impl Context<'_> {
    fn on_assertion(self) -> Found {
        let Context { analysis, line, at, style, budget } = self;
        let (Statement::Assertion(assertion), lang) = (&*line.statement(), style.lang) else {
            return None;
        };
        let map = || match &assertion.predicate {
            Predicate::IsLike(_, Likeness::Isomorphic, other) => {
                self.isomorphism([&assertion.subject, other]).ok()
            }
            _ => None,
        };
        if assertion.keyword.touches(at.byte) {
            let verdict = match analysis.verdict(at.line, budget).as_deref() {
                Ok(Verdict::Holds) => {
                    say!(lang, "this assertion holds", "cette assertion est vraie")
                }
                Ok(_) => say!(lang, "this assertion fails", "cette assertion est fausse"),
                Err(why) => self.not_computed(*why),
            };
            return Some((assertion.keyword, [verdict].into_iter().chain(map()).collect()));
        }
        if let Predicate::IsLike(_, likeness, other) = &assertion.predicate {
            let span = Some(Span { start: assertion.verb.start, end: other.span.start - 1 })
                .filter(|it| it.touches(at.byte))?;
            return Some((
                span,
                keywords::meaning(likeness.keyword(), lang)
                    .map(Into::into)
                    .into_iter()
                    .chain(map())
                    .collect(),
            ));
        }
        if let Predicate::Is(claims) = &assertion.predicate {
            let claim = claims.iter().find(|claim| claim.span.touches(at.byte))?;
            let (name, meaning) =
                (style.code(claim.property.keyword()), meaning(claim.property, lang));
            return Some((claim.span, vec![say!(lang, "{name}: {meaning}", "{name} : {meaning}")]));
        }
        let word = assertion.words().iter().find(|word| word.span.touches(at.byte))?;
        let run = self.run(&assertion.subject, word);
        Some((word.span, run.unwrap_or_else(|why| vec![self.not_computed(why)])))
    }

    fn on_token(self) -> Found {
        let Context { analysis, line, at, style, .. } = self;
        let token = line.token_at(at.byte).filter(|token| !self.is_past(token.span))?;
        let block = analysis.block_at(at.line);
        let lines = match &token.kind {
            TokenKind::State(name) => self.state(block?.0, name)?,
            TokenKind::StateOf(automaton, name) => {
                let (origin, id) = analysis.origin(analysis.find(automaton)?);
                origin
                    .block(id)
                    .and_then(|_| Context { analysis: &origin, ..self }.state(id, name))?
            }
            TokenKind::Declaration(_) | TokenKind::Imported(_)
                if line.kind() == LineKind::Import =>
            {
                self.item(
                    analysis
                        .items()
                        .find(|(_, it)| {
                            it.place.line == at.line && it.place.span.end >= token.span.end
                        })?
                        .0,
                )
            }
            TokenKind::Declaration(_) if let Some(exercise) = analysis.exercise_at(at.line) => {
                self.exercise(exercise)
            }
            TokenKind::Declaration(_) => self.item(analysis.item_at(at.line)?),
            TokenKind::Name(name) => self.item(analysis.find(name)?),
            // The keywords of a header stand for its automaton, as does the first one of `Main`.
            TokenKind::Keyword if block.is_some_and(|(_, block)| block.first_line() == at.line) => {
                self.item(block?.0)
            }
            TokenKind::Keyword | TokenKind::Property => {
                let (keyword, set) =
                    (line.text()[token.span.range()].to_lowercase(), self.on_expression());
                let words = Vec::from_iter(keyword.split_whitespace()).join(" ");
                let meaning = if set.is_some() {
                    keywords::in_condition(&words, style.lang)
                } else if analysis.exercise_at(at.line).is_some() {
                    keywords::in_exercise(&words, style.lang)
                } else {
                    keywords::meaning(&words, style.lang)
                };
                [meaning?.to_owned()]
                    .into_iter()
                    .chain(set.into_iter().flat_map(|(_, lines)| lines))
                    .collect()
            }
            TokenKind::Function(name) => {
                let function = Function::named(name)?;
                let summary = function.summary(style.lang).to_owned();
                let mut lines = vec![style.code(function.signature()), summary];
                lines.extend(self.on_expression().into_iter().flat_map(|(_, lines)| lines).skip(1));
                lines
            }
            _ => return None,
        };
        Some((token.span, lines))
    }

    fn exercise(self, exercise: &Exercise) -> Vec<String> {
        let Context { analysis, style, budget, .. } = self;
        let terms = analysis.terms(exercise);
        let title = format!(
            "{} · {}",
            style.code(&exercise.name),
            exercises::points_text(terms.points, style.lang)
        );
        let (_, findings) = exercises::standing(analysis, exercise, style.lang, budget);
        let texts =
            terms.question.iter().map(|it| it.as_str()).chain(findings.iter().map(String::as_str));
        std::iter::once(title)
            .chain(texts.map(|text| style.message(&text.replace(char::is_control, " "))))
            .collect()
    }

    /// Whether the cursor is on an operator that follows `span`, as on the star of `X*`.
    fn is_past(self, span: Span) -> bool {
        span.end == self.at.byte
            && self.line.text()[span.end as usize..].starts_with(|c| "*∗^?+|&∩∪⁺²³·.".contains(c))
            && !expressions_at(self.line, self.at.byte).is_empty()
    }

    /// One symbol says little, so it stands for the expression around it.
    fn on_expression(self) -> Found {
        let mut around = expressions_at(self.line, self.at.byte);
        around.retain(|expr| !self.is_past(expr.span));
        let wider = around.iter().rfind(|expr| !matches!(expr.kind, ExprKind::Symbol { .. }));
        let expr = wider.or(around.first())?;
        let mut lines = vec![self.style.code(&self.line.text()[expr.span.range()])];
        lines.extend(
            expr.pattern()
                .map(|it| self.pattern(&self.line.text()[it.flags.range()]))
                .unwrap_or_default(),
        );
        lines.extend(self.language(self.analysis.value_on_line(self.at.line, expr, self.budget)));
        Some((expr.span, lines))
    }

    /// One line of a hover, under its name in English and in French.
    fn fact(self, en: &str, fr: &str, value: Result<String, Limit>) -> String {
        let value = value.unwrap_or_else(|limit| self.not_computed(limit.into()));
        say!(self.style.lang, "{en}: {value}", "{fr} : {value}")
    }

    fn not_computed(self, why: Undecided) -> String {
        match why {
            Undecided::Broken => say!(
                self.style.lang,
                "not computed (this has an error, or names something that has)",
                "non calculé (ceci contient une erreur, ou cite quelque chose qui en contient)"
            ),
            Undecided::TooLarge(_) => say!(
                self.style.lang,
                "not computed (too large for a hover)",
                "non calculé (trop grand pour un survol)"
            ),
        }
    }
}
