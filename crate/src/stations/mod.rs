//! The records of other stations.

mod record;

pub(crate) use record::{Record, Service, Status, System, Transmitter};

use crate::geodesy::LatLon;
use crate::source::Source;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct AmStation {
    pub call_sign: String,
    pub place: LatLon,
    pub khz: f64,
    pub is_directional: bool,
}

/// Only records that a study can use: readers drop the rest, and count them in their source's notes.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Stations {
    pub records: Vec<Record>,
    /// None when no source held AM records.
    pub am: Option<Vec<AmStation>>,
    pub sources: Vec<Source>,
}

impl Stations {
    /// A file with no records in it still counts as given.
    pub fn were_given(&self) -> bool {
        !self.sources.is_empty()
    }

    pub fn merge(&mut self, other: Self) {
        self.records.extend(other.records);
        self.sources.extend(other.sources);
        if let Some(am) = other.am {
            self.am.get_or_insert_default().extend(am);
        }
    }
}
