//! Results, in the shape that other programs rely on.

use super::finding::{self, Finding, Outcome};
use super::other_check::OtherCheck;
use super::study_report::StudyReport;
use crate::error::Error;
use serde::{Deserialize, Serialize};
use serde_with_macros::skip_serializing_none;
use tsify::Tsify;

pub(crate) const ENGINE_VERSION: &str = env!("CARGO_PKG_VERSION");
pub(crate) const RULE_EDITION: &str = "47 CFR Part 74 as amended through 88 FR 30668 (May 12, 2023)";

/// The answer for the rules that were evaluated. A pass is not a grant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// No finding fails or is undecided.
    Pass,
    /// A finding fails.
    Fail,
    /// Nothing fails, but a finding cannot be decided without another input.
    Incomplete,
}

impl Verdict {
    pub(crate) fn word(self) -> &'static str {
        ["pass", "fail", "incomplete"][self as usize]
    }
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(untagged)]
pub enum Report {
    Site(SiteReport),
    Network(NetworkReport),
    Refused(Refusal),
}

impl Report {
    pub(crate) fn conclusion(&self) -> Option<&Conclusion> {
        match self {
            Self::Site(site) => Some(&site.conclusion),
            Self::Network(network) => Some(&network.conclusion),
            Self::Refused(_) => None,
        }
    }

    pub(crate) fn conclusion_mut(&mut self) -> Option<&mut Conclusion> {
        match self {
            Self::Site(site) => Some(&mut site.conclusion),
            Self::Network(network) => Some(&mut network.conclusion),
            Self::Refused(_) => None,
        }
    }
}

/// An entry that was not judged.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Refusal {
    pub(crate) name: Option<String>,
    pub(crate) error: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) row: Option<usize>,
    /// True for a full-power or foreign station.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) out_of_scope: Option<bool>,
}

impl Refusal {
    pub(crate) fn new(name: Option<String>, error: Error) -> Self {
        Self { name, error: error.message, row: None, out_of_scope: None }
    }
}

/// What results for sites and networks share.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Conclusion {
    pub(crate) name: Option<String>,
    pub(crate) verdict: Verdict,
    /// True when nothing fails, yet the summary carries a warning that the FCC may still refuse it.
    pub(crate) qualified: bool,
    pub(crate) summary: String,
    pub(crate) fails: Vec<&'static str>,
    pub(crate) findings: Vec<Finding>,
    /// Borders, quiet zones and the like. A network has them once, and not for each transmitter.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) other_checks: Vec<OtherCheck>,
    /// Only when stations were given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) interference: Option<Box<StudyReport>>,
    pub(crate) not_evaluated: Vec<String>,
    pub(crate) engine_version: &'static str,
    pub(crate) rule_edition: &'static str,
}

impl Conclusion {
    /// `summarize` is given the findings, most urgent first. Their qualifiers follow what it returns.
    pub(crate) fn new(
        name: Option<String>,
        mut findings: Vec<Finding>,
        not_evaluated: Vec<String>,
        summarize: impl FnOnce(Verdict, &[Finding]) -> String,
    ) -> Self {
        finding::sort(&mut findings);
        let verdict = match findings.first().map(|finding| finding.outcome) {
            Some(Outcome::Fail) => Verdict::Fail,
            Some(Outcome::Undecided) | None => Verdict::Incomplete,
            Some(Outcome::Caution | Outcome::Pass) => Verdict::Pass,
        };
        let mut conclusion = Self {
            name,
            verdict,
            qualified: false,
            summary: summarize(verdict, &findings),
            fails: failed_rules(&findings),
            findings,
            other_checks: Vec::new(),
            interference: None,
            not_evaluated,
            engine_version: ENGINE_VERSION,
            rule_edition: RULE_EDITION,
        };
        conclusion.qualify();
        conclusion
    }

