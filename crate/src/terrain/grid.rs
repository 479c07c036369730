use super::sea;
use crate::error::{Error, Result};
use crate::geodesy::LatLon;
use crate::units::show;

/// Coarser grids miss HAAT by tens of metres or more.
const COARSEST_ARC_SECONDS: f64 = 30.0;
pub(super) const ON_EARTH_M: std::ops::RangeInclusive<f32> = -11_500.0..=9000.0;

/// Elevations in rows from the north, evenly spaced in degrees. NaN is a void.
pub(super) struct Grid {
    pub name: String,
    /// The position of the first sample itself, not of its pixel's corner.
    pub first: LatLon,
    pub lat_step: f64,
    pub lon_step: f64,
    pub columns: usize,
    pub rows: usize,
    pub metres: Vec<f32>,
    pub has_sea_floor: bool,
    pub filled_voids: usize,
    pub open_voids: usize,
}

impl Grid {
    pub fn new(
        name: &str,
        first: LatLon,
        [lat_step, lon_step]: [f64; 2],
        columns: usize,
        metres: Vec<f32>,
    ) -> Self {
        Self {
            name: name.into(),
            first,
            lat_step,
            lon_step,
            columns,
            rows: metres.len() / columns,
            has_sea_floor: sea::has_sea_floor(&metres),
            metres,
            filled_voids: 0,
            open_voids: 0,
        }
    }

    pub fn refuse_coarse(step_degrees: f64) -> Result<()> {
        let seconds = step_degrees * 3600.0;
        if seconds > COARSEST_ARC_SECONDS * 1.001 {
            return Err(Error::new(format!(
                "Its samples are {seconds:.0} arc-seconds apart, too coarse for HAAT. Use {COARSEST_ARC_SECONDS} or finer."
            )));
        }
        Ok(())
    }

    pub fn replaces(&self, other: &Self) -> bool {
        (&self.name, self.first, self.columns, self.rows)
            == (&other.name, other.first, other.columns, other.rows)
    }

    /// A sample speaks for half a step around it, so that tiles without overlap leave no seam.
    pub fn elevation(&self, place: LatLon) -> Option<f64> {
        let within = |position: f64, count: usize| {
            let last = count as f64 - 1.0;
            (position >= -0.500_001 && position <= last + 0.500_001).then(|| position.clamp(0.0, last))
        };
        let y = within((self.first.lat - place.lat) / self.lat_step, self.rows)?;
        let x = within((place.beside(self.first).lon - self.first.lon) / self.lon_step, self.columns)?;
        let metres = bilinear(x, y, |column, row| {
            let metres = self.metres
                [(row as usize).min(self.rows - 1) * self.columns + (column as usize).min(self.columns - 1)];
            (!metres.is_nan()).then_some(f64::from(metres))
        })?;
        Some(if self.has_sea_floor { sea::surface(place, metres) } else { metres })
    }

    pub fn describe(&self) -> String {
        let (south, east) = (
            self.first.lat - self.lat_step * (self.rows - 1) as f64,
            self.first.lon + self.lon_step * (self.columns - 1) as f64,
        );
        let [south, north, west, east] =
            [south, self.first.lat, self.first.lon, east].map(|edge| show::plain(edge, 2));
        let mut text = format!(
            "{} × {} samples {}″ apart, latitude {south} to {north}, longitude {west} to {east}",
            self.columns,
            self.rows,
            show::plain(self.lat_step * 3600.0, 2)
        );
        if self.filled_voids > 0 {
            text +=
                &format!("; {} filled from their neighbours", show::count(self.filled_voids, "void sample"));
        }
        if self.open_voids > 0 {
            text += &format!(
                "; {} left open, in gaps too large to fill",
                show::count(self.open_voids, "void sample")
            );
        }
        if self.has_sea_floor {
            text += "; its sea floor counts as 0 m";
        }
        text
    }
}

pub(super) fn bilinear(x: f64, y: f64, sample: impl Fn(i64, i64) -> Option<f64>) -> Option<f64> {
    let (column, row) = (x.floor(), y.floor());
    let along = |row: i64| {
        let (left, right) = (sample(column as i64, row)?, sample(column as i64 + 1, row)?);
        Some(left + (right - left) * (x - column))
    };
    let (top, bottom) = (along(row as i64)?, along(row as i64 + 1)?);
    Some(top + (bottom - top) * (y - row))
}

/// No-data markers come in many spellings, and none is a height on Earth.
pub(super) fn or_void(metres: f32) -> f32 {
    if ON_EARTH_M.contains(&metres) && metres != -9999.0 { metres } else { f32::NAN }
}
