//! A list of sites, checked a few rows at a time so that the page can show progress and cancel.

use super::files::{ExportFormat, shapes_file};
use super::{PageEngine, from_js, to_js};
use crate::checker::refusal;
use crate::error::{Error, Result};
use crate::export::table::{self, RowResult};
use crate::form::draft::Draft;
use crate::import::list::{self, Content, ListLayout, ListSource, Row};
use crate::rules::report::Report;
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
    /// Counts the rows that are not ours to judge.
    out_of_scope: Option<String>,
    lone_proposal: Option<Draft>,
}

fn no_list() -> Error {
    Error::new("No list is open.")
}

fn draft_of(row: &Row) -> Result<&Draft> {
    match &row.content {
        Content::Draft(draft) => Ok(draft),
        _ => Err(row.entry().err().unwrap_or_else(no_list)),
    }
}

#[wasm_bindgen]
impl PageEngine {
    #[wasm_bindgen(js_name = listSource, unchecked_return_type = "ListSource")]
    pub fn list_source(&self, name: &str, bytes: &[u8]) -> Result<JsValue> {
        to_js(&ListSource::from_file(name, bytes)?)
    }

    /// Opens a list. With `keeps_open_list`, a file that cannot be read leaves the open one alone,
    /// as does a lone JSON proposal, which belongs in the form. Without it, two are never held at once.
    #[wasm_bindgen(js_name = openList, unchecked_return_type = "OpenedList")]
    pub fn open_list(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "ListSource")] source: JsValue,
        #[wasm_bindgen(unchecked_param_type = "ListOptions")] options: JsValue,
        keeps_open_list: bool,
    ) -> Result<JsValue> {
        self.screening.take_if(|_| !keeps_open_list);
        let list = list::read(&from_js(source)?, &from_js(options)?)?;
        let lone_proposal = match &list.rows[..] {
            [row] if row.number.is_none() && keeps_open_list => Some(draft_of(row)?.clone()),
            _ => None,
        };
        let (rows, out_of_scope) = (list.rows.len(), list.out_of_scope());
        if lone_proposal.is_none() {
            self.screening = Some(Screening { rows: list.rows, results: Vec::new() });
        }
        to_js(&OpenedList { layout: list.layout, rows, out_of_scope, lone_proposal })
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
                Err(error) => {
                    let mut report = refusal(row, error);
                    if let Report::Refused(refusal) = &mut report {
                        refusal.out_of_scope = row.is_out_of_scope().then_some(true);
                    }
                    RowResult::new(row.number, None, &report)
                }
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
        to_js(draft_of(self.screening.as_ref().and_then(|open| open.rows.get(index)).ok_or_else(no_list)?)?)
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
