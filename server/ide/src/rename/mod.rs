//! Renames a state, a symbol or a name.
//!
//! Each changed line is parsed again, and must say what it said under the new name. That one check
//! decides when quotes are needed, and refuses what no spelling can say.

#[cfg(test)]
mod tests;

use std::sync::Arc;

use compact_str::CompactString;
use nerode_analysis::{Analysis, words};
use nerode_automata::{Alphabet, Budget};
use nerode_base::{Edit, Error, Place, Position, Result, code, message};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::{Line, Token, TokenKind, parse_state, parse_symbol, spelling};

use crate::navigation::{Entity, alphabet_for_words, mentions};

/// The place of what would be renamed, and its name as it can be typed.
pub fn prepare(analysis: &Analysis, at: Position, budget: &Budget) -> Result<(Place, String)> {
    let (entity, place) = renamable(analysis, at, budget)?;
    let name = match &entity {
        Entity::State(_, name) | Entity::StateOf(_, name) => spelling::state(name),
        Entity::Symbol(_, name) => spelling::symbol(name),
        Entity::Name(name) | Entity::Imported(_, name) => name.as_str().into(),
    };
    Ok((place, name.into_owned()))
}

/// `typed` may be spelled as in a file, or be any text. `files` are the others that may import something.
pub fn rename(
    analysis: &Analysis,
    files: &[Arc<Analysis>],
    at: Position,
    typed: &str,
    budget: &Budget,
) -> Result<Vec<Edit>> {
    let mut edits = Vec::new();
    for (file, old) in renamable(analysis, at, budget)?.0.everywhere(analysis, files) {
        edits.extend(rename_in(&file, old, typed, budget)?);
    }
    edits.sort_by_key(|edit| (edit.file, edit.range.start));
    Ok(edits)
}

fn rename_in(analysis: &Analysis, old: Entity, typed: &str, budget: &Budget) -> Result<Vec<Edit>> {
    let typed = spelling::nfc(typed.trim());
    let or_verbatim = |read: Option<CompactString>| read.unwrap_or_else(|| typed.as_ref().into());
    let new = match &old {
        Entity::State(id, _) => Entity::State(*id, or_verbatim(parse_state(&typed))),
        Entity::Symbol(scope, _) => Entity::Symbol(*scope, or_verbatim(parse_symbol(&typed))),
        Entity::Name(_) => Entity::Name(or_verbatim(None)),
        Entity::Imported(line, _) => Entity::Imported(*line, or_verbatim(None)),
        Entity::StateOf(automaton, _) => {
            Entity::StateOf(automaton.clone(), or_verbatim(parse_state(&typed)))
        }
    };
    if new == old {
        return Ok(Vec::new());
    }
    let renaming = Renaming { old: &old, name: name_of(&new) };
    let scope = old.scope(analysis);
    let is_taken = |&line: &u32| !new.places_on(analysis, line, budget).is_empty();
    let is_taken = match &new {
        Entity::Name(name) => analysis.find(name).is_some(),
        Entity::Imported(..) => false,
        _ => scope.iter().any(is_taken),
    };
    if typed.is_empty() || typed == "\"\"" {
        return Err(Error::invalid(message!("the new name is empty", "le nouveau nom est vide")));
    } else if is_taken {
        return Err(Error::invalid(message!(
            "{name} is already in use, so the two would become one",
            "{name} est déjà utilisé : les deux n'en feraient plus qu'un",
            name = code(&typed)
        )));
    }
    let mut edits = Vec::new();
    for number in scope {
        budget.check_cancelled()?;
        if hides(analysis.line(number), name_of(&old)) {
            return Err(unwritable(number));
        }
        let alphabet = alphabet_for_words(analysis, number, budget);
        edits.extend(renaming.on_line(analysis, number, &alphabet)?);
    }
    Ok(edits)
}

