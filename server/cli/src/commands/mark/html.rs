//! One exercise of a student's page, and the pieces that the class's page shares with it.

use super::verdict::{Mark, Shown, Verdict};
use crate::html::{picture, question};
use crate::report::inert;
use html_escape::encode_text;
use nerode_analysis::Task;
use nerode_base::{Lang, Message, say};
use nerode_grammar::ast::Points;

pub(super) fn section(task: &Task, mark: &Mark, lang: Lang) -> String {
    let (verdict, points) = (mark.verdict, out_of(mark.points, task.terms.points, lang));
    let mut html = format!(
        "<section class=\"{}\">\n<h2>{} <span>{} · {points}</span></h2>\n{}",
        verdict.keyword(),
        encode_text(&task.name),
        verdict.title(lang),
        question(&task.terms)
    );
    if let Some(file) = &mark.file {
        let file = format!("<code>{}</code>", encode_text(&inert(file)));
        html += &say!(
            lang,
            "<p>Your work is taken from {file}.</p>\n",
            "<p>Votre travail est tiré de {file}.</p>\n"
        );
    }
    html.extend(match &mark.shown {
        Some(Shown::Automaton(automaton)) => picture(automaton, &Default::default()),
        Some(Shown::Expression(text)) => {
            Some(format!("<p class=\"formula\"><code>{}</code></p>\n", encode_text(text)))
        }
        None => None,
    });
    let paragraph = |title: &str, messages: &[Message]| {
        let sentences =
            Vec::from_iter(messages.iter().map(|message| sentence(message, lang))).join(" ");
        if messages.is_empty() {
            String::new()
        } else {
            format!("<p><b>{title}</b> {sentences}</p>\n")
        }
    };
    html += &paragraph(lang.pick("What is wrong.", "Ce qui ne va pas."), &mark.faults);
    html += &paragraph(lang.pick("Hint.", "Indice."), mark.hint.as_slice());
    html +=
        &paragraph(lang.pick("How the points were counted.", "Calcul des points."), &mark.steps);
    html += match verdict {
        Verdict::Right => lang.pick(
            "<p>It accepts exactly the right words, and meets every requirement.</p>\n",
            "<p>Il accepte exactement les bons mots, et remplit toutes les exigences.</p>\n",
        ),
        Verdict::Review | Verdict::TooLarge => lang.pick(
            "<p>This could not be marked automatically, so it has no points yet. Your teacher will look at it.</p>\n",
            "<p>Ceci n'a pas pu être noté automatiquement, et n'a donc pas encore de points. Votre enseignant l'examinera.</p>\n",
        ),
        _ => "",
    };
    html + "</section>\n"
}

pub(super) fn out_of(points: Points, most: Points, lang: Lang) -> String {
    format!("{} / {}", points.text(lang), most.text(lang))
}

/// With a capital and a full stop, and what is between backticks as code.
pub(super) fn sentence(message: &Message, lang: Lang) -> String {
    let text = inert(message.text(lang));
    let mut letters = text.chars();
    let text =
        String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase).chain(letters));
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => encode_text(part).replace(" :", "\u{a0}:").replace(" ;", "\u{a0};"),
        _ => format!("<code>{}</code>", encode_text(part)),
    };
    String::from_iter(text.split('`').enumerate().map(part))
        + if text.ends_with('?') { "" } else { "." }
}
