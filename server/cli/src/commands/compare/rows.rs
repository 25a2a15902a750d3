//! Verdicts as text, JSON and CSV. The keys and the columns are a promise.

use nerode_automata::Side;
use nerode_base::{Lang, Severity, say, shorten};
use serde::Serialize;

use super::row::{Difference, Relation, Row};
use crate::error;
use crate::report::{as_text, inert};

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
    let reference = shorten(reference);
    let line = |row: &Row| {
        let (input, word) =
            (&row.input, row.difference().map(Difference::word).unwrap_or_default());
        let verdict = match (&row.verdict, relation) {
            (Ok(None), Relation::Equal) => say!(lang, "equivalent", "équivalent"),
            (Ok(None), Relation::Included) => {
                say!(lang, "includes {reference}", "contient {reference}")
            }
            (Ok(Some(_)), Relation::Included) => say!(
                lang,
                "does not include {reference}: it rejects `{word}`",
                "ne contient pas {reference} : il rejette `{word}`"
            ),
            (Ok(Some(difference)), _) if difference.found.accepted_by == Side::Left => say!(
                lang,
                "different: it rejects `{word}`, which the reference accepts",
                "différent : il rejette `{word}`, que la référence accepte"
            ),
            (Ok(Some(_)), _) => say!(
                lang,
                "different: it accepts `{word}`, which the reference rejects",
                "différent : il accepte `{word}`, que la référence rejette"
            ),
            (Err(error), _) if error.is_limit() => {
                say!(lang, "not decided: too large", "sans verdict : trop grand")
            }
            (Err(_), _) => say!(lang, "not decided: unreadable", "sans verdict : illisible"),
        };
        let reason = row.difference().and_then(|difference| difference.reason.as_ref());
        let why = reason.map(|it| format!(" ({})", it.text(lang))).unwrap_or_default();
        inert(&say!(lang, "{input}: {verdict}{why}", "{input} : {verdict}{why}")).into_owned()
            + "\n"
    };
    rows.iter().map(line).collect()
}

pub(super) fn json(rows: &[Row], lang: Lang) -> Vec<JsonRow<'_>> {
    let rows = rows.iter().map(|row| JsonRow {
        input: &row.input,
        holds: row.verdict.as_ref().ok().map(Option::is_none),
        counterexample: row.difference().map(|Difference { found, alphabet, .. }| {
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
        let note = row.notes.diagnostics.iter().find(|note| note.severity == Severity::Warning);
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
            warning: note.or(row.warning.as_ref()).map(|found| as_text(found.message.text(lang))),
        };
        table.serialize(row).expect("writing to memory cannot fail");
    }
    let bytes = table.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("every cell is text")
}

impl Row {
    fn difference(&self) -> Option<&Difference> {
        self.verdict.as_ref().ok()?.as_ref()
    }

    fn error(&self, lang: Lang) -> Option<String> {
        self.verdict.as_ref().err().map(|error| error::text(error, lang))
    }
}

#[test]
fn no_cell_is_a_formula() {
    let cells = ["=1+1", " @x", "-2", "\t=x", "a;=b", "a;\"+b", "a-b"].map(as_text);
    assert_eq!(cells, ["'=1+1", "' @x", "'-2", "␉=x", "a;'=b", "a;'\"+b", "a-b"]);
}
