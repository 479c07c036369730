//! Lists of sites or stations. Every format becomes drafts, so each row is read as the form would read it.
//!
//! A user's own table goes through `sheet` (its separator), `sections` (its headers and site rows),
//! `tables` (what each column holds, by the words of `vocabulary`) and `row_reader`.

mod adjust;
mod alignment;
mod cells;
mod claims;
mod doubts;
mod filing;
mod header;
mod json;
mod mapping;
mod options;
mod pattern_cell;
mod places;
mod points;
mod remarks;
mod rivals;
mod roles;
mod row;
mod row_reader;
mod sections;
mod sheet;
mod shifts;
mod site_rows;
mod source;
mod splat;
pub(crate) mod stations;
mod strays;
mod table;
mod tables;
mod tv_query;
mod tvstudy_csv;
mod tvstudy_xml;
mod units;
mod vocabulary;
mod words;
mod workbook;
mod worksheet;
mod xml;

pub(crate) use options::{ColumnChoice, Datum, ListOptions};
pub(crate) use roles::{ROLE_LABELS, Role};
#[cfg(test)]
pub(crate) use row::MOST_ROWS;
pub(crate) use row::{Content, ListLayout, Row, SiteList};
pub(crate) use source::{ListSource, is_list, is_waiver_list, read};
pub(crate) use tvstudy_xml::MASK_ASSUMED;
pub(crate) use workbook::is_list_archive;

pub(crate) const TEMPLATE: &str = "name,channel,latitude,longitude,ERP (kW),HAAT (m),RCAMSL (m),RCAGL (m),rotation,pattern\n\
    Ridge site,20,38.405,-75.600556,12,100,,,,\n\
    Water tower,16,41 41 06.6 N,71 30 38.1 W,500 W,492 ft,,,,\n\
    Directional,20,38.405,-75.600556,12,100,,,200,\"0,1;90,0.19;180,0.29;270,0.19\"\n";
