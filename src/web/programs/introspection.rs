//! Exports that keep the injected code out of what the application reads about its programs.
//!
//! A `list` is `ACTIVE_UNIFORMS` or `ACTIVE_ATTRIBUTES`.

use js_sys::{Array, JsString};
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;

use crate::form::Facts;
use crate::glsl::{self, DEPTH_UNIFORM, VIEWS_UNIFORM};
use crate::reflection::{HiddenIndices, INVALID_INDEX};
use crate::web::records::{self, Link, ProgramRecord, ShaderRecord};
use crate::web::{Core, Gl, Host};

const NO_ROOM: &str = "webgl-viewport-array: the program has no room for gl_ViewportIndex. Free 2 uniform vectors \
    in the vertex shader, 1 varying if the fragment shader reads the index, and 1 uniform vector in each shader \
    that reads gl_DepthRange.\n";
const WRITES_BOTH: &str = "webgl-viewport-array: the vertex shader writes both gl_ViewportIndex and gl_ViewportMask. It may write only one.\n";
const NO_LAYERS: &str =
    "webgl-viewport-array: gl_Layer and viewport_relative are not supported: WebGL has no layered rendering.\n";

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = hiddenCount)]
    pub fn hidden_count(&self, gl: &Host, program: &WebGlProgram, list: u32) -> u32 {
        self.hidden(gl, program, list).count()
    }

    #[wasm_bindgen(js_name = toBrowserIndex)]
    pub fn to_browser_index(&self, gl: &Host, program: &WebGlProgram, list: u32, index: u32) -> u32 {
        self.hidden(gl, program, list).to_browser(index)
    }

    #[wasm_bindgen(js_name = toApplicationIndex)]
    pub fn to_application_index(&self, gl: &Host, program: &WebGlProgram, uniform_index: u32) -> u32 {
        self.hidden(gl, program, Gl::ACTIVE_UNIFORMS).to_application(uniform_index)
    }

    #[wasm_bindgen(js_name = isHiddenUniform)]
    pub fn is_hidden_uniform(&self, gl: &Host, program: &WebGlProgram, name: &JsString) -> bool {
        self.settle(gl, program).is_some_and(|record| record.has_added_code())
            && (name.starts_with("_wva_views", 0) || name == DEPTH_UNIFORM)
    }

    /// The browser's info log for a shader or a program, as the application should read it.
    #[wasm_bindgen(js_name = translateLog)]
    pub fn translate_log(&self, gl: &Host, object: &JsValue, log: &JsString) -> String {
        let explanation = match self.settle(gl, object.unchecked_ref()).map(|record| record.link()) {
            Some(Link::NoRoom) => NO_ROOM,
            Some(Link::WritesBoth) => WRITES_BOTH,
            _ if self.asks_for_layers(object, log) => NO_LAYERS,
            _ => "",
        };
        [explanation, &glsl::restore_names(&String::from(log))].concat()
    }
}

impl Core {
    /// The browser knows neither name, so its log has them wherever they are compiled.
    fn asks_for_layers(&self, shader: &JsValue, log: &JsString) -> bool {
        let unit = records::find::<ShaderRecord>(&self.shaders, shader).and_then(|record| record.unit());
        unit.is_some_and(|unit| unit.facts().contains(Facts::EXTENSION))
            && (log.includes("gl_Layer", 0) || log.includes("viewport_relative", 0))
    }

    fn hidden(&self, gl: &Host, program: &WebGlProgram, list: u32) -> HiddenIndices {
        match self.settle(gl, program).filter(ProgramRecord::has_added_code) {
            None => HiddenIndices::NONE,
            Some(record) if list == Gl::ACTIVE_UNIFORMS => HiddenIndices::new(hidden_uniforms(gl, program, &record)),
            Some(record) => HiddenIndices::new([hidden_attribute(gl, program, &record), INVALID_INDEX]),
        }
    }
}

/// The indices of the views and of the depth range.
pub(super) fn hidden_uniforms(gl: &Host, program: &WebGlProgram, record: &ProgramRecord) -> [u32; 2] {
    let indices = record.hidden_uniforms().or_else(|| {
        let indices = gl.get_uniform_indices(program, &Array::of2(&VIEWS_UNIFORM.into(), &DEPTH_UNIFORM.into()));
        record.set_hidden_uniforms(indices.as_ref());
        indices
    });
    let index = |position| Some(indices.as_ref()?.get(position).as_f64()? as u32);
    [0, 1].map(|position| index(position).unwrap_or(INVALID_INDEX))
}

/// The code for a table reads `gl_InstanceID`.
pub(super) fn hidden_attribute(gl: &Host, program: &WebGlProgram, record: &ProgramRecord) -> u32 {
    record.hidden_attribute().unwrap_or_else(|| {
        let is_own = record.vertex().is_some_and(|unit| unit.facts().contains(Facts::INSTANCE_ID));
        let index = if is_own || !record.form().has_table() { INVALID_INDEX } else { instance_id_index(gl, program) };
        record.set_hidden_attribute(Some(index));
        index
    })
}

/// Its place among the active attributes, in browsers that list it.
pub(super) fn instance_id_index(gl: &Host, program: &WebGlProgram) -> u32 {
    let is_it = |&index: &u32| gl.get_active_attrib(program, index).is_some_and(|info| info.name() == "gl_InstanceID");
    (0..gl.program_number(program, Gl::ACTIVE_ATTRIBUTES)).find(is_it).unwrap_or(INVALID_INDEX)
}
