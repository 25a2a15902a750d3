//! The labels of `@NFA-bits`: formulas over bits, such as `(a0 & !a1) | a2`.

use compact_str::CompactString;
use foldhash::HashMap;
use nerode_automata::{
    Alphabet, Budget, Diagram, Limit, MOST_VARIABLES, Meter, Symbol, variable_order,
};
use nerode_base::{code, message};

use crate::read::{ParseError, ParseResult, TextSpan, is_space, span_in};

/// Tools put a pair of parentheses round each operator, so formulas nest far more than people's do.
const MAX_NESTING: usize = 1000;
const BYTES_PER_NODE: usize = 12;

pub(super) fn has_only_assignments(alphabet: &Alphabet) -> bool {
    alphabet.variables().is_some() && alphabet.symbols().all(|it| alphabet.is_assignment(it))
}

/// The assignments of the variables that the `formulas` of `text` mention, and those of each one.
pub(super) fn alphabet(
    text: &str,
    formulas: &[TextSpan],
    budget: &Budget,
) -> ParseResult<(Alphabet, Vec<Vec<Symbol>>)> {
    let mut ranks = HashMap::default();
    for formula in formulas {
        let mut rest = &text[formula.clone()];
        while let Some(token) = next_token(&mut rest) {
            ranks.extend(is_variable(token).then_some((token, 0)));
        }
        if ranks.len() > MOST_VARIABLES {
            return Err(Limit::Variables(MOST_VARIABLES).into());
        }
    }
    let mut variables = Vec::from_iter(ranks.keys().copied());
    variables.sort_by(|a, b| variable_order(a, b));
    ranks.extend(variables.iter().copied().zip(0..));

    let mut parser = Parser { text, rest: "", ranks, meter: budget.meter() };
    let (mut diagrams, mut bytes) = (Vec::new(), 0);
    for formula in formulas {
        parser.rest = &text[formula.clone()];
        let diagram = parser.disjunction(0)?;
        if let Some(extra) = next_token(&mut parser.rest) {
            return Err(parser.unexpected(extra, ["`&` or `|`", "`&` ou `|`"]));
        }
        bytes += diagram.node_count() * BYTES_PER_NODE;
        budget.check_bytes(bytes)?;
        diagrams.push(diagram);
    }
    let variables = variables.into_iter().map(CompactString::from).collect();
    Ok(Alphabet::of_formulas(variables, &diagrams, budget)?)
}

/// A name, with its backslash if it has one, or any other character.
fn next_token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    // A backslash that no name follows joins two lines.
    while let Some(after) = rest
        .strip_prefix(is_space)
        .or(rest.strip_prefix('\\').filter(|it| it.starts_with(is_space)))
    {
        *rest = after;
    }
    let first = rest.chars().next()?;
    let after = &rest[first.len_utf8()..];
    let after =
        if first == '\\' || is_name(first) { after.trim_start_matches(is_name) } else { after };
    let token = &rest[..rest.len() - after.len()];
    *rest = after;
    Some(token)
}

fn is_variable(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_') && !matches!(token, "true" | "false")
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    ranks: HashMap<&'a str, u32>,
    meter: Meter<'a>,
}

impl Parser<'_> {
    fn disjunction(&mut self, depth: usize) -> ParseResult<Diagram> {
        let mut all = self.conjunction(depth)?;
        while self.eat("|") {
            all = all.combine(&self.conjunction(depth)?, &mut |a, b| a | b, &mut self.meter)?;
        }
        Ok(all)
    }

    fn conjunction(&mut self, depth: usize) -> ParseResult<Diagram> {
        let mut all = self.literal(depth)?;
        while self.eat("&") {
            all = all.combine(&self.literal(depth)?, &mut |a, b| a & b, &mut self.meter)?;
        }
        Ok(all)
    }

    fn literal(&mut self, depth: usize) -> ParseResult<Diagram> {
        let mut is_negated = false;
        while self.eat("!") {
            is_negated = !is_negated;
        }
        let diagram = match next_token(&mut self.rest).unwrap_or(self.rest) {
            "\\true" | "true" => Diagram::constant(true),
            "\\false" | "false" => Diagram::constant(false),
            open @ "(" if depth == MAX_NESTING => {
                let message = message!(
                    "this formula nests deeper than the limit of {MAX_NESTING} levels",
                    "cette formule dépasse la limite de {MAX_NESTING} niveaux d'imbrication"
                );
                return Err(ParseError::new(span_in(self.text, open), message));
            }
            open @ "(" => {
                let inside = self.disjunction(depth + 1)?;
                match next_token(&mut self.rest) {
                    Some(")") => inside,
                    Some(other) => {
                        return Err(self.unexpected(other, ["`&`, `|` or `)`", "`&`, `|` ou `)`"]));
                    }
                    None => return Err(ParseError::unclosed(open, span_in(self.text, open).start)),
                }
            }
            name if is_variable(name) => Diagram::conjunction(&[(self.ranks[name], true)]),
            other => {
                return Err(
                    self.unexpected(other, ["a variable such as `a0`", "une variable comme `a0`"])
                );
            }
        };
        Ok(if is_negated { diagram.negated() } else { diagram })
    }

    fn eat(&mut self, sign: &str) -> bool {
        let mut after = self.rest;
        let is_there = next_token(&mut after) == Some(sign);
        if is_there {
            self.rest = after;
        }
        is_there
    }

    fn unexpected(&self, found: &str, [en, fr]: [&str; 2]) -> ParseError {
        let message = message!(
            |lang| "expected {en} in this formula, found {found}",
            "on attend {fr} dans cette formule, et non {found}",
            found =
                if found.is_empty() { lang.pick("its end", "sa fin").into() } else { code(found) }
        );
        ParseError::new(span_in(self.text, found), message)
    }
}
