//! A facility page of the FCC's Licensing and Management System, pasted whole.

use super::azimuth::whole_pattern;
use super::reading::{PatternReading, table_text};
use crate::error::{Error, Result};
use crate::form::draft::{Draft, SiteDraft, Typed};
use crate::regex::regex;
use crate::units::{number, show};
use regex_lite::Regex;

const TABLE_POINTS: usize = 36;

pub(super) fn recognizes(text: &str) -> bool {
    regex!(r"(?i)NAD\s?83\s+Coordinates").is_match(text) && regex!(r"(?i)Channel\s*:").is_match(text)
}

pub(super) fn read(page: &str) -> Result<PatternReading> {
    let page = page.lines().map(number::to_ascii_marks).collect::<Vec<_>>().join("\n");
    let value = |pattern: &str| {
        let found = Regex::new(&format!("(?i){pattern}")).expect("valid pattern").captures(&page);
        found.and_then(|found| Some(found.get(1)?.as_str().trim().to_string())).unwrap_or_default()
    };
    let height =
        |label: &str| value(&format!(r"\b{label}\s*:?\s*(-?[\d.,]+ *(?:meters|metres|m|feet|ft)?)\b"));
    // The FCC's records write 0 for a height that they do not hold.
    let known = |text: String| {
        Typed::from(if regex!(r"^0*[.,]?0*( |$)").is_match(&text) { "" } else { text.as_str() })
    };
    let mut site = SiteDraft {
        name: value(r"Facility ID\s*:?\s*\d+ *([KW][A-Z0-9-]+)"),
        lat: value(r"Coordinates\s*:?\s*(\d[^A-Z]*[NS])"),
        lon: value(r"Coordinates\s*:?\s*\d[^A-Z]*[NS][\s,]*(\d[^A-Z]*[EW])"),
        erp: value(r"\bERP\s*:?\s*(-?[\d.,]+(?:E-?\d+)? *(?:kW|W|dBk))\b").as_str().into(),
        haat: known(height("HAAT")),
        rcamsl: known(height("RCAMSL")),
        rcagl: known(height("RCAGL")),
        ..SiteDraft::default()
    };
    let rotation = value(r"Rotation\s*:?\s*(-?[\d.,]+)");
    let says_omnidirectional = !value(r"Antenna Type\s*:?\s*(Non-? ?Directional|Omni)").is_empty();
    let antenna = match field_table(&page)? {
        Some(points) => {
            site.pattern = table_text(whole_pattern(points, None)?.points());
            site.pattern_name = value(r"Make[ /]*Model?\s*:?\s*([^\n:]*?)\s*(?:Rotation|\n)");
            let turned =
                if rotation.is_empty() { "and no rotation".into() } else { format!("rotated {rotation}°") };
            site.rotation = rotation;
            format!("Its pattern was taken from the Field column, {turned}.")
        }
        None if says_omnidirectional => "Its antenna is omnidirectional.".into(),
        None => {
            site.pattern_unknown = true;
            "It has no pattern table, so the pattern counts as unknown.".to_string()
        }
    };
    let channel = value(r"Channel\s*:\s*(\d+)");
    let given = [
        ("channel", &channel),
        ("coordinates", &site.lon),
        ("ERP", &site.erp.text),
        ("HAAT", &site.haat.text),
    ];
    let lacking: Vec<_> = given.iter().filter(|(_, text)| text.is_empty()).map(|(name, _)| *name).collect();
    let lacking =
        if lacking.is_empty() { String::new() } else { format!(" It gives no {}.", show::listing(&lacking)) };
    let understood = format!("Read as an LMS facility page. {antenna}{lacking}");
    Ok(PatternReading::Facility { understood, draft: Box::new(Draft::single(&channel, site)) })
}

/// The "Rad Field ERP" triples. The ERP column disagrees with Field by up to 0.8 dB, so it is not used.
fn field_table(page: &str) -> Result<Option<Vec<[f64; 2]>>> {
    let mut points = Vec::new();
    for block in regex!(r"(?i)Rad\s+Field\s+ERP").split(page).skip(1) {
        let figures: Vec<f64> =
            block.split_whitespace().map_while(|cell| number::finite(&cell.replace(',', "."))).collect();
        if !figures.len().is_multiple_of(3) {
            return Err(Error::new(
                "A row of the page's pattern table is incomplete. Copy the whole page again.",
            ));
        }
        points.extend(figures.chunks(3).map(|triple| [triple[0], triple[1]]));
    }
    match points.len() {
        0 => Ok(None),
        TABLE_POINTS.. => Ok(Some(points)),
        count => Err(Error::new(format!(
            "The page's pattern table has {count} of its {TABLE_POINTS} points. Copy the whole page again."
        ))),
    }
}
