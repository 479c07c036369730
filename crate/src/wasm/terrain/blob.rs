//! Reads the browser's files a piece at a time. This works only in a worker.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Read, Seek, SeekFrom};
use std::sync::atomic::{AtomicU32, Ordering};
use wasm_bindgen::prelude::*;
use web_sys::js_sys::Uint8Array;

#[wasm_bindgen]
extern "C" {
    type Blob;
    #[wasm_bindgen(method, getter)]
    fn size(this: &Blob) -> f64;
    #[wasm_bindgen(method)]
    fn slice(this: &Blob, start: f64, end: f64) -> Blob;

    type FileReaderSync;
    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;
    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(this: &FileReaderSync, blob: &Blob) -> Result<JsValue, JsValue>;
}

thread_local! {
    static BLOBS: RefCell<BTreeMap<u32, Blob>> = const { RefCell::new(BTreeMap::new()) };
}

/// Stands for a `Blob`, which is not itself `Send`.
pub(super) struct HeldBlob {
    key: u32,
    pub size: u64,
}

impl HeldBlob {
    pub fn new(blob: JsValue) -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        let blob: Blob = blob.unchecked_into();
        let held = Self { key: NEXT.fetch_add(1, Ordering::Relaxed), size: blob.size() as u64 };
        BLOBS.with_borrow_mut(|blobs| blobs.insert(held.key, blob));
        held
    }

    pub fn reader(&self) -> BlobReader {
        let blob = BLOBS.with_borrow(|blobs| blobs[&self.key].slice(0.0, self.size as f64));
        BlobReader { blob, size: self.size, position: 0, window_start: 0, window: Vec::new() }
    }
}

impl Drop for HeldBlob {
    fn drop(&mut self) {
        BLOBS.with_borrow_mut(|blobs| blobs.remove(&self.key));
    }
}

/// Each request to the browser is slow, so it keeps a window that, unlike a `BufReader`'s, outlasts a seek.
pub(super) struct BlobReader {
    blob: Blob,
    size: u64,
    position: u64,
    window_start: u64,
    window: Vec<u8>,
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const HEADER_BYTES: u64 = 64 << 10;
        const WINDOW_BYTES: u64 = 4 << 20;
        if self.position >= self.size {
            return Ok(0);
        }
        if !(self.window_start..self.window_start + self.window.len() as u64).contains(&self.position) {
            let is_onward =
                self.position == self.window_start + self.window.len() as u64 && self.position > 0;
            let length = if is_onward {
                WINDOW_BYTES
            } else {
                HEADER_BYTES.max(buffer.len() as u64).min(WINDOW_BYTES)
            };
            let piece = self.blob.slice(self.position as f64, (self.position + length) as f64);
            let bytes = FileReaderSync::new()
                .read(&piece)
                .map_err(|_| io::Error::other("it has been moved or changed since it was opened"))?;
            (self.window_start, self.window) = (self.position, Uint8Array::new(&bytes).to_vec());
        }
        let count = (&self.window[(self.position - self.window_start) as usize..]).read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.size.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
