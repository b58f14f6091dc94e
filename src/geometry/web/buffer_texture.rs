//! Binds and fills the texture from which shaders fetch vertices. A `BufferTexture` lives for one draw, and restores
//! the application's state when it is dropped.

use std::ops::Range;

use js_sys::Uint32Array;
use wva_boundary::{Gl, JsCast, JsValue};
use wva_fetch::Atlas;
use wva_workarounds::Workaround;

use crate::host::Host;
use crate::objects::{HiddenObjects, get_or_create};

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

pub struct BufferTexture<'a> {
    gl: &'a Host,
    hidden: HiddenObjects,
    unit: u32,
    active_unit: u32,
    saved_texture: JsValue,
    saved_sampler: JsValue,
    /// The application's unpack settings that differ from ours. `None` until the first upload.
    saved_unpack_state: Option<Vec<(u32, u32)>>,
}

impl<'a> BufferTexture<'a> {
    pub fn bind(gl: &'a Host, hidden: HiddenObjects, unit: u32) -> Self {
        let active_unit = active_unit(gl, unit);
        gl.active_texture(Gl::TEXTURE0 + unit);
        let (saved_texture, saved_sampler) = (gl.parameter(Gl::TEXTURE_BINDING_2D), gl.parameter(Gl::SAMPLER_BINDING));
        if saved_sampler.is_object() {
            gl.bind_sampler(unit, &JsValue::NULL);
        }
        gl.bind_texture(Gl::TEXTURE_2D, &hidden.texture().get().map_or(JsValue::NULL, JsValue::from));
        Self { gl, hidden, unit, active_unit, saved_texture, saved_sampler, saved_unpack_state: None }
    }

    /// Replaces the texture with an empty one of the atlas's size.
    pub fn recreate(&self, atlas: &Atlas) {
        let (gl, texture) = (self.gl, self.gl.create_texture());
        if let Some(old) = self.hidden.texture().get() {
            gl.delete_texture(&old);
        }
        gl.bind_texture(Gl::TEXTURE_2D, &texture);
        gl.texture_storage(Gl::TEXTURE_2D, 1, Gl::R32UI, 1 << atlas.row_shift, atlas.rows);
        for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
            gl.texture_parameter(Gl::TEXTURE_2D, filter, Gl::NEAREST);
        }
        self.hidden.texture().set(Some(texture.unchecked_into()));
    }

    /// `source(n)` returns the data from the `n`th word on, either as an array or as a byte offset in `buffer`.
    fn write(&mut self, atlas: &Atlas, words: Range<u32>, buffer: &JsValue, source: impl Fn(u32) -> JsValue) {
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
            for part in atlas.rectangles(words) {
                let (format, kind, source) = (Gl::RED_INTEGER, Gl::UNSIGNED_INT, source(part.skipped));
                gl.tex_sub_image(Gl::TEXTURE_2D, 0, part.x, part.y, part.width, part.height, format, kind, &source);
            }
        });
    }

    pub fn write_list(&mut self, atlas: &Atlas, start: u32, list: &[u32]) {
        let array = Uint32Array::from(list);
        self.write(atlas, start..start + array.length(), &JsValue::NULL, |skipped| {
            array.subarray(skipped, array.length()).into()
        });
    }

    /// Copies the range `bytes` of a buffer into the texture, without a read-back. The buffer has `size` bytes, and its
    /// copy starts at the word `start`.
    pub fn write_buffer(&mut self, atlas: &Atlas, start: u32, buffer: &JsValue, size: u32, bytes: Range<u32>) {
        let (gl, first, end) = (self.gl, bytes.start / 4, bytes.end.div_ceil(4).min(size / 4));
        self.write(atlas, start + first..start + end, buffer, |skipped| (4 * (first + skipped)).into());
        if bytes.end > 4 * end {
            // An upload cannot read a partial word at the end of the buffer, so those bytes go through a scratch
            // buffer.
            let last_word = get_or_create(&self.hidden.last_word(), || gl.create_buffer());
            with_buffer(gl, UNPACK, &last_word, || {
                gl.allocate_buffer(UNPACK.0, 4, Gl::STREAM_DRAW);
                with_buffer(gl, COPY_READ, buffer, || {
                    gl.copy_buffer_sub_data(COPY_READ.0, UNPACK.0, 4 * end, 0, size % 4)
                });
            });
            self.write(atlas, start + end..start + end + 1, &last_word, |_| 0.into());
        }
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
