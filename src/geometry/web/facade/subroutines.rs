//! The exports for OpenGL 4.0's calls on subroutines. Each is named as its call is, and gives null after an error.

use js_sys::Uint32Array;
use wasm_bindgen::prelude::*;
use web_sys::WebGlProgram;
use wva_boundary::Gl;
use wva_reflection::INVALID_INDEX;
use wva_translate::{Stage, SubroutineUniform, Subroutines, split_element};

use super::GeometryCore;
use crate::draw_call::{GlError, refuse};
use crate::host::Host;
use crate::shaders::{is_non_webgl_type, stage_of};

const UNIFORM_NAME_LENGTH: u32 = 0x8A39;
const ACTIVE_SUBROUTINES: u32 = 0x8DE5;
const ACTIVE_SUBROUTINE_UNIFORMS: u32 = 0x8DE6;
const ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS: u32 = 0x8E47;
const ACTIVE_SUBROUTINE_MAX_LENGTH: u32 = 0x8E48;
const ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH: u32 = 0x8E49;
const NUM_COMPATIBLE_SUBROUTINES: u32 = 0x8E4A;
const COMPATIBLE_SUBROUTINES: u32 = 0x8E4B;

type Answer = Result<JsValue, GlError>;

fn report(gl: &Host, call: &str, answer: Answer) -> JsValue {
    answer.unwrap_or_else(|error| {
        gl.raise_error(error.code, &format!("{call}: {}", error.reason));
        JsValue::NULL
    })
}

/// `None` for a stage of tessellation, which no program has.
fn valid_stage(shader_type: u32) -> Result<Option<Stage>, GlError> {
    match stage_of(shader_type) {
        None if !is_non_webgl_type(shader_type) => refuse(Gl::INVALID_ENUM, "invalid type of shader"),
        stage => Ok(stage),
    }
}

fn uniform_at(stage: &Subroutines, index: u32) -> Result<&SubroutineUniform, GlError> {
    stage
        .uniforms
        .get(index as usize)
        .map_or_else(|| refuse(Gl::INVALID_VALUE, "no subroutine uniform has this index"), Ok)
}

fn listed_name(uniform: &SubroutineUniform) -> String {
    format!("{}{}", uniform.name, if uniform.length.is_some() { "[0]" } else { "" })
}

/// As C counts it.
fn length_of(name: &str) -> u32 {
    name.len() as u32 + 1
}

impl GeometryCore {
    /// A stage that the program lacks has no subroutines, and nor has a program that is not linked.
    fn ask(
        &mut self,
        gl: &Host,
        call: &str,
        (program, shader_type): (&WebGlProgram, u32),
        ask: impl FnOnce(&Subroutines) -> Answer,
    ) -> JsValue {
        // For a program that is deleted or from another context, this query raises the right error.
        if gl.attached_shaders(program).is_none() {
            return JsValue::NULL;
        }
        let answer = valid_stage(shader_type).and_then(|stage| match self.programs.executable(program).zip(stage) {
            Some((executable, stage)) => ask(executable.subroutines.declared(stage)),
            None => ask(&Subroutines::default()),
        });
        report(gl, call, answer)
    }

    /// The current program, which must have a shader of this type.
    fn current_stage(&mut self, gl: &Host, shader_type: u32) -> Result<(JsValue, Stage), GlError> {
        let object = gl.parameter(Gl::CURRENT_PROGRAM);
        let has_geometry = self.programs.executable(&object).is_some_and(|executable| executable.geometry.is_some());
        match valid_stage(shader_type)? {
            Some(stage) if object.is_object() && (stage != Stage::Geometry || has_geometry) => Ok((object, stage)),
            _ => refuse(Gl::INVALID_OPERATION, "no program with a shader of this type is in use"),
        }
    }
}

/// Gives `found`, or else `missing` for a program that is linked.
fn found_or(gl: &Host, program: &WebGlProgram, found: Option<u32>, missing: f64) -> Answer {
    match found {
        None if !gl.program_flag(program, Gl::LINK_STATUS) => {
            refuse(Gl::INVALID_OPERATION, "the program is not linked")
        }
        found => Ok(found.map_or(missing, f64::from).into()),
    }
}

#[wasm_bindgen]
impl GeometryCore {
    #[wasm_bindgen(js_name = getSubroutineUniformLocation, unchecked_return_type = "number | null")]
    pub fn subroutine_uniform_location(
        &mut self,
        gl: &Host,
        program: &WebGlProgram,
        shader_type: u32,
        name: &str,
    ) -> JsValue {
        self.ask(gl, "getSubroutineUniformLocation", (program, shader_type), |stage| {
            let location = split_element(name).and_then(|(array, element)| {
                let is_named =
                    |each: &&SubroutineUniform| *each.name == *array && (each.length.is_some() || array == name);
                stage.uniforms.iter().find(is_named)?.locations().nth(element as usize)
            });
            found_or(gl, program, location, -1.0)
        })
    }

