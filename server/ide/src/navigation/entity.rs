//! The things that have several mentions, and how far each reaches.

use compact_str::{CompactString, ToCompactString};
use foldhash::HashSet;
use nerode_analysis::{Analysis, ItemId, Place, words};
use nerode_automata::{Alphabet, Budget};
use nerode_grammar::ast::{Piece, PieceKind, Span, Word};
use nerode_grammar::{Line, Position};

use super::is_alphabet;
use crate::tokens::{Kind, Token, tokens};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entity {
    State(ItemId, CompactString),
    /// With the block that keeps its symbols to itself, if it is in one. Otherwise it is the file's.
    Symbol(Option<ItemId>, CompactString),
    Name(CompactString),
}

impl Entity {
    /// With the span of this mention.
    pub(crate) fn at(analysis: &Analysis, at: Position, budget: &Budget) -> Option<(Entity, Span)> {
        let line = analysis.lines().get(at.line as usize)?;
        let mentions = mentions(line, &alphabet_for_words(analysis, at.line, budget));
        let token = mentions.into_iter().rfind(|token| token.span.touches(at.byte))?;
        let block = analysis.item_at(at.line).filter(|&id| analysis.block(id).is_some());
        let symbol =
            |name| Entity::Symbol(block.filter(|id| self_contained(analysis).contains(id)), name);
        let entity = match token.kind {
            Kind::State(name) => Entity::State(block?, name),
            Kind::Symbol(name) => symbol(name),
            Kind::InClass(range) if at.byte > token.span.start + 1 => {
                symbol(range.end().to_compact_string())
            }
            Kind::InClass(range) => symbol(range.start().to_compact_string()),
            Kind::Name { name, .. } => Entity::Name(name),
            _ => return None,
        };
        Some((entity, token.span))
    }

    /// The lines on which its name means it, in order.
    pub(crate) fn scope(&self, analysis: &Analysis) -> Vec<u32> {
        let members = |id| analysis.block(id).into_iter().flat_map(|block| &block.members).copied();
        let all = 0..analysis.lines().len() as u32;
        match *self {
            Entity::State(id, _) | Entity::Symbol(Some(id), _) => members(id).collect(),
            Entity::Symbol(None, _) => {
                let apart: HashSet<u32> =
                    self_contained(analysis).into_iter().flat_map(members).collect();
                all.filter(|line| !apart.contains(line)).collect()
            }
            Entity::Name(_) => {
                all.filter(|&n| analysis.lines()[n as usize].plain().is_none()).collect()
            }
        }
    }

    pub(crate) fn places_on(&self, analysis: &Analysis, line: u32, budget: &Budget) -> Vec<Place> {
        let alphabet = alphabet_for_words(analysis, line, budget);
        let found = mentions(&analysis.lines()[line as usize], &alphabet).into_iter();
        let mut places: Vec<Place> = found
            .filter(|token| self.is(&token.kind))
            .map(|token| Place::new(line, token.span))
            .collect();
        places.dedup();
        places
    }

    pub(crate) fn is(&self, kind: &Kind) -> bool {
        match (self, kind) {
            (Entity::State(_, own), Kind::State(name))
            | (Entity::Symbol(_, own), Kind::Symbol(name))
            | (Entity::Name(own), Kind::Name { name, .. }) => own == name,
            (Entity::Symbol(_, own), Kind::InClass(range)) => {
                own.parse().is_ok_and(|c| range.contains(&c))
            }
            _ => false,
        }
    }
}

/// The tokens of a line, with its words cut into symbols.
pub(crate) fn mentions(line: &Line, alphabet: &Alphabet) -> Vec<Token> {
    let mut found = Vec::new();
    for token in tokens(line) {
        let Kind::Piece(piece) = &token.kind else {
            found.push(token);
            continue;
        };
        let letters = letters(piece, alphabet);
        let is_verbatim = letters.concat() == line.text()[token.span.range()];
        let mut at = token.span.start as usize;
        for letter in letters {
            let span = if is_verbatim { Span::new(at, at + letter.len()) } else { token.span };
            at += letter.len();
            found.push(Token { span, kind: Kind::Symbol(letter) });
        }
    }
    found
}

pub(crate) fn letters(piece: &PieceKind, alphabet: &Alphabet) -> words::Letters {
    let span = Span::default();
    words::cut(&Word { pieces: vec![Piece { kind: piece.clone(), span }], span }, alphabet)
}

/// What cuts the words on that line, if it has any.
pub(crate) fn alphabet_for_words(analysis: &Analysis, number: u32, budget: &Budget) -> Alphabet {
    if analysis.assertions().binary_search(&number).is_ok() {
        return analysis.alphabet_on_line(number, budget).unwrap_or_default();
    }
    match analysis.lines()[number as usize].error() {
        Some(_) => crate::summary::file_symbols(analysis, budget),
        None => Alphabet::default(),
    }
}

/// The blocks that have their own alphabet, name nothing and are named by nothing.
fn self_contained(analysis: &Analysis) -> Vec<ItemId> {
    let mut linked = HashSet::default();
    for (number, line) in
        (0..).zip(analysis.lines().iter()).filter(|(_, line)| line.plain().is_none())
    {
        for token in tokens(line) {
            if let Kind::Name { name, is_declaration: false } = token.kind {
                linked
                    .extend([analysis.find(&name), analysis.item_at(number)].into_iter().flatten());
            }
        }
    }
    let has_alphabet = |id: &ItemId| {
        analysis
            .block(*id)
            .is_some_and(|block| block.members.iter().any(|&n| is_alphabet(analysis, n)))
    };
    analysis
        .items()
        .map(|(id, _)| id)
        .filter(|id| !linked.contains(id))
        .filter(has_alphabet)
        .collect()
}
