//! The numbers of one block in columns, each under its header.

use super::blocks::{Block, Line, SEPARATORS, cells, figure};
use super::headers;
use super::words::Words;
use crate::error::{Error, Result, quoted};
use crate::form::numeric_rows;
use crate::units::number;

const MOST_COLUMNS: usize = 100;

pub(super) struct Row<'a> {
    line: &'a Line,
    /// None where the cell is blank, or is not a number.
    pub numbers: Vec<Option<f64>>,
    /// The cells that say which cut or polarization the row belongs to.
    pub tag: String,
}

pub(super) struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    /// One for each column, as written. All are blank when no line above lines up with the columns.
    pub headers: Vec<String>,
    /// What is written after each column's numbers, as in "-3 dB".
    pub units: Vec<String>,
}

impl Row<'_> {
    pub fn get(&self, column: usize) -> Option<f64> {
        self.numbers.get(column).copied().flatten()
    }

    pub fn refusal(&self) -> Error {
        Error::new(format!(
            "Line {} is {}, which has a number missing, extra or mistyped. Mend or remove it.",
            self.line.number,
            quoted(&self.line.text)
        ))
    }
}

fn holds_several_numbers(cell: &str) -> bool {
    let mut parts = cell.split([' ', '\t', ',', ';', '|']).filter(|part| !part.is_empty());
    figure(cell).is_none() && parts.clone().count() > 0 && parts.all(|part| figure(part).is_some())
}

/// The separator under which each cell holds one thing.
fn separator(lines: &[Line]) -> Option<char> {
    let fits = |&separator: &char| {
        let rows: Vec<_> = lines.iter().map(|line| cells(&line.text, separator)).collect();
        let has_pair = |row: &&Vec<&str>| row.iter().filter(|cell| figure(cell).is_some()).count() > 1;
        2 * rows.iter().filter(has_pair).count() >= rows.len()
            && !rows.iter().flatten().any(|cell| holds_several_numbers(cell))
    };
    SEPARATORS.into_iter().find(fits).filter(|_| lines.len() > 1)
}

/// The rows, if they are nothing but numbers, however those are separated.
pub(super) fn bare_rows(block: &Block) -> Option<Vec<Vec<f64>>> {
    let texts: Option<Vec<_>> =
        block.lines.iter().map(|line| line.is_bare.then_some(line.text.as_str())).collect();
    Some(numeric_rows::read(&texts?.join("\n")).ok()?.rows).filter(|rows| rows.len() == block.lines.len())
}

/// `headings` are tried in turn for the line that names the columns.
pub(super) fn read<'a>(block: &'a Block, headings: &[&[String]]) -> Result<Grid<'a>> {
    let Some(separator) = separator(&block.lines) else { return without_columns(block) };
    let mut rows: Vec<_> = block.lines.iter().map(|line| cells(&line.text, separator)).collect();
    if let Some(grid) = on_its_side(&rows, &block.lines[0]) {
        return Ok(grid);
    }
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    if width > MOST_COLUMNS {
        return without_columns(block);
    }
    // Spaces and tabs may only pad the columns, and then a cell's place in its row says nothing.
    let is_padded = separator == ' ' || separator == '\t' && rows.iter().any(|row| row.len() != width);
    let tags: Vec<String> = rows.iter().map(|row| tag_of(row)).collect();
    let layout = cell_kinds(&rows);
    if is_padded {
        rows.iter_mut().for_each(|row| row.retain(|cell| figure(cell).is_some()));
    }
    let holds_numbers = |&place: &usize| {
        let filled = || rows.iter().filter_map(|row| row.get(place)).filter(|cell| !cell.is_empty());
        2 * filled().filter(|cell| figure(cell).is_some()).count() > filled().count()
    };
    let places: Vec<usize> = (0..width).filter(holds_numbers).collect();
    let named = headings.iter().find_map(|lines| match is_padded {
        true => headers::over_padded(lines, &layout),
        false => headers::over_cells(lines, separator, &places),
    });
    let unit = |&place: &usize| {
        rows.iter().find_map(|row| figure(row.get(place)?)).map_or("", |found| found.1).into()
    };
    let has_points =
        rows.iter().flatten().any(|cell| figure(cell).is_some_and(|found| found.0.contains('.')));
    let row = |((cells, line), tag): ((&Vec<&str>, &'a Line), String)| Row {
        line,
        numbers: places.iter().map(|&place| value(cells.get(place)?, has_points)).collect(),
        tag,
    };
    Ok(Grid {
        headers: named.unwrap_or_else(|| vec![String::new(); places.len()]),
        units: places.iter().map(unit).collect(),
        rows: rows.iter().zip(&block.lines).zip(tags).map(row).collect(),
    })
}

