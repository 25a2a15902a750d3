//! JFLAP's regular expressions: `+`, `*`, parentheses, `!` or `λ` for ε, and letters.

use std::mem::take;

use nerode_automata::expression::glushkov;
use nerode_automata::{Alphabet, Automaton, Limit, Regex, RegexKind};
use nerode_base::message;

use crate::read::{
    Ambiguity, Builder, Imported, Labels, ParseError, ParseResult, ReadOptions, TextSpan,
    is_epsilon, is_space, nfc,
};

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
    span: TextSpan,
    options: &ReadOptions,
    mut builder: Builder,
) -> ParseResult<Imported> {
    let budget = builder.budget;
    budget.check_bytes(expression.len() * BYTES_PER_LETTER)?;
    let tokens: Vec<Token> = nfc(expression).chars().filter_map(|c| token(c, options)).collect();
    let letters = tokens.iter().filter_map(|token| match token {
        Token::Letter(c) => Some(c.to_string()),
        _ => None,
    });
    let alphabet = Alphabet::new(letters);
    for letter in alphabet.names().filter(|_| options.labels != Some(Labels::Words)) {
        if let Some(ambiguity) = ambiguity(letter) {
            builder.diagnostics.label(span.clone(), ambiguity, letter);
        }
    }
    if tokens.is_empty() {
        let message = message!(
            "the expression is empty, and is read as ε",
            "l'expression est vide, et elle est lue comme ε"
        );
        builder.diagnostics.warning(span.clone(), message);
    }
    let regex = parse(&tokens, &alphabet, &span)?;
    let mut imported = builder.finish();
    imported.automaton = Automaton { name: String::new(), ..glushkov(&regex, &alphabet, budget)? };
    imported.regex = Some(regex);
    Ok(imported)
}

/// With `--labels lists` or `symbols`, `|`, `ε` and `∅` have their usual meaning, and a space none.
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

fn ambiguity(letter: &str) -> Option<Ambiguity> {
    match letter {
        "|" | "∪" => Some(Ambiguity::BarAsLetter),
        _ if is_epsilon(letter) => Some(Ambiguity::EpsilonAsText),
        _ if "?[{^.·,\\∅øØ⁺Σ".contains(letter) || letter.contains(is_space) => {
            Some(Ambiguity::OperatorAsLetter)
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
    fn end_term(&mut self, span: &TextSpan) -> ParseResult<()> {
        if self.factors.is_empty() {
            return Err(missing_operand('+', span));
        }
        self.terms.push(Regex::concat(take(&mut self.factors))?);
        Ok(())
    }

    fn close(mut self, span: &TextSpan) -> ParseResult<Regex> {
        if self.terms.is_empty() && self.factors.is_empty() {
            return Ok(Regex::epsilon());
        }
        self.end_term(span)?;
        Ok(Regex::union(self.terms)?)
    }
}

fn parse(tokens: &[Token], alphabet: &Alphabet, span: &TextSpan) -> ParseResult<Regex> {
    let unbalanced = || {
        let message = message!(
            "the parentheses of this expression are not balanced",
            "les parenthèses de cette expression ne sont pas équilibrées"
        );
        ParseError::new(span.clone(), message)
    };
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    for token in tokens {
        match token {
            Token::Letter(c) => {
                group.factors.extend(alphabet.find(&c.to_string()).map(Regex::symbol))
            }
            Token::Epsilon => group.factors.push(Regex::epsilon()),
            Token::Empty => group.factors.push(Regex::empty()),
            Token::Union => group.end_term(span)?,
            Token::Star => {
                let operand = group.factors.pop().ok_or_else(|| missing_operand('*', span))?;
                group.factors.push(Regex::new(RegexKind::Star(operand))?);
            }
            Token::Open if outer.len() == Regex::MAX_DEPTH => {
                return Err(Limit::Depth(Regex::MAX_DEPTH).into());
            }
            Token::Open => outer.push(take(&mut group)),
            Token::Close => {
                let inner = std::mem::replace(&mut group, outer.pop().ok_or_else(unbalanced)?);
                group.factors.push(inner.close(span)?);
            }
        }
    }
    if outer.is_empty() { group.close(span) } else { Err(unbalanced()) }
}

fn missing_operand(operator: char, span: &TextSpan) -> ParseError {
    let message = message!(
        "`{operator}` lacks an operand (in JFLAP, `+` is union and `!` is ε)",
        "il manque un opérande à `{operator}` (dans JFLAP, `+` est l'union et `!` est ε)"
    );
    ParseError::new(span.clone(), message)
}
