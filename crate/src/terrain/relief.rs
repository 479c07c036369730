//! The ground as a study reads it: whole metres on a lattice that fits one degree square.

use crate::geodesy::{LatLon, Square};

pub(crate) const VOID: i16 = i16::MIN;

/// Rows from the north, with samples on all four edges, as in an `.hgt` file. The sea is 0.
pub(crate) struct Relief {
    /// Samples along each edge.
    pub side: usize,
    pub metres: Vec<i16>,
}

impl Relief {
    /// None when no sample is known.
    pub fn sampled(square: Square, side: usize, elevation: impl Fn(LatLon) -> Option<f64>) -> Option<Self> {
        let (bounds, step) = (square.bounds(), 1.0 / (side - 1) as f64);
        let sample = |index: usize| {
            let (row, column) = ((index / side) as f64, (index % side) as f64);
            let place = LatLon { lat: bounds.north - row * step, lon: bounds.west + column * step };
            elevation(place).map_or(VOID, |metres| metres.round() as i16)
        };
        let metres: Vec<i16> = (0..side * side).map(sample).collect();
        metres.iter().any(|&sample| sample != VOID).then_some(Self { side, metres })
    }
}
