//! Rarer spellings of a coordinate, rewritten as ones that the parser knows.

use crate::regex::regex;
use std::borrow::Cow;

pub(super) fn respelt(text: &str) -> Cow<'_, str> {
    let figures = text.strip_suffix(['N', 'W']).unwrap_or(text);
    if !figures.contains(|c: char| c.is_alphabetic() || "*´/".contains(c)) && text.matches('.').count() < 2 {
        return text.into();
    }
    let rewrites = [
        // Well-known text, as GIS programs write, has the longitude first.
        (regex!(r"(?i)^\s*point ?z? ?\( ?(-?[\d.]+) (-?[\d.]+)(?: -?[\d.]+)? ?\)\s*$"), "$2, $1"),
        (regex!("´´"), "″"),
        (regex!("´"), "′"),
        (regex!(r"^(\D*\d{1,3})/(\d\d?)/(\d\d?(?:\.\d+)?\D*)$"), "$1 $2 $3"),
        // A degree sign from a plain keyboard, or from UTF-8 that was read as Latin-1.
        (regex!(r"(\d) ?(?:Â°|\*)( ?\d)"), "$1°$2"),
        // LMS writes "N+" and "W-".
        (regex!(r"(?:([NE])\+|([SW])-)([\s,]|$)"), "$1$2$3"),
        // North latitude and west longitude, in older filings.
        (regex!(r"([\d\s][NW])\.?L\b\.?"), "$1"),
        // In 38d24m45s the "s" is seconds. In 14d16m30S it is south.
        (regex!(r"(\d ?m ?[\d.]+) ?s([^a-z]|[nsew]\b|$)"), "$1″$2"),
        (regex!(r"(\d ?M ?[\d.]+) ?S([^A-Z]|[NSEW]\b|$)"), "$1″$2"),
        // The letter in place of the degree sign: 38N 24 45.
        (regex!(r"(?i)^\s*(\d{1,3})°? ?([NSEW]) ?([0-5]?\d(?:[^\da-z][^a-z]*)?)$"), "$1 $3 $2"),
        (regex!(r"^(\D*\d{1,3})\.(\d\d)\.(\d\d(?:\.\d+)?\D*)$"), "$1 $2 $3"),
    ];
    let rewrite = |text: String, (from, to): (&regex_lite::Regex, &str)| from.replace_all(&text, to).into();
    rewrites.into_iter().fold(text.to_string(), rewrite).into()
}
