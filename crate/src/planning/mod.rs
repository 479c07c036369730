//! What would pass instead. Each answer comes from `Surroundings`, as the check's does, and uses
//! the upper bound for any missing input, so applying it never fails.

pub(crate) mod antenna;
pub(crate) mod channels;
pub(crate) mod field_layer;
pub(crate) mod height;
pub(crate) mod place;
pub(crate) mod ranking;
pub(crate) mod spot;
