//! The greatest F(50,10) field over a whole edge, by branch and bound.
//!
//! Along a stretch nothing is nearer than its near end, and nothing is stronger or higher than the
//! best corner of the antenna within it. A stretch whose bound cannot beat the record is dropped.
//! The rest are cut at the antenna's corners, so that no narrow lobe is missed, and then halved.

use super::radiator::{Radial, Radiator};
use super::{Curve, Surface};
use crate::geodesy::Polar;
use crate::geodesy::view::{EdgePoint, EdgeView, Stretch};

const CURVE: Curve = Curve::F50_10;
const FLAT_ENOUGH_DB: f64 = 1e-4;
const DEEPEST_HALVING: u32 = 32;

/// The field of 1 kW at the worst point of an edge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Peak {
    pub dbu: f64,
    pub at: Polar,
}

/// The peak, if it is above `floor_dbu`. A higher floor saves work and does not change the peak.
pub(crate) fn strongest(view: &EdgeView, radiator: &Radiator, floor_dbu: f64) -> Option<Peak> {
    let mut search = Search::new(radiator, floor_dbu);
    for stretch in &view.stretches {
        search.explore(stretch, stretch.near, stretch.far);
    }
    search.at.map(|at| Peak { dbu: search.record_dbu, at })
}

/// Raises each entry of `by_degree` to the greatest field between that azimuth and the next.
pub(crate) fn strongest_by_degree(view: &EdgeView, radiator: &Radiator, by_degree: &mut [f64; 360]) {
    for stretch in &view.stretches {
        let (mut low, mut high) = (stretch.near, stretch.far);
        if low.seen.azimuth > high.seen.azimuth {
            (low, high) = (high, low);
        }
        loop {
            let degree = low.seen.azimuth.floor();
            let last = degree + 1.0 >= high.seen.azimuth;
            let end = if last { high } else { stretch.at_azimuth(degree + 1.0) };
            let entry = &mut by_degree[degree.rem_euclid(360.0) as usize % 360];
            let mut search = Search::new(radiator, *entry);
            search.explore(stretch, low, end);
            *entry = search.record_dbu;
            if last {
                break;
            }
            low = end;
        }
    }
}

#[derive(Clone, Copy)]
struct Sample {
    point: EdgePoint,
    radial: Radial,
    dbu: f64,
}

struct Search<'a> {
    radiator: &'a Radiator,
    surface: &'static Surface,
    record_dbu: f64,
    at: Option<Polar>,
}

impl<'a> Search<'a> {
    fn new(radiator: &'a Radiator, floor_dbu: f64) -> Self {
        Self { radiator, surface: radiator.surface(CURVE), record_dbu: floor_dbu, at: None }
    }

    fn sample(&mut self, point: EdgePoint) -> Sample {
        let radial = self.radiator.toward(point.seen.azimuth);
        let dbu = self.radiator.dbu_along(self.surface, &radial, point.seen.km);
        if dbu > self.record_dbu {
            (self.record_dbu, self.at) = (dbu, Some(point.seen));
        }
        Sample { point, radial, dbu }
    }

    fn explore(&mut self, stretch: &Stretch, a: EdgePoint, b: EdgePoint) {
        if self.radiator.dbu_at_most(CURVE, a.seen.km.min(b.seen.km)) > self.record_dbu {
            let (a, b) = (self.sample(a), self.sample(b));
            let (low, high) = if a.radial.azimuth <= b.radial.azimuth { (a, b) } else { (b, a) };
            let corners = self.radiator.corners_between(low.radial.azimuth, high.radial.azimuth);
            self.between(stretch, &low, &high, corners, 0);
        }
    }

    /// `low` has the lower azimuth, and `corners` lie between the two.
    fn between(&mut self, stretch: &Stretch, low: &Sample, high: &Sample, corners: &[Radial], halvings: u32) {
        let best = corners.iter().fold(low.radial.with_best_of(&high.radial), Radial::with_best_of);
        let (near_km, far_km) =
            (low.point.seen.km.min(high.point.seen.km), low.point.seen.km.max(high.point.seen.km));
        if self.radiator.dbu_bound(self.surface, &best, near_km) <= self.record_dbu {
            return;
        }
        let (middle, before, after, halvings) = if corners.is_empty() {
            let middle = self.sample(stretch.at_turn((low.point.turn + high.point.turn) / 2.0));
            let short = high.radial.azimuth - low.radial.azimuth < 5.0 && far_km < 1.1 * near_km;
            if (short && holds_no_peak(low.dbu, middle.dbu, high.dbu)) || halvings >= DEEPEST_HALVING {
                return;
            }
            (middle, corners, corners, halvings + 1)
        } else {
            let half = corners.len() / 2;
            (
                self.sample(stretch.at_azimuth(corners[half].azimuth)),
                &corners[..half],
                &corners[half + 1..],
                halvings,
            )
        };
        // The stronger half goes first, as its record may rule out the other.
        let mut halves = [(low, &middle, before), (&middle, high, after)];
        if high.dbu > low.dbu {
            halves.reverse();
        }
        for (from, to, corners) in halves {
            self.between(stretch, from, to, corners, halvings);
        }
    }
}

/// On a short, smooth run: the three samples lie on a line, or on a parabola whose top is well outside.
fn holds_no_peak(first: f64, middle: f64, last: f64) -> bool {
    let bulge = (middle - (first + last) / 2.0).abs();
    bulge < FLAT_ENOUGH_DB || (last - first).abs() > 12.0 * bulge
}
