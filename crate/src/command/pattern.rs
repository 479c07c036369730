//! Reads an antenna's file as the page does, and prints the keys that a proposal takes.

use super::files;
use super::output::{ALL_PASS, note};
use crate::error::{Error, Result};
use crate::form::draft::SiteDraft;
use crate::form::numeric_rows;
use crate::import::pattern::{self, Answers, PatternReading, Plane};
use crate::import::text;
use crate::units::number;
use serde_json::{Value, json};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct ReadPattern {
    /// A table, an LMS facility page, or an .az, .el, .ant, .msi, .adf or .pat file; - is standard input
    file: PathBuf,
    /// Read its elevation pattern, not its azimuth pattern
    #[arg(long)]
    elevation: bool,
    /// The number of your choice, when the file leaves something unclear; repeat it for each question
    #[arg(long, value_name = "N")]
    answer: Vec<usize>,
}

impl ReadPattern {
    pub fn run(&self) -> Result<u8> {
        let text = text::decode(&files::read(&self.file, text::MOST_TEXT_BYTES)?)?;
        let (understood, keys) = self.read(&text).map_err(|error| error.within(self.file.display()))?;
        note(&understood);
        writeln!(std::io::stdout(), "{keys}")
            .map_err(|cause| Error::new(format!("Nothing could be printed: {cause}.")))?;
        Ok(ALL_PASS)
    }

    fn read(&self, text: &str) -> Result<(String, Value)> {
        let plane = if self.elevation { Plane::Elevation } else { Plane::Azimuth };
        let mut answers = Answers { plane, ..Answers::default() };
        let mut replies = self.answer.iter();
        loop {
            match pattern::read(text, answers)? {
                PatternReading::Question { question, choices } => {
                    let Some(choice) = replies.next().and_then(|reply| choices.get(reply.checked_sub(1)?))
                    else {
                        let ways = (1..)
                            .zip(&choices)
                            .map(|(number, choice)| format!("--answer {number}: {}", choice.label));
                        return Err(Error::new(format!(
                            "{question} Add {}.",
                            ways.collect::<Vec<_>>().join("; or ")
                        )));
                    };
                    answers = choice.answers;
                }
                PatternReading::OtherPlane { refusal } => return Err(Error::new(refusal)),
                PatternReading::Pattern { understood, name, table, rotation, .. } => {
                    return Ok((understood, azimuth_keys(&name, &table, rotation)?));
                }
                PatternReading::Facility { understood, draft } => {
                    return Ok((understood, facility_keys(&draft.site)?));
                }
                PatternReading::Elevation { understood, table, mechanical_tilt } => {
                    let mut keys = json!({"elevation_pattern": numeric_rows::read(&table)?.rows});
                    if let Some([tilt, azimuth]) = mechanical_tilt {
                        (keys["mechanical_tilt_deg"], keys["mechanical_azimuth_deg"]) =
                            (tilt.into(), azimuth.into());
                    }
                    return Ok((understood, keys));
                }
            }
        }
    }
}

fn azimuth_keys(name: &str, table: &str, rotation: Option<f64>) -> Result<Value> {
    let name = Some(name).filter(|name| !name.is_empty());
    let points = numeric_rows::read(table)?.rows;
    Ok(json!({"pattern": {"name": name, "rotation_deg": rotation.unwrap_or(0.0), "points": points}}))
}

fn facility_keys(site: &SiteDraft) -> Result<Value> {
    if site.pattern.is_empty() {
        return Ok(json!({"pattern_unknown": site.pattern_unknown}));
    }
    azimuth_keys(&site.pattern_name, &site.pattern, number::parse(&site.rotation).ok())
}
