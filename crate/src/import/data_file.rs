//! A file that may be too large to hold in memory.

use crate::archive::refuse_oversize;
use crate::error::{Error, Result};
use std::fmt::Display;
use std::io::{Cursor, Read, Seek, SeekFrom};

/// Enough to tell any format by.
const HEAD_BYTES: u64 = 64 * 1024;

pub(crate) trait Stream: Read + Seek {}
impl<T: Read + Seek> Stream for T {}

pub(crate) struct DataFile<'a> {
    /// As the user gave it, for messages.
    pub name: String,
    pub size: u64,
    pub head: Vec<u8>,
    stream: Box<dyn Stream + 'a>,
}

impl<'a> DataFile<'a> {
    pub fn new(name: &str, mut stream: Box<dyn Stream + 'a>) -> Result<Self> {
        let failed = |cause| unreadable(cause).within(name);
        let size = stream.seek(SeekFrom::End(0)).map_err(failed)?;
        stream.rewind().map_err(failed)?;
        let head = head_of(&mut stream).map_err(|error| error.within(name))?;
        Ok(Self { name: name.into(), size, head, stream })
    }

    pub fn from_bytes(name: &str, bytes: &'a [u8]) -> Result<Self> {
        Self::new(name, Box::new(Cursor::new(bytes)))
    }

    pub fn rewound(&mut self) -> Result<&mut (dyn Stream + 'a)> {
        self.stream.rewind().map_err(unreadable)?;
        Ok(&mut *self.stream)
    }

    /// `what` is as in "A pack".
    pub fn whole(&mut self, limit: u64, what: &str) -> Result<Vec<u8>> {
        refuse_oversize(self.size, limit, what)?;
        let mut bytes = Vec::with_capacity(self.size as usize);
        self.rewound()?.take(limit).read_to_end(&mut bytes).map_err(unreadable)?;
        Ok(bytes)
    }
}

pub(crate) fn head_of(stream: &mut dyn Read) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    stream.take(HEAD_BYTES).read_to_end(&mut head).map_err(unreadable)?;
    Ok(head)
}

pub(crate) fn unreadable(cause: impl Display) -> Error {
    Error::new(format!("The file is damaged or cannot be read ({cause}). Download or save it again."))
}
