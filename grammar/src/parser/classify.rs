//! Which statement a line is, or was meant to be, from a look at its start.

use crate::ast::{Claim, Header, Kind, Name, Span};
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::vocabulary::{self, STATEMENTS};
use crate::{LineKind, chars, spelling};

pub(crate) fn classify(line: &str) -> LineKind {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    if scanner.at_end() {
        return LineKind::Blank;
    }
    if scanner.eat_if(chars::is_bar).is_some() {
        scanner.skip_space();
        scanner.eat('δ');
        scanner.skip_space();
        let is_header = scanner.eat_if(chars::is_bar).is_some();
        return if is_header { LineKind::TableHeader } else { LineKind::TableRow };
    }
    if super::is_rule(line) && first_word(line).is_some() {
        return LineKind::Definition;
    }
    let Some(first) = first_word(line) else {
        let starts_state = |c| matches!(c, '[' | '(') || chars::closing_quotes(c).is_some();
        return match scanner.peek() {
            Some('}') => LineKind::Close,
            Some('(')
                if line.contains(['*', '+'])
                    && !line.contains(chars::is_dash)
                    && !has_arrowhead(line) =>
            {
                LineKind::Unknown
            }
            Some(c) if starts_state(c) || has_arrowhead(line) => LineKind::Transition,
            _ => LineKind::Unknown,
        };
    };
    scanner.at = first.span.range().end;
    scanner.skip_space();
    let dash_follows = scanner.peek().is_some_and(chars::is_dash);
    if scanner.eat('=').is_some() {
        if spelling::is_name(&first.text) {
            return LineKind::Definition;
        }
        let keyword = vocabulary::synonym(&first.text, STATEMENTS.iter().map(|row| row.0));
        return match keyword.and_then(statement) {
            Some(
                list
                @ (LineKind::Alphabet | LineKind::States | LineKind::Initial | LineKind::Final),
            ) => list,
            _ => LineKind::Definition,
        };
    }
    let kind = match statement(&first.text) {
        Some(keyword) if !(dash_follows && has_arrowhead(line)) => keyword,
        _ if dash_follows => LineKind::Transition,
        _ => without_keyword(line, &first),
    };
    // `complete | p` is a row without its first bar. As anything else it would be lost to its table.
    let is_row = scanner.eat_if(chars::is_bar).is_some()
        && match kind {
            LineKind::Header | LineKind::Exercise | LineKind::Import | LineKind::Allow => true,
            // But `assert |w| …` is about a length.
            LineKind::Assertion => {
                !line.contains(" |") || scanner.peek().is_some_and(chars::is_space)
            }
            _ => false,
        };
    if is_row { LineKind::TableRow } else { kind }
}

/// The kind of a line of kind `old` once it is changed to `line`. An expression or a header of a table stays one.
pub(crate) fn reclassify(old: LineKind, line: &str) -> LineKind {
    match (old, classify(line)) {
        (LineKind::Expression, _) | (LineKind::TableHeader, LineKind::TableRow) => old,
        (_, new) => new,
    }
}

pub(crate) fn first_word(line: &str) -> Option<Name> {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    // A definition in LaTeX still defines its name.
    scanner.eat_while(|c| c == '$');
    let start = scanner.at;
    let text = scanner.run().or_else(|| scanner.eat('∑').map(|_| "Σ".into()))?;
    Some(Name { text, span: scanner.since(start) })
}

fn without_keyword(line: &str, first: &Name) -> LineKind {
    let is_header_word = |word| vocabulary::spells(&first.text, word);
    let has_arrowhead = has_arrowhead(line);
    if has_arrowhead && !line.contains('{') {
        LineKind::Transition
    } else if vocabulary::header_words().any(is_header_word) {
        LineKind::Header
    } else if let Some(meant) = meant_keyword(line).and_then(|(keyword, _)| statement(keyword)) {
        meant
    } else if line[..code_len(line)].trim_end_matches(chars::is_space).ends_with('{') {
        LineKind::Header
    } else if has_arrowhead {
        LineKind::Transition
    } else if spelling::is_name(&first.text)
        && line[first.span.end as usize..].trim_start().starts_with(':')
    {
        LineKind::Definition
    } else {
        LineKind::Unknown
    }
}

fn statement(word: &str) -> Option<LineKind> {
    STATEMENTS.iter().find(|row| vocabulary::spells(word, row.0)).map(|row| row.1)
}

fn has_arrowhead(line: &str) -> bool {
    unquoted_chars(line, 0).any(|(at, c)| {
        chars::is_right_arrow(c) || (c == '>' && line[..at].ends_with(chars::is_dash))
    })
}

/// The keyword that the start of the line stands for, as in `start`, `états finaux` or `Σ =`.
pub(crate) fn meant_keyword(line: &str) -> Option<(&'static str, Span)> {
    let keywords = STATEMENTS.iter().map(|row| row.0);
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    let start = scanner.at;
    let first = scanner.raw_run().or_else(|| scanner.eat_one_of(&["∑"]))?;
    let mut meant = vocabulary::nearest(first, keywords.clone())?;
    let both = scanner.attempt(|scanner| {
        scanner.skip_space();
        match (meant, vocabulary::synonym(scanner.raw_run()?, keywords)?) {
            ("states", role @ ("initial" | "final")) | (role @ ("initial" | "final"), "states") => {
                Some(role)
            }
            _ => None,
        }
    });
    meant = both.unwrap_or(meant);
    scanner.attempt(|scanner| {
        scanner.skip_space();
        scanner.eat('=')
    });
    Some((meant, scanner.since(start)))
}

/// As much of a header as can be made out.
pub(crate) fn partial_header(line: &str) -> Header {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    let nothing = scanner.since(scanner.at);
    let name = Name { text: "".into(), span: nothing };
    let mut header = Header { claims: Vec::new(), kind: Kind::Automaton, kind_span: nothing, name };
    loop {
        let start = scanner.at;
        let Some(text) = scanner.run() else { return header };
        let span = scanner.since(start);
        scanner.skip_space();
        let is_last = scanner.peek() == Some('{');
        let meant = vocabulary::nearest(&text, vocabulary::header_words());
        if header.kind_span != nothing || (is_last && meant.is_none()) {
            return Header { name: Name { text, span }, ..header };
        } else if let Some(kind) = Kind::ALL.into_iter().find(|kind| meant == Some(kind.keyword()))
        {
            (header.kind, header.kind_span) = (kind, span);
        } else if let Some(claim) =
            Claim::ALL.into_iter().find(|claim| meant == Some(claim.keyword()))
        {
            header.claims.push((claim, span));
        }
    }
}
