//! JFLAP's regular expressions: `+`, `*`, parentheses, `!` or `λ` for ε, and letters.

use std::mem::take;

use nerode_automata::expression::glushkov;
use nerode_automata::{Alphabet, Automaton, Limit, Regex, RegexKind};

use crate::label::{Doubt, is_epsilon};
use crate::read::draft::Draft;
use crate::read::fault::{Fault, JflapProblem, Problem};
use crate::read::note::Remark;
use crate::read::text::{is_space, nfc};
use crate::read::{DEFAULT_NAME, Imported, Labels, Origins, ReadOptions, Span};

/// A node of the expression, and its share of the automaton.
const BYTES_PER_LETTER: usize = 128;

enum Token {
    Letter(char),
    Epsilon,
    Empty,
    Union,
    Star,
    Open,
    Close,
}

pub(super) fn read(
    expression: &str,
    span: Span,
    options: &ReadOptions,
    mut draft: Draft,
    text: &str,
) -> Result<Imported, Fault> {
    let budget = draft.budget();
    budget.check_bytes(expression.len() * BYTES_PER_LETTER)?;
    let tokens: Vec<Token> = nfc(expression).chars().filter_map(|c| token(c, options)).collect();
    let letters = tokens.iter().filter_map(|token| match token {
        Token::Letter(c) => Some(c.to_string()),
        _ => None,
    });
    let alphabet = Alphabet::new(letters);
    for letter in alphabet.names().filter(|_| options.labels != Some(Labels::Words)) {
        if let Some(doubt) = doubt(letter) {
            draft.notes.add(span.clone(), Remark::Label(doubt, letter.into()));
        }
    }
    if tokens.is_empty() {
        draft.notes.add(span.clone(), Remark::EmptyExpression);
    }
    let regex = parse(&tokens, &alphabet).map_err(|problem| problem.at(span))?;
    let automaton = Automaton { name: DEFAULT_NAME.into(), ..glushkov(&regex, &alphabet, budget)? };
    let imported = Imported::new(automaton, Origins::Spans(Vec::new()), draft.notes, text);
    Ok(Imported { regex: Some(regex), ..imported })
}

/// Another `--labels` than JFLAP's own reads what authors mean by `|`, `ε`, `∅` and spaces.
fn token(c: char, options: &ReadOptions) -> Option<Token> {
    let is_lenient = options.labels.is_some_and(|labels| labels != Labels::Words);
    let text = c.to_string();
    Some(match c {
        '+' => Token::Union,
        '*' | '∗' => Token::Star,
        '(' => Token::Open,
        ')' => Token::Close,
        '!' | 'λ' => Token::Epsilon,
        _ if options.epsilon.as_ref() == Some(&text) => Token::Epsilon,
        _ if !is_lenient => Token::Letter(c),
        '|' | '∪' => Token::Union,
        '∅' | 'ø' | 'Ø' => Token::Empty,
        _ if is_epsilon(&text) => Token::Epsilon,
        _ if is_space(c) => return None,
        _ => Token::Letter(c),
    })
}

fn doubt(letter: &str) -> Option<Doubt> {
    match letter {
        "|" | "∪" => Some(Doubt::BarAsLetter),
        _ if is_epsilon(letter) => Some(Doubt::EpsilonAsText),
        _ if "?[{^.·,\\∅øØ⁺Σ".contains(letter) || letter.contains(is_space) => {
            Some(Doubt::OperatorAsLetter)
        }
        _ => None,
    }
}

/// What has been read since an opening parenthesis.
#[derive(Default)]
struct Group {
    terms: Vec<Regex>,
    factors: Vec<Regex>,
}

impl Group {
    fn end_term(&mut self) -> Result<(), Problem> {
        if self.factors.is_empty() {
            return Err(Problem::Jflap(JflapProblem::MissingOperand('+')));
        }
        self.terms.push(Regex::concat(take(&mut self.factors))?);
        Ok(())
    }

    fn close(mut self) -> Result<Regex, Problem> {
        if self.terms.is_empty() && self.factors.is_empty() {
            return Ok(Regex::epsilon());
        }
        self.end_term()?;
        Ok(Regex::union(self.terms)?)
    }
}

fn parse(tokens: &[Token], alphabet: &Alphabet) -> Result<Regex, Problem> {
    const UNBALANCED: Problem = Problem::Jflap(JflapProblem::Parentheses);
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    for token in tokens {
        match token {
            Token::Letter(c) => {
                group.factors.extend(alphabet.find(&c.to_string()).map(Regex::symbol))
            }
            Token::Epsilon => group.factors.push(Regex::epsilon()),
            Token::Empty => group.factors.push(Regex::empty()),
            Token::Union => group.end_term()?,
            Token::Star => {
                let operand = group.factors.pop();
                let operand = operand.ok_or(Problem::Jflap(JflapProblem::MissingOperand('*')))?;
                group.factors.push(Regex::new(RegexKind::Star(operand))?);
            }
            Token::Open if outer.len() == Regex::MAX_DEPTH => {
                return Err(Limit::Depth(Regex::MAX_DEPTH).into());
            }
            Token::Open => outer.push(take(&mut group)),
            Token::Close => {
                let inner = std::mem::replace(&mut group, outer.pop().ok_or(UNBALANCED)?);
                group.factors.push(inner.close()?);
            }
        }
    }
    if outer.is_empty() { group.close() } else { Err(UNBALANCED) }
}
