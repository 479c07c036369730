//! 73.1030(c): the FCC's monitoring stations.

use super::consultation::{self, STUDIED_WITHIN_KM};
use super::transmitter::Transmitter;
use super::{OtherCheck, Topic};
use crate::geodesy::{LatLon, Normal};
use crate::propagation::Curve;
use crate::units::{power_db, round_power_down, round_to, show};
use std::sync::LazyLock;

/// 10 mV/m.
const LIMIT_DBU: f64 = 80.0;
/// A pass from farther away needs no figures.
const FIGURES_WITHIN_KM: f64 = 80.0;

/// 0.121(b). No two are within 400 km, so only the nearest can matter.
static STATIONS: LazyLock<Vec<(String, LatLon, Normal)>> = LazyLock::new(|| {
    let table = csv::Reader::from_reader(include_str!("../../../data/monitoring-stations.csv").as_bytes());
    let station = |row: csv::StringRecord| {
        let [lat, lon] =
            [1, 2].map(|column| row[column].parse().expect("degrees in monitoring-stations.csv"));
        let place = LatLon { lat, lon };
        (row[0].to_string(), place, place.normal())
    };
    table.into_records().flatten().map(station).collect()
});

pub(super) fn check(transmitter: &Transmitter) -> OtherCheck {
    let normal = transmitter.site.place.normal();
    let nearest = STATIONS.iter().min_by(|a, b| normal.at_least_km(a.2).total_cmp(&normal.at_least_km(b.2)));
    let &(ref name, place, _) = nearest.expect("a monitoring station");
    let to = consultation::way(transmitter.site.place, place);
    let subject = format!("FCC monitoring station at {name}");
    let far =
        OtherCheck::passed(Topic::MonitoringStation, &subject, "The nearest one is too far away to matter.");
    let check = OtherCheck { place: Some(place), ..far.at(to) };
    if to.km > STUDIED_WITHIN_KM {
        return check;
    }
    let emission = transmitter.emission();
    let dbu = emission.most.dbu(Curve::F50_90, to) + power_db(emission.erp_kw);
    let free_space_dbu = transmitter.free_space_dbu(to);
    let check = OtherCheck { free_space_dbu: Some(round_to(free_space_dbu, 2)), ..check }
        .with_field(dbu, emission.is_exact());
    let given = match emission.is_exact() {
        true => format!(
            "With {} and a HAAT of {:.0} m that way, the F(50,90) field there is",
            show::kw(round_power_down(transmitter.kw_toward(to.azimuth))),
            emission.haat.actual_toward(to.azimuth)
        ),
        false => format!("Whatever the {}, the F(50,90) field there is at most", emission.missing_inputs()),
    };
    let figures =
        format!("{given} {dbu:.1} dBu ({free_space_dbu:.1} in free space); the limit is {LIMIT_DBU} dBu.");
    let is = if emission.is_exact() { "is" } else { "may be" };
    let too_strong =
        (dbu > LIMIT_DBU).then(|| format!("the field {is} over 10 mV/m, which may bring a condition"));
    let reasons: Vec<String> = consultation::reason(transmitter, to).into_iter().chain(too_strong).collect();
    if reasons.is_empty() {
        return if to.km > FIGURES_WITHIN_KM { check } else { check.saying(figures) };
    }
    check.caution(format!(
        "The {subject} is {}. Consult the FCC before filing: {}. {figures}",
        consultation::whereabouts(to),
        reasons.join(", and ")
    ))
}
