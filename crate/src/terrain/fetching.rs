//! Which Terrain Tiles to fetch.

use super::radials::FARTHEST_KM;
use super::store::Terrain;
use super::terrarium::{SIDE, TileId};
use crate::geodesy::mercator::{self, Projected};
use crate::geodesy::{LatLon, Square};
use geo::{Intersects, Polygon, Rect};
use std::collections::BTreeSet;

/// About 60 m a pixel: finer than the 100 m between samples along a radial, and the coarsest that keeps a
/// study's outcomes. `docs/terrain.md` has the measurement.
const ZOOM: u8 = 11;
/// Mercator has no tiles near the poles.
const LAST_LATITUDE: f64 = 80.0;

/// In tiles from the world's north-west corner.
fn position(place: LatLon) -> geo::Coord {
    let Projected { x, y } = mercator::project(place);
    geo::Coord { x, y } * f64::from(1u32 << ZOOM)
}

/// Each tile that reaches into `area`, with its part of it.
fn tiles_over(area: Rect) -> impl Iterator<Item = (TileId, Rect)> {
    let (low, high) = (area.min(), area.max());
    let whole = |low: f64, high: f64| low.floor() as i32..=high.floor() as i32;
    whole(low.y, high.y).flat_map(move |y| {
        whole(low.x, high.x).map(move |x| {
            let (left, top) = (f64::from(x), f64::from(y));
            let part =
                Rect::new((left.max(low.x), top.max(low.y)), (high.x.min(left + 1.0), high.y.min(top + 1.0)));
            (TileId { z: ZOOM, x: x.rem_euclid(1 << ZOOM) as u32, y: y as u32 }, part)
        })
    })
}

/// A height comes from the pixels around it, by way of a relief's samples.
fn with_margin(area: Rect) -> Rect {
    let margin = geo::Coord { x: 3.0, y: 3.0 } / SIDE as f64;
    Rect::new(area.min() - margin, area.max() + margin)
}

impl Terrain {
    fn lacks(&self, id: &TileId) -> bool {
        self.tiles.get(id).is_none_or(|tile| tile.fault().is_some())
    }

    /// For the HAAT of a site.
    pub fn tiles_to_fetch(&self, site: LatLon) -> Vec<TileId> {
        if site.lat.abs() > LAST_LATITUDE {
            return Vec::new();
        }
        let edge = |azimuth| position(site.travel(azimuth, FARTHEST_KM + 0.3).beside(site));
        let area = Rect::new((edge(270.0).x, edge(0.0).y), (edge(90.0).x, edge(180.0).y));
        tiles_over(area).map(|(id, _)| id).filter(|id| self.lacks(id)).collect()
    }

    /// For a study that lacks ground in `squares`. Given outlines of the ground that its paths
    /// cross, only the tiles under those.
    pub fn tiles_for_study(&self, squares: &[Square], crossed: &[Vec<LatLon>]) -> Vec<TileId> {
        let mut wanted = BTreeSet::new();
        for bounds in
            squares.iter().map(|square| square.bounds()).filter(|bounds| bounds.south.abs() < LAST_LATITUDE)
        {
            let (corner, opposite) = (
                LatLon { lat: bounds.north, lon: bounds.west },
                LatLon { lat: bounds.south, lon: bounds.east },
            );
            let outline = |ring: &Vec<LatLon>| {
                Polygon::new(ring.iter().map(|place| position(place.beside(corner))).collect(), Vec::new())
            };
            let outlines: Vec<Polygon> = crossed.iter().map(outline).collect();
            let area = with_margin(Rect::new(position(corner), position(opposite)));
            let is_crossed = |part: Rect| {
                crossed.is_empty() || outlines.iter().any(|outline| outline.intersects(&with_margin(part)))
            };
            wanted.extend(
                tiles_over(area).filter(|(id, part)| self.lacks(id) && is_crossed(*part)).map(|(id, _)| id),
            );
        }
        Vec::from_iter(wanted)
    }
}
