//! How an antenna's field varies below the horizontal.

use super::{FIELD_FLOOR, MOST_POINTS};
use crate::error::{Error, Result};
use crate::units::show;

/// TVStudy throws away a pattern that peaks lower.
pub(crate) const LOWEST_PEAK: f64 = 0.5;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Elevation {
    pub pattern: ElevationPattern,
    pub tilt_deg: f64,
    pub mechanical_tilt_deg: f64,
    /// The true azimuth toward which the antenna leans.
    pub mechanical_azimuth_deg: f64,
}

/// Each table holds depression angles and relative fields, in order of angle.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum ElevationPattern {
    /// OET Bulletin 69's, for an antenna with none filed.
    #[default]
    Generic,
    Filed(Vec<[f64; 2]>),
    /// A table for each true azimuth, in order of azimuth.
    Matrix(Vec<(f64, Vec<[f64; 2]>)>),
}

impl Elevation {
    /// A mechanical tilt needs its direction.
    pub fn new(
        pattern: ElevationPattern,
        tilt_deg: Option<f64>,
        mechanical_tilt_deg: Option<f64>,
        mechanical_azimuth_deg: Option<f64>,
    ) -> Result<Self> {
        let mechanical_tilt_deg = mechanical_tilt_deg.unwrap_or(0.0);
        if mechanical_tilt_deg != 0.0 && mechanical_azimuth_deg.is_none() {
            let message = format!(
                "A mechanical tilt of {mechanical_tilt_deg}° needs the azimuth that the antenna leans toward."
            );
            return Err(Error::at("mechanical_azimuth_deg", message));
        }
        Ok(Self {
            pattern,
            tilt_deg: tilt_deg.unwrap_or(0.0),
            mechanical_tilt_deg,
            mechanical_azimuth_deg: mechanical_azimuth_deg.unwrap_or(0.0),
        })
    }
}

impl ElevationPattern {
    pub fn filed(points: Vec<[f64; 2]>) -> Result<Self> {
        let points = table(points)?;
        let peak = points.iter().map(|point| point[1]).fold(0.0, f64::max);
        if peak < LOWEST_PEAK {
            return Err(fault(format!("peaks at {peak}. Scale it so that its peak is 1")));
        }
        Ok(Self::Filed(points))
    }

    /// The strongest point of a filed table.
    pub fn peak(&self) -> Option<[f64; 2]> {
        let Self::Filed(points) = self else { return None };
        strongest(points)
    }

    pub fn matrix(mut slices: Vec<(f64, Vec<[f64; 2]>)>) -> Result<Self> {
        slices.sort_by(|a, b| a.0.total_cmp(&b.0));
        let is_in_order = slices.windows(2).all(|pair| pair[0].0 < pair[1].0);
        if slices.len() < 2 || !is_in_order || slices.iter().any(|slice| !(0.0..360.0).contains(&slice.0)) {
            return Err(fault("needs two or more different azimuths, each from 0 to under 360".into()));
        }
        let slices = slices.into_iter().map(|(azimuth, points)| Ok((azimuth, table(points)?)));
        slices.collect::<Result<_>>().map(Self::Matrix)
    }
}

/// Of equals, the nearest to the horizontal.
pub(crate) fn strongest(points: &[[f64; 2]]) -> Option<[f64; 2]> {
    points.iter().copied().max_by(|a, b| a[1].total_cmp(&b[1]).then(b[0].abs().total_cmp(&a[0].abs())))
}

pub(crate) fn describe_depression(degrees: f64) -> String {
    if degrees == 0.0 {
        return "at the horizontal".into();
    }
    format!(
        "{}° {} the horizontal",
        show::plain(degrees.abs(), 2),
        if degrees > 0.0 { "below" } else { "above" }
    )
}

fn fault(what: String) -> Error {
    Error::at("elevation_pattern", format!("The elevation pattern {what}."))
}

fn table(mut points: Vec<[f64; 2]>) -> Result<Vec<[f64; 2]>> {
    if !(2..=MOST_POINTS).contains(&points.len()) {
        return Err(fault(format!("has {} points. Give from 2 to {MOST_POINTS}", points.len())));
    }
    for [angle, field] in &mut points {
        if !(-90.0..=90.0).contains(angle) {
            return Err(fault(format!(
                "has the angle {angle}. Give degrees below the horizontal, from -90 to 90"
            )));
        }
        if !(0.0..=1.0).contains(field) {
            return Err(fault(format!("has {field} at {angle}°. Give a relative field from 0 to 1")));
        }
        *field = field.max(FIELD_FLOOR);
    }
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    match points.windows(2).find(|pair| pair[0][0] == pair[1][0]) {
        Some(pair) => Err(fault(format!("gives {}° twice. Keep one", pair[0][0]))),
        None => Ok(points),
    }
}
