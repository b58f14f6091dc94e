//! The exports that turn the application's names into those of a translation, and back. Undefined leaves a call as it is.

use wasm_bindgen::prelude::*;
use web_sys::{WebGlActiveInfo, WebGlProgram};
use wva_boundary::Gl;
use wva_translate::{Interface, Namespace, split_element};

use super::GeometryCore;
use crate::host::Host;

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum NameOf {
    Uniform,
    Block,
    Attribute,
    Output,
}

impl GeometryCore {
    fn interface(&mut self, program: &WebGlProgram) -> Option<&Interface> {
        Some(&self.programs.executable(program)?.interface)
    }
}

#[wasm_bindgen]
impl GeometryCore {
    #[wasm_bindgen(js_name = realName)]
    pub fn real_name(&mut self, program: &WebGlProgram, of: NameOf, name: &str) -> Option<String> {
        let namespace = [Namespace::Uniform, Namespace::Block, Namespace::Attribute, Namespace::Output][of as usize];
        Some(&self.interface(program)?.names).filter(|names| !names.is_empty()).map(|names| names.real(namespace, name))
    }

    #[wasm_bindgen(js_name = ownName)]
    pub fn own_name(&mut self, program: &WebGlProgram, name: &str) -> Option<String> {
        Some(self.interface(program)?.names.own(name))
    }

    /// The location of an array among the attributes, or of one of its elements.
    #[wasm_bindgen(js_name = elementLocation)]
    pub fn element_location(&mut self, program: &WebGlProgram, name: &str) -> Option<u32> {
        let (name, element) = split_element(name)?;
        let array = self.interface(program)?.attribute_arrays.iter().find(|array| *array.name == *name)?;
        array.locations.get(element as usize).copied()
    }

    /// Answers `getActiveUniform` or `getActiveAttrib`, from the browser's answer.
    #[wasm_bindgen(js_name = activeVariable)]
    pub fn active_variable(
        &mut self,
        gl: &Host,
        program: &WebGlProgram,
        of: NameOf,
        real: &WebGlActiveInfo,
    ) -> JsValue {
        let Some(interface) = self.interface(program) else { return JsValue::UNDEFINED };
        let name = interface.names.own(&real.name());
        match interface.attribute_arrays.iter().find(|array| matches!(of, NameOf::Attribute) && *array.name == name) {
            Some(array) => gl.create_active_info(&(name + "[0]"), real.type_(), array.locations.len() as u32),
            None if name == real.name() => JsValue::UNDEFINED,
            None => gl.create_active_info(&name, real.type_(), real.size() as u32),
        }
    }

    /// Answers `getTransformFeedbackVarying`.
    #[wasm_bindgen(js_name = capturedVariable)]
    pub fn captured_variable(&mut self, gl: &Host, program: &WebGlProgram, index: u32) -> JsValue {
        let Some(captures) = self.interface(program).map(|each| &each.captures).filter(|all| !all.is_empty()) else {
            return JsValue::UNDEFINED;
        };
        let Some(capture) = captures.get(index as usize) else {
            gl.raise_error(Gl::INVALID_VALUE, "getTransformFeedbackVarying: the index is out of range");
            return JsValue::NULL;
        };
        let first: usize = captures[..index as usize].iter().map(|earlier| earlier.real_names.len()).sum();
        gl.feedback_varying(program, first as u32).map_or(JsValue::NULL, |real| {
            gl.create_active_info(&capture.name, real.type_(), real.size() as u32 * capture.real_names.len() as u32)
        })
    }
}
