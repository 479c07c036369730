//! Which columns of a table are angles, and which could be the pattern at those angles.

use super::grid::{Grid, Row};
use super::scale::range;
use super::words::Words;
use crate::error::{Error, Result};

/// Makers print field, dB and power beside each azimuth.
const WIDEST_GROUP: usize = 6;
const MOST_PARTS: usize = 64;

/// One column of values against one of angles.
pub(super) struct Series {
    pub angle_header: String,
    pub header: String,
    pub unit: String,
    /// From 1, among the columns of numbers.
    pub place: usize,
    /// What sets its rows apart, in a table that lists one cut after another.
    pub part: String,
    pub points: Vec<[f64; 2]>,
}

pub(super) fn series(grid: &Grid) -> Result<Vec<Series>> {
    let mut all = Vec::new();
    for (part, rows) in parts(grid) {
        let found = match angle_columns(grid, &rows) {
            angles if angles.is_empty() => by_position(grid, &rows)?,
            angles => by_header(grid, &rows, &angles)?,
        };
        all.extend(found.into_iter().map(|series| Series { part: part.clone(), ..series }));
    }
    Ok(all)
}

/// The rows of each cut, polarization or frequency, where a column gives those.
fn parts<'a>(grid: &'a Grid) -> Vec<(String, Vec<&'a Row<'a>>)> {
    let varies = |column: usize| grid.rows.iter().any(|row| row.get(column) != grid.rows[0].get(column));
    let frequency =
        (0..grid.headers.len()).find(|&at| Words::new(&grid.headers[at]).names_frequency() && varies(at));
    let is_tagged = grid.rows.iter().all(|row| !row.tag.is_empty());
    let mut parts = Vec::<(String, Vec<&Row>)>::new();
    for row in &grid.rows {
        let tuned =
            frequency.and_then(|column| Some(format!("{} {}", grid.headers[column], row.get(column)?)));
        let key = format!("{} {}", if is_tagged { &row.tag } else { "" }, tuned.unwrap_or_default())
            .trim()
            .to_string();
        match parts.iter().position(|part| part.0 == key) {
            Some(index) => parts[index].1.push(row),
            None if parts.len() < MOST_PARTS => parts.push((key, vec![row])),
            None => return vec![(String::new(), grid.rows.iter().collect())],
        }
    }
    parts
}

fn column(rows: &[&Row], index: usize) -> Vec<f64> {
    rows.iter().filter_map(|row| row.get(index)).collect()
}

/// The columns that are headed as angles, and whose values run one way as angles do.
fn angle_columns(grid: &Grid, rows: &[&Row]) -> Vec<usize> {
    let mut angles = Vec::<usize>::new();
    for (index, header) in grid.headers.iter().enumerate() {
        let values = column(rows, index);
        let steps = |is_step: fn(f64, f64) -> bool| {
            values.windows(2).filter(|pair| is_step(pair[0], pair[1])).count()
        };
        let runs = 3 * steps(|a, b| a < b).max(steps(|a, b| a > b)) >= 2 * values.len().saturating_sub(1);
        let (low, high) = range(values.iter().copied());
        let is_angle = match angles.first() {
            None => runs || are_angles(values),
            Some(&first) if grid.headers[first] == *header => true,
            // In "Angle, Azimuth, Elevation" the last two are patterns.
            Some(_) if angles.contains(&(index - 1)) => runs && high - low >= 180.0,
            Some(_) => runs && index + 1 < grid.headers.len(),
        };
        if is_angle && Words::new(header).names_angle() && !Words::new(header).names_other_figure() {
            angles.push(index);
        }
    }
    angles
}

fn by_header(grid: &Grid, rows: &[&Row], angles: &[usize]) -> Result<Vec<Series>> {
    let mut all = Vec::new();
    for index in (0..grid.headers.len()).filter(|index| !angles.contains(index)) {
        let (words, (low, high)) = (Words::new(&grid.headers[index]), range(column(rows, index).into_iter()));
        if words.names_other_figure() || words.names_angle() && low == high && low != 1.0 {
            continue;
        }
        // The run of angle columns to its left, or else the first.
        let nearest = angles.iter().rposition(|&angle| angle < index).unwrap_or(0);
        let own = (0..=nearest).filter(|&at| angles[nearest] - angles[at] == nearest - at);
        for angle in own.map(|at| angles[at]) {
            let point = |row: &&Row| match (row.get(angle), row.get(index)) {
                (Some(angle), Some(value)) => Some(Ok([angle, value])),
                (None, None) => None,
                _ => Some(Err(row.refusal())),
            };
            all.push(Series::new(grid, angle, index, rows.iter().filter_map(point).collect::<Result<_>>()?));
        }
    }
    Ok(all)
}

/// With no header to go by, each row is one or more groups of an angle and its values.
fn by_position(grid: &Grid, rows: &[&Row]) -> Result<Vec<Series>> {
    let mut numbers = Vec::<Vec<f64>>::new();
    for row in rows {
        numbers.push(row.numbers.iter().map_while(|number| *number).collect());
        if numbers[numbers.len() - 1].len() != row.numbers.iter().flatten().count() {
            return Err(row.refusal());
        }
    }
    let are_pairs = numbers.iter().all(|row| row.len() == 2);
    let groups = |stride: usize| numbers.iter().flat_map(move |row| row.chunks(stride));
    let fits = |&stride: &usize| {
        numbers.iter().all(|row| row.len() % stride == 0)
            && (are_pairs || are_angles(groups(stride).map(|group| group[0]).collect()))
    };
    let Some(stride) = (2..=WIDEST_GROUP).find(fits) else {
        let mut widths: Vec<usize> = numbers.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let odd = numbers.iter().position(|row| row.len() != widths[widths.len() / 2]);
        return Err(odd.map_or_else(
            || Error::new("No column runs through the angles. Put the angles first, under a header such as Azimuth."),
            |index| rows[index].refusal(),
        ));
    };
    let series = |index: usize| {
        Series::new(grid, 0, index, groups(stride).map(|group| [group[0], group[index]]).collect())
    };
    Ok((1..stride).map(series).filter(|series| !Words::new(&series.header).names_other_figure()).collect())
}

/// Distinct, in range, and not bunched as fields or decibels would be.
fn are_angles(mut angles: Vec<f64>) -> bool {
    angles.sort_by(f64::total_cmp);
    let (low, high) = range(angles.iter().copied());
    let finest = (high - low) / angles.len() as f64 / 25.0;
    low >= -360.0
        && high <= 360.0
        && high - low <= 360.0
        && angles.windows(2).all(|pair| pair[1] - pair[0] > finest)
}

impl Series {
    fn new(grid: &Grid, angle: usize, index: usize, points: Vec<[f64; 2]>) -> Self {
        let text = |texts: &[String], at: usize| texts.get(at).cloned().unwrap_or_default();
        Self {
            angle_header: text(&grid.headers, angle),
            header: text(&grid.headers, index),
            unit: text(&grid.units, index),
            place: index + 1,
            part: String::new(),
            points,
        }
    }
}