    #[wasm_bindgen(js_name = getSubroutineIndex, unchecked_return_type = "number | null")]
    pub fn subroutine_index(&mut self, gl: &Host, program: &WebGlProgram, shader_type: u32, name: &str) -> JsValue {
        self.ask(gl, "getSubroutineIndex", (program, shader_type), |stage| {
            let index = stage.functions.iter().find(|function| *function.name == *name).map(|function| function.index);
            found_or(gl, program, index, INVALID_INDEX.into())
        })
    }

    #[wasm_bindgen(js_name = getActiveSubroutineUniformiv, unchecked_return_type = "number | Uint32Array | null")]
    pub fn subroutine_uniform_parameter(
        &mut self,
        gl: &Host,
        program: &WebGlProgram,
        shader_type: u32,
        index: u32,
        pname: u32,
    ) -> JsValue {
        self.ask(gl, "getActiveSubroutineUniformiv", (program, shader_type), |stage| {
            let uniform = uniform_at(stage, index)?;
            Ok(match pname {
                NUM_COMPATIBLE_SUBROUTINES => uniform.compatible.len().into(),
                COMPATIBLE_SUBROUTINES => Uint32Array::from(&uniform.compatible[..]).into(),
                Gl::UNIFORM_SIZE => uniform.length.unwrap_or(1).into(),
                UNIFORM_NAME_LENGTH => length_of(&listed_name(uniform)).into(),
                _ => return refuse(Gl::INVALID_ENUM, "invalid parameter name"),
            })
        })
    }

    #[wasm_bindgen(js_name = getActiveSubroutineUniformName, unchecked_return_type = "string | null")]
    pub fn subroutine_uniform_name(
        &mut self,
        gl: &Host,
        program: &WebGlProgram,
        shader_type: u32,
        index: u32,
    ) -> JsValue {
        self.ask(gl, "getActiveSubroutineUniformName", (program, shader_type), |stage| {
            Ok(listed_name(uniform_at(stage, index)?).into())
        })
    }

    #[wasm_bindgen(js_name = getActiveSubroutineName, unchecked_return_type = "string | null")]
    pub fn subroutine_name(&mut self, gl: &Host, program: &WebGlProgram, shader_type: u32, index: u32) -> JsValue {
        self.ask(gl, "getActiveSubroutineName", (program, shader_type), |stage| {
            match stage.functions.iter().find(|function| function.index == index) {
                Some(function) => Ok((*function.name).into()),
                None => refuse(Gl::INVALID_VALUE, "no subroutine has this index"),
            }
        })
    }

    #[wasm_bindgen(js_name = getProgramStageiv, unchecked_return_type = "number | null")]
    pub fn stage_parameter(&mut self, gl: &Host, program: &WebGlProgram, shader_type: u32, pname: u32) -> JsValue {
        self.ask(gl, "getProgramStageiv", (program, shader_type), |stage @ Subroutines { functions, uniforms }| {
            let value = match pname {
                ACTIVE_SUBROUTINES => Some(functions.len() as u32),
                ACTIVE_SUBROUTINE_UNIFORMS => Some(uniforms.len() as u32),
                ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS => Some(stage.location_count()),
                ACTIVE_SUBROUTINE_MAX_LENGTH => functions.iter().map(|function| length_of(&function.name)).max(),
                ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH => uniforms.iter().map(|each| length_of(&listed_name(each))).max(),
                _ => return refuse(Gl::INVALID_ENUM, "invalid parameter name"),
            };
            Ok(value.unwrap_or(0).into())
        })
    }

    #[wasm_bindgen(js_name = uniformSubroutinesuiv)]
    pub fn select_subroutines(&mut self, gl: &Host, shader_type: u32, indices: &[f64]) {
        let answer = self.current_stage(gl, shader_type).and_then(|(object, stage)| {
            let linked = self.programs.linked(&object);
            let count =
                linked.as_ref().map_or(0, |(_, executable)| executable.subroutines.declared(stage).location_count());
            if indices.len() != count as usize {
                return refuse(
                    Gl::INVALID_VALUE,
                    &format!("it needs one index for each of the stage's {count} locations"),
                );
            }
            let Some((program, executable)) = linked else { return Ok(()) };
            executable.subroutines.select(gl, &program.subroutine_locations().get().unwrap_or_default(), stage, indices)
        });
        report(gl, "uniformSubroutinesuiv", answer.map(|()| JsValue::NULL));
    }

    #[wasm_bindgen(js_name = getUniformSubroutineuiv, unchecked_return_type = "number | null")]
    pub fn selected_subroutine(&mut self, gl: &Host, shader_type: u32, location: u32) -> JsValue {
        let answer = self.current_stage(gl, shader_type).and_then(|(object, stage)| {
            match self
                .programs
                .executable(&object)
                .and_then(|executable| executable.subroutines.selected(stage, location))
            {
                Some(index) => Ok(index.into()),
                None => refuse(Gl::INVALID_VALUE, "no subroutine uniform has this location"),
            }
        });
        report(gl, "getUniformSubroutineuiv", answer)
    }
}
