use foldhash::HashMap;
use nerode_automata::{Budget, State};
use roxmltree::Node;

use super::expression;
use super::xml::{self, attribute, child, children};
use crate::label::{LabelledEdges, Rules};
use crate::read::draft::Draft;
use crate::read::fault::{Fault, JflapProblem, Problem};
use crate::read::note::Remark;
use crate::read::text::{is_space, lines};
use crate::read::{Imported, ReadOptions};

/// A node of the XML tree with the text node that follows it, or an attribute.
const BYTES_PER_TAG: usize = 160;

pub(crate) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> Result<Imported, Fault> {
    budget
        .check_bytes(memchr::memchr2_iter(b'<', b'=', text.as_bytes()).count() * BYTES_PER_TAG)?;
    let prepared = xml::prepare(text)?;
    let document = xml::parse(&prepared)?;
    let root = document.root_element();
    let Some(kind) = child(root, "type") else { return Err(without_type(root)) };
    let mut draft = Draft::new(text, budget);
    match xml::text(kind).trim_matches(is_space).to_lowercase().as_str() {
        "fa" => {
            automaton(child(root, "automaton").unwrap_or(root), options, &mut draft)?;
            Ok(draft.finish(text))
        }
        "re" => {
            let element = required(root, "expression")?;
            expression::read(&xml::text(element), element.range(), options, draft, text)
        }
        other => Err(fault(kind, JflapProblem::OtherKind(other.into()))),
    }
}

/// JFLAP 8 gives the type in an attribute, on the root or inside an editor's panel.
fn without_type(root: Node) -> Fault {
    let structures = root.descendants().filter(|node| node.has_tag_name("structure"));
    let kinds: Vec<&str> = structures.filter_map(|node| attribute(node, "type")).collect();
    let other = kinds.iter().find(|&&kind| {
        matches!(kind, "pda" | "grammar" | "mealy" | "moore" | "lsystem") || kind.contains("turing")
    });
    match other {
        Some(&kind) => fault(root, JflapProblem::OtherKind(kind.into())),
        None if kinds.is_empty() => fault(root, JflapProblem::NotJflap),
        None => fault(root, JflapProblem::Version8),
    }
}

fn automaton(parent: Node, options: &ReadOptions, draft: &mut Draft) -> Result<(), Fault> {
    for text in children(parent, "note").filter_map(|note| child(note, "text")) {
        draft.add_comments(lines(&xml::text(text)))?;
    }
    let states = states(parent, draft)?;
    let mut edges = LabelledEdges::default();
    for transition in children(parent, "transition") {
        let end = |name| {
            let element = required(transition, name)?;
            let id = normal_id(&xml::text(element));
            states.get(&id).copied().ok_or_else(|| fault(element, JflapProblem::UnknownId(id)))
        };
        let label = match child(transition, "read") {
            Some(read) => edges.label(&xml::text(read), read.first_child().unwrap_or(read).range()),
            None => edges.label("", transition.range()),
        };
        edges.add(end("from")?, label, end("to")?);
    }
    edges.connect(draft, &Rules::jflap(options))
}

/// The states, by id.
fn states(parent: Node, draft: &mut Draft) -> Result<HashMap<String, State>, Fault> {
    let mut states = HashMap::default();
    let mut initial = Vec::new();
    for element in children(parent, "state") {
        let missing_id = || fault(element, JflapProblem::Missing("id"));
        let id = normal_id(attribute(element, "id").ok_or_else(missing_id)?);
        if states.contains_key(&id) {
            return Err(fault(element, JflapProblem::RepeatedId(id)));
        }
        let name = attribute(element, "name").filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
        let state = draft.new_state(&name, element.range())?;
        if child(element, "initial").is_some() {
            initial.push((id.parse::<i64>().ok(), state, element));
        }
        if child(element, "final").is_some() {
            draft.set_final(state);
        }
        if let Some(label) =
            child(element, "label").map(xml::text).filter(|label| !label.trim().is_empty())
        {
            let comment = format!("{}: {}", draft.state_name(state), label.trim());
            draft.add_comments(lines(&comment))?;
        }
        states.insert(id, state);
    }
    if let Some(&(_, state, element)) = initial.iter().max_by_key(|(id, ..)| *id) {
        draft.set_initial(state);
        if initial.len() > 1 {
            let remark = Remark::OneInitial(draft.state_name(state).into());
            draft.notes.add(element.range(), remark);
        }
    }
    Ok(states)
}

/// Ids are integers, so `01` is `1`.
fn normal_id(id: &str) -> String {
    let id = id.trim_matches(is_space);
    id.parse::<i64>().map_or_else(|_| id.to_owned(), |number| number.to_string())
}

fn required<'a, 'x>(parent: Node<'a, 'x>, name: &'static str) -> Result<Node<'a, 'x>, Fault> {
    child(parent, name).ok_or_else(|| fault(parent, JflapProblem::Missing(name)))
}

fn fault(element: Node, problem: JflapProblem) -> Fault {
    Problem::Jflap(problem).at(element.range())
}
