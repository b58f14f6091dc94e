//! Exports that keep the injected code out of what the application reads about its programs.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;

use super::records::Link;
use super::{Core, Host};
use crate::form::Form;
use crate::glsl::{self, DEPTH_UNIFORM, VIEWS_UNIFORM};
use crate::hidden_uniforms::{HiddenUniforms, INVALID_INDEX};

const NO_ROOM: &str = "webgl-viewport-array: the program has no room for gl_ViewportIndex. Free 2 uniform vectors \
    in the vertex shader, 1 varying if the fragment shader reads the index, and 1 uniform vector in each shader \
    that reads gl_DepthRange.\n";

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = hiddenUniformCount)]
    pub fn hidden_uniform_count(&self, gl: &Host, program: &WebGlProgram) -> u32 {
        self.hidden_uniforms(gl, program).count()
    }

    #[wasm_bindgen(js_name = toBrowserIndex)]
    pub fn to_browser_index(&self, gl: &Host, program: &WebGlProgram, index: u32) -> u32 {
        self.hidden_uniforms(gl, program).to_browser(index)
    }

    #[wasm_bindgen(js_name = toApplicationIndex)]
    pub fn to_application_index(&self, gl: &Host, program: &WebGlProgram, index: u32) -> u32 {
        self.hidden_uniforms(gl, program).to_application(index)
    }

    /// The browser's info log for a shader or a program, as the application should read it.
    #[wasm_bindgen(js_name = translateLog)]
    pub fn translate_log(&self, gl: &Host, object: &JsValue, log: &str) -> String {
        let no_room = self.settle(gl, object.unchecked_ref()).is_some_and(|record| record.link() == Link::NoRoom);
        [if no_room { NO_ROOM } else { "" }, &glsl::restore_names(log)].concat()
    }
}

impl Core {
    fn hidden_uniforms(&self, gl: &Host, program: &WebGlProgram) -> HiddenUniforms {
        let record = self.settle(gl, program).filter(|record| record.is_linked() && record.form() != Form::AsWritten);
        let Some(record) = record else { return HiddenUniforms::NONE };
        let indices = record.hidden().or_else(|| {
            let indices = gl.get_uniform_indices(program, &Array::of2(&VIEWS_UNIFORM.into(), &DEPTH_UNIFORM.into()))?;
            record.set_hidden(&indices);
            Some(indices)
        });
        let index = |position| Some(indices.as_ref()?.get(position).as_f64()? as u32);
        HiddenUniforms::new([0, 1].map(|position| index(position).unwrap_or(INVALID_INDEX)))
    }
}
