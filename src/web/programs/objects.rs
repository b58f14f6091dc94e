//! Follows the application's program objects, and tracks the current one.

use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};

use crate::error::BadCall;
use crate::form::Routing;
use crate::web::context::workarounds;
use crate::web::records::{self, Link, ProgramRecord, Unit};
use crate::web::set_up;
use crate::web::{Core, Gl, Host};

impl Core {
    fn make_current(&mut self, gl: &Host, record: Option<&ProgramRecord>) {
        gl.set_current_program(record);
        if record.is_some_and(|record| record.form().routing != Routing::Given || record.depth_location().is_some()) {
            self.extensions.adopt_earlier(gl);
        }
    }
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = linkProgram)]
    pub fn link_program(&mut self, gl: &Host, program: &WebGlProgram) {
        // For a deleted or foreign program, this raises the error that linking would.
        let Some(attached) = self.attached_shaders(gl, program) else { return };
        let previous: Option<ProgramRecord> = records::find(&self.programs, program);
        let is_current = previous.is_some() && previous == gl.current_program();
        if previous.as_ref().is_some_and(|previous| previous.feedback_count() > 0) {
            // WebKit would refuse too, but outdate our locations and never resume the capture.
            return self.reporter.reject(gl, &"linkProgram".into(), BadCall::ProgramIsCapturing);
        }
        let [vertex, fragment] = attached.each_ref().map(|shader| shader.as_ref()?.1.unit());
        let record = ProgramRecord::create(&self.programs, program, Link::Pending);
        record.set_is_deleted(previous.is_some_and(|previous| previous.is_deleted()));
        record.set_vertex(vertex.as_ref());
        record.set_fragment(fragment.as_ref());
        let form = self.best_form(gl, vertex.as_ref().map(Unit::facts), fragment.as_ref().map(Unit::facts));
        self.link_as(gl, program, &record, &attached, form);
        self.allow_relink(&record);

        // A shader whose source is unknown could not be replaced for a retry, once the application detaches it.
        if is_current || (vertex.is_some() && fragment.is_none()) {
            self.settle(gl, program);
        }
        if is_current {
            self.make_current(gl, Some(&record));
        }
    }

    /// Before the application sees a link's outcome.
    #[wasm_bindgen(js_name = settleProgram)]
    pub fn settle_program(&self, gl: &Host, program: &WebGlProgram) {
        self.settle(gl, program);
    }

    /// Before the application changes what the program's next link will use. No link of ours may follow that.
    #[wasm_bindgen(js_name = freezeProgram)]
    pub fn freeze_program(&self, gl: &Host, program: &WebGlProgram) {
        if let Some(record) = self.settle(gl, program) {
            record.set_handed_out(None);
        }
    }

    #[wasm_bindgen(js_name = willDetachShader)]
    pub fn will_detach_shader(&self, gl: &Host, program: &WebGlProgram, shader: &WebGlShader) {
        // In this order, the queries raise no error but the one that detaching will.
        if self.programs.has(program)
            && workarounds::keeps_detached_shaders(gl)
            && gl.get_attached_shaders(program).is_some_and(|attached| attached.includes(shader, 0))
            && gl.get_shader_parameter(shader, Gl::DELETE_STATUS).is_truthy()
        {
            self.freeze_program(gl, program);
        }
    }

    /// Makes `program` current if the browser is sure to accept it. If not, the hook calls the browser itself,
    /// and then `adopt_current_program`.
    #[wasm_bindgen(js_name = useProgram)]
    pub fn use_program(&mut self, gl: &Host, program: &WebGlProgram) -> bool {
        let record = self.settle(gl, program);
        let is_usable = record.as_ref().map_or(program.is_null(), |record| record.is_linked() && !record.is_deleted());
        if !is_usable || self.feedback.may_be_capturing {
            return false;
        }
        gl.use_program(Some(program));
        self.make_current(gl, record.as_ref());
        true
    }

    #[wasm_bindgen(js_name = adoptCurrentProgram)]
    pub fn adopt_current_program(&mut self, gl: &Host) {
        let program = gl.parameter(Gl::CURRENT_PROGRAM);
        let record = program.is_object().then(|| {
            // One without a record was linked before the hooks were there.
            records::find(&self.programs, &program)
                .unwrap_or_else(|| ProgramRecord::create(&self.programs, &program, Link::Linked))
        });
        self.make_current(gl, record.as_ref());
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&self, program: &WebGlProgram) {
        if let Some(record) = records::find::<ProgramRecord>(&self.programs, program) {
            record.set_is_deleted(true);
            record.set_set_up(set_up::NONE);
            // A pending program is not current, so it is gone now, and asking about its link would be an error.
            if record.link() == Link::Pending {
                record.set_link(Link::Failed);
            }
        }
    }
}
