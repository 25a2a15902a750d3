//! Which lines belong to what: the one pass that looks at every line of a file.

use compact_str::CompactString;
use foldhash::HashSet;
use nerode_base::{Diagnostic, Error, FileId, Message, Place, Span, code, message};
use nerode_grammar::ast::{Claim, Header, Kind, Name, Statement};
use nerode_grammar::{Line, LineKind, Lines, Token, TokenKind};

use crate::{Exercise, Import, Resolver, Source};

/// The name of the automaton that is written outside any block.
pub const MAIN: &str = "Main";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub(crate) usize);

/// An automaton, a definition or an imported name.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: CompactString,
    /// Its name; for `Main`, its first statement.
    pub place: Place,
    /// `None` unless it is an automaton of this file.
    pub block: Option<Block>,
    /// `None` too when the line of the import has an error.
    pub import: Option<Box<Import>>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// `None` for `Main`.
    pub header: Option<Header>,
    /// The lines of its header and its statements. Never empty.
    pub members: Vec<u32>,
    /// The members other than transitions, and the transitions that have an error or an expression.
    /// In a large automaton they are very few.
    pub declarations: Vec<u32>,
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
    pub(crate) exercises: Vec<Exercise>,
    /// The file's own `alphabet` lines, readable or not.
    pub(crate) alphabet_lines: Vec<u32>,
    /// Every `allow` line, with the block that it stands in.
    pub(crate) allow_lines: Vec<(u32, Option<ItemId>)>,
    /// Each `import` line that has a path, with that path and where it leads.
    pub(crate) sources: Vec<(u32, CompactString, Result<Source, Error>)>,
    /// The lines that have a syntax error or a habit.
    pub(crate) flagged_lines: Vec<u32>,
    pub(crate) misplaced: Vec<Diagnostic>,
}

impl Outline {
    /// Also reads the first row of each block's table again, as its header.
    pub(crate) fn new(file: FileId, lines: &mut Lines, resolve: Resolver) -> Outline {
        let (outline, strays, unknown, with_table, mut headers): (_, _, _, _, Vec<_>) =
            Default::default();
        let mut reader = Reader {
            file,
            lines,
            outline,
            open: None,
            is_in_exercise: false,
            strays,
            unknown,
            with_table,
        };
        for (number, mut line) in (0..).zip(lines.iter()) {
            let header = reader.first_row(line);
            if let Some(header) = &header {
                headers.push((number as usize, header.clone()));
                line = header;
            }
            if !line.is_readable() || !line.habits().is_empty() {
                reader.outline.flagged_lines.push(number);
            }
            if reader.is_in_exercise && reader.read_in_exercise(number, line) {
                continue;
            }
            if line.kind() == LineKind::Transition && line.is_readable() && !line.has_expression() {
                reader.add_member(number);
            } else if line.kind() == LineKind::Import {
                reader.import(number, line, resolve);
            } else {
                reader.read(number, line);
            }
        }
        let outline = reader.finish();
        headers.into_iter().for_each(|(index, header)| lines.set(index, header));
        outline
    }
}

struct Reader<'a> {
    file: FileId,
    lines: &'a Lines,
    outline: Outline,
    open: Option<ItemId>,
    /// Whether the last exercise is still open.
    is_in_exercise: bool,
    /// Definitions and assertions in the open block: errors, unless its `}` is what is missing.
    strays: Vec<u32>,
    /// Unreadable lines outside blocks: they may be part of `Main`, but do not make one.
    unknown: Vec<u32>,
    /// The blocks that have had a row. `None` is `Main`.
    with_table: HashSet<Option<ItemId>>,
}

