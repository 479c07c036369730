//! A proposal as TVStudy's scenario XML.

use super::xml::{self, Xml, element, text_element};
use crate::antenna::Antenna;
use crate::error::{Error, Result};
use crate::geodesy::dms;
use crate::proposal::{Entry, Site};
use crate::units::{Channel, show};
use std::io;

/// Tells TVStudy to derive the HAAT from its own terrain.
const DERIVE_HAAT: &str = "-999";

/// The XML, and what must still be done in TVStudy.
pub(crate) fn write(entry: &Entry) -> Result<(String, Vec<String>)> {
    let sites = entry.sites();
    if sites.iter().any(|site| site.antenna == Antenna::UnknownPattern) {
        return Err(Error::new(
            "TVStudy would take the unknown pattern as omnidirectional. Give the pattern first.",
        ));
    }
    let name = entry.name().unwrap_or("PROPOSED");
    let text = xml::document(|xml| {
        element(xml, "TVSTUDY", &[("VERSION", "105000".into())], |xml| {
            element(xml, "SCENARIO", &[("NAME", name.into())], |xml| source(xml, entry, name))
        })
    })?;
    let any = |lacks: fn(&Site) -> bool| sites.iter().any(|site| lacks(site));
    let notes = [
        (true, "In TVStudy, fill in the city and state, and set the emission mask: it is written as simple."),
        (any(|site| site.erp_kw.is_none()), "No ERP was given, so none is written."),
        (
            any(|site| site.radiation_centre_m().is_none()),
            "TVStudy also needs the height above sea level, which was not given.",
        ),
        (
            any(|site| site.haat().is_some() && one_haat(site).is_none()),
            "The XML cannot hold radial HAATs, so TVStudy will derive its own.",
        ),
    ];
    Ok((text, notes.into_iter().filter(|note| note.0).map(|note| note.1.into()).collect()))
}

fn one_haat(site: &Site) -> Option<f64> {
    <[f64; 1]>::try_from(site.stated_haat.as_ref()?.radials()).ok().map(|[metres]| metres)
}

fn source(xml: &mut Xml, entry: &Entry, name: &str) -> io::Result<()> {
    let mut attributes = vec![
        ("DESIRED", "true".into()),
        ("UNDESIRED", "true".into()),
        ("LOCKED", "false".into()),
        ("SERVICE", "LD".into()),
    ];
    let sites = entry.sites();
    attributes.extend(engineering(sites[0], entry.channel(), name));
    element(xml, "SOURCE", &attributes, |xml| match entry {
        Entry::Site(proposal) => pattern(xml, &proposal.site),
        Entry::Network(_) => sites.iter().enumerate().try_for_each(|(number, site)| {
            let mut attributes = vec![("SITE_NUMBER", number.to_string())];
            attributes.extend(engineering(site, entry.channel(), site.name.as_deref().unwrap_or(name)));
            element(xml, "DTS_SOURCE", &attributes, |xml| pattern(xml, site))
        }),
    })
}

fn engineering(site: &Site, channel: Channel, name: &str) -> Vec<(&'static str, String)> {
    let half = |degrees: f64, letter: char| {
        let (d, m, s) = dms::split_degrees(degrees, 2);
        format!("{d:02} {m:02} {s:05.2} {letter}")
    };
    let (north, east) = dms::hemispheres(site.place);
    // A HAAT of 0 would read back as unknown, and anything under 30.5 m gives the same field.
    let haat = one_haat(site)
        .map_or(DERIVE_HAAT.into(), |metres| if metres == 0.0 { "0.1".into() } else { metres.to_string() });
    let attributes = [
        ("CALL_SIGN", Some(name.into())),
        ("CITY", Some(String::new())),
        ("STATE", Some(String::new())),
        ("COUNTRY", Some("US".into())),
        ("CHANNEL", Some(channel.to_string())),
        ("LATITUDE83", Some(half(site.place.lat, north))),
        ("LONGITUDE83", Some(half(site.place.lon, east))),
        ("HAMSL", site.radiation_centre_m().map(|metres| show::plain(metres, 2))),
        ("HAAT", Some(haat)),
        ("ERP", site.erp_kw.map(|kw| kw.to_string())),
        ("MASK", Some("S".into())),
        ("HAS_APAT", Some(site.pattern().is_some().to_string())),
        ("APAT_ORIENT", site.pattern().map(|pattern| pattern.rotation_deg().to_string())),
    ];
    attributes.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

fn pattern(xml: &mut Xml, site: &Site) -> io::Result<()> {
    let Some(pattern) = site.pattern() else { return Ok(()) };
    let lines: String =
        pattern.points().iter().map(|[azimuth, field]| format!("\n{azimuth},{field}")).collect();
    text_element(xml, "APAT", &(lines + "\n"))
}
