//! Which lines belong to what: the one pass that looks at every line of a file.

use compact_str::CompactString;
use nerode_grammar::Lines;
use nerode_grammar::ast::{Claim, Header, Intent, Kind, Name, Statement};

use crate::place::statement_span;
use crate::{Diagnostic, Misplaced, Place, Problem};

/// The name of the automaton that is written outside any block.
pub const MAIN: &str = "Main";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub(crate) usize);

/// An automaton or a definition.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: CompactString,
    /// Its name; for `Main`, its first statement.
    pub place: Place,
    /// `None` for a definition.
    pub block: Option<Block>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// `None` for `Main`.
    pub header: Option<Header>,
    /// The lines of its header and its statements. Never empty.
    pub members: Vec<u32>,
    /// The members other than plain `p -a-> q` lines: in a large automaton, very few.
    pub(crate) parsed_members: Vec<u32>,
    /// The line of its `}`.
    pub close: Option<u32>,
}

impl Block {
    pub fn kind(&self) -> Kind {
        self.header.as_ref().map_or(Kind::Automaton, |header| header.kind)
    }

    pub fn claims(&self, claim: Claim) -> bool {
        self.header.iter().flat_map(|header| &header.claims).any(|(made, _)| *made == claim)
    }

    pub fn first_line(&self) -> u32 {
        self.members[0]
    }

    pub fn last_line(&self) -> u32 {
        self.close.unwrap_or(self.members[self.members.len() - 1])
    }

    pub(crate) fn is_unclosed(&self) -> bool {
        self.header.is_some() && self.close.is_none()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// In the order of their first lines.
    pub(crate) items: Vec<Item>,
    pub(crate) main: Option<ItemId>,
    pub(crate) assertions: Vec<u32>,
    /// The file's own `alphabet` lines, readable or not.
    pub(crate) alphabet_lines: Vec<u32>,
    /// Every `allow` line, with the block that it stands in.
    pub(crate) allow_lines: Vec<(u32, Option<ItemId>)>,
    /// The lines that have a syntax error or a habit.
    pub(crate) flagged_lines: Vec<u32>,
    pub(crate) misplaced: Vec<Diagnostic>,
}

impl Outline {
    pub(crate) fn new(lines: &Lines) -> Outline {
        let mut reader = Reader {
            lines,
            outline: Outline::default(),
            open: None,
            strays: vec![],
            unknown: vec![],
        };
        for (number, line) in (0..).zip(lines.iter()) {
            if line.plain().is_some() {
                reader.add_member(number);
                continue;
            }
            if line.error().is_some() || !line.habits().is_empty() {
                reader.outline.flagged_lines.push(number);
            }
            reader.read(number, &line.statement());
        }
        reader.finish()
    }
}

struct Reader<'a> {
    lines: &'a Lines,
    outline: Outline,
    open: Option<ItemId>,
    /// Definitions and assertions in the open block: errors, unless its `}` is what is missing.
    strays: Vec<u32>,
    /// Unreadable lines outside blocks: they may be part of `Main`, but do not make one.
    unknown: Vec<u32>,
}

impl Reader<'_> {
    fn read(&mut self, line: u32, statement: &Statement) {
        use Statement::Unreadable;
        match statement {
            Statement::Blank | Unreadable(Intent::Assertion | Intent::Allow) => {}
            Statement::Header(header) | Unreadable(Intent::Header(header)) => {
                self.abandon_open_block();
                let block = Block {
                    header: Some(header.clone()),
                    members: vec![line],
                    parsed_members: vec![line],
                    close: None,
                };
                self.open = Some(self.add_item(line, &header.name, Some(block)));
            }
            Statement::Close(_) | Unreadable(Intent::Close) => self.close(line),
            Statement::Definition(definition) => {
                self.add_item(line, &definition.name, None);
                self.strays.extend(self.open.map(|_| line));
            }
            Unreadable(Intent::Definition(name)) => {
                self.add_item(line, name, None);
            }
            Statement::Assertion(_) => {
                self.outline.assertions.push(line);
                self.strays.extend(self.open.map(|_| line));
            }
            Statement::Allow(_) => self.outline.allow_lines.push((line, self.open)),
            Statement::Alphabet(_) | Unreadable(Intent::Alphabet) if self.open.is_none() => {
                self.outline.alphabet_lines.push(line);
            }
            Unreadable(Intent::Unknown) if self.open.is_none() => self.unknown.push(line),
            _ => self.add_member(line).parsed_members.push(line),
        }
    }

    fn add_item(&mut self, line: u32, name: &Name, block: Option<Block>) -> ItemId {
        let place = Place::new(line, name.span);
        self.outline.items.push(Item { name: name.text.clone(), place, block });
        ItemId(self.outline.items.len() - 1)
    }

    fn add_member(&mut self, line: u32) -> &mut Block {
        let owner = self.open.or(self.outline.main).unwrap_or_else(|| {
            let name = Name { text: MAIN.into(), span: statement_span(&self.lines[line as usize]) };
            let main = self.add_item(line, &name, Some(Block::default()));
            *self.outline.main.insert(main)
        });
        let block = self.block(owner);
        block.members.push(line);
        block
    }

    fn close(&mut self, line: u32) {
        let Some(open) = self.open.take() else {
            return self.report_line(line, Misplaced::Close);
        };
        self.block(open).close = Some(line);
        for stray in std::mem::take(&mut self.strays) {
            self.report_line(stray, Misplaced::InBlock);
        }
    }

    fn abandon_open_block(&mut self) {
        self.strays.clear();
        if let Some(open) = self.open.take() {
            let Item { name, place, .. } = &self.outline.items[open.0];
            self.report(*place, Misplaced::Unclosed(name.clone()));
        }
    }

    fn finish(mut self) -> Outline {
        self.abandon_open_block();
        if let Some(main) = self.outline.main {
            let unknown = std::mem::take(&mut self.unknown);
            let Block { members, parsed_members, .. } = self.block(main);
            for lines in [members, parsed_members] {
                lines.extend(&unknown);
                lines.sort();
            }
        }
        self.outline
    }

    fn block(&mut self, id: ItemId) -> &mut Block {
        self.outline.items[id.0].block.as_mut().expect("only blocks are opened")
    }

    fn report_line(&mut self, line: u32, misplaced: Misplaced) {
        self.report(Place::new(line, statement_span(&self.lines[line as usize])), misplaced);
    }

    fn report(&mut self, place: Place, misplaced: Misplaced) {
        // A line has one error at most.
        if self.lines[place.line as usize].error().is_none() {
            self.outline.misplaced.push(Diagnostic::error(place, Problem::Misplaced(misplaced)));
        }
    }
}