/// Whether `name` may stand in a part of the line that has no role, such as after an open quote.
fn hides(line: &Line, name: &str) -> bool {
    let hides = |token: &Token| {
        token.kind == TokenKind::Error && line.text()[token.span.range()].contains(name)
    };
    !line.is_readable() && line.tokens().iter().any(hides)
}

fn unwritable(line: u32) -> Error {
    Error::invalid(message!(
        "with that name, line {line} would no longer read as it does",
        "avec ce nom, la ligne {line} ne se lirait plus de la même façon",
        line = line + 1
    ))
}

fn renamable(analysis: &Analysis, at: Position, budget: &Budget) -> Result<(Entity, Place)> {
    let (entity, span) = Entity::at(analysis, at, budget).ok_or_else(|| {
        Error::invalid(message!(
            "only a state, a symbol or a name can be renamed",
            "seuls un état, un symbole ou un nom peuvent être renommés"
        ))
    })?;
    let (file, at_home) = entity.clone().at_home(analysis);
    let imported = || analysis.items().filter(|(_, item)| item.import.is_some());
    let is_imported = |name| {
        imported().any(|(id, _)| {
            analysis.value(id, budget).is_ok_and(|it| it.alphabet().find(name).is_some())
        })
    };
    if matches!(&at_home, Entity::StateOf(..) | Entity::Imported(..))
        || matches!(&at_home, Entity::Symbol(None, name) if is_imported(name))
    {
        return Err(Error::invalid(message!(
            "this name comes from another file or from a function, so it cannot be changed here",
            "ce nom vient d'un autre fichier ou d'une fonction, et ne peut donc pas être changé ici"
        )));
    }
    let has_pattern = |line: &Line| {
        line.expressions()
            .iter()
            .any(|it| it.find(&|kind| matches!(kind, ExprKind::Pattern(_))).is_some())
    };
    if matches!(at_home, Entity::Symbol(..))
        && let Some(line) =
            at_home.scope(analysis).into_iter().find(|&it| has_pattern(analysis.line(it)))
    {
        return Err(Error::invalid(message!(
            "the pattern on line {line} may read this symbol, and a pattern is never rewritten",
            "le motif de la ligne {line} peut lire ce symbole, et un motif n'est jamais réécrit",
            line = line + 1
        )));
    }
    if let Entity::Name(name) = &at_home
        && file.find(name).and_then(|id| file.block(id)).is_some_and(|block| block.header.is_none())
    {
        return Err(Error::invalid(message!(
            "`Main` is the name of the automaton that has no header; put its lines in `automaton Main {{ … }}` first",
            "`Main` est le nom de l'automate sans en-tête ; placez d'abord ses lignes dans `automaton Main {{ … }}`"
        )));
    }
    Ok((entity, analysis.place(at.line, span)))
}

fn name_of(entity: &Entity) -> &CompactString {
    use Entity::{Imported, Name, State, StateOf, Symbol};
    let (State(_, name) | Symbol(_, name) | Name(name) | Imported(_, name) | StateOf(_, name)) =
        entity;
    name
}

struct Renaming<'a> {
    old: &'a Entity,
    name: &'a CompactString,
}

