//! Patterns with a header of their own: MSI Planet (`.msi`, `.pln`), TIA-804 (NSMA `.adf`) and EDX (`.pat`).

use super::cut::{Cut, Found, MOST_CUTS};
use super::scale::Scale;
use super::words::{Plane, Polarization, Words};
use crate::error::{Error, Result, quoted};
use crate::form::numeric_rows;
use crate::regex::regex;

/// None when the text is none of them. A fault in a cut of the other plane is passed over.
pub(super) fn read(text: &str, wanted: Plane) -> Option<Result<Found>> {
    tia_804(text, wanted).or_else(|| msi(text, wanted)).or_else(|| edx(text))
}

fn keep(cuts: Vec<(Plane, Result<Cut>)>, wanted: Plane) -> Result<Vec<Cut>> {
    cuts.into_iter().filter(|(plane, cut)| *plane == wanted || cut.is_ok()).map(|(_, cut)| cut).collect()
}

fn counted(points: Vec<[f64; 2]>, promised: Option<&str>, format: &str, side: &str) -> Result<Vec<[f64; 2]>> {
    match promised {
        Some(count) if count.parse() != Ok(points.len()) => Err(Error::new(format!(
            "The {format} file promises {count} {side} points but has {}. It may be cut short.",
            points.len()
        ))),
        _ => Ok(points),
    }
}

fn side(plane: Plane) -> &'static str {
    ["horizontal", "vertical"][plane as usize]
}

fn pairs(block: &str) -> Result<Vec<[f64; 2]>> {
    let pair = |row: Vec<f64>| {
        <[f64; 2]>::try_from(row).map_err(|row| {
            Error::new(format!("The line {} must hold one angle and one value.", quoted(&format!("{row:?}"))))
        })
    };
    numeric_rows::read(block)?.rows.into_iter().map(pair).collect()
}

fn msi(text: &str, wanted: Plane) -> Option<Result<Found>> {
    let heading = regex!(r"(?im)^[^\w\n]*(HORIZONTAL|VERTICAL)[^\w\n]+(\d+)[^\w\n]*$");
    let headings: Vec<_> = heading.captures_iter(text).take(MOST_CUTS).collect();
    let blocks = heading.split(text).skip(1);
    let is_repeated = headings.len() > 2;
    let cut = |(index, (heading, block)): (usize, (&regex_lite::Captures, &str))| {
        let plane =
            if heading[1].eq_ignore_ascii_case("horizontal") { Plane::Azimuth } else { Plane::Elevation };
        let place = if is_repeated { format!(" (block {})", index + 1) } else { String::new() };
        let read = pairs(block).and_then(|points| counted(points, Some(&heading[2]), "MSI", side(plane)));
        // The format has positive attenuation, but some writers give it as negative gain.
        let cut = read.map(|points| Cut {
            scale: points.iter().all(|point| point[1] >= 0.0).then_some(Scale::LossDb),
            ..Cut::new(format!("its {} block{place}", side(plane)), Some(plane), points).of_depression()
        });
        (plane, cut)
    };
    let cuts: Vec<_> = headings.iter().zip(blocks).enumerate().map(cut).collect();
    let name = regex!(r"(?im)^[ \t]*NAME[ \t]+(.+)$").captures(text).map(|found| found[1].trim().to_string());
    let found = |cuts| Found { name: name.unwrap_or_default(), ..Found::new("an MSI Planet file", cuts) };
    (!cuts.is_empty()).then(|| keep(cuts, wanted).map(found))
}

/// The value of the last line that starts `KEY:,`.
fn keyword<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let value = |line: &'a str| {
        let (name, value) = line.split('!').next()?.split_once(':')?;
        name.trim_matches([' ', '"'])
            .eq_ignore_ascii_case(key)
            .then(|| value.trim_matches([',', ';', '\t', ' ', '"']))
    };
    text.lines().rev().find_map(value)
}

