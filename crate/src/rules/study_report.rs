//! The 74.793 study's part of a result.

use super::finding::Outcome;
use crate::antenna::Mask;
use crate::population::Gap;
use crate::stations::{Service, Status};
use crate::terrain::{Lacking, Plots, tile_names};
use serde::{Deserialize, Serialize};
use serde_with_macros::skip_serializing_none;
use std::collections::{BTreeMap, BTreeSet};
use tsify::Tsify;

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct StudyReport {
    /// Of 74.793 alone.
    pub(crate) outcome: Outcome,
    pub(crate) cell_km: f64,
    pub(crate) profile_km: f64,
    /// Every listed record, worst first.
    pub(crate) records: Vec<RecordResult>,
    /// Absent when an input that it needs is missing.
    pub(crate) incoming: Option<Incoming>,
    /// The record that sets a site's `max_erp_kw`, if one does.
    pub(crate) limited_by: Option<Binding>,
    /// What `max_erp_kw` would probably be with better data, when that is more.
    pub(crate) estimated_max_erp_kw: Option<f64>,
    /// A site's `max_erp_kw` with its own mask and with each stricter one.
    pub(crate) masks: Vec<MaskResult>,
    pub(crate) transmitters: Vec<TransmitterResult>,
    pub(crate) needs: Needs,
    /// A sentence for each kind of record that was in range and was left out.
    pub(crate) left_out: Vec<String>,
    pub(crate) data: StudyData,
    pub(crate) is_made_up: bool,
    /// The method, and who has the last word.
    pub(crate) statement: String,
    /// Only on request.
    pub(crate) tables: Option<Vec<StudyTable>>,
}

/// Names a record.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RecordName {
    pub(crate) call_sign: String,
    pub(crate) file_number: String,
    pub(crate) facility_id: Option<u32>,
    pub(crate) service: Service,
    pub(crate) status: Status,
    pub(crate) channel: u8,
    pub(crate) city: String,
    pub(crate) state: String,
    pub(crate) lat: f64,
    pub(crate) lon: f64,
    /// From the proposal, or in a table from its desired station.
    pub(crate) distance_km: f64,
}

