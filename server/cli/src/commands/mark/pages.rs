//! The pages of `--feedback`: one for each student, and one for the class.

use std::collections::{BTreeMap, HashSet};
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use html_escape::{encode_double_quoted_attribute, encode_text};
use nerode_analysis::Task;
use nerode_automata::Automaton;
use nerode_base::{Lang, Message, Result, say};
use nerode_formats::page::page;
use nerode_grammar::ast::Points;

use super::STUDENT;
use super::class::Student;
use super::copy::Copy;
use super::html::{out_of, section, sentence};
use super::verdict::{Mark, Verdict, counts, fingerprint};
use crate::atomic::NewFile;
use crate::error::cannot_write;
use crate::html::{is_small, picture, question};
use crate::report::inert;

const CLASS_PAGE: &str = "index";
const WRONG_LANGUAGES_SHOWN: usize = 3;
/// For each exercise. When more come, those that were seen only once are forgotten.
const WRONG_LANGUAGES_KEPT: usize = 200;

pub(super) struct Pages<'a> {
    folder: PathBuf,
    tasks: &'a [Arc<Task>],
    lang: Lang,
    /// For each student, without `.html`.
    file_names: Vec<String>,
    /// For each exercise.
    tallies: Vec<Tally>,
    /// The class's table, in HTML.
    rows: String,
}

#[derive(Default)]
struct Tally {
    verdicts: BTreeMap<Verdict, usize>,
    points: u64,
    /// In the order in which they first came.
    wrong: Vec<WrongLanguage>,
}

struct WrongLanguage {
    fingerprint: u64,
    count: usize,
    fault: Message,
    minimal: Option<Arc<Automaton>>,
}

impl<'a> Pages<'a> {
    pub(super) fn new(
        folder: PathBuf,
        tasks: &'a [Arc<Task>],
        students: &[Student],
        lang: Lang,
    ) -> Result<Pages<'a>> {
        std::fs::create_dir_all(&folder)
            .map_err(|cause| cannot_write(&folder.display().to_string(), cause.into()))?;
        let mut taken = HashSet::from([CLASS_PAGE.to_owned()]);
        let file_names = students.iter().map(|student| file_name(student, &mut taken)).collect();
        let tallies = tasks.iter().map(|_| Tally::default()).collect();
        Ok(Pages { folder, tasks, lang, file_names, tallies, rows: String::new() })
    }

    pub(super) fn write_student(&self, rank: usize, copy: &Copy) -> Result<()> {
        let (lang, name) = (self.lang, inert(&copy.student.name));
        let total = out_of(
            copy.total(),
            Points(self.tasks.iter().map(|task| task.terms.points.0).sum()),
            lang,
        );
        let mut body = format!(
            "<h1>{}</h1>\n<p class=\"total\">{}</p>\n",
            encode_text(&name),
            say!(lang, "Total: {total}", "Total\u{a0}: {total}")
        );
        body.extend(
            self.tasks.iter().zip(&copy.marks).map(|(task, mark)| section(task, mark, lang)),
        );
        self.write(&self.file_names[rank], &name, &body)
    }

    pub(super) fn count(&mut self, rank: usize, copy: &Copy) {
        let (lang, file) = (self.lang, encode_double_quoted_attribute(&self.file_names[rank]));
        let cell = |mark: &Mark| {
            format!(
                "<td class=\"{}\" title=\"{}\">{}</td>",
                mark.verdict.keyword(),
                mark.verdict.title(lang),
                match mark.verdict {
                    Verdict::Right | Verdict::Form | Verdict::Wrong => mark.points.text(lang),
                    other => other.title(lang).to_owned(),
                }
            )
        };
        self.rows += &format!(
            "<tr><th><a href=\"./{file}.html\">{}</a></th>{}<td>{}</td></tr>\n",
            encode_text(&inert(&copy.student.name)),
            String::from_iter(copy.marks.iter().map(cell)),
            copy.total().text(lang)
        );
        self.tallies.iter_mut().zip(&copy.marks).for_each(|(tally, mark)| tally.add(mark));
    }

    pub(super) fn write_class(self) -> Result<()> {
        let (lang, count) = (self.lang, self.file_names.len());
        let title = say!(
            lang,
            "The class: {count}",
            "La classe\u{a0}: {count}",
            count = lang.count(count, STUDENT)
        );
        let mut body = format!("<h1>{title}</h1>\n");
        for (task, tally) in self.tasks.iter().zip(&self.tallies) {
            let mean = out_of(
                Points((tally.points as f64 / count as f64).round() as u64),
                task.terms.points,
                lang,
            );
            body += &format!("<h2>{}</h2>\n{}", encode_text(&task.name), question(&task.terms));
            body += &say!(
                lang,
                "<p>Mean: {mean}. {verdicts}.</p>\n",
                "<p>Moyenne\u{a0}: {mean}. {verdicts}.</p>\n",
                verdicts = counts(&tally.verdicts, lang)
            );
            let mut wrong = Vec::from_iter(&tally.wrong);
            wrong.sort_by_key(|it| std::cmp::Reverse(it.count));
            if !wrong.is_empty() {
                body += lang.pick(
                    "<h3>The commonest wrong languages</h3>\n",
                    "<h3>Les langages faux les plus fréquents</h3>\n",
                );
            }
            for WrongLanguage { count, fault, minimal, .. } in
                wrong.into_iter().take(WRONG_LANGUAGES_SHOWN)
            {
                body += &format!(
                    "<p><b>{}.</b> {}</p>\n",
                    lang.count(*count, STUDENT),
                    sentence(fault, lang)
                );
                body.extend(minimal.as_deref().and_then(|it| picture(it, &Default::default())));
            }
        }
        let names = String::from_iter(
            self.tasks.iter().map(|task| format!("<th>{}</th>", encode_text(&task.name))),
        );
        body += &format!(
            "<h2>{}</h2>\n<figure tabindex=\"0\"><table><thead><tr><td></td>{names}<th>Total</th></tr></thead><tbody>\n{}</tbody></table></figure>",
            lang.pick("Marks", "Notes"),
            self.rows
        );
        self.write(CLASS_PAGE, &title, &body)
    }

    fn write(&self, name: &str, title: &str, body: &str) -> Result<()> {
        let path = self.folder.join(format!("{name}.html"));
        let written = NewFile::open(&path).and_then(|mut file| {
            file.write_all(page(self.lang, title, body).as_bytes())?;
            file.commit()
        });
        written.map_err(|cause| cannot_write(&path.display().to_string(), cause.into()))
    }
}

