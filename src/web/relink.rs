//! Gives a program that has never heard of viewports a table, at its first draw under a broadcast.
//!
//! Until then it is spared the table's cost. The link happens in the application's own object, and outdates the
//! uniform locations that the application holds. So each of those gets a *forwarding*, which the hooks follow.

use js_sys::{Array, JsString, Map, Object, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlUniformLocation};

use super::program_state::{self, SavedState};
use super::records::{self, Link, ProgramRecord};
use super::{Core, Gl, Host};
use crate::form::Form;
use crate::glsl::Facts;

#[wasm_bindgen]
extern "C" {
    type Forwarding;

    #[wasm_bindgen(method, setter)]
    fn set_to(this: &Forwarding, location: Option<WebGlUniformLocation>);

    #[wasm_bindgen(method, setter)]
    fn set_forwardings(this: &Host, forwardings: &WeakMap);
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = didGetUniformLocation)]
    pub fn did_get_uniform_location(&self, program: &WebGlProgram, name: &JsString, location: &Object) {
        let record: Option<ProgramRecord> = records::find(&self.programs, program);
        let Some(handed_out) = record.and_then(|record| record.handed_out()) else { return };
        if !handed_out.has(name) {
            handed_out.set(name, &Object::new());
        }
        self.forwardings.set(location, &handed_out.get(name));
    }
}

impl Core {
    /// After the application's link.
    pub(super) fn allow_relink(&self, record: &ProgramRecord) {
        let is_plain = |facts: Facts| facts.contains(Facts::ES_300) && !facts.names_viewports();
        let could_gain_table = !self.replay_only
            && !self.state.is_copying()
            && record.vertex().is_some_and(|unit| is_plain(unit.facts()))
            && record.fragment().is_some();
        record.set_handed_out(could_gain_table.then(Map::new));
    }

    /// Tries once. A program that stays without a table is replayed.
    pub(super) fn relink_for_broadcast(&mut self, gl: &Host) {
        let Some(record) = gl.current_program() else { return };
        let Some(handed_out) = record.handed_out() else { return };
        record.set_handed_out(None);
        let program: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        let old = record.form();
        // The browser refuses to link a program that transform feedback is using, also while that is paused.
        if program.is_null()
            || record.is_deleted()
            || !record.is_linked()
            || old != Form::replay(old.routing)
            || gl.program_number(&program, Gl::TRANSFORM_FEEDBACK_VARYINGS) != 0
        {
            return;
        }
        let [vertex, fragment] = [record.vertex(), record.fragment()].map(|unit| Some(unit?.facts()));
        let best = self.best_form(gl, vertex, fragment);
        let Some(attached) = self.attached_shaders(gl, &program) else { return };

        let (interface, saved) = (program_state::interface(gl, &program), SavedState::read(gl, &program));
        for form in [best, old] {
            self.link_as(gl, &program, &record, &attached, form);
            record.set_link(Link::Pending);
            self.settle(gl, &program);
            if program_state::interface(gl, &program) == interface {
                break;
            }
        }
        saved.write(gl, &program);
        for entry in Array::from(&handed_out).iter().map(JsCast::unchecked_into::<Array>) {
            let name = entry.get(0).as_string().unwrap_or_default();
            entry.get(1).unchecked_into::<Forwarding>().set_to(gl.get_uniform_location(&program, &name));
        }
        gl.set_forwardings(&self.forwardings);
    }
}
