use serde::{Deserialize, Serialize};
use serde_with_macros::skip_serializing_none;
use tsify::Tsify;

/// In order of urgency.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Fail,
    /// An input is missing.
    Undecided,
    /// Stands beside the verdict and leaves it alone.
    Caution,
    Pass,
}

impl Outcome {
    pub(crate) fn of(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }
}

#[skip_serializing_none]
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Finding {
    pub(crate) rule: &'static str,
    pub(crate) outcome: Outcome,
    pub(crate) message: String,
    /// Room to spare; negative when the limit is passed.
    pub(crate) margin_db: Option<f64>,
    /// Distance to spare; negative on the wrong side of an edge.
    pub(crate) margin_km: Option<f64>,
    /// In a network, the transmitter's place in the list, from 0.
    pub(crate) transmitter: Option<usize>,
    /// A shorter wording, for a finding that can lead the result.
    #[serde(skip)]
    pub(crate) headline: Option<String>,
    /// A sentence for the summary, from a caution so grave that no pass may be shown without it.
    #[serde(skip)]
    pub(crate) qualifier: Option<String>,
}

impl Finding {
    pub(crate) fn new(rule: &'static str, outcome: Outcome, message: impl Into<String>) -> Self {
        Self {
            rule,
            outcome,
            message: message.into(),
            margin_db: None,
            margin_km: None,
            transmitter: None,
            headline: None,
            qualifier: None,
        }
    }

    pub(crate) fn caution(rule: &'static str, message: impl Into<String>) -> Self {
        Self::new(rule, Outcome::Caution, message)
    }

    pub(crate) fn with_db(self, margin: f64) -> Self {
        Self { margin_db: Some(crate::units::round_to(margin, 3)), ..self }
    }

    pub(crate) fn with_km(self, margin: f64) -> Self {
        Self { margin_km: Some(crate::units::round_to(margin, 3)), ..self }
    }

    pub(crate) fn with_headline(self, headline: String) -> Self {
        Self { headline: Some(headline), ..self }
    }

    pub(crate) fn qualifying(self, sentence: impl Into<String>) -> Self {
        Self { qualifier: Some(sentence.into()), ..self }
    }

    pub(crate) fn about(self, transmitter: usize) -> Self {
        Self { transmitter: Some(transmitter), ..self }
    }
}

/// Most urgent first; among equals, a barred place, then the smallest margin in dB.
pub(crate) fn sort(findings: &mut [Finding]) {
    let urgency = |finding: &Finding| match (finding.outcome, finding.margin_db) {
        (Outcome::Fail | Outcome::Pass, Some(margin)) => margin,
        (Outcome::Pass, None) => f64::INFINITY,
        _ => f64::NEG_INFINITY,
    };
    findings.sort_by(|a, b| a.outcome.cmp(&b.outcome).then(urgency(a).total_cmp(&urgency(b))));
}
