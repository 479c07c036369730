//! A cut as an azimuth pattern: clockwise from north, and all the way round.

use super::cut::{Cut, Found};
use super::question::{Angles, Answers, Step, Stop, ask};
use super::reading::{PatternReading, describe, table_text};
use super::scale::range;
use super::words::Plane;
use crate::antenna::Pattern;
use crate::error::{Error, Result};
use crate::regex::regex;
use crate::units::{number, round_to, show, wrap_azimuth};

const COMPASS: [&str; 4] = ["north", "east", "south", "west"];
const COUNTERCLOCKWISE: &str = r"counter\W?clock|anti\W?clock|\b[ac]cw\b";

pub(super) fn read(found: &Found, cut: &Cut, answers: Answers) -> Step<PatternReading> {
    let (low, high) = range(cut.points.iter().map(|point| point[0]));
    let in_radians = cut.angles.has("rad radians") && high - low < 6.3;
    if cut.plane.is_none() && !in_radians && (-90.0..0.0).contains(&low) && high <= 90.0 {
        return Err(Stop::OtherPlane(format!(
            "The angles run only from {low}° to {high}°, so this is an elevation pattern, or an azimuth pattern that is cut short. Give the whole circle in azimuth."
        )));
    }
    let (stated, about) = stated_rotation(cut.about.text());
    let angles = direction(cut, &about, answers)?;
    let rotation = rotation(found.rotation.or(stated), cut, answers)?;
    let scale = cut.scale(answers)?;
    let (mut points, was_scaled) = scale.to_fields(&cut.points, found.normalize)?;
    for [angle, _] in points.iter_mut().filter(|point| point[0].abs() <= 360.0) {
        *angle = wrap_azimuth(angles.convert(if in_radians { to_degrees(*angle) } else { *angle }));
    }
    let pattern = whole_pattern(points, rotation).map_err(|fault| repeated_angle(cut).unwrap_or(fault))?;
    let rotated =
        rotation.map_or("It states no rotation.".into(), |degrees| format!("It is rotated {degrees}°."));
    let turned = match angles {
        Angles::PLAIN => "clockwise".into(),
        _ => format!("turned into bearings from {}", name(angles)),
    };
    let magnetic = if cut.angles.has("magnetic mag") {
        " Its bearings are magnetic: add the declination as rotation."
    } else {
        ""
    };
    Ok(PatternReading::Pattern {
        understood: format!(
            "{}, {turned}. {rotated}{magnetic}{}{}",
            describe(found, cut, pattern.points().len(), scale, was_scaled),
            found.unused_beside(cut),
            gap_remark(&pattern)
        ),
        name: found.name.clone(),
        table: table_text(pattern.points()),
        rotation,
        has_elevation: found.has(Plane::Elevation),
    })
}

/// Radians are printed to a few places, which must not open a gap.
fn to_degrees(radians: f64) -> f64 {
    round_to(radians.to_degrees(), 1)
}

/// The clockwise rotation that the words state, and the words without it.
fn stated_rotation(about: &str) -> (Option<f64>, String) {
    let phrase = regex!(
        r"(?:rotation|rotated|orientation)[^\d\n]{0,25}?(-?\d+(?:[.,]\d+)?) *(?:°|deg\w*)? *\(?(?:(?:counter|anti)?\W?clockwise|c?cw\b)?"
    );
    let about = &regex!(r"\d+ *(°|deg\w*) *(step|increment|interval)").replace_all(about, " ");
    let rotation = phrase.captures(about).and_then(|found| {
        let degrees = number::parse(&found[1]).ok()?;
        Some(if regex!(COUNTERCLOCKWISE).is_match(&found[0]) { -degrees } else { degrees })
    });
    (rotation, phrase.replace_all(about, " ").into_owned())
}

/// A table of true bearings may already hold the rotation that it states.
fn rotation(stated: Option<f64>, cut: &Cut, answers: Answers) -> Step<Option<f64>> {
    let Some(degrees) = stated.filter(|&degrees| degrees != 0.0) else { return Ok(stated) };
    let may_hold_it = cut.angles.has("true")
        || regex!(r"(after|includ\w+|with) rotation|rotation (is )?(includ|appli)|already")
            .is_match(cut.about.text());
    let choice = |label: String, is_rotated| (label, Answers { is_rotated: Some(is_rotated), ..answers });
    match answers.is_rotated {
        Some(true) => Ok(Some(0.0)),
        None if may_hold_it => ask(
            format!(
                "The file states a rotation of {degrees}°, but its angles may be true bearings already. Which is it?"
            ),
            [
                choice("They are true bearings".into(), true),
                choice(format!("Rotate them by {degrees}°"), false),
            ],
        ),
        _ => Ok(stated),
    }
}

