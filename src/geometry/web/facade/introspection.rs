//! The exports that answer queries about a program.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::Gl;
use wva_fetch::Mode;
use wva_translate::Primitive;

use super::GeometryCore;
use crate::host::Host;

const GEOMETRY_VERTICES_OUT: u32 = 0x8916;
const GEOMETRY_INPUT_TYPE: u32 = 0x8917;
const GEOMETRY_OUTPUT_TYPE: u32 = 0x8918;
const GEOMETRY_SHADER_INVOCATIONS: u32 = 0x887F;
const UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER: u32 = 0x8A45;

#[wasm_bindgen]
impl GeometryCore {
    /// Undefined leaves the call to the browser.
    #[wasm_bindgen(js_name = programParameter)]
    pub fn program_parameter(&mut self, gl: &Host, program: &WebGlProgram, pname: u32) -> JsValue {
        if pname == Gl::TRANSFORM_FEEDBACK_VARYINGS {
            let captures = self.programs.executable(program).map(|executable| executable.interface.captures.len());
            return captures
                .filter(|&count| count > 0 && gl.is_program(program))
                .map_or(JsValue::UNDEFINED, JsValue::from);
        }
        let pnames = [GEOMETRY_VERTICES_OUT, GEOMETRY_INPUT_TYPE, GEOMETRY_OUTPUT_TYPE, GEOMETRY_SHADER_INVOCATIONS];
        let Some(at) = pnames.iter().position(|&known| known == pname) else { return JsValue::UNDEFINED };
        // For a program that is deleted or from another context, this query raises the right error.
        if gl.attached_shaders(program).is_none() {
            return JsValue::NULL;
        }
        let Some(geometry) = self.programs.executable(program).and_then(|executable| executable.geometry.as_ref())
        else {
            let message = "getProgramParameter: the program has not been linked with a geometry shader";
            gl.raise_error(Gl::INVALID_OPERATION, message);
            return JsValue::NULL;
        };
        let output = match geometry.output {
            Primitive::Point => Mode::Points,
            Primitive::Line => Mode::LineStrip,
            _ => Mode::TriangleStrip,
        };
        [geometry.max_vertices, Mode::list_of(geometry.input as u32) as u32, output as u32, geometry.invocations][at]
            .into()
    }

    /// The explicit locations of the uniforms, if the application's last link has any. It asks the browser nothing.
    #[wasm_bindgen(js_name = uniformLocations)]
    pub fn uniform_locations(&self, program: &WebGlProgram) -> Option<Array> {
        self.programs.uniform_locations.get(program)
    }

    /// Answers whether the vertex or the geometry shader uses a block. Undefined leaves the call to the browser.
    #[wasm_bindgen(js_name = blockParameter)]
    pub fn block_parameter(&mut self, gl: &Host, program: &WebGlProgram, block: u32, pname: u32) -> JsValue {
        let blocks = match (pname, self.programs.executable(program).and_then(|each| each.geometry.as_ref())) {
            (Gl::UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, Some(geometry)) => &geometry.blocks[0][..],
            (UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER, geometry) => geometry.map_or(&[][..], |each| &each.blocks[1]),
            _ => return JsValue::UNDEFINED,
        };
        let is_used = |name: String| blocks.iter().any(|used| name.split('[').next() == Some(used));
        gl.block_name(program, block).map_or(JsValue::NULL, |name| is_used(name).into())
    }
}
