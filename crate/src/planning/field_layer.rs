//! A network's combined field across a map.

use crate::error::Result;
use crate::geodesy::{Bounds, mercator};
use crate::proposal::Network;
use crate::rules::land_mobile::surroundings::{ADJACENT_LIMIT_DBU, SAME_CHANNEL_LIMIT_DBU};
use crate::rules::network::combined;
use crate::rules::network::layout::Layout;
use std::ops::Range;

/// Each cell is an index into these.
pub(crate) const CLASSES: [&str; 6] =
    ["Under 40 dBu", "40 to 52 dBu", "52 to 64 dBu", "64 to 76 dBu", "76 to 88 dBu", "Over 88 dBu"];
const CLASS_STARTS_DBU: [f64; 5] = [40.0, SAME_CHANNEL_LIMIT_DBU, 64.0, ADJACENT_LIMIT_DBU, 88.0];

/// Some rows of a `size` × `size` Web Mercator picture of `bounds`.
pub(crate) fn layer(network: &Network, bounds: Bounds, size: usize, rows: Range<usize>) -> Result<Vec<u8>> {
    let layout = Layout::new(network, network.dipole_adjustment);
    let stations = combined::complete(&layout)?;
    let class = |place| {
        combined::dbu_at(&stations, place)
            .map_or(0, |dbu| CLASS_STARTS_DBU.partition_point(|&start| start < dbu) as u8)
    };
    Ok(rows.flat_map(|row| mercator::row_of_cells(bounds, size, row)).map(class).collect())
}
