//! The copy of an index buffer from which primitives are assembled. WebGL does not allow copying one to a texture.

use std::ops::Range;

use js_sys::Uint8Array;
use wva_boundary::Gl;
use wva_fetch::RangeSet;

use crate::host::Host;

/// A read-back waits for the GPU, so it takes blocks of this many bytes, in which later draws often find their indices.
const READ_BYTES: u32 = 1 << 18;
/// Writes are dated, and joined for a read-back, by pages of this many bytes.
const PAGE_BYTES: u32 = 1 << 12;

pub struct IndexCopy {
    /// They lie in JavaScript's heap, because wasm's memory never shrinks.
    bytes: Uint8Array,
    /// The bytes that only the GPU knows.
    unread: RangeSet,
    /// The number of writes so far.
    pub version: u64,
    /// The version that the last write to each page made.
    page_versions: Vec<u64>,
}

fn pages(bytes: &Range<u32>) -> Range<usize> {
    (bytes.start / PAGE_BYTES) as usize..bytes.end.div_ceil(PAGE_BYTES) as usize
}

impl IndexCopy {
    pub fn new(size: u32) -> Self {
        let page_versions = vec![0; pages(&(0..size)).end];
        Self { bytes: Uint8Array::new_with_length(size), unread: (0..size).into(), version: 0, page_versions }
    }

    fn did_change(&mut self, range: &Range<u32>) {
        self.version += 1;
        self.page_versions[pages(range)].fill(self.version);
        self.unread.take(range);
    }

    /// Without `bytes`, only the GPU knows what was written. Here and below, the range must lie within the buffer.
    pub fn did_write(&mut self, range: Range<u32>, bytes: Option<&Uint8Array>) {
        self.did_change(&range);
        match bytes {
            Some(bytes) => self.bytes.set(bytes, range.start),
            None => self.unread.insert(range, PAGE_BYTES),
        }
    }

    /// Follows a `bufferData` without data.
    pub fn did_clear(&mut self) {
        self.bytes = Uint8Array::new_with_length(self.bytes.length());
        self.did_change(&(0..self.bytes.length()));
    }

    pub fn has_changed_since(&self, version: u64, range: &Range<u32>) -> bool {
        self.page_versions[pages(range)].iter().any(|&page| page > version)
    }

    /// The buffer must be bound to `ELEMENT_ARRAY_BUFFER`.
    pub fn read(&mut self, gl: &Host, range: Range<u32>) -> Vec<u8> {
        if self.unread.intersects(&range) {
            let end = range.end.checked_next_multiple_of(READ_BYTES).unwrap_or(u32::MAX);
            for part in self.unread.take(&(range.start / READ_BYTES * READ_BYTES..end)) {
                gl.get_buffer_sub_data(
                    Gl::ELEMENT_ARRAY_BUFFER,
                    part.start,
                    &self.bytes.subarray(part.start, part.end),
                );
            }
        }
        self.bytes.subarray(range.start, range.end).to_vec()
    }
}
