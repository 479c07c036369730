//! Zipped lists: an xlsx workbook becomes CSV with the same row numbers, and a KMZ gives its KML.

use super::{columns, refuse_many_rows, sheet};
use crate::archive::{self, MB};
use crate::error::{Error, Result, contain_panic};
use crate::import::text::{self, MOST_TEXT_BYTES};
use crate::units::show;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::io::Cursor;

const MOST_UNPACKED_BYTES: u64 = 250 * MB;

/// The text, and a note on what was left out.
pub(super) fn unpack(bytes: &[u8]) -> Result<(String, Option<String>)> {
    archive::refuse_oversize(bytes.len() as u64, MOST_TEXT_BYTES, "A list")?;
    let (mut kml, mut is_workbook) = (None, false);
    // Every part is unpacked once here, because the workbook reader sets no limits of its own.
    archive::for_each_file(
        bytes,
        MOST_UNPACKED_BYTES,
        |_| true,
        |name, content| {
            is_workbook |= name.eq_ignore_ascii_case("workbook.xml");
            if kml.is_none() && name.to_lowercase().ends_with(".kml") {
                kml = Some(text::decode(content)?);
            }
            Ok(())
        },
    )?;
    match kml {
        _ if is_workbook => contain_panic(|| best_sheet(bytes)),
        Some(text) => Ok((text, None)),
        None => Err(Error::new(
            "This archive is neither an xlsx workbook nor a KMZ. Save the list as .xlsx or CSV.",
        )),
    }
}

fn damaged(cause: XlsxError) -> Error {
    Error::new(format!("The workbook is damaged ({cause}). Save it again, or as CSV."))
}

fn best_sheet(bytes: &[u8]) -> Result<(String, Option<String>)> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let text = as_csv(&mut workbook, &name)?;
        if !text.is_empty() {
            sheets.push((format!("\"{name}\""), text));
        }
    }
    if sheets.is_empty() {
        return Err(Error::new("The workbook is empty."));
    }
    let (name, text) =
        sheets.remove(sheets.iter().position(|(_, text)| sheet::has_header(text)).unwrap_or(0));
    let others: Vec<_> = sheets.into_iter().map(|(name, _)| name).collect();
    let note = (!others.is_empty())
        .then(|| format!("Only the sheet {name} was read, not {}.", show::listing(&others)));
    Ok((text, note))
}

fn as_csv(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<String> {
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(String::new()),
        other => other.map_err(damaged)?,
    };
    let (mut rows, mut size): (Vec<Vec<String>>, u64) = (Vec::new(), 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let text = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Int(number) => number.to_string(),
            DataRef::Float(number) => number.to_string(),
            DataRef::String(text) => text.clone(),
            DataRef::SharedString(text) => text.to_string(),
            DataRef::Bool(flag) => flag.to_string(),
            DataRef::Error(error) => format!("formula error {error}"),
            DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => {
                "a date or time".into()
            }
        };
        let (row, column) = (cell.get_position().0 as usize, cell.get_position().1 as usize);
        refuse_many_rows(row)?;
        columns::refuse_many(column + 1)?;
        rows.resize(rows.len().max(row + 1), Vec::new());
        let width = rows[row].len();
        size += (text.len() + 8 * (column + 1).saturating_sub(width)) as u64;
        archive::refuse_oversize(size, MOST_TEXT_BYTES, "A sheet's text")?;
        rows[row].resize(width.max(column + 1), String::new());
        rows[row][column] = text.replace(['\r', '\n'], " ");
    }
    crate::import::delimited::write(rows)
}
