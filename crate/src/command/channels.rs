//! `channels`: ranks every channel for one site.

use super::input::Input;
use super::loading::Loading;
use super::output::{ALL_PASS, NOT_ALL_PASS, unwritten};
use crate::error::Result;
use crate::planning::ranking::ChannelRank;
use clap::Args;
use std::io::{self, BufWriter, Write};

#[derive(Args)]
pub(super) struct Channels {
    #[command(flatten)]
    input: Input,
    /// Print a JSON list of channels, and nothing else
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    loading: Loading,
}

impl Channels {
    pub fn run(&self) -> Result<u8> {
        let checker = self.loading.checker()?;
        let ranks = checker.rank_list(self.input.open()?)?;
        self.print(&ranks).map_err(unwritten)?;
        Ok(if ranks.iter().any(|rank| rank.proven.max_erp_kw > 0.0) { ALL_PASS } else { NOT_ALL_PASS })
    }

    fn print(&self, ranks: &[ChannelRank]) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout().lock());
        if self.json {
            serde_json::to_writer(&mut out, ranks)?;
            writeln!(out)?;
        } else {
            writeln!(out, "{}", ChannelRank::HEADING)?;
            ranks.iter().try_for_each(|rank| writeln!(out, "{rank}"))?;
            writeln!(
                out,
                "People are those served free of interference at that ERP. Run check on a channel for its"
            )?;
            writeln!(out, "cautions and what is missing. TVStudy, with the FCC's own terrain, decides.")?;
        }
        out.flush()
    }
}
