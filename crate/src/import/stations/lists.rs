//! Station files that are also lists of sites.

use crate::error::{Error, Result};
use crate::stations::Stations;

pub(super) fn read(_name: &str, _bytes: &[u8]) -> Result<Stations> {
    Err(Error::new("This is not a list of stations. Give an LMS dump, a pack or stations in JSON."))
}
