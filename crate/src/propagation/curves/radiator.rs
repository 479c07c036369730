use super::{Curve, HEIGHT_DIP_DB, Surface};
use crate::antenna::{FIELD_FLOOR, Haat, Pattern};
use crate::geodesy::Polar;
use crate::units::{Band, field_db, wrap_azimuth};

/// The antenna's field and height toward one true azimuth.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Radial {
    pub azimuth: f64,
    pub field: f64,
    pub haat_m: f64,
}

impl Radial {
    pub fn gain_db(&self) -> f64 {
        if self.field == 1.0 { 0.0 } else { field_db(self.field.max(FIELD_FLOOR)) }
    }

    /// The stronger field and the greater height of the two.
    pub fn with_best_of(self, other: &Self) -> Self {
        Self { field: self.field.max(other.field), haat_m: self.haat_m.max(other.haat_m), ..self }
    }
}

/// An antenna at its height, radiating 1 kW at its peak. No elevation pattern is applied, which
/// errs toward more field.
#[derive(Debug, Clone)]
pub(crate) struct Radiator {
    band: Band,
    /// Field and height are both linear between these. They run over three turns, from -360°, so
    /// that any range of azimuths is one slice. There are none when all directions are alike.
    corners: Vec<Radial>,
    best: Radial,
    /// Added to every field, where the height is a bound and not a fact.
    allowance_db: f64,
    height_varies: bool,
}

impl Radiator {
    pub fn new(band: Band, pattern: Option<&Pattern>, haat: &Haat, allowance_db: f64) -> Self {
        let radial = |azimuth| Radial {
            azimuth,
            field: pattern.map_or(1.0, |p| p.toward(azimuth)),
            haat_m: haat.toward(azimuth),
        };
        let mut azimuths: Vec<f64> =
            haat.corners().chain(pattern.into_iter().flat_map(Pattern::corners)).collect();
        azimuths.sort_by(f64::total_cmp);
        azimuths.dedup();
        let one_turn: Vec<Radial> = azimuths.into_iter().map(radial).collect();
        let turned =
            |by: f64| one_turn.iter().map(move |corner| Radial { azimuth: corner.azimuth + by, ..*corner });
        Self {
            band,
            corners: [-360.0, 0.0, 360.0].into_iter().flat_map(turned).collect(),
            best: one_turn.iter().fold(radial(0.0), Radial::with_best_of),
            allowance_db,
            height_varies: haat.radials().len() > 1,
        }
    }

    pub fn surface(&self, curve: Curve) -> &'static Surface {
        Surface::of(self.band, curve)
    }

    pub fn toward(&self, azimuth: f64) -> Radial {
        if self.corners.is_empty() {
            return Radial { azimuth, ..self.best };
        }
        let wrapped = wrap_azimuth(azimuth);
        let next =
            self.corners.partition_point(|corner| corner.azimuth <= wrapped).clamp(1, self.corners.len() - 1);
        let (a, b) = (self.corners[next - 1], self.corners[next]);
        let share = (wrapped - a.azimuth) / (b.azimuth - a.azimuth).max(f64::MIN_POSITIVE);
        Radial {
            azimuth,
            field: a.field + (b.field - a.field) * share,
            haat_m: a.haat_m + (b.haat_m - a.haat_m) * share,
        }
    }

    /// The corners strictly between two unwrapped azimuths, in either order.
    pub fn corners_between(&self, a: f64, b: f64) -> &[Radial] {
        let from = self.corners.partition_point(|corner| corner.azimuth <= a.min(b));
        let rest = &self.corners[from..];
        &rest[..rest.partition_point(|corner| corner.azimuth < a.max(b))]
    }

    /// Every whole degree and every corner, in order: enough to trace a contour without missing a lobe.
    pub fn tracing_azimuths(&self) -> Vec<f64> {
        let corners = self.corners_between(0.0, 360.0).iter().map(|corner| corner.azimuth);
        let mut azimuths: Vec<f64> = (0..360).map(f64::from).chain(corners).collect();
        azimuths.sort_by(f64::total_cmp);
        azimuths.dedup_by(|a, b| *a - *b < 1e-9);
        azimuths
    }

    pub fn dbu_along(&self, surface: &Surface, radial: &Radial, km: f64) -> f64 {
        surface.dbu(km, radial.haat_m) + radial.gain_db() + self.allowance_db
    }

    pub fn dbu(&self, curve: Curve, at: Polar) -> f64 {
        self.dbu_along(self.surface(curve), &self.toward(at.azimuth), at.km)
    }

    /// No radial that is weaker and lower than `best` gives more than this at `km`.
    pub fn dbu_bound(&self, surface: &Surface, best: &Radial, km: f64) -> f64 {
        self.dbu_along(surface, best, km) + self.dip_db()
    }

    /// No direction gives more than this at `km` or beyond.
    pub fn dbu_at_most(&self, curve: Curve, km: f64) -> f64 {
        self.surface(curve).dbu_at_most(km, self.best.haat_m)
            + self.best.gain_db()
            + self.allowance_db
            + self.dip_db()
    }

    fn dip_db(&self) -> f64 {
        if self.height_varies { HEIGHT_DIP_DB } else { 0.0 }
    }

    /// The distance to the contour at which 1 kW gives `dbu`.
    pub fn contour_km(&self, curve: Curve, dbu: f64, azimuth: f64) -> f64 {
        let radial = self.toward(azimuth);
        self.surface(curve).km(dbu - radial.gain_db() - self.allowance_db, radial.haat_m)
    }
}
