//! Compiles the application's shader objects from rewritten text.

use js_sys::JsString;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, RawContext};
use wva_context::{Context, Extension, Reporter};
use wva_glsl::{MAX_SOURCE_LENGTH, ShaderKey, Stage, Survey, TOO_LONG, restore_names};
use wva_variant::{Conditions, Facts, FlatVaryings, VariantKey};

use crate::records::{Shader, Unit};

const GEOMETRY_SHADER: u32 = 0x8DD9;

/// A program's shader for each stage, in the order of `STAGES`.
pub type Attached = [Option<(WebGlShader, Shader)>; 2];

pub struct Shaders {
    records: WeakTable<Shader>,
    viewport_count: usize,
}

/// Compiles `text`, and puts the shader's own source back: only a compile reads it.
fn compile_text(gl: &RawContext, object: &WebGlShader, text: &str, own_source: &JsString) {
    gl.set_shader_source(object, &text.into());
    gl.compile_shader(object);
    gl.set_shader_source(object, own_source);
}

/// Guesses the other stage. A wrong guess costs one more compile, at the link.
fn likely_stages(stage: Stage, facts: Facts) -> [Facts; 2] {
    match stage {
        Stage::Vertex => [facts, Facts::empty()],
        Stage::Fragment if facts.contains(Facts::EXTENSION) => [Facts::ES_300 | Facts::VIEWPORT_INDEX, facts],
        Stage::Fragment => [facts & Facts::ES_300, facts],
    }
}

/// `VariantKey::best`, with the table in the default block where the application uses every binding point.
pub fn best_variant(
    gl: &RawContext,
    context: &mut Context,
    [vertex, fragment]: [Option<Facts>; 2],
    conditions: Conditions,
    has_clip_distances: impl FnOnce(&mut Context, FlatVaryings) -> bool,
) -> VariantKey {
    let best = VariantKey::best(vertex, fragment, conditions, |flat| has_clip_distances(context, flat));
    VariantKey { in_block: best.in_block && context.tables.claim(gl).is_some(), ..best }
}

/// What works without the package must work with it, but a mistake in the code for the extension must not go unseen.
pub fn warn_of_lost_extension(gl: &RawContext, reporter: &Reporter, log: Option<JsString>) {
    let log = restore_names(&log.map(String::from).unwrap_or_default());
    reporter.warn(gl, &format!("a shader is built as if there were no viewport arrays, as it fails with them:\n{log}"));
}

fn point_to_geometry_entry(gl: &RawContext, reporter: &Reporter) {
    reporter.warn(gl, "this shader needs webgl-viewport-array/geometry");
}

impl Shaders {
    pub(crate) fn new(viewport_count: usize) -> Self {
        Self { records: WeakTable::default(), viewport_count }
    }

    /// Spares a query for the shader's type, which waits for the GPU process. `object` may be null.
    pub fn did_create(&self, gl: &RawContext, reporter: &Reporter, object: &WebGlShader, shader_type: u32) {
        if shader_type == GEOMETRY_SHADER {
            point_to_geometry_entry(gl, reporter);
        } else if object.is_object() {
            self.create(object, shader_type);
        }
    }

    fn create(&self, object: &WebGlShader, shader_type: u32) -> Shader {
        let shader = Shader::new(if shader_type == Gl::VERTEX_SHADER { Stage::Vertex } else { Stage::Fragment });
        self.records.insert(object, shader.clone());
        shader
    }

    fn record(&self, gl: &RawContext, object: &WebGlShader) -> Shader {
        self.records.get(object).unwrap_or_else(|| {
            self.create(object, gl.shader_parameter(object, Gl::SHADER_TYPE).as_f64().unwrap_or(0.0) as u32)
        })
    }

    /// `None` unless `object` is a shader that was compiled through the hooks.
    pub(crate) fn facts(&self, object: &JsValue) -> Option<Facts> {
        Some(self.records.get(object)?.unit().get()?.facts())
    }

    /// For a deleted or foreign program, this raises the error that linking would.
    pub(crate) fn attached_to(&self, gl: &RawContext, program: &WebGlProgram) -> Option<Attached> {
        let mut attached = Attached::default();
        for object in gl.attached_shaders(program)?.iter().map(JsCast::unchecked_into) {
            let shader = self.record(gl, &object);
            let stage = shader.stage();
            attached[stage as usize] = Some((object, shader));
        }
        Some(attached)
    }

