//! One version of one file, and the results that it shares with the next.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use compact_str::CompactString;
use foldhash::HashMap;
use nerode_automata::{Alphabet, Budget, Limit, State};
use nerode_base::Edit;
use nerode_base::{Diagnostic, Error, FileId, Place, Report, Span, message};
use nerode_grammar::ast::Expr;
use nerode_grammar::{Line, LineKind, Lines};

use crate::Undecided;
use crate::block::{Model, declared_alphabet};
use crate::eval::{Scope, Term};
use crate::graph::{Fingerprint, Graph};
use crate::memo::Memo;
use crate::outline::Outline;
use crate::source_line::SourceLine;
use crate::{Block, Item, ItemId, Judgement, Resolver, Source, Task, Verdict};

#[derive(Debug)]
pub struct Analysis {
    /// So that a value can keep its analysis alive.
    this: Weak<Analysis>,
    file: FileId,
    lines: Lines,
    pub(crate) outline: Outline,
    pub(crate) graph: Graph,
    file_alphabet: Result<Option<Alphabet>, Undecided>,
    /// Whether `file_alphabet` is a teacher's, which wins over what the file's exercises say.
    is_alphabet_imposed: bool,
    /// For each item.
    pub(crate) slots: Vec<Arc<Slot>>,
    /// For each assertion.
    pub(crate) verdicts: Vec<Arc<Slot>>,
    /// For each exercise: that of its task, and that of its judgement.
    pub(crate) exercise_slots: Vec<[Arc<Slot>; 2]>,
    /// What any exercise gives.
    pub(crate) givens: OnceLock<Arc<[CompactString]>>,
    /// For each item. They are cheap, and speak of this version's lines.
    pub(crate) scopes: Vec<Memo<Arc<Scope>>>,
}

/// The results of a file's latest version, for the next one to take over.
#[derive(Debug, Default)]
pub struct Cache(Mutex<HashMap<Fingerprint, Arc<Slot>>>);

/// What is known of one automaton, definition or assertion, wherever it stands in the file.
#[derive(Debug, Default)]
pub(crate) struct Slot {
    pub(crate) model: Memo<Arc<Model>>,
    pub(crate) diagnostics: Memo<Arc<Vec<Diagnostic>>>,
    pub(crate) term: Memo<Term>,
    pub(crate) verdict: Memo<Arc<Verdict>>,
    pub(crate) task: Memo<Arc<Task>>,
    pub(crate) judgement: Memo<Arc<Judgement>>,
}

impl Analysis {
    /// For a text that can import nothing.
    pub fn new(file: FileId, lines: Lines, cache: &Cache) -> Arc<Analysis> {
        let refusal = message!("nothing can be imported here", "rien ne peut être importé ici");
        Analysis::importing(file, lines, cache, &mut |_| Err(Error::invalid(refusal.clone())))
    }

    /// Takes time in proportion to the lines, and builds no automaton.
    pub fn importing(
        file: FileId,
        lines: Lines,
        cache: &Cache,
        resolve: Resolver,
    ) -> Arc<Analysis> {
        Analysis::build(file, lines, cache, resolve, None)
    }

    fn build(
        file: FileId,
        mut lines: Lines,
        cache: &Cache,
        resolve: Resolver,
        imposed: Option<Alphabet>,
    ) -> Arc<Analysis> {
        let outline = Outline::new(file, &mut lines, resolve);
        let graph = Graph::new(&lines, &outline);

        let mut cache = cache.0.lock().unwrap_or_else(PoisonError::into_inner);
        let previous = std::mem::take(&mut *cache);
        let mut slot = |fingerprint: Fingerprint| {
            let kept = || previous.get(&fingerprint).cloned().unwrap_or_default();
            cache.entry(fingerprint).or_insert_with(kept).clone()
        };
        let ids = (0..outline.items.len()).map(ItemId);
        let slots = ids.clone().map(|id| slot(graph.node(id).fingerprint)).collect();
        let verdicts = (outline.assertions.iter())
            .map(|&line| slot(graph.assertion_fingerprint(&lines[line as usize])))
            .collect();

        let exercise_slots = outline.exercises.iter();
        let exercise_slots = exercise_slots
            .map(|it| graph.exercise_fingerprints(&lines, it).map(&mut slot))
            .collect();
        let scopes = ids.map(|_| Memo::default()).collect();
        let is_alphabet_imposed = imposed.is_some();
        let file_alphabet = match imposed {
            None => declared_alphabet(&lines, &outline.alphabet_lines),
            imposed => Ok(imposed),
        };
        Arc::new_cyclic(|this| {
            let this = this.clone();
            Analysis {
                this,
                file,
                lines,
                outline,
                graph,
                file_alphabet,
                is_alphabet_imposed,
                slots,
                verdicts,
                exercise_slots,
                givens: OnceLock::new(),
                scopes,
            }
        })
    }

