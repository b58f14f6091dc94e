//! Gives a program that has never heard of viewports a table, at its first draw under a broadcast.
//!
//! Until then it is spared the table's cost. The link happens in the application's own object, and outdates the
//! uniform locations that the application holds. So each of those gets a *forwarding*, which the hooks follow.

use js_sys::{Array, JsString, Map, Object, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlUniformLocation};

use super::introspection::instance_id_index;
use super::program_state::{self, SavedState};
use super::records::{self, Link, ProgramRecord, Unit};
use super::{Core, Gl, Host};
use crate::form::Form;
use crate::glsl::Facts;
use crate::hidden_indices::INVALID_INDEX;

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
        // An extension that is turned on in the meantime would change what such a shader compiles to.
        let is_stable = |unit: Unit| !unit.facts().contains(Facts::EXTENSION_MACRO);
        let could_gain_table = !self.replay_only
            && self.state.broadcast().is_none()
            && record.vertex().is_some_and(|unit| is_plain(unit.facts()) && is_stable(unit))
            && record.fragment().is_some_and(is_stable);
        record.set_handed_out(could_gain_table.then(Map::new));
    }

    /// Tries once, whatever the size of the list and the draw: depths must not depend on what was drawn before.
    /// A program that stays without a table is replayed.
    pub(super) fn relink_for_broadcast(&mut self, gl: &Host) {
        let Some(record) = gl.current_program() else { return };
        let Some(handed_out) = record.handed_out() else { return };
        // Firefox fails any link while the bound transform feedback is active, also if that is paused.
        if gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) {
            return;
        }
        record.set_handed_out(None);
        let program: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        let old = record.form();
        // The browser refuses to link a program that transform feedback is using, also while that is unbound.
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
        let listed_instance_id = instance_id_index(gl, &program) != INVALID_INDEX;
        for form in [best, old] {
            self.link_as(gl, &program, &record, &attached, form);
            record.set_link(Link::Pending);
            self.settle(gl, &program);
            if program_state::interface(gl, &program) == interface {
                break;
            }
        }
        record.set_hidden_attribute(Some(if listed_instance_id {
            INVALID_INDEX
        } else {
            instance_id_index(gl, &program)
        }));
        saved.write(gl, &program);
        for entry in Array::from(&handed_out).iter().map(JsCast::unchecked_into::<Array>) {
            let name = entry.get(0).as_string().unwrap_or_default();
            entry.get(1).unchecked_into::<Forwarding>().set_to(gl.get_uniform_location(&program, &name));
        }
        gl.set_forwardings(&self.forwardings);
    }
}
