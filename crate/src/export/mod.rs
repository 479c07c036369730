//! Results turned into pictures' data, reports and files. Users' text stays text in each.

pub(crate) mod antenna_view;
pub(crate) mod areas;
pub(crate) mod contours;
pub(crate) mod exhibit;
pub(crate) mod kml;
pub(crate) mod readable;
pub(crate) mod shape;
pub(crate) mod table;
pub(crate) mod tvstudy;
mod xml;