fn name(angles: Angles) -> String {
    let way = if angles.is_reversed { "counterclockwise" } else { "clockwise" };
    format!("{way} from {}", COMPASS[(angles.zero_deg / 90.0) as usize % 4])
}

fn direction(cut: &Cut, about: &str, answers: Answers) -> Step<Angles> {
    if let Some(angles) = answers.angles {
        return Ok(angles);
    }
    let is_reversed = regex!(COUNTERCLOCKWISE).is_match(about);
    let is_clockwise =
        regex!(r"clock\W?wise|\bcw\b").is_match(&regex!(COUNTERCLOCKWISE).replace_all(about, " "));
    let origin = regex!(
        r"(?:from|\b0 *(?:°|deg\w*)? *(?:=|is|at|toward\w*|points)) *(?:the |true |due )*(north|east|south|west|\+?x\b)|(north|east|south|west) *(?:=|is) *0(?:[^.\d]|$)"
    );
    let zero_deg = origin.captures(about).and_then(|found| found.get(1).or(found.get(2))).map(|point| {
        // The x axis points east.
        90.0 * COMPASS.iter().position(|name| *name == point.as_str()).unwrap_or(1) as f64
    });
    // Simulators count phi counterclockwise from the x axis, and makers often do not.
    let is_phi = (cut.angles.has("phi") && !cut.angles.has("azimuth bearing")
        || cut.about.has("math mathematical trigonometric cartesian"))
        && !is_clockwise;
    let is_unclear = match (is_reversed, zero_deg) {
        (true, _) if is_clockwise => true,
        (true, zero_deg) => zero_deg.is_none() && is_phi,
        (false, zero_deg) => is_phi || !is_clockwise && zero_deg.is_some_and(|degrees| degrees != 0.0),
    };
    if !is_unclear {
        return Ok(Angles { zero_deg: zero_deg.unwrap_or(0.0), is_reversed });
    }
    let ways = match zero_deg {
        Some(zero_deg) => [false, true].map(|is_reversed| Angles { zero_deg, is_reversed }).to_vec(),
        None => vec![Angles::PLAIN, Angles::REVERSED, Angles { zero_deg: 90.0, is_reversed: true }],
    };
    ask(
        "The file does not make clear which way its angles run. Seen from above, which is it?",
        ways.into_iter().map(|angles| (name(angles), Answers { angles: Some(angles), ..answers })),
    )
}

/// In the file's own figures.
fn repeated_angle(cut: &Cut) -> Option<Error> {
    let mut points = cut.points.clone();
    points.sort_by(|a, b| wrap_azimuth(a[0]).total_cmp(&wrap_azimuth(b[0])));
    let difference = |pair: &[[f64; 2]]| (pair[0][1] - pair[1][1]).abs();
    let clashes = points.windows(2).filter(|pair| wrap_azimuth(pair[0][0]) == wrap_azimuth(pair[1][0]));
    let worst = clashes
        .max_by(|a, b| difference(a).total_cmp(&difference(b)))
        .filter(|pair| difference(pair) > 0.02)?;
    Some(Error::new(format!(
        "The pattern gives both {} and {} at {}°. Keep one, or if the file holds two tables, paste only the azimuth one.",
        worst[0][1], worst[1][1], worst[0][0]
    )))
}

pub(super) fn whole_pattern(points: Vec<[f64; 2]>, rotation: Option<f64>) -> Result<Pattern> {
    let pattern = Pattern::new(points, rotation.unwrap_or(0.0))?;
    pattern.missing_part().map_or(Ok(pattern), |fault| Err(Error::new(fault)))
}

fn gap_remark(pattern: &Pattern) -> String {
    match pattern.gaps()[..] {
        [(widest, from), (next, _), ..] if widest > 1.9 * next => {
            format!(
                " There is a gap of {}° after {from}°: check that no line was lost.",
                show::plain(widest, 1)
            )
        }
        _ => String::new(),
    }
}
