//! Runs the statements as Graphviz does, to find the nodes and edges that it would draw.

use std::num::NonZeroU32;

use foldhash::{HashMap, HashSet};
use nerode_automata::{Budget, Limit, Meter, NameTable};
use nerode_base::{code, message, shorten};

use super::lexer::{Keyword, Tokens};
use super::parser::{End, File, Id, Statement};
use super::text::Value;
use crate::read::{Diagnostics, ParseResult, TextSpan, nfc};
use crate::sort::sort_by_key;

/// An edge with its attributes, or a node's place in a subgraph.
const BYTES_PER_ITEM: usize = 160;
/// A node later gets an appearance, a name and a state.
const ITEMS_PER_NODE: usize = 3;

/// The attributes that affect the automaton.
#[derive(Clone, Copy)]
pub(super) enum Key {
    Label,
    Xlabel,
    Taillabel,
    Headlabel,
    Shape,
    Style,
    Peripheries,
    Dir,
    Arrowhead,
    Arrowtail,
    Identity,
    Root,
    Initial,
    Final,
    Orientation,
    Alphabet,
}

impl Key {
    fn named(name: &str) -> Option<Key> {
        Some(match name.to_ascii_lowercase().as_str() {
            "label" | "texlbl" => Key::Label,
            "xlabel" => Key::Xlabel,
            "taillabel" => Key::Taillabel,
            "headlabel" => Key::Headlabel,
            "shape" => Key::Shape,
            "style" => Key::Style,
            "peripheries" => Key::Peripheries,
            "dir" => Key::Dir,
            "arrowhead" => Key::Arrowhead,
            "arrowtail" => Key::Arrowtail,
            "key" => Key::Identity,
            "root" => Key::Root,
            "initial" | "is_start" => Key::Initial,
            "final" | "accepting" | "is_final" => Key::Final,
            "orientation" => Key::Orientation,
            "alphabet" => Key::Alphabet,
            _ => return None,
        })
    }
}

/// Counts from 1, so that an absent one takes no room.
pub(super) type ValueId = NonZeroU32;

#[derive(Clone, Copy, Default)]
pub(super) struct Attributes([Option<ValueId>; Key::Alphabet as usize + 1]);

impl Attributes {
    pub(super) fn get(&self, key: Key) -> Option<ValueId> {
        self.0[key as usize]
    }

    fn over(self, under: Attributes) -> Attributes {
        Attributes(std::array::from_fn(|key| self.0[key].or(under.0[key])))
    }
}

#[derive(Default)]
pub(super) struct Graph<'a> {
    pub(super) attributes: Attributes,
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) edges: Vec<Edge>,
    values: Vec<Value<'a>>,
}

pub(super) struct Node<'a> {
    pub(super) id: Value<'a>,
    pub(super) attributes: Attributes,
}

pub(super) struct Edge {
    pub(super) tail: usize,
    pub(super) head: usize,
    pub(super) attributes: Attributes,
    pub(super) span: TextSpan,
}

impl<'a> Graph<'a> {
    pub(super) fn value(&self, id: ValueId) -> &Value<'a> {
        &self.values[id.get() as usize - 1]
    }
}

pub(super) fn build<'a>(
    source: &'a str,
    tokens: &Tokens,
    file: &File,
    diagnostics: &mut Diagnostics,
    budget: &Budget,
) -> ParseResult<Graph<'a>> {
    let mut interpreter = Interpreter {
        source,
        tokens,
        is_strict: file.is_strict,
        graph: Graph::default(),
        node_ids: NameTable::default(),
        scopes: vec![Scope::default()],
        open_scopes: vec![0],
        merged_edges: HashMap::default(),
        memberships: 0,
        diagnostics,
        budget,
        meter: budget.meter(),
    };
    interpreter.run(&file.statements)?;
    Ok(interpreter.graph)
}

/// The graph or a subgraph. A named one keeps all this when it is opened again.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: HashSet<usize>,
    named_children: HashMap<String, usize>,
}

struct Interpreter<'a, 'b> {
    source: &'a str,
    tokens: &'b Tokens,
    is_strict: bool,
    graph: Graph<'a>,
    node_ids: NameTable,
    scopes: Vec<Scope>,
    /// From the graph itself to the innermost subgraph.
    open_scopes: Vec<usize>,
    /// The edges that a later one may be merged with, by ends and key.
    merged_edges: HashMap<(usize, usize, String), usize>,
    memberships: usize,
    diagnostics: &'b mut Diagnostics,
    budget: &'b Budget,
    meter: Meter<'b>,
}

