//! Azimuth patterns in the layouts that makers, planning tools and the FCC hand out.

mod lms;
mod planning_tools;
mod scale;
mod table;

pub(crate) use scale::Scale;

use super::text;
use crate::antenna::Pattern;
use crate::error::{Error, Result};
use crate::form::draft::{Draft, pair_lines};
use crate::units::{round_to, show};
use scale::ScaleChoice;
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum PatternReading {
    Pattern {
        understood: String,
        name: String,
        table: String,
        rotation: Option<f64>,
    },
    /// A whole LMS facility page.
    Facility {
        understood: String,
        draft: Box<Draft>,
    },
    /// Read it again with one of the choices.
    Question {
        question: String,
        choices: Vec<ScaleChoice>,
    },
}

/// What a reader found, before its values become relative field.
struct Found {
    format: &'static str,
    name: String,
    points: Vec<[f64; 2]>,
    /// None when the file does not settle it.
    scale: Option<Scale>,
    rotation: Option<f64>,
    /// The format itself says to scale the peak to 1.
    normalize: bool,
}

pub(crate) fn is_facility_page(text: &str) -> bool {
    lms::recognizes(text)
}

pub(crate) fn is_pattern(text: &str) -> bool {
    planning_tools::read(text).is_some() || table::read(text).is_ok()
}

/// `answer` replies to an earlier `Question`.
pub(crate) fn read(text: &str, answer: Option<Scale>) -> Result<PatternReading> {
    let text = text::tidy_lines(text);
    if lms::recognizes(&text) {
        return lms::read(&text);
    }
    let found = planning_tools::read(&text).unwrap_or_else(|| table::read(&text))?;
    let Some(scale) = found.scale.or(answer) else {
        return Ok(scale::question(&found.points));
    };
    let (points, was_scaled) = scale.to_fields(&found.points, found.normalize)?;
    let pattern = whole_pattern(points, found.rotation)?;
    let scaled = if was_scaled { ", scaled to a peak of 1" } else { "" };
    let rotated = found
        .rotation
        .map_or("It states no rotation.".into(), |degrees| format!("It is rotated {degrees}°."));
    let understood = format!(
        "Read as {}: {} of {}{scaled}, clockwise. {rotated}{}",
        found.format,
        show::count(pattern.points().len(), "point"),
        scale.label(),
        gap_remark(&pattern)
    );
    Ok(PatternReading::Pattern {
        understood,
        name: found.name,
        table: table_text(&pattern),
        rotation: found.rotation,
    })
}

fn whole_pattern(points: Vec<[f64; 2]>, rotation: Option<f64>) -> Result<Pattern> {
    let pattern = Pattern::new(points, rotation.unwrap_or(0.0))?;
    pattern.missing_part().map_or(Ok(pattern), |fault| Err(Error::new(fault)))
}

fn gap_remark(pattern: &Pattern) -> String {
    match pattern.gaps()[..] {
        [(widest, from), (next, _), ..] if widest > 1.9 * next => {
            format!(
                " There is a gap of {}° after {from}°: check that no line was lost.",
                show::plain(widest, 1)
            )
        }
        _ => String::new(),
    }
}

fn table_text(pattern: &Pattern) -> String {
    pair_lines(pattern.points().iter().map(|point| point.map(|value| round_to(value, 6))))
}