fn tia_804(text: &str, wanted: Plane) -> Option<Result<Found>> {
    let starts: Vec<_> =
        regex!(r#"(?im)^[ "]*PATCUT:"#).find_iter(text).take(MOST_CUTS).map(|found| found.start()).collect();
    let head = &text[..*starts.first()?];
    let units =
        keyword(head, "GUNITS").and_then(|units| units.rsplit('/').next()).unwrap_or_default().to_lowercase();
    let mut frequency = keyword(head, "PATFRE");
    let mut cuts = Vec::new();
    for (index, &start) in starts.iter().enumerate() {
        let block = &text[start..starts.get(index + 1).copied().unwrap_or(text.len())];
        let name = Words::new(keyword(block, "PATCUT").unwrap_or_default());
        if let Some(plane) = name.plane().or(name.implied_plane()) {
            cuts.push((plane, tia_cut(block, plane, frequency, &units)));
        }
        frequency = keyword(block, "PATFRE").or(frequency);
    }
    if cuts.is_empty() {
        return Some(Err(Error::new(
            "The TIA-804 file has no horizontal cut (PATCUT H or AZ). Paste the azimuth pattern as a table.",
        )));
    }
    let name = keyword(head, "MODNUM").unwrap_or_default().into();
    Some(keep(cuts, wanted).map(|cuts| Found { name, ..Found::new("a TIA-804 file", cuts) }))
}

fn tia_cut(block: &str, plane: Plane, frequency: Option<&str>, units: &str) -> Result<Cut> {
    let data: Vec<_> =
        block.lines().filter_map(|line| line.split('!').next()).filter(|line| !line.contains(':')).collect();
    // A third number is the phase.
    let pair = |row: Vec<f64>| row.first_chunk().copied();
    let points: Vec<[f64; 2]> =
        numeric_rows::read(&data.join("\n"))?.rows.into_iter().filter_map(pair).collect();
    let points = counted(points, keyword(block, "NUPOIN"), "TIA-804", side(plane))?;
    let polarized = keyword(block, "POLARI");
    let polarization = polarized.and_then(|both| match both.split_once('/') {
        Some((own, other)) if !own.trim().eq_ignore_ascii_case(other.trim()) => Some(Polarization::Cross),
        _ => Words::new(both).polarization(),
    });
    let details: Vec<String> =
        polarized.map(String::from).into_iter().chain(frequency.map(|mhz| format!("{mhz} MHz"))).collect();
    let details = if details.is_empty() { String::new() } else { format!(" ({})", details.join(", ")) };
    // Values relative to the peak cannot be positive, unless their writer meant them as loss.
    let is_gain = points.iter().any(|point| point[1] < 0.0)
        || points.iter().all(|point| point[1] == 0.0)
        || ["dbi", "dbd"].contains(&units);
    Ok(Cut {
        polarization,
        scale: is_gain.then_some(Scale::GainDb),
        ..Cut::new(format!("its {} cut{details}", side(plane)), Some(plane), points)
    })
}

fn edx(text: &str) -> Option<Result<Found>> {
    let heading =
        regex!(r"^\s*['‘’]([^\n]*)['‘’][ \t,;]*[-+\d.,]+[ \t,;]+([12])[ \t,;]*\n").captures(text)?;
    let rest = &text[heading.get(0)?.end()..];
    let Some(end) = regex!(r"(?m)^[ \t]*999\b").find(rest) else {
        return Some(Err(Error::new("The EDX file has no closing 999, so it may be cut short.")));
    };
    let scale = Some(if &heading[2] == "1" { Scale::Field } else { Scale::GainDb });
    let found = |points| Found {
        name: heading[1].trim().into(),
        normalize: true,
        ..Found::new("an EDX file", vec![Cut { scale, ..Cut::new("", Some(Plane::Azimuth), points) }])
    };
    Some(pairs(&rest[..end.start()]).map(found))
}
