//! `check`: judges each entry of a file.

use super::input::Input;
use super::loading::Loading;
use super::output::{print, unwritten};
use crate::error::Result;
use clap::Args;

#[derive(Args)]
pub(super) struct Check {
    #[command(flatten)]
    input: Input,
    /// Print a JSON list of results, and nothing else
    #[arg(long)]
    pub json: bool,
    /// Add TVStudy's tables of area and people for each station affected, which takes longer
    #[arg(long)]
    tables: bool,
    #[command(flatten)]
    loading: Loading,
}

impl Check {
    pub fn run(&self) -> Result<u8> {
        let mut checker = self.loading.checker()?;
        checker.wants_tables = self.tables;
        let opened = self.input.open()?;
        print(checker.check_rows(opened.rows, opened.waivers), self.json).map_err(unwritten)
    }
}
