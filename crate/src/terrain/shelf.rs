//! The reliefs that have been built, one for each degree square.

use super::grid::Grid;
use super::source::Kind;
use crate::geodesy::Square;
use std::sync::{Arc, OnceLock};

/// A square's ground, and where it came from.
pub(super) struct Built {
    /// Shared with its file, where that is exactly this square.
    pub grid: Arc<Grid>,
    /// With the name of each.
    pub sources: Vec<(Kind, String)>,
    pub is_coarsened: bool,
}

type Slot = OnceLock<Option<Built>>;

/// A row of slots for each degree of latitude, made when it is first wanted.
pub(super) struct Shelf(Vec<OnceLock<Vec<Slot>>>);

const ROW: usize = 360;

impl Default for Shelf {
    fn default() -> Self {
        Self((0..Square::COUNT / ROW).map(|_| OnceLock::new()).collect())
    }
}

impl Shelf {
    #[inline]
    pub fn slot(&self, square: Square) -> &Slot {
        let row = self.0[square.index() / ROW].get_or_init(|| (0..ROW).map(|_| Slot::new()).collect());
        &row[square.index() % ROW]
    }

    pub fn forget(&mut self, squares: impl Iterator<Item = Square>) {
        for square in squares {
            if let Some(row) = self.0[square.index() / ROW].get_mut() {
                row[square.index() % ROW].take();
            }
        }
    }
}
