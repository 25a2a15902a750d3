use foldhash::HashSet;
use nerode_automata::{Budget, NameTable};
use nerode_base::{Message, code, message};
use roxmltree::Node;

use super::parts::{error, missing, normal_id, place, required};
use super::xml::{self, attribute, child, children};
use super::{expression, version8};
use crate::label::{LabelledEdges, Rules};
use crate::read::{Builder, Imported, ParseResult, ReadOptions, is_space, lines};

/// A node of the XML tree with the text node that follows it, or an attribute.
const BYTES_PER_TAG: usize = 160;

pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    budget
        .check_bytes(memchr::memchr2_iter(b'<', b'=', text.as_bytes()).count() * BYTES_PER_TAG)?;
    let prepared = xml::prepare(text)?;
    let document = xml::parse(&prepared)?;
    let root = document.root_element();
    let Some(kind) = child(root, "type") else {
        version8::automaton(structure_of_version8(root)?, options, &mut builder)?;
        return Ok(builder.finish());
    };
    match xml::text(kind).trim_matches(is_space).to_lowercase().as_str() {
        "fa" => {
            automaton(child(root, "automaton").unwrap_or(root), options, &mut builder)?;
            Ok(builder.finish())
        }
        "re" => {
            let element = required(root, "expression")?;
            expression::read(&xml::text(element), element.range(), options, builder)
        }
        other => Err(error(kind, other_kind(other))),
    }
}

/// JFLAP 8 gives the type in an attribute, on the root or inside an editor's panel.
fn structure_of_version8<'a, 'x>(root: Node<'a, 'x>) -> ParseResult<Node<'a, 'x>> {
    let structures = root.descendants().filter(|node| node.has_tag_name("structure"));
    let mut typed = structures.filter_map(|node| Some((node, attribute(node, "type")?)));
    match typed.find(|(_, kind)| !kind.ends_with("_panel") && !kind.ends_with("_graph")) {
        Some((structure, "fsa")) => Ok(structure),
        Some((structure, kind)) => Err(error(structure, other_kind(kind))),
        None => Err(error(
            root,
            message!(
                "this is not a JFLAP file: it has no `<structure>` with a `<type>`",
                "ce n'est pas un fichier JFLAP : il n'a pas de `<structure>` avec un `<type>`"
            ),
        )),
    }
}

fn automaton(parent: Node, options: &ReadOptions, builder: &mut Builder) -> ParseResult<()> {
    for text in children(parent, "note").filter_map(|note| child(note, "text")) {
        lines(&xml::text(text)).try_for_each(|line| builder.add_comment(line))?;
    }
    let ids = states(parent, builder)?;
    let mut labelled = LabelledEdges::default();
    let (mut brackets, mut epsilon_sources) = (Vec::new(), HashSet::default());
    for transition in children(parent, "transition") {
        let end = |name| {
            let element = required(transition, name)?;
            let id = normal_id(&xml::text(element));
            ids.find(&id).ok_or_else(|| {
                let id = code(&id);
                let message =
                    message!("no state has the id {id}", "aucun état n'a l'identifiant {id}");
                error(element, message)
            })
        };
        let read = child(transition, "read");
        let text = read.map(xml::text).unwrap_or_default();
        let span = read.map_or(transition, |read| read.first_child().unwrap_or(read)).range();
        let (source, target) = (end("from")?, end("to")?);
        let label = labelled.label(&text, span.clone());
        labelled.edges.push((source, label, target));
        epsilon_sources.extend(text.is_empty().then_some(source));
        brackets.extend(text.contains('[').then_some((text, span, target)));
    }
    for (label, span, target) in brackets {
        if let Some(message) = bracket_warning(&label, epsilon_sources.contains(&target)) {
            builder.diagnostics.other_tool(span, message);
        }
    }
    labelled.connect(builder, &Rules::jflap(options))
}

/// JFLAP takes any `[` for the start of a range such as `[0-9]`, and has its own code for those.
pub(super) fn bracket_warning(label: &str, epsilon_follows: bool) -> Option<Message> {
    let (after, label) = (label.split_once('[')?.1, code(label));
    if after.chars().count() < 3 && !after.ends_with(']') {
        return Some(message!(
            "JFLAP stops with an error on the label {label}, where it expects a range after `[`",
            "JFLAP s'arrête sur une erreur à l'étiquette {label}, où il attend un intervalle après `[`"
        ));
    }
    epsilon_follows.then(|| message!(
        "JFLAP follows no ε-transition after the label {label}, which holds `[`, so it may reject words that Nerode accepts",
        "JFLAP ne suit aucune ε-transition après l'étiquette {label}, qui contient `[` : il peut donc rejeter des mots que Nerode accepte"
    ))
}

/// Adds the states, and gives their ids, numbered as they are.
fn states(parent: Node, builder: &mut Builder) -> ParseResult<NameTable> {
    let mut ids = NameTable::default();
    let mut initial = Vec::new();
    for element in children(parent, "state") {
        let id = normal_id(attribute(element, "id").ok_or_else(|| missing(element, "id"))?);
        if ids.find(&id).is_some() {
            let id = code(id);
            let message =
                message!("two states have the id {id}", "deux états ont l'identifiant {id}");
            return Err(error(element, message));
        }
        let name = attribute(element, "name").filter(|name| !name.is_empty());
        let name = name.map_or_else(|| format!("q{id}"), str::to_owned);
        let state = builder.new_state(&name, element.range())?;
        place(state, element, builder);
        if child(element, "initial").is_some() {
            initial.push((id.parse::<i64>().ok(), state, element));
        }
        if child(element, "final").is_some() {
            builder.nfa.set_final(state);
        }
        let label = child(element, "label").map(xml::text).unwrap_or_default();
        if !label.trim().is_empty() {
            let comment = format!("{}: {}", builder.states.name(state), label.trim());
            lines(&comment).try_for_each(|line| builder.add_comment(line))?;
        }
        ids.intern(&id);
    }
    if let Some(&(_, state, element)) = initial.iter().max_by_key(|(id, ..)| *id) {
        builder.nfa.set_initial(state);
        if initial.len() > 1 {
            let message = message!(
                "several states are marked initial, but JFLAP has only one: it is {name}, the last",
                "plusieurs états sont marqués initiaux, mais JFLAP n'en a qu'un : c'est {name}, le dernier",
                name = code(builder.states.name(state))
            );
            builder.diagnostics.warning(element.range(), message);
        }
    }
    Ok(ids)
}

fn other_kind(kind: &str) -> Message {
    let (en, fr) = match kind {
        "pda" => ("a pushdown automaton", "un automate à pile"),
        "grammar" => ("a grammar", "une grammaire"),
        "mealy" => ("a Mealy machine (a transducer)", "une machine de Mealy (un transducteur)"),
        "moore" => ("a Moore machine (a transducer)", "une machine de Moore (un transducteur)"),
        "lsystem" => ("an L-system", "un L-système"),
        _ if kind.contains("turing") => ("a Turing machine", "une machine de Turing"),
        _ if kind.contains("pumping") => {
            ("a pumping lemma game", "un jeu sur le lemme de l'étoile")
        }
        _ => (&*format!("the type {}", code(kind)), &*format!("le type {}", code(kind))),
    };
    message!(
        "this JFLAP file holds {en}; Nerode reads finite automata and regular expressions",
        "ce fichier JFLAP contient {fr} ; Nerode lit les automates finis et les expressions rationnelles"
    )
}
