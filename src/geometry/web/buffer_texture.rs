//! Binds and fills the texture from which shaders fetch vertices. A `BufferTexture` lives for one draw, and restores
//! the application's state when it is dropped.

use std::ops::Range;

use js_sys::Uint32Array;
use wva_boundary::{Gl, JsValue};
use wva_fetch::{Atlas, Span, TextureLayout};
use wva_workarounds::Workaround;

use crate::host::Host;
use crate::objects::{HiddenObjects, get_or_create};
use crate::storage::Storage;

/// The unpack state that an upload of tightly packed 32-bit words needs.
const DEFAULT_UNPACK_STATE: [(u32, u32); 6] = [
    (Gl::UNPACK_ALIGNMENT, 4),
    (Gl::UNPACK_ROW_LENGTH, 0),
    (Gl::UNPACK_SKIP_ROWS, 0),
    (Gl::UNPACK_SKIP_PIXELS, 0),
    (Gl::UNPACK_FLIP_Y_WEBGL, 0),
    (Gl::UNPACK_PREMULTIPLY_ALPHA_WEBGL, 0),
];

/// Binds `buffer` while `act` runs.
pub fn with_buffer<T>(gl: &Host, (target, binding): (u32, u32), buffer: &JsValue, act: impl FnOnce() -> T) -> T {
    let before = gl.parameter(binding);
    gl.bind_buffer(target, buffer);
    let result = act();
    gl.bind_buffer(target, &before);
    result
}

pub const COPY_READ: (u32, u32) = (Gl::COPY_READ_BUFFER, Gl::COPY_READ_BUFFER_BINDING);
const UNPACK: (u32, u32) = (Gl::PIXEL_UNPACK_BUFFER, Gl::PIXEL_UNPACK_BUFFER_BINDING);

/// Returns the active texture unit. The application's last `activeTexture` can be trusted without a query if it is no
/// higher than `legal_unit`, because the browser must then have accepted it.
fn active_unit(gl: &Host, legal_unit: u32) -> u32 {
    let signals = gl.signals();
    let is_accepted = (Gl::TEXTURE0..=Gl::TEXTURE0 + legal_unit).contains(&(signals.active_unit() as u32));
    if !(is_accepted && Workaround::RememberActiveTexture.is_on()) {
        signals.set_active_unit(gl.number(Gl::ACTIVE_TEXTURE));
    }
    signals.active_unit() as u32
}

fn create_texture(gl: &Host, (width, height): (u32, u32)) -> JsValue {
    let texture = gl.create_texture();
    gl.bind_texture(Gl::TEXTURE_2D, &texture);
    gl.texture_storage(Gl::TEXTURE_2D, 1, Gl::R32UI, width, height);
    for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
        gl.texture_parameter(Gl::TEXTURE_2D, filter, Gl::NEAREST);
    }
    texture
}

pub struct BufferTexture<'a> {
    gl: &'a Host,
    layout: TextureLayout,
    atlas: &'a mut Atlas,
    unit: u32,
    active_unit: u32,
    saved_texture: JsValue,
    saved_sampler: JsValue,
    /// The application's unpack settings that differ from ours. `None` until the first upload.
    saved_unpack_state: Option<Vec<(u32, u32)>>,
}

impl<'a> BufferTexture<'a> {
    /// Binds the texture of the atlas with this `index`.
    pub fn bind(gl: &'a Host, storage: &'a mut Storage, index: usize, unit: u32) -> Self {
        let active_unit = active_unit(gl, unit);
        gl.active_texture(Gl::TEXTURE0 + unit);
        let (saved_texture, saved_sampler) = (gl.parameter(Gl::TEXTURE_BINDING_2D), gl.parameter(Gl::SAMPLER_BINDING));
        if saved_sampler.is_object() {
            gl.bind_sampler(unit, &JsValue::NULL);
        }
        let Storage { layout, textures, .. } = storage;
        gl.bind_texture(Gl::TEXTURE_2D, &textures.object(gl, index, |words| create_texture(gl, layout.size(words))));
        let (layout, atlas) = (*layout, &mut textures.atlases[index]);
        Self { gl, layout, atlas, unit, active_unit, saved_texture, saved_sampler, saved_unpack_state: None }
    }

    /// Uploads `ranges` of a source's words. `data(n)` returns the source from its `n`th word on, either as an array or as
    /// a byte offset in `buffer`.
    fn write(&mut self, origin: u32, ranges: &[Range<u32>], buffer: &JsValue, data: impl Fn(u32) -> JsValue) {
        if ranges.is_empty() {
            return;
        }
        let gl = self.gl;
        self.saved_unpack_state.get_or_insert_with(|| {
            let replace = |(pname, wanted)| {
                let before = Some(gl.number(pname)).filter(|&before| before != wanted)?;
                gl.pixel_store(pname, wanted);
                Some((pname, before))
            };
            DEFAULT_UNPACK_STATE.into_iter().filter_map(replace).collect()
        });
        with_buffer(gl, UNPACK, buffer, || {
            for words in ranges {
                for part in self.layout.rectangles(origin.wrapping_add(words.start)..origin.wrapping_add(words.end)) {
                    let (format, kind, data) = (Gl::RED_INTEGER, Gl::UNSIGNED_INT, data(words.start + part.skipped));
                    gl.tex_sub_image(Gl::TEXTURE_2D, 0, part.x, part.y, part.width, part.height, format, kind, &data);
                }
            }
        });
    }

    /// Brings a span of a corner list up to date, and returns its origin.
    pub fn update_list(&mut self, span: &Span, corners: &Uint32Array) -> u32 {
        let (stale, origin) = self.atlas.take_stale(span);
        self.write(origin, &stale, &JsValue::NULL, |word| corners.subarray(word, span.words.end).into());
        origin
    }

    /// Brings a span of a buffer of `size` bytes up to date, without a read-back, and returns its origin.
    pub fn update_buffer(
        &mut self,
        hidden: &HiddenObjects,
        span: &Span,
        size: u32,
        buffer: impl FnOnce() -> JsValue,
    ) -> u32 {
        let (gl, whole_words, (mut stale, origin)) = (self.gl, size / 4, self.atlas.take_stale(span));
        if stale.is_empty() {
            return origin;
        }
        let buffer = &buffer();
        if let Some(last) = stale.last_mut().filter(|last| last.end > whole_words) {
            // An upload cannot read a partial word at the end of the buffer, so those bytes go through a scratch
            // buffer.
            let (partial, scratch) = (whole_words..last.end, get_or_create(&hidden.last_word(), || gl.create_buffer()));
            last.end = whole_words;
            with_buffer(gl, UNPACK, &scratch, || {
                gl.allocate_buffer(UNPACK.0, 4, Gl::STREAM_DRAW);
                with_buffer(gl, COPY_READ, buffer, || {
                    gl.copy_buffer_sub_data(COPY_READ.0, UNPACK.0, 4 * whole_words, 0, size % 4)
                });
            });
            self.write(origin, &[partial], &scratch, |_| 0.into());
        }
        self.write(origin, &stale, buffer, |word| (4 * word).into());
        origin
    }
}

impl Drop for BufferTexture<'_> {
    fn drop(&mut self) {
        let gl = self.gl;
        self.saved_unpack_state.iter().flatten().for_each(|&(pname, value)| gl.pixel_store(pname, value));
        gl.bind_texture(Gl::TEXTURE_2D, &self.saved_texture);
        if self.saved_sampler.is_object() {
            gl.bind_sampler(self.unit, &self.saved_sampler);
        }
        gl.active_texture(self.active_unit);
    }
}
