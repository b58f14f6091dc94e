//! Keeps a copy of each buffer that a fetching draw has used. Vertex data is copied into the atlas texture, and indices
//! into wasm's memory.

use std::collections::HashMap;
use std::ops::Range;

use js_sys::Uint8Array;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{Atlas, CornerList, CornerLists, IndexRange};

use crate::buffer_texture::{BufferTexture, COPY_READ, with_buffer};
use crate::draw_call::{GlError, refuse};
use crate::host::Host;
use crate::objects::{DEFAULT_ID, Objects};

#[derive(Default)]
struct BufferCopy {
    size: u32,
    /// The copy's first word in the atlas, once it has been uploaded.
    start: Option<u32>,
    /// The bytes that have changed since the last upload.
    stale: Option<Range<u32>>,
    /// Indices are kept here, because WebGL does not allow copying an index buffer to a texture.
    indices: Option<Vec<u8>>,
    lists: CornerLists,
    /// Changes whenever `indices` does, and is never reused.
    version: u32,
}

pub struct Buffers {
    pub atlas: Atlas,
    /// Keyed by the buffer's id. `DEFAULT_ID` holds the corner lists of draws without indices.
    copies: HashMap<u32, BufferCopy>,
    last_version: u32,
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
            atlas: Atlas::new(gl.number(Gl::MAX_TEXTURE_SIZE)),
            copies: HashMap::new(),
            last_version: 0,
            feedback_bindings: gl.number(Gl::MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS),
        }
    }

    /// The ids of the copied buffers that are bound for transform feedback. WebGL refuses any other use of them.
    pub fn feedback_buffer_ids(&self, gl: &Host, objects: &Objects) -> Vec<u32> {
        let bound = |index| gl.indexed_parameter(Gl::TRANSFORM_FEEDBACK_BUFFER_BINDING, index);
        (0..self.feedback_bindings).filter_map(|index| self.copied_id(objects, &bound(index))).collect()
    }

    /// Whether the atlas has an up-to-date copy of this attribute buffer.
    pub fn is_current(&self, id: u32) -> bool {
        self.copies.get(&id).is_some_and(|copy| copy.start.is_some() && copy.stale.is_none())
    }

    pub fn has_size(&self, id: u32, size: u32) -> bool {
        self.copies[&id].size == size
    }

    /// The id of `buffer`, if there is a copy of it.
    fn copied_id(&self, objects: &Objects, buffer: &JsValue) -> Option<u32> {
        objects.known_id(buffer).filter(|id| *id != DEFAULT_ID && self.copies.contains_key(id))
    }

    pub fn copied_id_at(&self, gl: &Host, objects: &Objects, target: u32) -> Option<u32> {
        self.copied_id(objects, &gl.parameter(binding_of(target)?))
    }

    pub fn forget(&mut self, id: u32) {
        if let Some(mut copy) = self.copies.remove(&id) {
            self.atlas.abandon(copy.lists.clear() + copy.start.map_or(0, |_| copy.size.div_ceil(4).into()));
        }
    }

    pub fn forget_all(&mut self) {
        self.copies.keys().copied().collect::<Vec<_>>().into_iter().for_each(|id| self.forget(id));
    }

    /// Follows a `bufferData`. Without `bytes`, the buffer is all zeros.
    pub fn did_replace(&mut self, id: u32, size: u32, bytes: Option<&Uint8Array>) {
        let holds_indices = self.copies[&id].indices.is_some();
        if !self.has_size(id, size) {
            self.forget(id);
            self.copies.insert(
                id,
                BufferCopy { size, indices: holds_indices.then(|| vec![0; size as usize]), ..BufferCopy::default() },
            );
        }
        let zeros = (holds_indices && bytes.is_none()).then(|| Uint8Array::new_with_length(size));
        self.did_write(id, 0..size, bytes.or(zeros.as_ref()));
    }

    /// Without `bytes`, only the GPU knows what was written. A range past the end is ignored, as WebGL has refused it.
    pub fn did_write(&mut self, id: u32, range: Range<u32>, bytes: Option<&Uint8Array>) {
        let Some(copy) = self.copies.get_mut(&id).filter(|copy| range.end <= copy.size) else { return };
        match (&mut copy.indices, bytes) {
            (Some(indices), Some(bytes)) => bytes.copy_to(&mut indices[range.start as usize..range.end as usize]),
            (indices, _) => *indices = None,
        }
        let earlier = copy.stale.take().unwrap_or(range.clone());
        copy.stale = Some(earlier.start.min(range.start)..earlier.end.max(range.end));
        self.last_version = self.last_version.wrapping_add(1);
        copy.version = self.last_version;
        self.atlas.abandon(copy.lists.clear());
    }

    pub fn did_write_anywhere(&mut self, id: u32) {
        self.did_write(id, 0..self.copies[&id].size, None);
    }

    /// The size of an attribute buffer in bytes. The first call for a buffer starts tracking it.
    pub fn size(&mut self, gl: &Host, id: u32, buffer: &JsValue) -> Result<u32, GlError> {
        if let Some(copy) = self.copies.get(&id) {
            return Ok(copy.size);
        }
        if !gl.is_buffer(buffer) {
            let reason = "an attribute's buffer has been deleted, and this geometry shader cannot read such a one";
            return refuse(Gl::INVALID_OPERATION, reason);
        }
        let size = with_buffer(gl, COPY_READ, buffer, || gl.buffer_number(COPY_READ.0, Gl::BUFFER_SIZE));
        Ok(self.copies.entry(id).or_insert(BufferCopy { size, ..BufferCopy::default() }).size)
    }

    /// Checks that `index_range` lies within the bound index buffer, and returns that buffer's bytes and their version.
    pub fn indices(&mut self, gl: &Host, id: u32, index_range: IndexRange) -> Result<(&[u8], u32), GlError> {
        if index_range.max_corners() > IndexRange::MAX_CORNERS {
            return refuse(Gl::OUT_OF_MEMORY, "the draw has too many primitives");
        }
        let copy = self.copies.entry(id).or_default();
        if index_range.index_size == 0 {
            return Ok((&[], 0));
        }
        let indices = copy.indices.get_or_insert_with(|| {
            copy.size = gl.buffer_number(Gl::ELEMENT_ARRAY_BUFFER, Gl::BUFFER_SIZE);
            self.last_version = self.last_version.wrapping_add(1);
            copy.version = self.last_version;
            let bytes = Uint8Array::new_with_length(copy.size);
            gl.get_buffer_sub_data(Gl::ELEMENT_ARRAY_BUFFER, 0, &bytes);
            bytes.to_vec()
        });
        let end = u64::from(index_range.offset) + u64::from(index_range.count) * u64::from(index_range.index_size);
        if end > indices.len() as u64 {
            return refuse(Gl::INVALID_OPERATION, "the indices do not lie within their buffer");
        }
        Ok((indices, copy.version))
    }

    pub fn uploaded_list(&self, id: u32, index_range: IndexRange) -> Option<(CornerList, u32)> {
        self.copies.get(&id)?.lists.get(index_range)
    }

    fn words_of(&self, ids: &[u32], include: fn(&&BufferCopy) -> bool) -> u64 {
        let is_first = |&(at, id): &(usize, &u32)| !ids[..at].contains(id);
        let copies = ids.iter().enumerate().filter(is_first).map(|(_, id)| &self.copies[id]);
        copies.filter(include).map(|copy| u64::from(copy.size.div_ceil(4))).sum()
    }

    /// How many words the atlas must still allocate for these attribute buffers.
    pub fn words_to_allocate(&self, ids: &[u32]) -> u64 {
        self.words_of(ids, |copy| copy.start.is_none())
    }

    /// Empties the atlas, with room for the attribute buffers `ids` and for `more` words.
    pub fn reset(&mut self, texture: &BufferTexture, ids: &[u32], more: u64) -> Result<(), GlError> {
        if !self.atlas.reset(self.words_of(ids, |_| true) + more) {
            return refuse(Gl::OUT_OF_MEMORY, "the draw's buffers do not fit into a texture");
        }
        for copy in self.copies.values_mut() {
            copy.start = None;
            copy.lists.clear();
        }
        texture.recreate(&self.atlas);
        Ok(())
    }

    /// Uploads a corner list, and returns its first word. The atlas must have room.
    pub fn upload_list(
        &mut self,
        texture: &mut BufferTexture,
        id: u32,
        index_range: IndexRange,
        list: CornerList,
        corners: &[u32],
    ) -> u32 {
        let (copy, start) = (self.copies.entry(id).or_default(), self.atlas.take(list.length));
        if copy.lists.are_too_many(copy.size.max(index_range.count)) {
            self.atlas.abandon(copy.lists.clear());
        }
        copy.lists.insert(index_range, list, start);
        texture.write_list(&self.atlas, start, corners);
        start
    }

    /// Brings an attribute buffer's copy up to date, and returns its first word. The atlas must have room.
    pub fn upload_vertices(&mut self, texture: &mut BufferTexture, id: u32, buffer: &JsValue) -> u32 {
        let copy = self.copies.entry(id).or_default();
        let start = *copy.start.get_or_insert_with(|| {
            copy.stale = Some(0..copy.size);
            self.atlas.take(copy.size.div_ceil(4))
        });
        if let Some(stale) = copy.stale.take() {
            texture.write_buffer(&self.atlas, start, buffer, copy.size, stale);
        }
        start
    }
}
