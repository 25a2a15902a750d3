//! From the cells of a table to its automaton.

use foldhash::HashMap;
use nerode_automata::State;
use nerode_base::{Severity, code, message};
use nerode_grammar::spelling;

use super::Row;
use super::cell::{Cell, Marks};
use crate::label::{LabelledEdges, Rules};
use crate::read::{Builder, ParseError, ParseResult, ReadOptions, is_space};

const NO_TARGET: [&str; 12] = ["", "-", "--", "---", "–", "—", "/", "∅", "Ø", "ø", "ϕ", "φ"];
/// What heads a column that says which states are initial, or final.
const MARK_COLUMNS: [&str; 2] =
    ["initial start", "final accept accepting accepted terminal acceptant"];
const OUTPUT_COLUMNS: [&str; 3] = ["output", "sortie", "ausgabe"];

pub(super) fn has_marks(rows: &[Row]) -> bool {
    let heads = rows[0].iter().chain(rows[1..].iter().map(|row| &row[0]));
    let is_marked = |cell: &Cell| !cell.text.starts_with(['-', '+']) || cell.text.starts_with("->");
    heads.filter(|cell| is_marked(cell)).any(|cell| cell.state().1 != Marks::default())
}

pub(super) fn table(
    rows: Vec<Row>,
    options: &ReadOptions,
    builder: &mut Builder,
) -> ParseResult<()> {
    let mut rows = upright(rows, builder)?;
    let marks = take_mark_columns(&mut rows);
    let (header, rows) = (&rows[0], &rows[1..]);
    let mut states: HashMap<String, State> = HashMap::default();
    for (row, marks) in rows.iter().zip(marks) {
        let state = add_state(&row[0], marks, builder)?;
        if states.insert(key(row[0].state().0), state).is_some() {
            return Err(ParseError::new(
                row[0].span.clone(),
                message!(
                    "the state {name} has two rows; a table has a row for each state and a column for each symbol",
                    "l'état {name} a deux lignes ; une table a une ligne par état et une colonne par symbole",
                    name = code(row[0].state().0)
                ),
            ));
        }
    }
    let mut labelled = LabelledEdges::default();
    for (column, head) in header.iter().enumerate().skip(1) {
        if head.text.is_empty() && rows.iter().all(|row| row[column].text.is_empty()) {
            continue;
        }
        check_head(head, builder)?;
        let label = labelled.label(&head.text, head.span.clone());
        for (source, row) in (0..).map(State).zip(rows) {
            for target in targets(&row[column], &mut states, builder)? {
                labelled.edges.push((source, label, target));
            }
        }
    }
    labelled.connect(builder, &Rules::drawing(options))
}

/// Rows of one length, with the states down the side even if the table has them along the top.
fn upright(mut rows: Vec<Row>, builder: &Builder) -> ParseResult<Vec<Row>> {
    let width = rows.first().map_or(0, Vec::len);
    builder
        .budget
        .check_bytes(width.saturating_mul(rows.len()).saturating_mul(2 * size_of::<Cell>()))?;
    if width < 2 || rows.len() < 2 {
        return Err(ParseError::new(
            0..0,
            message!(
                "expected a table, with a header such as `,a,b` and a row for each state",
                "il faut une table, avec un en-tête comme `,a,b` et une ligne par état"
            ),
        ));
    }
    for row in &mut rows {
        if let Some(extra) = row.iter().skip(width).find(|cell| !cell.text.is_empty()) {
            return Err(ParseError::new(
                extra.span.clone(),
                message!(
                    "{cell} is beyond the last column of the header",
                    "{cell} est au-delà de la dernière colonne de l'en-tête",
                    cell = code(&extra.text)
                ),
            ));
        }
        row.resize(width, Cell::default());
    }
    let is_marked =
        |cell: &Cell| matches!(cell.state(), (name, marks) if !name.is_empty() && marks[0]);
    if rows[0][1..].iter().any(is_marked) && !rows[1..].iter().any(|row| is_marked(&row[0])) {
        return Ok((0..width)
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect());
    }
    Ok(rows)
}

/// Removes the columns that hold marks, and gives those of each row after the header.
fn take_mark_columns(rows: &mut [Row]) -> Vec<Marks> {
    let mut marks = vec![Marks::default(); rows.len() - 1];
    for column in (0..rows[0].len()).rev() {
        let head = rows[0][column].text.trim_end_matches(['?', ' ']).to_lowercase();
        let role = MARK_COLUMNS.iter().position(|names| names.split(' ').any(|it| it == head));
        let of_cell = |cell: &Cell| match (role, &*cell.text.to_lowercase()) {
            (Some(_), "" | "-" | "no" | "non" | "false" | "faux" | "0") => Some(Marks::default()),
            (Some(role), "yes" | "oui" | "true" | "vrai" | "1" | "x" | "*" | "✓") => {
                Some([role == 0, role == 1])
            }
            _ => cell.marks().filter(|_| column == 0),
        };
        let found: Option<Vec<Marks>> = rows[1..].iter().map(|row| of_cell(&row[column])).collect();
        // States called `S` and `F` are not marks, unless another column has the states.
        let is_beside_states =
            role.is_some() || rows[0].get(1).is_some_and(|next| is_corner(&next.text));
        if let Some(found) = found.filter(|_| is_beside_states && rows[0].len() > 2) {
            for (marks, found) in marks.iter_mut().zip(found) {
                *marks = [marks[0] || found[0], marks[1] || found[1]];
            }
            rows.iter_mut().for_each(|row| _ = row.remove(column));
        }
    }
    marks
}

