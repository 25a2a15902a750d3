use nerode_analysis::Analysis;
use nerode_base::Edit;
use nerode_ide::diagram::Drawings;
use nerode_ide::gesture::{Canvas, Gesture};
use nerode_ide::{Target, View};

use crate::{assert_same_language, budget, language};

/// Layout takes nearly all the time on anything larger.
const MOST_PLACED: usize = 3;

/// No gesture breaks a line, and one that only moves, names or adds a state keeps the language.
///
/// The script is a text, then gestures, separated by NUL. A gesture is four characters that stand
/// for its kind and for three states, and then a label or a name.
pub fn gestures(script: &str) {
    let mut parts = script.split('\0');
    let (mut text, drawings) = (parts.next().unwrap_or("").to_owned(), Drawings::default());
    for part in parts.take(8) {
        let analysis = &Analysis::of_text(&text);
        let name = analysis.items().next().map(|(_, item)| item.name.to_string());
        let before = name.as_ref().and_then(|name| language(analysis, name).ok());
        let states =
            Vec::from_iter(before.iter().flat_map(|it| it.states.iter()).map(String::from));
        let (gesture, target) = (read(part, &states), &Target { item: name, ..Target::default() });
        let canvas =
            Canvas { analysis, files: &[], target, view: View::default(), drawings: &drawings };
        let Ok(outcome) = canvas.apply(&gesture, &budget()) else { continue };

        let edited = Edit::apply(&outcome.edits, &text);
        let (after, context) =
            (Analysis::of_text(&edited), format!("{gesture:?} on\n{text}\ngave\n{edited}"));
        let broken = |it: &Analysis| it.lines().iter().filter(|line| !line.is_readable()).count();
        assert!(broken(&after) <= broken(analysis), "{context}");
        let keeps_language = matches!(
            gesture,
            Gesture::Rename { .. } | Gesture::Move { .. } | Gesture::LayOut | Gesture::WriteOut
        ) || (matches!(gesture, Gesture::AddState { .. })
            && !states.is_empty());
        if let (true, Some(before), Some(name)) = (keeps_language, before, &outcome.target.item)
            && let Ok(after) = language(&after, name)
        {
            assert_same_language(&before, &after, &context);
        }
        text = edited;
    }
}

fn read(part: &str, states: &[String]) -> Gesture {
    let mut chars = part.chars();
    let numbers = [(); 4].map(|()| chars.next().map_or(0, |c| c as usize));
    let name =
        |rank: usize| states.get(numbers[rank] % states.len().max(1)).cloned().unwrap_or_default();
    let ([source, target, to], label) = ([1, 2, 3].map(name), chars.as_str().to_owned());
    let at = Some([numbers[2], numbers[3]].map(|it| it as f64 / 8.0))
        .filter(|_| states.len() <= MOST_PLACED);
    match (numbers[0] % 14, at) {
        (0, _) => Gesture::AddState { at: None },
        (1, at) => Gesture::AddState { at },
        (2, _) => Gesture::AddTransition { source, label, target: Some(target), at: None },
        (3, _) => Gesture::AddTransition { source, label, target: None, at: None },
        (4, _) => Gesture::ToggleInitial { state: source },
        (5, _) => Gesture::ToggleFinal { state: source },
        (6, _) => Gesture::Rename { state: source, name: label },
        (7, Some(at)) => Gesture::Move { state: source, at },
        (8, _) => Gesture::RemoveState { state: source },
        (9, _) => Gesture::Relabel { source, target, label },
        (10, _) => Gesture::Redirect { source, target, to },
        (11, _) => Gesture::RemoveArrow { source, target },
        (12, _) => Gesture::WriteOut,
        _ => Gesture::LayOut,
    }
}
