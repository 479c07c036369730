//! `check`: judges each entry of a file.

use super::data::DataFlags;
use super::files::read;
use super::input::Input;
use super::output::print;
use super::terrain::TerrainFlags;
use crate::checker::Checker;
use crate::error::{Error, Result};
use crate::import::text::MOST_TEXT_BYTES;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct Check {
    #[command(flatten)]
    input: Input,
    /// Print a JSON list of results, and nothing else
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    data: DataFlags,
    #[command(flatten)]
    terrain: TerrainFlags,
    /// TVStudy's land_mobile_waiver.csv
    #[arg(long, value_name = "FILE")]
    waivers: Option<PathBuf>,
}

impl Check {
    pub fn run(&self) -> Result<u8> {
        let mut checker = Checker::new();
        if let Some(path) = &self.waivers {
            checker
                .load_waivers(&read(path, MOST_TEXT_BYTES)?)
                .map_err(|error| error.within(path.display()))?;
        }
        self.data.load(&mut checker)?;
        self.terrain.load(&mut checker)?;
        let opened = self.input.open()?;
        print(checker.check_rows(opened.rows, opened.waivers), self.json)
            .map_err(|cause| Error::new(format!("The results could not be written: {cause}.")))
    }
}
