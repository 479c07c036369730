//! Field strength from the curves of 73.699, as 73.625(b) applies them.

mod akima;
pub(crate) mod curves;
mod lookup;
mod radiator;
pub(crate) mod strongest;

pub use curves::Curve;
pub use lookup::{contour_km, field_dbu};
pub(crate) use radiator::Radiator;
