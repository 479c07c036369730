//! The properties of the curves that the search and the bounds rest on.

use super::support::*;
use crate::propagation::curves::{HEIGHT_DIP_DB, STEPS_KM, Surface};
use crate::units::Band;
use crate::{Curve, contour_km, field_dbu};

const BANDS: [Band; 3] = [Band::LowVhf, Band::HighVhf, Band::Uhf];
const CURVES: [Curve; 3] = [Curve::F50_50, Curve::F50_10, Curve::F50_90];

fn heights() -> impl Iterator<Item = f64> {
    (0..=200).map(|step| 30.5 * (1600.0f64 / 30.5).powf(f64::from(step) / 200.0))
}

fn distances(curve: Curve) -> impl Iterator<Item = f64> {
    (0..=1000).map(move |step| 0.5 * (curve.end_km() / 0.5).powf(f64::from(step) / 1000.0))
}

#[test]
fn uhf_interference_falls_with_distance_between_the_steps() {
    let surface = Surface::of(Band::Uhf, Curve::F50_10);
    let all: Vec<f64> = distances(Curve::F50_10).collect();
    for haat_m in heights() {
        for pair in
            all.windows(2).filter(|pair| !STEPS_KM.iter().any(|&step| pair[0] < step && step <= pair[1]))
        {
            assert!(surface.dbu(pair[1], haat_m) < surface.dbu(pair[0], haat_m), "{pair:?} at {haat_m} m");
        }
    }
}

#[test]
fn the_bound_on_farther_fields_holds() {
    let surface = Surface::of(Band::Uhf, Curve::F50_10);
    for haat_m in heights() {
        let mut greatest = f64::MIN;
        for km in distances(Curve::F50_10).collect::<Vec<_>>().into_iter().rev() {
            greatest = greatest.max(surface.dbu(km, haat_m));
            assert!(surface.dbu_at_most(km, haat_m) >= greatest, "{km} km at {haat_m} m");
        }
    }
}

#[test]
fn uhf_interference_dips_with_height_by_less_than_is_kept_in_hand() {
    let surface = Surface::of(Band::Uhf, Curve::F50_10);
    for km in distances(Curve::F50_10) {
        let mut greatest = f64::MIN;
        for haat_m in heights() {
            greatest = greatest.max(surface.dbu(km, haat_m));
            assert!(greatest - surface.dbu(km, haat_m) < HEIGHT_DIP_DB, "{km} km at {haat_m} m");
        }
    }
}

#[test]
fn a_contour_is_the_farthest_distance_that_reaches_its_level() {
    for (band, curve) in BANDS.into_iter().flat_map(|band| CURVES.map(|curve| (band, curve))) {
        let surface = Surface::of(band, curve);
        for (haat_m, dbu) in
            heights().step_by(20).flat_map(|haat_m| (20..110).map(move |dbu| (haat_m, f64::from(dbu))))
        {
            let km = surface.km(dbu, haat_m);
            assert!(surface.dbu(km - 1e-9, haat_m) >= dbu - 1e-6, "{band:?} {curve:?} {haat_m} m {dbu} dBu");
            assert!(
                distances(curve)
                    .step_by(5)
                    .filter(|&far| far > km + 1e-6)
                    .all(|far| surface.dbu(far, haat_m) < dbu),
                "{band:?} {curve:?} {haat_m} m {dbu} dBu"
            );
        }
    }
}

#[test]
fn near_fields_are_free_space_and_then_the_median_curve() {
    let dbu = |curve, km| field_dbu(curve, 20, 1.0, 300.0, km).unwrap();
    assert_near(dbu(Curve::F50_10, 0.1), 126.92, 1e-9);
    assert_eq!(dbu(Curve::F50_10, 14.9), dbu(Curve::F50_50, 14.9));
    assert_near(dbu(Curve::F50_90, 60.0), 2.0 * dbu(Curve::F50_50, 60.0) - dbu(Curve::F50_10, 60.0), 1e-9);
}

#[test]
fn haat_is_held_to_the_curves() {
    let dbu = |haat_m| field_dbu(Curve::F50_10, 20, 1.0, haat_m, 40.0).unwrap();
    assert_eq!((dbu(-200.0), dbu(3000.0)), (dbu(30.5), dbu(1600.0)));
}

#[test]
fn lookups_refuse_what_the_curves_do_not_cover() {
    assert_says(field_dbu(Curve::F50_50, 20, 1.0, 100.0, 301.0).unwrap_err(), &["301", "300 km"]);
    assert_says(field_dbu(Curve::F50_50, 37, 1.0, 100.0, 30.0).unwrap_err(), &["37", "2 to 36"]);
    assert_says(contour_km(Curve::F50_50, 20, 1.0, 100.0, f64::NAN).unwrap_err(), &["NaN"]);
}
