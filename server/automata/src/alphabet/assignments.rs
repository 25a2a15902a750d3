//! The assignments of some bits, sorted into classes by a decision diagram.
//!
//! An assignment is named as the conjunction that it is, such as `(a0&!a1)`. That name keeps its
//! meaning beside more variables, and in a file that knows nothing of bits.

use std::cmp::Ordering;

use compact_str::CompactString;
use foldhash::HashMap;

use super::diagram::{Diagram, Node, STEPS_PER_NODE};
use crate::{Budget, Limit, Meter, Symbol};

/// The assignments must be few enough to be counted in 128 bits.
pub const MOST_VARIABLES: usize = 120;
/// For its name, its size and its nodes, besides the letters of the name.
const BYTES_PER_CLASS: usize = 512;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Assignments {
    variables: Vec<CompactString>,
    classes: Diagram,
}

/// `a2` comes before `a10`, since bits that are neighbours keep a diagram small.
pub fn variable_order(a: &str, b: &str) -> Ordering {
    let stem = |name| str::trim_end_matches(name, |c: char| c.is_ascii_digit());
    (stem(a), a.len(), a).cmp(&(stem(b), b.len(), b))
}

impl Assignments {
    /// Two assignments share a class when they satisfy the same formulas.
    pub(super) fn of_formulas(
        variables: Vec<CompactString>,
        formulas: &[Diagram],
        meter: &mut Meter,
    ) -> Result<Assignments, Limit> {
        if variables.len() > MOST_VARIABLES {
            return Err(Limit::Variables(MOST_VARIABLES));
        }
        let bytes = BYTES_PER_CLASS + 2 * variables.iter().map(|it| it.len() + 2).sum::<usize>();
        Ok(Assignments { classes: overlay(formulas, bytes, meter)?, variables })
    }

    /// Over the variables of all, in classes that none of them cuts. The `words` that are
    /// conjunctions are taken out, and count too.
    pub(super) fn shared(
        all: Vec<&Assignments>,
        words: &mut Vec<CompactString>,
        meter: &mut Meter,
    ) -> Result<Option<Assignments>, Limit> {
        if all.is_empty() {
            return Ok(None);
        }
        let named = Vec::from_iter(words.extract_if(.., |word| literals(word).is_some()));
        let mentioned = named.iter().flat_map(|it| literals(it)).flatten().map(|(name, _)| name);
        let own = all.iter().flat_map(|it| &it.variables).map(CompactString::as_str);
        let distinct = foldhash::HashSet::from_iter(own.chain(mentioned));
        let mut variables = Vec::from_iter(distinct.into_iter().map(CompactString::from));
        variables.sort_by(|a, b| variable_order(a, b));

        let ranks = |it: &Assignments| {
            Vec::from_iter(it.variables.iter().filter_map(|name| rank(&variables, name)))
        };
        let mut parts = Vec::from_iter(all.iter().map(|it| it.classes.with_variables(&ranks(it))));
        parts.extend(named.iter().filter_map(|name| formula(&variables, name)));
        Assignments::of_formulas(variables, &parts, meter).map(Some)
    }

    pub(super) fn variables(&self) -> &[CompactString] {
        &self.variables
    }

    pub(super) fn renumber(&mut self, numbers: &[u32]) {
        self.classes.change_values(|class| numbers[class as usize]);
    }

    /// The class of an assignment. It may give a value to other variables too.
    pub(super) fn find(&self, name: &str) -> Option<Symbol> {
        let mut values = vec![None; self.variables.len()];
        for (variable, value) in literals(name)? {
            rank(&self.variables, variable).inspect(|&it| values[it as usize] = Some(value));
        }
        let (values, mut at) =
            (values.into_iter().collect::<Option<Vec<_>>>()?, self.classes.root());
        loop {
            match self.classes.node(at) {
                Node::Value(class) => return Some(Symbol(class)),
                Node::Test(variable, next) => at = next[usize::from(values[variable as usize])],
            }
        }
    }

    /// The classes that have an assignment which satisfies the conjunction `name`.
    pub(super) fn extending(&self, name: &str) -> Vec<Symbol> {
        formula(&self.variables, name).map_or(Vec::new(), |it| self.satisfying(&it).0)
    }

    /// The same for any formula, with the steps that it took.
    pub(super) fn satisfying(&self, formula: &Diagram) -> (Vec<Symbol>, usize) {
        let (classes, visited) = self.classes.values_where(formula);
        (classes.into_iter().map(Symbol).collect(), visited * STEPS_PER_NODE)
    }

    /// For each class, how many assignments it has. A test sends half of its own to each side.
    pub(super) fn sizes(&self) -> Vec<u128> {
        let (mut reaching, mut sizes) = (vec![0; self.classes.0.len()], Vec::new());
        reaching[self.classes.root() as usize] = 1 << self.variables.len();
        for (index, &node) in self.classes.0.iter().enumerate().rev() {
            let count = reaching[index];
            match node {
                Node::Test(_, next) => {
                    next.iter().for_each(|&it| reaching[it as usize] += count / 2)
                }
                Node::Value(class) => sizes.push((class, count)),
            }
        }
        sizes.sort_unstable();
        sizes.into_iter().map(|(_, size)| size).collect()
    }

