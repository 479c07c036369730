//! The curves on their own, for other programs.

use super::{Curve, Surface};
use crate::error::{Error, Result};
use crate::units::quantity::{ERP, HAAT};
use crate::units::{Channel, power_db};

/// The field in dBu at a distance. HAAT is held between 30.5 and 1,600 m.
///
/// ```
/// use lptv_sitecheck::{Curve, field_dbu};
/// let dbu = field_dbu(Curve::F50_10, 20, 12.0, 100.0, 45.919).unwrap();
/// assert!((dbu - 53.41).abs() < 0.01);
/// ```
pub fn field_dbu(curve: Curve, channel: u8, erp_kw: f64, haat_m: f64, km: f64) -> Result<f64> {
    if !(km > 0.0 && km <= curve.end_km()) {
        return Err(Error::new(format!("Distance {km} must be above 0 and at most {} km.", curve.end_km())));
    }
    let surface = Surface::of(Channel::new(channel.into())?.band(), curve);
    Ok(surface.dbu(km, HAAT.validate(haat_m)?) + power_db(ERP.validate(erp_kw)?))
}

/// The farthest distance in km at which a field is reached, up to the end of the curve.
///
/// ```
/// use lptv_sitecheck::{Curve, contour_km};
/// let km = contour_km(Curve::F50_10, 20, 12.0, 100.0, 53.414).unwrap();
/// assert!((km - 45.92).abs() < 0.01);
/// ```
pub fn contour_km(curve: Curve, channel: u8, erp_kw: f64, haat_m: f64, dbu: f64) -> Result<f64> {
    if !dbu.is_finite() {
        return Err(Error::new(format!("Field {dbu} must be a finite number of dBu.")));
    }
    let surface = Surface::of(Channel::new(channel.into())?.band(), curve);
    Ok(surface.km(dbu - power_db(ERP.validate(erp_kw)?), HAAT.validate(haat_m)?))
}
