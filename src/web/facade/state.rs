//! The exports that follow the context's state, and answer queries about it.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use wva_boundary::{Dirty, Gl, RawContext};
use wva_state::Property;

use super::Core;
use crate::web::queries;

#[wasm_bindgen]
impl Core {
    /// Follows `viewport`, `scissor` or `depthRange`.
    #[wasm_bindgen(js_name = didSet)]
    pub fn did_set(&mut self, gl: &RawContext, pname: u32, a: f64, b: f64, c: f64, d: f64) {
        let Ok(property) = Property::from_pname(pname) else { return };
        let bit = match property {
            Property::Viewport => Dirty::Viewport,
            Property::ScissorBox => Dirty::Scissor,
            Property::DepthRange => Dirty::Viewports,
        };
        self.parts.change_only(gl, bit).did_set(property, [a, b, c, d]);
    }

    #[wasm_bindgen(js_name = didSetCapability)]
    pub fn did_set_capability(&mut self, gl: &RawContext, capability: u32, enabled: bool) {
        let parts = if capability == Gl::SCISSOR_TEST {
            self.parts.change_only(gl, Dirty::Viewports)
        } else {
            self.parts.change(gl)
        };
        parts.did_set_capability(gl, capability, enabled);
    }

    /// Catches up with the calls that were missed, after the hooks have been reinstalled.
    #[wasm_bindgen(js_name = adoptBrowserState)]
    pub fn adopt_browser_state(&mut self, gl: &RawContext) {
        self.parts.change(gl).adopt_browser_state(gl);
    }

    #[wasm_bindgen(js_name = didSetLineWidth)]
    pub fn did_set_line_width(&mut self, gl: &RawContext, width: f32) {
        self.parts.change(gl).draws.device.did_set_line_width(width);
    }

    #[wasm_bindgen(js_name = didSetCapturing)]
    pub fn did_set_capturing(&mut self, gl: &RawContext, started: bool) {
        self.parts.change(gl).context.feedback.did_set_capturing(gl, started);
    }

    #[wasm_bindgen(js_name = didUseExtension)]
    pub fn did_use_extension(&mut self, gl: &RawContext, name: &str) {
        self.parts.change(gl).context.extensions.did_use(gl, name);
    }

    #[wasm_bindgen(js_name = didSetClipControl)]
    pub fn did_set_clip_control(&mut self, gl: &RawContext, origin: u32, depth_mode: u32) {
        self.parts.change(gl).context.extensions.did_set_clip_control(origin, depth_mode);
    }

    #[wasm_bindgen(js_name = didSetProvokingVertex)]
    pub fn did_set_provoking_vertex(&mut self, gl: &RawContext, mode: u32) {
        self.parts.change(gl).context.extensions.did_set_convention(mode);
    }

    /// Runs before the application binds a buffer to the point that we use.
    #[wasm_bindgen(js_name = releaseBindingPoint)]
    pub fn release_binding_point(&mut self, gl: &RawContext) {
        let context = &mut self.parts.change(gl).context;
        // From here on, a draw that bypassed the hooks would find no buffer for the table's block.
        context.extensions.hook_preinstall_extensions(gl);
        context.tables.release(gl);
    }

    /// Returns whether `value` belongs to an extension that only we have enabled, and raises the error if so.
    #[wasm_bindgen(js_name = refusesEnum)]
    pub fn refuses_enum(&self, gl: &RawContext, call: &JsString, value: u32) -> bool {
        let context = &self.parts.context;
        context.reporter.check(gl, call, context.extensions.validate_enum(gl, value)).is_none()
    }

    /// In this export and the next two, `undefined` leaves the answer to the browser.
    #[wasm_bindgen(js_name = isEnabled)]
    pub fn is_enabled(&self, capability: u32) -> Option<bool> {
        queries::is_enabled(&self.parts, capability)
    }

    #[wasm_bindgen(js_name = getParameter)]
    pub fn get_parameter(&self, gl: &RawContext, pname: u32) -> JsValue {
        queries::parameter(gl, &self.parts, pname)
    }

    #[wasm_bindgen(js_name = getIndexedParameter)]
    pub fn get_indexed_parameter(&self, gl: &RawContext, call: &JsString, pname: u32, index: f64) -> JsValue {
        match queries::indexed_type(pname) {
            Some(kind) => self.get(gl, call, kind, pname, index),
            None => queries::uniform_buffer(&self.parts, pname, index),
        }
    }

    #[wasm_bindgen(js_name = getError)]
    pub fn get_error(&self, from_browser: u32) -> u32 {
        self.parts.context.reporter.take_error(from_browser)
    }
}
