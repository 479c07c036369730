use super::{Bounds, LatLon};

/// One degree of latitude by one of longitude. Terrain, people and packs are all kept by these.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Square {
    pub south: i16,
    pub west: i16,
}

impl Square {
    pub const COUNT: usize = 180 * 360;

    /// Longitudes wrap around the date line.
    pub fn new(south: i32, west: i32) -> Self {
        Self { south: south.clamp(-90, 89) as i16, west: ((west + 180).rem_euclid(360) - 180) as i16 }
    }

    pub fn holding(place: LatLon) -> Self {
        Self::new(place.lat.floor() as i32, place.lon.floor() as i32)
    }

    /// `bounds` may run past the date line.
    pub fn covering(bounds: Bounds) -> impl Iterator<Item = Self> {
        let whole = |low: f64, high: f64| low.floor() as i32..=high.floor() as i32;
        whole(bounds.south.max(-90.0), bounds.north.min(89.0)).flat_map(move |south| {
            whole(bounds.west, bounds.east).take(360).map(move |west| Self::new(south, west))
        })
    }

    /// From 0 up to `COUNT`.
    pub fn index(self) -> usize {
        (self.south + 90) as usize * 360 + (self.west + 180) as usize
    }

    pub fn bounds(self) -> Bounds {
        let (south, west) = (f64::from(self.south), f64::from(self.west));
        Bounds::new(south, west, south + 1.0, west + 1.0)
    }
}
