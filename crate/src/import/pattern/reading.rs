//! What comes of reading a pattern file.

use super::cut::{Cut, Found};
use super::question::PatternChoice;
use super::scale::Scale;
use crate::form::draft::{Draft, pair_lines};
use crate::units::{round_to, show};
use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum PatternReading {
    Pattern {
        understood: String,
        name: String,
        table: String,
        rotation: Option<f64>,
        /// The file holds an elevation pattern as well.
        has_elevation: bool,
    },
    Elevation {
        understood: String,
        table: String,
        /// Degrees, and the azimuth that it is toward.
        mechanical_tilt: Option<[f64; 2]>,
    },
    /// A whole LMS facility page.
    Facility { understood: String, draft: Box<Draft> },
    /// Read it again with one of the choices.
    Question { question: String, choices: Vec<PatternChoice> },
    /// It holds only the pattern of the plane that was not asked for.
    OtherPlane { refusal: String },
}

/// The start of the sentence that says how a file was understood.
pub(super) fn describe(found: &Found, cut: &Cut, points: usize, scale: Scale, was_scaled: bool) -> String {
    format!(
        "Read as {}: {} of {}{}{}",
        found.format,
        show::count(points, "point"),
        scale.label(),
        found.source_of(cut),
        if was_scaled { ", scaled to a peak of 1" } else { "" }
    )
}

pub(super) fn table_text(points: &[[f64; 2]]) -> String {
    pair_lines(points.iter().map(|point| point.map(|value| round_to(value, 6))))
}