impl Renaming<'_> {
    fn on_line(&self, analysis: &Analysis, number: u32, alphabet: &Alphabet) -> Result<Vec<Edit>> {
        let line = analysis.line(number);
        let new_alphabet = match self.old {
            Entity::Symbol(..) => Alphabet::new(alphabet.names().map(|name| self.symbol(name))),
            _ => alphabet.clone(),
        };
        let meant =
            mentions(line, alphabet).into_iter().map(|token| self.renamed(token.kind, number));
        let meant: Vec<TokenKind> = meant.collect::<Result<_>>()?;
        let says_it = |new: &Line| {
            let said = mentions(new, &new_alphabet).into_iter().map(|token| token.kind);
            (new.is_readable() || !line.is_readable()) && said.eq(meant.iter().cloned())
        };
        if says_it(line) {
            return Ok(Vec::new());
        }
        for in_quotes in [false, true] {
            let respell = |token: Token| {
                Some((token.span, self.spell(&token.kind, [alphabet, &new_alphabet], in_quotes)?))
            };
            let tokens = line.tokens().into_iter().flat_map(Token::split_class);
            let edits = tokens.filter_map(respell).map(|(span, text)| Edit::replace(span, text));
            let edits = Vec::from_iter(edits);
            if says_it(&Line::parse(&Edit::apply(&edits, line.text()))) {
                let placed = |edit: Edit| {
                    Edit::replace(analysis.place(number, edit.place().span), edit.text)
                };
                return Ok(edits.into_iter().map(placed).collect());
            }
        }
        let Entity::Name(_) = self.old else { return Err(unwritable(number)) };
        Err(Error::invalid(message!(
            "{name} is not a name: it must start with a capital and go on with letters, digits, `_` and `'`",
            "{name} n'est pas un nom : il faut une majuscule, puis des lettres, des chiffres, `_` ou `'`",
            name = code(self.name)
        )))
    }

    fn renamed(&self, kind: TokenKind, line: u32) -> Result<TokenKind> {
        let (name, line) = (self.name.clone(), line + 1);
        Ok(match (&kind, name.parse::<char>()) {
            (TokenKind::StateOf(automaton, state), _)
                if *self.old == Entity::Name(automaton.clone()) =>
            {
                TokenKind::StateOf(name, state.clone())
            }
            _ if !self.old.is(&kind) => kind,
            (TokenKind::StateOf(automaton, _), _) => TokenKind::StateOf(automaton.clone(), name),
            (TokenKind::Imported(_), _) => TokenKind::Imported(name),
            (TokenKind::State(_), _) => TokenKind::State(name),
            (TokenKind::Name(_), _) => TokenKind::Name(name),
            (TokenKind::Declaration(_), _) => TokenKind::Declaration(name),
            (TokenKind::InClass(range), _) if range.start() != range.end() => {
                return Err(Error::invalid(message!(
                    "this symbol is part of a range on line {line}; write that range out first",
                    "ce symbole fait partie d'un intervalle à la ligne {line} ; écrivez-le d'abord en toutes lettres"
                )));
            }
            (TokenKind::InClass(_), Ok(c)) => TokenKind::InClass(c..=c),
            (TokenKind::InClass(_), Err(_)) => {
                return Err(Error::invalid(message!(
                    "a class on line {line} has this symbol, and a class holds only symbols of one character",
                    "une classe de la ligne {line} contient ce symbole, et une classe n'admet que des symboles d'un caractère"
                )));
            }
            _ => TokenKind::Symbol(name),
        })
    }

    /// The token's new text, if it needs one. A word may, only because the alphabet cuts it anew.
    fn spell(
        &self,
        kind: &TokenKind,
        [old, new]: [&Alphabet; 2],
        in_quotes: bool,
    ) -> Option<String> {
        Some(match kind {
            TokenKind::Piece(piece) => {
                let meant: words::Letters =
                    words::cut_piece(piece, old).iter().map(|name| self.symbol(name)).collect();
                match (meant == words::cut_piece(piece, new), in_quotes) {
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
            TokenKind::Name(_) | TokenKind::Declaration(_) | TokenKind::Imported(_) => {
                self.name.to_string()
            }
            TokenKind::InClass(_) if in_quotes => self.name.escape_unicode().to_string(),
            TokenKind::InClass(_) if self.name.starts_with(|c: char| c.is_ascii_punctuation()) => {
                format!("\\{}", self.name)
            }
            TokenKind::InClass(_) => self.name.to_string(),
            _ if in_quotes => spelling::quoted(self.name),
            TokenKind::State(_) | TokenKind::StateOf(..) => spelling::state(self.name).into_owned(),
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
