//! TVStudy's earth: a sphere of 111.15 km a degree. The interference study measures on it, so that
//! it counts the same cells.

use super::LatLon;
use crate::units::wrap_azimuth;

pub(crate) const KM_PER_DEGREE: f64 = 111.15;
pub(crate) const RADIUS_KM: f64 = KM_PER_DEGREE * 180.0 / std::f64::consts::PI;

/// A place with its trigonometry done.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Spot {
    pub place: LatLon,
    sin_lat: f64,
    cos_lat: f64,
    sin_lon: f64,
    cos_lon: f64,
}

/// A direction along the ground, as a unit vector.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Heading {
    east: f64,
    north: f64,
}

impl Heading {
    pub fn of(azimuth: f64) -> Self {
        let (east, north) = azimuth.to_radians().sin_cos();
        Self { east, north }
    }

    pub fn azimuth(self) -> f64 {
        wrap_azimuth(self.east.atan2(self.north).to_degrees())
    }

    /// The cosine of the angle between the two.
    pub fn alignment(self, other: Self) -> f64 {
        self.east * other.east + self.north * other.north
    }
}

/// The sine and cosine of the arc that a distance spans.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Span {
    sin: f64,
    cos: f64,
}

impl Span {
    pub const NONE: Self = Self { sin: 0.0, cos: 1.0 };

    pub fn of(km: f64) -> Self {
        let (sin, cos) = (km / RADIUS_KM).sin_cos();
        Self { sin, cos }
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self {
            sin: self.sin * other.cos + self.cos * other.sin,
            cos: self.cos * other.cos - self.sin * other.sin,
        }
    }
}

impl Spot {
    pub fn new(place: LatLon) -> Self {
        let (sin_lat, cos_lat) = place.lat.to_radians().sin_cos();
        let (sin_lon, cos_lon) = place.lon.to_radians().sin_cos();
        Self { place, sin_lat, cos_lat, sin_lon, cos_lon }
    }

    /// The other place in this one's frame: east, north and up.
    #[inline]
    fn local(&self, other: &Self) -> [f64; 3] {
        let sin_lon = other.sin_lon * self.cos_lon - other.cos_lon * self.sin_lon;
        let outward = other.cos_lat * (other.cos_lon * self.cos_lon + other.sin_lon * self.sin_lon);
        [
            other.cos_lat * sin_lon,
            self.cos_lat * other.sin_lat - self.sin_lat * outward,
            self.sin_lat * other.sin_lat + self.cos_lat * outward,
        ]
    }

    #[inline]
    pub fn course_to(&self, other: &Self) -> (f64, Heading) {
        let [east, north, up] = self.local(other);
        let across = (east * east + north * north).sqrt();
        let heading = match across > 1e-12 {
            true => Heading { east: east / across, north: north / across },
            false => Heading { east: 0.0, north: 1.0 },
        };
        (RADIUS_KM * angle(across, up), heading)
    }

    #[inline]
    pub fn heading_to(&self, other: &Self) -> Heading {
        self.course_to(other).1
    }

    #[inline]
    pub fn km_to(&self, other: &Self) -> f64 {
        self.course_to(other).0
    }

    /// The longitude runs on past the date line.
    #[inline(always)]
    pub fn along(&self, heading: Heading, span: Span) -> LatLon {
        let (east, north) = (span.sin * heading.east, span.sin * heading.north);
        let outward = self.cos_lat * span.cos - self.sin_lat * north;
        let sin_lat = self.sin_lat * span.cos + self.cos_lat * north;
        let cos_lat = (east * east + outward * outward).sqrt();
        let rise = angle(
            sin_lat * self.cos_lat - cos_lat * self.sin_lat,
            cos_lat * self.cos_lat + sin_lat * self.sin_lat,
        );
        LatLon {
            lat: self.place.lat + rise.to_degrees(),
            lon: self.place.lon + angle(east, outward).to_degrees(),
        }
    }

    pub fn travel(&self, azimuth: f64, km: f64) -> LatLon {
        self.along(Heading::of(azimuth), Span::of(km))
    }
}

/// `atan2`, by its series where the angle is so small that the two agree to 10⁻¹⁴.
#[inline(always)]
pub(crate) fn angle(y: f64, x: f64) -> f64 {
    if y.abs() >= 0.1 * x {
        return y.atan2(x);
    }
    let (t, s) = (y / x, (y / x) * (y / x));
    t * (1.0 + s * (-1.0 / 3.0 + s * (1.0 / 5.0 + s * (-1.0 / 7.0 + s * (1.0 / 9.0 - s / 11.0)))))
}

/// Likewise.
#[inline(always)]
pub(crate) fn sin_cos(x: f64) -> (f64, f64) {
    if x.abs() >= 0.05 {
        return x.sin_cos();
    }
    let s = x * x;
    (
        x * (1.0 + s * (-1.0 / 6.0 + s * (1.0 / 120.0 - s / 5040.0))),
        1.0 + s * (-0.5 + s * (1.0 / 24.0 - s / 720.0)),
    )
}

#[test]
fn the_series_equal_the_librarys_functions() {
    for x in (-200..200).map(|step| f64::from(step) / 1000.0) {
        let (sin, cos) = sin_cos(x);
        assert!((sin - x.sin()).abs() < 1e-14 && (cos - x.cos()).abs() < 1e-14, "{x}");
        assert!((angle(sin, cos) - x).abs() < 1e-14, "{x}");
    }
}
