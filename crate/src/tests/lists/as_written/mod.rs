//! Lists as engineers write them, each with its right reading. All are made up.

mod columns;
mod formats;
mod layout;
mod slips;
mod stations;
mod workbooks;

use crate::antenna::Antenna;
use crate::import::list::{ListOptions, Row, SiteList};
use crate::saved::entries;
use crate::units::show::plain;

const HEADER: &str = "name,channel,lat,lon,ERP (kW),HAAT (m)";
const ROW: &str = "Pond,20,38.4125,-75.5875,13,110";
const PATTERN: &str = "\"0,1;90,0.2;180,0.1;270,0.2\"";
/// `ROW`, and the same place with less known of it, as `gist` writes them.
const POND: &str = "Pond 20 38.4125 -75.5875 erp=13 haat=110";
const PLACE: &str = "Pond 20 38.4125 -75.5875";

fn open(file: impl AsRef<[u8]>) -> SiteList {
    entries::open(file.as_ref(), &ListOptions::default()).unwrap()
}

/// A row's values in a line, or its fault.
fn gist(row: &Row) -> String {
    let entry = match row.entry() {
        Ok(entry) => entry,
        Err(error) => return error.message,
    };
    let site = entry.sites()[0];
    let figures = [
        ("erp", site.erp_kw),
        ("haat", site.haat().map(|haat| haat.mean())),
        ("amsl", site.rcamsl_m),
        ("agl", site.rcagl_m),
        ("tilt", Some(site.elevation.tilt_deg).filter(|&tilt| tilt != 0.0)),
        ("id", entry.study().facility_id.map(f64::from)),
        ("turn", site.pattern().map(|pattern| pattern.rotation_deg())),
    ];
    let mut words = vec![entry.name().unwrap_or("-").into(), entry.channel().to_string()];
    words.extend([site.place.lat, site.place.lon].map(|degrees| plain(degrees, 4)));
    words.extend(figures.iter().filter_map(|(key, value)| Some(format!("{key}={}", plain((*value)?, 1)))));
    words.extend(site.mask.map(|mask| mask.key().into()));
    words.extend((site.antenna == Antenna::UnknownPattern).then(|| "directional".into()));
    words.join(" ")
}

/// The question, or else every row, and then the notes.
fn reading(file: impl AsRef<[u8]>) -> (String, String) {
    match entries::open(file.as_ref(), &ListOptions::default()) {
        Ok(list) => {
            let rows = || list.rows.iter().map(gist).collect::<Vec<_>>().join(" / ");
            (list.layout.question.clone().unwrap_or_else(rows), list.layout.notes.join(" "))
        }
        Err(error) => (error.message, String::new()),
    }
}

/// `$H`, `$R` and `$P` stand for the usual header, row and pattern.
fn written(text: &str) -> String {
    text.replace("$H", HEADER).replace("$R", ROW).replace("$P", PATTERN)
}

/// Each file, its whole reading with `…` for any text, and a phrase of its notes.
#[track_caller]
fn assert_readings(cases: &[(&str, &str, &str)]) {
    let fault = |(file, wanted, note): &(&str, &str, &str)| {
        let (found, notes) = reading(written(file));
        let wanted = wanted.replace("$POND", POND).replace("$PLACE", PLACE);
        let parts: Vec<_> = wanted.split('…').map(regex_lite::escape).collect();
        let fits = regex_lite::Regex::new(&format!("^{}$", parts.join(".*"))).unwrap().is_match(&found);
        (!fits || !notes.contains(note))
            .then(|| format!("{file:?}\n   read {found}\n wanted {wanted}\n  notes {notes}"))
    };
    let faults: Vec<String> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}
