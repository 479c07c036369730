//! A user's own spreadsheet as text: finds the separator and the header, below any title.

use super::table::{Table, TableRow};
use super::{ListOptions, MOST_ROWS, SiteList, columns, refuse_many_rows};
use crate::error::{Error, Result};
use crate::import::delimited::{self, HEADER_WITHIN_ROWS, Record};

fn header_score(record: &Record) -> usize {
    columns::header_score(&record.cells)
}

/// Without a header, the separator that gives the most cells, unless it leaves a likelier one inside them.
fn clean_width(record: &Record) -> usize {
    if record.cells.iter().any(|cell| cell.contains([';', '\t'])) { 0 } else { record.width() }
}

pub(super) fn has_header(text: &str) -> bool {
    delimited::best_separator(text, header_score).1 > 0
}

pub(super) fn read(text: &str, options: &ListOptions) -> Result<SiteList> {
    let (separator, best) = match delimited::best_separator(text, header_score) {
        (_, 0) => (delimited::best_separator(text, clean_width).0, 0),
        found => found,
    };
    let mut records: Vec<Record> =
        delimited::records(text, separator).take(MOST_ROWS + HEADER_WITHIN_ROWS + 3).collect();
    let widest = records.iter().take(HEADER_WITHIN_ROWS).map(Record::width).max().unwrap_or(0);
    let is_header = |record: &Record| match best {
        0 => {
            record.width() == widest
                && !record.cells.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
        }
        _ => header_score(record) == best,
    };
    let position = records.iter().take(if best == 0 { 5 } else { HEADER_WITHIN_ROWS }).position(is_header);
    let header = position.and_then(|position| records.drain(..=position).next_back());
    let mut headers = header.as_ref().map_or(vec![String::new(); widest], |header| header.cells.clone());
    if header.is_some() && records.first().is_some_and(|next| columns::is_second_header(&next.cells)) {
        headers = columns::join_headers(&headers, &records.remove(0).cells);
    }
    headers.truncate(headers.iter().rposition(|name| !name.is_empty()).map_or(widest, |last| last + 1));
    columns::refuse_many(headers.len())?;
    refuse_many_rows(records.len())?;

    let before = records.len();
    let repeats_header = |record: &Record| header.as_ref().is_some_and(|header| header.cells == record.cells);
    let is_comment = |record: &Record| record.cell(0).starts_with('#') && record.width() == 1;
    records.retain(|record| !repeats_header(record) && !is_comment(record));
    let skipped = before - records.len();
    let rows = records
        .into_iter()
        .map(|record| TableRow {
            fault: misshapen(&record, headers.len()),
            number: record.line,
            cells: record.cells,
        })
        .collect();
    let mut list = Table { headers, rows }.into_list("a spreadsheet", options)?;
    if skipped > 0 {
        list.layout.notes.push(format!("Comments and repeats of the header were passed over: {skipped}."));
    }
    Ok(list)
}

fn misshapen(record: &Record, columns: usize) -> Option<Error> {
    let swallowed: usize = record
        .cells
        .iter()
        .map(|cell| {
            cell.lines().skip(1).filter(|line| line.matches([',', ';', '\t']).count() + 1 >= columns).count()
        })
        .sum();
    if swallowed > 0 && (record.cells.len() != columns || swallowed > 1) {
        return Some(Error::new(format!(
            "A quotation mark is not closed, and swallows {swallowed} more of the rows below. Close or remove it."
        )));
    }
    (record.width() > columns).then(|| {
        Error::new(format!("It has {} cells but the header has {columns}. Put quotes around any cell that holds the separator.", record.width()))
    })
}
