//! Renames a state, a symbol or a name.
//!
//! Each changed line is parsed again, and must say what it said under the new name. That one check
//! decides when quotes are needed, and refuses what no spelling can say.

#[cfg(test)]
mod tests;

use compact_str::CompactString;
use nerode_analysis::{Analysis, Place, words};
use nerode_automata::{Alphabet, Budget};
use nerode_grammar::{Line, Position, spelling};

use crate::navigation::{Entity, alphabet_for_words, letters, mentions};
use crate::tokens::{Kind, Token, read_state, read_symbol, tokens};
use crate::{Refusal, TextEdit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RenameError {
    Nothing,
    /// `Main` has no header to hold another name.
    Unnamed,
    Empty,
    NotAName(String),
    Taken(String),
    /// The symbol is inside a range of a class on that line.
    InRange(u32),
    /// A class on that line lists the symbol, and the new one is not one character.
    LongInClass(u32),
    /// That line would not read as it did.
    Unwritable(u32),
}

/// The place of what would be renamed, and its name as it can be typed.
pub fn prepare(
    analysis: &Analysis,
    at: Position,
    budget: &Budget,
) -> Result<(Place, String), Refusal> {
    let (entity, place) = renamable(analysis, at, budget)?;
    let name = match &entity {
        Entity::State(_, name) => spelling::state(name),
        Entity::Symbol(_, name) => spelling::symbol(name),
        Entity::Name(name) => name.as_str().into(),
    };
    Ok((place, name.into_owned()))
}

/// `typed` may be spelled as in a file, or be any text.
pub fn rename(
    analysis: &Analysis,
    at: Position,
    typed: &str,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let (old, _) = renamable(analysis, at, budget)?;
    let typed = spelling::nfc(typed.trim());
    let or_verbatim = |read: Option<CompactString>| read.unwrap_or_else(|| typed.as_ref().into());
    let new = match &old {
        Entity::State(id, _) => Entity::State(*id, or_verbatim(read_state(&typed))),
        Entity::Symbol(scope, _) => Entity::Symbol(*scope, or_verbatim(read_symbol(&typed))),
        Entity::Name(_) => Entity::Name(or_verbatim(None)),
    };
    if new == old {
        return Ok(Vec::new());
    }
    let renaming = Renaming { old: &old, name: name_of(&new) };
    let scope = old.scope(analysis);
    let is_taken = |&line: &u32| !new.places_on(analysis, line, budget).is_empty();
    let is_taken = match &new {
        Entity::Name(name) => analysis.find(name).is_some(),
        _ => scope.iter().any(is_taken),
    };
    if typed.is_empty() || typed == "\"\"" {
        return Err(RenameError::Empty.into());
    } else if is_taken {
        return Err(RenameError::Taken(typed.into_owned()).into());
    }
    let mut edits = Vec::new();
    for number in scope {
        budget.check_cancelled()?;
        if hides(&analysis.lines()[number as usize], name_of(&old)) {
            return Err(RenameError::Unwritable(number).into());
        }
        let alphabet = alphabet_for_words(analysis, number, budget);
        edits.extend(renaming.on_line(number, &analysis.lines()[number as usize], &alphabet)?);
    }
    Ok(edits)
}

/// Whether `name` may stand after a bracket or a quote that is still open, and so takes the rest
/// of the line for itself.
fn hides(line: &Line, name: &str) -> bool {
    let is_open = |text: &str| {
        let count = |c| text.matches(c).count();
        match text.chars().next() {
            Some('"') => text.len() == 1 || !text.ends_with('"'),
            Some('[' | '(') => count('[') + count('(') > count(']') + count(')'),
            _ => false,
        }
    };
    let swallows = |token: &Token| {
        let text = &line.text()[token.span.range()];
        let is_it = matches!(&token.kind, Kind::State(own) | Kind::Symbol(own) if own == name);
        is_open(text) && (is_it || text.contains(name))
    };
    line.error().is_some() && tokens(line).iter().any(swallows)
}

fn renamable(
    analysis: &Analysis,
    at: Position,
    budget: &Budget,
) -> Result<(Entity, Place), RenameError> {
    let (entity, span) = Entity::at(analysis, at, budget).ok_or(RenameError::Nothing)?;
    if let Entity::Name(name) = &entity
        && analysis
            .find(name)
            .and_then(|id| analysis.block(id))
            .is_some_and(|block| block.header.is_none())
    {
        return Err(RenameError::Unnamed);
    }
    Ok((entity, Place::new(at.line, span)))
}

fn name_of(entity: &Entity) -> &CompactString {
    let (Entity::State(_, name) | Entity::Symbol(_, name) | Entity::Name(name)) = entity;
    name
}

struct Renaming<'a> {
    old: &'a Entity,
    name: &'a CompactString,
}

