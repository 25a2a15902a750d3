//! Tables pasted from Markdown or LaTeX notes, or from `nerode explain`.

use nerode_base::message;

use super::text::{Passage, plain_code, run_around};
use crate::{Line, LineKind, Lines, chars, spelling, vocabulary};

/// What stands for `->` and for `<-`, in a cell of its own or beside the state.
const INITIAL: &str = "-> → ⇒ => > ▶ (start) (initial) (i) start initial init entrée i e";
const FINAL: &str = "<- ← * (final) (accept) (f) final accept accepting terminal sortie f s t";
const BOTH: &str = "<-> ↔ ⇄ es if";

/// Whether this is what people write over the column of states.
pub fn is_corner_word(text: &str) -> bool {
    text == "δ" || vocabulary::synonym(text, ["states"].into_iter()).is_some()
}

/// The cells of a row, without the marks of Markdown and LaTeX.
fn cells(line: &Line) -> Option<Vec<String>> {
    let code = &line.text()[line.code().range()];
    let is_tabular = code.contains('&') && !code.contains(['=', '|']) && !line.is_readable();
    let is_row = matches!(line.kind(), LineKind::TableHeader | LineKind::TableRow)
        || (!line.is_readable()
            && code.contains(chars::is_bar)
            && !code.contains('=')
            && !crate::parser::is_rule(code));
    if code.starts_with("\\hline") && !is_tabular
        || code.contains("{tabular}")
        || code.contains("{array}")
    {
        return Some(Vec::new());
    }
    let text = (is_row || is_tabular)
        .then(|| plain_code(line).replace("**", "").replace(['`', '\\'], ""))?;
    let text = text.trim_matches(chars::is_space);
    let inside = text.strip_prefix(chars::is_bar).unwrap_or(text);
    let inside = inside.strip_suffix(chars::is_bar).unwrap_or(inside);
    let is_rule = inside.contains("--")
        && inside.chars().all(|c| chars::is_bar(c) || chars::is_space(c) || "-:+".contains(c));
    let cells = inside.split(|c| if is_tabular { c == '&' } else { chars::is_bar(c) });
    let cells = cells.map(|cell| cell.trim_matches(chars::is_space).to_owned());
    Some(if is_rule { Vec::new() } else { cells.collect() })
}

/// Our marks for a cell that has nothing but marks.
fn marks(cell: &str) -> Option<&'static str> {
    let spaced = cell.to_lowercase().replace('*', " * ").replace([',', '/'], " ");
    let (mut is_initial, mut is_final) = (false, false);
    for mark in spaced.split_whitespace() {
        let [initial, last, both] =
            [INITIAL, FINAL, BOTH].map(|marks| marks.split(' ').any(|it| it == mark));
        (initial || last || both).then_some(())?;
        (is_initial, is_final) = (is_initial || initial || both, is_final || last || both);
    }
    Some([["", "<- "], ["-> ", "<-> "]][usize::from(is_initial)][usize::from(is_final)])
}

/// `q1*` and `q0 (start)`, with the marks moved before the state.
fn marks_first(cell: &str) -> String {
    let cut = cell.char_indices().skip(1).find(|&(at, c)| {
        "*(→←".contains(c)
            && cell[..at].trim_end().ends_with(|c| chars::is_run(c) || "}])".contains(c))
    });
    let moved =
        cut.and_then(|(at, _)| Some(format!("{}{}", marks(&cell[at..])?, cell[..at].trim())));
    moved.unwrap_or_else(|| {
        cell.strip_prefix('>').map_or(cell.to_owned(), |state| format!("-> {}", state.trim()))
    })
}

pub(super) fn find(lines: &Lines, index: usize) -> Option<Passage> {
    cells(&lines[index])?;
    let range = run_around(lines, index, &|line| cells(line).is_some());
    let mut table =
        Vec::from_iter(lines.range(range.clone()).map(|line| cells(line).unwrap_or_default()));
    let mut rows = Vec::from_iter(table.iter_mut().filter(|row| !row.is_empty()));
    let (header, rows) =
        rows.split_first_mut().filter(|(header, rows)| header.len() > 1 && !rows.is_empty())?;

    let has_marks_in = |column: usize| {
        let all: Option<Vec<_>> = rows.iter().map(|row| marks(row.get(column)?)).collect();
        all.is_some_and(|marks| marks.iter().any(|mark| !mark.is_empty())) && header.len() > 2
    };
    let is_first = has_marks_in(0)
        && (is_corner_word(&header[1])
            || header[1].is_empty()
            || rows.iter().any(|row| !row[0].starts_with(char::is_alphabetic)));
    let is_last = header.last()?.is_empty() && has_marks_in(header.len() - 1);
    if let Some(column) = is_first.then_some(0).or(is_last.then_some(header.len() - 1)) {
        header.remove(column);
        for row in rows.iter_mut() {
            let marks = marks(&row.remove(column))?;
            row.first_mut()?.insert_str(0, marks);
        }
    }
    // When the states are sets, so is each target, and `∅` is a state if it has a row.
    let has_sets = rows.iter().any(|row| row[0].ends_with('}'));
    let has_empty_set = rows.iter().any(|row| row[0].ends_with(chars::is_empty_set));
    for row in rows.iter_mut() {
        row[0] = marks_first(&row[0]);
        for cell in row.iter_mut() {
            let is_nothing = spelling::only_char(cell.trim_matches(['{', '}']))
                .is_some_and(|c| c == '∅' || (chars::lookalike(c) == Some('∅')));
            if is_nothing || (has_empty_set && cell.ends_with(chars::is_empty_set)) {
                let marks =
                    if is_nothing { "" } else { cell.trim_end_matches(chars::is_empty_set) };
                *cell = format!("{marks}{}", if has_empty_set { "[]" } else { "-" });
            } else if has_sets {
                *cell = cell.replace('{', "[").replace('}', "]");
            }
        }
    }
    if !header[0].is_empty() && crate::parser::has_marks(&header[0]) {
        return None;
    }
    header[0].clear();

    let row = |cells: &Vec<String>| {
        Vec::from_iter((!cells.is_empty()).then(|| format!("| {} |", cells.join(" | "))))
    };
    let fixed = Vec::from_iter(table.iter().map(row));
    let parsed = Vec::from_iter(fixed.iter().flatten().map(|text| Line::parse(text)));
    let message = message!(
        "this table is in another notation; here each row has bars around its cells, no Markdown or LaTeX, `[p,q]` for a state that is a set, and `->` or `<-` before its state, in the same cell",
        "cette table est dans une autre notation ; ici, chaque ligne a des barres autour de ses cases, ni Markdown ni LaTeX, `[p,q]` pour un état qui est un ensemble, et `->` ou `<-` avant son état, dans la même case"
    );
    // A row that only lacks a bar has a message of its own.
    let is_changed = |(line, cells): (&Line, &Vec<String>)| {
        let bare = |text: &str| text.replace(|c| chars::is_space(c) || chars::is_bar(c), "");
        let old = &line.text()[line.code().range()];
        !cells.is_empty()
            && !cells[0].is_empty()
            && (bare(old) != bare(&cells.concat()) || !old.starts_with(chars::is_bar))
    };
    let is_foreign = lines.range(range.clone()).zip(&table).any(is_changed)
        || super::latex::is_in(lines[index].text());
    (is_foreign && parsed.iter().all(Line::is_readable)).then_some(Passage {
        lines: range,
        message,
        fixed,
    })
}
