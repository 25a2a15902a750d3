//! `nerode handout`. Only what is copied here reaches the students, and no comment is.

mod printed;

use std::io::Write;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::write::DeflateEncoder;
use nerode_analysis::{Analysis, Exercise, ItemId, Task, WorkKind};
use nerode_base::{Budget, Diagnostic, Error, Lang, Result, code, message, say};
use nerode_formats::expression::regex_text;
use nerode_grammar::ast::WorkForm;
use nerode_grammar::ast::{Property, Requirement};
use nerode_grammar::{LineKind, Lines};
use nerode_ide::edit::block_lines;

use crate::args::Handout;
use crate::context::Context;
use crate::homework::Homework;
use crate::output::warn_of_extension;
use crate::output::write_text;
use crate::status::Status;

pub(super) fn handout(args: Handout, context: &Context) -> Result<Status> {
    let outputs = args.output.as_deref().into_iter().chain(args.print.as_deref());
    let homework = Homework::read(&args.homework, outputs, context)?;
    let sheet = sheet(&homework, context.lang, &context.budget)?;
    if let Some(path) = args.print.as_deref() {
        let title = args.homework.file_stem().unwrap_or_default().to_string_lossy();
        let page = printed::printed(&sheet, &title, context.lang, &context.budget);
        write_text(Some(path), &page, context)?;
        warn_of_extension(Some(path), "HTML", &["tex", "auto"], context);
    }
    // After the page, so that it is the sheet that stays if both have one name.
    if args.output.is_some() || (args.link.is_none() && args.print.is_none()) {
        write_text(args.output.as_deref(), &sheet, context)?;
        warn_of_extension(args.output.as_deref(), "`.auto`", &["tex", "html", "htm"], context);
    }
    if let Some(base) = args.link {
        let mut compressed = DeflateEncoder::new(Vec::new(), Compression::best());
        compressed.write_all(sheet.as_bytes())?;
        let (page, text) = (
            base.split('#').next().unwrap_or_default(),
            BASE64_URL_SAFE_NO_PAD.encode(compressed.finish()?),
        );
        context.console.print(&format!("{page}#z={text}\n"))?;
    }
    Ok(Status::Yes)
}

fn sheet(
    Homework { text, analysis, tasks }: &Homework,
    lang: Lang,
    budget: &Budget,
) -> Result<String> {
    let mut parts = vec![statements(analysis, analysis.alphabet_lines())];
    let mut copied = Vec::new();
    for (exercise, task) in analysis.exercises().iter().zip(tasks) {
        for id in task.terms.givens.iter().filter_map(|name| analysis.find(name)) {
            if !copied.contains(&id) {
                check_given(analysis, id, task)?;
                parts.push(given(analysis, id, budget)?);
                copied.push(id);
            }
        }
        let mut lines = statements(analysis, &exercise.members);
        let key = exercise.members.iter().position(|&line| Some(line) == task.terms.key_line);
        lines.remove(key.expect("a task has an answer"));
        lines.extend([format!("sealed \"{}\"", task.seal(text)?), "}".to_owned()]);
        parts.extend([lines, blank(analysis, exercise, task, lang)]);
    }
    parts.retain(|part| !part.is_empty());
    let mut lines = parts.join(&String::new());
    for (index, formatted) in nerode_grammar::format(&Lines::parse(&lines.join("\n"))) {
        lines[index] = formatted;
    }
    Ok(lines.join("\n") + "\n")
}

fn statements(analysis: &Analysis, numbers: &[u32]) -> Vec<String> {
    let lines = numbers.iter().map(|&number| analysis.line(number));
    lines
        .map(|line| line.text()[line.code().range()].trim_start_matches('\u{feff}').to_owned())
        .collect()
}

