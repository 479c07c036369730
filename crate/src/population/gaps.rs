//! What is not loaded within a contour.

use super::Population;
use crate::geodesy::LatLon;
use serde::Serialize;
use tsify::Tsify;

/// People who are not loaded, and the file that holds them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Tsify)]
#[serde(rename = "PopulationGap")]
pub struct Gap {
    pub name: String,
    pub link: Option<String>,
}

impl Population {
    /// What is not loaded within a closed contour.
    pub fn gaps(&self, outline: &[LatLon]) -> Vec<Gap> {
        if self.is_taken_as_complete() || outline.is_empty() {
            return Vec::new();
        }
        vec![Gap { name: "this area".into(), link: None }]
    }
}