impl Reader<'_> {
    #[inline]
    fn first_row(&mut self, line: &Line) -> Option<Line> {
        let is_row = matches!(line.kind(), LineKind::TableHeader | LineKind::TableRow);
        let is_rule = || matches!(&*line.statement(), Statement::TableRule);
        (is_row && !is_rule() && self.with_table.insert(self.open))
            .then(|| line.as_table_header())?
    }

    fn read(&mut self, number: u32, line: &Line) {
        if let Some(header) = line.header() {
            self.abandon_open_block();
            let (name, members) = (header.name.clone(), vec![number]);
            let declarations = members.clone();
            let block = Block { header: Some(header), members, declarations, close: None };
            self.open = Some(self.add_item(number, &name, Some(block)));
            return;
        }
        if let Some(name) = line.defined_name() {
            self.add_item(number, &name, None);
            return self.strays.extend(self.open.map(|_| number));
        }
        match line.kind() {
            LineKind::Blank => {}
            LineKind::Assertion | LineKind::Allow if !line.is_readable() => {}
            LineKind::Close => self.close(number),
            LineKind::Exercise => self.open_exercise(number, line),
            LineKind::Answer | LineKind::Clause if line.is_readable() => {
                let message = message!(
                    "this line belongs in an exercise, between a header such as `exercise Name {{` and its `}}`",
                    "cette ligne a sa place dans un exercice, entre un en-tête comme `exercise Nom {{` et sa `}}`"
                );
                self.report(number, line.code(), message);
            }
            LineKind::Assertion => {
                self.outline.assertions.push(number);
                self.strays.extend(self.open.map(|_| number));
            }
            LineKind::Allow => self.outline.allow_lines.push((number, self.open)),
            LineKind::Alphabet if self.open.is_none() => self.outline.alphabet_lines.push(number),
            LineKind::Unknown | LineKind::Answer | LineKind::Clause if self.open.is_none() => {
                self.unknown.push(number)
            }
            _ => self.add_member(number).declarations.push(number),
        }
    }

    fn open_exercise(&mut self, number: u32, line: &Line) {
        self.abandon_open_block();
        let named = line.tokens().into_iter().find_map(|token| match token.kind {
            TokenKind::Declaration(name) => Some((name, token.span)),
            _ => None,
        });
        let ((name, span), index) =
            (named.unwrap_or(("".into(), line.code())), self.outline.exercises.len());
        let place = Place { file: self.file, line: number, span };
        self.outline.exercises.push(Exercise {
            name,
            place,
            members: vec![number],
            close: None,
            index,
        });
        self.is_in_exercise = true;
    }

    /// Gives `false` for a line that starts something else, which leaves the exercise unclosed.
    fn read_in_exercise(&mut self, number: u32, line: &Line) -> bool {
        let exercise = self.outline.exercises.last_mut().expect("one is open");
        match line.kind() {
            LineKind::Blank => {}
            LineKind::Close => (exercise.close, self.is_in_exercise) = (Some(number), false),
            LineKind::Header
            | LineKind::Exercise
            | LineKind::Definition
            | LineKind::Import
            | LineKind::Assertion
                if line.is_readable() || line.kind() != LineKind::Definition =>
            {
                self.abandon_open_block();
                return false;
            }
            LineKind::Alphabet | LineKind::Answer | LineKind::Clause => {
                exercise.members.push(number)
            }
            _ => {
                exercise.members.push(number);
                let message = message!(
                    "an exercise holds only `ask`, `given`, `answer`, `require`, `points`, `feedback` and `alphabet`; the work goes after its `}}`, under the same name",
                    "un exercice ne contient que `ask`, `given`, `answer`, `require`, `points`, `feedback` et `alphabet` ; le travail s'écrit après sa `}}`, sous le même nom"
                );
                self.report(number, line.code(), message);
            }
        }
        true
    }

    fn import(&mut self, number: u32, line: &Line, resolve: Resolver) {
        self.strays.extend(self.open.map(|_| number));
        for Token { span, kind } in line.tokens() {
            match kind {
                TokenKind::Path(path) => {
                    self.outline.sources.push((number, path.clone(), resolve(&path)))
                }
                TokenKind::Declaration(text) if !line.is_readable() => {
                    _ = self.add_item(number, &Name { text, span }, None)
                }
                _ => {}
            }
        }
        let (Statement::Import(import), Some((_, _, source))) =
            (&*line.statement(), self.outline.sources.last().cloned())
        else {
            return;
        };
        for name in &import.names {
            let (theirs, path, id) =
                (name.theirs.clone(), import.path.clone(), self.add_item(number, &name.ours, None));
            self.outline.items[id.0].import =
                Some(Box::new(Import { theirs, path, source: source.clone() }));
        }
    }

    fn add_item(&mut self, line: u32, name: &Name, block: Option<Block>) -> ItemId {
        let place = Place { file: self.file, line, span: name.span };
        self.outline.items.push(Item { name: name.text.clone(), place, block, import: None });
        ItemId(self.outline.items.len() - 1)
    }

    fn add_member(&mut self, line: u32) -> &mut Block {
        let owner = self.open.or(self.outline.main).unwrap_or_else(|| {
            let name = Name { text: MAIN.into(), span: self.lines[line as usize].code() };
            let main = self.add_item(line, &name, Some(Block::default()));
            *self.outline.main.insert(main)
        });
        let block = self.block(owner);
        block.members.push(line);
        block
    }

    fn close(&mut self, line: u32) {
        let Some(open) = self.open.take() else {
            let message = message!(
                "this `}}` closes nothing; expected a header such as `dfa A {{` before it",
                "cette `}}` ne ferme rien ; il faut d'abord un en-tête comme `dfa A {{`"
            );
            return self.report(line, self.lines[line as usize].code(), message);
        };
        self.block(open).close = Some(line);
        for stray in std::mem::take(&mut self.strays) {
            let message = message!(
                "definitions, imports and assertions stand outside blocks; expected a transition, a list or `}}`",
                "les définitions, les imports et les assertions s'écrivent hors des blocs ; il faut ici une transition, une liste ou `}}`"
            );
            self.report(stray, self.lines[stray as usize].code(), message);
        }
    }

    fn abandon_open_block(&mut self) {
        self.strays.clear();
        let block =
            self.open.take().map(|id| &self.outline.items[id.0]).map(|it| (&it.name, it.place));
        let exercise =
            self.outline.exercises.last().filter(|_| std::mem::take(&mut self.is_in_exercise));
        if let Some((name, place)) = block.or(exercise.map(|it| (&it.name, it.place))) {
            let message = message!(
                "{name} is never closed; expected `}}` after its last line",
                "{name} n'est jamais fermé ; il faut une `}}` après sa dernière ligne",
                name = code(name)
            );
            self.report(place.line, place.span, message);
        }
    }

    fn finish(mut self) -> Outline {
        self.abandon_open_block();
        if let Some(main) = self.outline.main {
            let unknown = std::mem::take(&mut self.unknown);
            let Block { members, declarations, .. } = self.block(main);
            for lines in [members, declarations] {
                lines.extend(&unknown);
                lines.sort();
            }
        }
        self.outline
    }

    fn block(&mut self, id: ItemId) -> &mut Block {
        self.outline.items[id.0].block.as_mut().expect("only blocks are opened")
    }

    fn report(&mut self, line: u32, span: Span, message: Message) {
        // A line has one error at most.
        if self.lines[line as usize].is_readable() {
            let place = Place { file: self.file, line, span };
            self.outline.misplaced.push(Diagnostic::syntax(place, message));
        }
    }
}
