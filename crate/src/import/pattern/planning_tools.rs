//! Patterns with a header of their own: MSI Planet (`.msi`, `.pln`) and EDX (`.pat`).

use super::{Found, Scale};
use crate::error::{Error, Result, quoted};
use crate::form::numeric_rows;
use crate::regex::regex;

/// None when the text is neither.
pub(super) fn read(text: &str) -> Option<Result<Found>> {
    msi(text).or_else(|| edx(text))
}

fn pairs(block: &str) -> Result<Vec<[f64; 2]>> {
    let pair = |row: Vec<f64>| {
        <[f64; 2]>::try_from(row).map_err(|row| {
            Error::new(format!("The line {} must hold one angle and one value.", quoted(&format!("{row:?}"))))
        })
    };
    numeric_rows::read(block)?.rows.into_iter().map(pair).collect()
}

fn msi(text: &str) -> Option<Result<Found>> {
    let heading = regex!(r"(?im)^[^\w\n]*HORIZONTAL[^\w\n]+(\d+)[^\w\n]*$").captures(text)?;
    let rest = &text[heading.get(0)?.end()..];
    let block = regex!(r"(?i)VERTICAL").find(rest).map_or(rest, |next| &rest[..next.start()]);
    let name = regex!(r"(?im)^[ \t]*NAME[ \t]+(.+)$").captures(text).map(|found| found[1].trim().to_string());
    Some(pairs(block).and_then(|points| {
        if heading[1].parse() != Ok(points.len()) {
            return Err(Error::new(format!(
                "The MSI file promises {} horizontal points but has {}. It may be cut short.",
                &heading[1],
                points.len()
            )));
        }
        // The format has positive attenuation, but some writers give it as negative gain.
        let scale = points.iter().all(|point| point[1] >= 0.0).then_some(Scale::LossDb);
        Ok(Found {
            format: "an MSI Planet file",
            name: name.unwrap_or_default(),
            points,
            scale,
            rotation: None,
            normalize: false,
        })
    }))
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
        format: "an EDX file",
        name: heading[1].trim().into(),
        points,
        scale,
        rotation: None,
        normalize: true,
    };
    Some(pairs(&rest[..end.start()]).map(found))
}
