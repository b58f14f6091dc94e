//! The exports for layered framebuffers. `wva_layers` says what each one means.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use wva_boundary::{Gl, RawContext};
use wva_layers::{Allocation, Clear, ClearCall, Level};

use super::Core;

#[wasm_bindgen]
impl Core {
    /// `level` is `None` for a call that allocates all levels, and `depth` for a cube map.
    #[wasm_bindgen(js_name = willAllocate)]
    #[expect(clippy::too_many_arguments, reason = "an export takes no structs")]
    pub fn will_allocate(
        &mut self,
        gl: &RawContext,
        target: u32,
        level: Option<u32>,
        format: u32,
        data_type: u32,
        width: u32,
        height: u32,
        depth: Option<u32>,
    ) {
        let format = wva_layers::sized(format, data_type);
        let call = Allocation {
            target,
            number: level,
            level: Level { size: [width, height], depth: depth.unwrap_or(6), format },
        };
        let (layers, reporter) = self.parts.layers();
        layers.will_allocate(gl, reporter, call);
    }

    #[wasm_bindgen(js_name = didAllocate)]
    pub fn did_allocate(&mut self, gl: &RawContext) {
        let (layers, reporter) = self.parts.layers();
        layers.did_allocate(gl, reporter);
    }

    #[wasm_bindgen(js_name = willUseBoundTexture)]
    pub fn will_use_bound_texture(&mut self, gl: &RawContext, target: u32) {
        self.parts.layers().0.will_use_bound_texture(gl, target);
    }

    #[wasm_bindgen(js_name = willChangeLevelRange)]
    pub fn will_change_level_range(&mut self, gl: &RawContext, target: u32) {
        self.parts.layers().0.will_change_level_range(gl, target);
    }

    #[wasm_bindgen(js_name = didMakeMipmaps)]
    pub fn did_make_mipmaps(&mut self, gl: &RawContext, target: u32) {
        self.parts.layers().0.did_make_mipmaps(gl, target);
    }

    #[wasm_bindgen(js_name = willDeleteTexture)]
    pub fn will_delete_texture(&mut self, gl: &RawContext, texture: &JsValue) {
        self.parts.layers().0.will_delete_texture(gl, texture);
    }

    #[wasm_bindgen(js_name = willBindFramebuffer)]
    pub fn will_bind_framebuffer(&mut self, gl: &RawContext, target: u32, framebuffer: &JsValue) {
        self.parts.layers().0.will_bind(gl, target, framebuffer);
    }

    #[wasm_bindgen(js_name = willDeleteFramebuffer)]
    pub fn will_delete_framebuffer(&mut self, gl: &RawContext, framebuffer: &JsValue) {
        self.parts.layers().0.will_delete_framebuffer(gl, framebuffer);
    }

    /// Follows `bindFramebuffer` and `deleteFramebuffer`.
    #[wasm_bindgen(js_name = adoptFramebuffer)]
    pub fn adopt_framebuffer(&mut self, gl: &RawContext) {
        self.parts.layers().0.adopt_binding(gl);
    }

    /// Runs before a call that needs the application's own framebuffer object to be bound.
    #[wasm_bindgen(js_name = willUseFramebuffer)]
    pub fn will_use_framebuffer(&mut self, gl: &RawContext) {
        self.parts.layers().0.bind_application(gl);
    }

    /// Returns `None` for a bad call.
    #[wasm_bindgen(js_name = willAttachLayers)]
    pub fn will_attach_layers(
        &mut self,
        gl: &RawContext,
        target: u32,
        point: u32,
        texture: &JsValue,
        level: i32,
    ) -> Option<u32> {
        let (layers, reporter) = self.parts.layers();
        let result = layers.will_attach_layers(gl, reporter, (target, point), (texture, level));
        reporter.check(gl, &"framebufferTexture".into(), result)
    }

    #[wasm_bindgen(js_name = didAttachLayers)]
    pub fn did_attach_layers(&mut self, gl: &RawContext, target: u32, point: u32, texture: &JsValue, level: u32) {
        let parts = self.parts.change(gl);
        parts.layers.did_attach_layers(gl, (target, point), (texture, level));
        parts.context.extensions.hook_preinstall_extensions(gl);
    }

