//! Links a program again in the form that suits its draws under a broadcast.
//!
//! One that has never heard of viewports is spared a table until then. For as long as all of a program's draws are
//! heavy, a leaner form *stands in* for the table. So there are three links at the most.
//!
//! A link happens in the application's own object, and outdates the uniform locations that the application holds.
//! So each of those gets a *forwarding*, which the hooks follow.

use js_sys::{Array, JsString, Map, Object, WeakMap};
use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlUniformLocation};

use super::introspection::{hidden_attribute, instance_id_index};
use super::program_state::{self, SavedState};
use crate::form::{Facts, Form, Routing};
use crate::plan::{Primitive, copying};
use crate::reflection::INVALID_INDEX;
use crate::web::records::{self, Link, ProgramRecord, Unit};
use crate::web::{Core, Gl, Host};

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
        // An extension that is turned on in the meantime would change what such a shader compiles to.
        let is_stable = |unit: Unit| !unit.facts().contains(Facts::EXTENSION_MACRO);
        let could_change = !self.replay_only
            && self.state.broadcast().is_none()
            && record.form().routing == Routing::Given
            && record.vertex().is_some_and(|unit| unit.facts().contains(Facts::ES_300) && is_stable(unit))
            && record.fragment().is_some_and(is_stable);
        record.set_handed_out(could_change.then(Map::new));
    }

    /// The first draw that is not heavy settles the program on a table, whatever the size of the list:
    /// depths must not depend on what was drawn before. A program that stays without one is replayed.
    pub(in crate::web) fn relink_for_broadcast(&mut self, gl: &Host, primitive: Primitive, vertices: f64) {
        let Some(record) = gl.current_program().filter(|record| record.handed_out().is_some()) else { return };
        let [vertex, fragment] = [record.vertex(), record.fragment()].map(|unit| Some(unit?.facts()));
        let table = self.best_form(gl, vertex, fragment);
        let stand_in = copying::stand_in(&self.state, table, primitive, vertices);
        let stood_in = record.stands_in_for_table();
        if stood_in && stand_in.is_some() {
            return;
        }
        // Any other form is one that a link has fallen back to, for want of room or for another routing.
        let lacks_table = stood_in || record.form() == Form::replay(Routing::Given);
        if record.is_linked() && (lacks_table || stand_in.is_some()) {
            // Firefox fails any link while the bound transform feedback is active, also if that is paused.
            if gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) {
                return;
            }
            if lacks_table {
                self.relink(gl, &record, table);
            }
            // Only a table that has linked may be stood in for, or smaller draws would get other depths.
            if let Some(stand_in) = stand_in.filter(|_| record.form() == table) {
                self.relink(gl, &record, stand_in);
                if record.form() == stand_in {
                    return record.set_stands_in_for_table(true);
                }
            }
        }
        record.set_handed_out(None);
    }

    fn relink(&self, gl: &Host, record: &ProgramRecord, wanted: Form) {
        let program: WebGlProgram = gl.parameter(Gl::CURRENT_PROGRAM).unchecked_into();
        // The browser refuses to link a program that transform feedback is using, also while that is unbound.
        if program.is_null() || record.is_deleted() || gl.program_number(&program, Gl::TRANSFORM_FEEDBACK_VARYINGS) != 0
        {
            return;
        }
        let (Some(attached), Some(handed_out)) = (self.attached_shaders(gl, &program), record.handed_out()) else {
            return;
        };

        let (interface, saved) = (program_state::interface(gl, &program), SavedState::read(gl, &program));
        let listed_instance_id = instance_id_index(gl, &program) != hidden_attribute(gl, &program, record);
        for form in [wanted, record.form()] {
            self.link_as(gl, &program, record, &attached, form);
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
