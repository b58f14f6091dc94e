//! Tracks the application's shaders, and translates each one by itself to get its compile status and info log.
//!
//! A geometry shader's object is a real vertex shader, which is never attached to the application's program.

use js_sys::JsString;
use web_sys::WebGlShader;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, Translation, record};
use wva_translate::{Limits, MAX_SOURCE_LENGTH, Stage, Trees, needs_translation, translate_alone};

use crate::host::Host;

const GEOMETRY_SHADER: u32 = 0x8DD9;
const TESS_EVALUATION_SHADER: u32 = 0x8E87;
const TESS_CONTROL_SHADER: u32 = 0x8E88;

record! {
    pub struct Shader {
        pub shader_type: u32,
        /// The source as of the last compile.
        pub source: Option<JsString>,
        /// False for a source that WebGL can compile as it is.
        pub is_translated: bool,
        /// Whether the translator has found an error.
        has_error: bool,
        /// Whether the browser has said that the source compiles as it is.
        is_accepted: bool,
    }
}

impl Shader {
    /// Whether it is a geometry or tessellation shader.
    pub fn is_non_webgl_type(&self) -> bool {
        is_non_webgl_type(self.shader_type().get())
    }

    /// Whether a link may use the shader. An error that only the browser finds in a translation shows up in the link.
    pub fn may_be_linked(&self, gl: &Host, object: &WebGlShader) -> bool {
        if self.is_translated().get() {
            return !self.has_error().get();
        }
        // The answer is cached, because a link compiles other code in this object and asking again would cost a
        // compile.
        let is_accepted = self.is_accepted().get() || gl.shader_parameter(object, Gl::COMPILE_STATUS).is_truthy();
        self.is_accepted().set(is_accepted);
        is_accepted
    }
}

/// `None` for a tessellation shader too.
pub fn stage_of(shader_type: u32) -> Option<Stage> {
    match shader_type {
        Gl::VERTEX_SHADER => Some(Stage::Vertex),
        GEOMETRY_SHADER => Some(Stage::Geometry),
        Gl::FRAGMENT_SHADER => Some(Stage::Fragment),
        _ => None,
    }
}

pub fn is_non_webgl_type(shader_type: u32) -> bool {
    matches!(shader_type, GEOMETRY_SHADER | TESS_EVALUATION_SHADER | TESS_CONTROL_SHADER)
}

/// The type to ask the browser for.
pub fn real_type(shader_type: u32) -> u32 {
    if is_non_webgl_type(shader_type) { Gl::VERTEX_SHADER } else { shader_type }
}

/// Copies a source into wasm, but only as much as is needed to tell that it is too long.
pub fn truncate_source(source: &JsString) -> String {
    source.slice(0, MAX_SOURCE_LENGTH as u32 + 1).into()
}

/// Whether the shader's present source, compiled or not, is one that WebGL cannot read, or is yet to come.
pub fn may_be_translated(gl: &Host, shader: &WebGlShader) -> bool {
    gl.shader_source(shader).is_some_and(|source| source.length() == 0 || needs_translation(&truncate_source(&source)))
}

#[derive(Default)]
pub struct Shaders {
    records: WeakTable<Shader>,
    pub trees: Trees,
}

impl Shaders {
    pub fn get(&self, object: &WebGlShader) -> Option<Shader> {
        self.records.get(object)
    }

    pub fn create(&self, object: &WebGlShader, shader_type: u32) -> Shader {
        let shader = Shader::blank();
        shader.shader_type().set(shader_type);
        self.records.insert(object, shader.clone());
        shader
    }

    /// A shader from before `install` is assumed to have been compiled from its current source.
    pub fn get_or_adopt(&self, gl: &Host, object: &WebGlShader) -> Shader {
        self.get(object).unwrap_or_else(|| {
            let shader =
                self.create(object, gl.shader_parameter(object, Gl::SHADER_TYPE).as_f64().unwrap_or(0.0) as u32);
            shader.source().set(gl.shader_source(object));
            shader
        })
    }

    /// Translates the shader for `compileShader`. `None` means that its source is compiled as it is.
    pub fn translate(&mut self, gl: &Host, limits: Limits, object: &WebGlShader) -> Option<Translation> {
        // For a shader that is deleted or from another context, this query raises the error that compiling would.
        let source = gl.shader_source(object)?;
        let (shader, text) = (self.get_or_adopt(gl, object), truncate_source(&source));
        shader.source().set(Some(source));
        let translated = match stage_of(shader.shader_type().get()) {
            None => Some(Err("ERROR: 0:1: tessellation shaders are not supported on WebGL2\n".to_owned())),
            Some(stage) if stage != Stage::Geometry && !needs_translation(&text) => None,
            Some(stage) => Some(translate_alone(&mut self.trees, &text, stage, limits)),
        };
        shader.is_translated().set(translated.is_some());
        shader.has_error().set(matches!(translated, Some(Err(_))));
        shader.is_accepted().set(false);
        Some(translated?.map_or_else(|log| Translation::failure(&log), |text| Translation::new(&[&text])))
    }
}
