//! The nearest place where the proposal would pass as it is, with its present HAAT.

use crate::geodesy::{LatLon, Polar, territory};
use crate::proposal::Proposal;
use crate::rules::emission::Emission;
use crate::rules::land_mobile::surroundings::Protections;
use crate::rules::land_mobile::waivers::WaiverList;
use crate::rules::power::legal_limit_kw;
use crate::units::{round_to, show, wrap_azimuth};
use serde::Serialize;
use tsify::Tsify;

const FARTHEST_KM: f64 = 600.0;
const BEARING_STEP_DEG: f64 = 2.0;
const PRECISION_KM: f64 = 0.002;

#[derive(Debug, Serialize, Tsify)]
pub struct SpotAdvice {
    /// Set when there is no spot to offer, to say why.
    pub(crate) text: Option<String>,
    /// The nearest spot, then the nearest on US land if the first is not. Those that draw the waiver
    /// caution come last, after the nearest on US land that does not.
    pub(crate) spots: Vec<Spot>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct Spot {
    text: String,
    pub(crate) place: LatLon,
    pub(crate) distance_km: f64,
    pub(crate) azimuth_deg: f64,
    pub(crate) waiver_caution: bool,
}

pub(crate) fn nearest(
    proposal: &Proposal,
    waivers: Option<&WaiverList>,
    is_us_land: impl Fn(LatLon) -> bool,
) -> SpotAdvice {
    let protections = Protections::new(proposal.channel, waivers);
    let emission = Emission::new(&proposal.site, proposal.channel);
    let site = proposal.site.place;
    let passes = |place: LatLon| {
        territory::site(place.lat, place.lon).is_ok()
            && protections.around(place).passes(&emission.most, emission.erp_kw)
    };
    let is_doubtful = |place| protections.around(place).draws_waiver_caution(&emission.most, emission.erp_kw);
    let nothing = |text: String| SpotAdvice { text: Some(text), spots: Vec::new() };
    if emission.erp_kw > legal_limit_kw(proposal.channel) {
        return nothing(format!(
            "No place passes at {}, which is over the legal limit.",
            show::kw(emission.erp_kw)
        ));
    }
    let spot = |found: Polar, remark: &str| {
        let place = place_at(site, found);
        Spot {
            text: format!("{} away at {}{remark}.", show::km(found.km), show::bearing(found.azimuth)),
            place,
            distance_km: round_to(found.km, 3),
            azimuth_deg: round_to(wrap_azimuth(found.azimuth), 2),
            waiver_caution: is_doubtful(place),
        }
    };
    let beyond_doubt = |from_km: f64| {
        let found =
            search(site, from_km, &|place| !is_doubtful(place) && passes(place) && is_us_land(place))?;
        Some(spot(found, ", clear of the known waiver sites too"))
    };
    if passes(site) {
        return match is_doubtful(site).then(|| beyond_doubt(0.0)).flatten() {
            Some(spot) => SpotAdvice { text: None, spots: vec![spot] },
            None => nothing("The site passes the text of 74.709 where it is.".into()),
        };
    }
    let Some(first) = search(site, 0.0, &passes) else {
        return nothing(format!("No place within {FARTHEST_KM} km passes 74.709."));
    };
    let mut spots = if is_us_land(place_at(site, first)) {
        vec![spot(first, "")]
    } else {
        let on_land = search(site, first.km - PRECISION_KM, &|place| is_us_land(place) && passes(place));
        let at_sea = spot(first, ", over water or abroad");
        [at_sea].into_iter().chain(on_land.map(|found| spot(found, ", on US land"))).collect()
    };
    if let Some(doubtful) = spots.last().filter(|spot| spot.waiver_caution) {
        let from_km = (doubtful.distance_km - PRECISION_KM).max(0.0);
        spots.extend(beyond_doubt(from_km));
    }
    spots.sort_by_key(|spot| spot.waiver_caution);
    SpotAdvice { text: None, spots }
}

/// Rounded before it is tried, so that the coordinates shown are the ones that passed.
fn place_at(site: LatLon, at: Polar) -> LatLon {
    site.travel(at.azimuth, at.km).rounded()
}

/// Widens a ring until something on it passes, then closes in by bearing and distance.
fn search(site: LatLon, from_km: f64, passes: &dyn Fn(LatLon) -> bool) -> Option<Polar> {
    let passes_at = |km: f64, azimuth: f64| passes(place_at(site, Polar { km, azimuth }));
    let nearer = |best: Polar, azimuth: f64| {
        let (mut failing, mut passing) = (0.0, best.km - PRECISION_KM);
        if passing <= 0.0 || !passes_at(passing, azimuth) {
            return best;
        }
        while passing - failing > PRECISION_KM {
            let middle = (failing + passing) / 2.0;
            *(if passes_at(middle, azimuth) { &mut passing } else { &mut failing }) = middle;
        }
        Polar { km: passing, azimuth }
    };
    let bearings = || (0..(360.0 / BEARING_STEP_DEG) as u16).map(|step| f64::from(step) * BEARING_STEP_DEG);
    let rings = std::iter::successors(Some(from_km), |km| Some(km + (km / 4.0).clamp(0.1, 1.0))).skip(1);
    let on_ring =
        |km| bearings().find(|&azimuth| passes_at(km, azimuth)).map(|azimuth| Polar { km, azimuth });
    let mut best = bearings().fold(rings.take_while(|&km| km <= FARTHEST_KM).find_map(on_ring)?, nearer);
    for step in [BEARING_STEP_DEG / 8.0, BEARING_STEP_DEG / 64.0] {
        let around = best.azimuth;
        best = (-8..=8).map(|turns| around + step * f64::from(turns)).fold(best, nearer);
    }
    Some(best)
}
