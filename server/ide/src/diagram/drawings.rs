//! The latest drawings of one document, so that typing moves as few states as it can.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nerode_base::{Coordinates, Places, Result};
use nerode_formats::draw::{self, Diagram, Drawing};

use crate::{Subject, View};

/// An undo that goes no further back than this gives the picture that there was.
const MOST_KEPT: usize = 32;

/// The latest first.
#[derive(Default)]
pub struct Drawings(Mutex<VecDeque<Drawn>>);

struct Drawn {
    subject: String,
    view: View,
    diagram: Diagram,
    drawing: Arc<Drawing>,
}

impl Drawings {
    pub(crate) fn draw(
        &self,
        subject: &Subject,
        view: View,
        diagram: &Diagram,
    ) -> Result<Arc<Drawing>> {
        let is_its = |it: &Drawn| it.subject == subject.name && it.view == view;
        let mut all = self.lock();
        let same = all.iter().position(|it| is_its(it) && it.diagram == *diagram);
        let drawn = match same.and_then(|index| all.remove(index)) {
            Some(drawn) => drawn,
            None => {
                // Any edit may change every state of an automaton that is computed.
                let latest = all.iter().find(|it| is_its(it) && subject.block(view).is_some());
                let earlier = latest.map(|it| it.inherited_by(diagram)).unwrap_or_default();
                drop(all);
                let drawing = Arc::new(draw::drawing(diagram, &earlier)?);
                all = self.lock();
                Drawn { subject: subject.name.clone(), view, diagram: diagram.clone(), drawing }
            }
        };
        let drawing = drawn.drawing.clone();
        all.push_front(drawn);
        all.truncate(MOST_KEPT);
        Ok(drawing)
    }

    /// Where each state is in the picture that an editor shows.
    pub(crate) fn places(
        &self,
        subject: &Subject,
        view: View,
        diagram: &Diagram,
    ) -> Result<Places> {
        let drawing = self.draw(subject, view, diagram)?;
        Ok(diagram
            .states
            .iter()
            .map(|state| state.name.clone())
            .zip(drawing.places.iter().copied())
            .collect())
    }

    pub(crate) fn forget(&self, subject: &Subject) {
        self.lock().retain(|it| it.subject != subject.name);
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Drawn>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drawn {
    /// The places that the states of a later diagram had here. Taking every `place` out asks for
    /// a new layout.
    fn inherited_by(&self, later: &Diagram) -> Vec<Option<Coordinates>> {
        let has_places =
            |diagram: &Diagram| diagram.states.iter().any(|state| state.place.is_some());
        if has_places(&self.diagram) && !has_places(later) {
            return Vec::new();
        }
        let find =
            |diagram: &Diagram, name: &str| diagram.states.iter().position(|it| it.name == name);
        // A name that is being typed is a new state at each keystroke, in the place of one that has gone.
        let mut gone = (0..self.diagram.states.len())
            .filter(|&it| find(later, &self.diagram.states[it].name).is_none());
        let earlier = later
            .states
            .iter()
            .map(|state| find(&self.diagram, &state.name).or_else(|| gone.next()));
        earlier.map(|state| Some(self.drawing.places[state?])).collect()
    }
}
