//! Where each new statement goes among a block's old lines, and the edits that put it there.

use foldhash::HashMap;
use nerode_analysis::{Analysis, Block, MAIN};
use nerode_base::Edit;
use nerode_grammar::ast::Statement;
use nerode_grammar::{Line, LineKind, Lines};

use super::kept::Kept;
use super::lines::{INDENT, line_edits};

/// What a statement is about. A new statement goes where an old one on its topic was.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Topic {
    Header,
    Alphabet,
    States,
    Initial,
    Final,
    Columns,
    Rule,
    Row(String),
    Arrows(String),
}

pub(super) struct Layout<'a> {
    old: &'a [&'a Line],
    kept: &'a Kept,
    /// For each old line, the lines that take its place.
    slots: Vec<Vec<String>>,
    /// For each old line, whether its comment has found a line.
    has_placed_comment: Vec<bool>,
    /// The lines before the first statement.
    top: Vec<String>,
    /// The old line for each topic: the first, or for arrows the first to go or else the last.
    anchors: HashMap<Topic, usize>,
    /// Where the latest row or arrow went, or where the first should.
    latest: usize,
    /// Where the latest list went. `None` is the top.
    latest_list: Option<usize>,
    indent: &'a str,
}

impl<'a> Layout<'a> {
    pub(super) fn new(old: &'a [&'a Line], kept: &'a Kept, keeps_names: bool) -> Layout<'a> {
        let mut anchors: HashMap<Topic, usize> = HashMap::default();
        let mut first_transition = None;
        for (index, line) in old.iter().enumerate() {
            for topic in topics(line) {
                let is_of_state = matches!(topic, Topic::Row(_) | Topic::Arrows(_));
                if is_of_state || topic == Topic::Columns {
                    first_transition.get_or_insert(index);
                }
                if is_of_state && !keeps_names {
                    continue;
                }
                let anchor = anchors.entry(topic).or_insert(index);
                if is_of_state && kept.lines[*anchor] {
                    *anchor = index;
                }
            }
        }
        let has_header = anchors.contains_key(&Topic::Header);
        let indent = old.get(usize::from(has_header)).map_or(INDENT, |line| line.indentation());
        let slots =
            old.iter().zip(&kept.lines).map(|(line, &stays)| stays.then(|| line.text().to_owned()));
        let has_kept_arrow =
            anchors.iter().any(|(topic, &at)| matches!(topic, Topic::Arrows(_)) && kept.lines[at]);
        Layout {
            old,
            kept,
            slots: slots.map(Vec::from_iter).collect(),
            has_placed_comment: kept.lines.clone(),
            top: Vec::new(),
            latest: first_transition
                .filter(|_| !has_kept_arrow)
                .or_else(|| old.iter().rposition(|line| line.kind() != LineKind::Place))
                .unwrap_or(0),
            latest_list: anchors.get(&Topic::Alphabet).copied(),
            anchors,
            indent,
        }
    }

    pub(super) fn set_header(&mut self, text: String) {
        self.slots[0][0] = text;
    }

    /// Statements come in the order in which the writer gives them.
    pub(super) fn add(&mut self, line: &Line) {
        let Some(topic) = topics(line).into_iter().next() else { return };
        let anchor = self.anchors.get(&topic).copied();
        let slot = match topic {
            // A table's rows must follow its header, in one piece.
            Topic::Row(_) | Topic::Columns => self.advance(anchor),
            Topic::Arrows(_) => {
                anchor.inspect(|&at| self.latest = self.latest.max(at)).unwrap_or(self.latest)
            }
            _ if anchor.is_some_and(|anchor| self.kept.lines[anchor]) => {
                self.latest_list = anchor;
                return;
            }
            _ => {
                self.latest_list = anchor.or(self.latest_list);
                let Some(slot) = self.latest_list else {
                    return self.top.push(format!("{}{}", self.indent, line.text()));
                };
                slot
            }
        };
        let indent = anchor.map_or(self.indent, |anchor| self.old[anchor].indentation());
        let mut text = format!("{indent}{}", line.text());
        // An arrow that changed is another arrow, but a list or a row is still itself.
        if let Some(anchor) = anchor.filter(|_| !matches!(topic, Topic::Arrows(_)))
            && !std::mem::replace(&mut self.has_placed_comment[anchor], true)
        {
            text.push_str(comment_with_space(self.old[anchor]));
        }
        self.slots[slot].push(text);
        if topic == Topic::Columns && self.anchors.contains_key(&Topic::Rule) {
            self.slots[slot].push(format!("{indent}{}", rule_under(line)));
        }
    }

