//! The form's own tables of a pattern: angles and relative fields, and nothing to interpret.

use super::numeric_rows;
use crate::error::{Error, Result};

pub(super) fn azimuth(text: &str) -> Result<Vec<[f64; 2]>> {
    const OTHER_MEANINGS: &[&str] = &["depression", "counterclockwise", "anticlockwise", "counter", "ccw"];
    pairs(text, OTHER_MEANINGS, "an azimuth, clockwise from north,")
        .map_err(|error| Error::at("pattern", format!("Pattern table: {error}")))
}

pub(super) fn elevation(text: &str) -> Result<Vec<[f64; 2]>> {
    const OTHER_MEANINGS: &[&str] = &["elevation", "above", "azimuth", "db", "power"];
    pairs(text, OTHER_MEANINGS, "an angle below the horizontal")
        .map_err(|error| Error::at("elevation_pattern", format!("Elevation table: {error}")))
}

/// A header with one of `other_meanings` shows that the table needs converting.
fn pairs(text: &str, other_meanings: &[&str], angle: &str) -> Result<Vec<[f64; 2]>> {
    let table = numeric_rows::read(text)?;
    let needs = format!("Each line needs {angle} and a relative field.");
    if let Some(word) = other_meanings.iter().find(|word| table.mentions(&[word])) {
        return Err(Error::new(format!(
            "It says \"{word}\". {needs} The page converts a table that is pasted as a pattern."
        )));
    }
    Ok(table.groups(2).ok_or_else(|| Error::new(needs))?.iter().map(|pair| [pair[0], pair[1]]).collect())
}
