//! An automaton as mathematics defines it: a five-tuple, its sets, and δ or a list of triples.

use std::collections::HashSet;

use nerode_base::{code, message};

use super::moves::{self, BRACES, is_transition_function};
use super::text::{Passage, items_in, plain_code, run_around, split_outside};
use crate::{Line, LineKind, Lines, TokenKind, chars, parse_state};

/// What each set is usually called, for those that no tuple names.
const NAMES: [(&str, &str); 4] = [
    ("states", "Q K"),
    ("alphabet", "Σ ∑ Sigma"),
    ("initial", "I Q0 Q_0 Q₀ q0 q_0 q₀ s s0 s_0 i"),
    ("final", "F T Qf Q_f QF Q_F"),
];

/// One line may have several, with commas between them.
enum Clause {
    /// With the automaton's name, and the keyword that each part but δ stands for.
    Tuple(String, [(&'static str, String); 4]),
    Assignment(String, String),
    Transitions(Vec<String>),
}

pub(super) fn find(lines: &Lines, index: usize) -> Option<Passage> {
    clauses(&lines[index])?;
    let is_statement = |line: &Line| {
        use LineKind::*;
        matches!(
            line.kind(),
            Alphabet | States | Initial | Final | Transition | TableHeader | TableRow
        )
    };
    let mut range = run_around(lines, index, &|line| is_statement(line) || clauses(line).is_some());
    // Each tuple starts another automaton.
    let has_tuple = |&index: &usize| {
        clauses(&lines[index]).into_iter().flatten().any(|it| matches!(it, Clause::Tuple(..)))
    };
    let tuples = Vec::from_iter(range.clone().filter(has_tuple));
    if tuples.len() > 1 {
        range.start = tuples.iter().copied().rfind(|&tuple| tuple <= index).unwrap_or(range.start);
        range.end = tuples.iter().copied().find(|&tuple| tuple > index).unwrap_or(range.end);
    }
    let mut all = Vec::from_iter(lines.range(range.clone()).map(clauses));
    // The `}` of `δ = {`, on a line of its own.
    let is_open = lines.range(range.clone()).any(|line| plain_code(line).ends_with('{'));
    if is_open && lines.get(range.end).is_some_and(|line| line.kind() == LineKind::Close) {
        range.end += 1;
        all.push(Some(Vec::new()));
    }

    let every = || all.iter().flatten().flatten();
    let tuple = every().find_map(|it| {
        if let Clause::Tuple(name, parts) = it { Some((name, parts)) } else { None }
    });
    let is_assigned =
        |name: &str| every().any(|it| matches!(it, Clause::Assignment(other, _) if other == name));
    let statements = |clause: &Clause| match clause {
        Clause::Transitions(transitions) => Some(transitions.clone()),
        Clause::Assignment(name, value) => {
            let named = tuple
                .and_then(|(_, parts)| parts.iter().find(|(_, part)| part == name))
                .map(|part| part.0);
            let usual = || {
                NAMES
                    .iter()
                    .find(|(_, names)| names.split(' ').any(|it| it == name))
                    .map(|row| row.0)
            };
            Some(vec![list(named.or_else(usual)?, value)?])
        }
        Clause::Tuple(_, parts) => {
            let is_state =
                |keyword: &str, part: &str| keyword == "initial" && !["I", "S"].contains(&part);
            let is_given = |(keyword, part): &&(&str, String)| {
                part.starts_with(['{', '∅']) || (is_state(keyword, part) && !is_assigned(part))
            };
            parts.iter().filter(is_given).map(|(keyword, part)| list(keyword, part)).collect()
        }
    };
    let rewrite = |clauses: &Option<Vec<Clause>>| {
        Some(clauses.as_ref()?.iter().map(statements).collect::<Option<Vec<_>>>()?.concat())
    };
    let mut fixed = Vec::from_iter(all.iter().map(rewrite));
    // The tuple and a sentence may both give the initial state.
    let mut seen = HashSet::new();
    fixed.iter_mut().flatten().for_each(|new| new.retain(|it| seen.insert(it.clone())));
    fixed.get(index - range.start)?.as_ref()?;
    // `Σ = {a, b}` alone is only a near miss of a keyword.
    if fixed.iter().flatten().count() == 1 && lines[index].kind() == LineKind::Alphabet {
        return None;
    }
    let has_transitions =
        every().any(|it| matches!(it, Clause::Transitions(all) if !all.is_empty()));

    let name = tuple.map(|(name, _)| name).filter(|name| needs_block(lines, name, &range));
    if name.is_none() {
        fixed.truncate(fixed.iter().rposition(Option::is_some)? + 1);
        range.start += fixed.drain(..fixed.iter().position(Option::is_some)?).count();
        range.end = range.start + fixed.len();
    }
    let kept = |line: &Line| {
        Vec::from_iter(
            (line.kind() != LineKind::Blank).then(|| line.text()[line.code().range()].to_owned()),
        )
    };
    let mut fixed = Vec::from_iter(
        lines.range(range.clone()).zip(fixed).map(|(line, new)| new.unwrap_or_else(|| kept(line))),
    );
    let example =
        fixed.iter().flatten().find(|text| text.contains("->")).map_or("p -a-> q", String::as_str);
    let message = if tuple.is_some() || !has_transitions {
        message!(
            "an automaton is not written as a tuple here, but as lines: `initial`, `final`, and transitions such as {example}",
            "un automate ne s'écrit pas ici comme un quintuplet, mais par des lignes : `initial`, `final`, et des transitions comme {example}",
            example = code(example)
        )
    } else {
        message!(
            "a transition is not written as a function or a triple here, but as an arrow: {example}",
            "une transition ne s'écrit pas ici comme une fonction ou un triplet, mais comme une flèche : {example}",
            example = code(example)
        )
    };
    if let Some(name) = name {
        fixed.iter_mut().flatten().for_each(|statement| statement.insert_str(0, "  "));
        fixed[0].insert(0, format!("automaton {name} {{"));
        fixed.last_mut()?.push("}".to_owned());
    }
    Some(Passage { lines: range, message, fixed })
}

/// Without a block it would be `Main`, which will not do if it is named elsewhere or is not alone.
fn needs_block(lines: &Lines, name: &str, own: &std::ops::Range<usize>) -> bool {
    let is_reason = |line: &Line| match line.kind() {
        LineKind::Definition if is_tuple(&plain_code(line)) => true,
        LineKind::Header => {
            line.header().is_some_and(|header| header.kind == crate::ast::Kind::Automaton)
        }
        LineKind::Definition | LineKind::Assertion => {
            line.tokens().iter().any(|it| it.kind == TokenKind::Name(name.into()))
        }
        _ => false,
    };
    !name.is_empty()
        && lines.iter().enumerate().any(|(index, line)| !own.contains(&index) && is_reason(line))
}

fn list(keyword: &str, value: &str) -> Option<String> {
    let items =
        items_in(value, BRACES).unwrap_or_else(|| Vec::from_iter((value != "∅").then_some(value)));
    let spell = if keyword == "alphabet" { moves::symbol } else { moves::state };
    let items: Vec<String> = items.into_iter().map(spell).collect::<Option<_>>()?;
    Some(format!("{keyword} {}", if items.is_empty() { "∅".to_owned() } else { items.join(", ") }))
}

/// `None` unless the whole line is made of them.
fn clauses(line: &Line) -> Option<Vec<Clause>> {
    let can_be = match line.kind() {
        LineKind::Definition => true,
        LineKind::Unknown | LineKind::Transition => !line.is_readable(),
        _ => !line.is_readable() && line.kind() != LineKind::Assertion && line.text().contains('='),
    };
    let mut text = can_be.then(|| plain_code(line))?;
    // Books number the five parts, and give some in words.
    let unnumbered = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if let Some(rest) = unnumbered.strip_prefix(". ").or(unnumbered.strip_prefix(") ")) {
        text = rest.to_owned();
    }
    for link in ["where", "with", "and", "avec", "où", "et"] {
        text = format!(" {text} ").replace(&format!(" {link} "), ",");
    }
    let text = text.trim_matches([' ', ',', ';', '.', ':', '•', '-']);
    let text = ["Let ", "let ", "Soit ", "soit "]
        .iter()
        .find_map(|word| text.strip_prefix(word))
        .unwrap_or(text);
    if text.is_empty() || text.eq_ignore_ascii_case("transitions") || is_transition_function(text) {
        return Some(Vec::new()).filter(|_| !line.text()[line.code().range()].starts_with('-'));
    }
    let several = || {
        split_outside(text, &[',', ';'])
            .into_iter()
            .filter(|it| !it.is_empty())
            .map(clause)
            .collect::<Option<Vec<_>>>()
    };
    several().or_else(|| Some(vec![clause(text)?]))
}

fn clause(text: &str) -> Option<Clause> {
    let (name, value) =
        text.split_once('=').map_or(("", text), |(name, value)| (name.trim(), value.trim()));
    if let Some((subject, rest)) = text.split_once(" is ").or(text.split_once(" est ")) {
        let is_start = ["the start state", "the initial state", "l'état initial"].contains(&rest);
        if is_transition_function(subject) && !rest.contains(['(', '{', '=']) {
            return Some(Clause::Transitions(Vec::new()));
        }
        return is_start.then(|| Clause::Assignment("q0".to_owned(), subject.to_owned()));
    }
    // `δ : Q × Σ → Q` says nothing.
    if text.split_once(':').is_some_and(|(name, rest)| {
        is_transition_function(name.trim()) && rest.contains(['×', 'x'])
    }) {
        return Some(Clause::Transitions(Vec::new()));
    }
    if let Some(parts) = tuple(value) {
        return Some(Clause::Tuple(name.to_owned(), parts));
    }
    let is_relation = name.is_empty() || name == "E" || is_transition_function(name);
    let triples = value.trim_start_matches('{').trim_end_matches(['}', ',', ' ']).trim_start();
    if is_relation && (value == "{" || triples.starts_with('(')) {
        let listed =
            if triples.is_empty() { Some(Vec::new()) } else { moves::transitions(triples) };
        if let Some(transitions) = listed {
            return Some(Clause::Transitions(transitions));
        }
    }
    let is_value =
        items_in(value, BRACES).is_some() || value == "∅" || parse_state(value).is_some();
    if is_value && !name.is_empty() && name.chars().all(|c| chars::is_run(c) || chars::is_sigma(c))
    {
        return Some(Clause::Assignment(name.to_owned(), value.to_owned()));
    }
    moves::transitions(text).map(Clause::Transitions)
}

pub(crate) fn is_tuple(line: &str) -> bool {
    line.split_once('=').is_some_and(|(_, value)| tuple(value.trim()).is_some())
}

/// Books put δ and the alphabet in several places. All put the initial state before the final ones.
fn tuple(text: &str) -> Option<[(&'static str, String); 4]> {
    let mut parts = items_in(text, &[['(', ')'], ['⟨', '⟩'], ['<', '>'], ['{', '}']])
        .filter(|parts| parts.len() == 5)?;
    // Five words in braces are a language.
    if text.starts_with('{')
        && parts.iter().filter(|part| part.starts_with(['{', 'Q', 'Σ'])).count() < 2
    {
        return None;
    }
    let is_delta = |part: &&str| is_transition_function(part) || ["E", "R", "→"].contains(part);
    // `T` is also the final states of `(Q, A, E, I, T)`.
    let delta = parts
        .iter()
        .position(|part| is_delta(part) && *part != "T")
        .or(parts.iter().position(is_delta))?;
    parts.remove(delta);
    let has_initial = |set| items_in(set, BRACES).is_some_and(|states| states.contains(&parts[2]));
    if ["Σ", "A", "X", "V", "Sigma"].contains(&parts[0])
        || (has_initial(parts[1]) && !has_initial(parts[0]))
    {
        parts.swap(0, 1);
    }
    Some(std::array::from_fn(|index| (NAMES[index].0, parts[index].to_owned())))
}
