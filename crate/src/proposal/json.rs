//! The one strict reader of proposals, shared by the page and the command.

use super::strict_value::REPEATED;
use super::{AUTHORIZED_FACILITY, Antenna, Entry, Network, Proposal, Site, Standard, unnamed_transmitter};
use crate::antenna::{Haat, Pattern};
use crate::error::{Error, Result, quoted};
use crate::geodesy::territory;
use crate::terrain::GroundRadials;
use crate::units::Channel;
use crate::units::quantity::{ERP, HAAT, Quantity, RCAGL, RCAMSL, ROTATION};
use serde::Deserialize;
use serde_json::{Map, Value};

const SITE_KEYS: [&str; 11] = [
    "name",
    "lat",
    "lon",
    "erp_kw",
    "haat_m",
    "rcamsl_m",
    "rcagl_m",
    "pattern",
    "pattern_unknown",
    "terrain",
    "standard",
];
const NETWORK_KEYS: [&str; 5] = ["name", "channel", "authorized", "transmitters", "dipole_adjustment"];

pub(crate) fn entry(value: &Value) -> Result<Entry> {
    if value.get("authorized").is_some() || value.get("transmitters").is_some() {
        return network(value).map(Entry::Network);
    }
    let object = Object::new(value, "A proposal", &[&["channel"], &SITE_KEYS[..]].concat())?;
    Ok(Entry::Site(Proposal { channel: object.channel()?, site: site(&object)? }))
}

