//! Compiles the application's shaders from their translations.
//!
//! A geometry shader's object is a real vertex shader, which is never attached to the application's program.

use js_sys::JsString;
use web_sys::WebGlShader;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, record};
use wva_translate::{Limits, MAX_SOURCE_LENGTH, Stage, Trees, needs_translation, restore_names, translate_alone};

use crate::host::Host;

pub const GEOMETRY_SHADER: u32 = 0x8DD9;
const TESS_EVALUATION_SHADER: u32 = 0x8E87;
const TESS_CONTROL_SHADER: u32 = 0x8E88;

/// What is compiled where we have found a mistake, so that the browser's own status says so.
pub const FAILING_TEXT: &str = "#error webgl-viewport-array has refused this source\n";

record! {
    pub struct Shader {
        pub shader_type: u32,
        /// As of the last compile.
        pub source: Option<JsString>,
        /// What the browser has compiled in its place.
        pub translation: Option<JsString>,
        /// Stands in for the browser's.
        log: Option<JsString>,
    }
}

impl Shader {
    /// Whether WebGL has no shaders of its type.
    pub fn is_foreign(&self) -> bool {
        is_foreign(self.shader_type().get())
    }
}

fn is_foreign(shader_type: u32) -> bool {
    matches!(shader_type, GEOMETRY_SHADER | TESS_EVALUATION_SHADER | TESS_CONTROL_SHADER)
}

/// The type to ask the browser for.
pub fn real_type(shader_type: u32) -> u32 {
    if is_foreign(shader_type) { Gl::VERTEX_SHADER } else { shader_type }
}

/// Copies no more of a source than it takes to refuse it.
pub fn bounded(source: &JsString) -> String {
    source.slice(0, MAX_SOURCE_LENGTH as u32 + 1).into()
}

/// Compiles `text`, and puts the shader's own source back: only a compile reads it.
pub fn compile_text(gl: &Host, object: &WebGlShader, text: &JsString) {
    let own = gl.shader_source(object).unwrap_or("".into());
    gl.set_shader_source(object, text);
    gl.compile_shader(object);
    gl.set_shader_source(object, &own);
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

    /// Also for a shader from before `install`, which is taken to have been compiled from the source that it has.
    pub fn get_or_adopt(&self, gl: &Host, object: &WebGlShader) -> Shader {
        self.get(object).unwrap_or_else(|| {
            let shader =
                self.create(object, gl.shader_parameter(object, Gl::SHADER_TYPE).as_f64().unwrap_or(0.0) as u32);
            shader.source().set(gl.shader_source(object));
            shader
        })
    }

    /// False leaves the call to the browser.
    pub fn compile(&mut self, gl: &Host, limits: Limits, object: &WebGlShader) -> bool {
        // For a deleted or foreign shader, this raises the error that compiling would.
        let Some(source) = gl.shader_source(object) else { return true };
        let (shader, text) = (self.get_or_adopt(gl, object), bounded(&source));
        shader.source().set(Some(source));
        let mut translate = |stage| translate_alone(&mut self.trees, &text, stage, limits);
        let translated = match shader.shader_type().get() {
            GEOMETRY_SHADER => Some(translate(Stage::Geometry)),
            _ if shader.is_foreign() => {
                Some(Err("ERROR: 0:1: tessellation shaders are not supported on WebGL2\n".to_owned()))
            }
            _ if !needs_translation(&text) => None,
            Gl::VERTEX_SHADER => Some(translate(Stage::Vertex)),
            _ => Some(translate(Stage::Fragment)),
        };
        shader.log().set(translated.as_ref().and_then(|result| Some(result.as_ref().err()?.as_str().into())));
        let translation = translated.map(|result| JsString::from(result.as_deref().unwrap_or(FAILING_TEXT)));
        shader.translation().set(translation.clone());
        translation.map(|text| compile_text(gl, object, &text)).is_some()
    }

    pub fn translate_log(&self, object: &WebGlShader, log: &JsString) -> Option<JsString> {
        let shader = self.get(object).filter(|shader| shader.translation().get().is_some())?;
        shader.log().get().or_else(|| Some(restore_names(&String::from(log)).into()))
    }
}
