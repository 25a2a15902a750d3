//! Verdicts as text, JSON and CSV. The keys and the columns are a promise.

use nerode_automata::Side;
use nerode_base::Lang;
use serde::Serialize;

use super::{Difference, Relation, Row};
use crate::findings::{Level, inert};
use crate::wording;

#[derive(Serialize)]
pub(super) struct JsonRow<'a> {
    input: &'a str,
    holds: Option<bool>,
    counterexample: Option<Vec<&'a str>>,
    accepted_by: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

#[derive(Serialize)]
struct CsvRow {
    input: String,
    verdict: &'static str,
    counterexample: Option<String>,
    accepted_by: Option<&'static str>,
    states: Option<usize>,
    deterministic: Option<bool>,
    complete: Option<bool>,
    minimal: Option<bool>,
    error: Option<String>,
    warning: Option<String>,
}

pub(super) fn text(rows: &[Row], relation: Relation, reference: &str, lang: Lang) -> String {
    let line = |row: &Row| {
        let verdict = match &row.verdict {
            Ok(None) => wording::holds(relation, reference, lang),
            Ok(Some(difference)) => {
                let is_missing = difference.found.accepted_by == Side::Left;
                wording::differs(relation, reference, &difference.word(), is_missing, lang)
            }
            Err(error) => wording::undecided(error.is_limit(), lang).into(),
        };
        inert(&wording::labelled(&row.input, &verdict, lang)) + "\n"
    };
    rows.iter().map(line).collect()
}

pub(super) fn json(rows: &[Row], lang: Lang) -> Vec<JsonRow<'_>> {
    let rows = rows.iter().map(|row| JsonRow {
        input: &row.input,
        holds: row.verdict.as_ref().ok().map(Option::is_none),
        counterexample: row.difference().map(|Difference { found, alphabet }| {
            found.word.iter().map(|&symbol| alphabet.name(symbol)).collect()
        }),
        accepted_by: row.difference().map(Difference::accepted_by),
        error: row.error(lang),
    });
    rows.collect()
}

pub(super) fn csv(rows: &[Row], lang: Lang) -> String {
    let mut table = csv::Writer::from_writer(Vec::new());
    for row in rows {
        let properties = row.structure.as_ref().and_then(|structure| structure.properties);
        let [deterministic, complete, minimal] = properties.map_or([None; 3], |all| all.map(Some));
        let mut notes = row.notes.iter().flat_map(|notes| &notes.list);
        let row = CsvRow {
            input: as_text(&row.input),
            verdict: match &row.verdict {
                Ok(None) => "equivalent",
                Ok(Some(_)) => "different",
                Err(error) if error.is_limit() => "too-large",
                Err(_) => "error",
            },
            counterexample: row.difference().map(|difference| as_text(&difference.word())),
            accepted_by: row.difference().map(Difference::accepted_by),
            states: row.structure.as_ref().map(|structure| structure.states),
            deterministic,
            complete,
            minimal,
            error: row.error(lang).map(|message| as_text(&message)),
            warning: notes
                .find(|note| note.level == Level::Warning)
                .map(|note| note.message.clone())
                .or_else(|| Some(row.doubt.as_ref()?.message(lang)))
                .map(|message| as_text(&message)),
        };
        table.serialize(row).expect("writing to memory cannot fail");
    }
    let bytes = table.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("every cell is text")
}

/// A cell that no spreadsheet takes for a formula, even one that cuts cells at `;` or at tabs.
fn as_text(cell: &str) -> String {
    let guarded = |part: &str| {
        let start = part.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    inert(cell).replace('\t', "␉").split_inclusive(';').map(guarded).collect()
}

impl Row {
    fn difference(&self) -> Option<&Difference> {
        self.verdict.as_ref().ok()?.as_ref()
    }

    fn error(&self, lang: Lang) -> Option<String> {
        self.verdict.as_ref().err().map(|error| error.message(lang))
    }
}

#[test]
fn no_cell_is_a_formula() {
    let cells = ["=1+1", " @x", "-2", "\t=x", "a;=b", "a;\"+b", "a-b"].map(as_text);
    assert_eq!(cells, ["'=1+1", "' @x", "'-2", "␉=x", "a;'=b", "a;'\"+b", "a-b"]);
}