    fn advance(&mut self, anchor: Option<usize>) -> usize {
        self.latest = self.latest.max(anchor.unwrap_or(0));
        self.latest
    }

    /// `needs_block` wraps `Main` in a block.
    pub(super) fn edits(
        mut self,
        analysis: &Analysis,
        block: &Block,
        needs_block: bool,
    ) -> Vec<Edit> {
        let orphans =
            self.old.iter().zip(&self.has_placed_comment).filter(|(_, is_placed)| !**is_placed);
        let comments = orphans.filter_map(|(line, _)| Some(&line.text()[line.comment()?.range()]));
        let top: Vec<String> =
            comments.map(|comment| format!("{}{comment}", self.indent)).chain(self.top).collect();
        let after_header = usize::from(block.header.is_some());
        self.slots[0].splice(after_header..after_header, top);

        let mut changes: Vec<(u32, Vec<String>)> =
            block.members.iter().copied().zip(self.slots).collect();
        if needs_block {
            changes = wrapped(analysis.lines(), changes, self.indent);
        }
        line_edits(analysis, changes)
    }
}

/// Gathers `Main`'s lines in a block where its first one was, with the comments among them.
fn wrapped(
    lines: &Lines,
    changes: Vec<(u32, Vec<String>)>,
    indent: &str,
) -> Vec<(u32, Vec<String>)> {
    let extra = if indent.is_empty() { INDENT } else { "" };
    let indented =
        |text: &str| if text.trim().is_empty() { String::new() } else { format!("{extra}{text}") };
    let mut block = vec![format!("automaton {MAIN} {{")];
    let mut emptied: Vec<(u32, Vec<String>)> = Vec::new();
    for (number, new) in changes {
        let between = emptied.last().map_or(number, |(previous, _)| previous + 1)..number;
        let line = |number: u32| &lines[number as usize];
        if between.clone().all(|number| line(number).kind() == LineKind::Blank) {
            block.extend(between.clone().map(|number| indented(line(number).text())));
            emptied.extend(between.map(|number| (number, Vec::new())));
        }
        block.extend(new.iter().map(|text| indented(text)));
        emptied.push((number, Vec::new()));
    }
    block.push("}".to_owned());
    emptied[0].1 = block;
    emptied
}

fn topics(line: &Line) -> Vec<Topic> {
    vec![match &*line.statement() {
        Statement::Header(_) => Topic::Header,
        Statement::Alphabet(_) => Topic::Alphabet,
        Statement::States(_) => Topic::States,
        Statement::Initial(_) => Topic::Initial,
        Statement::Final(_) => Topic::Final,
        Statement::TableHeader(_) => Topic::Columns,
        Statement::TableRule => Topic::Rule,
        Statement::TableRow(row) => Topic::Row(row.state.text.to_string()),
        Statement::Transition(transition) => {
            return transition
                .arrows()
                .map(|(name, _)| Topic::Arrows(name.text.to_string()))
                .collect();
        }
        _ => return Vec::new(),
    }]
}

/// A line's comment, with the spaces before it.
fn comment_with_space(line: &Line) -> &str {
    let text = line.text();
    line.comment().map_or("", |span| &text[text[..span.start as usize].trim_end().len()..])
}

/// `|---|---|`, as wide as the header's cells.
fn rule_under(header: &Line) -> String {
    use unicode_width::UnicodeWidthStr;
    let Statement::TableHeader(cells) = &*header.statement() else { return String::new() };
    let first = cells.first().map_or(0, |cell| cell.span.start as usize).saturating_sub(2);
    let widths = cells.iter().map(|cell| header.text()[cell.span.range()].width());
    std::iter::once(first)
        .chain(widths)
        .fold("|".to_owned(), |rule, width| rule + &"-".repeat(width) + "|")
}
