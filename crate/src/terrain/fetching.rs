//! Which Terrain Tiles to fetch.

use super::radials::FARTHEST_KM;
use super::store::Terrain;
use super::terrarium::TileId;
use crate::geodesy::{LatLon, mercator};

/// About 60 m a pixel, finer than the 100 m between samples along a radial.
const HAAT_ZOOM: u8 = 11;

impl Terrain {
    pub fn tiles_to_fetch(&self, site: LatLon) -> Vec<TileId> {
        // Mercator has no tiles near the poles.
        if site.lat.abs() > 80.0 {
            return Vec::new();
        }
        let count = 1i64 << HAAT_ZOOM;
        let edge = |azimuth| mercator::project(site.travel(azimuth, FARTHEST_KM + 0.3).beside(site));
        let tile = |share: f64| (share * count as f64).floor() as i64;
        let (columns, rows) =
            (tile(edge(270.0).x)..=tile(edge(90.0).x), tile(edge(0.0).y)..=tile(edge(180.0).y));
        rows.flat_map(|y| {
            columns.clone().map(move |x| TileId { z: HAAT_ZOOM, x: x.rem_euclid(count) as u32, y: y as u32 })
        })
        .filter(|id| !self.tiles.contains_key(id))
        .collect()
    }
}
