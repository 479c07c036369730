//! Lines a table's headers up with its columns.

use super::blocks::cells;
use super::words::Words;
use crate::regex::regex;

/// A header may take this many lines: a merged one, the names and their units.
const MOST_LINES: usize = 3;

/// For cells between separators. `places` are the cells that hold numbers.
pub(super) fn over_cells(headings: &[String], separator: char, places: &[usize]) -> Option<Vec<String>> {
    let line_up = |line: &str, is_merged: bool| {
        let mut cells = cells(line, separator);
        if cells.iter().filter(|cell| !cell.is_empty()).count() < 2 {
            return split_by_spaces(line, &vec![true; places.len()]).filter(|_| !line.contains(separator));
        }
        if is_merged {
            cells.resize(cells.len().max(places.last()? + 1), "");
            for place in 1..cells.len() {
                if cells[place].is_empty() {
                    cells[place] = cells[place - 1];
                }
            }
        }
        places.iter().map(|&place| cells.get(place).map(|cell| cell.to_string())).collect()
    };
    stacked(headings, line_up)
}

/// For cells between spaces. `layout` says which cells of a row are numbers.
pub(super) fn over_padded(headings: &[String], layout: &[bool]) -> Option<Vec<String>> {
    stacked(headings, |line, _| split_by_spaces(line, layout))
}

/// Joins the lines of a header from the bottom up. `line_up` is told if a cell may span several columns.
fn stacked(headings: &[String], line_up: impl Fn(&str, bool) -> Option<Vec<String>>) -> Option<Vec<String>> {
    let is_units = |headers: &[String]| headers.iter().all(|header| Words::new(header).is_units());
    // A title such as "Additional azimuths" may have as many words as there are columns.
    let names_columns = |headers: &Vec<String>| {
        let words: Vec<_> = headers.iter().map(|header| Words::new(header)).collect();
        words.iter().rev().skip(1).any(Words::names_angle) || words.iter().any(Words::names_strength)
    };
    let mut lines =
        headings.iter().rev().filter(|line| !regex!(r"^[^,;\t(]*[:=] *-?\d").is_match(line)).take(MOST_LINES);
    let mut headers = lines.find_map(|line| line_up(line, false).filter(names_columns))?;
    for line in lines {
        let completes_units = is_units(&headers);
        let Some(upper) = line_up(line, !completes_units) else { break };
        let words: Vec<_> = upper.iter().map(|header| Words::new(header)).collect();
        let tells_apart = upper.len() > 2
            && !Words::new(line).text().starts_with("pol")
            && words
                .iter()
                .skip(1)
                .any(|words| words.polarization().is_some() || words.plane().is_some() || words.has("mhz"));
        if !completes_units && !tells_apart {
            break;
        }
        headers = upper
            .iter()
            .zip(&headers)
            .map(|(upper, lower)| format!("{upper} {lower}").trim().into())
            .collect();
    }
    Some(headers)
}

/// Tries ever looser ways to group the words, until they are as many as the columns.
fn split_by_spaces(line: &str, layout: &[bool]) -> Option<Vec<String>> {
    let joined = |belongs: &dyn Fn(&str, &str) -> bool| {
        let mut headers = Vec::<String>::new();
        for word in line.split_whitespace() {
            match headers.last_mut() {
                Some(last) if word.starts_with(['(', '[']) || is_open(last) || belongs(last, word) => {
                    *last += &format!(" {word}")
                }
                _ => headers.push(word.into()),
            }
        }
        headers
    };
    let qualifies = |last: &str, word: &str| {
        let next = Words::new(word);
        Words::new(last).is_qualifier() && (next.names_strength() || next.has("pol angle azimuth bearing"))
            || next.has("angle") && Words::new(last).plane().is_some()
    };
    let ways = [
        regex!(r"\s{2,}|\t").split(line.trim()).map(String::from).collect(),
        joined(&|_, _| false),
        joined(&qualifies),
        joined(&|last, word| {
            qualifies(last, word) || Words::new(word).is_units() && !Words::new(word).is_qualifier()
        }),
    ];
    let numbers = layout.iter().filter(|&&is_number| is_number).count();
    ways.into_iter().find_map(|headers| match headers.len() {
        count if count == layout.len() => {
            Some(headers.into_iter().zip(layout).filter(|pair| *pair.1).map(|pair| pair.0).collect())
        }
        count => (count == numbers).then_some(headers),
    })
}

fn is_open(header: &str) -> bool {
    header.matches(['(', '[']).count() > header.matches([')', ']']).count()
}
