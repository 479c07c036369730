//! A cut as an elevation pattern: relative field by degrees below the horizontal.

use super::cut::{Cut, Found};
use super::question::{Angles, Answers, Step, ask};
use super::reading::{PatternReading, describe, table_text};
use super::scale::range;
use crate::antenna::elevation::{ElevationPattern, LOWEST_PEAK, describe_depression, strongest};
use crate::error::Error;
use crate::regex::regex;
use crate::units::wrap_azimuth;

const FROM_ZENITH: Angles = Angles { zero_deg: -90.0, is_reversed: false };
const FROM_NADIR: Angles = Angles { zero_deg: 90.0, is_reversed: true };

pub(super) fn read(found: &Found, cut: &Cut, answers: Answers) -> Step<PatternReading> {
    let scale = cut.scale(answers)?;
    let (fields, was_scaled) = scale.to_fields(&cut.points, found.normalize)?;
    let angles = direction(cut, &fields, answers)?;
    let points = front_half(&fields, angles);
    let Some([peak, _]) = strongest(&points).filter(|peak| peak[1] >= LOWEST_PEAK) else {
        let fault = "The pattern's beam does not lie between 90° above and 90° below the horizontal. Check its angles.";
        return Err(Error::new(fault).into());
    };
    ElevationPattern::filed(points.clone())?;
    let mechanical = match found.mechanical_tilt {
        Some([tilt, azimuth]) if tilt != 0.0 => {
            format!(" It is tilted mechanically by {tilt}° toward {azimuth}°.")
        }
        _ => String::new(),
    };
    Ok(PatternReading::Elevation {
        understood: format!(
            "{}, with {}. It peaks {}.{mechanical}{}",
            describe(found, cut, points.len(), scale, was_scaled),
            name(angles),
            describe_depression(peak),
            found.unused_beside(cut)
        ),
        table: table_text(&points),
        mechanical_tilt: found.mechanical_tilt,
    })
}

fn name(angles: Angles) -> &'static str {
    match angles {
        Angles::PLAIN => "positive angles below the horizontal",
        FROM_ZENITH => "0° straight up",
        FROM_NADIR => "0° straight down",
        _ => "positive angles above the horizontal",
    }
}

/// Of a cut that goes all the way round, only the half in front of the antenna is wanted.
fn front_half(points: &[[f64; 2]], angles: Angles) -> Vec<[f64; 2]> {
    let depression = |point: &[f64; 2]| [wrap_azimuth(angles.convert(point[0]) + 180.0) - 180.0, point[1]];
    let mut front: Vec<_> = points.iter().map(depression).filter(|point| point[0].abs() <= 90.0).collect();
    front.sort_by(|a, b| a[0].total_cmp(&b[0]));
    front.dedup();
    front
}

/// Makers print "Elevation" over angles that count downward as often as upward, so only "depression" settles it.
fn direction(cut: &Cut, fields: &[[f64; 2]], answers: Answers) -> Step<Angles> {
    let about = cut.angles.and(&cut.about);
    let says_down = cut.angles.has("depression below")
        || regex!(r"depression|(degrees|deg|angles?|positive) (is |are )?below").is_match(about.text());
    if let Some(angles) = answers.angles {
        return Ok(angles);
    }
    let is_plain = says_down && !about.has("negative minus above up upward");
    if is_plain || cut.angles.text() == "depression" {
        return Ok(Angles::PLAIN);
    }
    let mut ways = vec![Angles::PLAIN, Angles::REVERSED];
    if range(fields.iter().map(|point| point[0])).1 > 90.0 {
        ways.extend([FROM_ZENITH, FROM_NADIR]);
    }
    let choice = |angles: Angles| {
        let [peak, _] = strongest(&front_half(fields, angles))?;
        let label = format!("{} (it then peaks {})", name(angles), describe_depression(peak));
        Some((label, Answers { angles: Some(angles), ..answers }))
    };
    ask(
        "The table does not say which way its angles count. Which is it?",
        ways.into_iter().filter_map(choice),
    )
}
