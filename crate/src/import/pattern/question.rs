//! What a file leaves unclear is asked, and it is read again with the answer.

use super::scale::Scale;
use super::words::Plane;
use crate::error::Error;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// Which pattern is wanted, and what the user has said of the file so far.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct Answers {
    pub(crate) plane: Plane,
    pub(crate) cut: Option<usize>,
    pub(crate) scale: Option<Scale>,
    pub(crate) angles: Option<Angles>,
    pub(crate) is_rotated: Option<bool>,
}

/// Turns a file's angle into a bearing or a depression.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Angles {
    /// The bearing or depression of the file's 0°.
    pub(super) zero_deg: f64,
    /// They run counterclockwise, or upward.
    pub(super) is_reversed: bool,
}

impl Angles {
    pub(super) const PLAIN: Self = Self { zero_deg: 0.0, is_reversed: false };
    pub(super) const REVERSED: Self = Self { zero_deg: 0.0, is_reversed: true };

    pub(super) fn convert(self, angle: f64) -> f64 {
        if self.is_reversed { self.zero_deg - angle } else { self.zero_deg + angle }
    }
}

#[derive(Debug, Serialize, Tsify)]
pub struct PatternChoice {
    pub(crate) label: String,
    pub(crate) answers: Answers,
}

/// Why a reading ends without a pattern.
pub(super) enum Stop {
    Fault(Error),
    Question(String, Vec<PatternChoice>),
    /// The file holds only the pattern of the other plane.
    OtherPlane(String),
}

pub(super) type Step<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

pub(super) fn ask<T>(
    question: impl Into<String>,
    choices: impl IntoIterator<Item = (String, Answers)>,
) -> Step<T> {
    let choices = choices.into_iter().map(|(label, answers)| PatternChoice { label, answers });
    Err(Stop::Question(question.into(), choices.collect()))
}
