//! The flags that `check` and `channels` share: what to load, and how to study.

use super::data::DataFlags;
use super::files::read;
use super::output::show_progress;
use super::terrain::TerrainFlags;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::import::text::MOST_TEXT_BYTES;
use crate::proposal::choices;
use crate::units::CellSize;
use clap::Args;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Loading {
    #[command(flatten)]
    data: DataFlags,
    #[command(flatten)]
    pub terrain: TerrainFlags,
    /// TVStudy's land_mobile_waiver.csv
    #[arg(long, value_name = "FILE")]
    waivers: Option<PathBuf>,
    /// The study's cell size, 0.5, 1 or 2, in place of any that the file gives [default: 1]
    #[arg(long, value_name = "KM")]
    cell_km: Option<f64>,
    /// The spacing of terrain profiles, in place of any that the file gives [default: 1]
    #[arg(long, value_name = "KM")]
    profile_km: Option<f64>,
    /// How many cores to use [default: all]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Loading {
    pub fn checker(&self) -> Result<Checker> {
        let mut checker = Checker::new();
        checker.cell_size = self.cell_km.map(CellSize::new).transpose()?;
        checker.profile_km = self.profile_km.map(choices::profile_km).transpose()?;
        if let Some(threads) = self.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).use_current_thread();
            pool.build_global()
                .map_err(|cause| Error::new(format!("{threads} threads cannot be started: {cause}.")))?;
        }
        if io::stderr().is_terminal() {
            checker.progress = show_progress;
        }
        if let Some(path) = &self.waivers {
            checker
                .load_waivers(&read(path, MOST_TEXT_BYTES)?)
                .map_err(|error| error.within(path.display()))?;
        }
        self.data.load(&mut checker)?;
        self.terrain.load(&mut checker)?;
        Ok(checker)
    }
}
