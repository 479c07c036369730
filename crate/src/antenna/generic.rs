//! Made-up shapes for exploring before an antenna is chosen. They describe no real product.

use crate::units::round_to;

/// Each name says "Generic", which is how a result knows to warn about it.
pub(crate) const NAME_PREFIX: &str = "Generic";

pub(crate) fn shapes() -> [(String, Vec<[f64; 2]>); 4] {
    let shape = |name: &str, back: f64, lobe: fn(f64) -> f64| {
        let point = |step: u8| {
            let azimuth = 10.0 * f64::from(step);
            [azimuth, round_to(back + (1.0 - back) * lobe(azimuth.to_radians().cos()), 3)]
        };
        (format!("{NAME_PREFIX} {name}"), (0..36).map(point).collect())
    };
    [
        shape("wide cardioid", 0.25, |cos| (0.5 + cos / 2.0).powf(0.7)),
        shape("narrow cardioid", 0.1, |cos| (0.5 + cos / 2.0).powi(2)),
        shape("single panel", 0.05, |cos| cos.max(0.0).powi(2)),
        shape("peanut", 0.3, |cos| cos * cos),
    ]
}
