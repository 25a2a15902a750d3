//! `rejects lambda` and `rejects 'abc'`, where the word is not the text that stands there.

use nerode_base::{code, message};
use nerode_grammar::ast::{PieceKind, Statement};
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("assert /lambda/ rejects lambda", Run::Line(run));

fn run(context: &mut LineContext) {
    let line = context.line;
    let Statement::Assertion(assertion) = &*line.line.statement() else { return };
    let pieces = assertion.words().iter().flat_map(|word| &word.pieces);
    for piece in pieces.filter(|_| context.alphabet.is_unicode()) {
        let text = line.text(piece.span);
        let inside = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let (read, fixes) = match (&piece.kind, inside) {
            (PieceKind::Epsilon, _) if text.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                ("ε".to_owned(), vec![spelling::quoted(text), "ε".to_owned()])
            }
            (PieceKind::Bare(_), Some(inside)) => {
                (spelling::quoted(text), vec![spelling::quoted(inside), spelling::quoted(text)])
            }
            (PieceKind::Bare(read), None) if read != text => {
                (spelling::quoted(read), vec![spelling::quoted(text), spelling::quoted(read)])
            }
            _ => continue,
        };
        let message = message!(
            "{found} is read as {read}; a string goes in double quotes, as in {meant}",
            "{found} est lu comme {read} ; une chaîne se met entre guillemets doubles, comme {meant}",
            found = code(text),
            read = code(&read),
            meant = code(&fixes[0])
        );
        context.warn(piece.span, message, fixes);
    }
}
