//! Asks the shader compiler which extensions were turned on before `install`.

use js_sys::JsString;
use wasm_bindgen::prelude::*;
use web_sys::WebGlShader;

use crate::web::{Gl, Host};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(method, getter)]
    fn probe(this: &Host) -> Option<WebGlShader>;
    #[wasm_bindgen(method, setter)]
    fn set_probe(this: &Host, shader: Option<&WebGlShader>);
}

#[derive(Default)]
pub struct Probe {
    /// The compiler's log. Empty from the start until it is read.
    log: Option<JsString>,
}

impl Probe {
    /// Only the first call counts. It does not wait for the compiler.
    pub fn start(&mut self, gl: &Host, macros: &mut dyn Iterator<Item = &str>) {
        if self.log.is_some() {
            return;
        }
        self.log = Some("".into());
        let Some(shader) = gl.create_shader(Gl::VERTEX_SHADER) else { return };
        // Chromium's cache keeps no warnings, so it takes a failure. A debugging wrapper reports that,
        // so it is the rare outcome.
        let mut source = String::from("#version 300 es\nvoid main() {}\n");
        for name in macros {
            source += &format!("#ifdef {name}\n#error webgl-viewport-array has found {name}, as it meant to\n#endif\n");
        }
        gl.shader_source(&shader, &source);
        gl.compile_shader(&shader);
        gl.set_probe(Some(&shader));
    }

    pub fn has_found(&mut self, gl: &Host, name: &str) -> bool {
        if let Some(shader) = gl.probe() {
            self.log = Some(gl.get_shader_info_log(&shader).unwrap_or_default().into());
            gl.delete_shader(Some(&shader));
            gl.set_probe(None);
        }
        self.log.as_ref().is_some_and(|log| log.includes(name, 0))
    }
}
