//! Sea counts as 0 m, but dry land below sea level keeps its depth.

use crate::geodesy::{Bounds, LatLon};

/// The country's dry land below sea level, with the lowest that each basin goes.
const BASINS: [(Bounds, f64); 4] = [
    (Bounds::new(35.6, -117.5, 37.0, -116.3), -86.0), // Death Valley
    (Bounds::new(32.0, -116.5, 34.0, -115.0), -86.0), // Salton Trough
    (Bounds::new(37.7, -121.8, 38.5, -121.2), -9.0),  // Sacramento delta
    (Bounds::new(29.6, -90.5, 30.08, -89.85), -4.0),  // New Orleans
];

/// SRTM and 3DEP show the water's surface, so their depths are land. Other data shows itself by
/// going deeper than any dry land, in more than a stray sample.
pub(super) fn has_sea_floor(metres: &[f32]) -> bool {
    const BELOW_ANY_LAND_M: f32 = -100.0;
    metres.iter().filter(|&&sample| sample < BELOW_ANY_LAND_M).count() > metres.len() / 10_000
}

/// For data that includes the sea floor.
pub(super) fn surface(place: LatLon, metres: f64) -> f64 {
    if metres >= 0.0 {
        return metres;
    }
    BASINS.iter().find(|(basin, _)| basin.contains(place)).map_or(0.0, |(_, lowest)| metres.max(*lowest))
}
