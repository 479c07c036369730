//! SRTM tiles: big-endian 16-bit metres, in rows from the north, with samples on the grid lines.

use super::grid::{Grid, or_void};
use crate::error::{Error, Result};
use crate::geodesy::LatLon;
use regex_lite::Regex;

const SIDES: [usize; 2] = [1201, 3601];

pub(super) fn read(name: &str, bytes: &[u8]) -> Result<Grid> {
    let side = SIDES.into_iter().find(|side| side * side * 2 == bytes.len());
    match (side, south_west_corner(name)) {
        (Some(side), Some(corner)) => {
            let metres =
                bytes.chunks_exact(2).map(|pair| or_void(f32::from(i16::from_be_bytes([pair[0], pair[1]]))));
            let grid = Grid::new(
                name,
                LatLon { lat: corner.lat + 1.0, ..corner },
                [1.0 / (side - 1) as f64; 2],
                side,
                metres.collect(),
            );
            if grid.metres.iter().filter(|metres| metres.is_nan()).count() > grid.metres.len() / 2 {
                return Err(Error::new(
                    "Most of its samples are voids or not heights. Download the tile again.",
                ));
            }
            Ok(grid)
        }
        (Some(_), None) => Err(Error::new(
            "An SRTM tile's place is known only from its name. Name it for its south-west corner, like N41W074.hgt.",
        )),
        (None, _) if name.to_lowercase().ends_with(".hgt") => Err(Error::new(format!(
            "It has {} bytes, so it is truncated or not an SRTM tile, which has 2884802 or 25934402. Download it again.",
            bytes.len()
        ))),
        (None, _) => Err(Error::new(
            "It is not terrain data. Use an SRTM .hgt or .hgt.zip file, or a GeoTIFF in degrees.",
        )),
    }
}

fn south_west_corner(name: &str) -> Option<LatLon> {
    let parts = Regex::new(r"(?i)([ns])(\d\d)_?([ew])(\d{3})").expect("valid pattern").captures(name)?;
    let signed = |letter: &str, digits: &str| {
        Some(digits.parse::<f64>().ok()? * if "swSW".contains(letter) { -1.0 } else { 1.0 })
    };
    let corner = LatLon { lat: signed(&parts[1], &parts[2])?, lon: signed(&parts[3], &parts[4])? };
    (corner.lat.abs() < 90.0 && corner.lon.abs() <= 180.0).then_some(corner)
}

/// The SRTM and 3DEP names of the one-degree tile with this south-west corner. 3DEP names a tile
/// for its north-west corner.
pub(super) fn tile_names(south: i32, west: i32) -> (String, String) {
    let name = |lat: i32| {
        format!(
            "{}{:02}{}{:03}",
            if lat < 0 { 'S' } else { 'N' },
            lat.abs(),
            if west < 0 { 'W' } else { 'E' },
            west.abs()
        )
    };
    (format!("{}.hgt", name(south)), format!("USGS_1_{}.tif", name(south + 1).to_lowercase()))
}
