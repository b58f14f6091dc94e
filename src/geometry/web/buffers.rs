//! Follows the buffers that draws have read, and marks what changes in them.

use std::collections::HashMap;
use std::ops::Range;

use js_sys::Uint8Array;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{IndexRange, Source};

use crate::buffer_texture::{COPY_READ, with_buffer};
use crate::corner_lists::{CornerLists, DrawnList, ListKey};
use crate::draw_call::{GlError, refuse};
use crate::host::Host;
use crate::index_copy::IndexCopy;
use crate::objects::{DEFAULT_ID, Objects};
use crate::storage::Storage;

#[derive(Default)]
struct Buffer {
    /// In bytes.
    size: u32,
    indices: Option<IndexCopy>,
    lists: CornerLists,
}

pub struct Buffers {
    pub storage: Storage,
    /// Keyed by the buffer's id. `DEFAULT_ID` holds the corner lists that belong to no buffer.
    known: HashMap<u32, Buffer>,
    /// How many buffers transform feedback can write.
    feedback_bindings: u32,
}

fn binding_of(target: u32) -> Option<u32> {
    Some(match target {
        Gl::ARRAY_BUFFER => Gl::ARRAY_BUFFER_BINDING,
        Gl::ELEMENT_ARRAY_BUFFER => Gl::ELEMENT_ARRAY_BUFFER_BINDING,
        Gl::PIXEL_PACK_BUFFER => Gl::PIXEL_PACK_BUFFER_BINDING,
        Gl::PIXEL_UNPACK_BUFFER => Gl::PIXEL_UNPACK_BUFFER_BINDING,
        Gl::TRANSFORM_FEEDBACK_BUFFER => Gl::TRANSFORM_FEEDBACK_BUFFER_BINDING,
        Gl::UNIFORM_BUFFER => Gl::UNIFORM_BUFFER_BINDING,
        Gl::COPY_READ_BUFFER | Gl::COPY_WRITE_BUFFER => target,
        _ => return None,
    })
}

impl Buffers {
    pub fn new(gl: &Host) -> Self {
        Self {
            storage: Storage::new(gl),
            known: HashMap::new(),
            feedback_bindings: gl.number(Gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS),
        }
    }

    /// The binding point and the id of each known buffer that is bound for transform feedback. WebGL refuses any other
    /// use of them.
    pub fn bound_for_feedback(&self, gl: &Host, objects: &Objects) -> Vec<(u32, u32)> {
        let bound = |point| gl.indexed_parameter(Gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, point);
        (0..self.feedback_bindings).filter_map(|point| Some((point, self.known_id(objects, &bound(point))?))).collect()
    }

    fn known_id(&self, objects: &Objects, buffer: &JsValue) -> Option<u32> {
        objects.known_id(buffer).filter(|id| *id != DEFAULT_ID && self.known.contains_key(id))
    }

    /// The id and the size of the buffer at `target`, if a draw has read it.
    pub fn known_at(&self, gl: &Host, objects: &Objects, target: u32) -> Option<(u32, u32)> {
        let id = self.known_id(objects, &gl.parameter(binding_of(target)?))?;
        Some((id, self.size(id)?))
    }

    pub fn forget(&mut self, gl: &Host, id: u32) {
        if let Some(mut buffer) = self.known.remove(&id) {
            buffer.lists.clear(&mut self.storage);
            self.storage.truncate(Source::Buffer(id), 0);
            self.storage.shrink(gl, 0);
        }
    }

    pub fn forget_all(&mut self, gl: &Host) {
        self.known.keys().copied().collect::<Vec<_>>().into_iter().for_each(|id| self.forget(gl, id));
    }

    /// Follows a `bufferData`. Without `bytes`, the buffer is all zeros.
    pub fn did_replace(&mut self, gl: &Host, id: u32, size: u32, bytes: Option<&Uint8Array>) {
        let Some(buffer) = self.known.get_mut(&id) else { return };
        if std::mem::replace(&mut buffer.size, size) != size {
            buffer.indices = buffer.indices.take().map(|_| IndexCopy::new(size));
            // New lists will take the place of the old ones, with about one word for each byte of the buffer.
            let expected_words = if buffer.lists.is_empty() { 0 } else { size };
            buffer.lists.clear(&mut self.storage);
            self.storage.truncate(Source::Buffer(id), size.div_ceil(4));
            self.storage.shrink(gl, expected_words);
        }
        match (&mut buffer.indices, bytes) {
            (Some(indices), None) => indices.did_clear(),
            _ => self.did_write(id, 0..size, bytes),
        }
    }

    /// Without `bytes`, only the GPU knows what was written, and the range may be a guess. With them, a range past the
    /// end is ignored, as WebGL has refused it.
    pub fn did_write(&mut self, id: u32, range: Range<u32>, bytes: Option<&Uint8Array>) {
        let Some(buffer) = self.known.get_mut(&id) else { return };
        let end = range.end.min(buffer.size);
        if range.start >= end || (bytes.is_some() && end < range.end) {
            return;
        }
        match &mut buffer.indices {
            Some(indices) => indices.did_write(range.start..end, bytes),
            None => self.storage.invalidate(Source::Buffer(id), range.start / 4..end.div_ceil(4)),
        }
    }

    /// The size in bytes of a buffer that is being followed.
    pub fn size(&self, id: u32) -> Option<u32> {
        self.known.get(&id).map(|buffer| buffer.size)
    }

    /// Starts following a vertex buffer, unless that has been done. Returns its id and its size in bytes.
    pub fn follow(&mut self, gl: &Host, objects: &mut Objects, buffer: &JsValue) -> Result<(u32, u32), GlError> {
        let id = objects.id(gl, buffer);
        if let Some(size) = self.size(id).filter(|_| id != DEFAULT_ID) {
            return Ok((id, size));
        }
        if !gl.is_buffer(buffer) {
            let reason =
                "an attribute has no buffer, or one that has been deleted, which this geometry shader cannot read";
            return refuse(Gl::INVALID_OPERATION, reason);
        }
        let size = with_buffer(gl, COPY_READ, buffer, || gl.buffer_number(COPY_READ.0, Gl::BUFFER_SIZE));
        self.known.insert(id, Buffer { size, ..Buffer::default() });
        Ok((id, size))
    }

    /// The corners of a draw. The buffer `id` keeps them, and must be the bound index buffer if the draw has indices.
    pub fn corner_list(&mut self, gl: &Host, id: u32, key: ListKey) -> Result<DrawnList, GlError> {
        let buffer = self.known.entry(id).or_default();
        if key.index_range.index_size > 0 && buffer.indices.is_none() {
            buffer.size = gl.buffer_number(Gl::ELEMENT_ARRAY_BUFFER, Gl::BUFFER_SIZE);
            buffer.indices = Some(IndexCopy::new(buffer.size));
        }
        if key.index_range.bytes().end > buffer.size {
            return refuse(Gl::INVALID_OPERATION, "the indices do not lie within their buffer");
        }
        if key.index_range.max_corners() > IndexRange::MAX_CORNERS.into() {
            let limit = IndexRange::MAX_CORNERS;
            return refuse(
                Gl::OUT_OF_MEMORY,
                &format!("the draw's primitives have more than {limit} corners, so split it"),
            );
        }
        Ok(buffer.lists.get(gl, &mut self.storage, key, buffer.indices.as_mut()))
    }
}
