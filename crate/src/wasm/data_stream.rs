//! A JavaScript file read a slice at a time, so that a large one is never in memory.

use crate::error::Result;
use crate::import::data_file::DataFile;
use std::io::{self, Read, Seek, SeekFrom};
use wasm_bindgen::prelude::*;

/// Each call into JavaScript is slow, so a run of reads asks for more and more, up to this.
const LARGEST_SLICE: u64 = 4 << 20;
const SMALLEST_SLICE: u64 = 64 << 10;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
/** A file that is read a slice at a time. `read` gives the bytes from `start` up to `end`. */
export interface DataHandle { name: string; size: number; read(start: number, end: number): Uint8Array }
export type DataProgress = (name: string, share: number) => void;
"#;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "DataHandle")]
    pub type DataHandle;
    #[wasm_bindgen(method, getter)]
    fn name(this: &DataHandle) -> String;
    #[wasm_bindgen(method, getter)]
    fn size(this: &DataHandle) -> f64;
    #[wasm_bindgen(method, catch)]
    fn read(this: &DataHandle, start: f64, end: f64) -> std::result::Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(typescript_type = "DataProgress")]
    pub type ProgressCallback;
    #[wasm_bindgen(method, catch)]
    fn call(
        this: &ProgressCallback,
        context: &JsValue,
        name: &str,
        share: f64,
    ) -> std::result::Result<(), JsValue>;
}

impl ProgressCallback {
    pub(super) fn report(&self, name: &str, share: f64) {
        // A fault in showing progress is no reason to stop reading.
        self.call(&JsValue::NULL, name, share).ok();
    }
}

impl DataHandle {
    pub(super) fn open(self) -> Result<DataFile<'static>> {
        let (name, size) = (self.name(), self.size() as u64);
        DataFile::new(
            &name,
            Box::new(Slices::new(size, Box::new(move |start, end| self.read(start, end).ok()))),
        )
    }
}

/// Gives the bytes from one offset up to another.
type ReadSlice = Box<dyn Fn(f64, f64) -> Option<Vec<u8>>>;

pub(super) struct Slices {
    read_slice: ReadSlice,
    size: u64,
    position: u64,
    /// Where `slice` begins in the file.
    start: u64,
    slice: Vec<u8>,
}

impl Slices {
    pub fn new(size: u64, read_slice: ReadSlice) -> Self {
        Self { read_slice, size, position: 0, start: 0, slice: Vec::new() }
    }
}

impl Read for Slices {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let held = self.start..self.start + self.slice.len() as u64;
        if self.position >= self.size {
            return Ok(0);
        }
        if !held.contains(&self.position) {
            let run = if self.position == held.end { 2 * self.slice.len() as u64 } else { 0 };
            let end = self.size.min(self.position + run.clamp(SMALLEST_SLICE, LARGEST_SLICE));
            let slice = (self.read_slice)(self.position as f64, end as f64).filter(|slice| !slice.is_empty());
            self.slice =
                slice.ok_or_else(|| io::Error::other("it was moved or changed while it was read"))?;
            self.start = self.position;
        }
        let length = (&self.slice[(self.position - self.start) as usize..]).read(buffer)?;
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for Slices {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
