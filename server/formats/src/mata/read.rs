use foldhash::HashSet;
use nerode_automata::{Budget, State, Symbol};

use super::statement::{self, Token};
use crate::label::{self, Doubt};
use crate::read::draft::Draft;
use crate::read::fault::{Fault, MataProblem, Problem};
use crate::read::note::Remark;
use crate::read::text::lines;
use crate::read::{Imported, ReadOptions, Span};

const BYTES_PER_FORMULA: usize = 128;
const SECTIONS: [&str; 4] = ["nfa-explicit", "nfa", "dfa-explicit", "dfa"];

/// Keys may come after the transitions that they bear on, hence three passes.
pub(crate) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> Result<Imported, Fault> {
    let longest_line = lines(text).map(str::len).max().unwrap_or(0);
    budget.check_bytes(longest_line / 2 * size_of::<Token>())?;
    let mut draft = Draft::new(text, budget);
    let comments = lines(text).map_while(|line| line.trim_start().strip_prefix('#'));
    draft.add_comments(comments.map(str::trim))?;
    let mut epsilons = header(text, &mut draft)?;
    epsilons.extend(options.epsilon.clone());
    body(text, &epsilons, &mut draft)?;
    marks(text, &mut draft)?;
    Ok(draft.finish(text))
}

/// Checks the section's type, takes the name, and gives the symbols that stand for ε.
fn header(text: &str, draft: &mut Draft) -> Result<HashSet<String>, Fault> {
    let mut epsilons = HashSet::default();
    let mut is_in_section = false;
    statement::for_each(text, |first, rest| {
        let problem = match first.after('@') {
            // Some tools write `@Alphabet-auto` for the key.
            Some(key) if is_in_section && key.starts_with("alphabet") => return Ok(()),
            Some(_) if is_in_section => Problem::SeveralAutomata,
            Some(section) if !SECTIONS.contains(&section.replace(['–', '‑'], "-").as_str()) => {
                Problem::Mata(MataProblem::OtherSection(first.text.to_string()))
            }
            None if !is_in_section => Problem::Mata(MataProblem::NoSection),
            _ => {
                is_in_section = true;
                match first.after('%').as_deref() {
                    Some("epsilon") => {
                        epsilons.extend(rest.iter().map(|token| token.text.to_string()))
                    }
                    Some("name") => draft.name = rest.first().map(|token| token.text.to_string()),
                    _ => {}
                }
                return Ok(());
            }
        };
        Err(problem.at(first.span.clone()))
    })?;
    if is_in_section { Ok(epsilons) } else { Err(Problem::Mata(MataProblem::NoSection).at(0..0)) }
}

/// The declared states and symbols, and the transitions.
fn body(text: &str, epsilons: &HashSet<String>, draft: &mut Draft) -> Result<(), Fault> {
    let is_epsilon = |token: &Token| {
        token.text.is_empty()
            || epsilons.contains(&*token.text)
            || (matches!(&*token.text, "()" | "<eps>") && !token.is_quoted)
    };
    statement::for_each(text, |first, rest| {
        let span = first.span.start..rest.last().unwrap_or(first).span.end;
        match (first.after('%').as_deref(), rest) {
            (Some("states" | "states-enum"), _) => {
                for token in rest {
                    listed_name(token).map(|name| draft.state(name, &token.span)).transpose()?;
                }
            }
            (Some("alphabet" | "alphabet-enum"), _) => {
                for name in rest.iter().filter(|token| !is_epsilon(token)).filter_map(listed_name) {
                    draft.symbol(name);
                }
            }
            (Some(_), _) => {}
            (None, _) if first.after('@').is_some() => {}
            (None, [symbol, target]) => {
                if !is_epsilon(symbol) && !symbol.is_quoted && label::is_epsilon(&symbol.text) {
                    draft.notes.add(
                        symbol.span.clone(),
                        Remark::Label(Doubt::MaybeEpsilon, symbol.text.to_string()),
                    );
                }
                let source = draft.state(&first.text, &first.span)?;
                let target = draft.state(&target.text, &target.span)?;
                let symbol =
                    if is_epsilon(symbol) { Symbol::EPSILON } else { draft.symbol(&symbol.text) };
                draft.add_transition(source, symbol, target, &span)?;
            }
            (None, _) => return Err(Problem::Mata(MataProblem::NotATransition).at(span)),
        }
        draft.check_size(&span)
    })
}

/// People put commas in lists, though Mata has none.
fn listed_name<'a>(token: &'a Token) -> Option<&'a str> {
    if token.is_quoted {
        return Some(&token.text);
    }
    Some(token.text.trim_end_matches(',')).filter(|name| !name.is_empty())
}

/// The initial and the final states.
fn marks(text: &str, draft: &mut Draft) -> Result<(), Fault> {
    let mut formulas = Vec::new();
    statement::for_each(text, |first, rest| {
        if let Some(key @ ("initial" | "final")) = first.after('%').as_deref() {
            formulas.push((key == "initial", Formula::read(rest, &first.span, draft)?));
            draft.budget().check_bytes(formulas.len() * BYTES_PER_FORMULA)?;
        }
        Ok(())
    })?;
    // A set, since each short line may stand for every state.
    let mut initial = HashSet::default();
    let mut meter = draft.budget().meter();
    for (is_initial, formula) in formulas {
        let states = formula.states(draft.state_count());
        meter.spend(states.len())?;
        match is_initial {
            true => initial.extend(states),
            false => states.into_iter().for_each(|state| draft.set_final(state)),
        }
    }
    initial.into_iter().for_each(|state| draft.set_initial(state));
    Ok(())
}

/// `p q`, `p | q` and, as Mata reads it, `p & q` list states.
/// `!p & !q` is all the others, and `\true` is all.
#[derive(Default)]
struct Formula {
    listed: Vec<State>,
    negated: Vec<State>,
    is_true: bool,
}

impl Formula {
    fn read(tokens: &[Token], key: &Span, draft: &mut Draft) -> Result<Formula, Fault> {
        const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];
        let mut formula = Formula::default();
        let mut operators = String::new();
        for token in tokens {
            let is_name = token.is_quoted || draft.find_state(&token.text).is_some();
            let parts = match listed_name(token) {
                _ if is_name => vec![&*token.text],
                name => name.unwrap_or("").split_inclusive(OPERATORS).collect(),
            };
            for part in parts {
                let name = if is_name { part } else { part.trim_end_matches(OPERATORS) };
                match name.trim_start_matches('\\') {
                    "" | "false" if !is_name => {}
                    "true" if !is_name => formula.is_true = true,
                    _ if operators.ends_with('!') => {
                        formula.negated.push(draft.state(name, &token.span)?)
                    }
                    _ => formula.listed.push(draft.state(name, &token.span)?),
                }
                operators.extend([if name.is_empty() { "" } else { " " }, &part[name.len()..]]);
            }
        }
        let is_list = !operators.contains('!');
        let is_conjunction = !operators.contains('|') && !operators.contains("!(");
        if is_list || is_conjunction {
            return Ok(formula);
        }
        Err(Problem::Mata(MataProblem::Formula).at(key.clone()))
    }

    fn states(mut self, count: usize) -> Vec<State> {
        if self.is_true || (self.listed.is_empty() && !self.negated.is_empty()) {
            self.listed = (0..count as u32).map(State).collect();
        }
        self.negated.sort_unstable();
        self.listed.retain(|state| self.negated.binary_search(state).is_err());
        self.listed
    }
}
