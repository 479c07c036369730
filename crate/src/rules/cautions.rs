//! Cautions stand beside the verdict: close calls, other readings, and doubtful inputs.

use super::assignments::{self, CLEVELAND, DETROIT};
use super::emission::Emission;
use super::finding::{Finding, Outcome};
use super::land_mobile::Standing;
use super::surroundings::{Exposure, Protected, Surroundings};
use super::waivers;
use crate::antenna::{LOWEST_ORDINARY_PEAK, generic};
use crate::proposal::{Antenna, Site};
use crate::units::{field_db, show, territory};

const CLOSE_KM: f64 = 0.5;
const CLOSE_DB: f64 = 0.5;
const OTHER_SIDE: &str = "TVStudy uses a sphere and its own terrain, and may land on the other side.";
pub(crate) const HAAT_RULE: &str = "73.625(b)(4)";

pub(super) fn near_edge(rule: &'static str, edge_km: f64, what: &str) -> Option<Finding> {
    (edge_km <= CLOSE_KM).then(|| {
        Finding::caution(
            rule,
            format!("The site is only {} from the edge of {what}. {OTHER_SIDE}", show::km(edge_km)),
        )
    })
}

pub(super) fn about_areas(
    surroundings: &Surroundings,
    emission: &Emission,
    standings: &[Standing],
) -> Vec<Finding> {
    let mut cautions = Vec::new();
    for standing in standings {
        let contour = || standing.protected.contour_name();
        if standing.edge_km <= CLOSE_KM {
            cautions.extend(near_edge(standing.inside_rule(), standing.edge_km, &contour()));
        }
        if standing.outcome() != Outcome::Undecided
            && standing.margin_db().is_some_and(|margin| margin.abs() <= CLOSE_DB)
        {
            let verb = if emission.is_exact() { "is" } else { "may be" };
            let message =
                format!("The field at {} {verb} within {CLOSE_DB} dB of the limit. {OTHER_SIDE}", contour());
            cautions.push(Finding::caution(standing.rule(), message));
        }
    }
    cautions.extend(cleveland_centre(surroundings, emission, standings));
    cautions.extend([CLEVELAND, DETROIT].into_iter().filter_map(|city| unused_assignment(city, standings)));
    cautions.extend(waiver_counties(surroundings, emission));
    if surroundings.channel().number() == 14 {
        cautions.push(Finding::caution(
            "74.703",
            "Channel 14 adjoins land mobile stations below 470 MHz. The licensee must cure any interference that it causes them.",
        ));
    }
    cautions
}

fn cleveland_centre(
    surroundings: &Surroundings,
    emission: &Emission,
    standings: &[Standing],
) -> Option<Finding> {
    let differs = |printed: &Standing| {
        let moved = assignments::cleveland_as_earlier_printed()
            .iter()
            .find(|moved| moved.channel == printed.protected.channel)?;
        let protected = Protected::assigned(moved, surroundings.channel())?;
        let exposure = Exposure::new(&protected, surroundings.place, surroundings.place.normal());
        let other = Standing::assess(&exposure, emission, f64::INFINITY)?;
        let consequence = match (other.outcome(), other.field.is_none()) {
            (_, true) => "be inside",
            (Outcome::Fail, _) => "be outside, but over the limit at,",
            (Outcome::Pass, _) => "pass at",
            _ => "be undecided at",
        };
        ((other.outcome(), other.rule()) != (printed.outcome(), printed.rule())).then(|| {
            format!(
                "Table 1 prints Cleveland at 81°49′49.5″ W, and that governs. 90.741 and the earlier table put it 11 km \
                 further east, at 81°41′49.5″ W. From there the proposal would {consequence} its channel {} contour.",
                moved.channel
            )
        })
    };
    let message =
        standings.iter().filter(|standing| standing.protected.name == CLEVELAND).find_map(differs)?;
    Some(Finding::caution("74.709(a)", message))
}

fn unused_assignment(city: &str, standings: &[Standing]) -> Option<Finding> {
    let failed = standings
        .iter()
        .find(|standing| standing.protected.name == city && standing.outcome() == Outcome::Fail)?;
    let message = format!(
        "90.303 makes {}'s channels unavailable to land mobile until further order, yet 74.709 still protects them.",
        failed.protected.short_name()
    );
    Some(Finding::caution("74.709(a)", message))
}

fn waiver_counties(surroundings: &Surroundings, emission: &Emission) -> Option<Finding> {
    const MOST_NAMED: usize = 3;
    let mut counties: Vec<String> = surroundings
        .suspected_waivers(&emission.most, emission.erp_kw)
        .map(|county| format!("{} (channel {})", county.name, county.channel))
        .collect();
    if counties.len() > MOST_NAMED + 1 {
        let others = counties.split_off(MOST_NAMED).len();
        counties.push(format!("{others} more"));
    }
    (!counties.is_empty()).then(|| {
        let message = format!(
            "TVStudy also protects land mobile waiver sites that the rule does not list, and may refuse this for those in {}. \
             Load its land_mobile_waiver.csv for an exact answer.",
            show::listing(&counties)
        );
        Finding::caution(waivers::RULE, message)
    })
}

pub(super) fn about_inputs(site: &Site) -> Vec<Finding> {
    let mut cautions = Vec::new();
    if !territory::contains(site.place) {
        let message = format!(
            "{} is outside the United States and its territories. Check the coordinates.",
            show::dms(site.place)
        );
        cautions.push(Finding::caution("input", message));
    }
    if let Antenna::Directional { pattern, name } = &site.antenna {
        if pattern.peak() < LOWEST_ORDINARY_PEAK {
            let message = format!(
                "The pattern peaks at {}, not 1, and is used as it stands. If the ERP is the peak, every field is {} higher than shown.",
                show::plain(pattern.peak(), 3),
                show::db(field_db(pattern.peak()))
            );
            cautions.push(Finding::caution("input", message));
        }
        if name.as_ref().is_some_and(|name| name.starts_with(generic::NAME_PREFIX)) {
            cautions.push(Finding::caution(
                "input",
                "The pattern is a generic shape. Check again with the real antenna's before filing.",
            ));
        }
    }
    cautions.extend(about_terrain(site));
    cautions
}

fn about_terrain(site: &Site) -> Option<Finding> {
    const DISAGREEMENT_M: f64 = 30.0;
    if site.wants_terrain() && site.terrain.is_some() && site.ground().is_none() {
        return Some(Finding::caution(
            HAAT_RULE,
            "The stored terrain was measured from another place, so it is not used.",
        ));
    }
    let ground_m = site.ground_in_use()?.ground_m;
    let above_ground = site.radiation_centre_m()? - ground_m;
    if above_ground < 0.0 {
        let message = format!(
            "The antenna is {:.1} m below the ground, which is {ground_m:.1} m above sea level here. Check the height, its unit, \
             and whether it is above ground or above sea level.",
            -above_ground
        );
        return Some(Finding::caution(HAAT_RULE, message));
    }
    let stated = site.rcagl_m.filter(|stated| (stated - above_ground).abs() > DISAGREEMENT_M)?;
    let message = format!(
        "The height above sea level puts the antenna {above_ground:.0} m above this terrain, not the {stated:.0} m given. The \
         height above sea level is used."
    );
    Some(Finding::caution(HAAT_RULE, message))
}

/// For a site whose terrain was asked for and could not be had.
pub(crate) fn missing_ground(message: String) -> Finding {
    Finding::caution(HAAT_RULE, message)
}
