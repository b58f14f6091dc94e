//! Links the application's program objects in the best form that fits, and tracks the current one.
//!
//! The real program is always the application's own object, so its uniforms and bindings need no forwarding.

use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};

use super::records::{self, Link, ProgramRecord, ShaderRecord, Unit};
use super::shaders::{compile_unit, recompile};
use super::{Core, Gl, Host};
use crate::form::Form;
use crate::glsl::{DEPTH_UNIFORM, Facts, Recipe, Stage, VIEWS_UNIFORM};

/// A shader for each stage, in the order of `STAGES`.
type Attached = [Option<(WebGlShader, ShaderRecord)>; 2];
const STAGES: [Stage; 2] = [Stage::Vertex, Stage::Fragment];

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(js_name = linkProgram)]
    pub fn link_program(&mut self, gl: &Host, program: &WebGlProgram) {
        // For a deleted or foreign program, this raises the error that linking would.
        let Some(attached) = self.attached_shaders(gl, program) else { return };
        let previous: Option<ProgramRecord> = records::find(&self.programs, program);
        let is_current = previous.is_some() && previous == gl.current_program();
        if is_current && self.is_capturing(gl) {
            // The browser refuses, and the program stays as it is.
            return gl.link_program(program);
        }
        let [vertex, fragment] = attached.each_ref().map(|shader| shader.as_ref()?.1.unit());
        let record = ProgramRecord::create(&self.programs, program, Link::Pending);
        record.set_is_deleted(previous.is_some_and(|previous| previous.is_deleted()));
        record.set_vertex(vertex.as_ref());
        record.set_fragment(fragment.as_ref());
        let form = self.best_form(gl, vertex.as_ref().map(Unit::facts), fragment.as_ref().map(Unit::facts));
        link_as(gl, program, &record, &attached, form);

        if is_current {
            gl.set_current_program(Some(&record));
        }
        // A shader whose source is unknown could not be replaced for a retry, once the application detaches it.
        if is_current || vertex.is_none() || fragment.is_none() {
            self.settle(gl, program);
        }
    }

    /// Before the application sees a link's outcome, or changes what a retry would use.
    #[wasm_bindgen(js_name = settleProgram)]
    pub fn settle_program(&self, gl: &Host, program: &WebGlProgram) {
        self.settle(gl, program);
    }

    /// Makes `program` current if the browser is sure to accept it. If not, the hook calls the browser itself,
    /// and then `adopt_current_program`.
    #[wasm_bindgen(js_name = useProgram)]
    pub fn use_program(&self, gl: &Host, program: &WebGlProgram) -> bool {
        let record = self.settle(gl, program);
        let is_usable = record.as_ref().map_or(program.is_null(), |record| record.is_linked() && !record.is_deleted());
        if !is_usable || self.may_be_capturing {
            return false;
        }
        gl.use_program(Some(program));
        gl.set_current_program(record.as_ref());
        true
    }

    #[wasm_bindgen(js_name = adoptCurrentProgram)]
    pub fn adopt_current_program(&self, gl: &Host) {
        let program = gl.parameter(Gl::CURRENT_PROGRAM);
        let record = program.is_object().then(|| {
            // One without a record was linked before the hooks were there.
            records::find(&self.programs, &program)
                .unwrap_or_else(|| ProgramRecord::create(&self.programs, &program, Link::Linked))
        });
        gl.set_current_program(record.as_ref());
    }

    #[wasm_bindgen(js_name = didDeleteProgram)]
    pub fn did_delete_program(&self, program: &WebGlProgram) {
        if let Some(record) = records::find::<ProgramRecord>(&self.programs, program) {
            record.set_is_deleted(true);
            // A pending program is not current, so it is gone now, and asking about its link would be an error.
            if record.link() == Link::Pending {
                record.set_link(Link::Failed);
            }
        }
    }
}

impl Core {
    /// Learns how a pending link went, and retries a failed one in leaner forms. `program` may be any value.
    pub(super) fn settle(&self, gl: &Host, program: &WebGlProgram) -> Option<ProgramRecord> {
        let record: ProgramRecord = records::find(&self.programs, program)?;
        if record.link() == Link::Pending {
            record.set_link(self.find_working_form(gl, program, &record));
            if record.is_linked() && record.form() != Form::AsWritten {
                record.set_views_location(gl.get_uniform_location(program, VIEWS_UNIFORM));
                record.set_depth_location(gl.get_uniform_location(program, DEPTH_UNIFORM));
            }
        }
        Some(record)
    }

    fn find_working_form(&self, gl: &Host, program: &WebGlProgram, record: &ProgramRecord) -> Link {
        let must_select = record.form().selects_viewports();
        while !gl.get_program_parameter(program, Gl::LINK_STATUS).is_truthy() {
            let (Some(leaner), Some(attached)) = (record.form().leaner(), self.attached_shaders(gl, program)) else {
                return Link::Failed;
            };
            link_as(gl, program, record, &attached, leaner);
        }
        if must_select && record.form() == Form::AsWritten {
            // Left like this it would draw everything to viewport 0, so make it fail again.
            link_as(gl, program, record, &self.attached_shaders(gl, program).unwrap_or_default(), Form::Replay);
            return Link::NoRoom;
        }
        Link::Linked
    }

    fn attached_shaders(&self, gl: &Host, program: &WebGlProgram) -> Option<Attached> {
        let mut attached = Attached::default();
        for shader in gl.get_attached_shaders(program)?.iter().map(JsCast::unchecked_into) {
            let record = self.shader_record(gl, &shader);
            let stage = record.stage();
            attached[stage as usize] = Some((shader, record));
        }
        Some(attached)
    }
}

/// Links the record's units in `form`. By the time of a retry, the application may have detached their shaders
/// or compiled other source in them; its objects are left as it had them.
fn link_as(gl: &Host, program: &WebGlProgram, record: &ProgramRecord, attached: &Attached, form: Form) {
    let fragment_facts = record.fragment().map_or(Facts::empty(), |unit| unit.facts());
    let mut borrowed = Vec::new();
    let mut stand_ins = Vec::new();
    for (stage, attached) in STAGES.into_iter().zip(attached) {
        let Some(unit) = record.unit(stage) else { continue };
        let recipe = Recipe::new(form, stage, unit.facts(), fragment_facts);
        match attached {
            Some((shader, own)) if own.unit().as_ref() != Some(&unit) => {
                compile_unit(gl, shader, &unit, stage, recipe);
                borrowed.push((shader, own));
            }
            Some((shader, own)) if own.recipe_key() != recipe.key() => recompile(gl, shader, own, recipe),
            Some(_) => {}
            None => {
                let shader_type = if stage == Stage::Vertex { Gl::VERTEX_SHADER } else { Gl::FRAGMENT_SHADER };
                let Some(shader) = gl.create_shader(shader_type) else { continue };
                compile_unit(gl, &shader, &unit, stage, recipe);
                gl.attach_shader(program, &shader);
                stand_ins.push(shader);
            }
        }
    }
    gl.link_program(program);
    record.set_form(form);
    for (shader, own) in borrowed {
        recompile(gl, shader, own, Recipe::AS_WRITTEN);
    }
    for shader in stand_ins {
        gl.detach_shader(program, &shader);
        gl.delete_shader(Some(&shader));
    }
}
