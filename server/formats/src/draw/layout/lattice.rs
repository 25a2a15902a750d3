//! The arrangement of a product: one label leads to the right, and the other leads down.

use super::grid::Cell;
use crate::draw::Diagram;

/// The cells, if they fill a rectangle, and whether every arrow joins two neighbours in it.
pub(super) fn lattice(diagram: &Diagram) -> Option<(Vec<Cell>, bool)> {
    let mut arrows = diagram.merged_arrows();
    arrows.retain(|arrow| arrow.source != arrow.target);
    let across = &arrows.first()?.label;
    let down = &arrows.iter().find(|arrow| arrow.label != *across)?.label;

    let mut spots: Vec<Option<(i32, i32)>> = vec![None; diagram.states.len()];
    let mut queue = vec![diagram.states.iter().position(|state| state.initial)?];
    spots[queue[0]] = Some((0, 0));
    let (mut next, mut is_plain) = (0, true);
    while let Some(&state) = queue.get(next) {
        next += 1;
        let (x, y) = spots[state]?;
        for arrow in arrows.iter().filter(|arrow| arrow.source == state) {
            let goes_across = arrow.label == *across;
            (goes_across || arrow.label == *down).then_some(())?;
            let ahead = if goes_across { (x + 1, y) } else { (x, y + 1) };
            match spots[arrow.target] {
                None if !spots.contains(&Some(ahead)) => {
                    spots[arrow.target] = Some(ahead);
                    queue.push(arrow.target);
                }
                Some(spot) if spot == ahead => {}
                // A counter starts again, on its row or in its column.
                Some(spot) if if goes_across { spot.1 == y } else { spot.0 == x } => {
                    is_plain = false
                }
                _ => return None,
            }
        }
    }

    let spots: Vec<(i32, i32)> = spots.into_iter().collect::<Option<_>>()?;
    let (width, height) = spots.iter().fold((0, 0), |(w, h), &(x, y)| (w.max(x + 1), h.max(y + 1)));
    let cell = |&(x, y): &(i32, i32)| match width >= height {
        true => Cell { x: 2 * x, y: 2 * (height - 1 - y) },
        false => Cell { x: 2 * y, y: 2 * (width - 1 - x) },
    };
    let is_full =
        width.min(height) >= 2 && spots.len() >= 6 && spots.len() as i32 == width * height;
    is_full.then(|| (spots.iter().map(cell).collect(), is_plain))
}
