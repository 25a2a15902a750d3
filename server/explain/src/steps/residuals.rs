//! The minimal automaton of an expression, by computing its residuals.

use std::collections::BTreeSet;

use foldhash::HashMap;
use nerode_automata::expression::algebra::{product, star, sum};
use nerode_automata::expression::antimirov;
use nerode_automata::{
    Automaton, Budget, Dfa, Limit, NameTable, NfaBuilder, Regex, RegexKind, Sink, State, Symbol,
    minimal_dfa,
};
use serde::Serialize;

use crate::data::{Expression, Machine, Word};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Residuals {
    pub steps: Vec<Step>,
    /// The distinct ones, in the order of the result's states.
    pub residuals: Vec<Residual>,
    pub result: Machine,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Residual {
    pub word: Word,
    pub expression: Expression,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    #[serde(flatten)]
    pub residual: Residual,
    /// The index of the residual that the word's last letter divides.
    pub from: usize,
    /// The outermost rule, unless that residual is a letter, ε or ∅.
    pub rule: Option<Rule>,
    /// The sum that this rule gives.
    pub expansion: Vec<Part>,
    /// The rules that the parts of that sum need.
    pub inner_rules: BTreeSet<Rule>,
    /// The index of the residual that this one is.
    pub to: usize,
    pub new: bool,
}

/// `(divided/x) then`
#[derive(Debug, Serialize)]
pub(crate) struct Part {
    pub divided: Expression,
    pub then: Expression,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Rule {
    Sum,
    Product,
    NullableProduct,
    Star,
}

pub(super) fn record(
    name: &str,
    language: &Expression,
    budget: &Budget,
) -> Result<Residuals, ExplainError> {
    let alphabet = &language.alphabet;
    let mut languages = Languages { symbol_count: alphabet.len(), ..Languages::default() };
    languages.index(&language.regex, budget)?;
    let mut found = vec![(Vec::new(), language.regex.clone())];
    let residual = |(word, regex): &(Vec<Symbol>, Regex)| Residual {
        word: Word::new(word, alphabet),
        expression: language.with(regex),
    };
    let mut dfa = NfaBuilder::default();
    dfa.set_initial(State(0));
    let mut steps = Vec::new();
    while let Some((word, regex)) = found.get(dfa.state_count()).cloned() {
        let source = dfa.add_state();
        if regex.is_nullable() {
            dfa.set_final(source);
        }
        let (rule, parts) = expand(&regex)?.unzip();
        let parts = parts.unwrap_or_default();
        for symbol in alphabet.symbols() {
            let mut inner_rules = BTreeSet::new();
            let quotient = match rule {
                None => divide(&regex, symbol, &mut inner_rules)?,
                Some(_) => divide_parts(&parts, symbol, &mut inner_rules)?,
            };
            Measure::BuiltLetters.check(quotient.letters())?;
            let to = languages.index(&quotient, budget)?;
            dfa.add_transition(source, symbol, State(to as u32));
            let (next, new) = (([&word[..], &[symbol]].concat(), quotient), to == found.len());
            let part = |(divided, then): &(Regex, Regex)| Part {
                divided: language.with(divided),
                then: language.with(then),
            };
            let (residual, expansion) = (residual(&next), parts.iter().map(part).collect());
            let from = source.index();
            steps.push(Step { residual, from, rule, expansion, inner_rules, to, new });
            found.extend(new.then_some(next));
        }
        Measure::BuiltStates.check(found.len())?;
        Measure::Steps.check(steps.len())?;
    }
    let residuals: Vec<Residual> = found.iter().map(residual).collect();
    let mut names = NameTable::default();
    for Residual { word, .. } in &residuals {
        let letters = word.symbols.join(if word.is_spaced { "·" } else { "" });
        names.fresh(&format!("L/{}", if letters.is_empty() { "ε" } else { &letters }));
    }
    let (states, nfa) = (names.into_names(), dfa.build(alphabet.len()));
    let result = Machine(Automaton { name: name.into(), alphabet: alphabet.clone(), states, nfa });
    Ok(Residuals { steps, residuals, result })
}

/// The pairs `(E, F)` of a sum of terms `(E/x)F`.
type Parts = Vec<(Regex, Regex)>;

/// The rule for the outermost operator.
fn expand(regex: &Regex) -> Result<Option<(Rule, Parts)>, Limit> {
    let alone = |part: &Regex| (part.clone(), Regex::epsilon());
    Ok(Some(match regex.kind() {
        RegexKind::Empty | RegexKind::Epsilon | RegexKind::Symbol(_) | RegexKind::Class(_) => {
            return Ok(None);
        }
        RegexKind::Union(terms) => (Rule::Sum, terms.iter().map(alone).collect()),
        RegexKind::Optional(body) => (Rule::Sum, vec![alone(&Regex::epsilon()), alone(body)]),
        RegexKind::Star(body) => (Rule::Star, vec![(body.clone(), regex.clone())]),
        RegexKind::Plus(body) => (Rule::Star, vec![(body.clone(), star(body)?)]),
        RegexKind::Concat(factors) => {
            let (first, rest) = (factors[0].clone(), Regex::concat(factors[1..].to_vec())?);
            if first.is_nullable() {
                (Rule::NullableProduct, vec![(first, rest.clone()), alone(&rest)])
            } else {
                (Rule::Product, vec![(first, rest)])
            }
        }
    }))
}

fn divide(regex: &Regex, symbol: Symbol, rules: &mut BTreeSet<Rule>) -> Result<Regex, Limit> {
    let Some((rule, parts)) = expand(regex)? else {
        let is_read = regex.letter_symbols().contains(&symbol);
        return Ok(if is_read { Regex::epsilon() } else { Regex::empty() });
    };
    rules.insert(rule);
    divide_parts(&parts, symbol, rules)
}

/// Products are distributed over the sum, so that there are only finitely many results.
fn divide_parts(parts: &Parts, symbol: Symbol, rules: &mut BTreeSet<Rule>) -> Result<Regex, Limit> {
    let mut terms = Vec::new();
    for (divided, then) in parts {
        for term in divide(divided, symbol, rules)?.terms() {
            terms.push(product([term, then])?);
        }
    }
    sum(&terms)
}

/// Numbers expressions by their languages: two that look different may be one residual.
#[derive(Default)]
struct Languages {
    symbol_count: usize,
    minimal: Vec<Dfa>,
    seen: HashMap<Regex, usize>,
}

impl Languages {
    fn index(&mut self, regex: &Regex, budget: &Budget) -> Result<usize, ExplainError> {
        if let Some(&index) = self.seen.get(regex) {
            return Ok(index);
        }
        // The subset automaton on the way may be larger than the minimal one.
        let small = budget.at_most(50 * Measure::BuiltStates.limit());
        let dfa = minimal_dfa(&antimirov(regex, self.symbol_count, budget)?, Sink::With, &small)
            .map_err(|limit| Measure::BuiltStates.blame(limit))?;
        Measure::BuiltStates.check(dfa.state_count())?;
        let index = self.minimal.iter().position(|known| *known == dfa).unwrap_or_else(|| {
            self.minimal.push(dfa);
            self.minimal.len() - 1
        });
        self.seen.insert(regex.clone(), index);
        Ok(index)
    }
}