    /// Judges again with more findings, which come first among equals.
    pub(crate) fn revise(
        &mut self,
        mut more: Vec<Finding>,
        summarize: impl FnOnce(Verdict, &[Finding]) -> String,
    ) {
        use std::mem::take;
        let own_failures =
            self.findings.iter().take_while(|finding| finding.outcome == Outcome::Fail).count();
        // A place that is barred outright still leads.
        more.splice(0..0, self.findings.drain(..own_failures));
        more.append(&mut self.findings);
        let revised = Self::new(self.name.take(), more, take(&mut self.not_evaluated), summarize);
        *self = Self { other_checks: take(&mut self.other_checks), ..revised };
    }

    /// The most urgent finding, in brief.
    pub(crate) fn lead(&self) -> Option<String> {
        self.findings.iter().find_map(|finding| finding.headline.clone())
    }

    /// Adds each qualifier to the summary, once. A failure needs none.
    fn qualify(&mut self) {
        if self.verdict == Verdict::Fail {
            return;
        }
        for sentence in self.findings.iter().filter_map(|finding| finding.qualifier.as_deref()) {
            self.qualified = true;
            if !self.summary.contains(sentence) {
                self.summary = format!("{} {sentence}", self.summary);
            }
        }
    }

    pub(crate) fn add_cautions(&mut self, cautions: impl IntoIterator<Item = Finding>) {
        self.findings.extend(cautions);
        finding::sort(&mut self.findings);
        self.qualify();
    }
}

pub(crate) fn failed_rules(findings: &[Finding]) -> Vec<&'static str> {
    let mut rules: Vec<_> =
        findings.iter().filter(|found| found.outcome == Outcome::Fail).map(|found| found.rule).collect();
    rules.sort_unstable();
    rules.dedup();
    rules
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct SiteReport {
    #[serde(flatten)]
    pub(crate) conclusion: Conclusion,
    pub(crate) max_erp_kw: f64,
    /// The greatest ERP that draws no waiver caution, when that is less than `max_erp_kw`.
    pub(crate) waiver_free_erp_kw: Option<f64>,
    pub(crate) assignments: Vec<AssignmentResult>,
    /// The point with the least margin on any protected edge.
    pub(crate) worst_point: Option<WorstPoint>,
    pub(crate) ground_m: Option<f64>,
    pub(crate) haat_m: Option<Vec<f64>>,
    pub(crate) terrain_source: Option<String>,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct AssignmentResult {
    pub(crate) city: String,
    pub(crate) land_mobile_channel: u8,
    pub(crate) inside: bool,
    pub(crate) edge_km: f64,
    pub(crate) field_dbu: Option<f64>,
    /// Bounds on the field, given in its place when an input is missing.
    pub(crate) field_at_least_dbu: Option<f64>,
    pub(crate) field_at_most_dbu: Option<f64>,
    pub(crate) limit_dbu: Option<f64>,
    pub(crate) worst_point: Option<WorstPoint>,
}

#[derive(Debug, Clone, Copy, Serialize, Tsify)]
pub struct WorstPoint {
    pub(crate) lat: f64,
    pub(crate) lon: f64,
    pub(crate) distance_km: f64,
    pub(crate) azimuth_deg: f64,
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct NetworkReport {
    #[serde(flatten)]
    pub(crate) conclusion: Conclusion,
    /// The 74.792 level that the contours were drawn at.
    pub(crate) level_dbu: f64,
    pub(crate) service_km2: Option<f64>,
    pub(crate) uncovered_km2: Option<f64>,
    /// One figure a transmitter; null where an input is missing.
    pub(crate) beyond_limit_km2: Vec<Option<f64>>,
    /// The greatest ERP of each that stays within the limiting contour and passes 74.709.
    pub(crate) transmitter_max_erp_kw: Vec<Option<f64>>,
    pub(crate) combined_fields: Vec<CombinedField>,
    /// Each transmitter checked alone against 74.709 and 74.735.
    pub(crate) transmitters: Vec<SiteReport>,
}

/// The greatest root-sum-square field on one land mobile edge.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct CombinedField {
    pub(crate) city: String,
    pub(crate) land_mobile_channel: u8,
    pub(crate) field_dbu: f64,
    pub(crate) limit_dbu: f64,
    pub(crate) lat: f64,
    pub(crate) lon: f64,
}
