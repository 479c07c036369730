//! GeoJSON and KML points. Their properties are mapped like a spreadsheet's columns.

use super::table::{Table, TableRow};
use super::{ListOptions, SiteList, columns, refuse_many_rows, xml};
use crate::error::{Error, Result};
use crate::form::draft::coordinate_texts;
use crate::geodesy::LatLon;
use crate::units::number;
use roxmltree::Node;
use serde_json::Value;

struct Feature {
    place: Result<LatLon>,
    properties: Vec<(String, String)>,
}

pub(super) fn is_geojson(value: &Value) -> bool {
    matches!(value["type"].as_str(), Some("FeatureCollection" | "Feature" | "Point"))
}

fn not_a_point(kind: &str) -> Error {
    Error::new(format!("It is {kind}, not one point with a longitude and latitude."))
}

pub(super) fn geojson(value: &Value, options: &ListOptions) -> Result<SiteList> {
    let system = value["crs"]["properties"]["name"].as_str().unwrap_or("CRS84");
    if !["CRS84", "CRS83", "4326", "4269"].iter().any(|known| system.ends_with(known)) {
        return Err(Error::new(format!("The GeoJSON is in {system}. Save it in WGS 84 or NAD83 degrees.")));
    }
    let feature = |feature: &Value| {
        let geometry = if feature["type"] == "Point" { feature } else { &feature["geometry"] };
        let kind = geometry["type"].as_str();
        let position = match (kind, geometry["coordinates"].as_array().map(Vec::as_slice)) {
            (Some("MultiPoint"), Some([only])) => only,
            _ => &geometry["coordinates"],
        };
        let place = position[1].as_f64().zip(position[0].as_f64()).map(|(lat, lon)| LatLon { lat, lon });
        let text = |value: &Value| match value {
            Value::Null => String::new(),
            Value::String(text) => text.trim().into(),
            other => other.to_string(),
        };
        Feature {
            place: place.ok_or_else(|| {
                not_a_point(&kind.map_or("a feature without geometry".into(), |kind| format!("a {kind}")))
            }),
            properties: feature["properties"]
                .as_object()
                .into_iter()
                .flatten()
                .map(|(key, value)| (key.clone(), text(value)))
                .collect(),
        }
    };
    let features = value["features"].as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    refuse_many_rows(features.len())?;
    tabulate("GeoJSON points", features.iter().map(feature), options)
}

pub(super) fn kml(root: Node, options: &ListOptions) -> Result<SiteList> {
    let feature = |placemark: Node| {
        let points: Vec<String> =
            xml::descendants(placemark, "Point").map(|point| xml::child_text(point, "coordinates")).collect();
        let figures: Vec<f64> =
            points.iter().flat_map(|point| point.split(',')).map_while(number::finite).collect();
        let data = xml::descendants(placemark, "Data")
            .map(|data| (xml::attribute(data, "name").into(), xml::child_text(data, "value")));
        let simple = xml::descendants(placemark, "SimpleData")
            .map(|data| (xml::attribute(data, "name").into(), xml::own_text(data)));
        Feature {
            place: match figures[..] {
                [lon, lat, ..] if points.len() == 1 => Ok(LatLon { lat, lon }),
                _ => Err(not_a_point("a line, an area or several places")),
            },
            properties: [("name".to_string(), xml::child_text(placemark, "name"))]
                .into_iter()
                .chain(data)
                .chain(simple)
                .collect(),
        }
    };
    refuse_many_rows(xml::descendants(root, "Placemark").count())?;
    tabulate("KML points", xml::descendants(root, "Placemark").map(feature), options)
}

fn tabulate(
    format: &'static str,
    features: impl Iterator<Item = Feature>,
    options: &ListOptions,
) -> Result<SiteList> {
    let mut headers = vec!["lat".to_string(), "lon".to_string()];
    let mut rows = Vec::new();
    for (index, feature) in features.enumerate() {
        let mut cells =
            Vec::from(feature.place.as_ref().map(|place| coordinate_texts(*place)).unwrap_or_default());
        // The geometry is the place, whatever the properties repeat.
        for (key, value) in feature.properties.into_iter().filter(|(key, _)| !columns::names_a_place(key)) {
            let column =
                headers.iter().position(|header| header.eq_ignore_ascii_case(&key)).unwrap_or_else(|| {
                    headers.push(key);
                    headers.len() - 1
                });
            columns::refuse_many(headers.len())?;
            cells.resize(cells.len().max(column + 1), String::new());
            if cells[column].is_empty() {
                cells[column] = value;
            }
        }
        rows.push(TableRow { number: index + 1, cells, fault: feature.place.err() });
    }
    Table { headers, rows }.into_list(format, options)
}
