//! The text output of the FCC's TV Query: no header, fields between bars, "-" for empty.

use super::{Content, Row, SiteList, out_of_scope, unless_unknown};
use crate::error::{Error, Result};
use crate::form::draft::{Draft, SiteDraft};
use crate::import::delimited::HEADER_WITHIN_ROWS;

// Counting the empty field before the first bar as 0.
const CALL: usize = 1;
const SERVICE: usize = 3;
const CHANNEL: usize = 4;
const DIRECTIONAL: usize = 5;
const CITY: usize = 10;
const STATE: usize = 11;
const COUNTRY: usize = 12;
const ERP: usize = 14;
const HAAT: usize = 16;
const LATITUDE: usize = 19;
const LONGITUDE: usize = 23;
const ABOVE_SEA_LEVEL: usize = 31;
const ROTATION: usize = 34;
const ABOVE_GROUND: usize = 36;

fn fields(line: &str) -> Vec<&str> {
    line.split('|').map(str::trim).collect()
}

fn is_record(line: &str) -> bool {
    let fields = fields(line);
    fields.len() > LONGITUDE
        && ["N", "S", "n", "s"].contains(&fields[LATITUDE])
        && ["W", "E", "w", "e"].contains(&fields[LONGITUDE])
}

pub(super) fn recognizes(text: &str) -> bool {
    text.lines().take(HEADER_WITHIN_ROWS).any(is_record)
}

pub(super) fn read(text: &str) -> Result<SiteList> {
    let lines = text
        .lines()
        .enumerate()
        .filter(|(_, line)| !line.trim().is_empty())
        .skip_while(|(_, title)| !title.contains('|'));
    let mut list = SiteList::new("FCC TV Query text", lines.map(|(index, line)| row(index + 1, line)))?;
    list.layout.notes.extend([
        "A HAAT of 0 is read as unknown. Directional rows carry no pattern, so they can pass 74.709(d) but never fail it.".into(),
        "Records from before about 2015 may be NAD27, up to about 100 m off. The file does not say.".into(),
    ]);
    Ok(list)
}

fn row(number: usize, line: &str) -> Row {
    let fields = fields(line);
    let field = |index: usize| fields.get(index).copied().filter(|field| *field != "-").unwrap_or_default();
    let name = match field(CALL) {
        call if call.eq_ignore_ascii_case("NEW") => format!("{call} ({}, {})", field(CITY), field(STATE)),
        call => call.into(),
    };
    if fields.len() <= ABOVE_GROUND + 1 {
        let message = format!(
            "It has {} of a TV Query record's fields, so it is cut short or is no record.",
            fields.len() - 1
        );
        return Row::new(number, &name, Content::Unreadable(Error::new(message)));
    }
    let half = |letter: usize| {
        format!("{}° {}′ {}″ {}", field(letter + 1), field(letter + 2), field(letter + 3), field(letter))
    };
    let figure = |index: usize| {
        unless_unknown(
            &field(index).split_whitespace().filter(|part| *part != "-").collect::<Vec<_>>().join(" "),
        )
    };
    let quantity = |index: usize| {
        Some(figure(index))
            .filter(|typed| typed.text.contains(|c: char| c.is_ascii_digit()))
            .unwrap_or_default()
    };
    let site = SiteDraft {
        name: name.clone(),
        lat: half(LATITUDE),
        lon: half(LONGITUDE),
        erp: quantity(ERP),
        haat: quantity(HAAT),
        rcamsl: quantity(ABOVE_SEA_LEVEL),
        rcagl: quantity(ABOVE_GROUND),
        pattern_unknown: !field(DIRECTIONAL).eq_ignore_ascii_case("ND"),
        rotation: field(ROTATION).into(),
        ..SiteDraft::default()
    };
    let content = out_of_scope(field(SERVICE), field(COUNTRY))
        .unwrap_or_else(|| Ok(Draft::single(field(CHANNEL), site)).into());
    Row::new(number, &name, content)
}
