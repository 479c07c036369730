//! An antenna's gain in any direction, in dB below its peak, as the interference study reads it.

use super::{Elevation, ElevationPattern, FIELD_FLOOR, Pattern};
use crate::units::{Band, field_db, wrap_azimuth};
use std::sync::LazyLock;

/// The generic pattern peaks this far below the horizontal.
const GENERIC_TILT_DEG: f64 = 0.75;
const GENERIC_STEPS_PER_DEG: f64 = 4.0;
/// 74.793(d): twice the field.
const DOUBLING_DB: f64 = 6.0206;

/// OET Bulletin 69's Table 8, by band.
static GENERIC_DB: LazyLock<[Vec<f64>; 3]> = LazyLock::new(|| {
    let mut table = csv::Reader::from_reader(include_str!("../../data/elevation-patterns.csv").as_bytes());
    let rows: Vec<_> = table.records().flatten().collect();
    [1, 2, 3].map(|column| rows.iter().map(|row| row[column].parse().expect("a gain in dB")).collect())
});

/// Gain by azimuth: the pattern at each whole degree, and linear in dB between.
pub(crate) struct Azimuths {
    db: Vec<f64>,
    rotation_deg: f64,
}

impl Azimuths {
    pub fn new(pattern: &Pattern) -> Self {
        let unturned = pattern.turned_to(0.0);
        let db = (0..=360).map(|degree| field_db(unturned.toward(f64::from(degree)).max(FIELD_FLOOR)));
        Self { db: db.collect(), rotation_deg: pattern.rotation_deg() }
    }

    pub fn db_turned_to(&self, rotation_deg: f64, azimuth: f64) -> f64 {
        evenly_spaced(&self.db, wrap_azimuth(azimuth - rotation_deg))
    }
}

/// Gain by depression angle.
struct Cut {
    points: Vec<[f64; 2]>,
    peak_deg: f64,
}

impl Cut {
    fn new(fields: &[[f64; 2]], scale: f64) -> Self {
        let peak = fields.iter().rev().max_by(|a, b| a[1].total_cmp(&b[1])).map_or(0.0, |point| point[0]);
        Self {
            points: fields.iter().map(|&[angle, field]| [angle, field_db(field / scale)]).collect(),
            peak_deg: peak,
        }
    }

    fn db(&self, angle: f64) -> f64 {
        match self.points.partition_point(|point| point[0] <= angle) {
            0 => self.points[0][1],
            next if next == self.points.len() => self.points[next - 1][1],
            next => between(self.points[next - 1], self.points[next], angle),
        }
    }
}

enum Vertical {
    Generic {
        db: &'static [f64],
        shift_deg: f64,
        is_doubled: bool,
    },
    Filed {
        cut: Cut,
        electrical_deg: f64,
        mechanical_deg: f64,
        toward_deg: f64,
    },
    /// The last slice comes again before north, and the first after it.
    Matrix(Vec<(f64, Cut)>),
}

pub(crate) struct Beam {
    azimuths: Option<Azimuths>,
    vertical: Vertical,
}

impl Beam {
    /// Low power and Class A antennas have the generic pattern doubled.
    pub fn new(pattern: Option<&Pattern>, elevation: &Elevation, band: Band, is_doubled: bool) -> Self {
        let mut azimuths = pattern.map(Azimuths::new);
        let tilt_deg = elevation.tilt_deg.abs();
        let vertical = match &elevation.pattern {
            ElevationPattern::Generic => Vertical::Generic {
                db: &GENERIC_DB[band as usize],
                shift_deg: if tilt_deg == 0.0 { 0.0 } else { GENERIC_TILT_DEG - tilt_deg },
                is_doubled,
            },
            ElevationPattern::Filed(fields) => {
                let cut = Cut::new(fields, 1.0);
                Vertical::Filed {
                    // A table that peaks elsewhere has the tilt in it already.
                    electrical_deg: if cut.peak_deg == 0.0 { tilt_deg } else { 0.0 },
                    mechanical_deg: elevation.mechanical_tilt_deg.abs(),
                    toward_deg: elevation.mechanical_azimuth_deg,
                    cut,
                }
            }
            ElevationPattern::Matrix(slices) => {
                let peak =
                    |fields: &[[f64; 2]]| fields.iter().map(|point| point[1]).fold(FIELD_FLOOR, f64::max);
                let peaks: Vec<_> = slices.iter().map(|(azimuth, fields)| [*azimuth, peak(fields)]).collect();
                if peaks.iter().any(|peak| peak[1] != 1.0) {
                    azimuths = Pattern::new(peaks, 0.0).ok().as_ref().map(Azimuths::new);
                }
                let turns = [(&slices[slices.len() - 1], -360.0)]
                    .into_iter()
                    .chain(slices.iter().map(|slice| (slice, 0.0)))
                    .chain([(&slices[0], 360.0)]);
                let slice = |((azimuth, fields), turn): (&(f64, Vec<[f64; 2]>), f64)| {
                    (azimuth + turn, Cut::new(fields, peak(fields)))
                };
                Vertical::Matrix(turns.map(slice).collect())
            }
        };
        Self { azimuths, vertical }
    }

    /// Whether any gain depends on the azimuth, which otherwise need not be worked out.
    pub fn needs_azimuth(&self) -> bool {
        self.azimuths.is_some() || self.leans()
    }

    /// Whether the elevation pattern differs with azimuth. Only then does a filed one shape the contour.
    pub fn leans(&self) -> bool {
        match self.vertical {
            Vertical::Generic { .. } => false,
            Vertical::Filed { mechanical_deg, .. } => mechanical_deg != 0.0,
            Vertical::Matrix(_) => true,
        }
    }

    pub fn azimuth_db(&self, azimuth: f64) -> f64 {
        self.azimuths.as_ref().map_or(0.0, |gains| gains.db_turned_to(gains.rotation_deg, azimuth))
    }

    /// Never above 0.
    pub fn elevation_db(&self, azimuth: f64, depression_deg: f64) -> f64 {
        match &self.vertical {
            Vertical::Generic { db, shift_deg, is_doubled } => {
                let gain_db = evenly_spaced(db, (depression_deg + shift_deg) * GENERIC_STEPS_PER_DEG);
                if *is_doubled { (gain_db + DOUBLING_DB).min(0.0) } else { gain_db }
            }
            Vertical::Filed { cut, electrical_deg, mechanical_deg, toward_deg } => {
                let angle = depression_deg
                    - electrical_deg
                    - mechanical_deg * (azimuth - toward_deg).to_radians().cos();
                cut.db(if angle < cut.points[0][0] { 2.0 * cut.peak_deg - angle } else { angle })
            }
            Vertical::Matrix(slices) => {
                let next = slices.partition_point(|slice| slice.0 <= azimuth).clamp(1, slices.len() - 1);
                let [before, after] =
                    [next - 1, next].map(|at| [slices[at].0, slices[at].1.db(depression_deg)]);
                between(before, after, azimuth)
            }
        }
    }
}

fn between([x0, y0]: [f64; 2], [x1, y1]: [f64; 2], x: f64) -> f64 {
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}

/// The ends are held.
fn evenly_spaced(values: &[f64], position: f64) -> f64 {
    let position = position.clamp(0.0, (values.len() - 1) as f64);
    let index = (position as usize).min(values.len() - 2);
    values[index] + (values[index + 1] - values[index]) * (position - index as f64)
}