impl<'a> Interpreter<'a, '_> {
    /// It recurses on subgraphs, whose nesting the lexer has capped.
    fn run(&mut self, statements: &[Statement]) -> ParseResult<()> {
        for statement in statements {
            match statement {
                Statement::Defaults(target, pairs) => self.set_defaults(*target, pairs),
                Statement::Chain(ends, pairs) => self.chain(ends, pairs)?,
            }
        }
        Ok(())
    }

    fn set_defaults(&mut self, target: Keyword, pairs: &[(Id, Id)]) {
        let attributes = self.attributes(pairs);
        let scope = self.innermost();
        let defaults = match target {
            Keyword::Node => &mut self.scopes[scope].node_defaults,
            Keyword::Edge => &mut self.scopes[scope].edge_defaults,
            _ => &mut self.graph.attributes,
        };
        *defaults = attributes.over(*defaults);
    }

    fn chain(&mut self, ends: &[End], pairs: &[(Id, Id)]) -> ParseResult<()> {
        let attributes = self.attributes(pairs);
        // A subgraph that is opened again further on in the chain has those nodes too.
        let mut read = Vec::new();
        for end in ends {
            read.push(match end {
                End::Nodes(ids) => {
                    (ids.iter().map(|&id| self.node(id)).collect::<Result<_, _>>()?, None)
                }
                End::Subgraph(name, statements) => {
                    (Vec::new(), Some(self.subgraph(*name, statements)?))
                }
            });
        }
        let mut tails = Vec::new();
        for (nodes, scope) in read {
            let heads = scope.filter(|_| ends.len() > 1).map_or(nodes, |scope| self.members(scope));
            self.meter.spend((tails.len() + 1) * heads.len())?;
            self.check_size(tails.len() * heads.len())?;
            for &(tail, _) in &tails {
                for (head, span) in heads.iter().cloned() {
                    self.add_edge(Edge { tail, head, attributes, span })?;
                }
            }
            tails = heads;
        }
        for (node, _) in tails.into_iter().filter(|_| ends.len() == 1) {
            let node = &mut self.graph.nodes[node];
            node.attributes = attributes.over(node.attributes);
        }
        Ok(())
    }

    /// A node takes the defaults that hold where it is first named, and no later ones.
    fn node(&mut self, id: Id) -> Result<(usize, TextSpan), Limit> {
        let id = self.value(id);
        let span = id.span.clone();
        let node = self.node_ids.intern(&nfc(&id.text)).index();
        if node == self.graph.nodes.len() {
            let attributes = self.defaults(|scope| scope.node_defaults);
            self.graph.nodes.push(Node { id, attributes });
        }
        for &scope in &self.open_scopes[1..] {
            self.memberships += usize::from(self.scopes[scope].members.insert(node));
        }
        self.check_size(0)?;
        Ok((node, span))
    }

    fn check_size(&self, new_edges: usize) -> Result<(), Limit> {
        let Graph { nodes, edges, .. } = &self.graph;
        let items = edges.len() + new_edges + self.memberships + nodes.len() * ITEMS_PER_NODE;
        self.budget.check_bytes(items.saturating_mul(BYTES_PER_ITEM))
    }

    fn subgraph(&mut self, name: Option<Id>, statements: &[Statement]) -> ParseResult<usize> {
        let (parent, mut scope) = (self.innermost(), self.scopes.len());
        if let Some(name) = name.map(|name| self.value(name).text.into_owned()) {
            scope = *self.scopes[parent].named_children.entry(name).or_insert(scope);
        }
        if scope == self.scopes.len() {
            self.scopes.push(Scope::default());
            self.memberships += size_of::<Scope>().div_ceil(BYTES_PER_ITEM);
        }
        self.open_scopes.push(scope);
        self.run(statements)?;
        self.open_scopes.pop();
        Ok(scope)
    }

    fn members(&self, scope: usize) -> Vec<(usize, TextSpan)> {
        let mut members = Vec::from_iter(self.scopes[scope].members.iter().copied());
        sort_by_key(&mut members, |&node| node as f64);
        members.into_iter().map(|node| (node, self.graph.nodes[node].id.span.clone())).collect()
    }

    fn add_edge(&mut self, mut edge: Edge) -> ParseResult<()> {
        let key = edge.attributes.get(Key::Identity).filter(|_| !self.is_strict);
        let mut index = self.graph.edges.len();
        if self.is_strict || key.is_some() {
            let key = key.map_or("", |key| &self.graph.value(key).text);
            let key = shorten(key);
            index = *self.merged_edges.entry((edge.tail, edge.head, key)).or_insert(index);
        }
        let Some(earlier) = self.graph.edges.get(index).map(|edge| edge.attributes) else {
            edge.attributes = edge.attributes.over(self.defaults(|scope| scope.edge_defaults));
            self.graph.edges.push(edge);
            return Ok(());
        };
        let label =
            |attributes: Attributes| Some(&self.graph.value(attributes.get(Key::Label)?).text);
        if let (Some(old), Some(new)) = (label(earlier), label(edge.attributes)) {
            self.meter.spend(old.len())?;
            if old != new {
                let message = message!(
                    "Graphviz merges this edge with an earlier one (the graph is `strict`, or they share a `key`), so the label {label} is lost",
                    "Graphviz fusionne cet arc avec un précédent (le graphe est `strict`, ou ils ont la même `key`) : l'étiquette {label} est perdue",
                    label = code(shorten(old))
                );
                self.diagnostics.warning(edge.span, message);
            }
        }
        self.graph.edges[index].attributes = edge.attributes.over(earlier);
        Ok(())
    }

    fn attributes(&mut self, pairs: &[(Id, Id)]) -> Attributes {
        let mut attributes = Attributes::default();
        for &(name, value) in pairs {
            if let Some(key) = Key::named(&self.value(name).text) {
                self.graph.values.push(self.value(value));
                attributes.0[key as usize] = ValueId::new(self.graph.values.len() as u32);
            }
        }
        attributes
    }

    fn defaults(&self, of: impl Fn(&Scope) -> Attributes) -> Attributes {
        let inner_over_outer = |outer, &scope: &usize| of(&self.scopes[scope]).over(outer);
        self.open_scopes.iter().fold(Attributes::default(), inner_over_outer)
    }

    fn innermost(&self) -> usize {
        self.open_scopes.last().copied().unwrap_or_default()
    }

    fn value(&self, id: Id) -> Value<'a> {
        Value::new(self.source, self.tokens, id)
    }
}
