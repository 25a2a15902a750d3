//! Follows the commands of one picture to the nodes and the lines that it draws.

use foldhash::HashMap;
use nerode_base::{code, message};

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::options::Options;
use super::position::Point;
use super::text::{is_ignored, shown};
use crate::read::{Builder, MAX_NESTING, ParseError, ParseResult, TextSpan, lines, span_in};

/// A node or a line, with its text.
const BYTES_PER_ITEM: usize = 256;

#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) lines: Vec<Line>,
}

pub(super) struct Node<'a> {
    pub(super) id: &'a str,
    pub(super) text: String,
    pub(super) options: Options<'a>,
    pub(super) centre: Option<Point>,
    pub(super) span: TextSpan,
}

#[derive(Clone, Default)]
pub(super) struct Line {
    /// Indices of nodes. `None` is a bare point.
    pub(super) ends: [Option<usize>; 2],
    pub(super) heads: Option<[bool; 2]>,
    /// Each with its place.
    pub(super) labels: Vec<(String, TextSpan)>,
    pub(super) span: TextSpan,
}

/// A line whose end is yet to come.
struct Pending<'a> {
    line: Line,
    /// An `edge` leaves the current point where it is.
    is_edge: bool,
    options: Vec<&'a str>,
    /// It has reached a bare point, from which it may go on.
    is_at_point: bool,
}

/// One statement, as far as it has been read.
#[derive(Default)]
struct Path<'a> {
    options: Vec<&'a str>,
    current: Option<usize>,
    /// The last coordinate, where a node that has no `at` goes.
    point: Option<&'a str>,
    open: Option<Pending<'a>>,
    done: Vec<Pending<'a>>,
}

struct Reader<'a, 'b> {
    code: &'a str,
    cursor: Cursor<'a>,
    definitions: Definitions<'a>,
    /// For each open scope, how many options were in force before it.
    scopes: Vec<usize>,
    ids: HashMap<&'a str, usize>,
    drawing: Drawing<'a>,
    builder: &'b mut Builder<'a>,
}

/// `body` is a slice of `code`.
pub(super) fn read<'a>(
    code: &'a str,
    body: &'a str,
    builder: &mut Builder<'a>,
) -> ParseResult<Drawing<'a>> {
    let (cursor, (scopes, ids, drawing)) = (Cursor { rest: body }, Default::default());
    let mut definitions = Definitions::before(code, span_in(code, body).start);
    definitions.options.push("every picture");
    let mut reader = Reader { code, cursor, definitions, scopes, ids, drawing, builder };
    reader.open_scope();
    let mut meter = reader.builder.budget.meter();
    while reader.cursor.peek().is_some() {
        let before = reader.cursor.rest;
        if reader.statement().is_none() {
            reader.not_understood(&before[..before.len() - reader.cursor.rest.len()]);
        }
        if reader.scopes.len() > MAX_NESTING {
            return Err(ParseError::too_deep(span_in(code, &before[..1])));
        }
        let items = reader.drawing.nodes.len() + reader.drawing.lines.len();
        reader.builder.budget.check_bytes(items * BYTES_PER_ITEM)?;
        meter.spend(BYTES_PER_ITEM + reader.definitions.options.len())?;
    }
    Ok(reader.drawing)
}

