//! Attaches the shaders that a WebGL program has no place for: geometry shaders, and a stage's further shaders.
//!
//! Each is really attached to a hidden program of its own. That way the browser validates `attachShader` and
//! `detachShader`, and keeps a deleted shader alive.

use js_sys::{Array, Map};
use web_sys::{WebGlProgram, WebGlShader};
use wva_boundary::record::WeakTable;
use wva_boundary::{JsCast, JsValue};

use crate::host::Host;
use crate::shaders::{Shaders, may_be_translated};

/// For each program, a map from such shaders to their hidden programs.
#[derive(Default)]
pub struct Attachments(WeakTable<Map>);

/// WebGL's rule of one shader for each stage stays, unless one of the two may be written for another API.
fn joins_another(gl: &Host, shaders: &Shaders, program: &WebGlProgram, shader: &WebGlShader) -> Option<bool> {
    let type_of = |shader: &WebGlShader| Some(shaders.get(shader)?.shader_type().get());
    let (own_type, attached) = (type_of(shader)?, gl.attached_shaders(program)?);
    let first = attached.iter().map(JsCast::unchecked_into).find(|other| type_of(other) == Some(own_type))?;
    Some(first != *shader && [&first, shader].into_iter().any(|each| may_be_translated(gl, each)))
}

impl Attachments {
    pub fn holder_of(&self, program: &WebGlProgram, shader: &WebGlShader) -> Option<WebGlProgram> {
        Some(self.0.get(program)?.get(shader)).filter(JsValue::is_object).map(JsCast::unchecked_into)
    }

    /// Returns a hidden program if `shader` must be attached to that instead of `program`. `did_change` must follow.
    /// An invalid program is left to the browser.
    pub fn holder_for(
        &self,
        gl: &Host,
        shaders: &Shaders,
        program: &WebGlProgram,
        shader: &WebGlShader,
    ) -> Option<WebGlProgram> {
        self.holder_of(program, shader).or_else(|| {
            let needs_one = shaders.get(shader)?.is_non_webgl_type() || joins_another(gl, shaders, program, shader)?;
            if needs_one && gl.is_program(program) { gl.create_program() } else { None }
        })
    }

    /// Follows an `attachShader` or a `detachShader` on `holder`, which the browser may have refused.
    pub fn did_change(&self, gl: &Host, program: &WebGlProgram, shader: &WebGlShader, holder: &WebGlProgram) {
        let holders = self.0.get(program).unwrap_or_default();
        if gl.attached_shaders(holder).is_some_and(|attached| attached.length() > 0) {
            self.0.insert(program, holders.set(shader, holder));
        } else {
            holders.delete(shader);
            gl.delete_program(holder);
        }
    }

    /// The program's shaders that the browser does not list.
    pub fn hidden_shaders(&self, program: &WebGlProgram) -> Array {
        self.0.get(program).map(|holders| Array::from(&holders.keys())).unwrap_or_default()
    }

    pub fn did_delete(&self, gl: &Host, program: &WebGlProgram) {
        let Some(holders) = self.0.get(program) else { return };
        Array::from(&holders.values()).iter().for_each(|holder| gl.delete_program(holder.unchecked_ref()));
        self.0.remove(program);
    }
}
