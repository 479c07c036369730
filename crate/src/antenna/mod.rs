//! What an antenna does by direction: its pattern and its height above the terrain.

pub(crate) mod generic;
mod haat;
mod pattern;

pub(crate) use haat::{HIGHEST_HAAT_M, Haat, LOWEST_HAAT_M};
pub(crate) use pattern::{FIELD_FLOOR, LOWEST_ORDINARY_PEAK, MOST_POINTS, Pattern};
