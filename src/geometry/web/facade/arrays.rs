//! The exports that track buffers and vertex arrays.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use wva_boundary::Gl;

use super::GeometryCore;
use crate::fetching::Fetcher;
use crate::host::Host;

#[wasm_bindgen]
impl GeometryCore {
    /// Follows a `bufferData`. `size` is NaN if the browser may have refused the arguments.
    #[wasm_bindgen(js_name = didReplaceBuffer)]
    pub fn did_replace_buffer(&mut self, gl: &Host, target: u32, size: f64, bytes: Option<Uint8Array>, usage: u32) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        let Some(id) = buffers.copied_id_at(gl, objects, target) else { return };
        let is_usage = (Gl::STREAM_DRAW..=Gl::DYNAMIC_COPY).contains(&usage) && usage % 4 != 3;
        let is_size_sure = buffers.has_size(id, size as u32) || !buffers.feedback_buffer_ids(gl, objects).contains(&id);
        if is_usage && is_size_sure && (0.0..=f64::from(1 << 30)).contains(&size) {
            buffers.did_replace(id, size as u32, bytes.as_ref());
        } else {
            buffers.forget(id);
        }
    }

    /// Without `bytes`, only the GPU knows what was written. `length` is NaN if the range is unknown too.
    #[wasm_bindgen(js_name = didWriteBuffer)]
    pub fn did_write_buffer(&mut self, gl: &Host, target: u32, offset: f64, length: f64, bytes: Option<Uint8Array>) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        match buffers.copied_id_at(gl, objects, target) {
            Some(id) if offset >= 0.0 && length >= 0.0 => {
                buffers.did_write(id, offset as u32..(offset as u32).saturating_add(length as u32), bytes.as_ref());
            }
            Some(id) => buffers.did_write_anywhere(id),
            None => {}
        }
    }

    /// Follows a pause or the end of transform feedback, which may have written to its buffers.
    #[wasm_bindgen(js_name = didStopCapture)]
    pub fn did_stop_capture(&mut self, gl: &Host) {
        let Fetcher { buffers, objects, .. } = &mut self.fetcher;
        buffers.feedback_buffer_ids(gl, objects).into_iter().for_each(|id| buffers.did_write_anywhere(id));
    }

    /// Follows the deletion of a buffer or a vertex array.
    #[wasm_bindgen(js_name = didDelete)]
    pub fn did_delete(&mut self, gl: &Host, object: &JsValue) {
        if let Some(id) = self.fetcher.objects.known_id(object).filter(|_| object.is_object()) {
            self.fetcher.forget(gl, id);
        }
    }

    /// `format` holds the size, the type, the stride and the offset. The browser may have refused them.
    #[wasm_bindgen(js_name = didSetPointer)]
    pub fn did_set_pointer(&mut self, gl: &Host, location: u32, format: &[u32], is_normalized: bool, is_integer: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        let &[size, component_type, stride, offset, ..] = format else { return };
        vertex_arrays.did_change(gl, objects, location, |before| {
            let array = wva_fetch::Array { size, component_type, stride, offset, is_normalized, is_integer, ..before };
            let has_buffer = || offset == 0 || gl.parameter(Gl::ARRAY_BUFFER_BINDING).is_object();
            if array.is_legal() && has_buffer() { array } else { before }
        });
    }

    #[wasm_bindgen(js_name = didSetArrayEnabled)]
    pub fn did_set_array_enabled(&mut self, gl: &Host, location: u32, is_enabled: bool) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |before| wva_fetch::Array { is_enabled, ..before });
    }

    #[wasm_bindgen(js_name = didSetDivisor)]
    pub fn did_set_divisor(&mut self, gl: &Host, location: u32, divisor: u32) {
        let Fetcher { vertex_arrays, objects, .. } = &mut self.fetcher;
        vertex_arrays.did_change(gl, objects, location, |before| wva_fetch::Array { divisor, ..before });
    }
}
