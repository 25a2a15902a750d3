//! Which statement a line is, or was meant to be, from a look at its start.

use crate::ast::{Claim, Header, Intent, Kind, Name, Span};
use crate::scanner::{Scanner, code_len, unquoted_chars};
use crate::vocabulary::{self, STATEMENTS};
use crate::{chars, spelling};

/// For a line that is not blank.
pub(crate) fn intent(line: &str) -> Intent {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    let start = scanner.at;
    if scanner.eat_if(chars::is_bar).is_some() {
        scanner.skip_space();
        scanner.eat('δ');
        scanner.skip_space();
        let is_header = scanner.eat_if(chars::is_bar).is_some();
        return if is_header { Intent::TableHeader } else { Intent::TableRow };
    }
    let Some(word) = scanner.run().or_else(|| scanner.eat('∑').map(|_| "Σ".into())) else {
        return match scanner.peek() {
            Some('}') => Intent::Close,
            Some(c) if matches!(c, '[' | '(') || chars::closing_quotes(c).is_some() => {
                Intent::Transition
            }
            _ if has_arrowhead(line) => Intent::Transition,
            _ => Intent::Unknown,
        };
    };
    let name = Name { text: word, span: scanner.since(start) };
    scanner.skip_space();
    let dash_follows = scanner.peek().is_some_and(chars::is_dash);
    if scanner.eat('=').is_some() {
        if spelling::is_name(&name.text) {
            return Intent::Definition(name);
        }
        let keyword = vocabulary::synonym(&name.text, STATEMENTS.iter().map(|row| row.0));
        return match keyword.and_then(statement) {
            Some(Intent::Assertion | Intent::Allow) | None => Intent::Definition(name),
            Some(list) => list,
        };
    }
    match statement(&name.text) {
        Some(keyword) if !(dash_follows && has_arrowhead(line)) => keyword,
        _ if dash_follows => Intent::Transition,
        _ => without_keyword(line, name),
    }
}

fn without_keyword(line: &str, first: Name) -> Intent {
    let is_header_word = |word| vocabulary::spells(&first.text, word);
    let has_arrowhead = has_arrowhead(line);
    if has_arrowhead && !line.contains('{') {
        Intent::Transition
    } else if vocabulary::header_words().any(is_header_word) {
        Intent::Header(header(line))
    } else if let Some(meant) = meant_keyword(line).and_then(|(keyword, _)| statement(keyword)) {
        meant
    } else if line[..code_len(line)].trim_end_matches(chars::is_space).ends_with('{') {
        Intent::Header(header(line))
    } else if has_arrowhead {
        Intent::Transition
    } else if spelling::is_name(&first.text)
        && line[first.span.end as usize..].trim_start().starts_with(':')
    {
        Intent::Definition(first)
    } else {
        Intent::Unknown
    }
}

fn statement(word: &str) -> Option<Intent> {
    STATEMENTS.iter().find(|row| vocabulary::spells(word, row.0)).map(|row| row.1.clone())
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
fn header(line: &str) -> Header {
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
