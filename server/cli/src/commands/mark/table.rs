//! The marks as CSV, as JSON and for Gradescope. The columns and the keys are a promise.

use std::io::{self, Write};
use std::sync::Arc;

use nerode_analysis::Task;
use nerode_analysis::words;
use nerode_base::code;
use nerode_base::{Lang, Result, say};
use nerode_grammar::ast::{Feedback, Points};
use serde_json::{Value, json};

use super::copy::Copy;
use super::verdict::{Mark, Verdict};
use crate::args::MarksFormat;
use crate::report::as_text;

pub(super) struct Table<'a> {
    format: MarksFormat,
    tasks: &'a [Arc<Task>],
    lang: Lang,
    out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Table<'a> {
    pub(super) fn start(
        format: MarksFormat,
        tasks: &'a [Arc<Task>],
        is_file: bool,
        lang: Lang,
        out: &'a mut dyn Write,
    ) -> Result<Table<'a>> {
        let mut table = Table { format, tasks, lang, out, is_empty: true };
        if format == MarksFormat::Csv {
            // Without it, Excel does not take the file for UTF-8.
            table.out.write_all(if is_file { "\u{feff}" } else { "" }.as_bytes())?;
            let names = tasks.iter().map(|task| task.name.as_str());
            table.row(
                ["student", "id"]
                    .into_iter()
                    .chain(names)
                    .chain(["total", "remarks"])
                    .map(str::to_owned)
                    .collect(),
            )?;
        }
        Ok(table)
    }

    pub(super) fn add(&mut self, copy: &Copy) -> Result<()> {
        let (student, lang, is_first) =
            (copy.student, self.lang, std::mem::take(&mut self.is_empty));
        let marks = || self.tasks.iter().zip(&copy.marks);
        let text = match self.format {
            MarksFormat::Csv => {
                let mut cells =
                    vec![as_text(&student.name), student.id.clone().unwrap_or_default()];
                cells.extend(
                    copy.marks
                        .iter()
                        .map(|mark| mark.points)
                        .chain([copy.total()])
                        .map(|it| it.text(lang)),
                );
                cells.push(as_text(&self.remarks(copy)));
                return self.row(cells);
            }
            MarksFormat::Json => {
                // By hand, so that the exercises stay in their order.
                let exercises =
                    Vec::from_iter(marks().map(|(task, mark)| {
                        format!("{}:{}", json!(*task.name), entry(mark, lang))
                    }));
                let (start, name, id, total) = (
                    if is_first { "[" } else { ",\n " },
                    json!(student.name),
                    json!(student.id),
                    number(copy.total()),
                );
                format!(
                    r#"{start}{{"student":{name},"id":{id},"total":{total},"exercises":{{{}}}}}"#,
                    exercises.join(",")
                )
            }
            MarksFormat::Gradescope => {
                let tests =
                    Vec::from_iter(marks().map(|(task, mark)| gradescope_test(task, mark, lang)));
                format!("{:#}\n", json!({ "score": number(copy.total()), "tests": tests }))
            }
        };
        Ok(self.out.write_all(text.as_bytes())?)
    }

    pub(super) fn finish(self) -> Result<()> {
        Ok(self.out.write_all(if self.format == MarksFormat::Json { b"]\n" } else { b"" })?)
    }

    /// A French spreadsheet has commas in its numbers, and `;` between its cells.
    fn row(&mut self, cells: Vec<String>) -> Result<()> {
        let mut writer =
            csv::WriterBuilder::new().delimiter(self.lang.pick(b',', b';')).from_writer(Vec::new());
        writer.write_record(cells).map_err(io::Error::from)?;
        Ok(self.out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)?)
    }

    /// The exercises that have the same remark share it.
    fn remarks(&self, copy: &Copy) -> String {
        let (lang, mut remarks) = (self.lang, Vec::<(Vec<&str>, String)>::new());
        for (task, mark) in
            self.tasks.iter().zip(&copy.marks).filter(|(_, mark)| mark.verdict != Verdict::Right)
        {
            let remark = format!("{} ({})", mark.verdict.title(lang), mark.explanation(lang));
            match remarks.iter_mut().find(|(_, other)| *other == remark) {
                Some((names, _)) => names.push(&task.name),
                None => remarks.push((vec![&task.name], remark)),
            }
        }
        let line = |(names, remark): &(Vec<_>, _)| {
            say!(lang, "{names}: {remark}.", "{names} : {remark}.", names = names.join(", "))
        };
        Vec::from_iter(remarks.iter().map(line)).join(" ")
    }
}

fn number(points: Points) -> Value {
    if points.0.is_multiple_of(100) { json!(points.0 / 100) } else { json!(points.value()) }
}

fn entry(mark: &Mark, lang: Lang) -> Value {
    json!({
        "verdict": mark.verdict.keyword(),
        "points": number(mark.points),
        "file": mark.file,
        "counterexample": mark.word.as_ref().map(|word| Vec::from_iter(word.iter().map(|it| it.as_str()))),
        "hint": mark.hint.as_ref().map(|hint| hint.text(lang)),
        "explanation": mark.explanation(lang),
    })
}

fn gradescope_test(task: &Task, mark: &Mark, lang: Lang) -> Value {
    // Gradescope answers each upload at once, and must not tell more than the handout.
    let is_open = task.terms.feedback >= Feedback::Words;
    let details = match mark.verdict {
        Verdict::Wrong | Verdict::Form | Verdict::Review if is_open => {
            let word = mark.word.iter().map(|word| {
                let word = code(words::spell(word.iter().map(|it| it.as_str()), &task.alphabet));
                say!(lang, "it is wrong about {word}", "il se trompe sur {word}")
            });
            let hint = mark.hint.iter().filter(|_| task.terms.feedback == Feedback::Hints);
            Vec::from_iter(word.chain(hint.map(|it| it.text(lang).to_owned()))).join("\n")
        }
        _ => mark.explanation(lang),
    };
    let output = [mark.verdict.title(lang), &details].join("\n");
    json!({
        "name": *task.name,
        "score": number(mark.points),
        "max_score": number(task.terms.points),
        "status": if mark.verdict == Verdict::Right { "passed" } else { "failed" },
        "output": output.trim_end(),
        "output_format": "text",
        "visibility": if is_open { "visible" } else { "after_published" },
    })
}