    /// The application's `compileShader`.
    pub(crate) fn compile(&self, gl: &RawContext, context: &mut Context, conditions: Conditions, object: &WebGlShader) {
        // For a deleted or foreign shader, this raises the error that compiling would.
        let Some(own) = gl.shader_source(object) else { return };
        let source = if own.length() as usize > MAX_SOURCE_LENGTH { TOO_LONG.into() } else { own.clone() };
        let shader = self.record(gl, object);
        let (text, stage) = (String::from(&source), shader.stage());
        let mut survey = Survey::of(&text);
        if survey.facts.contains(Facts::FOREIGN_VERSION) {
            point_to_geometry_entry(gl, &context.reporter);
        }
        if survey.facts.contains(Facts::CLIP_NAME) && !context.extensions.is_own(gl, Extension::ClipDistances) {
            survey.facts |= Facts::LACKS_CLIP_EXTENSION;
        }
        let [vertex, fragment] = likely_stages(stage, survey.facts);
        let stages = [Some(vertex), Some(fragment)];
        let variant = best_variant(gl, context, stages, conditions, |context, flat| context.may_clip(gl, flat));
        let key = ShaderKey::new(variant, stage, survey.facts, fragment);
        shader.unit().set(Some(Unit::new(source, survey.facts)));
        shader.did_compile(key);
        compile_text(gl, object, &survey.rewrite(stage, key, self.viewport_count), &own);
    }

    /// Before the application sees a compile's outcome, makes sure that any failure or warning is its own code's.
    pub fn resolve_compile(&self, gl: &RawContext, reporter: &Reporter, object: &WebGlShader, reads_log: bool) {
        let Some(shader) = self.records.get(object) else { return };
        let Some(unit) = shader.unit().get() else { return };
        let has_failed = || gl.shader_parameter(object, Gl::COMPILE_STATUS) == JsValue::FALSE;
        if !shader.is_compiled_for(ShaderKey::AS_WRITTEN)
            && (has_failed() || (reads_log && gl.shader_log(object).is_some_and(|log| log.length() > 0)))
        {
            self.recompile(gl, object, &shader, ShaderKey::AS_WRITTEN);
        }
        if unit.facts().contains(Facts::NAMES_EXTENSION)
            && has_failed()
            && let Some(portable) = unit.without_extension()
        {
            let log = gl.shader_log(object);
            self.compile_unit(gl, object, &portable, shader.stage(), ShaderKey::AS_WRITTEN);
            if has_failed() {
                return self.recompile(gl, object, &shader, ShaderKey::AS_WRITTEN);
            }
            shader.unit().set(Some(portable));
            warn_of_lost_extension(gl, reporter, log);
        }
    }

    pub(crate) fn compile_unit(
        &self,
        gl: &RawContext,
        object: &WebGlShader,
        unit: &Unit,
        stage: Stage,
        key: ShaderKey,
    ) {
        let Some(own) = gl.shader_source(object) else { return };
        let source = unit.source();
        let survey = Survey::given(&source, unit.facts());
        compile_text(gl, object, &survey.rewrite(stage, key, self.viewport_count), &own);
    }

    /// Compiles a shader's own unit again.
    pub(crate) fn recompile(&self, gl: &RawContext, object: &WebGlShader, shader: &Shader, key: ShaderKey) {
        if let Some(unit) = shader.unit().get() {
            self.compile_unit(gl, object, &unit, shader.stage(), key);
            shader.did_compile(key);
        }
    }

    /// A shader object that the application never sees. The caller deletes it.
    pub(crate) fn compile_apart(
        &self,
        gl: &RawContext,
        unit: &Unit,
        stage: Stage,
        key: ShaderKey,
    ) -> Option<WebGlShader> {
        let object = gl.create_shader(if stage == Stage::Vertex { Gl::VERTEX_SHADER } else { Gl::FRAGMENT_SHADER })?;
        self.compile_unit(gl, &object, unit, stage, key);
        Some(object)
    }
}
