//! The flags that give terrain.

use super::files::read;
use super::output::note;
use crate::archive::MOST_FILE_BYTES;
use crate::checker::Checker;
use crate::error::Result;
use crate::terrain::RadialCount;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct TerrainFlags {
    /// An .hgt, .hgt.zip or GeoTIFF file, for sites without a HAAT; repeat it for each tile
    #[arg(long, value_name = "FILE")]
    terrain: Vec<PathBuf>,
    /// How many radials to take from the terrain: 360 or 8
    #[arg(long, value_name = "COUNT", default_value_t = 360)]
    radials: u32,
}

impl TerrainFlags {
    pub fn load(&self, checker: &mut Checker) -> Result<()> {
        checker.radial_count = RadialCount::new(self.radials)?;
        for path in &self.terrain {
            for file in checker.terrain.add_file(&path.to_string_lossy(), &read(path, MOST_FILE_BYTES)?)? {
                note(&format!("Terrain {}: {}.", file.name, file.description));
            }
        }
        Ok(())
    }
}
