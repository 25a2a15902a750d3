use foldhash::HashSet;
use nerode_automata::{Budget, State, Symbol};
use nerode_base::{code, message};

use super::statement::{self, Token};
use crate::label::{self, Ambiguity};
use crate::read::{Builder, Imported, ParseError, ParseResult, ReadOptions, TextSpan, lines};
use crate::sort::sort_by_key;

const BYTES_PER_FORMULA: usize = 128;
const SECTIONS: [&str; 4] = ["nfa-explicit", "nfa", "dfa-explicit", "dfa"];

/// Keys may come after the transitions that they affect, hence three passes.
pub(super) fn read(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    let longest_line = lines(text).map(str::len).max().unwrap_or(0);
    budget.check_bytes(longest_line / 2 * size_of::<Token>())?;
    for comment in lines(text).map_while(|line| line.trim_start().strip_prefix('#')) {
        builder.add_comment(comment.trim())?;
    }
    let mut epsilons = header(text, &mut builder)?;
    epsilons.extend(options.epsilon.clone());
    body(text, &epsilons, &mut builder)?;
    initial_and_final(text, &mut builder)?;
    Ok(builder.finish())
}

/// Checks the section's type, takes the name, and gives the symbols that stand for ε.
fn header(text: &str, builder: &mut Builder) -> ParseResult<HashSet<String>> {
    let mut epsilons = HashSet::default();
    let mut is_in_section = false;
    statement::for_each(text, &mut |first, rest| {
        let span = first.span.clone();
        match first.after('@') {
            // Some tools write `@Alphabet-auto` for the key.
            Some(key) if is_in_section && key.starts_with("alphabet") => {}
            Some(_) if is_in_section => return Err(ParseError::second_automaton(span)),
            Some(section) if !SECTIONS.contains(&section.replace(['–', '‑'], "-").as_str()) => {
                let message = message!(
                    "{section} is not supported: Nerode reads `@NFA-explicit` and `@NFA`, where each transition has one symbol",
                    "{section} n'est pas pris en charge : Nerode lit `@NFA-explicit` et `@NFA`, où chaque transition porte un symbole",
                    section = code(&first.text)
                );
                return Err(ParseError::new(span, message));
            }
            None if !is_in_section => return Err(no_section(span)),
            _ => is_in_section = true,
        }
        match first.after('%').as_deref() {
            Some("epsilon") => epsilons.extend(rest.iter().map(|token| token.text.to_string())),
            Some("name") => builder.name = rest.first().map_or("", |token| &token.text).into(),
            _ => {}
        }
        Ok(())
    })?;
    if is_in_section { Ok(epsilons) } else { Err(no_section(0..0)) }
}

fn no_section(span: TextSpan) -> ParseError {
    let message = message!(
        "a Mata file starts with `@NFA-explicit` or `@NFA`",
        "un fichier Mata commence par `@NFA-explicit` ou `@NFA`"
    );
    ParseError::new(span, message)
}

/// The declared states and symbols, and the transitions.
fn body(text: &str, epsilons: &HashSet<String>, builder: &mut Builder) -> ParseResult<()> {
    let is_epsilon = |token: &Token| {
        token.text.is_empty()
            || epsilons.contains(&*token.text)
            || (matches!(&*token.text, "()" | "<eps>") && !token.is_quoted)
    };
    statement::for_each(text, &mut |first, rest| {
        match (first.after('%').as_deref(), rest) {
            (Some("states" | "states-enum"), _) => {
                for token in rest {
                    listed_name(token).map(|name| builder.state(name, &token.span)).transpose()?;
                }
            }
            (Some("alphabet" | "alphabet-enum"), _) => {
                for name in rest.iter().filter(|token| !is_epsilon(token)).filter_map(listed_name) {
                    builder.symbol(name);
                }
            }
            (Some(_), _) => {}
            (None, _) if first.after('@').is_some() => {}
            (None, [symbol, target]) => {
                if !is_epsilon(symbol) && !symbol.is_quoted && label::is_epsilon(&symbol.text) {
                    let span = symbol.span.clone();
                    builder.diagnostics.label(span, Ambiguity::MaybeEpsilon, &symbol.text);
                }
                let source = builder.state(&first.text, &first.span)?;
                let target = builder.state(&target.text, &target.span)?;
                let symbol =
                    if is_epsilon(symbol) { Symbol::EPSILON } else { builder.symbol(&symbol.text) };
                builder.add_transition(source, symbol, target)?;
            }
            (None, _) => {
                let span = first.span.start..rest.last().unwrap_or(first).span.end;
                let message = message!(
                    "expected a transition `source symbol target`; put names with spaces or `#` in double quotes",
                    "une transition `source symbole cible` est attendue ; mettez entre guillemets les noms avec des espaces ou `#`"
                );
                return Err(ParseError::new(span, message));
            }
        }
        builder.check_size()
    })
}

/// People put commas in lists, though Mata has none.
fn listed_name<'a>(token: &'a Token) -> Option<&'a str> {
    if token.is_quoted {
        return Some(&token.text);
    }
    Some(token.text.trim_end_matches(',')).filter(|name| !name.is_empty())
}

fn initial_and_final(text: &str, builder: &mut Builder) -> ParseResult<()> {
    let mut formulas = Vec::new();
    statement::for_each(text, &mut |first, rest| {
        if let Some(key @ ("initial" | "final")) = first.after('%').as_deref() {
            formulas.push((key == "initial", Formula::read(rest, &first.span, builder)?));
            builder.budget.check_bytes(formulas.len() * BYTES_PER_FORMULA)?;
        }
        Ok(())
    })?;
    // A set, since each short line may stand for every state.
    let mut initial = HashSet::default();
    let mut meter = builder.budget.meter();
    for (is_initial, formula) in formulas {
        let states = formula.states(builder.states.len());
        meter.spend(states.len())?;
        match is_initial {
            true => initial.extend(states),
            false => states.into_iter().for_each(|state| builder.nfa.set_final(state)),
        }
    }
    initial.into_iter().for_each(|state| builder.nfa.set_initial(state));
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
    fn read(tokens: &[Token], key: &TextSpan, builder: &mut Builder) -> ParseResult<Formula> {
        const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];
        let mut formula = Formula::default();
        let mut operators = String::new();
        for token in tokens {
            let is_name = token.is_quoted || builder.find_state(&token.text).is_some();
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
                        formula.negated.push(builder.state(name, &token.span)?)
                    }
                    _ => formula.listed.push(builder.state(name, &token.span)?),
                }
                operators.extend([if name.is_empty() { "" } else { " " }, &part[name.len()..]]);
            }
        }
        let is_list = !operators.contains('!');
        let is_conjunction = !operators.contains('|') && !operators.contains("!(");
        if is_list || is_conjunction {
            return Ok(formula);
        }
        let message = message!(
            "this formula is not a set of states: write `p q`, `p | q` or `!p & !q`",
            "cette formule n'est pas un ensemble d'états : écrivez `p q`, `p | q` ou `!p & !q`"
        );
        Err(ParseError::new(key.clone(), message))
    }

    fn states(mut self, count: usize) -> Vec<State> {
        if self.is_true || (self.listed.is_empty() && !self.negated.is_empty()) {
            self.listed = (0..count as u32).map(State).collect();
        }
        sort_by_key(&mut self.negated, |state| state.0.into());
        self.listed.retain(|state| self.negated.binary_search(state).is_err());
        self.listed
    }
}
