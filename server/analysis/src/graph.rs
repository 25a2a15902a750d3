//! Which items name which, in what order to compute them, and what identifies each result.

use compact_str::CompactString;
use foldhash::HashMap;
use nerode_automata::{NfaBuilder, State, Symbol};
use nerode_grammar::ast::ExprKind;
use nerode_grammar::{Line, LineKind, Lines};
use xxhash_rust::xxh3::Xxh3Default as Hasher;

use crate::outline::Outline;
use crate::{Exercise, Item, ItemId};

/// A hash of some statements and of everything that they name. At 128 bits, it stands for them.
///
/// A result that is kept under a fingerprint must depend on nothing else in the file.
pub(crate) type Fingerprint = u128;

#[derive(Debug, Default)]
pub(crate) struct Graph {
    /// The first item of each name.
    by_name: HashMap<CompactString, ItemId>,
    /// The rank of the first exercise of each name.
    exercises: HashMap<CompactString, usize>,
    exercises_text: Fingerprint,
    nodes: Vec<Node>,
    /// The sets of items that reach each other. Each names only itself and earlier ones.
    components: Vec<Vec<ItemId>>,
    alphabet_text: Fingerprint,
    /// What "did you mean" depends on.
    all_names: Fingerprint,
}

#[derive(Debug, Default)]
pub(crate) struct Node {
    pub(crate) uses: Uses,
    pub(crate) component: usize,
    pub(crate) is_recursive: bool,
    /// Another item has the same name, so neither can be trusted.
    pub(crate) is_duplicated: bool,
    pub(crate) fingerprint: Fingerprint,
}

#[derive(Debug, Default)]
pub(crate) struct Uses {
    pub(crate) items: Vec<ItemId>,
    pub(crate) has_expression: bool,
    has_unknown_name: bool,
}

impl Graph {
    pub(crate) fn new(lines: &Lines, outline: &Outline) -> Graph {
        let mut graph = Graph::default();
        graph.nodes.resize_with(outline.items.len(), Node::default);
        for (index, item) in outline.items.iter().enumerate().filter(|(_, i)| !i.name.is_empty()) {
            let first = *graph.by_name.entry(item.name.clone()).or_insert(ItemId(index));
            if first.0 != index {
                graph.nodes[first.0].is_duplicated = true;
                graph.nodes[index].is_duplicated = true;
            }
        }
        graph.all_names = hash_texts(outline.items.iter().map(|item| item.name.as_str()));
        graph.exercises =
            outline.exercises.iter().rev().map(|it| (it.name.clone(), it.index)).collect();
        let exercise_lines = outline.exercises.iter().flat_map(|it| at(lines, &it.members));
        graph.exercises_text = hash_texts(exercise_lines.clone().map(Line::text));
        // An exercise may declare the alphabet of the item that has its name.
        let declaring = exercise_lines
            .filter(|it| matches!(it.kind(), LineKind::Exercise | LineKind::Alphabet));
        graph.alphabet_text =
            hash_texts(at(lines, &outline.alphabet_lines).chain(declaring).map(Line::text));
        for (index, item) in outline.items.iter().enumerate() {
            let parsed = item.block.as_ref().map_or(own_lines(item), |block| &block.declarations);
            graph.nodes[index].uses = graph.uses(at(lines, parsed));
        }
        graph.components = components(&graph.nodes);
        for component in 0..graph.components.len() {
            graph.finish_component(component, lines, &outline.items);
        }
        graph
    }

    pub(crate) fn find(&self, name: &str) -> Option<ItemId> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn find_exercise(&self, name: &str) -> Option<usize> {
        self.exercises.get(name).copied()
    }

    pub(crate) fn node(&self, id: ItemId) -> &Node {
        &self.nodes[id.0]
    }

    /// The items that are on a cycle with `id`, itself included, in the file's order.
    pub(crate) fn system(&self, id: ItemId) -> &[ItemId] {
        &self.components[self.node(id).component]
    }

    /// One item of each system that `root` needs and that is not done, those needed first.
    pub(crate) fn needed(&self, root: ItemId, is_done: impl Fn(ItemId) -> bool) -> Vec<ItemId> {
        let mut seen = foldhash::HashSet::default();
        let (mut needed, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if seen.insert(self.node(id).component) && !is_done(id) {
                needed.push(id);
                pending.extend(self.system(id).iter().flat_map(|&m| &self.node(m).uses.items));
            }
        }
        needed.sort_unstable_by_key(|&id| self.node(id).component);
        needed
    }

