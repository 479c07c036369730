//! Numbers as typed or saved: Unicode signs, decimal commas and thousands separators.

use regex_lite::Regex;
use std::sync::LazyLock;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum NumberFault {
    NotANumber,
    /// "1,200" is twelve hundred in Ohio and 1.2 in Quebec.
    AmbiguousComma,
}

/// Replaces look-alike minus signs, spaces and full-width characters with ASCII ones.
pub(crate) fn to_ascii_marks(text: &str) -> String {
    text.chars()
        .filter(|c| !matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{2060}'))
        .map(|c| match c {
            '−' | '‐'..='—' => '-',
            '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c),
            c if c.is_whitespace() => ' ',
            c => c,
        })
        .collect()
}

/// Whether `mark` could be grouping thousands in this text, as in "1,200" or "12.500 W".
pub(crate) fn may_group_thousands(text: &str, mark: char) -> bool {
    static GROUPED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^\s*[-+]?[1-9]\d{0,2}([.,]\d{3})+\s*[^\d.,]*$").expect("valid pattern")
    });
    let other = if mark == ',' { '.' } else { ',' };
    text.contains(mark) && !text.contains(other) && GROUPED.is_match(text)
}

/// A finite number in plain or E notation.
pub(crate) fn finite(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

pub(crate) fn parse(text: &str) -> Result<f64, NumberFault> {
    static THOUSANDS: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(
            r"^([-+]?\d{1,3})(?:((?:,\d{3})+)(\.\d*)|((?:\.\d{3})+)(,\d*)|((?:[ '’]\d{3})+)([.,]\d*)?)$",
        )
        .expect("valid pattern")
    });
    if let Some(number) = finite(text) {
        return Ok(number);
    }
    let text = to_ascii_marks(text);
    let text = text.trim();
    if may_group_thousands(text, ',') {
        return Err(NumberFault::AmbiguousComma);
    }
    let ungrouped = match THOUSANDS.captures(text) {
        Some(parts) => {
            let part = |index| parts.get(index).map_or("", |found| found.as_str());
            let groups = [2, 4, 6].map(part).concat().replace(|c: char| !c.is_ascii_digit(), "");
            format!("{}{groups}{}", part(1), [3, 5, 7].map(part).concat())
        }
        None => text.to_string(),
    };
    finite(&ungrouped.replace(',', ".")).ok_or(NumberFault::NotANumber)
}