impl<'a> Reader<'a, '_> {
    /// Always moves on. `None` when what it passed is not understood.
    fn statement(&mut self) -> Option<()> {
        let Some(command) = self.cursor.command() else {
            let is_idle = [";", "{", "}"].iter().any(|sign| self.cursor.eat(sign));
            if !is_idle {
                let rest = self.cursor.rest;
                self.cursor.advance(rest.find([';', '\\']).unwrap_or(rest.len()));
            }
            return is_idle.then_some(());
        };
        match command {
            "node" | "coordinate" | "path" | "draw" | "fill" | "filldraw" => {
                let start = self.cursor;
                self.path(command).or_else(|| {
                    self.cursor = start;
                    self.cursor.end_statement();
                    None
                })?
            }
            "begin" if self.cursor.eat("{scope}") => self.open_scope(),
            "end" if self.cursor.eat("{scope}") => {
                self.definitions.options.truncate(self.scopes.pop()?)
            }
            "clip" | "useasboundingbox" => self.cursor.end_statement(),
            "usetikzlibrary" => _ = self.cursor.group('{')?,
            "foreach" | "matrix" | "graph" => {
                // The last group of a loop is its body, unless that is one statement.
                let rest = self.cursor.rest;
                self.cursor.advance(rest.find(['{', ';']).unwrap_or(rest.len()));
                self.cursor.group('{');
                if command != "foreach" || self.cursor.group('{').is_none() {
                    self.cursor.end_statement();
                }
                return None;
            }
            _ if is_ignored(command) => {}
            _ => self.definitions.define(command, &mut self.cursor).or_else(|| {
                while ['{', '[', '('].iter().any(|&open| self.cursor.group(open).is_some()) {}
                None
            })?,
        }
        Some(())
    }

    fn open_scope(&mut self) {
        self.scopes.push(self.definitions.options.len());
        if let Some(list) = self.cursor.group('[') {
            self.definitions.add_styles(list);
            self.definitions.options.push(list);
        }
    }

    fn path(&mut self, command: &str) -> Option<()> {
        let mut path = Path::default();
        path.options.extend(command.ends_with("draw").then_some("draw"));
        if matches!(command, "node" | "coordinate") {
            self.node(command, &mut path)?;
        }
        while !self.cursor.eat(";") {
            self.operation(&mut path)?;
        }
        path.done.extend(path.open.take_if(|open| open.is_at_point));
        path.open.is_none().then_some(())?;
        for Pending { mut line, is_edge, options: own, .. } in path.done {
            let every = [if is_edge { "draw, every edge" } else { "every to" }];
            let options =
                self.options(&[&["every path"], &path.options[..], &every, &own].concat());
            line.heads = options.heads;
            for label in options.labels {
                line.labels.push((self.text(label), span_in(self.code, label)));
            }
            self.drawing.lines.extend((options.is_drawn == Some(true)).then_some(line));
        }
        Some(())
    }

    fn operation(&mut self, path: &mut Path<'a>) -> Option<()> {
        self.cursor.peek();
        let start = self.cursor.rest;
        let mut eat = |words: &[&'static str]| words.iter().copied().find(|it| self.cursor.eat(it));
        if let Some(kind) = eat(&["node", "coordinate"]) {
            self.node(kind, path)?;
        } else if let Some(word) = eat(&["edge", "to", "--", "-|", "|-", ".."]) {
            if self.cursor.eat("controls") {
                while self.cursor.eat("+")
                    || self.cursor.eat("and")
                    || self.cursor.group('(').is_some()
                {}
                self.cursor.eat("..").then_some(())?;
            }
            match &mut path.open {
                Some(open) if open.is_at_point && word != "edge" => open.is_at_point = false,
                Some(_) => return None,
                None => {
                    let span = span_in(self.code, &start[..word.len()]);
                    let line = Line { ends: [path.current, None], span, ..Line::default() };
                    let (is_edge, options) = (word == "edge", Vec::new());
                    path.open = Some(Pending { line, is_edge, options, is_at_point: false });
                }
            }
        } else if eat(&["grid", "rectangle"]).is_some() {
            // A frame or a background, whose other corner is read as a move.
        } else if let Some(list) = self.cursor.group('[') {
            path.open.as_mut().map_or(&mut path.options, |open| &mut open.options).push(list);
        } else {
            let is_relative = self.cursor.eat("++") || self.cursor.eat("+");
            let name = self.cursor.group('(')?.trim();
            let end = match name {
                "" => path.current,
                _ if is_relative => None,
                _ => self.find(name)?,
            };
            path.point = Some(name).filter(|_| !is_relative);
            path.reach(end);
        }
        Some(())
    }

    /// The node that a coordinate names, or `Some(None)` for a bare point.
    fn find(&mut self, name: &'a str) -> Option<Option<usize>> {
        // `([xshift=1pt]q.north)`
        let mut cursor = Cursor { rest: name };
        let name = cursor.group('[').map_or(name, |_| cursor.rest.trim());
        let without_anchor = || self.ids.get(name.rsplit_once('.')?.0.trim());
        if let Some(&node) = self.ids.get(name).or_else(without_anchor) {
            return Some(Some(node));
        }
        name.contains([',', ':', '$', '|']).then_some(None)
    }

    /// A node on a line is its label. Any other stands by itself.
    fn node(&mut self, kind: &str, path: &mut Path<'a>) -> Option<()> {
        let (mut lists, mut id) = (Vec::new(), None);
        let mut at = path.point;
        loop {
            if let Some(list) = self.cursor.group('[') {
                lists.push(list);
            } else if self.cursor.eat("at") {
                at = Some(self.cursor.group('(')?);
            } else if let Some(name) = self.cursor.group('(') {
                id = Some(name.trim());
            } else {
                break;
            }
        }
        let content = if kind == "node" { self.cursor.group('{')? } else { &id?[..0] };
        let (text, span) = (self.text(content), span_in(self.code, content));
        let last = path.open.as_mut().or(path.done.last_mut().filter(|last| !last.is_edge));
        if let Some(pending) = last.filter(|_| !self.options(&lists).is_state()) {
            pending.line.labels.extend((!text.is_empty()).then_some((text, span)));
            return Some(());
        }
        let mut options = self.options(&[&["every node"], &lists[..]].concat());
        if options.is_state() {
            options.add("every state", &self.definitions);
        }
        let named =
            lists.iter().flat_map(|list| super::cursor::keys(list)).find(|it| it.0 == "name");
        let (id, index) = (id.or(named.map(|(_, name)| name)), self.drawing.nodes.len());
        options.position.at = options.position.at.or(at);
        let centre =
            options.position.centre(&|name| self.drawing.nodes[*self.ids.get(name)?].centre);
        self.ids.extend(id.map(|id| (id, index)));
        let span = id.map_or(span, |id| span_in(self.code, id));
        self.drawing.nodes.push(Node { id: id.unwrap_or_default(), text, options, centre, span });
        path.reach(Some(index));
        Some(())
    }

    /// `lists`, after the options of the picture and of its scopes.
    fn options(&mut self, lists: &[&'a str]) -> Options<'a> {
        let mut inherited = Options::default();
        self.definitions.options.iter().for_each(|list| inherited.add(list, &self.definitions));
        // Of all that, only the arrowheads and the distances matter: `draw=blue` draws nothing.
        let mut options = Options::default();
        (options.heads, options.unread) = (inherited.heads, inherited.unread);
        options.position = inherited.position;
        lists.iter().for_each(|list| options.add(list, &self.definitions));
        if let Some(key) = options.unread {
            let is_in_code = self.code.as_bytes().as_ptr_range().contains(&key.as_ptr());
            self.not_understood(if is_in_code { key } else { &self.cursor.rest[..0] });
        }
        options
    }

    fn text(&mut self, latex: &'a str) -> String {
        let shown = shown(latex, &self.definitions);
        if let Some(command) = shown.unknown.map(code) {
            let message = message!(
                "the command {command} is not understood, and is kept as text",
                "la commande {command} n'est pas comprise : elle est gardée comme du texte"
            );
            self.builder.diagnostics.warning(span_in(self.code, latex), message);
        }
        shown.text
    }

    fn not_understood(&mut self, part: &'a str) {
        let message = message!(
            "{part} is not understood, so what it draws is left out",
            "{part} n'est pas compris : ce qu'il dessine est laissé de côté",
            part = code(lines(part).next().unwrap_or_default().trim())
        );
        self.builder.diagnostics.warning(span_in(self.code, part), message);
    }
}

impl Path<'_> {
    /// Ends the open line there, or else moves there.
    fn reach(&mut self, end: Option<usize>) {
        self.done.extend(self.open.take_if(|open| open.is_at_point));
        let is_edge = self.open.as_ref().is_some_and(|open| open.is_edge);
        if let Some(open) = &mut self.open {
            (open.line.ends[1], open.is_at_point) = (end, end.is_none() && !is_edge);
        }
        self.done.extend(self.open.take_if(|open| !open.is_at_point));
        if !is_edge {
            self.current = end;
        }
    }
}
