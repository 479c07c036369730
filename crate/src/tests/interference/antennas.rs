//! Elevation patterns and tilts, which TVStudy's scenarios hardly use. The figures are worked from the method.

use crate::antenna::{Beam, Elevation, ElevationPattern, Pattern};
use crate::tests::support::assert_near;
use crate::units::Band;

fn beam(pattern: ElevationPattern, tilts: [f64; 3], is_doubled: bool) -> Beam {
    let elevation = Elevation::new(pattern, Some(tilts[0]), Some(tilts[1]), Some(tilts[2])).unwrap();
    Beam::new(None, &elevation, Band::Uhf, is_doubled)
}

fn filed(points: &[[f64; 2]], tilts: [f64; 3]) -> Beam {
    beam(ElevationPattern::filed(points.to_vec()).unwrap(), tilts, true)
}

#[test]
fn the_generic_pattern_is_tilted_and_doubled() {
    let db = |tilt, is_doubled, depression| {
        beam(ElevationPattern::Generic, [tilt, 3.0, 0.0], is_doubled).elevation_db(0.0, depression)
    };
    assert_near(db(0.0, false, 3.0), -11.70, 1e-9);
    assert_near(db(0.0, false, 2.125), (-3.22 - 4.81) / 2.0, 1e-9);
    assert_near(db(-1.75, false, 4.0), -11.70, 1e-9);
    assert_near(db(0.0, true, 3.0), -11.70 + 6.0206, 1e-9);
    assert_eq!([db(0.0, true, 2.0), db(0.0, false, -5.0), db(0.0, false, 40.0)], [0.0, 0.0, -16.48]);
}

#[test]
fn a_filed_pattern_takes_each_tilt_once_and_is_never_doubled() {
    let level = [[0.0, 1.0], [2.0, 0.1], [4.0, 0.01]];
    assert_near(filed(&level, [0.0; 3]).elevation_db(0.0, 1.0), -10.0, 1e-9);
    assert_near(filed(&level, [1.0, 0.0, 0.0]).elevation_db(0.0, 3.0), -20.0, 1e-9);
    // Above the table's first angle it is mirrored, and past its last it is held.
    assert_near(filed(&level, [1.0, 0.0, 0.0]).elevation_db(0.0, 0.0), -10.0, 1e-9);
    assert_near(filed(&level, [0.0; 3]).elevation_db(0.0, 30.0), -40.0, 1e-9);
    let leaning = filed(&level, [0.0, 1.0, 90.0]);
    assert!(leaning.leans());
    [(90.0, -10.0), (0.0, -20.0), (270.0, -30.0)]
        .into_iter()
        .for_each(|(azimuth, db)| assert_near(leaning.elevation_db(azimuth, 2.0), db, 1e-9));
    assert_near(
        filed(&[[0.0, 0.5], [1.0, 1.0], [3.0, 0.1]], [1.0, 0.0, 0.0]).elevation_db(0.0, 3.0),
        -20.0,
        1e-9,
    );
}

#[test]
fn a_matrix_gives_the_azimuth_pattern_too() {
    let slices = vec![(0.0, vec![[0.0, 1.0], [2.0, 0.1]]), (180.0, vec![[0.0, 0.1], [2.0, 0.001]])];
    let beam = beam(ElevationPattern::matrix(slices).unwrap(), [5.0, 0.0, 0.0], true);
    assert_near(beam.azimuth_db(180.0), -20.0, 1e-9);
    [(0.0, -20.0), (180.0, -40.0), (270.0, -30.0)]
        .into_iter()
        .for_each(|(azimuth, db)| assert_near(beam.elevation_db(azimuth, 9.0), db, 1e-9));
}

#[test]
fn an_azimuth_pattern_is_linear_in_db_between_whole_degrees() {
    let pattern = Pattern::new(vec![[0.0, 1.0], [1.0, 0.01], [359.0, 0.01]], 10.0).unwrap();
    assert_near(
        Beam::new(Some(&pattern), &Elevation::default(), Band::Uhf, true).azimuth_db(10.5),
        -20.0,
        1e-9,
    );
}
