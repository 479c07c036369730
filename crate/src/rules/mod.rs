//! The rules, one to a file, and the results that they give.

pub(crate) mod assignments;
pub(crate) mod cautions;
pub(crate) mod emission;
pub(crate) mod finding;
mod land_mobile;
pub(crate) mod network;
pub(crate) mod offshore;
pub(crate) mod power;
pub(crate) mod report;
pub(crate) mod site;
pub(crate) mod surroundings;
pub(crate) mod waivers;
pub(crate) mod wording;
