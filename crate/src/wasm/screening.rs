//! A list of sites, checked a few rows at a time so that the page can show progress and cancel.

use super::files::{ExportFormat, shapes_file};
use super::{PageEngine, from_js, to_js};
use crate::checker::refusal;
use crate::error::{Error, Result};
use crate::export::table::{self, RowResult};
use crate::import::list::{self, Content, ListLayout, ListOptions, ListSource, Row};
use crate::view::areas;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

pub(super) struct Screening {
    rows: Vec<Row>,
    results: Vec<RowResult>,
}

#[derive(Serialize, Tsify)]
pub struct OpenedList {
    layout: ListLayout,
    rows: usize,
}

fn no_list() -> Error {
    Error::new("No list is open.")
}

fn draft_of(row: &Row) -> Result<JsValue> {
    match &row.content {
        Content::Draft(draft) => to_js(draft),
        _ => Err(row.entry().err().unwrap_or_else(no_list)),
    }
}

#[wasm_bindgen]
impl PageEngine {
    #[wasm_bindgen(js_name = listSource, unchecked_return_type = "ListSource")]
    pub fn list_source(&self, name: &str, bytes: &[u8]) -> Result<JsValue> {
        to_js(&ListSource::from_file(name, bytes)?)
    }

    /// Reads a list without opening it, so that a bad file leaves the open one alone.
    /// A lone JSON proposal is returned, as it belongs in the form.
    #[wasm_bindgen(js_name = validateList, unchecked_return_type = "Draft | null")]
    pub fn validate_list(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ListSource")] source: JsValue,
    ) -> Result<JsValue> {
        match &list::read(&from_js(source)?, &ListOptions::default())?.rows[..] {
            [row] if row.number.is_none() => draft_of(row),
            _ => Ok(JsValue::NULL),
        }
    }

    #[wasm_bindgen(js_name = openList, unchecked_return_type = "OpenedList")]
    pub fn open_list(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ListSource")] source: JsValue,
        #[wasm_bindgen(unchecked_param_type = "ListOptions")] options: JsValue,
    ) -> Result<JsValue> {
        // Two long lists are never held at once.
        self.screening = None;
        let list = list::read(&from_js(source)?, &from_js(options)?)?;
        let opened = OpenedList { layout: list.layout, rows: list.rows.len() };
        self.screening = Some(Screening { rows: list.rows, results: Vec::new() });
        to_js(&opened)
    }

    /// Checks up to `count` rows, forgetting any earlier results from `from` on.
    #[wasm_bindgen(js_name = checkRows, unchecked_return_type = "RowResult[]")]
    pub fn check_rows(&mut self, from: usize, count: usize) -> Result<JsValue> {
        let Screening { rows, results } =
            self.screening.as_mut().filter(|open| from <= open.results.len()).ok_or_else(no_list)?;
        results.truncate(from);
        for row in rows.iter().skip(from).take(count) {
            let mut result = match row.entry() {
                Ok(mut entry) => {
                    let report = self.checker.check_entry(&mut entry);
                    RowResult::new(row.number, Some(&entry), &report)
                }
                Err(error) => RowResult::new(row.number, None, &refusal(row, error)),
            };
            if let Some(before) = results.last() {
                result.share_remarks(before);
            }
            results.push(result);
        }
        to_js(&&results[from..])
    }

    /// A row as it was written, so that a bad one can be mended in the form.
    #[wasm_bindgen(js_name = rowDraft, unchecked_return_type = "Draft")]
    pub fn row_draft(&self, index: usize) -> Result<JsValue> {
        draft_of(self.screening.as_ref().and_then(|open| open.rows.get(index)).ok_or_else(no_list)?)
    }

    #[wasm_bindgen(js_name = exportList)]
    pub fn export_list(
        &self,
        #[wasm_bindgen(unchecked_param_type = "ExportFormat")] format: JsValue,
    ) -> Result<String> {
        let Screening { rows, results } = self.screening.as_ref().ok_or_else(no_list)?;
        if results.len() < rows.len() {
            return Err(Error::new("Some rows have not been checked yet. Finish the list first."));
        }
        match from_js(format)? {
            ExportFormat::Csv => table::results(rows.iter().map(|row| row.entry().ok()).zip(results)),
            format => shapes_file(
                format,
                "Sites",
                areas::shapes(None, None)
                    .into_iter()
                    .chain(results.iter().filter_map(RowResult::marker))
                    .collect(),
            ),
        }
    }
}
