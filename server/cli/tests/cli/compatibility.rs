//! Holds this release to what earlier ones gave. See tests/compatibility/README.md.

use std::fs;

use serde::Deserialize;
use serde_json::Value;

use crate::sandbox::{Sandbox, repository};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    run: String,
    exit: i32,
    stdin: Option<String>,
    /// The lines of standard output, or of `file` when there is one.
    lines: Option<Vec<String>>,
    file: Option<String>,
    json: Option<Value>,
    /// The first cells of each row.
    csv: Option<Vec<Vec<String>>>,
}

#[test]
fn earlier_releases_still_hold() {
    let entries = fs::read_dir(repository().join("tests/compatibility")).unwrap();
    let releases: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir()).collect();
    assert!(!releases.is_empty());
    for release in releases {
        let sandbox = Sandbox::copy_of(&release.join("files"), ".");
        for line in fs::read_to_string(release.join("cases.jsonl")).unwrap().lines() {
            hold_to(serde_json::from_str(line).unwrap(), &sandbox);
        }
    }
}

fn hold_to(Case { run, exit, stdin, lines, file, json, csv }: Case, sandbox: &Sandbox) {
    let ran = sandbox.pipe(stdin.unwrap_or_default(), &run);
    assert_eq!(ran.code, Some(exit), "{run}: {ran:#?}");
    let output = file.map_or(ran.stdout, |file| sandbox.text(&file));
    if let Some(lines) = lines {
        assert_eq!(Vec::from_iter(output.lines()), lines, "{run}");
    }
    if let Some(json) = json {
        assert!(keeps(&serde_json::from_str(&output).expect("JSON"), &json), "{run}: {output}");
    }
    if let Some(rows) = csv {
        let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(output.as_bytes());
        let found: Vec<Vec<String>> =
            reader.into_deserialize().map(|row| row.expect("CSV")).collect();
        let is_kept = found.iter().zip(&rows).all(|(found, row)| found.starts_with(row));
        assert!(is_kept && found.len() == rows.len(), "{run}: {output}");
    }
}

/// Objects may gain keys, and `…` stands for any message.
fn keeps(found: &Value, promised: &Value) -> bool {
    match (found, promised) {
        (Value::Object(found), Value::Object(promised)) => promised
            .iter()
            .all(|(key, promised)| found.get(key).is_some_and(|found| keeps(found, promised))),
        (Value::Array(found), Value::Array(promised)) => {
            found.len() == promised.len()
                && found.iter().zip(promised).all(|(found, promised)| keeps(found, promised))
        }
        (Value::String(_), Value::String(promised)) if promised == "…" => true,
        _ => found == promised,
    }
}
