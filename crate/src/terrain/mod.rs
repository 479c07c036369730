//! Ground elevation from the user's files or from Terrain Tiles. Uncovered ground is never taken as 0.

mod geotiff;
mod grid;
mod hgt;
mod radials;
pub(crate) mod relief;
mod sea;
pub(crate) mod terrarium;
mod voids;

pub(crate) use radials::{GroundRadials, RadialCount};

use crate::archive::{self, MOST_FILE_BYTES};
use crate::error::{Error, Result, contain_panic};
use crate::geodesy::LatLon;
use grid::Grid;
use serde::Serialize;
use terrarium::{Mosaic, TileId};
use tsify::Tsify;

/// A 1/3 arc-second 3DEP tile has 117 million samples.
const MOST_SAMPLES_IN_FILE: u64 = 130_000_000;
const MOST_SAMPLES_IN_ALL: usize = 520_000_000;

/// What was understood of one terrain file.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct TerrainFile {
    pub(crate) name: String,
    pub(crate) description: String,
}

#[derive(Default)]
pub(crate) struct Terrain {
    /// Finest first.
    grids: Vec<Grid>,
    tiles: Mosaic,
}

/// Which data gave an elevation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    Grid(usize),
    Tiles,
}

impl Terrain {
    pub fn is_empty(&self) -> bool {
        self.grids.is_empty() && self.tiles.is_empty()
    }

    /// Recognizes the file by its content. On an error nothing changes.
    pub fn add_file(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<TerrainFile>> {
        self.add(name.rsplit(['/', '\\']).next().unwrap_or(name), bytes).map_err(|error| error.within(name))
    }

    fn add(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<TerrainFile>> {
        archive::refuse_oversize(bytes.len() as u64, MOST_FILE_BYTES, "A terrain file")?;
        if terrarium::is_png(bytes) {
            let id = TileId::from_file_name(name)?;
            self.add_tile(id, bytes)?;
            return Ok(vec![TerrainFile {
                name: name.into(),
                description: format!("Terrain Tile at zoom {}", id.z),
            }]);
        }
        let mut grids = Vec::new();
        if archive::is_zip(bytes) {
            let wanted =
                |inner: &str| [".hgt", ".tif", ".tiff"].iter().any(|end| inner.to_lowercase().ends_with(end));
            archive::for_each_file(bytes, MOST_FILE_BYTES, wanted, |inner, content| {
                grids.push(read_grid(inner, content)?);
                self.ensure_room(&grids)
            })?;
            if grids.is_empty() {
                return Err(Error::new("The archive holds no .hgt or GeoTIFF file."));
            }
        } else {
            grids.push(read_grid(name, bytes)?);
            self.ensure_room(&grids)?;
        }
        let files = grids
            .iter()
            .map(|grid| TerrainFile { name: grid.name.clone(), description: grid.describe() })
            .collect();
        self.grids.retain(|held| !grids.iter().any(|new| new.replaces(held)));
        self.grids.extend(grids);
        self.grids.sort_by(|a, b| a.lat_step.total_cmp(&b.lat_step));
        Ok(files)
    }

    fn ensure_room(&self, new: &[Grid]) -> Result<()> {
        if self.grids.iter().chain(new).map(|grid| grid.metres.len()).sum::<usize>() > MOST_SAMPLES_IN_ALL {
            let limit = MOST_SAMPLES_IN_ALL / 1_000_000;
            return Err(Error::new(format!(
                "The terrain would pass the limit of {limit} million samples. Use fewer tiles."
            )));
        }
        Ok(())
    }

    pub fn add_tile(&mut self, id: TileId, png: &[u8]) -> Result<()> {
        self.tiles.add(id, png)
    }

    pub fn tiles_to_fetch(&self, site: LatLon) -> Vec<TileId> {
        self.tiles.lacking_around(site, radials::FARTHEST_KM)
    }

    fn sample(&self, place: LatLon) -> Option<(f64, Origin)> {
        let from_grid = |(index, grid): (usize, &Grid)| Some((grid.elevation(place)?, Origin::Grid(index)));
        self.grids
            .iter()
            .enumerate()
            .find_map(from_grid)
            .or_else(|| Some((self.tiles.elevation(place)?, Origin::Tiles)))
    }

    pub fn elevation(&self, place: LatLon) -> Option<f64> {
        self.sample(place).map(|(metres, _)| metres)
    }
}

fn read_grid(name: &str, bytes: &[u8]) -> Result<Grid> {
    let mut grid = if geotiff::is_tiff(bytes) {
        contain_panic(|| geotiff::read(name, bytes))?
    } else {
        hgt::read(name, bytes)?
    };
    voids::fill_small(&mut grid);
    Ok(grid)
}

/// An `.hgt` file has no mark of its own, and low ground can even pass for UTF-16 text.
pub(crate) fn recognizes(name: &str, bytes: &[u8]) -> bool {
    geotiff::is_tiff(bytes) || terrarium::is_png(bytes) || name.to_lowercase().ends_with(".hgt")
}