    pub(crate) fn assertion_fingerprint(&self, line: &Line) -> Fingerprint {
        let mut hasher = Hasher::new();
        hasher.update(&hash_texts([line.text()]).to_le_bytes());
        self.hash_context(&self.uses([line]), &mut hasher);
        hasher.digest128()
    }

    /// That of its task, and that of its judgement.
    pub(crate) fn exercise_fingerprints(
        &self,
        lines: &Lines,
        exercise: &Exercise,
    ) -> [Fingerprint; 2] {
        let mut hasher = Hasher::new();
        hasher.update(&self.exercises_text.wrapping_add(exercise.index as u128).to_le_bytes());
        self.hash_context(&self.uses(at(lines, &exercise.members)), &mut hasher);
        let task = hasher.digest128();
        hasher.update(
            &self.find(&exercise.name).map_or(0, |id| self.node(id).fingerprint).to_le_bytes(),
        );
        [task, hasher.digest128()]
    }

    fn uses<'a>(&self, lines: impl IntoIterator<Item = &'a Line>) -> Uses {
        let mut uses = Uses::default();
        for expr in lines.into_iter().flat_map(Line::expressions) {
            uses.has_expression = true;
            expr.walk(&mut |part| {
                if let ExprKind::Name(name) = &part.kind {
                    uses.items.extend(self.find(name));
                    uses.has_unknown_name |= self.find(name).is_none();
                }
            });
        }
        uses
    }

    fn finish_component(&mut self, component: usize, lines: &Lines, items: &[Item]) {
        let members = self.components[component].clone();
        let mut hasher = Hasher::new();
        for &id in &members {
            let (item, node) = (&items[id.0], self.node(id));
            let close = item.block.as_ref().and_then(|block| block.close);
            let is_closed = close.is_some_and(|close| lines[close as usize].is_readable());
            hasher.update(&hash_texts(at(lines, own_lines(item)).map(Line::text)).to_le_bytes());
            hasher.update(&[u8::from(is_closed), u8::from(node.is_duplicated)]);
            if let Some(import) = &item.import {
                // One line may import several names.
                hasher.update(
                    &hash_texts([item.name.as_str()])
                        .wrapping_add(import.fingerprint())
                        .to_le_bytes(),
                );
            }
            self.hash_context(&node.uses, &mut hasher);
        }
        let shared = hasher.digest128();
        for (rank, &id) in (0..).zip(&members) {
            let node = &mut self.nodes[id.0];
            node.component = component;
            node.is_recursive = members.len() > 1 || node.uses.items.contains(&id);
            node.fingerprint = shared.wrapping_add(rank);
        }
    }

    fn hash_context(&self, uses: &Uses, hasher: &mut Hasher) {
        hasher.update(&self.alphabet_text.to_le_bytes());
        for &used in &uses.items {
            hasher.update(&self.node(used).fingerprint.to_le_bytes());
        }
        if uses.has_unknown_name {
            hasher.update(&self.all_names.to_le_bytes());
        }
    }
}

fn own_lines(item: &Item) -> &[u32] {
    item.block.as_ref().map_or(std::slice::from_ref(&item.place.line), |block| &block.members)
}

fn at<'a>(lines: &'a Lines, numbers: &'a [u32]) -> impl Iterator<Item = &'a Line> + Clone {
    numbers.iter().map(|&number| &lines[number as usize])
}

pub(crate) fn hash_texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Fingerprint {
    let mut hasher = Hasher::new();
    for text in texts {
        hasher.update(text.as_bytes());
        hasher.update(b"\n");
    }
    hasher.digest128()
}

fn components(nodes: &[Node]) -> Vec<Vec<ItemId>> {
    let mut graph = NfaBuilder::with_states(nodes.len());
    for (user, node) in (0..).map(State).zip(nodes) {
        for used in &node.uses.items {
            graph.add_transition(user, Symbol(0), State(used.0 as u32));
        }
    }
    let ids = |members: Vec<State>| members.iter().map(|state| ItemId(state.index())).collect();
    nerode_automata::components(&graph.build(1)).into_iter().map(ids).collect()
}
