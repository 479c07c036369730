//! What a result says was not checked.

use super::land_mobile::waivers::WaiverList;

pub(crate) const INTERFERENCE: &str =
    "Interference to other TV stations (74.793), and whether the channel is vacant";
pub(crate) const COMBINED_FIELD: &str =
    "Whether the combined field meets 74.720(e)(4): the 74.793 interference study is still needed";

pub(crate) fn never_evaluated(waivers: Option<&WaiverList>) -> Vec<String> {
    let waiver_sites = match waivers {
        None => "Land mobile waiver sites, which TVStudy also protects: no list was loaded".into(),
        Some(list) => format!("Land mobile waiver sites that are not in the loaded list ({})", list.dated()),
    };
    vec![INTERFERENCE.into(), waiver_sites]
}
