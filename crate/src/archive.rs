//! Zip archives and size limits. Sizes are checked before anything is allocated.

use crate::error::{Error, Result, contain_panic};
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

pub(crate) const MB: u64 = 1_000_000;
/// The largest file of any kind, packed or unpacked. A 1/3 arc-second 3DEP tile is under 500 MB.
pub(crate) const MOST_FILE_BYTES: u64 = 600 * MB;

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub(crate) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b\x08")
}

pub(crate) fn refuse_oversize(bytes: u64, limit: u64, what: &str) -> Result<()> {
    if bytes > limit {
        let (size, limit) = (bytes.div_ceil(MB), limit / MB);
        return Err(Error::new(format!(
            "{what} may be at most {limit} MB, and this is {size} MB. Split it or use a smaller one."
        )));
    }
    Ok(())
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("The zip archive is truncated or damaged ({cause}). Download or save it again."))
}

pub(crate) fn file_names(bytes: &[u8]) -> Result<Vec<String>> {
    contain_panic(|| {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok((0..archive.len())
            .filter_map(|index| Some(archive.name_for_index(index)?.ok()?.into_owned()))
            .collect())
    })
}

/// Hands over each wanted file, by its name without folders. Together they may unpack to `limit`.
pub(crate) fn for_each_file(
    bytes: &[u8],
    limit: u64,
    wanted: impl Fn(&str) -> bool,
    mut take: impl FnMut(&str, &[u8]) -> Result<()>,
) -> Result<()> {
    contain_panic(|| {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut unpacked: u64 = 0;
        for index in 0..archive.len() {
            let mut file = archive.by_index(index).map_err(damaged)?;
            let path = file.name().map_err(damaged)?.into_owned();
            let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
            // macOS adds a "._" twin of every file.
            if name.starts_with("._") || !wanted(name) {
                continue;
            }
            let size = file.size();
            unpacked = unpacked.saturating_add(size);
            refuse_oversize(unpacked, limit, "The unpacked archive")?;
            let mut content = Vec::new();
            // The stated size may be false, so no more than that is read.
            io::copy(&mut (&mut file).take(size + 1), &mut content).map_err(damaged)?;
            if content.len() as u64 != size {
                return Err(damaged("a file is not its stated size"));
            }
            take(name, &content)?;
        }
        Ok(())
    })
}
