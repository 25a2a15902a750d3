//! Functions from assignments of bits to numbers, as reduced ordered decision diagrams (Bryant).
//!
//! A formula has the values 0 and 1. A partition of the assignments has a value for each class,
//! which the libraries for formulas do not offer. A path tests the variables by increasing rank,
//! so a walk recurses no deeper than there are variables.

use foldhash::{HashMap, HashSet};

use crate::{Limit, Meter};

/// A look-up or two in a hash table, in the engine's steps.
pub(super) const STEPS_PER_NODE: usize = 30;
const BYTES_PER_PAIR: usize = 96;

/// Each node comes after those that it leads to, so the root is the last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram(pub(super) Vec<Node>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Value(u32),
    /// A variable, and the nodes to go to when it is false and when it is true.
    Test(u32, [u32; 2]),
}

impl Diagram {
    pub fn constant(truth: bool) -> Diagram {
        Diagram(vec![Node::Value(truth.into())])
    }

    /// True when each variable has its value. They are distinct, and in increasing order.
    pub fn conjunction(literals: &[(u32, bool)]) -> Diagram {
        let mut nodes = vec![Node::Value(0), Node::Value(1)];
        for &(variable, value) in literals.iter().rev() {
            let rest = nodes.len() as u32 - 1;
            nodes.push(Node::Test(variable, if value { [0, rest] } else { [rest, 0] }));
        }
        Diagram(nodes)
    }

    pub fn node_count(&self) -> usize {
        self.0.len()
    }

    pub fn negated(mut self) -> Diagram {
        self.change_values(|truth| 1 - truth);
        self
    }

    /// The function whose value is `join` of the values of the two.
    pub fn combine(
        &self,
        other: &Diagram,
        join: &mut dyn FnMut(u32, u32) -> u32,
        meter: &mut Meter,
    ) -> Result<Diagram, Limit> {
        let (done, result) = Default::default();
        let mut product = Product { operands: [self, other], join, meter, done, result };
        product.node([self.root(), other.root()])?;
        Ok(Diagram(product.result.nodes))
    }

    /// True where `is_wanted` holds of its value.
    pub(super) fn test(&self, is_wanted: impl Fn(u32) -> bool) -> Diagram {
        let (mut result, mut new) = (Reduction::default(), Vec::new());
        for &node in &self.0 {
            new.push(result.add(match node {
                Node::Value(value) => Node::Value(is_wanted(value).into()),
                Node::Test(variable, next) => Node::Test(variable, next.map(|it| new[it as usize])),
            }));
        }
        Diagram(result.nodes)
    }

    /// The values that it takes where `formula` is true, and the pairs of nodes that were visited.
    pub(super) fn values_where(&self, formula: &Diagram) -> (Vec<u32>, usize) {
        let (mut pending, mut seen) = (vec![[self.root(), formula.root()]], HashSet::default());
        let mut values = Vec::new();
        while let Some(pair) = pending.pop() {
            if formula.node(pair[1]) != Node::Value(0) && seen.insert(pair) {
                match step([self, formula], pair) {
                    Step::Values([value, _]) => values.push(value),
                    Step::Test(_, next) => pending.extend(next),
                }
            }
        }
        values.sort_unstable();
        (values, seen.len())
    }

    pub(super) fn change_values(&mut self, mut change: impl FnMut(u32) -> u32) {
        for node in &mut self.0 {
            if let Node::Value(value) = node {
                *value = change(*value);
            }
        }
    }

    /// `ranks` must be increasing.
    pub(super) fn with_variables(&self, ranks: &[u32]) -> Diagram {
        let renamed = self.0.iter().map(|&node| match node {
            Node::Test(variable, next) => Node::Test(ranks[variable as usize], next),
            value => value,
        });
        Diagram(renamed.collect())
    }

    pub(super) fn root(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    pub(super) fn node(&self, index: u32) -> Node {
        self.0[index as usize]
    }

    /// Where a node leads for each value of `variable`, when it tests no earlier one.
    pub(super) fn branches(&self, index: u32, variable: u32) -> [u32; 2] {
        match self.node(index) {
            Node::Test(own, next) if own == variable => next,
            _ => [index; 2],
        }
    }
}

/// What two diagrams do together, from a node of each.
enum Step {
    Values([u32; 2]),
    Test(u32, [[u32; 2]; 2]),
}

fn step(diagrams: [&Diagram; 2], pair: [u32; 2]) -> Step {
    let variable = match [0, 1].map(|side| diagrams[side].node(pair[side])) {
        [Node::Value(left), Node::Value(right)] => return Step::Values([left, right]),
        [Node::Test(left, _), Node::Test(right, _)] => left.min(right),
        [Node::Test(only, _), _] | [_, Node::Test(only, _)] => only,
    };
    let [left, right] = [0, 1].map(|side| diagrams[side].branches(pair[side], variable));
    Step::Test(variable, [0, 1].map(|value| [left[value], right[value]]))
}

/// Gathers nodes, with no repeat and no test whose outcome does not matter.
#[derive(Default)]
struct Reduction {
    nodes: Vec<Node>,
    indices: HashMap<Node, u32>,
}

impl Reduction {
    fn add(&mut self, node: Node) -> u32 {
        match node {
            Node::Test(_, [low, high]) if low == high => low,
            _ => *self.indices.entry(node).or_insert_with(|| {
                self.nodes.push(node);
                self.nodes.len() as u32 - 1
            }),
        }
    }
}

struct Product<'a, 'm> {
    operands: [&'a Diagram; 2],
    join: &'a mut dyn FnMut(u32, u32) -> u32,
    meter: &'a mut Meter<'m>,
    done: HashMap<[u32; 2], u32>,
    result: Reduction,
}

impl Product<'_, '_> {
    fn node(&mut self, pair: [u32; 2]) -> Result<u32, Limit> {
        if let Some(&known) = self.done.get(&pair) {
            return Ok(known);
        }
        self.meter.spend(STEPS_PER_NODE)?;
        self.meter.budget().check_bytes(self.done.len() * BYTES_PER_PAIR)?;
        let node = match step(self.operands, pair) {
            Step::Values([left, right]) => Node::Value((self.join)(left, right)),
            Step::Test(variable, [low, high]) => {
                Node::Test(variable, [self.node(low)?, self.node(high)?])
            }
        };
        let index = self.result.add(node);
        self.done.insert(pair, index);
        Ok(index)
    }
}
