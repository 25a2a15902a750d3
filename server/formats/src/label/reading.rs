//! What one label means.

use nerode_automata::Symbol;
use nerode_grammar::spelling;

use super::class::Class;
use super::doubt::{self, Doubt};
use super::list::{self, Piece};
use crate::read::draft::Draft;
use crate::read::fault::{Fault, Problem};
use crate::read::note::Remark;
use crate::read::text::{is_space, nfc};
use crate::read::{Labels, ReadOptions, Span};

/// At worst, every other character of a label is an item.
const BYTES_PER_CHARACTER: usize = 64;

pub(crate) struct Rules<'a> {
    /// `a, b` is `a` or `b`.
    pub(super) splits: bool,
    /// `ab` is one symbol, and not `a` then `b`.
    pub(super) keeps_whole: bool,
    /// Nothing is trimmed, and only an empty label is ε.
    pub(super) is_literal: bool,
    /// `a|b`, `a-z` and `Σ` mean what they show. In JFLAP they never do.
    pub(super) is_drawing: bool,
    /// The user chose the reading, and need not be told of the others.
    pub(super) is_chosen: bool,
    epsilon: Option<&'a str>,
}

impl Rules<'_> {
    pub(crate) fn jflap(options: &ReadOptions) -> Rules<'_> {
        let labels = options.labels.unwrap_or(Labels::Words);
        Rules {
            splits: labels == Labels::Lists,
            keeps_whole: labels == Labels::Symbols,
            is_literal: labels == Labels::Words,
            is_drawing: false,
            is_chosen: options.labels.is_some(),
            epsilon: options.epsilon.as_deref(),
        }
    }

    pub(crate) fn dot(options: &ReadOptions) -> Rules<'_> {
        Rules {
            splits: options.labels != Some(Labels::Symbols),
            keeps_whole: options.labels != Some(Labels::Words),
            is_literal: false,
            is_drawing: true,
            ..Rules::jflap(options)
        }
    }
}

/// One way to cross an edge.
pub(super) enum Item {
    /// It may be ε. Quotes leave no doubt that it is meant as one symbol.
    Symbol {
        symbol: Symbol,
        is_quoted: bool,
    },
    Word(Vec<Symbol>),
    Class(Vec<Symbol>),
    /// Sorted.
    AllBut(Vec<Symbol>),
}

impl Item {
    pub(super) fn symbol_count(&self) -> usize {
        match self {
            Item::Symbol { .. } => 1,
            Item::Word(symbols) | Item::Class(symbols) | Item::AllBut(symbols) => symbols.len(),
        }
    }
}

pub(super) fn read(
    label: &str,
    span: &Span,
    rules: &Rules,
    draft: &mut Draft,
) -> Result<Vec<Item>, Fault> {
    draft.budget().check_bytes(label.len() * BYTES_PER_CHARACTER)?;
    let trimmed = label.trim_matches(is_space);
    let pieces = if rules.is_literal || (trimmed.is_empty() && !rules.is_drawing) {
        vec![Piece::Bare(label)]
    } else if rules.splits && !trimmed.is_empty() {
        list::split(trimmed, rules.is_drawing)
    } else {
        vec![Piece::Bare(trimmed)]
    };
    let mut items = Vec::new();
    for piece in pieces {
        let item = match piece {
            Piece::Quoted(name) if name.is_empty() => bare(Symbol::EPSILON),
            Piece::Quoted(name) => Item::Symbol { symbol: draft.symbol(&name), is_quoted: true },
            Piece::Bare(text) => {
                let (item, doubt) = read_bare(&nfc(text), span, rules, draft)?;
                if let Some(doubt) =
                    doubt.filter(|doubt| !(rules.is_chosen && doubt.is_settled_by_option()))
                {
                    draft.notes.add(span.clone(), Remark::Label(doubt, text.into()));
                }
                item
            }
        };
        draft.reserve(item.symbol_count(), span)?;
        items.push(item);
    }
    Ok(items)
}

fn bare(symbol: Symbol) -> Item {
    Item::Symbol { symbol, is_quoted: false }
}

fn read_bare(
    text: &str,
    span: &Span,
    rules: &Rules,
    draft: &mut Draft,
) -> Result<(Item, Option<Doubt>), Fault> {
    if text.is_empty() || rules.epsilon == Some(text) || (!rules.is_literal && is_epsilon(text)) {
        return Ok((bare(Symbol::EPSILON), None));
    }
    if rules.is_drawing && text == "Σ" {
        return Ok((Item::AllBut(Vec::new()), Some(Doubt::OverAlphabet)));
    }
    if let Some(class) = Class::find(text, rules) {
        let members =
            class.members().ok_or_else(|| Problem::HugeClass(text.into()).at(span.clone()))?;
        let mut symbols: Vec<Symbol> = members.map(|c| draft.letter(c)).collect();
        symbols.sort_unstable();
        let item = if class.is_negated { Item::AllBut(symbols) } else { Item::Class(symbols) };
        return Ok((item, class.doubt));
    }
    let doubt = doubt::of_text(text, rules);
    if rules.keeps_whole || text.chars().nth(1).is_none() {
        return Ok((bare(draft.symbol(text)), doubt));
    }
    Ok((Item::Word(text.chars().map(|c| draft.letter(c)).collect()), doubt))
}

/// The empty word as people and tools write it: `ε`, `λ`, `eps`, `<eps>`, `$\varepsilon$`, `\e`…
pub(crate) fn is_epsilon(text: &str) -> bool {
    let word =
        text.trim_matches(['$', '\\', '<', '>', '(', ')', '{', '}', '@', '&', ';', '_', '\'']);
    let is_spelled_out = ["eps", "epsilon", "varepsilon", "lambda", "epsilon_symbol"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(word));
    is_spelled_out
        || spelling::is_epsilon(word)
        // The last is how `ε` shows when its UTF-8 was once read as Latin-1.
        || matches!(text, "\\e" | "@0@" | "Λ" | "є" | "∊" | "Ɛ" | "𝜖" | "𝛆" | "Îµ")
}

/// Whether this name, unquoted in a DOT label, reads back as that one symbol.
pub(crate) fn is_plain_symbol(name: &str) -> bool {
    let is_run = name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_sign = matches!(name.as_bytes(), [byte] if byte.is_ascii_punctuation() && !br#",|"'([{"#.contains(byte));
    (is_run || is_sign) && name != "Σ" && !is_epsilon(name)
}
