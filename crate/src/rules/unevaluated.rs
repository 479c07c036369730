//! What a result says was not checked.

use super::land_mobile::waivers::WaiverList;

pub(crate) fn never_evaluated(waivers: Option<&WaiverList>) -> Vec<String> {
    let waiver_sites = match waivers {
        None => "Land mobile waiver sites, which TVStudy also protects: no list was loaded".into(),
        Some(list) => format!("Land mobile waiver sites that are not in the loaded list ({})", list.dated()),
    };
    let others = [
        "Interference to other TV stations (74.793), and whether the channel is vacant",
        "Coordination near the Canadian and Mexican borders",
        "Radio quiet zones",
    ];
    others.into_iter().map(String::from).chain([waiver_sites]).collect()
}
