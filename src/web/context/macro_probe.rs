//! Asks the shader compiler which extensions were enabled before `install`.

use std::cell::OnceCell;

use js_sys::JsString;
use web_sys::WebGlShader;
use wva_boundary::record::WeakTable;
use wva_boundary::{Gl, RawContext};

#[derive(Default)]
pub struct MacroProbe {
    has_started: bool,
    /// Keyed weakly by the context, because the shader must not outlive it.
    shader: WeakTable<WebGlShader>,
    log: OnceCell<Option<JsString>>,
}

impl MacroProbe {
    /// Starts the compile without waiting for it. Later calls do nothing.
    pub fn start<'a>(&mut self, gl: &RawContext, macros: impl Iterator<Item = &'a str>) {
        if std::mem::replace(&mut self.has_started, true) {
            return;
        }
        let Some(shader) = gl.create_shader(Gl::VERTEX_SHADER) else { return };
        // The shader answers with an error rather than a warning: see `Workaround::ProbeExtensionsWithCompileError`. A
        // debugging wrapper reports every failed compile, so the error stands for the rare answer, "enabled".
        let mut source = String::from("#version 300 es\nvoid main() {}\n");
        for name in macros {
            source += &format!("#ifdef {name}\n#error webgl-viewport-array has found {name}, as it meant to\n#endif\n");
        }
        gl.set_shader_source(&shader, &source.into());
        gl.compile_shader(&shader);
        self.shader.insert(gl, shader);
    }

    pub fn was_read(&self) -> bool {
        self.log.get().is_some()
    }

    /// `start` must have been called. The first call waits for the compiler.
    pub fn has_found(&self, gl: &RawContext, name: &str) -> bool {
        let log = self.log.get_or_init(|| {
            let shader = self.shader.get(gl)?;
            let log = gl.shader_log(&shader);
            gl.delete_shader(&shader);
            self.shader.remove(gl);
            log
        });
        log.as_ref().is_some_and(|log| log.includes(name, 0))
    }
}
