//! The exports that a stage can call. `StageHost`, in `pkg/src/bridge/stage.ts`, describes them.

use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::{RawContext, Translation};
use wva_context::Convention;
use wva_state::Destination;

use super::Core;
use crate::web::parts::Parts;

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = raiseError)]
    pub fn raise_error(&self, gl: &RawContext, code: u32, message: &str) {
        self.parts.context.reporter.report(gl, code, message);
    }

    #[wasm_bindgen(js_name = broadcastForStage)]
    pub fn broadcast_for_stage(&mut self, gl: &RawContext, count: usize, to_viewports: bool, to_layers: bool) -> bool {
        let destination = match (to_viewports, to_layers) {
            (_, false) => Destination::Viewports,
            (false, true) => Destination::Layers,
            (true, true) => Destination::Both,
        };
        self.parts.broadcast_for_stage(gl, count.min(self.parts.state.viewport_count()), destination)
    }

    #[wasm_bindgen(js_name = provokesFirstVertex)]
    pub fn provokes_first_vertex(&self) -> bool {
        self.parts.context.extensions.conventions().application == Convention::First
    }

    #[wasm_bindgen(js_name = relinkProgram)]
    pub fn relink_program(
        &mut self,
        gl: &RawContext,
        program: &WebGlProgram,
        translation: Translation,
    ) -> Option<String> {
        self.parts.end_stage_broadcast(gl);
        let Parts { state, context, programs, .. } = self.parts.change(gl);
        programs.relink_translation(gl, (state, context), program, translation)
    }
}
