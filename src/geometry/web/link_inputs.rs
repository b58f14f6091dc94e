//! What the application has told a program for its next link, which the translator must know.

use js_sys::{Array, JsString, Map};
use web_sys::WebGlProgram;
use wva_boundary::record::Field;
use wva_boundary::{Gl, JsCast, JsValue, record};
use wva_translate::{Capture, Limits};

use crate::draw_call::{GlError, refuse};
use crate::host::Host;

record! {
    pub struct LinkInputs {
        /// The arguments of `transformFeedbackVaryings`.
        captured: Option<Array>,
        capture_mode: u32,
        /// Whether the browser has a translation's names in place of `captured`.
        has_replaced_captured: bool,
        /// The location that `bindAttribLocation` has given each name.
        bound: Option<Map>,
        /// The same for `bindFragDataLocation`.
        bound_colours: Option<Map>,
    }
}

impl Default for LinkInputs {
    fn default() -> Self {
        Self::blank()
    }
}

/// The map keeps the order of the calls, because `name` and `name[0]` replace each other.
fn bind(field: &Field<Option<Map>>, name: &JsString, location: u32) {
    let bound = field.get().unwrap_or_default();
    bound.delete(name);
    field.set(Some(bound.set(name, &location.into())));
}

fn bindings(field: &Field<Option<Map>>) -> Vec<(String, u32)> {
    let Some(bound) = field.get() else { return Vec::new() };
    let pair = |entry: Array| Some((entry.get(0).as_string()?, entry.get(1).as_f64()? as u32));
    Array::from(&bound).iter().map(JsCast::unchecked_into).filter_map(pair).collect()
}

impl LinkInputs {
    /// Ignores the arguments that the browser has refused.
    pub fn did_set_captured(&self, limits: Limits, names: Array, mode: u32) {
        let fits = names.length() <= limits.transform_feedback_separate_attribs;
        if mode == Gl::INTERLEAVED_ATTRIBS || (mode == Gl::SEPARATE_ATTRIBS && fits) {
            self.captured().set(Some(names));
            self.capture_mode().set(mode);
            self.has_replaced_captured().set(false);
        }
    }

    /// Ignores the arguments that the browser has refused.
    pub fn did_bind(&self, limits: Limits, name: &JsString, location: u32) {
        if location < limits.vertex_attribs {
            bind(&self.bound(), name, location);
        }
    }

    pub fn bind_colour(&self, limits: Limits, name: &JsString, location: u32) -> Result<(), GlError> {
        if name.starts_with("gl_", 0) {
            return refuse(Gl::INVALID_OPERATION, "names that start with gl_ are reserved");
        }
        if location >= limits.draw_buffers {
            let reason = format!("colorNumber must be less than MAX_DRAW_BUFFERS, which is {}", limits.draw_buffers);
            return refuse(Gl::INVALID_VALUE, &reason);
        }
        bind(&self.bound_colours(), name, location);
        Ok(())
    }

    pub fn captured_names(&self) -> Vec<String> {
        self.captured().get().unwrap_or_default().iter().filter_map(|name| name.as_string()).collect()
    }

    pub fn captures_separately(&self) -> bool {
        self.capture_mode().get() == Gl::SEPARATE_ATTRIBS
    }

    pub fn bound_locations(&self) -> Vec<(String, u32)> {
        bindings(&self.bound())
    }

    pub fn colour_locations(&self) -> Vec<(String, u32)> {
        bindings(&self.bound_colours())
    }

    /// Gives the browser the names to capture in the next link: those of `captures`, or else the application's own.
    pub fn send_captured(&self, gl: &Host, program: &WebGlProgram, captures: &[Capture]) {
        let names = match self.captured().get() {
            Some(_) if !captures.is_empty() => {
                captures.iter().flat_map(|each| &each.real_names).map(JsValue::from).collect()
            }
            Some(own) if self.has_replaced_captured().get() => own,
            _ => return,
        };
        gl.transform_feedback_varyings(program, &names, self.capture_mode().get());
        self.has_replaced_captured().set(!captures.is_empty());
    }
}
