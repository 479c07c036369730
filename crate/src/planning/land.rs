//! Tells US land from water and other countries, so that a suggested spot can be built on.

use crate::geodesy::LatLon;
use geo::algorithm::indexed::IntervalTreeMultiPolygon;
use geo::{Contains, LineString, MultiPolygon, Polygon};

pub(crate) struct Land(IntervalTreeMultiPolygon<f64>);

impl Land {
    /// From the coordinates of a GeoJSON MultiPolygon.
    pub fn new(polygons: Vec<Vec<Vec<[f64; 2]>>>) -> Self {
        let polygon = |rings: Vec<Vec<[f64; 2]>>| {
            let mut rings = rings.into_iter().map(LineString::from);
            Some(Polygon::new(rings.next()?, rings.collect()))
        };
        Self(IntervalTreeMultiPolygon::new(&MultiPolygon(polygons.into_iter().filter_map(polygon).collect())))
    }

    pub fn contains(&self, place: LatLon) -> bool {
        self.0.contains(&place.coord())
    }
}