impl RecordName {
    /// As in "KAAA's licence (0001)".
    pub(crate) fn label(&self) -> String {
        let number =
            if self.file_number.is_empty() { String::new() } else { format!(" ({})", self.file_number) };
        format!("{}'s {}{number}", self.call_sign, self.status.name())
    }
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RecordResult {
    /// Its place in the study's own order, by which to ask for more about it.
    pub(crate) part: usize,
    #[serde(flatten)]
    pub(crate) name: RecordName,
    pub(crate) rule: &'static str,
    pub(crate) limit_percent: f64,
    pub(crate) outcome: Outcome,
    /// Whether the proposal interferes with anyone there, masked or not.
    pub(crate) is_touched: bool,
    /// Absent when there is not even an estimate.
    pub(crate) percent: Option<f64>,
    pub(crate) is_estimate: bool,
    pub(crate) service_population: Option<u64>,
    pub(crate) served_population: Option<u64>,
    pub(crate) before: Option<u64>,
    pub(crate) after: Option<u64>,
    /// The file numbers that the worst scenario takes, of the stations that have several records.
    pub(crate) scenario: Option<Vec<String>>,
    /// Of a network: each lost person goes to the transmitter that is strongest there.
    pub(crate) lost_by_transmitter: Option<Vec<u64>>,
}

/// The proposal as the desired station, in its worst scenario.
#[derive(Debug, Clone, Serialize, Deserialize, Tsify)]
pub struct Incoming {
    pub(crate) service_population: u64,
    pub(crate) served_population: u64,
    /// Served and free of interference.
    pub(crate) after: u64,
    pub(crate) percent: f64,
    pub(crate) mutually_exclusive: bool,
    /// The applications that it is mutually exclusive with.
    pub(crate) applications: Vec<String>,
    pub(crate) is_estimate: bool,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Binding {
    pub(crate) rule: &'static str,
    pub(crate) call_sign: String,
    pub(crate) file_number: String,
    /// False when the power is only the most that the loaded data can prove.
    pub(crate) is_exact: bool,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct MaskResult {
    pub(crate) mask: Mask,
    pub(crate) max_erp_kw: f64,
}

/// A transmitter as the study took it.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct TransmitterResult {
    pub(crate) name: String,
    pub(crate) lat: f64,
    pub(crate) lon: f64,
    pub(crate) erp_kw: f64,
    pub(crate) mask: Option<Mask>,
    pub(crate) antenna: String,
    pub(crate) elevation: String,
    pub(crate) level_dbu: f64,
    pub(crate) rcamsl_m: Option<f64>,
    pub(crate) rcagl_m: Option<f64>,
    pub(crate) haat_m: Option<f64>,
    /// Every 45°. Empty without terrain.
    pub(crate) radials: Vec<RadialResult>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RadialResult {
    pub(crate) azimuth_deg: f64,
    pub(crate) erp_kw: f64,
    pub(crate) haat_m: f64,
    pub(crate) contour_km: f64,
}

/// What would settle the parts of a study that are undecided or estimated.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Needs {
    /// One-degree tiles, as in N41W074. Loading them may show that others are needed.
    #[tsify(type = "string[]")]
    pub(crate) terrain: BTreeSet<String>,
    /// The parts of each of those tiles that the paths cross.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[tsify(type = "Record<string, number[]>")]
    pub(crate) crossed: BTreeMap<String, Plots>,
    #[tsify(type = "Gap[]")]
    pub(crate) population: BTreeSet<Gap>,
    /// Where blocks would replace coarser data.
    #[tsify(type = "Gap[]")]
    pub(crate) blocks: BTreeSet<Gap>,
    /// Call signs of directional records with no pattern.
    #[tsify(type = "string[]")]
    pub(crate) patterns: BTreeSet<String>,
    /// Call signs of records with no height.
    #[tsify(type = "string[]")]
    pub(crate) heights: BTreeSet<String>,
    pub(crate) fewer_scenarios: bool,
}

impl Needs {
    pub(crate) fn add_ground(&mut self, lacking: &Lacking) {
        let names = tile_names(&Vec::from_iter(lacking.0.keys().copied()));
        names.into_iter().zip(lacking.0.values()).for_each(|(name, plots)| self.add_plots(name, *plots));
    }

    fn add_plots(&mut self, tile: String, plots: Plots) {
        self.terrain.insert(tile.clone());
        self.crossed.entry(tile).or_default().add(plots);
    }

    pub(crate) fn add(&mut self, other: &Self) {
        other.crossed.iter().for_each(|(name, plots)| self.add_plots(name.clone(), *plots));
        self.population.extend(other.population.iter().cloned());
        self.blocks.extend(other.blocks.iter().cloned());
        self.patterns.extend(other.patterns.iter().cloned());
        self.heights.extend(other.heights.iter().cloned());
        self.fewer_scenarios |= other.fewer_scenarios;
    }
}

/// A line for each source.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct StudyData {
    pub(crate) stations: Vec<String>,
    pub(crate) population: Vec<String>,
    pub(crate) terrain: Vec<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Tsify)]
pub struct Extent {
    pub(crate) km2: f64,
    pub(crate) population: u64,
}

/// One desired station's worst scenario, as TVStudy tabulates it.
#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct StudyTable {
    /// Absent for the proposal's own service.
    pub(crate) desired: Option<RecordName>,
    pub(crate) service: Extent,
    pub(crate) served: Extent,
    pub(crate) before: Extent,
    pub(crate) after: Extent,
    pub(crate) area_percent: f64,
    pub(crate) percent: f64,
    /// The service area's part in Canada or Mexico, which the other figures leave out.
    pub(crate) abroad_km2: f64,
    /// The proposal first, then each other station that interferes anywhere.
    pub(crate) undesired: Vec<UndesiredResult>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct UndesiredResult {
    /// Absent for the proposal.
    pub(crate) name: Option<RecordName>,
    pub(crate) total: Extent,
    /// Where no other station interferes. Absent when this one is not on the air.
    pub(crate) unique_before: Option<Extent>,
    pub(crate) unique_after: Option<Extent>,
}
