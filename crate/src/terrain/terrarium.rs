//! Terrain Tiles: 256 px PNGs in Web Mercator, where metres = R × 256 + G + B / 256 − 32768.
//!
//! They are decoded here because browsers' privacy modes add noise to canvas pixels.

use super::grid::{Grid, ON_EARTH_M, bilinear};
use super::sea;
use crate::error::{Error, Result, contain_panic};
use crate::geodesy::{LatLon, mercator};
use regex_lite::Regex;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::Cursor;
use tsify::Tsify;

pub(super) const SOURCE: &str =
    "Terrain Tiles on AWS Open Data (3DEP and SRTM data courtesy of the U.S. Geological Survey)";
const SIDE: i64 = 256;
/// About 60 m a pixel, finer than the 100 m between samples along a radial.
const FETCH_ZOOM: u8 = 11;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
pub struct TileId {
    pub(crate) z: u8,
    pub(crate) x: u32,
    pub(crate) y: u32,
}

pub(crate) fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG")
}

impl TileId {
    pub(super) fn from_file_name(name: &str) -> Result<Self> {
        let parts =
            Regex::new(r"(?i)(?:^|\D)(1?\d)[-_](\d+)[-_](\d+)\.png$").expect("valid pattern").captures(name);
        let id = parts.and_then(|parts| {
            Some(Self { z: parts[1].parse().ok()?, x: parts[2].parse().ok()?, y: parts[3].parse().ok()? })
        });
        id.ok_or_else(|| {
            Error::new("It is a picture, not terrain data. If it is a Terrain Tile, name it zoom_x_y.png.")
        })
    }
}

#[derive(Default)]
pub(super) struct Mosaic {
    by_zoom: BTreeMap<u8, BTreeMap<(u32, u32), Vec<f32>>>,
}

impl Mosaic {
    pub fn is_empty(&self) -> bool {
        self.by_zoom.is_empty()
    }

    pub fn add(&mut self, id: TileId, png: &[u8]) -> Result<()> {
        if id.z > 19 || id.x >> id.z > 0 || id.y >> id.z > 0 {
            return Err(Error::new(format!("There is no Terrain Tile {}/{}/{}.", id.z, id.x, id.y)));
        }
        Grid::refuse_coarse(360.0 / (SIDE << id.z) as f64)?;
        let metres = contain_panic(|| decode(png))?;
        self.by_zoom.entry(id.z).or_default().insert((id.x, id.y), metres);
        Ok(())
    }

    pub fn elevation(&self, place: LatLon) -> Option<f64> {
        if self.is_empty() {
            return None;
        }
        let point = mercator::project(place);
        let metres = self.by_zoom.iter().rev().find_map(|(&zoom, tiles)| {
            let world = SIDE << zoom;
            let pixel = |share: f64| share.clamp(-1.0, 2.0) * world as f64 - 0.5;
            bilinear(pixel(point.x), pixel(point.y), |column, row| {
                let (column, row) = (column.rem_euclid(world), row.clamp(0, world - 1));
                let tile = tiles.get(&((column / SIDE) as u32, (row / SIDE) as u32))?;
                Some(f64::from(tile[(row % SIDE * SIDE + column % SIDE) as usize]))
            })
        })?;
        Some(sea::surface(place, metres))
    }

    pub fn lacking_around(&self, site: LatLon, radius_km: f64) -> Vec<TileId> {
        // Mercator has no tiles near the poles.
        if site.lat.abs() > 80.0 {
            return Vec::new();
        }
        let count = 1i64 << FETCH_ZOOM;
        let edge = |azimuth| mercator::project(site.travel(azimuth, radius_km + 0.3).beside(site));
        let tile = |share: f64| (share * count as f64).floor() as i64;
        let (columns, rows) =
            (tile(edge(270.0).x)..=tile(edge(90.0).x), tile(edge(0.0).y)..=tile(edge(180.0).y));
        let held = self.by_zoom.get(&FETCH_ZOOM);
        rows.flat_map(|y| {
            columns.clone().map(move |x| TileId { z: FETCH_ZOOM, x: x.rem_euclid(count) as u32, y: y as u32 })
        })
        .filter(|id| !held.is_some_and(|tiles| tiles.contains_key(&(id.x, id.y))))
        .collect()
    }
}

fn decode(bytes: &[u8]) -> Result<Vec<f32>> {
    let damaged = |cause| Error::new(format!("The tile is not a whole PNG image ({cause})."));
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (colour, depth) = reader.output_color_type();
    let channels = colour.samples();
    if reader.info().size() != (SIDE as u32, SIDE as u32) || channels < 3 || depth != png::BitDepth::Eight {
        return Err(Error::new("It is not a Terrain Tile, which is a 256 × 256 colour PNG."));
    }
    let mut pixels = vec![0; (SIDE * SIDE) as usize * channels];
    reader.next_frame(&mut pixels).map_err(damaged)?;
    let height = |pixel: &[u8]| {
        f32::from(pixel[0]) * 256.0 + f32::from(pixel[1]) + f32::from(pixel[2]) / 256.0 - 32768.0
    };
    let metres: Vec<f32> = pixels.chunks_exact(channels).map(height).collect();
    if metres.iter().any(|&sample| !ON_EARTH_M.contains(&sample)) {
        return Err(Error::new("The tile's colours are not elevations, so it is not a Terrain Tile."));
    }
    Ok(metres)
}