impl Tally {
    fn add(&mut self, mark: &Mark) {
        *self.verdicts.entry(mark.verdict).or_default() += 1;
        self.points += mark.points.0;
        let Some(minimal) = &mark.language else { return };
        let fingerprint = fingerprint(minimal);
        if let Some(known) = self.wrong.iter_mut().find(|it| it.fingerprint == fingerprint) {
            return known.count += 1;
        }
        if self.wrong.len() == WRONG_LANGUAGES_KEPT {
            let rarest = (0..self.wrong.len()).min_by_key(|&index| self.wrong[index].count);
            self.wrong.remove(rarest.unwrap_or_default());
        }
        let (fault, minimal) =
            (mark.faults[0].clone(), Some(minimal.clone()).filter(|it| is_small(it)));
        self.wrong.push(WrongLanguage { fingerprint, count: 1, fault, minimal });
    }
}

/// One that every system can hold, and that no other student has, in any case.
fn file_name(student: &Student, taken: &mut HashSet<String>) -> String {
    let safe = |c: char| if c.is_alphanumeric() || "-'".contains(c) { c } else { ' ' };
    let whole = String::from_iter(
        student
            .name
            .chars()
            .take(45)
            .chain([' '])
            .chain(student.id.iter().flat_map(|id| id.chars().take(20)))
            .map(safe),
    );
    let words = Vec::from_iter(whole.split_whitespace()).join(" ");
    let stem = words.trim_start_matches(['-', ' ']);
    let device = stem.to_lowercase();
    let is_device = ["", "con", "prn", "aux", "nul", "com", "lpt"]
        .contains(&device.trim_end_matches(char::is_numeric))
        && !device.starts_with(char::is_numeric);
    let mut names = (1 + usize::from(is_device)..)
        .map(|rank| if rank == 1 { stem.to_owned() } else { format!("{stem}_{rank}") });
    names.find(|name| taken.insert(name.to_lowercase())).expect("there is no end to them")
}
