//! Holds layouts to exact distances, which the router only knows through its bitmap.

use nerode_base::{Coordinates, Lang, Reason};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{diagram, numbered};
use crate::draw::geometry::{Point, Rect};
use crate::draw::layout::{Layout, Shape};
use crate::draw::text::serif_width;
use crate::draw::{Diagram, positions, svg, tikz};

fn clear_layout(diagram: &Diagram) -> Layout {
    let layout = Layout::of(diagram, serif_width).unwrap();
    let starts = diagram.states.iter().filter(|state| state.initial).count();
    assert_eq!(layout.arrows.len(), starts + diagram.merged_arrows().len());

    let page = layout.bounds().grown(0.5);
    let labels: Vec<Rect> = layout.arrows.iter().filter_map(|(_, s)| Some(s.label?.rect)).collect();
    assert_eq!(labels.len(), layout.arrows.iter().filter(|(c, _)| c.label.size.x > 0.0).count());
    for (index, circle) in layout.circles.iter().enumerate() {
        assert!(layout.name_scale * layout.names[index].size.length() < 2.0 * circle.radius);
        for other in &layout.circles[..index] {
            assert!((other.centre - circle.centre).length() > other.radius + circle.radius + 27.9);
        }
        assert!(labels.iter().all(|label| label.distance(circle.centre) > circle.radius + 2.0));
    }
    for (index, a) in labels.iter().enumerate() {
        for b in &labels[..index] {
            assert!(
                a.max.x < b.min.x || b.max.x < a.min.x || a.max.y < b.min.y || b.max.y < a.min.y
            );
        }
    }
    for (connection, stroke) in &layout.arrows {
        let gap = |state: usize, point: Point| {
            (point - layout.circles[state].centre).length() - layout.circles[state].radius
        };
        assert!(connection.source.is_none_or(|source| gap(source, stroke.curve.0[0]).abs() < 0.01));
        assert!(gap(connection.target, stroke.curve.0[3]).abs() < 0.01);
        for point in stroke.curve.points(1.5) {
            assert!(page.contains(point));
            assert!(!labels.iter().any(|label| label.contains(point)), "a line is on a label");
            for state in 0..layout.circles.len() {
                let is_end = connection.source == Some(state) || connection.target == state;
                assert!(
                    gap(state, point) > if is_end { -0.01 } else { 4.0 },
                    "a line is on a state"
                );
            }
        }
    }
    layout
}

