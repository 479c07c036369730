//! Writers of the files and reports that users take away.

pub(crate) mod geojson;
pub(crate) mod kml;
pub(crate) mod readable;
mod readable_study;
pub(crate) mod study;
pub(crate) mod table;
pub(crate) mod tvstudy;
mod xml;