/// The name to show beside an entry, even one that cannot be read.
pub(crate) fn name(value: &Value) -> Option<String> {
    match value.get("name")? {
        Value::String(name) => Some(name.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn network(value: &Value) -> Result<Network> {
    let object = Object::new(value, "A network", &NETWORK_KEYS)?;
    let member = |value: &Value| site(&Object::new(value, "A network's site", &SITE_KEYS)?);
    let Some(transmitters) = object.get("transmitters").and_then(Value::as_array) else {
        return Err(Error::at("transmitters", "A network needs \"transmitters\": a list of sites."));
    };
    Network::validate_size(transmitters.len())?;
    let Some(authorized) = object.get("authorized") else {
        return Err(Error::at(
            "authorized",
            "A network needs \"authorized\": the site of its authorized facility.",
        ));
    };
    let transmitter =
        |(index, value)| member(value).map_err(|error| error.within(unnamed_transmitter(index)));
    Ok(Network {
        name: object.name()?,
        channel: object.channel()?,
        authorized: member(authorized).map_err(|error| error.within(AUTHORIZED_FACILITY))?,
        transmitters: transmitters.iter().enumerate().map(transmitter).collect::<Result<_>>()?,
        dipole_adjustment: object.flag("dipole_adjustment")?,
    })
}

fn site(object: &Object) -> Result<Site> {
    let place =
        territory::site(object.degrees("lat", "Latitude", 90)?, object.degrees("lon", "Longitude", 180)?);
    let antenna = match (object.get("pattern"), object.flag("pattern_unknown")?) {
        (Some(_), true) => {
            return Err(Error::at("pattern", "Give \"pattern\" or \"pattern_unknown\", not both."));
        }
        (Some(pattern), false) => directional(pattern).map_err(keyed)?,
        (None, true) => Antenna::UnknownPattern,
        (None, false) => Antenna::Omnidirectional,
    };
    let standard =
        |value: &Value| Standard::parse(&value.as_str().map_or_else(|| value.to_string(), str::to_string));
    Ok(Site {
        name: object.name()?,
        place: place.map_err(keyed)?,
        erp_kw: object.quantity(&ERP)?,
        stated_haat: object.get("haat_m").map(haat).transpose().map_err(keyed)?,
        rcamsl_m: object.quantity(&RCAMSL)?,
        rcagl_m: object.quantity(&RCAGL)?,
        antenna,
        terrain: object.get("terrain").map(terrain).transpose().map_err(keyed)?,
        standard: object.get("standard").map(standard).transpose().map_err(keyed)?,
    })
}

fn haat(value: &Value) -> Result<Haat> {
    let radials = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    Haat::new(radials.iter().map(|radial| number(radial, &HAAT)).collect::<Result<_>>()?)
}

fn directional(value: &Value) -> Result<Antenna> {
    let object = Object::new(value, "A pattern", &["rotation_deg", "points", "name"])?;
    let Some(points) = object.get("points").and_then(Value::as_array) else {
        return Err(Error::at("pattern", "The pattern needs \"points\": a list of [azimuth, field] pairs."));
    };
    let pair = |point: &Value| {
        <[f64; 2]>::deserialize(point).map_err(|_| {
            Error::at(
                "pattern",
                format!("Pattern point {} must be two numbers: [azimuth, field].", shown(point)),
            )
        })
    };
    let rotation = object.get(ROTATION.key).map_or(Ok(0.0), |value| number(value, &ROTATION))?;
    let pattern = Pattern::new(points.iter().map(pair).collect::<Result<_>>()?, rotation)?;
    Ok(Antenna::Directional { pattern, name: object.name()? })
}

fn terrain(value: &Value) -> Result<GroundRadials> {
    let unreadable = |cause| Error::at("terrain", format!("The stored terrain cannot be read: {cause}."));
    GroundRadials::deserialize(value).map_err(unreadable)?.validated()
}

fn number(value: &Value, quantity: &Quantity) -> Result<f64> {
    quantity.validate(value.as_f64().ok_or_else(|| quantity.refusal(shown(value)))?)
}

/// Messages use the form's labels, so a JSON file's author also needs the key.
fn keyed(error: Error) -> Error {
    match error.field {
        Some(key) => error.within(key),
        None => error,
    }
}

fn shown(value: &Value) -> String {
    match value {
        Value::String(text) => format!("{} (text)", quoted(text)),
        Value::Array(_) | Value::Object(_) => quoted(&value.to_string()),
        _ => value.to_string(),
    }
}

struct Object<'a>(&'a Map<String, Value>);

impl<'a> Object<'a> {
    fn new(value: &'a Value, what: &str, keys: &[&str]) -> Result<Self> {
        let Some(map) = value.as_object() else {
            return Err(Error::new(format!("{what} must be a JSON object, not {}.", shown(value))));
        };
        let Some(stray) = map.keys().find(|key| !keys.contains(&key.as_str())) else { return Ok(Self(map)) };
        Err(Error::new(match stray.strip_suffix(REPEATED) {
            Some(key) => format!("The key {} is given twice. Keep one.", quoted(key)),
            None => format!("Unknown key {}. {what} takes {}.", quoted(stray), keys.join(", ")),
        }))
    }

    /// Null means the same as a missing key.
    fn get(&self, key: &str) -> Option<&'a Value> {
        self.0.get(key).filter(|value| !value.is_null())
    }

    fn name(&self) -> Result<Option<String>> {
        match self.get("name") {
            None => Ok(None),
            Some(Value::String(name)) => Ok(Some(name.clone())),
            Some(Value::Number(number)) => Ok(Some(number.to_string())),
            Some(other) => Err(Error::at("name", format!("name: {} must be text.", shown(other)))),
        }
    }

    fn flag(&self, key: &'static str) -> Result<bool> {
        let refusal = |value| Error::at(key, format!("{key}: {} must be true or false.", shown(value)));
        self.get(key).map_or(Ok(false), |value| value.as_bool().ok_or_else(|| refusal(value)))
    }

    fn channel(&self) -> Result<Channel> {
        let value = self
            .get("channel")
            .ok_or_else(|| Error::at("channel", "channel is missing. Give one from 2 to 36."))?;
        value.as_f64().map_or_else(|| Err(Channel::refusal(shown(value))), Channel::new).map_err(keyed)
    }

    fn degrees(&self, key: &'static str, label: &str, most: u8) -> Result<f64> {
        let value = self.get(key);
        value.and_then(Value::as_f64).ok_or_else(|| {
            let given = value.map_or("is missing. It".into(), shown);
            Error::at(key, format!("{key}: {label} {given} must be a number from -{most} to {most}."))
        })
    }

    fn quantity(&self, quantity: &Quantity) -> Result<Option<f64>> {
        self.get(quantity.key).map(|value| number(value, quantity)).transpose().map_err(keyed)
    }
}
