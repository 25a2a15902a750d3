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
    let kind = regex.kind();
    for (index, child) in kind.children().iter().enumerate() {
        out.extend((index > 0 && matches!(kind, RegexKind::Union(_))).then_some(Token::Or));
        let in_parentheses = kind.needs_parentheses(child);
        out.extend(in_parentheses.then_some(Token::Open));
        write(child, out);
        out.extend(in_parentheses.then_some(Token::Close));
    }
    out.push(match kind {
        RegexKind::Union(_) | RegexKind::Concat(_) => return,
        RegexKind::Empty => Token::Empty,
        RegexKind::Epsilon => Token::Epsilon,
        RegexKind::Symbol(_) | RegexKind::Class(_) => Token::Letter(regex.letter_symbols()),
        RegexKind::Star(_) => Token::Star,
        RegexKind::Plus(_) => Token::Plus,
        RegexKind::Optional(_) => Token::Optional,
    });
}