fn diagrams() -> impl Strategy<Value = Diagram> {
    const TEXTS: &[&str] = &[
        "a",
        "b",
        "0",
        "",
        "a, b",
        "[0,1,2,3,4]",
        "wait for ack",
        "(aa + ba*b + aba*b)*a + b*ab*",
    ];
    (1..8usize).prop_flat_map(|count| {
        let states = vec((select(TEXTS), prop::bool::weighted(0.25)), count);
        (states, vec((0..count, select(TEXTS), 0..count), 0..3 * count)).prop_map(
            |(states, arrows)| {
                let (names, initial): (Vec<_>, Vec<_>) = states.into_iter().unzip();
                let mut diagram = diagram(&names, &arrows);
                diagram.states.iter_mut().zip(initial).for_each(|(state, is)| state.initial = is);
                diagram
            },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn nothing_touches(diagram in diagrams()) {
        clear_layout(&diagram);
    }

    #[test]
    fn places_are_kept_and_nothing_touches(
        mut diagram in diagrams(),
        spots in prop::sample::subsequence(Vec::from_iter(0..20), 7).prop_shuffle(),
        has_place in vec(prop::bool::weighted(0.8), 7),
    ) {
        for (index, state) in diagram.states.iter_mut().enumerate() {
            state.place = has_place[index].then(|| Coordinates { x: 250 * (spots[index] % 5), y: 200 * (spots[index] / 5) });
        }
        let layout = clear_layout(&diagram);
        for (state, circle) in diagram.states.iter().zip(&layout.circles) {
            prop_assert!(state.place.is_none_or(|place| place == layout.place(circle.centre)));
        }
    }

    #[test]
    fn positions_are_apart_and_on_the_screen(diagram in diagrams()) {
        let positions = positions(&diagram);
        prop_assert_eq!(positions.len(), diagram.states.len());
        for (index, &(x, y)) in positions.iter().enumerate() {
            prop_assert!(x >= 50.0 && y >= 50.0);
            prop_assert!(positions[..index].iter().all(|&(u, v)| (x - u).hypot(y - v) > 100.0));
        }
    }
}

#[test]
fn dense_and_long_diagrams_are_clear() {
    clear_layout(&numbered(6, (0..36).map(|pair| (pair / 6, pair % 6))));
    clear_layout(&numbered(60, (0..59).flat_map(|state| [(state, state), (state, state + 1)])));
    clear_layout(&diagram(&[&"w".repeat(300), "q"], &[(0, &"ab+".repeat(100), 1), (1, "b", 0)]));
    clear_layout(&Diagram::default());
}

#[test]
fn a_union_parts_and_meets_on_one_row() {
    let layout = clear_layout(&numbered(6, [(0, 1), (1, 2), (2, 5), (0, 3), (3, 4), (4, 5)]));
    let origin = layout.circles[0].centre;
    let centres: Vec<_> =
        layout.circles.iter().map(|c| c.centre - origin).map(|p| (p.x, p.y)).collect();
    let expected = [(0., 0.), (100., 60.), (200., 60.), (100., -60.), (200., -60.), (300., 0.)];
    assert_eq!(centres, expected);
    assert!(layout.arrows.iter().all(|(_, stroke)| stroke.shape.is_straight()));
}

#[test]
fn a_counter_is_a_circle() {
    let layout = clear_layout(&numbered(8, (0..8).map(|state| (state, (state + 1) % 8))));
    let middle = (layout.circles[0].centre + layout.circles[4].centre) * 0.5;
    let radius = middle.x - layout.circles[0].centre.x;
    assert!(layout.circles.iter().all(|c| ((c.centre - middle).length() - radius).abs() < 4.0));
}

#[test]
fn a_product_is_a_grid() {
    let across = (0..12).map(|state| (state, "a", if state % 4 < 3 { state + 1 } else { state }));
    let down = (0..12).map(|state| (state, "b", if state < 8 { state + 4 } else { state }));
    let names = Vec::from_iter((0..12).map(|state: usize| state.to_string()));
    let layout = clear_layout(&diagram(
        &Vec::from_iter(names.iter().map(String::as_str)),
        &Vec::from_iter(across.chain(down)),
    ));
    let centre = |state: usize| layout.circles[state].centre;
    assert!((0..12).all(|state| (centre(state).x, centre(state).y)
        == (centre(state % 4).x, centre(state / 4 * 4).y)));
}

#[test]
fn two_states_in_one_place_are_still_drawn() {
    let mut diagram = numbered(3, [(0, 1), (1, 2)]);
    diagram.states.iter_mut().take(2).for_each(|state| state.place = Some(Coordinates::default()));
    assert!(!svg(&diagram).unwrap().contains("NaN"));
}

#[test]
fn a_pattern_matcher_stays_on_one_row() {
    let layout = clear_layout(&numbered(
        4,
        [(0, 0), (0, 1), (1, 1), (1, 2), (2, 1), (2, 3), (3, 1), (3, 0)],
    ));
    assert!(
        layout.circles.is_sorted_by(|p, q| p.centre.x < q.centre.x && p.centre.y == q.centre.y)
    );
}

#[test]
fn opposite_arrows_mirror_each_other() {
    let layout = clear_layout(&numbered(2, [(0, 1), (1, 0)]));
    let arc = Shape::Arc { leave: 20, enter: 20, looseness: 1.0 };
    let shapes: Vec<Shape> = layout.arrows.iter().map(|(_, stroke)| stroke.shape).collect();
    assert_eq!(shapes, [Shape::Start { side: 180 }, arc, arc]);
}

#[test]
fn straight_lines_go_round_states() {
    let [a, b, c] = positions(&numbered(3, [(0, 1), (1, 2), (0, 2)]))[..] else { panic!() };
    assert_ne!((b.0 - a.0) * (c.1 - a.1), (b.1 - a.1) * (c.0 - a.0));
}

#[test]
fn limits() {
    let dense = numbered(13, (0..151).map(|pair| (pair / 13, pair % 13)));
    for (picture, count, limit) in [
        (svg(&numbered(61, [])), " 61 ", " 60"),
        (tikz(&dense), " 151 ", " 150"),
        (svg(&diagram(&[&"é".repeat(301)], &[])), " 301 ", " 300"),
    ] {
        let error = picture.unwrap_err();
        assert_eq!(error.reason, Reason::TooLarge);
        for text in [Lang::En, Lang::Fr].map(|lang| error.message.text(lang)) {
            assert!([count, limit, "`--to dot`"].iter().all(|part| text.contains(part)), "{text}");
        }
    }

    let grid = positions(&numbered(100, []));
    assert_eq!([grid[0], grid[9], grid[99]], [(100., 100.), (1360., 100.), (1360., 1360.)]);
    assert_eq!(positions(&Diagram::default()), []);
}
