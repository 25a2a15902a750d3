//! Partitions of the states of a complete DFA, for the methods that minimize.

use super::prelude::*;

/// For each state, the first state of its class, which stands for the class.
#[derive(PartialEq)]
pub(super) struct Partition(Vec<State>);

impl Partition {
    /// The classes of an equivalence relation.
    pub(super) fn new(nfa: &Nfa, together: &dyn Fn(State, State) -> bool) -> Partition {
        Partition(map_vec(nfa.states(), |q| nfa.states().find(|&p| together(p, q)).unwrap_or(q)))
    }

    /// Moore's, from final and non-final states to the first round that splits nothing.
    pub(super) fn rounds(nfa: &Nfa) -> Vec<Partition> {
        let mut rounds = vec![Partition::new(nfa, &|p, q| nfa.is_final(p) == nfa.is_final(q))];
        while !matches!(&rounds[..], [.., before, last] if before == last) {
            let last = &rounds[rounds.len() - 1];
            let next =
                |p, q| last.of(p) == last.of(q) && last.separating_edges(nfa, [p, q]).is_none();
            rounds.push(Partition::new(nfa, &next));
        }
        rounds
    }

    pub(super) fn of(&self, state: State) -> State {
        self.0[state.index()]
    }

    pub(super) fn classes(&self, automaton: &Automaton) -> Vec<State> {
        automaton.states_where(&|state| self.of(state) == state)
    }

    pub(super) fn members(&self, class: State, automaton: &Automaton) -> Set {
        automaton.set(&automaton.states_where(&|state| self.of(state) == class))
    }

    pub(super) fn sets(&self, automaton: &Automaton) -> Vec<Set> {
        map_vec(self.classes(automaton), |class| self.members(class, automaton))
    }

    /// The transitions on the first letter that takes `p` and `q` to different classes.
    pub(super) fn separating_edges(&self, nfa: &Nfa, [p, q]: [State; 2]) -> Option<(Edge, Edge)> {
        let mut pairs = nfa.edges(p).iter().zip(nfa.edges(q)).map(|(p, q)| (*p, *q));
        pairs.find(|(p, q)| self.of(p.target) != self.of(q.target))
    }

    /// Like `nerode minimize`, it names a class after its first member in the subject's own order.
    pub(super) fn quotient(&self, Input { automaton, original_order, .. }: &Input) -> Quotient {
        let order = map_vec(original_order, |name| automaton.find(name));
        let representative = |state| {
            let first = order.iter().flatten().find(|&&other| self.of(other) == self.of(state));
            first.copied().unwrap_or(self.of(state))
        };
        let kept = automaton.states_where(&|state| representative(state) == state);
        Quotient {
            partition: self.sets(automaton),
            classes: automaton.state_map(|state| automaton.state(representative(state))),
            automaton: automaton.mapped(kept, &representative),
        }
    }
}

#[derive(Serialize)]
pub(super) struct Quotient {
    partition: Vec<Set>,
    /// For each state, the one that names its class.
    classes: StateMap<String>,
    pub automaton: Automaton,
}

impl Quotient {
    pub(super) fn write(&self, sheet: &mut Sheet) {
        const CLASS: Noun = Noun(["class", "classes"], ["classe", "classes"]);
        let mut map = Vec::new();
        for mut class in self.partition.clone() {
            // The member that names the class is listed first.
            let name = class.iter().position(|member| self.automaton.find(member).is_some());
            class[..=name.unwrap_or(0)].rotate_right(1);
            map.push(inline_list(&class, |q| format!("{} ↦ {}", state(q), state(&class[0]))));
        }
        sheet.result(message!(
            |lang| "The partition has {count}. Each class becomes one state, named after its first member: {map}.",
            "La partition a {count}. Chaque classe devient un état, qui porte le nom de son premier élément : {map}.",
            count = lang.count(self.partition.len(), CLASS),
            map = map.join(", ")
        ));
        let is_minimal = !engine::accessible(&self.automaton.nfa).contains(&false);
        let [en, fr] = if is_minimal {
            ["minimal complete", "minimal complet"]
        } else {
            ["quotient", "quotient"]
        };
        sheet.paragraph(message!(
            |lang| "The {en} automaton has {count}:",
            "L'automate {fr} a {count} :",
            count = state_count(&self.automaton, lang)
        ));
        sheet.automaton(&self.automaton);
    }
}

/// A triangular table of the pairs of `items`. `cell` gets the smaller index first.
pub(super) fn write_pairs(
    sheet: &mut Sheet,
    items: &[String],
    cell: &dyn Fn(usize, usize) -> String,
) {
    let rows = map_vec(1..items.len(), |q| {
        let mut row = inline_all(&[vec![items[q].clone()], map_vec(0..q, |p| cell(p, q))].concat());
        row.resize(items.len(), String::new());
        row
    });
    sheet.wide_table(
        1,
        message!("", ""),
        inline_all(&items[..items.len().saturating_sub(1)]),
        rows,
    );
}
