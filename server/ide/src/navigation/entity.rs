//! The things that have several mentions, and how far each reaches.

use compact_str::{CompactString, ToCompactString};
use foldhash::HashSet;
use nerode_analysis::{Analysis, Block, ItemId, words};
use nerode_automata::{Alphabet, Budget};
use nerode_base::{Place, Position, Span};
use nerode_grammar::{Line, LineKind, Token, TokenKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entity {
    State(ItemId, CompactString),
    /// With the block that keeps its symbols to itself, if it is in one. Otherwise it is the file's.
    Symbol(Option<ItemId>, CompactString),
    Name(CompactString),
    /// The name before an `as`, with the line of its import.
    Imported(u32, CompactString),
    /// A state that a function is given, after the name of its automaton.
    StateOf(CompactString, CompactString),
}

impl Entity {
    /// With the span of this mention.
    pub(crate) fn at(analysis: &Analysis, at: Position, budget: &Budget) -> Option<(Entity, Span)> {
        let line = analysis.lines().get(at.line as usize)?;
        let mentions = mentions(line, &alphabet_for_words(analysis, at.line, budget));
        let is_there = |token: &Token| token.span.touches(at.byte) && names_something(&token.kind);
        let token = mentions.into_iter().rfind(is_there)?;
        let block = analysis.block_at(at.line).map(|(id, _)| id);
        let symbol =
            |name| Entity::Symbol(block.filter(|id| self_contained(analysis).contains(id)), name);
        let entity = match token.kind {
            TokenKind::State(name) => Entity::State(block?, name),
            TokenKind::StateOf(automaton, name) => Entity::StateOf(automaton, name),
            TokenKind::Imported(name) => Entity::Imported(at.line, name),
            TokenKind::Symbol(name) => symbol(name),
            TokenKind::InClass(range) if at.byte > token.span.start + 1 => {
                symbol(range.end().to_compact_string())
            }
            TokenKind::InClass(range) => symbol(range.start().to_compact_string()),
            TokenKind::Name(name) | TokenKind::Declaration(name) => Entity::Name(name),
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
            Entity::Imported(line, _) => vec![line],
            Entity::Name(_) | Entity::StateOf(..) => {
                all.filter(|&n| may_hold_a_name(analysis.line(n))).collect()
            }
        }
    }

    pub(crate) fn places_on(&self, analysis: &Analysis, line: u32, budget: &Budget) -> Vec<Place> {
        let alphabet = alphabet_for_words(analysis, line, budget);
        let found = mentions(analysis.line(line), &alphabet).into_iter();
        let mut places: Vec<Place> = found
            .filter(|token| self.is(&token.kind))
            .map(|token| analysis.place(line, token.span))
            .collect();
        places.dedup();
        places
    }

    pub(crate) fn is(&self, kind: &TokenKind) -> bool {
        match (self, kind) {
            (Entity::State(_, own), TokenKind::State(name))
            | (Entity::Symbol(_, own), TokenKind::Symbol(name))
            | (Entity::Imported(_, own), TokenKind::Imported(name))
            | (Entity::Name(own), TokenKind::Name(name) | TokenKind::Declaration(name)) => {
                own == name
            }
            (Entity::StateOf(automaton, own), TokenKind::StateOf(other, name)) => {
                automaton == other && own == name
            }
            (Entity::Symbol(_, own), TokenKind::InClass(range)) => {
                own.parse().is_ok_and(|c| range.contains(&c))
            }
            _ => false,
        }
    }
}

fn names_something(kind: &TokenKind) -> bool {
    use TokenKind::{Declaration, Imported, InClass, Name, State, StateOf, Symbol};
    matches!(
        kind,
        State(_) | StateOf(..) | Imported(_) | Symbol(_) | InClass(_) | Name(_) | Declaration(_)
    )
}

fn may_hold_a_name(line: &Line) -> bool {
    matches!(line.kind(), LineKind::Header | LineKind::Import | LineKind::Exercise)
        || line.has_expression()
        || !line.is_readable()
}

/// The tokens of a line, with its classes and words cut into symbols.
pub(crate) fn mentions(line: &Line, alphabet: &Alphabet) -> Vec<Token> {
    let mut found = Vec::new();
    for token in line.tokens().into_iter().flat_map(Token::split_class) {
        let TokenKind::Piece(piece) = &token.kind else {
            found.push(token);
            continue;
        };
        let letters = words::cut_piece(piece, alphabet);
        let is_verbatim = letters.concat() == line.text()[token.span.range()];
        let mut at = token.span.start as usize;
        for letter in letters {
            let span = if is_verbatim { Span::new(at, at + letter.len()) } else { token.span };
            at += letter.len();
            found.push(Token { span, kind: TokenKind::Symbol(letter) });
        }
    }
    found
}

/// What cuts the words on that line, if it has any.
pub(crate) fn alphabet_for_words(analysis: &Analysis, number: u32, budget: &Budget) -> Alphabet {
    if analysis.assertions().binary_search(&number).is_ok() {
        return analysis.alphabet_on_line(number, budget).unwrap_or_default();
    }
    if analysis.line(number).is_readable() {
        return Alphabet::default();
    }
    crate::summary::file_symbols(analysis, budget)
}

/// The `alphabet` lines of a block.
pub(super) fn alphabet_lines(analysis: &Analysis, block: &Block) -> Vec<u32> {
    let lines = block.declarations.iter().copied();
    lines.filter(|&line| analysis.line(line).kind() == LineKind::Alphabet).collect()
}

/// The blocks that have their own alphabet, name nothing and are named by nothing.
fn self_contained(analysis: &Analysis) -> Vec<ItemId> {
    let mut linked = HashSet::default();
    let lines = (0..).zip(analysis.lines().iter());
    for (number, line) in lines.filter(|(_, line)| may_hold_a_name(line)) {
        for token in line.tokens() {
            if let TokenKind::Name(name) = token.kind {
                linked.extend(analysis.find(&name).into_iter().chain(analysis.item_at(number)));
            }
        }
    }
    let has_alphabet =
        |id| analysis.block(id).is_some_and(|block| !alphabet_lines(analysis, block).is_empty());
    analysis
        .items()
        .map(|(id, _)| id)
        .filter(|&id| !linked.contains(&id) && has_alphabet(id))
        .collect()
}
