//! What someone does on a diagram, as one small edit to the text.

mod names;
mod new_block;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use nerode_analysis::{Analysis, ItemId};
use nerode_base::{Budget, Coordinates, Edit, Error, Reason, Result, code, message};
use nerode_grammar::ast::Kind;
use nerode_grammar::parse_labels;

use crate::diagram::{self, Drawings};
use crate::edit::{BlockEditor, Role, written_labels};
use crate::{Subject, Target, View, rename};

/// States are given by their names, labels as they are typed, and points in centimetres.
#[derive(Clone, Debug, serde::Deserialize, serde::Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Gesture {
    AddState {
        at: Option<[f64; 2]>,
    },
    /// Without a target, it leads to a new state.
    AddTransition {
        source: String,
        label: String,
        target: Option<String>,
        at: Option<[f64; 2]>,
    },
    ToggleInitial {
        state: String,
    },
    ToggleFinal {
        state: String,
    },
    Rename {
        state: String,
        name: String,
    },
    Move {
        state: String,
        at: [f64; 2],
    },
    RemoveState {
        state: String,
    },
    /// These three act on all the transitions from one state to another.
    Relabel {
        source: String,
        target: String,
        label: String,
    },
    Redirect {
        source: String,
        target: String,
        to: String,
    },
    RemoveArrow {
        source: String,
        target: String,
    },
    LayOut,
    /// Adds the view to the file, as a block.
    WriteOut,
}

#[derive(Debug)]
pub struct Outcome {
    pub edits: Vec<Edit>,
    /// The block that was changed or added.
    pub target: Target,
    /// The state that was added.
    pub state: Option<String>,
}

/// What a gesture is made on.
#[derive(Clone, Copy)]
pub struct Canvas<'a> {
    pub analysis: &'a Analysis,
    /// The other files that may import something, for a renaming.
    pub files: &'a [Arc<Analysis>],
    pub target: &'a Target,
    pub view: View,
    pub drawings: &'a Drawings,
}

impl Canvas<'_> {
    /// Refuses what would leave the block with an error, since it could then no longer be drawn.
    pub fn apply(self, gesture: &Gesture, budget: &Budget) -> Result<Outcome> {
        let outcome = match (gesture, Subject::find(self.analysis, self.target, budget)) {
            (Gesture::AddState { at }, Err(error)) if error.reason == Reason::NoTarget => {
                new_block::with_first_state(
                    self.analysis,
                    self.target,
                    at.map(on_grid).transpose()?,
                )
            }
            (Gesture::WriteOut, subject) => new_block::of_view(&subject?, self.view, budget)?,
            (_, subject) => self.change(&subject?, gesture, budget)?,
        };
        check(self.analysis, &outcome, budget).map(|()| outcome)
    }

    fn change(self, subject: &Subject, gesture: &Gesture, budget: &Budget) -> Result<Outcome> {
        let id = subject.block(self.view).ok_or_else(not_a_block)?;
        let (model, mut editor) =
            (self.analysis.model(id, budget)?, BlockEditor::new(self.analysis, id, budget)?);
        let (names, nfa) = (&model.automaton.states, &model.automaton.nfa);
        let find = |name: &str| model.find_state(name).ok_or_else(|| no_such_state(name));
        let labels_of = |source: &str, target: &str| -> Result<Vec<String>> {
            let ends = (find(source)?, find(target)?);
            written_labels(self.analysis, id, &model)?
                .remove(&ends)
                .ok_or_else(|| no_such_arrow(source, target))
        };
        // The others are pinned where they are drawn, so that they do not jump.
        let place = |editor: &mut BlockEditor, state: &str, at: [f64; 2]| -> Result<()> {
            let (_, diagram) = diagram::diagram(subject, self.view, budget)?;
            let mut places = self.drawings.places(subject, self.view, &diagram)?;
            places.insert(state.to_owned(), on_grid(at)?);
            let in_order = diagram.states.iter().map(|it| it.name.as_str()).chain([state]);
            editor.place(
                in_order.filter_map(|name| Some((name.into(), places.remove(name)?))).collect(),
            );
            Ok(())
        };
        let mut added = None;
        let mut add_state = |editor: &mut BlockEditor, at: Option<[f64; 2]>| -> Result<String> {
            let name =
                names::next_state(&Vec::from_iter(names.iter().take(model.written_states())));
            editor.add_state(&name);
            if model.written_states() == 0 {
                editor.add_role(&name, Role::Initial);
            }
            at.map_or(Ok(()), |at| place(editor, &name, at))?;
            Ok(added.insert(name).clone())
        };

        match gesture {
            Gesture::AddState { at } => _ = add_state(&mut editor, *at)?,
            Gesture::AddTransition { source, label, target, at } => {
                find(source)?;
                let target = match target {
                    Some(target) => find(target).map(|_| target.clone())?,
                    None => add_state(&mut editor, *at)?,
                };
                read_labels(label)?
                    .iter()
                    .for_each(|label| editor.add_transition(source, label, &target));
            }
            Gesture::ToggleInitial { state } if nfa.is_initial(find(state)?) => {
                editor.remove_role(state, Role::Initial)
            }
            Gesture::ToggleInitial { state } => {
                editor.add_role(state, Role::Initial);
                // A DFA has one initial state, so the mark moves.
                if self.analysis.block(id).is_some_and(|block| block.kind() == Kind::Dfa) {
                    nfa.initial()
                        .iter()
                        .for_each(|&old| editor.remove_role(&names.name(old), Role::Initial));
                }
            }
            Gesture::ToggleFinal { state } if nfa.is_final(find(state)?) => {
                editor.remove_role(state, Role::Final)
            }
            Gesture::ToggleFinal { state } => editor.add_role(state, Role::Final),
            Gesture::Rename { state, name } => {
                let at = self.analysis.home(id, &model, find(state)?).range().start;
                let edits = rename::rename(self.analysis, self.files, at, name, budget)?;
                return Ok(Outcome { edits, target: subject.target.clone(), state: None });
            }
            Gesture::Move { state, at } => {
                find(state).and_then(|_| place(&mut editor, state, *at))?
            }
            Gesture::RemoveState { state } => find(state).map(|_| editor.remove_state(state))?,
            Gesture::Relabel { source, target, label } => {
                editor.set_labels(
                    source,
                    target,
                    &labels_of(source, target)?,
                    &read_labels(label)?,
                );
            }
            Gesture::Redirect { source, target, to } => {
                find(to)?;
                editor.redirect_arrow(source, &labels_of(source, target)?, target, to);
            }
            Gesture::RemoveArrow { source, target } => {
                editor.set_labels(source, target, &labels_of(source, target)?, &[])
            }
            Gesture::LayOut => {
                self.drawings.forget(subject);
                editor.remove_places(&|_| true);
            }
            Gesture::WriteOut => unreachable!("it changes no block"),
        }
        Ok(Outcome { edits: editor.finish(), target: subject.target.clone(), state: added })
    }
}