/// Whether it can head the column of states, being no symbol.
fn is_corner(text: &str) -> bool {
    text.chars().count() != 1 || matches!(text, "δ" | "Δ" | "Q" | "q")
}

fn add_state(cell: &Cell, in_columns: Marks, builder: &mut Builder) -> ParseResult<State> {
    let (name, marks) = cell.state();
    if name.is_empty() {
        let message = message!(
            "this row names no state; if it is the header, remove the rows above it",
            "cette ligne ne nomme aucun état ; si c'est l'en-tête, supprimez les lignes qui la précèdent"
        );
        return Err(ParseError::new(cell.span.clone(), message));
    }
    if cell.text.starts_with(['-', '+']) && !cell.text.contains('>') {
        builder.diagnostics.warning(cell.span.clone(), message!(
            "before a state, `-` is read as the mark of an initial state and `+` as that of a final one",
            "devant un état, `-` est lu comme la marque d'un état initial et `+` comme celle d'un état final"
        ));
    }
    let state = builder.new_state(&key(name), cell.span.clone())?;
    if marks[0] || in_columns[0] {
        builder.nfa.set_initial(state);
    }
    if marks[1] || in_columns[1] {
        builder.nfa.set_final(state);
    }
    Ok(state)
}

fn check_head(head: &Cell, builder: &mut Builder) -> ParseResult<()> {
    let (text, span) = (code(&head.text), head.span.clone());
    if OUTPUT_COLUMNS.contains(&&*head.text.to_lowercase()) {
        return Err(ParseError::new(
            span,
            message!(
                "the column {text} belongs to a Moore machine (a transducer), not to a finite automaton",
                "la colonne {text} appartient à une machine de Moore (un transducteur), pas à un automate fini"
            ),
        ));
    }
    let is_phrase = |item: &str| item.chars().nth(1).is_some() && item.contains([' ', '=', '(']);
    if head.text.is_empty() {
        builder.diagnostics.unlabelled(&[span]);
    } else if head.text.split(',').map(str::trim).any(is_phrase) {
        builder.diagnostics.ambiguous(span, Severity::Warning, message!(
            "the whole heading {text} is read as this column's label; leave only the symbol in it",
            "tout l'intitulé {text} est lu comme l'étiquette de cette colonne ; n'y laissez que le symbole"
        ));
    }
    Ok(())
}

/// A cell that names a row is that state, as in the table of a subset construction. Any other is a list.
fn targets(
    cell: &Cell,
    states: &mut HashMap<String, State>,
    builder: &mut Builder,
) -> ParseResult<Vec<State>> {
    if let Some(&state) = states.get(&key(&cell.text)) {
        return Ok(vec![state]);
    }
    let mut targets = Vec::new();
    for name in members(&cell.text).filter(|name| !NO_TARGET.contains(name)) {
        if !states.contains_key(name) {
            if name.contains('/') {
                return Err(ParseError::new(
                    cell.span.clone(),
                    message!(
                        "{name} has an output, as in a Mealy machine (a transducer), which is not a finite automaton",
                        "{name} a une sortie, comme dans une machine de Mealy (un transducteur), qui n'est pas un automate fini",
                        name = code(name)
                    ),
                ));
            }
            builder.diagnostics.warning(cell.span.clone(), message!(
                "{name} has no row, so it is read as a state that is not final and has no transition",
                "{name} n'a pas de ligne : il est lu comme un état non final et sans transition",
                name = code(name)
            ));
            states.insert(name.to_owned(), builder.new_state(name, cell.span.clone())?);
        }
        targets.push(states[name]);
    }
    Ok(targets)
}

fn members(list: &str) -> impl Iterator<Item = &str> {
    list.split(|c| is_space(c) || "{},;".contains(c)).filter(|name| !name.is_empty())
}

/// One spelling for a set, whatever its order and its spaces.
fn key(name: &str) -> String {
    let is_set = name.starts_with('{') && name.ends_with('}');
    match name {
        "∅" | "{}" | "{∅}" => spelling::set([""; 0]),
        _ if is_set => spelling::set(members(name)),
        _ => name.replace(", ", ","),
    }
}
