//! Patterns that are only numbers: pasted tables and CSV, SPLAT! `.az` and Radio Mobile `.ant`.

use super::Found;
use super::scale::{self, Scale};
use crate::error::{Error, Result};
use crate::form::numeric_rows::{self, NumericRows};
use crate::regex::regex;
use crate::units::number;

const RADIO_MOBILE_VALUES: usize = 720;
/// Makers print field, dB and power beside each azimuth.
const WIDEST_GROUP: usize = 6;

pub(super) fn read(text: &str) -> Result<Found> {
    let mut table = numeric_rows::read(text)?;
    let stated = regex!(r"(?:rotation|rotated)\D{0,12}?(-?\d+(?:[.,]\d+)?)").captures(&table.words);
    let mut rotation = stated.and_then(|found| number::parse(&found[1]).ok());
    let (format, points) = match (table.rows.len(), table.series()) {
        (0, _) => {
            return Err(Error::new(
                "No pattern was found. Use a table of azimuth and field or dB, an LMS facility page, or an .az, .ant, .msi or .pat file.",
            ));
        }
        (2.., Some(values)) => bare_values(&values)?,
        (2.., _) if table.rows[0].len() == 1 && table.rows[1..].iter().all(|row| row.len() == 2) => {
            rotation = Some(table.rows.remove(0)[0]);
            ("a SPLAT! file", pairs(&table)?)
        }
        _ => ("a table", pairs(&table)?),
    };
    Ok(Found {
        format,
        name: String::new(),
        scale: Scale::evident(&points, &table),
        points,
        rotation,
        normalize: false,
    })
}

fn bare_values(values: &[f64]) -> Result<(&'static str, Vec<[f64; 2]>)> {
    let around = |values: &[f64]| {
        values
            .iter()
            .enumerate()
            .map(|(index, &value)| [360.0 * index as f64 / values.len() as f64, value])
            .collect()
    };
    match values.len() {
        RADIO_MOBILE_VALUES => Ok(("a Radio Mobile file", around(&values[..360]))),
        36 | 360 => Ok(("values evenly spaced from 0°", around(values))),
        count => Err(Error::new(format!(
            "There are {count} values without azimuths, so the file may be cut short: a Radio Mobile file has {RADIO_MOBILE_VALUES}. Otherwise put an azimuth before each."
        ))),
    }
}

fn pairs(table: &NumericRows) -> Result<Vec<[f64; 2]>> {
    if let [azimuths, values] = &table.rows[..]
        && azimuths.len() == values.len()
        && azimuths.len() >= 4
        && azimuths.is_sorted()
    {
        return Ok(azimuths.iter().zip(values).map(|(&azimuth, &value)| [azimuth, value]).collect());
    }
    let plain = table.rows.iter().all(|row| row.len() == 2);
    let Some(groups) = (2..=WIDEST_GROUP)
        .filter_map(|stride| table.groups(stride))
        .find(|groups| plain || are_azimuths(groups))
    else {
        return Err(Error::new(
            "The numbers do not form pairs of azimuth and value. Look for a line with a value missing or extra.",
        ));
    };
    let column = |index: usize| scale::range(groups.iter().map(move |group| group[index]));
    let fields: Vec<usize> =
        (1..groups[0].len()).filter(|&index| scale::looks_like_field(column(index))).collect();
    // Relative power is the square of field, so of two such columns the field is the larger.
    let total = |index: &usize| groups.iter().map(|group| group[*index]).sum::<f64>();
    let chosen = fields.iter().max_by(|a, b| total(a).total_cmp(&total(b))).copied().unwrap_or(1);
    Ok(groups.iter().map(|group| [group[0], group[chosen]]).collect())
}

/// Distinct, in range, and not bunched as fields or decibels would be.
fn are_azimuths(groups: &[&[f64]]) -> bool {
    let mut azimuths: Vec<f64> = groups.iter().map(|group| group[0]).collect();
    azimuths.sort_by(f64::total_cmp);
    let (low, high) = scale::range(azimuths.iter().copied());
    let finest = (high - low) / azimuths.len() as f64 / 25.0;
    low >= -360.0
        && high <= 360.0
        && high - low <= 360.0
        && azimuths.windows(2).all(|pair| pair[1] - pair[0] > finest)
}
