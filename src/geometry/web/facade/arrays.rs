//! The exports that track buffers and vertex arrays.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wva_boundary::Gl;
use wva_fetch::{Array, PixelPack, pixel_bytes};
use wva_workarounds::Workaround;

use super::GeometryCore;
use crate::fetching::Fetcher;
use crate::host::Host;
use crate::vertex_arrays::Attribute;

/// Whether a call that sets a pointer must go to a scratch vertex array, because the browser will refuse its format.
#[wasm_bindgen(js_name = needsScratchArray)]
pub fn needs_scratch_array(size: u32, component_type: u32, stride: u32, offset: u32, is_integer: bool) -> bool {
    // Browsers differ on the highest offset, so only its alignment counts here.
    let array = Array { size, component_type, stride, offset: offset % 4, is_integer, ..Array::default() };
    Workaround::RefusePointersOnScratchArray.is_on() && !array.is_legal()
}

#[wasm_bindgen]
impl GeometryCore {
    /// Follows a `bufferData`. `size` is NaN if the browser may have refused the arguments.
    #[wasm_bindgen(js_name = didReplaceBuffer)]
    pub fn did_replace_buffer(&mut self, gl: &Host, target: u32, size: f64, bytes: Option<Uint8Array>, usage: u32) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        let Some((id, old_size)) = buffers.known_at(gl, objects, target) else { return };
        let is_usage = (Gl::STREAM_DRAW..=Gl::DYNAMIC_COPY).contains(&usage) && usage % 4 != 3;
        let is_size_sure =
            old_size == size as u32 || buffers.bound_for_feedback(gl, objects).iter().all(|&(_, bound)| bound != id);
        if is_usage && is_size_sure && (0.0..=f64::from(1 << 30)).contains(&size) {
            buffers.did_replace(gl, id, size as u32, bytes.as_ref());
        } else {
            buffers.forget(gl, id);
        }
    }

    /// Without `bytes`, only the GPU knows what was written. `length` is NaN if the range is unknown too.
    #[wasm_bindgen(js_name = didWriteBuffer)]
    pub fn did_write_buffer(&mut self, gl: &Host, target: u32, offset: f64, length: f64, bytes: Option<Uint8Array>) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        match buffers.known_at(gl, objects, target) {
            Some((id, _)) if offset >= 0.0 && length >= 0.0 => {
                buffers.did_write(id, offset as u32..(offset as u32).saturating_add(length as u32), bytes.as_ref());
            }
            Some((id, size)) => buffers.did_write(id, 0..size, None),
            None => {}
        }
    }

    #[wasm_bindgen(js_name = didReadPixels)]
    pub fn did_read_pixels(&mut self, gl: &Host, width: u32, height: u32, format: u32, pixel_type: u32, offset: u32) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        let Some((id, size)) = buffers.known_at(gl, objects, Gl::PIXEL_PACK_BUFFER) else { return };
        let Some(pixel_bytes) = pixel_bytes(format, pixel_type) else { return buffers.did_write(id, 0..size, None) };
        let pack = PixelPack {
            alignment: gl.number(Gl::PACK_ALIGNMENT),
            row_length: gl.number(Gl::PACK_ROW_LENGTH),
            skip_rows: gl.number(Gl::PACK_SKIP_ROWS),
            skip_pixels: gl.number(Gl::PACK_SKIP_PIXELS),
        };
        pack.rows(offset, [width, height], pixel_bytes, size).for_each(|row| buffers.did_write(id, row, None));
    }

    /// Follows the beginning of transform feedback, or its resumption.
    #[wasm_bindgen(js_name = didStartCapture)]
    pub fn did_start_capture(&self, gl: &Host, is_beginning: bool) {
        gl.signals().set_is_capturing(true);
        if is_beginning {
            self.fetcher.captures.did_begin(gl);
        }
    }

    #[wasm_bindgen(js_name = willCapture)]
    pub fn will_capture(&mut self, count: u32, instances: u32) {
        self.fetcher.captures.count(u64::from(count) * u64::from(instances));
    }

    /// Follows a pause or the end of transform feedback, which may have written to its buffers.
    #[wasm_bindgen(js_name = didStopCapture)]
    pub fn did_stop_capture(&mut self, gl: &Host, is_end: bool) {
        let Fetcher { buffers, objects, captures, .. } = &mut self.fetcher;
        gl.signals().set_is_capturing(false);
        for (point, id) in buffers.bound_for_feedback(gl, objects) {
            buffers.did_write(id, captures.written_bytes(gl, point), None);
        }
        if is_end {
            captures.did_end(gl);
        }
    }

    /// Follows the deletion of a buffer or a vertex array.
    #[wasm_bindgen(js_name = didDelete)]
    pub fn did_delete(&mut self, gl: &Host, object: &JsValue) {
        if let Some(id) = self.fetcher.objects.known_id(object).filter(|_| object.is_object()) {
            self.fetcher.forget(gl, id);
        }
    }

    #[wasm_bindgen(js_name = didSetIntegerConstant)]
    pub fn did_set_integer_constant(&mut self, location: u32) {
        self.fetcher.vertex_arrays.did_set_integer_constant(location);
    }

    /// `format` holds the size, the type, the stride and the offset. The browser may have refused them.
    #[wasm_bindgen(js_name = didSetPointer)]
    pub fn did_set_pointer(&mut self, gl: &Host, location: u32, format: &[u32], is_normalized: bool, is_integer: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        let &[size, component_type, stride, offset, ..] = format else { return };
        vertex_arrays.did_change(gl, objects, location, |attribute| {
            let array = Array { size, component_type, stride, offset, is_normalized, is_integer, ..attribute.array };
            if array.is_legal() && (offset == 0 || gl.parameter(Gl::ARRAY_BUFFER_BINDING).is_object()) {
                *attribute = Attribute { array, buffer_id: None };
            }
        });
    }

    #[wasm_bindgen(js_name = didSetArrayEnabled)]
    pub fn did_set_array_enabled(&mut self, gl: &Host, location: u32, is_enabled: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |attribute| attribute.array.is_enabled = is_enabled);
    }

    #[wasm_bindgen(js_name = didSetDivisor)]
    pub fn did_set_divisor(&mut self, gl: &Host, location: u32, divisor: u32) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |attribute| attribute.array.divisor = divisor);
    }
}
