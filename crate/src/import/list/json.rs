//! One JSON proposal, a list of them, or GeoJSON.

use super::{ListOptions, Row, SiteList, points, refuse_many_rows};
use crate::error::Result;
use crate::form::draft::Draft;
use crate::proposal::{json, strict_value};
use serde_json::Value;

pub(super) fn read(text: &str, options: &ListOptions) -> Result<SiteList> {
    let row = |number: Option<usize>, value: Value| Row {
        number,
        name: json::name(&value),
        content: json::entry(&value).map(|entry| Draft::from(&entry)).into(),
        datum: None,
    };
    match strict_value::from_text(text)? {
        Value::Array(entries) => {
            refuse_many_rows(entries.len())?;
            SiteList::new(
                "a JSON list",
                entries.into_iter().enumerate().map(|(index, value)| row(Some(index + 1), value)),
            )
        }
        value if points::is_geojson(&value) => points::geojson(&value, options),
        value => SiteList::new("a JSON proposal", std::iter::once(row(None, value))),
    }
}
