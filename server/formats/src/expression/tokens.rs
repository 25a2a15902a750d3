use nerode_automata::{Regex, RegexKind, Symbol};

/// A piece of an expression as it is written, in any notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// One symbol, or those of a class.
    Letter(&'a [Symbol]),
    Epsilon,
    Empty,
    Open,
    Close,
    Or,
    Star,
    Plus,
    Optional,
}

impl Token<'_> {
    /// How anything but a letter is spelled.
    pub fn sign(self) -> Option<&'static str> {
        Some(match self {
            Token::Letter(_) => return None,
            Token::Epsilon => "ε",
            Token::Empty => "∅",
            Token::Open => "(",
            Token::Close => ")",
            Token::Or => " + ",
            Token::Star => "*",
            Token::Plus => "⁺",
            Token::Optional => "?",
        })
    }
}

/// From left to right, with only the parentheses that precedence needs.
pub fn tokens(regex: &Regex) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    write(regex, &mut tokens);
    tokens
}

fn write<'a>(regex: &'a Regex, out: &mut Vec<Token<'a>>) {
    match regex.kind() {
        RegexKind::Empty => out.push(Token::Empty),
        RegexKind::Epsilon => out.push(Token::Epsilon),
        RegexKind::Symbol(_) | RegexKind::Class(_) => {
            out.push(Token::Letter(regex.letter_symbols()));
        }
        RegexKind::Union(terms) => {
            for (index, term) in terms.iter().enumerate() {
                out.extend((index > 0).then_some(Token::Or));
                write(term, out);
            }
        }
        RegexKind::Concat(factors) => {
            factors.iter().for_each(|factor| write_group(factor, factor.terms().len() > 1, out));
        }
        RegexKind::Star(body) => write_repeated(body, Token::Star, out),
        RegexKind::Plus(body) => write_repeated(body, Token::Plus, out),
        RegexKind::Optional(body) => write_repeated(body, Token::Optional, out),
    }
}

fn write_repeated<'a>(body: &'a Regex, operator: Token<'a>, out: &mut Vec<Token<'a>>) {
    write_group(body, body.depth() > 1, out);
    out.push(operator);
}

fn write_group<'a>(regex: &'a Regex, in_parentheses: bool, out: &mut Vec<Token<'a>>) {
    out.extend(in_parentheses.then_some(Token::Open));
    write(regex, out);
    out.extend(in_parentheses.then_some(Token::Close));
}
