//! Chance that depends only on a seed and a place, so that every worker makes the same market.

use crate::geodesy::LatLon;

/// From 0 to 1. The mixing is SplitMix64's.
pub(super) fn chance(seed: u8, x: i32, y: i32) -> f64 {
    let key = (u64::from(seed) << 56) ^ (u64::from(x.cast_unsigned()) << 24) ^ u64::from(y.cast_unsigned());
    let mut mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    f64::from((mixed >> 32) as u32) / f64::from(u32::MAX)
}

/// From 0 to 1, changing smoothly over about `degrees`.
pub(super) fn rolling(seed: u8, place: LatLon, degrees: f64) -> f64 {
    // The lattice is turned, so that no ridge runs due north.
    let (x, y) =
        ((0.7 * place.lon + 0.5 * place.lat) / degrees, (0.9 * place.lat - 0.4 * place.lon) / degrees);
    let (column, row) = (x.floor() as i32, y.floor() as i32);
    let between = |from: f64, to: f64, share: f64| from + (to - from) * share * share * (3.0 - 2.0 * share);
    let along = |row: i32| between(chance(seed, column, row), chance(seed, column + 1, row), x - x.floor());
    between(along(row), along(row + 1), y - y.floor())
}
