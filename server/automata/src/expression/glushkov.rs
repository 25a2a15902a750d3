//! Glushkov's construction (the position automaton), which has no ε-transition.
//!
//! Each occurrence of a letter is a *position*. One walk of the tree finds the positions that can
//! come first, come last and follow each other: these give the final states and the transitions.

use compact_str::{CompactString, format_compact};

use crate::{
    Alphabet, Automaton, Budget, Limit, Meter, NfaBuilder, Regex, RegexKind, State, StateNames,
};

/// Glushkov's automaton, by Berry and Sethi's method: state `0`, then a state for each letter of
/// the expression, named by that letter and its position.
pub fn glushkov(regex: &Regex, alphabet: &Alphabet, budget: &Budget) -> Result<Automaton, Limit> {
    let linearized = linearize(regex, budget)?;
    let start = State(0);
    let pairs = linearized.first.iter().map(|&first| (start, first));
    let pairs = pairs.chain(linearized.factors.iter().copied());
    let widths = pairs.clone().map(|(_, target)| linearized.letter(target).letter_symbols().len());
    budget.check_transitions(widths.fold(0, usize::saturating_add))?;

    let mut nfa = NfaBuilder::with_states(linearized.letters.len() + 1);
    nfa.set_initial(start);
    for (source, target) in pairs {
        for &symbol in linearized.letter(target).letter_symbols() {
            nfa.add_transition(source, symbol, target);
        }
    }
    linearized.last.iter().for_each(|&last| nfa.set_final(last));
    if regex.is_nullable() {
        nfa.set_final(start);
    }
    let names = linearized.letters.iter().zip(1..);
    let names = names.map(|(letter, position)| position_name(letter, position, alphabet));
    let states: StateNames = std::iter::once("0".into()).chain(names).collect();
    let nfa = nfa.build(alphabet.len());
    Ok(Automaton { name: String::new(), alphabet: alphabet.clone(), states, nfa })
}

/// The digits that end a name are exactly its position, so no two names are the same.
fn position_name(letter: &Regex, position: u32, alphabet: &Alphabet) -> CompactString {
    let prefix = match letter.letter_symbols() {
        &[symbol] if !alphabet.is_class(symbol) => alphabet.name(symbol),
        class if class.len() == alphabet.len() => "Σ",
        _ => "_",
    };
    let separator = if prefix.ends_with(char::is_numeric) { "_" } else { "" };
    format_compact!("{prefix}{separator}{position}")
}

/// The local language of an expression whose letters are told apart by their positions, from 1.
#[derive(Clone, Debug, Default)]
pub struct Linearized {
    pub letters: Vec<Regex>,
    pub first: Vec<State>,
    pub last: Vec<State>,
    /// The positions that can follow each other, in no order, and maybe with repeats.
    pub factors: Vec<(State, State)>,
}

impl Linearized {
    pub fn letter(&self, position: State) -> &Regex {
        &self.letters[position.index() - 1]
    }
}

pub fn linearize(regex: &Regex, budget: &Budget) -> Result<Linearized, Limit> {
    budget.check_states(regex.letters().saturating_add(1))?;
    let mut walk = Walk { found: Linearized::default(), budget, meter: budget.meter() };
    let Ends { first, last } = walk.ends(regex, Context::Plain)?;
    Ok(Linearized { first, last, ..walk.found })
}

#[derive(Default)]
struct Ends {
    first: Vec<State>,
    last: Vec<State>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Plain,
    /// An enclosing star links every last position here to every first one. Those links are left
    /// to it, or nested stars would each add them again.
    Looped,
}

struct Walk<'a> {
    found: Linearized,
    budget: &'a Budget,
    meter: Meter<'a>,
}

impl Walk<'_> {
    fn ends(&mut self, regex: &Regex, context: Context) -> Result<Ends, Limit> {
        let mut ends = Ends::default();
        // Without letters there is nothing to find, however large the tree.
        let kind = if regex.letters() == 0 { &RegexKind::Empty } else { regex.kind() };
        match kind {
            RegexKind::Empty | RegexKind::Epsilon => {}
            RegexKind::Symbol(_) | RegexKind::Class(_) => {
                self.found.letters.push(regex.clone());
                let position = State(self.found.letters.len() as u32);
                ends = Ends { first: vec![position], last: vec![position] };
            }
            RegexKind::Union(terms) => {
                for term in terms {
                    let term = self.ends(term, context)?;
                    ends.first.extend(term.first);
                    ends.last.extend(term.last);
                }
            }
            RegexKind::Concat(factors) => {
                let context = if regex.is_nullable() { context } else { Context::Plain };
                ends = self.product_ends(factors, context)?;
            }
            RegexKind::Optional(body) => ends = self.ends(body, context)?,
            RegexKind::Star(body) | RegexKind::Plus(body) => {
                ends = self.ends(body, Context::Looped)?;
                if context == Context::Plain {
                    self.link(&ends.last, &ends.first)?;
                }
            }
        }
        self.meter.spend(1 + ends.first.len() + ends.last.len())?;
        Ok(ends)
    }

    fn product_ends(&mut self, factors: &[Regex], context: Context) -> Result<Ends, Limit> {
        let mut ends = Ends::default();
        let mut may_be_first = true;
        for factor in factors {
            let Ends { first, last } = self.ends(factor, context)?;
            if context == Context::Plain {
                self.link(&ends.last, &first)?;
            }
            if may_be_first {
                ends.first.extend(first);
            }
            if !factor.is_nullable() {
                may_be_first = false;
                ends.last.clear();
            }
            ends.last.extend(last);
        }
        Ok(ends)
    }

    fn link(&mut self, sources: &[State], targets: &[State]) -> Result<(), Limit> {
        let count = sources.len().saturating_mul(targets.len());
        self.budget.check_transitions(count.saturating_add(self.found.factors.len()))?;
        if count > 0 {
            for &source in sources {
                self.found.factors.extend(targets.iter().map(|&target| (source, target)));
            }
        }
        Ok(())
    }
}
