//! Compiles the application's shader objects from rewritten text.

use js_sys::JsString;
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, JsCast, JsValue, RawContext, Translation};
use wva_context::{Context, Extension, Reporter};
use wva_glsl::{MAX_SOURCE_LENGTH, ShaderKey, ShaderScan, Stage, TOO_LONG, restore_names};
use wva_reflection::ViewportUniform;
use wva_variant::{Conditions, FlatVaryings, ShaderUsage, VariantKey};
use wva_workarounds::Workaround;

use crate::records::{Shader, Unit};

const GEOMETRY_SHADER: u32 = 0x8DD9;

/// This is compiled in place of a failed `Translation`, so that the browser's compile status reports the failure too.
pub const FAILING_SOURCE: &str = "#error webgl-viewport-array has refused this source\n";

/// A program's shader for each shader stage, in the order of `SHADER_STAGES`.
pub type Attached = [Option<(WebGlShader, Shader)>; 2];

pub struct Shaders {
    records: WeakTable<Shader>,
    viewport_count: usize,
    pub(crate) viewport_uniforms: Vec<ViewportUniform>,
}

/// Compiles `text`, and then restores the application's source. That is safe because only a compile reads the source.
fn compile_text(gl: &RawContext, object: &WebGlShader, text: &str, original_source: &JsString) {
    gl.set_shader_source(object, &text.into());
    gl.compile_shader(object);
    gl.set_shader_source(object, original_source);
}

/// Returns the vertex and the fragment usage, guessing the one for the other shader stage. A wrong guess costs one more
/// compile at link time.
fn guess_usages(stage: Stage, usage: ShaderUsage) -> [ShaderUsage; 2] {
    match stage {
        Stage::Vertex => [usage, usage & ShaderUsage::VIEWPORT_UNIFORMS],
        Stage::Fragment if usage.contains(ShaderUsage::EXTENSION) => {
            [ShaderUsage::ES_300 | ShaderUsage::VIEWPORT_INDEX, usage]
        }
        Stage::Fragment => [usage & ShaderUsage::ES_300, usage],
    }
}

/// Like `VariantKey::best`, but gives up the uniform block if the application uses every binding point, or if the
/// viewport uniforms do not fit into it.
pub fn best_variant(
    gl: &RawContext,
    context: &mut Context,
    [vertex, fragment]: [Option<ShaderUsage>; 2],
    conditions: Conditions,
    has_clip_distances: impl FnOnce(&mut Context, FlatVaryings) -> bool,
) -> VariantKey {
    let best = VariantKey::best(vertex, fragment, conditions, |flat| has_clip_distances(context, flat));
    let keeps_block = best.in_block
        && Workaround::KeepTableInUniformBlock.is_on()
        && context.tables.has_room_for(best.uniform_vectors)
        && context.tables.reserve_point(gl).is_some();
    if keeps_block { best } else { best.without_block() }
}

/// A shader that works without the package must work with it, so it is built without the extension. This warning keeps
/// the error in its code for the extension from going unnoticed.
pub fn warn_of_lost_extension(gl: &RawContext, reporter: &Reporter, log: Option<JsString>) {
    let log = restore_names(&log.map(String::from).unwrap_or_default());
    reporter.warn(gl, &format!("a shader is built as if there were no viewport arrays, as it fails with them:\n{log}"));
}

fn point_to_geometry_entry(gl: &RawContext, reporter: &Reporter) {
    reporter.warn(gl, "this shader needs webgl-viewport-array/geometry");
}

/// Replaces a source that is too long with one that fails to compile.
fn within_limit(source: JsString) -> JsString {
    if source.length() as usize > MAX_SOURCE_LENGTH { TOO_LONG.into() } else { source }
}

fn scan<'a>(gl: &RawContext, context: &mut Context, text: &'a str, uniforms: &'a [ViewportUniform]) -> ShaderScan<'a> {
    let mut scan = ShaderScan::new(text, ShaderUsage::empty(), uniforms);
    if scan.usage.contains(ShaderUsage::CLIP_NAME) && !context.extensions.application_has(gl, Extension::ClipDistances)
    {
        scan.usage |= ShaderUsage::LACKS_CLIP_EXTENSION;
    }
    scan
}

/// The viewport uniforms are left for the link to find.
pub fn read_unit(gl: &RawContext, context: &mut Context, source: JsString) -> Unit {
    let source = within_limit(source);
    let text = String::from(&source);
    Unit::new(source, &scan(gl, context, &text, &[]))
}

impl Shaders {
    pub(crate) fn new(viewport_count: usize) -> Self {
        Self { records: WeakTable::default(), viewport_count, viewport_uniforms: Vec::new() }
    }

    /// Records the shader's type, because querying it would wait for the GPU process. `object` may be null.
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
    pub(crate) fn usage(&self, object: &JsValue) -> Option<ShaderUsage> {
        Some(self.records.get(object)?.unit().get()?.usage())
    }

    /// The log of the failed `Translation`, if `object` is a shader that has one.
    pub(crate) fn log(&self, object: &JsValue) -> Option<JsString> {
        self.records.get(object)?.log().get()
    }

