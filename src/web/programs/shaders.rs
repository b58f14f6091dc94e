//! Compiles the application's shader objects from rewritten text.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::WebGlShader;

use crate::form::{Conditions, Facts, Form};
use crate::glsl::{MAX_SOURCE_LENGTH, Recipe, Stage, Survey, TOO_LONG};
use crate::web::context::extensions::Extension;
use crate::web::records::{self, ShaderRecord, Unit};
use crate::web::{Core, Gl, Host};

#[wasm_bindgen]
extern "C" {
    // web-sys would copy the source into wasm and back, and lose what is not valid Unicode.
    #[wasm_bindgen(method, js_name = getShaderSource)]
    pub fn source_of(this: &Host, shader: &WebGlShader) -> Option<JsString>;
    #[wasm_bindgen(method, js_name = shaderSource)]
    fn set_source_of(this: &Host, shader: &WebGlShader, source: &JsString);
}

/// Compiles `text`, and puts the shader's own source back: only a compile reads it.
fn compile_text(gl: &Host, shader: &WebGlShader, text: &str, own_source: &JsString) {
    gl.shader_source(shader, text);
    gl.compile_shader(shader);
    gl.set_source_of(shader, own_source);
}

#[wasm_bindgen]
impl Core {
    /// Spares a query for the shader's type, which waits for the GPU process.
    #[wasm_bindgen(js_name = didCreateShader)]
    pub fn did_create_shader(&self, shader: &WebGlShader, shader_type: u32) {
        ShaderRecord::create(&self.shaders, shader, shader_type);
    }

    #[wasm_bindgen(js_name = compileShader)]
    pub fn compile_shader(&mut self, gl: &Host, shader: &WebGlShader) {
        // For a deleted or foreign shader, this raises the error that compiling would.
        let Some(own) = gl.source_of(shader) else { return };
        let source = if own.length() as usize > MAX_SOURCE_LENGTH { &TOO_LONG.into() } else { &own };
        let record = self.shader_record(gl, shader);
        let text = String::from(source);
        let mut survey = Survey::of(&text);
        if survey.facts.contains(Facts::CLIP_NAME) && !self.extensions.is_own(gl, Extension::ClipDistances) {
            survey.facts |= Facts::LACKS_CLIP_EXTENSION;
        }
        let recipe = self.likely_recipe(gl, record.stage(), survey.facts);
        record.set_unit(&Unit::new(source, survey.facts));
        record.set_recipe_key(recipe.key());
        compile_text(gl, shader, &survey.rewrite(record.stage(), recipe, self.state.viewport_count()), &own);
    }

    /// Before the application sees a compile's outcome, makes sure that any failure or warning is its own code's.
    #[wasm_bindgen(js_name = settleShader)]
    pub fn settle_shader(&self, gl: &Host, shader: &WebGlShader, reads_log: bool) {
        if let Some(record) = records::find::<ShaderRecord>(&self.shaders, shader)
            && record.recipe_key() != Recipe::AS_WRITTEN.key()
            && (gl.get_shader_parameter(shader, Gl::COMPILE_STATUS) == JsValue::FALSE
                || (reads_log && gl.get_shader_info_log(shader).is_some_and(|log| !log.is_empty())))
        {
            self.recompile(gl, shader, &record, Recipe::AS_WRITTEN);
        }
    }
}

impl Core {
    pub(super) fn shader_record(&self, gl: &Host, shader: &WebGlShader) -> ShaderRecord {
        records::find(&self.shaders, shader).unwrap_or_else(|| {
            let shader_type = gl.get_shader_parameter(shader, Gl::SHADER_TYPE).as_f64().unwrap_or(0.0);
            ShaderRecord::create(&self.shaders, shader, shader_type as u32)
        })
    }

    pub(super) fn compile_unit(&self, gl: &Host, shader: &WebGlShader, unit: &Unit, stage: Stage, recipe: Recipe) {
        let Some(own) = gl.source_of(shader) else { return };
        let source = String::from(unit.source());
        let mut survey = Survey::of(&source);
        survey.facts = unit.facts();
        compile_text(gl, shader, &survey.rewrite(stage, recipe, self.state.viewport_count()), &own);
    }

    /// Compiles a shader's own unit again.
    pub(super) fn recompile(&self, gl: &Host, shader: &WebGlShader, record: &ShaderRecord, recipe: Recipe) {
        if let Some(unit) = record.unit() {
            self.compile_unit(gl, shader, &unit, record.stage(), recipe);
            record.set_recipe_key(recipe.key());
        }
    }

    /// A shader object that the application never sees. The caller deletes it.
    pub(super) fn compile_apart(&self, gl: &Host, unit: &Unit, stage: Stage, recipe: Recipe) -> Option<WebGlShader> {
        let shader = gl.create_shader(if stage == Stage::Vertex { Gl::VERTEX_SHADER } else { Gl::FRAGMENT_SHADER })?;
        self.compile_unit(gl, &shader, unit, stage, recipe);
        Some(shader)
    }

    pub(super) fn best_form(&mut self, gl: &Host, vertex: Option<Facts>, fragment: Option<Facts>) -> Form {
        let conditions = Conditions {
            replay_only: self.replay_only,
            is_broadcasting: self.state.broadcast().is_some(),
            viewport_count: self.state.viewport_count(),
            max_uniform_vectors: self.max_uniform_vectors,
        };
        Form::best(vertex, fragment, conditions, || self.device.has_clip_distances(gl, &mut self.extensions))
    }

    /// Guesses the other stage. A wrong guess costs one more compile, at the link.
    fn likely_recipe(&mut self, gl: &Host, stage: Stage, facts: Facts) -> Recipe {
        let (vertex, fragment) = match stage {
            Stage::Vertex => (facts, Facts::empty()),
            Stage::Fragment if facts.contains(Facts::EXTENSION) => (Facts::ES_300 | Facts::VIEWPORT_INDEX, facts),
            Stage::Fragment => (facts & Facts::ES_300, facts),
        };
        Recipe::new(self.best_form(gl, Some(vertex), Some(fragment)), stage, facts, fragment)
    }
}
