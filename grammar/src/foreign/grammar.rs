//! `S -> aS | bA`: the rules of a grammar, which are equations here.

use nerode_base::{code, message};

use super::text::{Passage, plain_code, run_around, split_outside};
use crate::parser::{is_rule, rule_sides};
use crate::scanner::Scanner;
use crate::{Line, Lines, chars, spelling};

/// Past this many, a passage gets no fix: each symbol is looked for among them.
const MOST_NONTERMINALS: usize = 1000;

/// A line that starts with `|` goes on with the rule before it, and has no left side.
fn rules(line: &Line) -> Option<Vec<(String, String)>> {
    let text = (!line.is_readable()).then(|| plain_code(line))?;
    let text = text.trim_end_matches([',', ';', '.']);
    if let Some(more) =
        text.strip_prefix(chars::is_bar).filter(|more| !more.ends_with(chars::is_bar))
    {
        return Some(vec![(String::new(), more.to_owned())]);
    }
    let rule = |text| rule_sides(text).map(|(left, right)| (left.to_owned(), right.to_owned()));
    let several: Option<Vec<_>> = split_outside(text, &[',', ';']).into_iter().map(rule).collect();
    several.or_else(|| Some(vec![rule(text)?]))
}

pub(super) fn find(lines: &Lines, index: usize) -> Option<Passage> {
    rules(&lines[index])?;
    let range = run_around(lines, index, &|line| rules(line).is_some());
    lines.range(range.clone()).find(|line| is_rule(&plain_code(line)))?;
    // Each nonterminal, with the line of its first rule and all its right sides.
    let mut grammar: Vec<(String, usize, Vec<String>)> = Vec::new();
    let mut current = None;
    for (offset, line) in lines.range(range.clone()).enumerate() {
        for (left, right) in rules(line).unwrap_or_default() {
            if !left.is_empty() {
                current =
                    grammar.iter().position(|(name, ..)| *name == left).or(Some(grammar.len()));
                grammar
                    .extend((current == Some(grammar.len())).then(|| (left, offset, Vec::new())));
            }
            grammar[current.filter(|&it| it < MOST_NONTERMINALS)?]
                .2
                .extend(right.split(chars::is_bar).map(String::from));
        }
    }
    let names = Vec::from_iter(grammar.iter().map(|(name, ..)| name.as_str()));
    let mut fixed = vec![Vec::new(); range.len()];
    for (left, offset, alternatives) in &grammar {
        let (name, mut terms) = (nonterminal(left), Vec::new());
        for alternative in alternatives {
            let symbols = symbols(alternative, &names);
            let own = Vec::from_iter((0..symbols.len()).filter(|&at| symbols[at] == name));
            if own.len() > 1 || own.iter().any(|&at| at != 0 && at != symbols.len() - 1) {
                let message = message!(
                    "{rule} is neither right-linear nor left-linear: it is a rule of a context-free grammar, whose language need not be regular",
                    "{rule} n'est linéaire ni à droite ni à gauche : c'est une règle de grammaire algébrique, dont le langage peut ne pas être rationnel",
                    rule = code(format!("{left} -> {}", alternative.trim()))
                );
                return Some(Passage { lines: range, message, fixed: Vec::new() });
            }
            let spaced = |symbol: &String| {
                if spelling::is_name(symbol) { format!("{symbol} ") } else { symbol.clone() }
            };
            terms.push(
                Some(String::from_iter(symbols.iter().map(spaced)).trim().to_owned())
                    .filter(|it| !it.is_empty())
                    .unwrap_or("ε".into()),
            );
        }
        fixed[*offset].push(format!("{name} = {}", terms.join(" + ")));
    }
    let example = code(fixed.iter().flatten().next()?);
    let message = message!(
        "this is a grammar; a right-linear or left-linear one is written as equations, one for each nonterminal: {example}",
        "ceci est une grammaire ; si elle est linéaire à droite ou à gauche, elle s'écrit en équations, une par non-terminal : {example}"
    );
    Some(Passage { lines: range, message, fixed })
}

/// `Digits` for `<digits>`.
fn nonterminal(text: &str) -> String {
    let name = text.trim_matches(['<', '>']).replace(|c| !chars::is_name(c), "_");
    spelling::capitalized_name(&name).unwrap_or(name)
}

/// The names and the symbols of a right side, as an expression has them. `A0` is `A` then `0`
/// unless it has a rule.
fn symbols(text: &str, nonterminals: &[&str]) -> Vec<String> {
    let (mut symbols, mut scanner) = (Vec::new(), Scanner::new(text.trim(), 0));
    let is_epsilon =
        spelling::only_char(text.trim()).is_some_and(|c| chars::lookalike(c) == Some('ε'));
    while let Some(c) = scanner.peek().filter(|_| !is_epsilon && !spelling::is_epsilon(text.trim()))
    {
        let known = nonterminals
            .iter()
            .filter(|name| scanner.rest().starts_with(**name))
            .max_by_key(|name| name.len());
        let quoted = scanner.rest().strip_prefix(['\'', '"']).and_then(|rest| rest.split_once(c));
        scanner.at += known
            .map(|name| name.len())
            .or(quoted.map(|(word, _)| word.len() + 2))
            .unwrap_or(c.len_utf8());
        symbols.push(match (known, quoted) {
            (Some(name), _) => nonterminal(name),
            (_, Some((word, _))) => spelling::letters_in_expression(word),
            _ if c.is_uppercase() || chars::is_epsilon(c) || chars::is_empty_set(c) => {
                c.to_string()
            }
            _ => spelling::symbol_in_expression(&c.to_string()).into_owned(),
        });
        scanner.skip_space();
    }
    symbols
}
