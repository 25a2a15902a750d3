//! What can be typed at the cursor.

mod automaton;
mod fixed;
#[cfg(test)]
mod tests;

use nerode_analysis::{Analysis, Code, ItemId, Place, meaning};
use nerode_automata::Budget;
use nerode_base::Lang;
use nerode_grammar::ast::{Claim, Kind as HeaderKind, Property, Span};
use nerode_grammar::{Line, Position};

use crate::summary::glance;
use crate::tokens::{Expects, Guess, Kind, lexemes};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What each of them replaces.
    pub place: Place,
    /// The likeliest first.
    pub items: Vec<Completion>,
    /// Whether typing more may bring others.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    pub text: String,
    /// In the place of `text`, for editors that have snippets. `text` is empty when it cannot do.
    pub snippet: Option<String>,
    pub detail: Option<String>,
    pub documentation: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    State,
    Symbol,
    Constant,
    Name,
    Function,
    Property,
    Snippet,
}

/// Of one kind. Past it, only those that start with what is typed are given.
const MOST_ITEMS: usize = 200;

pub fn completions(
    analysis: &Analysis,
    at: Position,
    lang: Lang,
    budget: &Budget,
) -> Option<Completions> {
    let line = analysis.lines().get(at.line as usize)?;
    if line.comment().is_some_and(|comment| comment.start < at.byte) {
        return None;
    }
    let before = line.text().get(..at.byte as usize)?;
    let (start, guess) = word_start(before);
    // A dash asks for completion, but only the one that opens a label should get any.
    let follows_state = guess.tokens.last().is_some_and(|last| matches!(last.kind, Kind::State(_)));
    if start == before.len()
        && before.ends_with('-')
        && !(guess.expects == Expects::Label && follows_state)
    {
        return None;
    }
    let mut list = List {
        analysis,
        line: at.line,
        typed: &before[start..],
        block: block_around(analysis, at.line),
        lang,
        budget: &glance(budget),
        items: Vec::new(),
        is_incomplete: false,
    };
    list.fill(&guess, &before[..start]);
    // An editor has closed the quote or the bracket, and every item brings its own.
    let pair = (before[start..].chars().next(), line.text()[before.len()..].chars().next());
    let is_closed = matches!(pair, (Some('"'), Some('"')) | (Some('['), Some(']')));
    let place = Place::new(at.line, Span::new(start, before.len() + usize::from(is_closed)));
    Some(Completions { place, items: list.items, is_incomplete: list.is_incomplete })
}

/// Where the word that is being typed starts, and what the line says up to there.
fn word_start(before: &str) -> (usize, Guess) {
    if let Some(start) = open_set(before) {
        let guess = Guess::of(&Line::parse(&before[..start]));
        if matches!(guess.expects, Expects::Statement | Expects::State | Expects::End) {
            return (start, guess);
        }
    }
    let is_unclosed = |text: &str| text == "\"" || !text.ends_with('"');
    let last = lexemes(before, 0).last().filter(|last| last.span.end as usize == before.len());
    let last = last.filter(|last| last.is_run() || (last.is_quoted() && is_unclosed(last.text)));
    let start = last.map_or(before.len(), |last| last.span.start as usize);
    let guess = Guess::of(&Line::parse(&before[..start]));
    let start = match guess.expects {
        Expects::Expression if before[..start].ends_with('@') => start - 1,
        // In `abL`, the name starts at its capital.
        Expects::Expression if last.is_some_and(|last| last.is_run()) => {
            start + before[start..].find(char::is_uppercase).unwrap_or(0)
        }
        Expects::Code => before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '-').len(),
        _ => start,
    };
    (start, guess)
}

/// Where a `[` that is still open stands.
fn open_set(before: &str) -> Option<usize> {
    let start = before.rfind('[').filter(|&start| !before[start..].contains(']'))?;
    before[..start].matches('"').count().is_multiple_of(2).then_some(start)
}

/// The automaton that a statement typed on this line would belong to.
fn block_around(analysis: &Analysis, line: u32) -> Option<ItemId> {
    let blocks = || analysis.items().filter_map(|(id, item)| Some((id, item.block.as_ref()?)));
    let open =
        blocks().filter(|(_, block)| block.header.is_some() && block.first_line() < line).last();
    let open = open.filter(|(_, block)| block.close.is_none_or(|close| line <= close));
    open.or_else(|| blocks().find(|(_, block)| block.header.is_none())).map(|(id, _)| id)
}

