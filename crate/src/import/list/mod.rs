//! Lists of sites. Every format becomes drafts, so each row is read as the form would read it.

pub(crate) mod columns;
mod json;
mod mapping;
mod points;
mod sheet;
mod table;
mod tv_query;
mod tvstudy_csv;
mod tvstudy_xml;
mod workbook;
mod xml;

use super::study_mark;
use super::text;
use crate::archive;
use crate::error::{Error, Result};
use crate::form::draft::{Draft, SiteDraft};
use crate::form::reading;
use crate::geodesy::coordinates;
use crate::geodesy::datum::{NAD27_ACCURACY, nad27_to_nad83};
use crate::proposal::Entry;
use crate::rules::land_mobile::waivers::WaiverList;
use crate::units::show;
use columns::{Column, ColumnChoice};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub(crate) const MOST_ROWS: usize = 250_000;
pub(crate) const TEMPLATE: &str = "name,channel,latitude,longitude,ERP (kW),HAAT (m),RCAMSL (m),RCAGL (m),rotation,pattern\n\
    Ridge site,20,38.405,-75.600556,12,100,,,,\n\
    Water tower,16,41 41 06.6 N,71 30 38.1 W,500 W,492 ft,,,,\n\
    Directional,20,38.405,-75.600556,12,100,,,200,\"0,1;90,0.19;180,0.29;270,0.19\"\n";

/// A list's text. A workbook is turned into CSV on the way in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ListSource {
    pub(crate) name: String,
    pub(crate) text: String,
    /// What was left behind in getting the text.
    pub(crate) note: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, Tsify)]
pub enum Datum {
    #[serde(rename = "NAD83")]
    Nad83,
    #[serde(rename = "NAD27")]
    Nad27,
}

/// The user's corrections to how a list was understood.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct ListOptions {
    pub(crate) columns: Vec<ColumnChoice>,
    pub(crate) datum: Option<Datum>,
    /// Supplies the channel, power, height and antenna wherever a row has none.
    pub(crate) fill_from: Option<Draft>,
}

pub(crate) enum Content {
    Draft(Box<Draft>),
    Unreadable(Error),
    /// A full-power or foreign station.
    OutOfScope(String),
}

pub(crate) struct Row {
    /// The line, or the place in a list that has no lines. A lone JSON proposal has none.
    pub number: Option<usize>,
    pub name: Option<String>,
    pub content: Content,
    /// What the file says of this row.
    datum: Option<Datum>,
}

impl Row {
    pub fn new(number: usize, name: &str, content: Content) -> Self {
        Self { number: Some(number), name: (!name.is_empty()).then(|| name.into()), content, datum: None }
    }

    pub fn entry(&self) -> Result<Entry> {
        let entry = match &self.content {
            Content::Draft(draft) => reading::entry(draft),
            Content::Unreadable(error) => Err(error.clone()),
            Content::OutOfScope(reason) => {
                Err(Error::new(format!("Out of scope, and not judged: {reason}.")))
            }
        };
        entry.map_err(|error| match self.number {
            Some(number) => error.within(format!("Row {number}")),
            None => error,
        })
    }
}

impl From<Result<Draft>> for Content {
    fn from(draft: Result<Draft>) -> Self {
        draft.map_or_else(Self::Unreadable, |draft| Self::Draft(Box::new(draft)))
    }
}

/// How a list was understood.
#[derive(Debug, Clone, Default, Serialize, Tsify)]
pub struct ListLayout {
    pub(crate) format: &'static str,
    pub(crate) columns: Vec<Column>,
    pub(crate) notes: Vec<String>,
    /// Something that the user must settle before any row can be checked.
    pub(crate) question: Option<String>,
}

pub(crate) struct SiteList {
    pub layout: ListLayout,
    pub rows: Vec<Row>,
    /// The list that a study was saved with.
    pub waivers: Option<WaiverList>,
}

impl SiteList {
    pub fn new(format: &'static str, rows: impl Iterator<Item = Row>) -> Result<Self> {
        let rows: Vec<Row> = rows.take(MOST_ROWS + 1).collect();
        refuse_many_rows(rows.len())?;
        Ok(Self { layout: ListLayout { format, ..ListLayout::default() }, rows, waivers: None })
    }
}

fn refuse_many_rows(count: usize) -> Result<()> {
    if count > MOST_ROWS {
        return Err(Error::new(format!("The list is over the limit of {MOST_ROWS} rows. Split it.")));
    }
    Ok(())
}

/// Why a station is not ours to judge. A blank service or country is taken to be in scope.
fn out_of_scope(service: &str, country: &str) -> Option<Content> {
    const LOW_POWER: [&str; 11] =
        ["LD", "DC", "TX", "CA", "LPD", "LPT", "DCA", "LPTV", "LP", "TRANSLATOR", "CLASS A"];
    const DOMESTIC: [&str; 11] = [
        "US",
        "USA",
        "U.S.",
        "U.S.A.",
        "UNITED STATES",
        "UNITED STATES OF AMERICA",
        "PR",
        "VI",
        "GU",
        "AS",
        "MP",
    ];
    let among = |text: &str, known: &[&str]| {
        text.is_empty() || known.iter().any(|word| word.eq_ignore_ascii_case(text))
    };
    if !among(country, &DOMESTIC) {
        return Some(Content::OutOfScope(format!("a station in another country ({country})")));
    }
    (!among(service, &LOW_POWER))
        .then(|| Content::OutOfScope(format!("service {service} is not low power or Class A")))
}

