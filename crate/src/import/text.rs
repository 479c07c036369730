//! The one place where bytes become text.

use crate::archive::{MB, refuse_oversize};
use crate::error::{Error, Result};
use crate::regex::regex;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) const MOST_TEXT_BYTES: u64 = 100 * MB;

pub(crate) fn is_old_excel(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// Decodes UTF-8, UTF-16, a declared encoding or Windows-1252, and ends every line with "\n".
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    refuse_oversize(bytes.len() as u64, MOST_TEXT_BYTES, "A text file")?;
    if is_old_excel(bytes) {
        return Err(Error::new("This is an old or password-protected Office file. Save it as .xlsx or CSV."));
    }
    let (text, ..) = encoding_of(bytes).decode(bytes);
    // DOS ended files with Ctrl-Z, and some programs pad them with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    let controls = text.chars().take(4096).filter(|c| c.is_control() && !c.is_whitespace()).count();
    if text.contains('\0')
        || controls > 16
        || text.starts_with("%PDF")
        || (text.is_empty() && bytes.len() > 4096)
    {
        return Err(Error::new("This is not a text file in a known encoding. Save it as CSV or UTF-8 text."));
    }
    Ok(tidy_lines(text))
}

pub(crate) fn tidy_lines(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(256)];
    let zeros_at = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |count: usize| count * 3 > start.len();
    match (mostly(zeros_at(0)), mostly(zeros_at(1))) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => regex!(r#"^<\?xml[^>]*encoding=["']([\w-]+)"#)
            .captures(&String::from_utf8_lossy(start))
            .and_then(|declared| Encoding::for_label(declared[1].as_bytes()))
            .filter(|declared| declared.is_ascii_compatible() && *declared != UTF_8)
            .unwrap_or(WINDOWS_1252),
    }
}

/// One stray byte should not garble every accent and degree sign in the file.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let accented = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    strays == 0 || accented().count() > 2 * strays
}
