//! Station files, told apart by their content.

mod json;
mod lists;

use super::data_file::DataFile;
use super::text::{self, MOST_TEXT_BYTES};
use crate::error::Result;
use crate::stations::Stations;

pub(crate) fn read(file: &mut DataFile) -> Result<Stations> {
    let bytes = file.whole(MOST_TEXT_BYTES, "A list of stations")?;
    match text::decode(&bytes) {
        Ok(text) if text.trim_start().starts_with(['[', '{']) => json::read(&file.name, &text),
        _ => lists::read(&file.name, &bytes),
    }
}