struct List<'a> {
    analysis: &'a Analysis,
    line: u32,
    typed: &'a str,
    block: Option<ItemId>,
    lang: Lang,
    budget: &'a Budget,
    items: Vec<Completion>,
    is_incomplete: bool,
}

impl List<'_> {
    fn fill(&mut self, guess: &Guess, before: &str) {
        let header_words = HeaderKind::ALL
            .map(HeaderKind::keyword)
            .into_iter()
            .chain(Claim::ALL.map(Claim::keyword));
        let last = guess.tokens.last();
        let source = guess.tokens.iter().rev().find_map(|token| match &token.kind {
            Kind::State(name) => Some(name.as_str()),
            _ => None,
        });
        match guess.expects {
            Expects::Statement => {
                let block = self.block.and_then(|id| self.analysis.block(id));
                let is_in_block = block.is_some_and(|block| block.header.is_some());
                self.states(&[]);
                self.keywords(["initial", "final", "alphabet", "states", "allow"]);
                if !is_in_block {
                    self.keywords(header_words.chain(["assert"]));
                }
                self.snippets(is_in_block);
            }
            Expects::HeaderWord => self.keywords(header_words),
            // A row may name a state several times, and a list has no need to.
            Expects::State
                if guess.tokens.first().is_some_and(|first| first.kind == Kind::Keyword) =>
            {
                self.states(&guess.tokens);
            }
            Expects::State | Expects::End => {
                self.states(&[]);
                self.new_states(&guess.tokens);
            }
            Expects::Arrow if self.typed.is_empty() && before.ends_with(char::is_whitespace) => {
                self.arrows(source)
            }
            Expects::Label => {
                self.labels(source);
                self.constants(&["ε", "Σ"]);
            }
            Expects::Symbol => self.used_symbols(&guess.tokens),
            Expects::Expression if self.typed.starts_with('@') => self.functions(),
            Expects::Expression => {
                let ends_operand = last.is_some_and(|token| token.kind != Kind::Keyword);
                if guess.awaits_verb
                    && guess.open.is_empty()
                    && ends_operand
                    && before.ends_with(' ')
                {
                    self.keywords(["accepts", "rejects", "is", "has"]);
                }
                self.names();
                self.symbols_in_expression();
                self.constants(&["ε", "∅", "Σ"]);
                self.functions();
            }
            Expects::Word => {
                self.symbols_in_word();
                self.constants(&["ε"]);
            }
            Expects::Property => {
                for property in Property::ALL {
                    let meaning = meaning(property, self.lang).to_owned();
                    self.add(property.keyword(), CompletionKind::Property).detail = Some(meaning);
                }
                self.keywords(["not"]);
            }
            Expects::Count if last.is_some_and(|token| token.kind == Kind::Number) => {
                self.add("states", CompletionKind::Keyword);
            }
            Expects::Code => {
                let can_be_allowed = |code: &Code| *code > Code::TooLarge;
                for code in Code::all().filter(can_be_allowed) {
                    self.add(code.name(), CompletionKind::Property);
                }
            }
            Expects::Arrow | Expects::Count | Expects::Declaration | Expects::Nothing => {}
        }
    }

    fn add(&mut self, text: impl Into<String>, kind: CompletionKind) -> &mut Completion {
        let text = text.into();
        let (snippet, detail, documentation) = Default::default();
        self.items.push_mut(Completion {
            label: text.clone(),
            kind,
            text,
            snippet,
            detail,
            documentation,
        })
    }

    /// All of a short list, for the editor to filter in its own way. Of a long one, some that fit.
    fn some_of<T: AsRef<str>>(&mut self, all: impl ExactSizeIterator<Item = T>) -> Vec<T> {
        let is_long = all.len() > MOST_ITEMS;
        self.is_incomplete |= is_long;
        let start = if is_long { self.typed.trim_start_matches('"') } else { "" };
        all.filter(|name| name.as_ref().starts_with(start)).take(MOST_ITEMS).collect()
    }
}
