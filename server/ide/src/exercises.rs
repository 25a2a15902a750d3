//! How each exercise of a file stands.

use nerode_analysis::{Analysis, Exercise, Language, Undecided};
use nerode_base::{Budget, Lang, say};
use nerode_grammar::ast::Points;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    NotStarted,
    Wrong,
    Right,
    /// It meets the requirements, and the handout does not check its language.
    Unchecked,
    /// Something has an error, or is too large.
    Undecided,
}

/// Only what a check has found already, or what is quick to find.
pub fn quick_standing(
    analysis: &Analysis,
    exercise: &Exercise,
    lang: Lang,
    budget: &Budget,
) -> (Standing, Vec<String>) {
    standing(analysis, exercise, lang, &crate::summary::quick_budget(budget))
}

/// With a sentence for each thing that there is to say.
pub fn standing(
    analysis: &Analysis,
    exercise: &Exercise,
    lang: Lang,
    budget: &Budget,
) -> (Standing, Vec<String>) {
    let judgement = analysis.judgement(exercise, budget);
    let (standing, text) = match &judgement {
        Ok(None) => (Standing::NotStarted, say!(lang, "not started", "pas commencé")),
        Ok(Some(it)) if it.is_right() => (Standing::Right, say!(lang, "✓ right", "✓ juste")),
        Ok(Some(it)) if it.language == Language::Unchecked && it.breaches.is_empty() => (
            Standing::Unchecked,
            say!(
                lang,
                "requirements met; this handout does not check the language",
                "exigences remplies ; cet énoncé ne vérifie pas le langage"
            ),
        ),
        Ok(Some(it)) => {
            return (
                Standing::Wrong,
                it.faults().iter().map(|it| it.text(lang).to_owned()).collect(),
            );
        }
        Err(Undecided::Broken) => (
            Standing::Undecided,
            say!(
                lang,
                "not checked, since there is an error",
                "non vérifié, car il y a une erreur"
            ),
        ),
        Err(Undecided::TooLarge(_)) => {
            (Standing::Undecided, say!(lang, "not checked: too large", "non vérifié : trop grand"))
        }
    };
    (standing, vec![text])
}

/// What to show beside an exercise that no diagnostic speaks of.
pub fn mark(
    analysis: &Analysis,
    exercise: &Exercise,
    lang: Lang,
    budget: &Budget,
) -> Option<String> {
    let (standing, mut texts) = standing(analysis, exercise, lang, budget);
    texts.pop().filter(|_| matches!(standing, Standing::Right | Standing::Unchecked))
}

/// `2.5 points`
pub fn points_text(points: Points, lang: Lang) -> String {
    let is_plural = lang.pick(points.0 != 100, points.0 >= 200);
    format!("{} point{}", points.text(lang), if is_plural { "s" } else { "" })
}
