//! Prints what the parser takes each part of a file for: `LINE START END KIND`, in bytes.
//! `tests/grammars/run` holds the highlighting grammars to it.

use std::process::ExitCode;

use nerode_base::Lang;
use nerode_grammar::ast::PieceKind;
use nerode_grammar::{Lines, Token, TokenKind};

fn main() -> ExitCode {
    let text = std::io::read_to_string(std::io::stdin()).expect("UTF-8 on standard input");
    for (index, line) in Lines::parse(&text).iter().enumerate() {
        if let Some(error) = line.error() {
            eprintln!("line {}: {}", index + 1, error.message.text(Lang::En));
            return ExitCode::FAILURE;
        }
        for Token { span, kind } in line.tokens() {
            let kind = match kind {
                TokenKind::State(_) | TokenKind::StateOf(..) => "state",
                TokenKind::Piece(PieceKind::Epsilon) => continue,
                TokenKind::Symbol(_) | TokenKind::Piece(_) => "symbol",
                TokenKind::Class(_) | TokenKind::Pattern => "class",
                TokenKind::Declaration(_) | TokenKind::Imported(_) | TokenKind::Name(_) => "name",
                TokenKind::Path(_) => "path",
                TokenKind::Function(_) => "function",
                TokenKind::Keyword => "keyword",
                TokenKind::Property => "property",
                TokenKind::Code => "code",
                TokenKind::Comment => "comment",
                _ => continue,
            };
            println!("{index} {} {} {kind}", span.start, span.end);
        }
    }
    ExitCode::SUCCESS
}