    /// The same file with other lines, whose imports lead where this one's do.
    pub fn with_lines(&self, lines: Lines, cache: &Cache) -> Arc<Analysis> {
        Analysis::importing(self.file, lines, cache, &mut |path| self.known_source(path))
    }

    /// The same file once `edits` are made in it.
    pub fn edited(&self, edits: &[Edit]) -> Arc<Analysis> {
        self.with_lines(Lines::parse(&Edit::apply(edits, &self.lines.text())), &Cache::default())
    }

    /// The same file, as if its own `alphabet` lines declared `alphabet`. Blocks keep theirs.
    pub fn over(&self, alphabet: &Alphabet) -> Arc<Analysis> {
        let (lines, resolve) = (self.lines.clone(), &mut |path: &str| self.known_source(path));
        Analysis::build(self.file, lines, &Cache::default(), resolve, Some(alphabet.clone()))
    }

    fn known_source(&self, path: &str) -> Result<Source, Error> {
        let known = self.outline.sources.iter().find(|(_, known, _)| known == path);
        known.map_or_else(|| Err(Undecided::Broken.error(path)), |(_, _, source)| source.clone())
    }

    /// For a text that is read once, and is in no workspace.
    pub fn of_text(text: &str) -> Arc<Analysis> {
        Analysis::new(FileId::default(), Lines::parse(text), &Cache::default())
    }

    pub fn file(&self) -> FileId {
        self.file
    }

    /// The line must exist.
    pub fn line(&self, number: u32) -> &Line {
        &self.lines[number as usize]
    }

    pub fn place(&self, line: u32, span: Span) -> Place {
        Place { file: self.file, line, span }
    }

    /// A line without its indentation and its comment.
    pub fn statement_place(&self, line: u32) -> Place {
        self.place(line, self.line(line).code())
    }

    /// For diagnostics of this file.
    pub fn report(&self, diagnostics: Vec<Diagnostic>) -> Report {
        Report::new(diagnostics, |file, number| self.line_of(file, number))
    }

    /// A line that a diagnostic points at, here or in a file that this one imports.
    pub fn line_of(&self, file: FileId, number: u32) -> Option<&str> {
        if file == self.file {
            return Some(self.lines.get(number as usize)?.text());
        }
        self.outline.sources.iter().find_map(|(_, _, source)| match source {
            Ok(Source::Auto(other)) => (other.file == file).then(|| other.line_of(file, number))?,
            Ok(Source::Other { warnings: report, .. }) | Err(Error { report, .. }) => {
                Some(report.line(file, number)).filter(|it| !it.is_empty())
            }
        })
    }

    /// The right side of a definition that can be read.
    pub fn definition(&self, id: ItemId) -> Option<&Expr> {
        self.line(self.item(id).place.line).expressions().pop().filter(|_| self.block(id).is_none())
    }

    pub fn lines(&self) -> &Lines {
        &self.lines
    }

    /// The automata and definitions, in the file's order.
    pub fn items(&self) -> impl ExactSizeIterator<Item = (ItemId, &Item)> + Clone {
        self.outline.items.iter().enumerate().map(|(index, item)| (ItemId(index), item))
    }

    pub fn item(&self, id: ItemId) -> &Item {
        &self.outline.items[id.0]
    }

