//! What a pattern's values mean.

use super::words::{DECIBELS, FIELD, GAIN, LOSS, POWER, Words};
use crate::antenna::LOWEST_ORDINARY_PEAK;
use crate::error::{Error, Result};
use crate::units::field_ratio;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum Scale {
    Field,
    GainDb,
    LossDb,
    Power,
}

pub(super) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

pub(super) fn looks_like_field((low, high): (f64, f64)) -> bool {
    low >= 0.0 && (LOWEST_ORDINARY_PEAK..=1.0).contains(&high)
}

impl Scale {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Field => "relative field",
            Self::GainDb => "dB of gain (higher is stronger)",
            Self::LossDb => "dB of loss (higher is weaker)",
            Self::Power => "power (kW or relative)",
        }
    }

    /// A column's own header comes before whatever else the file says.
    pub(super) fn of_column(points: &[[f64; 2]], header: &Words, around: &Words) -> Option<Self> {
        let is_positive = points.iter().all(|point| point[1] >= 0.0);
        match [FIELD, DECIBELS, LOSS, POWER].map(|list| header.has(list)) {
            [false, false, false, true] if is_positive => Some(Self::Power),
            // A gain that is not in dB may be of field or of power.
            [false, false, false, false]
                if is_positive && header.has(GAIN) && !around.has(FIELD) && !around.has(DECIBELS) =>
            {
                None
            }
            [false, false, false, false] => Self::evident(points, &header.and(around)),
            _ => Self::evident(points, header),
        }
    }

    /// The scale that the values and the words around them agree on, if there is just one.
    pub(super) fn evident(points: &[[f64; 2]], words: &Words) -> Option<Self> {
        let (low, high) = range(points.iter().map(|point| point[1]));
        let [says_field, says_db, says_loss, says_gain, says_power] =
            [FIELD, DECIBELS, LOSS, GAIN, POWER].map(|list| words.has(list));
        if low < 0.0 {
            return (high <= 0.0 || !says_loss).then_some(Self::GainDb);
        }
        // Read as loss, a table that touches 0 would be almost round.
        let could_be_loss = low == 0.0 && high != 1.0;
        if looks_like_field((low, high))
            && (says_field || !(says_db || says_loss || says_power || could_be_loss))
        {
            return Some(Self::Field);
        }
        match (says_loss, says_gain && says_db, says_field && words.text().contains('%') && !says_db) {
            (true, false, false) => Some(Self::LossDb),
            (false, true, false) if !says_field && !looks_like_field((low, high)) => Some(Self::GainDb),
            (false, false, true) => Some(Self::Field),
            _ => None,
        }
    }

    /// The points as relative field, and whether they had to be scaled to a peak of 1.
    pub(super) fn to_fields(self, points: &[[f64; 2]], normalize: bool) -> Result<(Vec<[f64; 2]>, bool)> {
        if let Some([azimuth, value]) =
            points.iter().find(|point| point[1] < 0.0 && matches!(self, Self::Field | Self::Power))
        {
            return Err(Error::new(format!(
                "The value {value} at {azimuth}° is negative, which {} cannot be.",
                self.label()
            )));
        }
        let field = |value: f64| match self {
            Self::Field => value,
            Self::GainDb => field_ratio(value),
            Self::LossDb => field_ratio(-value),
            Self::Power => value.sqrt(),
        };
        let peak = range(points.iter().map(|point| field(point[1]))).1;
        let scaled = peak > 0.0 && peak != 1.0 && (normalize || !looks_like_field((0.0, peak)));
        let divisor = if scaled { peak } else { 1.0 };
        Ok((points.iter().map(|point| [point[0], field(point[1]) / divisor]).collect(), scaled))
    }
}