/// FCC records write 0, and TVStudy writes -999, for a figure that they do not hold.
fn unless_unknown(text: &str) -> crate::form::draft::Typed {
    let figure = crate::units::number::parse(text.trim_end_matches(|c: char| c.is_alphabetic() || c == ' '));
    if text == "-" || matches!(figure, Ok(0.0 | -999.0)) { "" } else { text }.into()
}

pub(crate) fn is_list_archive(bytes: &[u8]) -> bool {
    let is_list_part = |name: &String| {
        ["workbook.xml", "content.xml", ".kml"].iter().any(|end| name.to_lowercase().ends_with(end))
    };
    archive::file_names(bytes).is_ok_and(|names| names.iter().any(is_list_part))
}

pub(crate) fn is_list(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[', '<']) || tv_query::recognizes(text) || sheet::has_header(text)
}

impl ListSource {
    pub(crate) fn from_file(name: &str, bytes: &[u8]) -> Result<Self> {
        let (text, note) =
            if archive::is_zip(bytes) { workbook::unpack(bytes)? } else { (text::decode(bytes)?, None) };
        Ok(Self { name: name.into(), text, note })
    }
}

pub(crate) fn read(source: &ListSource, options: &ListOptions) -> Result<SiteList> {
    let text = source.text.as_str();
    let mut list = match text.trim_start().chars().next() {
        None => return Err(Error::new("The file is empty.")),
        Some('{') if study_mark::is_study(text) => {
            return Err(Error::new("This is a study, not a list. Open it as a study."));
        }
        Some('{') => json::read(text, options)?,
        Some('[') if !sheet::has_header(text) || text.trim_end().ends_with(']') || text.contains('{') => {
            json::read(text, options)?
        }
        Some('<') if !tv_query::recognizes(text) => xml::read(text, options)?,
        _ if tv_query::recognizes(text) => tv_query::read(text)?,
        _ if super::waivers::is_waiver_list(text) => {
            return Err(Error::new(
                "This is a list of land mobile waiver sites, not of proposals. Load it as the waiver list.",
            ));
        }
        _ => tvstudy_csv::read(text).unwrap_or_else(|| sheet::read(text, options))?,
    };
    if list.rows.is_empty() && list.layout.question.is_none() {
        return Err(Error::new(format!(
            "The file was read as {}, but it holds no sites.",
            list.layout.format
        )));
    }
    list.layout.notes.extend(source.note.clone());
    apply(&mut list, options);
    Ok(list)
}

fn apply(list: &mut SiteList, options: &ListOptions) {
    let (mut converted, mut taken_as_west) = (false, 0);
    for row in &mut list.rows {
        let Content::Draft(draft) = &mut row.content else { continue };
        if let Some(source) = &options.fill_from {
            fill_blanks(draft, source);
        }
        let is_unsigned = |site: &SiteDraft| {
            !site.lon.starts_with('-')
                && coordinates::parse(&site.lat, &site.lon).is_ok_and(|read| read.assumed_west)
        };
        taken_as_west += usize::from(is_unsigned(&draft.site));
        if options.datum.or(row.datum) == Some(Datum::Nad27) {
            converted = true;
            let outcome = draft.sites_mut().try_for_each(|site| -> Result<()> {
                site.set_place(nad27_to_nad83(coordinates::parse(&site.lat, &site.lon)?.site)?.rounded());
                Ok(())
            });
            if let Err(error) = outcome {
                row.content = Content::Unreadable(error);
            }
        }
    }
    let notes = &mut list.layout.notes;
    if converted {
        notes.push(NAD27_ACCURACY.into());
    } else if !list.layout.format.starts_with("a JSON") {
        notes.push("Coordinates are taken as NAD83.".into());
    }
    if taken_as_west > 0 {
        notes.push(format!(
            "A longitude without a sign is read as west ({}).",
            show::count(taken_as_west, "row")
        ));
    }
}

fn fill_blanks(draft: &mut Draft, source: &Draft) {
    let (site, from) = (&mut draft.site, &source.site);
    if draft.channel.trim().is_empty() {
        draft.channel.clone_from(&source.channel);
    }
    if site.erp.is_blank() {
        site.erp = from.erp.clone();
    }
    // Heights above sea level, radials and terrain belong to one place, so they do not travel.
    if [&site.haat, &site.radials, &site.rcamsl, &site.rcagl].iter().all(|height| height.is_blank()) {
        (site.haat, site.rcagl) = (
            if from.radials.is_blank() { from.haat.clone() } else { Default::default() },
            from.rcagl.clone(),
        );
    }
    if site.pattern.is_empty() && !site.pattern_unknown {
        (site.pattern, site.pattern_name, site.pattern_unknown) =
            (from.pattern.clone(), from.pattern_name.clone(), from.pattern_unknown);
        if site.rotation.is_empty() {
            site.rotation.clone_from(&from.rotation);
        }
    }
}
