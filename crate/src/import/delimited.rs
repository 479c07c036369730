//! Text in rows and cells, whichever separator it was saved with.

use crate::error::{Error, Result};

pub(crate) const SEPARATORS: [u8; 4] = *b",;\t|";
/// A spreadsheet runs a cell that starts with one of these.
pub(crate) const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\n'];
/// A header is looked for this far down, past any title rows.
pub(crate) const HEADER_WITHIN_ROWS: usize = 50;
/// Each open quote costs a second reading, so after this many no quote is trusted.
const MOST_OPEN_QUOTES: usize = 100;

#[derive(Default)]
pub(crate) struct Record {
    /// From 1, as an editor or spreadsheet counts.
    pub line: usize,
    pub cells: Vec<String>,
    /// A quotation mark was left open, so the line was split at every separator.
    pub has_open_quote: bool,
    /// The only cell that had a space before it, as the rest of "Farm Lane, 4" has.
    pub spaced_cell: Option<usize>,
}

impl Record {
    fn of<'t>(line: usize, written: impl Iterator<Item = &'t str>) -> Self {
        let (mut record, mut spaced) = (Self { line, ..Self::default() }, 0);
        for (index, cell) in written.enumerate() {
            if cell.starts_with(' ') {
                spaced += 1;
                record.spaced_cell = (spaced == 1).then_some(index);
            }
            record.cells.push(unquoted(cell).into());
        }
        record
    }

    /// A cell past the end of the row is blank.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    /// How many cells there are before the trailing blank ones.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

/// The rows that are not blank, with their cells trimmed. An open quote never swallows the rows below it.
pub(crate) fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let reader = move |text| {
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text)
    };
    let (mut rest, mut line, mut open_quotes) = (text, 1, 0);
    let (mut rows, mut cells) = (reader(text.as_bytes()), csv::StringRecord::new());
    let next = move || {
        if open_quotes < MOST_OPEN_QUOTES {
            let start = rows.position().byte();
            rows.read_record(&mut cells).ok().filter(|&found| found)?;
            let (raw, after) = rest.split_at_checked((rows.position().byte() - start) as usize)?;
            if !raw.contains('"') || !cells.iter().any(|cell| swallows(cell, raw, separator, cells.len())) {
                let own_line = line + blank_lines(raw);
                (rest, line) = (after, line + raw.matches('\n').count());
                return Some(Record::of(own_line, cells.iter()));
            }
        }
        let blank = blank_lines(rest);
        let from_row = Some(&rest[blank..]).filter(|text| !text.is_empty())?;
        let (own, after) = from_row.split_once('\n').unwrap_or((from_row, ""));
        let record = Record { has_open_quote: own.contains('"'), ..split(own, line + blank, separator) };
        (rest, line, open_quotes) = (after, line + blank + 1, open_quotes + 1);
        if open_quotes < MOST_OPEN_QUOTES {
            rows = reader(rest.as_bytes());
        }
        Some(record)
    };
    std::iter::from_fn(next).filter(|record| record.width() > 0)
}

fn blank_lines(text: &str) -> usize {
    text.bytes().take_while(|&byte| byte == b'\n').count()
}

/// One line, cut at every separator whatever its quotes.
pub(crate) fn split(text: &str, line: usize, separator: u8) -> Record {
    Record::of(line, text.split(char::from(separator)))
}

/// Whether a cell holds other cells or rows because its quote was never closed, or was closed by chance.
fn swallows(cell: &str, raw: &str, separator: u8, width: usize) -> bool {
    let separator = char::from(separator);
    if !cell.contains([separator, '\n']) {
        return false;
    }
    let is_table_of_numbers =
        cell.trim_start().starts_with(|c: char| c.is_ascii_digit()) && !cell.contains(char::is_alphabetic);
    // Prose puts a space after its commas.
    let breaks = |line: &str| line.split(separator).skip(1).filter(|part| !part.starts_with(' ')).count();
    let counts: Vec<usize> = cell.split('\n').map(breaks).collect();
    let holds_a_row = counts.windows(2).any(|pair| pair[0] + pair[1] + 1 >= width.max(4));
    (holds_a_row && !is_table_of_numbers) || !raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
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
