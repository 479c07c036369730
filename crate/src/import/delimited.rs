//! Text in rows and cells, whichever separator it was saved with.

use crate::error::{Error, Result};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// A spreadsheet runs a cell that starts with one of these.
pub(crate) const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\n'];
/// A header is looked for this far down, past any title rows.
pub(crate) const HEADER_WITHIN_ROWS: usize = 50;

pub(crate) struct Record {
    /// From 1, as an editor or spreadsheet counts.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Record {
    /// A cell past the end of the row is blank.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    /// How many cells there are before the trailing blank ones.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The rows that are not blank, with their cells trimmed.
pub(crate) fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let record = move |record: csv::StringRecord| {
        // The reader's position stands before any empty lines that it skipped.
        let line = record.position().map_or(0, |start| {
            start.line() as usize
                + text.as_bytes()[start.byte() as usize..].iter().take_while(|&&byte| byte == b'\n').count()
        });
        Record { line, cells: record.iter().map(|cell| unquoted(cell).to_string()).collect() }
    };
    reader.into_records().flatten().map(record).filter(|record| record.width() > 0)
}

/// Quotes survive the reader after a space, and in Excel's `="0042"`.
fn unquoted(cell: &str) -> &str {
    let trimmed = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
    let opened = if cell.starts_with(' ') { trimmed.strip_prefix('"') } else { trimmed.strip_prefix("=\"") };
    opened
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .map_or(trimmed, str::trim)
}

/// The separator under which one of the first rows scores highest, and that score.
pub(crate) fn best_separator(text: &str, score: impl Fn(&Record) -> usize) -> (u8, usize) {
    let best_row = |separator| {
        records(text, separator).take(HEADER_WITHIN_ROWS).map(|record| score(&record)).max().unwrap_or(0)
    };
    SEPARATORS
        .into_iter()
        .rev()
        .map(|separator| (separator, best_row(separator)))
        .max_by_key(|found| found.1)
        .unwrap_or((b',', 0))
}

/// Comma-separated text, with the cells as they are.
pub(crate) fn write(rows: impl IntoIterator<Item = Vec<String>>) -> Result<String> {
    let failed =
        |cause: &dyn std::fmt::Display| Error::new(format!("The table could not be written: {cause}."));
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    rows.into_iter().try_for_each(|row| writer.write_record(row)).map_err(|cause| failed(&cause))?;
    String::from_utf8(writer.into_inner().map_err(|cause| failed(&cause))?).map_err(|cause| failed(&cause))
}