    pub fn block(&self, id: ItemId) -> Option<&Block> {
        self.item(id).block.as_ref()
    }

    pub fn find(&self, name: &str) -> Option<ItemId> {
        self.graph.find(name)
    }

    /// The definition on that line, or the automaton that the line stands in.
    pub fn item_at(&self, line: u32) -> Option<ItemId> {
        let spans = |id: &ItemId| {
            self.block(*id).is_some_and(|b| (b.first_line()..=b.last_line()).contains(&line))
        };
        let before = self.outline.items.partition_point(|item| item.place.line <= line);
        let mut earlier = (0..before).rev().map(ItemId).filter(|id| Some(*id) != self.outline.main);
        if let Some(id) = earlier.clone().next().filter(|&id| self.item(id).place.line == line) {
            return Some(id);
        }
        if self.is_a_test(line) {
            return None;
        }
        earlier
            .find(|&id| self.block(id).is_some())
            .filter(spans)
            .or(self.outline.main.filter(spans))
    }

    /// Whether the line is an assertion or part of an exercise, on which no item depends.
    pub(crate) fn is_a_test(&self, line: u32) -> bool {
        self.outline.assertions.binary_search(&line).is_ok() || self.exercise_at(line).is_some()
    }

    /// The automaton that the line stands in.
    pub fn block_at(&self, line: u32) -> Option<(ItemId, &Block)> {
        self.item_at(line).and_then(|id| Some((id, self.block(id)?)))
    }

    /// The comments just above an item and in it, without their marks.
    pub fn comments(&self, id: ItemId) -> Vec<String> {
        let first = self.item(id).place.line;
        let is_comment = |&line: &u32| {
            self.line(line).kind() == LineKind::Blank && self.line(line).comment().is_some()
        };
        let above = (0..first).rev().take_while(is_comment).count() as u32;
        let lines = first - above..=self.block(id).map_or(first, Block::last_line);
        let texts = lines
            .map(|line| self.line(line))
            .filter_map(|it| Some(&it.text()[it.comment()?.range()]));
        texts.map(|text| text.trim_start_matches(['#', '/']).trim().to_owned()).collect()
    }

    /// The lines of the readable assertions.
    pub fn assertions(&self) -> &[u32] {
        &self.outline.assertions
    }

    /// The `alphabet` lines that stand outside any block.
    pub fn alphabet_lines(&self) -> &[u32] {
        &self.outline.alphabet_lines
    }

    /// What those lines declare.
    pub fn file_alphabet(&self) -> Result<Option<&Alphabet>, Undecided> {
        self.file_alphabet.as_ref().map(Option::as_ref).map_err(|undecided| *undecided)
    }

    /// What is declared for an item that declares nothing: by its exercise, or else by the file.
    pub fn outer_alphabet(&self, id: ItemId) -> Result<Option<Alphabet>, Undecided> {
        match self.exercise_named(&self.item(id).name).filter(|_| !self.is_alphabet_imposed) {
            Some(exercise) => self.exercise_alphabet(exercise),
            None => self.file_alphabet.clone(),
        }
    }

    /// The automaton of a block, made of whatever can be read in it.
    pub fn model(&self, id: ItemId, budget: &Budget) -> Result<Arc<Model>, Limit> {
        self.slots[id.0].model.get_or(budget, || Model::build(self, id, budget).map(Arc::new))
    }

    /// Where a written state of block `id` is introduced: its row or its first transition.
    pub fn home(&self, id: ItemId, model: &Model, state: State) -> Place {
        self.in_file(id, model.home(state))
    }

    /// A model counts its block's members, not the file's lines, so that it survives a move.
    pub(crate) fn in_file(&self, id: ItemId, place: Place) -> Place {
        let line = self.block(id).map_or(place.line, |block| block.members[place.line as usize]);
        self.place(line, place.span)
    }

    pub(crate) fn source_line(&self, number: u32) -> SourceLine<'_> {
        SourceLine { line: self.line(number), start: self.place(number, Span::default()) }
    }

    pub fn shared(&self) -> Arc<Analysis> {
        self.this.upgrade().expect("it is alive, since it is borrowed")
    }
}
