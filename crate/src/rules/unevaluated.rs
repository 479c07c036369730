//! What a result says was not checked.

use super::land_mobile::waivers::WaiverList;

pub(crate) fn never_evaluated(waivers: Option<&WaiverList>) -> Vec<String> {
    let waiver_sites = match waivers {
        None => "Land mobile waiver sites, which TVStudy also protects: no list was loaded".into(),
        Some(list) => format!("Land mobile waiver sites that are not in the loaded list ({})", list.dated()),
    };
    vec!["Interference to other TV stations (74.793), and whether the channel is vacant".into(), waiver_sites]
}
