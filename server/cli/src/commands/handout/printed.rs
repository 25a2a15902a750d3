//! The page of `--print`. It is made from the sheet alone, so it cannot show more of the answers.

use html_escape::encode_text;
use nerode_analysis::{Analysis, ItemId, Terms, adjective};
use nerode_base::{Budget, Lang, STATE, say};
use nerode_formats::page::page;
use nerode_functions::labels;
use nerode_grammar::LineKind;
use nerode_grammar::ast::{Requirement, WorkForm};
use nerode_ide::exercises::points_text;

use crate::html::{is_small, picture, question};

pub(super) fn printed(sheet: &str, title: &str, lang: Lang, budget: &Budget) -> String {
    let sheet = Analysis::of_text(sheet);
    let name = lang.pick("Name:", "Nom\u{a0}:");
    let mut body = format!("<h1>{}</h1>\n<p class=\"name\">{name}</p>\n", encode_text(title));
    for exercise in sheet.exercises() {
        let terms = sheet.terms(exercise);
        let (name, points) = (encode_text(&exercise.name), points_text(terms.points, lang));
        body += &format!("<section class=\"blank\">\n<h2>{name} <span>{points}</span></h2>\n");
        body += &question(&terms);
        if let Ok(task) = sheet.task(exercise, budget) {
            let symbols = labels::of_alphabet(&task.alphabet).join(", ");
            let symbols = format!("<span class=\"math\">{{{}}}</span>", encode_text(&symbols));
            body +=
                &say!(lang, "<p>Alphabet: {symbols}</p>\n", "<p>Alphabet\u{a0}: {symbols}</p>\n");
        }
        body += &requirements(&terms, lang);
        body.extend(
            terms.givens.iter().filter_map(|it| Some(given(&sheet, sheet.find(it)?, budget))),
        );
        body += "</section>\n";
    }
    page(lang, title, &body)
}

fn requirements(terms: &Terms, lang: Lang) -> String {
    let words = |requirement: &Requirement| {
        Some(match *requirement {
            Requirement::Property(claim) => {
                let not = if claim.negated { lang.pick("not ", "non ") } else { "" };
                format!("{not}{}", adjective(claim.property, lang))
            }
            Requirement::States(bound, count) => {
                format!("{} {}", bound.words(lang), lang.count(count as usize, STATE))
            }
            Requirement::Form(WorkForm::Automaton) => say!(lang, "an automaton", "un automate"),
            Requirement::Form(WorkForm::Expression) => {
                say!(lang, "an expression", "une expression")
            }
            Requirement::Form(WorkForm::Identical) => say!(
                lang,
                "the very states and transitions that are asked for",
                "exactement les états et les transitions demandés"
            ),
            Requirement::Form(WorkForm::Anything) => return None,
        })
    };
    match Vec::from_iter(terms.requirements.iter().filter_map(words)).join(", ") {
        all if all.is_empty() => all,
        all => say!(lang, "<p>Required: {all}.</p>\n", "<p>Exigences\u{a0}: {all}.</p>\n"),
    }
}

/// Its picture, or else its lines: a picture would spell out the expressions on its arrows.
fn given(sheet: &Analysis, id: ItemId, budget: &Budget) -> String {
    let item = sheet.item(id);
    let model = sheet.value(id, budget).ok().filter(|_| item.block.is_some());
    let model = model.as_ref().and_then(|value| value.model());
    let model = model.filter(|it| !it.is_generalized && is_small(&it.automaton));
    if let Some(figure) = model.and_then(|it| picture(&it.automaton, &sheet.places(id))) {
        return format!("<h3>{}</h3>\n{figure}", encode_text(&item.name));
    }
    let last = item.block.as_ref().map_or(item.place.line, |block| block.last_line());
    let lines = (item.place.line..=last).map(|line| sheet.line(line));
    let lines = lines.filter(|line| line.kind() != LineKind::Place).map(|line| line.text());
    format!("<pre><code>{}</code></pre>\n", encode_text(&Vec::from_iter(lines).join("\n")))
}
