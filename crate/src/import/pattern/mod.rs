//! Azimuth and elevation patterns, in the layouts that makers, planning tools and the FCC hand out.
//!
//! A reader finds every cut that the file holds. One is then chosen by what the file calls it, and
//! whatever the file leaves unclear comes back as a question.

mod azimuth;
mod blocks;
mod columns;
mod cut;
mod elevation;
mod grid;
mod headers;
mod lms;
mod planning_tools;
mod question;
mod reading;
mod scale;
mod table;
mod words;

pub(crate) use question::Answers;
pub(crate) use reading::PatternReading;
pub(crate) use words::Plane;

use super::text;
use crate::error::Result;
use crate::form::numeric_rows;
use cut::{Cut, Found};
use question::Stop;

pub(crate) fn is_facility_page(text: &str) -> bool {
    lms::recognizes(text)
}

pub(crate) fn is_pattern(text: &str) -> bool {
    // Names beside numbers may as well be a list of sites.
    let spans_angles = |cut: &Cut| {
        let (low, high) = scale::range(cut.points.iter().map(|point| point[0]));
        cut.angles.names_angle() || high - low >= 180.0
    };
    numeric_rows::refuse_long(text).is_ok()
        && (planning_tools::read(text, Plane::Azimuth).is_some()
            || match table::read(text, Plane::Azimuth) {
                Ok(found) => !found.has_words_in_rows || found.cuts.iter().any(spans_angles),
                Err(_) => table::is_headed_as_pattern(text),
            })
}

fn find(text: &str, wanted: Plane) -> Result<Found> {
    numeric_rows::refuse_long(text)?;
    planning_tools::read(text, wanted).unwrap_or_else(|| table::read(text, wanted))
}

pub(crate) fn read(text: &str, mut answers: Answers) -> Result<PatternReading> {
    let text = text::tidy_lines(text);
    if answers.plane == Plane::Azimuth && lms::recognizes(&text) {
        return lms::read(&text);
    }
    let found = find(&text, answers.plane)?;
    // SPLAT!'s `.el` can be nothing else, so it needs no asking.
    if found.mechanical_tilt.is_some() {
        answers.plane = Plane::Elevation;
    }
    let reading = found.choose(answers).and_then(|cut| match answers.plane {
        Plane::Azimuth => azimuth::read(&found, cut, answers),
        Plane::Elevation => elevation::read(&found, cut, answers),
    });
    reading.or_else(|stop| match stop {
        Stop::Fault(error) => Err(error),
        Stop::Question(question, choices) => Ok(PatternReading::Question { question, choices }),
        Stop::OtherPlane(refusal) => Ok(PatternReading::OtherPlane { refusal }),
    })
}