    /// For each class, its first assignment.
    pub(super) fn first_names(&self) -> Vec<CompactString> {
        // It takes no more than the diagram did, times the number of variables.
        let unlimited = Budget::new(usize::MAX, usize::MAX);
        let mut firsts = self.list(1, &mut unlimited.meter()).expect("nothing limits it");
        firsts.sort_unstable();
        firsts.into_iter().map(|(_, name)| name).collect()
    }

    /// The first `most` assignments of each class.
    pub(super) fn first_members(
        &self,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<CompactString>, Limit> {
        Ok(self.list(most, meter)?.into_iter().map(|(_, name)| name).collect())
    }

    /// Tries the assignments in order. Each visit to a node, before a given variable, gives every
    /// class under it one more, so `most` visits are enough.
    fn list(&self, most: usize, meter: &mut Meter) -> Result<Vec<(u32, CompactString)>, Limit> {
        let (mut visits, mut found) = (HashMap::<_, usize>::default(), Vec::new());
        let mut pending = vec![(self.classes.root(), 0, 0u128)];
        while let Some((at, variable, values)) = pending.pop() {
            meter.spend(STEPS_PER_NODE)?;
            let count = visits.entry((at, variable)).or_default();
            *count += 1;
            match self.classes.node(at) {
                _ if *count > most => {}
                Node::Value(class) if variable as usize == self.variables.len() => {
                    let literals = (0..variable).map(|it| (it, values >> it & 1 == 1));
                    found.push((class, self.name(literals)));
                }
                _ => {
                    let [low, high] = self.classes.branches(at, variable);
                    pending.push((high, variable + 1, values | 1 << variable));
                    pending.push((low, variable + 1, values));
                }
            }
        }
        Ok(found)
    }

    /// One for each path of the diagram that leads to one of the sorted `classes`, up to `most`.
    pub(super) fn conjunctions(&self, classes: &[Symbol], most: usize) -> Vec<CompactString> {
        let formula = self.classes.test(|class| classes.binary_search(&Symbol(class)).is_ok());
        let (mut pending, mut found) = (vec![(formula.root(), Vec::new())], Vec::new());
        while let Some((at, path)) = pending.pop().filter(|_| found.len() < most) {
            match formula.node(at) {
                Node::Value(truth) => {
                    found.extend((truth == 1).then(|| self.name(path.into_iter())))
                }
                Node::Test(variable, [low, high]) => {
                    pending.push((high, [&path[..], &[(variable, true)]].concat()));
                    pending.push((low, [&path[..], &[(variable, false)]].concat()));
                }
            }
        }
        found
    }

    fn name(&self, literals: impl Iterator<Item = (u32, bool)>) -> CompactString {
        let mut name = CompactString::const_new("(");
        for (index, (variable, value)) in literals.enumerate() {
            let (link, sign) = (if index == 0 { "" } else { "&" }, if value { "" } else { "!" });
            name.extend([link, sign, &self.variables[variable as usize]]);
        }
        name + ")"
    }
}

/// A class for each combination of values that the diagrams take together, numbered from 0.
fn overlay(diagrams: &[Diagram], class_bytes: usize, meter: &mut Meter) -> Result<Diagram, Limit> {
    let (first, second) = diagrams.split_at(diagrams.len() / 2);
    let [first, second] = match diagrams {
        [] => return Ok(Diagram::constant(false)),
        [only] => [only.clone(), Diagram::constant(false)],
        _ => [overlay(first, class_bytes, meter)?, overlay(second, class_bytes, meter)?],
    };
    // Each pair of values is met once, so each call is a new class.
    let mut count = 0;
    let mut fresh = |_, _| {
        count += 1;
        count - 1
    };
    let classes = first.combine(&second, &mut fresh, meter)?;
    meter.budget().check_bytes((count as usize).saturating_mul(class_bytes))?;
    Ok(classes)
}

/// The variables and values of a name such as `(a0&!a1)`. None of them comes twice.
fn literals(name: &str) -> Option<Vec<(&str, bool)>> {
    let parts = name.strip_prefix('(')?.strip_suffix(')')?.split_terminator('&');
    let mut all =
        Vec::from_iter(parts.map(|it| it.strip_prefix('!').map_or((it, true), |it| (it, false))));
    all.sort_by(|a, b| variable_order(a.0, b.0));
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (all.iter().all(|it| is_name(it.0)) && all.is_sorted_by(|a, b| a.0 != b.0)).then_some(all)
}

fn formula(variables: &[CompactString], name: &str) -> Option<Diagram> {
    let ranked = literals(name)?.into_iter().map(|(it, value)| Some((rank(variables, it)?, value)));
    Some(Diagram::conjunction(&ranked.collect::<Option<Vec<_>>>()?))
}

fn rank(variables: &[CompactString], name: &str) -> Option<u32> {
    variables.binary_search_by(|it| variable_order(it, name)).ok().map(|rank| rank as u32)
}
