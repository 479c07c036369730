//! Where people live, as census blocks.

use crate::geodesy::Square;
use crate::source::Source;
use std::collections::BTreeMap;

pub(crate) const UNITS_PER_DEGREE: f64 = 1e7;

/// A populated point. Whole units keep sums exact, whatever their order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Block {
    pub lat_e7: i32,
    pub lon_e7: i32,
    pub people: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Population {
    by_square: BTreeMap<Square, Vec<Block>>,
    pub sources: Vec<Source>,
}

impl Population {
    pub fn was_given(&self) -> bool {
        !self.sources.is_empty()
    }

    /// In any order.
    pub fn blocks_in(&self, square: Square) -> &[Block] {
        self.by_square.get(&square).map_or(&[], Vec::as_slice)
    }

    pub fn add(&mut self, blocks: impl IntoIterator<Item = Block>, source: Source) {
        for block in blocks {
            let degrees = |units: i32| units.div_euclid(UNITS_PER_DEGREE as i32);
            let square = Square::new(degrees(block.lat_e7), degrees(block.lon_e7));
            self.by_square.entry(square).or_default().push(block);
        }
        self.sources.push(source);
    }
}