impl Renaming<'_> {
    fn on_line(
        &self,
        number: u32,
        line: &Line,
        alphabet: &Alphabet,
    ) -> Result<Vec<TextEdit>, RenameError> {
        let new_alphabet = Alphabet::new(alphabet.names().map(|name| self.symbol(name)));
        let meant =
            mentions(line, alphabet).into_iter().map(|token| self.renamed(token.kind, number));
        let meant: Vec<Kind> = meant.collect::<Result<_, _>>()?;
        let says_it = |new: &Line| {
            let said = mentions(new, &new_alphabet).into_iter().map(|token| token.kind);
            (new.error().is_none() || line.error().is_some()) && said.eq(meant.iter().cloned())
        };
        if says_it(line) {
            return Ok(Vec::new());
        }
        for in_quotes in [false, true] {
            let respell = |token: Token| {
                Some((token.span, self.spell(&token.kind, [alphabet, &new_alphabet], in_quotes)?))
            };
            let changes: Vec<_> = tokens(line).into_iter().filter_map(respell).collect();
            let on = |line| {
                Vec::from_iter(
                    changes
                        .iter()
                        .map(|(span, text)| TextEdit::replace(Place::new(line, *span), text)),
                )
            };
            if says_it(&Line::parse(&TextEdit::apply(&on(0), line.text()))) {
                return Ok(on(number));
            }
        }
        Err(match self.old {
            Entity::Name(_) => RenameError::NotAName(self.name.to_string()),
            _ => RenameError::Unwritable(number),
        })
    }

    fn renamed(&self, kind: Kind, line: u32) -> Result<Kind, RenameError> {
        let name = self.name.clone();
        Ok(match kind {
            _ if !self.old.is(&kind) => kind,
            Kind::State(_) => Kind::State(name),
            Kind::Name { is_declaration, .. } => Kind::Name { name, is_declaration },
            Kind::InClass(range) if range.start() != range.end() => {
                return Err(RenameError::InRange(line));
            }
            Kind::InClass(_) => {
                let c = name.parse().map_err(|_| RenameError::LongInClass(line))?;
                Kind::InClass(c..=c)
            }
            _ => Kind::Symbol(name),
        })
    }

    /// The token's new text, if it needs one. A word may, only because the alphabet cuts it anew.
    fn spell(&self, kind: &Kind, [old, new]: [&Alphabet; 2], in_quotes: bool) -> Option<String> {
        Some(match kind {
            Kind::Piece(piece) => {
                let meant: words::Letters =
                    letters(piece, old).iter().map(|name| self.symbol(name)).collect();
                match (meant == letters(piece, new), in_quotes) {
                    (true, _) => return None,
                    (_, false) => words::spell(meant.iter().map(CompactString::as_str), new),
                    (_, true) => meant
                        .iter()
                        .map(|name| spelling::quoted(name))
                        .collect::<Vec<_>>()
                        .join(" "),
                }
            }
            _ if !self.old.is(kind) => return None,
            Kind::Name { .. } => self.name.to_string(),
            Kind::InClass(_) if in_quotes => self.name.escape_unicode().to_string(),
            Kind::InClass(_) if self.name.starts_with(|c: char| c.is_ascii_punctuation()) => {
                format!("\\{}", self.name)
            }
            Kind::InClass(_) => self.name.to_string(),
            _ if in_quotes => spelling::quoted(self.name),
            Kind::State(_) => spelling::state(self.name).into_owned(),
            _ => spelling::symbol(self.name).into_owned(),
        })
    }

    fn symbol(&self, name: &str) -> CompactString {
        if matches!(self.old, Entity::Symbol(_, old) if old == name) {
            self.name.clone()
        } else {
            name.into()
        }
    }
}

impl From<RenameError> for Refusal {
    fn from(error: RenameError) -> Refusal {
        Refusal::Rename(error)
    }
}
