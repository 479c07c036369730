//! The data that a study was run with. A study names it, and does not hold it.

use crate::units::show;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct DataUsed {
    pub(crate) kind: DataKind,
    pub(crate) name: String,
    /// The day that the data describes, as in 2026-09-08, if it says.
    pub(crate) date: Option<String>,
    /// Equal for equal content, whatever the file is called.
    pub(crate) fingerprint: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum DataKind {
    Stations,
    Population,
    Terrain,
}

/// What to tell someone who reopens a study, unless it names no data or just what is loaded.
pub(crate) fn difference(recorded: &[DataUsed], loaded: &[DataUsed]) -> Option<String> {
    if recorded.is_empty() {
        return None;
    }
    let (missing, added) = (describe_lacking(recorded, loaded), describe_lacking(loaded, recorded));
    let change = match (missing, added) {
        (None, None) => return None,
        (Some(missing), None) if loaded.is_empty() => {
            return Some(format!(
                "This study was run with {missing}. No data is loaded now: load it again for the same results."
            ));
        }
        (Some(missing), None) => format!("{missing}, not loaded now"),
        (None, Some(added)) => format!("less data than now: it had no {added}"),
        (Some(missing), Some(added)) => format!("{missing}, not loaded now. It had no {added}"),
    };
    Some(format!("This study was run with {change}. Its results may differ."))
}

/// Names the items of `all` that `others` lacks.
fn describe_lacking(all: &[DataUsed], others: &[DataUsed]) -> Option<String> {
    const MOST_NAMED: usize = 3;
    let is_lacking = |item: &&DataUsed| {
        !others.iter().any(|other| other.kind == item.kind && other.fingerprint == item.fingerprint)
    };
    let dated = |item: &DataUsed| match &item.date {
        Some(date) => format!("{} ({date})", item.name),
        None => item.name.clone(),
    };
    let of_kind = |(kind, noun): (DataKind, &str)| {
        let mut names: Vec<_> =
            all.iter().filter(|item| item.kind == kind).filter(is_lacking).map(dated).collect();
        if names.len() > MOST_NAMED {
            let rest = names.split_off(MOST_NAMED - 1).len();
            names.push(format!("{rest} more"));
        }
        (!names.is_empty()).then(|| format!("{noun} from {}", show::listing(&names)))
    };
    let kinds = [
        (DataKind::Stations, "stations"),
        (DataKind::Population, "population"),
        (DataKind::Terrain, "terrain"),
    ];
    let phrases: Vec<_> = kinds.into_iter().filter_map(of_kind).collect();
    (!phrases.is_empty()).then(|| phrases.join("; "))
}
