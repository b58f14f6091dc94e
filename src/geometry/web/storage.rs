//! The GPU's memory for the copies: atlases, and the hidden object that holds each.

use std::ops::Range;

use js_sys::Array;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{Atlases, IndexRange, Source, Span, TextureLayout};

use crate::draw_call::{GlError, refuse};
use crate::host::Host;

/// Atlases whose objects are of one kind.
pub struct Pool {
    pub atlases: Atlases,
    max_words: u32,
    /// An array with the object of each atlas. It is keyed weakly by the context, as the objects must not outlive it.
    objects: WeakTable<Array>,
    delete: fn(&Host, &JsValue),
}

impl Pool {
    fn new(gl: &Host, max_words: u32, delete: fn(&Host, &JsValue)) -> Self {
        let objects = WeakTable::default();
        objects.insert(gl, Array::new());
        Self { atlases: Atlases::new(max_words), max_words, objects, delete }
    }

    fn objects(&self, gl: &Host) -> Array {
        self.objects.get(gl).unwrap_or_default()
    }

    fn delete_outdated(&mut self, gl: &Host) {
        for index in self.atlases.take_repacked() {
            let (objects, index) = (self.objects(gl), index as u32);
            if objects.get(index).is_object() {
                (self.delete)(gl, &objects.get(index));
                objects.delete(index);
            }
        }
    }

    /// Returns the index of an atlas with room for all that a draw reads.
    pub fn place(&mut self, gl: &Host, spans: &[Span]) -> Result<usize, GlError> {
        let Some(index) = self.atlases.place(spans) else {
            let limit = self.max_words >> 18;
            let reason = format!("the draw reads more than {limit} MiB of vertices and indices, so split it");
            return refuse(Gl::OUT_OF_MEMORY, &reason);
        };
        self.delete_outdated(gl);
        Ok(index)
    }

    /// The object of an atlas. If it has none, `create` makes one with room for the given number of words.
    pub fn object(&self, gl: &Host, index: usize, create: impl FnOnce(u32) -> JsValue) -> JsValue {
        let objects = self.objects(gl);
        let mut object = objects.get(index as u32);
        if object.is_undefined() {
            object = create(self.atlases[index].capacity());
            objects.set(index as u32, object.clone());
        }
        object
    }
}

pub struct Storage {
    pub layout: TextureLayout,
    /// What shaders fetch.
    pub textures: Pool,
    /// The corner lists for adjacency modes without a geometry shader.
    pub index_buffers: Pool,
    last_list_id: u64,
}

impl Storage {
    pub fn new(gl: &Host) -> Self {
        let layout = TextureLayout::new(gl.number(Gl::MAX_TEXTURE_SIZE));
        Self {
            layout,
            textures: Pool::new(gl, layout.max_words, |gl, texture| gl.delete_texture(texture)),
            index_buffers: Pool::new(gl, IndexRange::MAX_CORNERS, |gl, buffer| gl.delete_buffer(buffer)),
            last_list_id: 0,
        }
    }

    fn pools(&mut self) -> [&mut Pool; 2] {
        [&mut self.textures, &mut self.index_buffers]
    }

    pub fn new_list_source(&mut self) -> Source {
        self.last_list_id += 1;
        Source::CornerList(self.last_list_id)
    }

    pub fn invalidate(&mut self, source: Source, words: Range<u32>) {
        self.pools().into_iter().for_each(|pool| pool.atlases.invalidate(source, words.clone()));
    }

    pub fn truncate(&mut self, source: Source, length: u32) {
        self.pools().into_iter().for_each(|pool| pool.atlases.truncate(source, length));
    }

    /// Deletes the objects that are mostly empty. A later draw creates smaller ones.
    pub fn shrink(&mut self, gl: &Host, expected_words: u32) {
        for pool in self.pools() {
            pool.atlases.shrink(expected_words);
            pool.delete_outdated(gl);
        }
    }
}