/// Beside decimal points a comma can only group thousands.
fn value(cell: &str, has_points: bool) -> Option<f64> {
    let (digits, _) = figure(cell)?;
    let is_grouped = has_points && number::may_group_thousands(digits, ',');
    number::finite(&digits.replace(',', if is_grouped { "" } else { "." }))
}

fn tag_of(row: &[&str]) -> String {
    let is_tag = |cell: &&&str| cell.starts_with(char::is_alphabetic) && Words::new(cell).is_tag();
    row.iter().filter(is_tag).copied().collect::<Vec<_>>().join(" ")
}

/// Which cells of the fullest row are numbers. Words in a run count as one cell.
fn cell_kinds(rows: &[Vec<&str>]) -> Vec<bool> {
    let kinds = |row: &Vec<&str>| {
        let mut kinds: Vec<bool> =
            row.iter().filter(|cell| !cell.is_empty()).map(|cell| figure(cell).is_some()).collect();
        kinds.dedup_by(|next, last| !*next && !*last);
        kinds
    };
    rows.iter()
        .map(kinds)
        .max_by_key(|kinds| (kinds.iter().filter(|&&is| is).count(), kinds.len()))
        .unwrap_or_default()
}

/// Pairs with mixed separators, such as `0,1;90,0.5`.
fn without_columns(block: &Block) -> Result<Grid<'_>> {
    let row = |(numbers, line): (Vec<f64>, _)| Row {
        line,
        numbers: numbers.into_iter().map(Some).collect(),
        tag: String::new(),
    };
    let Some(rows) = bare_rows(block) else {
        let line = block.lines.iter().find(|line| !line.is_bare).unwrap_or(&block.lines[0]);
        return Err(row((Vec::new(), line)).refusal());
    };
    Ok(Grid {
        rows: rows.into_iter().zip(&block.lines).map(row).collect(),
        headers: Vec::new(),
        units: Vec::new(),
    })
}

/// Angles along the first row, and values along those under it.
fn on_its_side<'a>(rows: &[Vec<&str>], line: &'a Line) -> Option<Grid<'a>> {
    const MOST_ROWS: usize = 6;
    let numbers = |row: &Vec<&str>| row.iter().filter_map(|cell| value(cell, false)).collect::<Vec<_>>();
    let label = |row: &Vec<&str>| {
        row.iter().take_while(|cell| figure(cell).is_none()).copied().collect::<Vec<_>>().join(" ")
    };
    let series: Vec<_> = rows.iter().take(MOST_ROWS + 1).map(numbers).collect();
    let angles = &series[0];
    let is_turned = rows.len() <= MOST_ROWS
        && angles.len() > 3
        && angles.is_sorted_by(|a, b| a < b)
        && series.iter().all(|values| values.len() == angles.len())
        && (rows.len() == 2 || Words::new(&label(&rows[0])).names_angle());
    let row = |index| Row {
        line,
        numbers: series.iter().map(|values| Some(values[index])).collect(),
        tag: String::new(),
    };
    is_turned.then(|| Grid {
        rows: (0..angles.len()).map(row).collect(),
        headers: rows.iter().map(label).collect(),
        units: Vec::new(),
    })
}
