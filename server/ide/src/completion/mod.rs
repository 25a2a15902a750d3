//! What can be typed at the cursor.

mod automaton;
mod fixed;
#[cfg(test)]
mod tests;

use nerode_analysis::{Analysis, ItemId, allowable_codes, meaning};
use nerode_automata::Budget;
use nerode_base::{Lang, Place, Position, Span};
use nerode_grammar::ast::{Claim, Kind, Likeness, Property};
use nerode_grammar::{Cursor, Expected, TokenKind};

use crate::summary::quick_budget;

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
    let mut cursor = line.cursor(at.byte as usize)?;
    let (before, mut start) = (&line.text()[..at.byte as usize], cursor.word_start);
    if cursor.expected.contains(Expected::Function) {
        start = before[..start].rfind('@')?;
    } else if cursor.expected.contains(Expected::Expression) && !before[start..].starts_with('"') {
        // In `abL`, the name starts at its capital.
        start += before[start..].find(char::is_uppercase).unwrap_or(0);
    }
    // A dash asks for completion, but only the one that opens a label should get any.
    let opens_label = cursor.tokens.last().is_some_and(|last| last.kind == TokenKind::ArrowTail);
    let takes_state =
        [Expected::State, Expected::Statement].iter().any(|&it| cursor.expected.contains(it));
    let is_in_class = before[cursor.word_start..].starts_with('[') && !takes_state;
    let is_in_pattern = line
        .token_at(at.byte)
        .is_some_and(|it| it.kind == TokenKind::Pattern && it.span.start < at.byte)
        || cursor
            .tokens
            .iter()
            .any(|it| it.kind == TokenKind::Error && before[it.span.range()].starts_with('/'));
    if is_in_class
        || is_in_pattern
        || (start == before.len() && before.ends_with('-') && !opens_label)
    {
        return None;
    }
    let mut list = List {
        analysis,
        line: at.line,
        typed: &before[start..],
        block: block_around(analysis, at.line),
        lang,
        budget: &quick_budget(budget),
        items: Vec::new(),
        is_incomplete: false,
    };
    // What follows an `@` is replaced, though it may have tokens.
    cursor.tokens.retain(|token| token.span.range().end <= start);
    list.fill(&cursor, &before[..start]);
    // An editor has closed the quote or the bracket, and every item brings its own.
    let pair = (before[start..].chars().next(), line.text()[before.len()..].chars().next());
    let is_closed = matches!(pair, (Some('"'), Some('"')) | (Some('['), Some(']')));
    let place = analysis.place(at.line, Span::new(start, before.len() + usize::from(is_closed)));
    Some(Completions { place, items: list.items, is_incomplete: list.is_incomplete })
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
    fn fill(&mut self, Cursor { tokens, expected, .. }: &Cursor, before: &str) {
        let expects = |what| expected.contains(what);
        let header_words =
            Kind::ALL.map(Kind::keyword).into_iter().chain(Claim::ALL.map(Claim::keyword));
        let follows_space = before.ends_with(char::is_whitespace);
        let source = tokens.iter().rev().find_map(|token| match &token.kind {
            TokenKind::State(name) => Some(name.as_str()),
            _ => None,
        });
        if follows_space || !expects(Expected::Expression) {
            self.condition_words(*expected, tokens, before);
        }
        let function = tokens.iter().rposition(|it| matches!(it.kind, TokenKind::Function(_)));
        if tokens.first().is_some_and(|it| before[it.span.range()].eq_ignore_ascii_case("import"))
            && !expects(Expected::Label)
        {
            self.import(*expected, tokens);
        } else if let Some(function) =
            function.filter(|_| expects(Expected::State) && before.trim_end().ends_with(','))
        {
            self.states_of(&tokens[function..]);
        } else if self.analysis.exercise_at(self.line).is_some() && self.in_exercise(*expected) {
        } else if expects(Expected::Statement) {
            let block = self.block.and_then(|id| self.analysis.block(id));
            self.states(&[]);
            self.keywords(["initial", "final", "alphabet", "states", "place", "allow"]);
            if block.is_none_or(|block| block.header.is_none()) {
                self.keywords(header_words.chain(["assert", "import", "exercise"]));
                self.snippets(fixed::OUTSIDE_BLOCKS);
            }
            self.snippets(fixed::ANYWHERE);
        } else if expects(Expected::Kind) {
            self.keywords(header_words);
        } else if expects(Expected::State)
            && tokens.first().is_some_and(|it| it.kind == TokenKind::Keyword)
        {
            // A row may name a state several times, and a list has no need to.
            self.states(tokens);
        } else if expects(Expected::State) {
            self.states(&[]);
            self.new_states(tokens);
        } else if expects(Expected::Arrow) && self.typed.is_empty() && follows_space {
            self.arrows(source);
        } else if expects(Expected::Label) {
            self.labels(source);
            self.constants(&["ε", "Σ"]);
        } else if expects(Expected::Symbol)
            && tokens.iter().any(|it| it.kind == TokenKind::Variable)
        {
            self.symbols_in_expression();
        } else if expects(Expected::Symbol) {
            self.used_symbols(tokens);
        } else if expects(Expected::Function) {
            self.functions();
        } else if expects(Expected::Expression) {
            if expects(Expected::Verb) && follows_space {
                self.keywords(["accepts", "rejects", "is", "has"]);
            }
            self.names();
            self.symbols_in_expression();
            self.constants(&["ε", "∅", "Σ"]);
            self.snippets(fixed::SETS);
            self.functions();
        } else if expects(Expected::Word) {
            self.symbols_in_word();
            self.constants(&["ε"]);
        } else if expects(Expected::Property) {
            for property in Property::ALL {
                let meaning = meaning(property, self.lang).to_owned();
                self.add(property.keyword(), CompletionKind::Property).detail = Some(meaning);
            }
            self.keywords(["not"].into_iter().chain(Likeness::ALL.map(Likeness::keyword)));
        } else if expects(Expected::Number) && before.trim_end().ends_with("has") {
            self.keywords(["at most", "at least"]);
        } else if expects(Expected::StatesNoun) {
            self.add("states", CompletionKind::Keyword);
        } else if expects(Expected::Code) {
            for code in allowable_codes() {
                self.add(code.0, CompletionKind::Property);
            }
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
