use crate::error::{Error, Result};

/// The side of a study's cells, in km.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum CellSize {
    Half,
    #[default]
    One,
    Two,
}

impl CellSize {
    pub fn new(km: f64) -> Result<Self> {
        let size = [Self::Half, Self::One, Self::Two].into_iter().find(|size| size.km() == km);
        size.ok_or_else(|| Error::at("cell_km", format!("Cell size {km} must be 0.5, 1 or 2 km.")))
    }

    pub fn km(self) -> f64 {
        [0.5, 1.0, 2.0][self as usize]
    }
}
