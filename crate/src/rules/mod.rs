//! The rules: a folder for each section of the regulation, and what they share.

pub(crate) mod cautions;
pub(crate) mod coordination;
pub(crate) mod emission;
pub(crate) mod finding;
pub(crate) mod land_mobile;
pub(crate) mod network;
pub(crate) mod power;
pub(crate) mod report;
pub(crate) mod site;
mod unevaluated;
pub(crate) mod wording;