fn check(analysis: &Analysis, outcome: &Outcome, budget: &Budget) -> Result<()> {
    let own =
        Vec::from_iter(outcome.edits.iter().filter(|edit| edit.file == analysis.file()).cloned());
    let after = analysis.edited(&own);
    // `Main` goes with its last state.
    let block: Option<ItemId> = outcome.target.item.as_deref().and_then(|name| after.find(name));
    match block {
        Some(id) if !after.model(id, budget)?.is_sound => {
            let cause = after.reading_errors_of(id, budget)?.into_iter().next();
            Err(cause.map_or_else(not_a_block, |cause| Error::invalid(cause.message)))
        }
        _ => Ok(()),
    }
}

fn read_labels(text: &str) -> Result<Vec<&str>> {
    parse_labels(text).ok_or_else(|| Error::invalid(message!(
        "{text} is not a label: write symbols with commas between them, `ε`, or an expression in parentheses",
        "{text} n'est pas une étiquette : écrivez des symboles séparés par des virgules, `ε`, ou une expression entre parenthèses",
        text = code(text)
    )))
}

fn on_grid([x, y]: [f64; 2]) -> Result<Coordinates> {
    Coordinates::on_grid(x, y).ok_or_else(|| {
        Error::invalid(message!(
            "this point is more than {most} cm from the origin",
            "ce point est à plus de {most} cm de l'origine",
            most = Coordinates::FARTHEST_CM
        ))
    })
}

fn not_a_block() -> Error {
    Error::invalid(message!(
        "only a block can be edited, as it is written; write this view out as a block first",
        "seul un bloc peut être modifié, tel qu'il est écrit ; écrivez d'abord cette vue sous forme de bloc"
    ))
}

fn no_such_state(name: &str) -> Error {
    Error::invalid(message!(
        "there is no state {name}",
        "il n'y a pas d'état {name}",
        name = code(name)
    ))
}

fn no_such_arrow(source: &str, target: &str) -> Error {
    let [source, target] = [source, target].map(code);
    Error::invalid(message!(
        "no arrow goes from {source} to {target}",
        "aucune flèche ne va de {source} à {target}"
    ))
}
