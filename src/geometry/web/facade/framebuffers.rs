//! The exports that follow framebuffers, and fit a draw to the one that is bound.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use wva_boundary::Gl;

use super::{GeometryCore, modes};
use crate::host::Host;

#[wasm_bindgen]
impl GeometryCore {
    /// Follows a call that gives a level of a texture, or a renderbuffer, its size.
    #[wasm_bindgen(js_name = didAllocateImage)]
    pub fn did_allocate_image(&mut self, gl: &Host, target: u32, level: u32, height: u32, is_immutable: bool) {
        self.framebuffers.did_allocate(gl, target, level, height, is_immutable);
    }

    #[wasm_bindgen(js_name = didMakeMipmaps)]
    pub fn did_make_mipmaps(&self, gl: &Host, target: u32) {
        self.framebuffers.did_make_mipmaps(gl, target);
    }

    #[wasm_bindgen(js_name = didAttachImage)]
    pub fn did_attach_image(&mut self, gl: &Host, target: u32, point: u32, image: &JsValue, level: u32) {
        self.framebuffers.did_attach(gl, target, point, image, level);
    }

    /// Runs before a draw, while `watchesFramebuffer` is set. Whatever it returns must go to `didDraw`.
    #[wasm_bindgen(js_name = willDraw)]
    pub fn will_draw(&mut self, gl: &Host) -> Option<Array> {
        let (program, executable) = self.programs.linked(&gl.parameter(Gl::CURRENT_PROGRAM))?;
        let framebuffer = gl.parameter(Gl::DRAW_FRAMEBUFFER_BINDING);
        if executable.reads_height {
            let canvas_height = (!framebuffer.is_object()).then(|| gl.drawing_buffer_height());
            gl.signals().set_canvas_height(canvas_height.unwrap_or(0));
            let top_of_viewport = || gl.numbers(Gl::VIEWPORT).into_iter().skip(1).step_by(2).sum::<f64>() as u32;
            let height = canvas_height.or_else(|| self.framebuffers.height(&framebuffer));
            executable.set_height(gl, &program, height.unwrap_or_else(top_of_viewport));
        }
        if executable.has_colours || gl.signals().masks_colours() || !self.framebuffers.may_have_colours(&framebuffer) {
            return None;
        }
        // WebGL refuses a draw to a buffer for which the fragment shader has no output. OpenGL lets it through.
        let count = if framebuffer.is_object() { self.programs.limits.draw_buffers } else { 1 };
        let draw_buffers = (0..count).map(|at| gl.parameter(Gl::DRAW_BUFFER0 + at)).collect();
        gl.draw_buffers(&Array::of1(&Gl::NONE.into()));
        Some(draw_buffers)
    }

    /// The next draw needs the same care.
    #[wasm_bindgen(js_name = didDraw)]
    pub fn did_draw(&self, gl: &Host, draw_buffers: &Array) {
        gl.draw_buffers(draw_buffers);
        gl.signals().set_draw_modes(modes(|_| true));
    }
}
