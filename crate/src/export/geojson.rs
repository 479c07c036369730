//! Shapes as GeoJSON, with their figures among their properties.

use crate::error::{Error, Result};
use crate::view::shape::{Feature, Geometry, ShapeProperties};
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Serialize)]
#[serde(tag = "type")]
struct FeatureCollection<'a> {
    features: Vec<Written<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "type", rename = "Feature")]
struct Written<'a> {
    properties: Properties<'a>,
    geometry: &'a Geometry,
}

#[derive(Serialize)]
struct Properties<'a> {
    #[serde(flatten)]
    common: &'a ShapeProperties,
    #[serde(flatten)]
    figures: BTreeMap<&'a str, &'a Value>,
}

fn written(Feature { properties, geometry }: &Feature) -> Written<'_> {
    let figures = properties.figures.iter().map(|(name, value)| (*name, value)).collect();
    Written { properties: Properties { common: properties, figures }, geometry }
}

pub(crate) fn write(shapes: &[Feature]) -> Result<String> {
    serde_json::to_string(&FeatureCollection { features: shapes.iter().map(written).collect() })
        .map_err(|cause| Error::new(cause.to_string()))
}