    /// For a program that is deleted or from another context, this raises the error that linking would.
    pub(crate) fn attached_to(&self, gl: &RawContext, program: &WebGlProgram) -> Option<Attached> {
        let mut attached = Attached::default();
        for object in gl.attached_shaders(program)?.iter().map(JsCast::unchecked_into) {
            let shader = self.record(gl, &object);
            let stage = shader.stage();
            attached[stage as usize] = Some((object, shader));
        }
        Some(attached)
    }

    /// Implements the application's `compileShader`.
    pub(crate) fn compile(&self, gl: &RawContext, context: &mut Context, conditions: Conditions, object: &WebGlShader) {
        // For a shader that is deleted or from another context, this query raises the error that compiling would.
        let Some(original_source) = gl.shader_source(object) else { return };
        let (shader, source) = (self.record(gl, object), within_limit(original_source.clone()));
        let (text, stage) = (String::from(&source), shader.stage());
        let scan = scan(gl, context, &text, &self.viewport_uniforms);
        if scan.usage.contains(ShaderUsage::FOREIGN_VERSION) {
            point_to_geometry_entry(gl, &context.reporter);
        }
        let [vertex, fragment] = guess_usages(stage, scan.usage);
        let usages = [Some(vertex), Some(fragment)];
        let variant = best_variant(gl, context, usages, conditions, |context, flat| context.may_clip(gl, flat));
        let (unit, key) = (Unit::new(source, &scan), ShaderKey::new(variant, stage, scan.usage, fragment));
        shader.did_compile(&unit, key);
        shader.unit().set(Some(unit));
        shader.log().set(None);
        compile_text(gl, object, &scan.rewrite(stage, key, self.viewport_count), &original_source);
    }

    /// Implements `compileShader` for a shader that has a `Translation`. The link will bring another translation, so
    /// this one is compiled only if the application asks for the outcome.
    pub(crate) fn compile_translation(
        &self,
        gl: &RawContext,
        context: &mut Context,
        object: &WebGlShader,
        translation: &Translation,
    ) {
        let shader = self.record(gl, object);
        let source = translation.sources().map_or(FAILING_SOURCE.into(), |sources| sources.get(0).unchecked_into());
        shader.unit().set(Some(read_unit(gl, context, source)));
        shader.log().set(translation.log());
    }

    /// Starts compiling the application's unit, unless that was the shader's last compile. It does not wait.
    pub fn start_compile(&self, gl: &RawContext, object: &WebGlShader) {
        if let Some(shader) = self.records.get(object)
            && let Some(unit) = shader.unit().get()
            && shader.compiled_unit().get().as_ref() != Some(&unit)
        {
            self.compile_as(gl, (object, &shader), &unit, ShaderKey::AS_WRITTEN);
        }
    }

    /// Runs before the application sees a compile's outcome. It makes sure that any error or warning comes from the
    /// application's code, and not from the added code.
    pub fn resolve_compile(&self, gl: &RawContext, reporter: &Reporter, object: &WebGlShader, reads_log: bool) {
        let Some(shader) = self.records.get(object) else { return };
        let Some(unit) = shader.unit().get() else { return };
        let compile_as_written = |unit| self.compile_as(gl, (object, &shader), unit, ShaderKey::AS_WRITTEN);
        let has_failed = || gl.shader_parameter(object, Gl::COMPILE_STATUS) == JsValue::FALSE;
        self.start_compile(gl, object);
        if !shader.is_compiled_as(&unit, ShaderKey::AS_WRITTEN)
            && (has_failed() || (reads_log && gl.shader_log(object).is_some_and(|log| log.length() > 0)))
        {
            compile_as_written(&unit);
        }
        if unit.usage().contains(ShaderUsage::NAMES_EXTENSION)
            && has_failed()
            && let Some(portable) = unit.without_extension(&self.viewport_uniforms)
        {
            let log = gl.shader_log(object);
            self.compile_as(gl, (object, &shader), &portable, ShaderKey::AS_WRITTEN);
            if has_failed() {
                return compile_as_written(&unit);
            }
            shader.unit().set(Some(portable));
            warn_of_lost_extension(gl, reporter, log);
        }
    }

    /// Compiles `unit` for `key` in one of the application's shaders, unless that was the shader's last compile.
    pub(crate) fn compile_as(
        &self,
        gl: &RawContext,
        (object, shader): (&WebGlShader, &Shader),
        unit: &Unit,
        key: ShaderKey,
    ) {
        if !shader.is_compiled_as(unit, key) {
            self.compile_unit(gl, object, unit, shader.stage(), key);
            shader.did_compile(unit, key);
        }
    }

    fn compile_unit(&self, gl: &RawContext, object: &WebGlShader, unit: &Unit, stage: Stage, key: ShaderKey) {
        let Some(original_source) = gl.shader_source(object) else { return };
        let source = unit.source();
        let uniforms = ViewportUniform::within(&self.viewport_uniforms, key.wrapper.uniform_vectors);
        let scan = ShaderScan::new(&source, unit.usage(), uniforms);
        compile_text(gl, object, &scan.rewrite(stage, key, self.viewport_count), &original_source);
    }

    /// Compiles `unit` in a shader object that the application never sees. The caller must delete it.
    pub(crate) fn compile_temporary(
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
