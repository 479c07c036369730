//! Reads a whole file, within a limit.

use crate::archive::refuse_oversize;
use crate::error::{Error, Result};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(super) fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let failed = |cause: io::Error| Error::new(format!("{} cannot be read: {cause}.", path.display()));
    let refuse =
        |size| refuse_oversize(size, limit, "The file").map_err(|error| error.within(path.display()));
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(failed)?;
        refuse(file.metadata().map_err(failed)?.len())?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes).map_err(failed)?;
    refuse(bytes.len() as u64).map(|()| bytes)
}
