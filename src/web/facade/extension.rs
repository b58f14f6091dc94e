//! The exports behind the extension's own calls.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use wva_boundary::{Dirty, RawContext};
use wva_context::Extension;
use wva_cull::{Bounds, Visibility};
use wva_state::error::BadCall;
use wva_state::{Property, Selection, validate_bounds};

use super::Core;
use crate::web::parts::Parts;
use crate::web::queries::{self, ArrayType};

impl Core {
    /// Ends one of the extension's setters. It reports a bad call, and a good one means that draws now need the hooks.
    fn finish_call(&mut self, gl: &RawContext, call: &JsString, result: Result<(), BadCall>) {
        if self.parts.context.reporter.check(gl, call, result).is_some() {
            self.parts.change_only(gl, Dirty::Viewports).context.extensions.hook_preinstall_extensions(gl);
        }
    }

    /// Reports a bad call for a viewport uniform, with its name. A good one affects no draw until a broadcast starts.
    fn finish_uniform_call(&self, gl: &RawContext, call: &str, name: &str, result: Result<(), BadCall>) {
        if let Err(bad) = result {
            self.parts.context.reporter.reject(gl, &format!("{call}('{name}')").into(), bad);
        }
    }
}

#[wasm_bindgen]
impl Core {
    /// Implements the array setters, or the indexed setters if `count` is `None`.
    pub fn set(
        &mut self,
        gl: &RawContext,
        call: &JsString,
        pname: u32,
        first: f64,
        count: Option<f64>,
        values: &[f64],
    ) {
        let selection = count.map_or(Selection::Index(first), |count| Selection::Range { first, count });
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = Property::from_pname(pname).and_then(|property| state.set(property, selection, values));
        self.finish_call(gl, call, result);
    }

    #[wasm_bindgen(js_name = setTransforms)]
    pub fn set_transforms(&mut self, gl: &RawContext, call: &JsString, first: f64, count: f64, matrices: &[f64]) {
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = state.set_transforms(Selection::Range { first, count }, matrices);
        self.finish_call(gl, call, result);
    }

    #[wasm_bindgen(js_name = setLayers)]
    pub fn set_layers(&mut self, gl: &RawContext, call: &JsString, first: f64, count: f64, layers: &[f64]) {
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = state.set_layers(Selection::Range { first, count }, layers);
        self.finish_call(gl, call, result);
    }

    /// Returns whether the declaration was accepted.
    #[wasm_bindgen(js_name = declareViewportUniform)]
    pub fn declare_viewport_uniform(&mut self, gl: &RawContext, name: &str, gl_enum: u32) -> bool {
        let result = self.parts.change(gl).declare_viewport_uniform(gl, name, gl_enum);
        self.finish_uniform_call(gl, "declareViewportUniform", name, result);
        result.is_ok()
    }

    #[wasm_bindgen(js_name = setViewportUniform)]
    pub fn set_viewport_uniform(&mut self, gl: &RawContext, name: &str, first: f64, count: f64, values: &[f64]) {
        let state = &mut self.parts.change_only(gl, Dirty::Viewports).state;
        let result = state.uniforms.set(name, Selection::Range { first, count }, values);
        self.finish_uniform_call(gl, "viewportUniformArrayv", name, result);
    }

    /// Returns whether a broadcast is active now. During one, the hooks write valid lists to the shared words instead
    /// of calling this.
    #[wasm_bindgen(js_name = setBroadcast)]
    pub fn set_broadcast(&mut self, gl: &RawContext, call: &JsString, indices: Option<Box<[f64]>>) -> bool {
        self.parts.end_stage_broadcast(gl);
        let result = self.parts.change_only(gl, Dirty::Viewports).state.set_broadcast(indices.as_deref());
        self.finish_call(gl, call, result);
        self.parts.state.broadcast().is_some()
    }

    #[wasm_bindgen(js_name = setFrusta)]
    pub fn set_frusta(&mut self, gl: &RawContext, call: &JsString, first: f64, count: f64, matrices: &[f64]) {
        let Parts { state, context, .. } = self.parts.change_only(gl, Dirty::Viewports);
        let result = state.set_frusta(Selection::Range { first, count }, matrices);
        // Culling must know of a depth clamp from before `install`.
        context.extensions.enable_privately(gl, Extension::DepthClamp);
        self.finish_call(gl, call, result);
    }

    /// `given` is the length of the caller's array. Returns whether the next draws can have an effect.
    #[wasm_bindgen(js_name = setBounds)]
    #[expect(clippy::too_many_arguments, reason = "an array would be allocated for each draw")]
    pub fn set_bounds(
        &mut self,
        gl: &RawContext,
        is_box: bool,
        given: usize,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
    ) -> bool {
        self.parts.end_stage_broadcast(gl);
        let bounds = is_box.then(|| validate_bounds([a, b, c, d, e, f], given)).transpose();
        let can_have_effect = self.parts.set_bounds(gl, bounds.unwrap_or(None));
        bounds.inspect_err(|&bad| self.parts.context.reporter.reject(gl, &"drawBounds".into(), bad)).is_err()
            || can_have_effect
    }

    /// Like `set_bounds`, for a box that the SIMD module has culled. That module passes each mask of the `Visibility`
    /// in two halves.
    #[wasm_bindgen(js_name = didCull)]
    #[expect(clippy::too_many_arguments, reason = "an export takes only numbers")]
    pub fn did_cull(
        &mut self,
        a: f64,
        b: f64,
        c: f64,
        d: f64,
        e: f64,
        f: f64,
        visible_low: u64,
        visible_high: u64,
        large_low: u64,
        large_high: u64,
    ) -> bool {
        let join = |low: u64, high: u64| u128::from(high) << 64 | u128::from(low);
        let visibility = Visibility { visible: join(visible_low, visible_high), large: join(large_low, large_high) };
        self.parts.set_culled_bounds(Bounds::new([a, b, c, d, e, f]), visibility)
    }

    #[wasm_bindgen(js_name = setEnabled)]
    pub fn set_enabled(&mut self, gl: &RawContext, call: &JsString, target: u32, index: f64, enabled: bool) {
        let result = self.parts.change_only(gl, Dirty::Viewports).state.set_enabled(target, index, enabled);
        self.finish_call(gl, call, result);
    }

    /// Implements `getFloati_v` and its siblings. Returns `null` for a bad call.
    pub fn get(&self, gl: &RawContext, call: &JsString, kind: ArrayType, pname: u32, index: f64) -> JsValue {
        let result = queries::indexed(&self.parts.state, kind, pname, index);
        self.parts.context.reporter.check(gl, call, result).unwrap_or(JsValue::NULL)
    }

    #[wasm_bindgen(js_name = isEnabledAt)]
    pub fn is_enabled_at(&self, gl: &RawContext, call: &JsString, target: u32, index: f64) -> bool {
        self.parts.context.reporter.check(gl, call, self.parts.state.is_enabled(target, index)).unwrap_or(false)
    }
}
