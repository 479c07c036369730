//! Population files, told apart by their content.

mod columns;
mod table;
mod tally;

use super::data_file::DataFile;
use crate::archive::{MB, refuse_oversize};
use crate::error::Result;
use crate::population::Population;

/// Texas's redistricting header is the largest official file, at about 300 MB.
const MOST_BYTES: u64 = 1000 * MB;

pub(crate) fn read(file: &mut DataFile) -> Result<Population> {
    refuse_oversize(file.size, MOST_BYTES, "A population file")?;
    let (name, head) = (file.name.clone(), file.head.clone());
    table::read(&name, &head, file.rewound()?)
}