    #[wasm_bindgen(js_name = willAttach)]
    pub fn will_attach(&mut self, gl: &RawContext, target: u32, point: u32, image: &JsValue) {
        let (layers, reporter) = self.parts.layers();
        layers.will_attach(gl, reporter, (target, point), image);
    }

    #[wasm_bindgen(js_name = didAttach)]
    pub fn did_attach(&mut self, gl: &RawContext, target: u32, point: u32, image: &JsValue) {
        let (layers, reporter) = self.parts.layers();
        layers.did_attach(gl, reporter, (target, point), image);
    }

    #[wasm_bindgen(js_name = didSetDrawBuffers)]
    pub fn did_set_draw_buffers(&mut self, gl: &RawContext, buffers: &[u32]) {
        self.parts.layers().0.did_set_draw_buffers(gl, buffers);
    }

    #[wasm_bindgen(js_name = didInvalidateFramebuffer)]
    pub fn did_invalidate_framebuffer(&mut self, gl: &RawContext, target: u32, points: &[u32]) {
        self.parts.layers().0.did_invalidate(gl, target, points);
    }

    #[wasm_bindgen(js_name = framebufferStatus)]
    pub fn framebuffer_status(&mut self, gl: &RawContext, target: u32) -> Option<u32> {
        let (layers, reporter) = self.parts.layers();
        layers.status(gl, reporter, target)
    }

    #[wasm_bindgen(js_name = isLayered)]
    pub fn is_layered(&self, gl: &RawContext, target: u32, point: u32) -> bool {
        self.parts.layers.is_layered(gl, target, point)
    }

    /// Returns whether the call may go on.
    #[wasm_bindgen(js_name = willRead)]
    pub fn will_read(&mut self, gl: &RawContext, call: &JsString, also_draws: bool) -> bool {
        let (layers, reporter) = self.parts.layers();
        reporter.check(gl, call, layers.will_read(gl, reporter, also_draws)).is_some()
    }

    /// The value for `Clear::masked`. The hooks follow it, as these queries wait for the GPU process.
    #[wasm_bindgen(js_name = queryWriteMasks)]
    pub fn query_write_masks(&self, gl: &RawContext) -> u32 {
        let unless = |is_open: bool, buffer: u32| if is_open { 0 } else { buffer };
        unless(gl.numbers(Gl::COLOR_WRITEMASK) == [1.0; 4], Gl::COLOR_BUFFER_BIT)
            | unless(gl.flag(Gl::DEPTH_WRITEMASK), Gl::DEPTH_BUFFER_BIT)
            | unless(gl.number(Gl::STENCIL_WRITEMASK) as u8 == u8::MAX, Gl::STENCIL_BUFFER_BIT)
    }

    /// `Clear` describes the arguments.
    #[wasm_bindgen(js_name = startClear)]
    pub fn start_clear(
        &mut self,
        gl: &RawContext,
        call: ClearCall,
        buffer: u32,
        draw_buffer: u32,
        value_count: u32,
        masked: u32,
    ) -> u32 {
        let scissor = self.parts.state.viewports()[0].scissor();
        let (layers, reporter) = self.parts.layers();
        layers.start_clear(gl, reporter, Clear { call, buffer, draw_buffer, value_count, masked, scissor })
    }

    #[wasm_bindgen(js_name = selectClearPart)]
    pub fn select_clear_part(&mut self, gl: &RawContext, part: u32) {
        let scissor = self.parts.layers().0.select_clear_part(gl, part);
        self.parts.use_scissor(gl, scissor);
    }

    #[wasm_bindgen(js_name = finishClear)]
    pub fn finish_clear(&mut self) {
        self.parts.layers().0.finish_clear();
    }

    /// Runs before a step, if the draw has several pages.
    #[wasm_bindgen(js_name = bindPage)]
    pub fn bind_page(&mut self, gl: &RawContext, page: u32) {
        self.parts.layers().0.bind_page(gl, page);
    }
}
