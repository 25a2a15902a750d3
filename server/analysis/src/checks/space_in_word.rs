//! `accepts ab ba`, which may have lost a comma.

use nerode_base::{code, message};
use nerode_grammar::ast::{Piece, PieceKind, Statement};

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("assert (a + b)* accepts ab ba", Run::Line(run));

fn run(context: &mut LineContext) {
    let line = context.line;
    let Statement::Assertion(assertion) = &*line.line.statement() else { return };
    let is_bare = |piece: &Piece| !matches!(piece.kind, PieceKind::Quoted(_));
    for word in assertion.words().iter().filter(|_| context.alphabet.is_single_letters()) {
        if !word.pieces.windows(2).any(|pair| pair.iter().all(is_bare)) {
            continue;
        }
        let text = |piece: &Piece| line.text(piece.span);
        let letters = word.pieces.iter().filter(|piece| piece.kind != PieceKind::Epsilon);
        let joined = String::from_iter(letters.map(text));
        let joined = if joined.is_empty() { "ε".to_owned() } else { joined };
        let message = message!(
            "this is read as the one word {joined}; for several words, put commas between them",
            "ceci est lu comme le seul mot {joined} ; pour plusieurs mots, séparez-les par des virgules",
            joined = code(&joined)
        );
        let mut fixes = vec![Vec::from_iter(word.pieces.iter().map(text)).join(", ")];
        fixes.extend(word.pieces.iter().all(is_bare).then_some(joined));
        context.warn(word.span, message, fixes);
    }
}
