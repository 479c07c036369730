//! An antenna pattern that a row holds.

use crate::antenna::Pattern;
use crate::error::{Error, Result};
use crate::form::numeric_rows;
use crate::units::show;

/// A table that skips more than this, and is not evenly spaced, has been cut short.
const WIDEST_GAP_DEG: f64 = 90.0;

/// The cell as a table of azimuths and fields. "0:1, 90:0.2" and "[[0, 1], [90, 0.2]]" are such tables.
pub(super) fn table(cell: &str) -> String {
    cell.replace(['[', ']', '(', ')', '{', '}', ':', '=', '/'], " ")
}

/// None for a table that the form will refuse in its own words.
pub(super) fn pattern(table: &str) -> Option<Pattern> {
    let rows = numeric_rows::read(table).ok()?;
    Pattern::new(rows.groups(2)?.iter().map(|pair| [pair[0], pair[1]]).collect(), 0.0).ok()
}

/// Whether turning it to an azimuth is the same as pointing its main lobe there.
pub(super) fn points_north(table: &str) -> bool {
    pattern(table).is_none_or(|pattern| pattern.toward(0.0) >= 0.98 * pattern.peak())
}

pub(super) fn refuse_gap(table: &str) -> Result<()> {
    let Some(pattern) = pattern(table) else { return Ok(()) };
    let azimuths = || pattern.points().iter().map(|point| point[0]);
    let next = azimuths().skip(1).chain(azimuths().take(1).map(|first| first + 360.0));
    let even_step = 360.0 / pattern.points().len() as f64;
    match azimuths().zip(next).find(|(from, to)| to - from > WIDEST_GAP_DEG.max(even_step)) {
        Some((from, to)) => Err(Error::at(
            "pattern",
            format!(
                "The pattern has a gap of {}° after {from}°, so it looks cut short. Give the whole circle.",
                show::plain(to - from, 1)
            ),
        )),
        None => Ok(()),
    }
}
