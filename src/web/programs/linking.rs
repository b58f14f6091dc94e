//! Links a program in a form, and finds another where that one fails.

use wasm_bindgen::prelude::*;
use web_sys::{WebGlProgram, WebGlShader};

use super::introspection::hidden_uniforms;
use crate::form::{Facts, Form, Routing};
use crate::glsl::{DEPTH_UNIFORM, Recipe, Stage, VIEWS_UNIFORM};
use crate::reflection::INVALID_INDEX;
use crate::web::context::feedback;
use crate::web::records::{self, Link, ProgramRecord, ShaderRecord, Unit};
use crate::web::{Core, Gl, Host};

/// A shader for each stage, in the order of `STAGES`.
type Attached = [Option<(WebGlShader, ShaderRecord)>; 2];
const STAGES: [Stage; 2] = [Stage::Vertex, Stage::Fragment];

fn find_locations(gl: &Host, program: &WebGlProgram, record: &ProgramRecord) {
    if !record.has_added_code() {
        return;
    }
    record.set_views_location(gl.get_uniform_location(program, VIEWS_UNIFORM));
    let names_depth_range = |stage| record.unit(stage).is_some_and(|unit| unit.facts().contains(Facts::DEPTH_RANGE));
    // Debugging wrappers warn of a location that does not exist.
    if STAGES.into_iter().any(names_depth_range) && hidden_uniforms(gl, program, record)[1] != INVALID_INDEX {
        record.set_depth_location(gl.get_uniform_location(program, DEPTH_UNIFORM));
    }
}

impl Core {
    /// Learns how a pending link went, and retries a failed one in other forms. `program` may be any value.
    pub(super) fn settle(&self, gl: &Host, program: &WebGlProgram) -> Option<ProgramRecord> {
        let record: ProgramRecord = records::find(&self.programs, program)?;
        if record.link() == Link::Pending {
            let has_linked = gl.program_flag(program, Gl::LINK_STATUS);
            record.set_link(if has_linked {
                Link::Linked
            } else {
                feedback::set_aside(gl, &|| self.retry(gl, program, &record))
            });
            find_locations(gl, program, &record);
        }
        Some(record)
    }

    fn retry(&self, gl: &Host, program: &WebGlProgram, record: &ProgramRecord) -> Link {
        let (Some(vertex), Some(attached)) = (record.vertex(), self.attached_shaders(gl, program)) else {
            return Link::Failed;
        };
        let links_as = |form| {
            self.link_as(gl, program, record, &attached, form);
            gl.program_flag(program, Gl::LINK_STATUS)
        };
        let (failed, facts) = (record.form(), vertex.facts());
        if !links_as(Form::AS_WRITTEN) {
            return Link::Failed;
        }
        let Some(routing) = self.true_routing(gl, &vertex) else {
            links_as(failed);
            return Link::WritesBoth;
        };
        let next = if routing == failed.routing { failed.leaner(facts) } else { Some(Form { routing, ..failed }) };
        // As written, a shader that names viewports would draw a wrong picture, so it stays failed.
        if std::iter::successors(next, |form| form.leaner(facts)).any(links_as)
            || (!facts.names_viewports() && links_as(Form::AS_WRITTEN))
        {
            return Link::Linked;
        }
        Link::NoRoom
    }

    /// Only the compiler knows what a shader writes. `None` if it writes both the index and the mask.
    fn true_routing(&self, gl: &Host, vertex: &Unit) -> Option<Routing> {
        let compiles = |routing| {
            let recipe = Recipe { routing: Some(routing), ..Recipe::AS_WRITTEN };
            self.compile_apart(gl, vertex, Stage::Vertex, recipe).is_some_and(|shader| {
                let has_compiled = gl.get_shader_parameter(&shader, Gl::COMPILE_STATUS).is_truthy();
                gl.delete_shader(Some(&shader));
                has_compiled
            })
        };
        Routing::ALL.into_iter().find(|&routing| !vertex.facts().names_viewports() || compiles(routing))
    }

    pub(in crate::web) fn attached_shaders(&self, gl: &Host, program: &WebGlProgram) -> Option<Attached> {
        let mut attached = Attached::default();
        for shader in gl.get_attached_shaders(program)?.iter().map(JsCast::unchecked_into) {
            let record = self.shader_record(gl, &shader);
            let stage = record.stage();
            attached[stage as usize] = Some((shader, record));
        }
        Some(attached)
    }

    /// Links the record's units in `form`. By the time of a retry, the application may have detached their shaders
    /// or compiled other source in them; its objects are left as it had them.
    pub(super) fn link_as(
        &self,
        gl: &Host,
        program: &WebGlProgram,
        record: &ProgramRecord,
        attached: &Attached,
        form: Form,
    ) {
        let fragment_facts = record.fragment().map_or(Facts::empty(), |unit| unit.facts());
        let mut borrowed = Vec::new();
        let mut stand_ins = Vec::new();
        for (stage, attached) in STAGES.into_iter().zip(attached) {
            let Some(unit) = record.unit(stage) else { continue };
            let recipe = Recipe::new(form, stage, unit.facts(), fragment_facts);
            match attached {
                Some((shader, own)) if own.unit().as_ref() != Some(&unit) => {
                    self.compile_unit(gl, shader, &unit, stage, recipe);
                    borrowed.push((shader, own));
                }
                Some((shader, own)) if own.recipe_key() != recipe.key() => self.recompile(gl, shader, own, recipe),
                Some(_) => {}
                None => {
                    let Some(shader) = self.compile_apart(gl, &unit, stage, recipe) else { continue };
                    gl.attach_shader(program, &shader);
                    stand_ins.push(shader);
                }
            }
        }
        gl.link_program(program);
        record.set_form(form);
        for (shader, own) in borrowed {
            self.recompile(gl, shader, own, Recipe::AS_WRITTEN);
        }
        for shader in stand_ins {
            gl.detach_shader(program, &shader);
            gl.delete_shader(Some(&shader));
        }
    }
}
