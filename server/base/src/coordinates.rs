//! Where states are drawn.

use std::collections::BTreeMap;
use std::fmt;

/// In hundredths of a centimetre, with y upward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Coordinates {
    pub x: i32,
    pub y: i32,
}

/// By the name of the state.
pub type Places = BTreeMap<String, Coordinates>;

impl Coordinates {
    pub const FARTHEST_CM: f64 = 1000.0;

    /// The nearest point of the half-centimetre grid, unless that is too far.
    pub fn on_grid(x: f64, y: f64) -> Option<Coordinates> {
        let snap =
            |cm: f64| (cm.abs() <= Self::FARTHEST_CM).then(|| (2.0 * cm).round() as i32 * 50);
        Some(Coordinates { x: snap(x)?, y: snap(y)? })
    }

    pub fn centimetres(self) -> [f64; 2] {
        [self.x, self.y].map(|hundredths| f64::from(hundredths) / 100.0)
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [x, y] = self.centimetres();
        write!(f, "({x}, {y})")
    }
}