/// A given must stand by itself in the handout, and not be mistaken for a student's work.
fn check_given(analysis: &Analysis, id: ItemId, task: &Task) -> Result<()> {
    let (item, name) = (analysis.item(id), code(&analysis.item(id).name));
    let refuse = |place, message| {
        Err(analysis
            .report(vec![Diagnostic::error(nerode_analysis::codes::EXERCISE, place, message)])
            .into())
    };
    if analysis.exercise_named(&item.name).is_some() {
        return refuse(
            item.place,
            message!(
                "{name} is given, and is also the name of an exercise, whose work it would be; rename one of them",
                "{name} est une donnée, et aussi le nom d'un exercice, dont il serait la solution ; renommez l'un des deux"
            ),
        );
    }
    for &line in item
        .block
        .as_ref()
        .map_or(std::slice::from_ref(&item.place.line), |block| &block.declarations)
    {
        let is_kept_back = |kind: &_| matches!(kind, nerode_grammar::ast::ExprKind::Name(other) if !task.givens.contains(other));
        if let Some(other) =
            analysis.line(line).expressions().iter().find_map(|expr| expr.find(&is_kept_back))
        {
            return refuse(
                analysis.place(line, other.span),
                message!(
                    "{name} is given, but names {other}, which is not; add it to `given`, or write {name} out",
                    "{name} est une donnée, mais cite {other}, qui n'en est pas une ; ajoutez-le à `given`, ou écrivez {name} en entier",
                    other = code(other.name().unwrap_or_default())
                ),
            );
        }
    }
    Ok(())
}

fn given(analysis: &Analysis, id: ItemId, budget: &Budget) -> Result<Vec<String>> {
    let item = analysis.item(id);
    let (name, mut lines) = (&item.name, Vec::new());
    if let Some(block) = &item.block {
        lines.extend(block.header.is_none().then(|| format!("automaton {name} {{")));
        lines.extend(statements(analysis, &block.members));
    } else if item.import.is_none() {
        return Ok(statements(analysis, &[item.place.line]));
    } else {
        let value = analysis.value(id, budget).map_err(|why| why.error(name))?;
        let outer = analysis.file_alphabet().map_err(|why| why.error(name))?;
        if let Some(regex) =
            value.regex(budget)?.filter(|_| outer.is_none_or(|it| it.includes(value.alphabet())))
        {
            return Ok(vec![format!("{name} = {}", regex_text(&regex, value.alphabet()))]);
        }
        value.needs_automaton().map_err(|error: Error| error.labelled(&code(name)))?;
        return Ok(block_lines(name, &*value.automaton(budget)?, outer));
    }
    lines.push("}".to_owned());
    Ok(lines)
}

/// What the student fills in.
fn blank(analysis: &Analysis, exercise: &Exercise, task: &Task, lang: Lang) -> Vec<String> {
    let name = &task.name;
    if task.terms.needs(WorkKind::Expression) {
        let advice = say!(
            lang,
            "# Remove the `#` below, and write your expression.",
            "# Retirez le `#` ci-dessous, et écrivez votre expression."
        );
        return vec![advice, format!("# {name} =")];
    }
    let is_dfa = |requirement: &_| matches!(requirement, Requirement::Property(it) if !it.negated && matches!(it.property, Property::Deterministic | Property::Minimal));
    let kind = if task.terms.requirements.iter().any(is_dfa) { "dfa" } else { "automaton" };
    let mut lines = vec![format!("{kind} {name} {{")];
    let own = exercise
        .members
        .iter()
        .copied()
        .filter(|&line| analysis.line(line).kind() == LineKind::Alphabet);
    lines.extend(statements(analysis, &Vec::from_iter(own)));
    let symbol = nerode_grammar::spelling::label(task.alphabet.names().next());
    lines.push(say!(
        lang,
        "# Write your automaton here, with lines such as `initial p`, `final q` and `p -{symbol}-> q`.",
        "# Écrivez ici votre automate, avec des lignes comme `initial p`, `final q` et `p -{symbol}-> q`."
    ));
    if task.terms.requires(WorkForm::Identical) {
        lines.push(say!(
            lang,
            "# A state that is a set is written `[p,q]`.",
            "# Un état qui est un ensemble s'écrit `[p,q]`."
        ));
    }
    if !task.terms.needs(WorkKind::Automaton) {
        lines.push(say!(
            lang,
            "# Or replace this whole block with an expression: `{name} = …`.",
            "# Ou remplacez tout ce bloc par une expression : `{name} = …`."
        ));
    }
    lines.push("}".to_owned());
    lines
}
