//! Figures as they appear in sentences.

use super::round_to;

/// At most `decimals` places, without trailing zeros.
pub(crate) fn plain(value: f64, decimals: i32) -> String {
    round_to(value, decimals).to_string()
}

pub(crate) fn kw(value: f64) -> String {
    if !(1e-9..1e9).contains(&value) && value != 0.0 {
        return format!("{value:.2e} kW");
    }
    format!("{} kW", plain(value, if value < 0.01 { 12 } else { 6 }))
}

/// A margin never reads as zero when it is not.
pub(crate) fn db(margin: f64) -> String {
    match margin.abs() {
        size if size < 0.005 => "less than 0.01 dB".into(),
        size if size < 0.1 => format!("{size:.2} dB"),
        size => format!("{size:.1} dB"),
    }
}

pub(crate) fn km(distance: f64) -> String {
    match distance.abs() {
        size if size < 0.001 => "less than 1 m".into(),
        size if size < 0.9995 => format!("{:.0} m", size * 1000.0),
        size => format!("{size:.1} km"),
    }
}

pub(crate) fn km2(area: f64) -> String {
    if area < 0.05 { "less than 0.1 km²".into() } else { format!("{area:.1} km²") }
}

pub(crate) fn bearing(azimuth: f64) -> String {
    format!("{}°", azimuth.round().rem_euclid(360.0) + 0.0)
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a", "a and b", "a, b and c".
pub(crate) fn listing(items: &[impl AsRef<str>]) -> String {
    let words: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match words.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => words.concat(),
    }
}
