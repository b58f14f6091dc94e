//! Links a program as a variant, and finds another where that one fails.

use wva_boundary::{Gl, RawContext};
use wva_context::without_feedback;
use wva_glsl::{ShaderKey, Stage};
use wva_variant::{Facts, Routing, VariantKey};

use crate::records::{Link, Program, STAGES, Unit};
use crate::shaders::{Attached, Shaders};

/// Learns how a pending link went, and retries a failed one as other variants.
pub fn resolve_link(gl: &RawContext, shaders: &Shaders, program: &Program) {
    if program.link() != Link::Pending {
        return;
    }
    let object = program.object();
    let has_linked = gl.program_flag(&object, Gl::LINK_STATUS);
    program.set_link(if has_linked { Link::Linked } else { without_feedback(gl, &|| retry(gl, shaders, program)) });
    if program.has_added_code() {
        let names_depth_range = |stage| program.facts(stage).is_some_and(|facts| facts.contains(Facts::DEPTH_RANGE));
        program.executable().find_locations(gl, &object, STAGES.into_iter().any(names_depth_range));
    }
}

fn retry(gl: &RawContext, shaders: &Shaders, program: &Program) -> Link {
    let object = program.object();
    let (Some(vertex), Some(attached)) = (program.unit(Stage::Vertex), shaders.attached_to(gl, &object)) else {
        return Link::Failed;
    };
    let links_as = |variant| {
        link_as(gl, shaders, program, &attached, variant);
        gl.program_flag(&object, Gl::LINK_STATUS)
    };
    let (failed, facts) = (program.executable().variant(), vertex.facts());
    if !links_as(VariantKey::AS_WRITTEN) {
        return Link::Failed;
    }
    let Some(routing) = true_routing(gl, shaders, &vertex) else {
        links_as(failed);
        return Link::WritesBoth;
    };
    let next = if routing == failed.routing { failed.leaner(facts) } else { Some(VariantKey { routing, ..failed }) };
    // As written, a shader that names viewports would draw a wrong picture, so it stays failed.
    if std::iter::successors(next, |variant| variant.leaner(facts)).any(links_as)
        || (!facts.names_viewports() && links_as(VariantKey::AS_WRITTEN))
    {
        return Link::Linked;
    }
    Link::NoRoom
}

/// Only the compiler knows what a shader writes. `None` if it writes both the index and the mask.
fn true_routing(gl: &RawContext, shaders: &Shaders, vertex: &Unit) -> Option<Routing> {
    let compiles = |routing| {
        let key = ShaderKey { routing: Some(routing), ..ShaderKey::AS_WRITTEN };
        shaders.compile_apart(gl, vertex, Stage::Vertex, key).is_some_and(|shader| {
            let has_compiled = gl.shader_parameter(&shader, Gl::COMPILE_STATUS).is_truthy();
            gl.delete_shader(&shader);
            has_compiled
        })
    };
    Routing::ALL.into_iter().find(|&routing| !vertex.facts().names_viewports() || compiles(routing))
}

/// Links the program's units as `variant`. By the time of a retry, the application may have detached their shaders
/// or compiled other source in them; its objects are left as it had them.
pub fn link_as(gl: &RawContext, shaders: &Shaders, program: &Program, attached: &Attached, variant: VariantKey) {
    let (object, fragment_facts) = (program.object(), program.facts(Stage::Fragment).unwrap_or_default());
    let mut overwritten = Vec::new();
    let mut temporaries = Vec::new();
    for (stage, attached) in STAGES.into_iter().zip(attached) {
        let Some(unit) = program.unit(stage) else { continue };
        let key = ShaderKey::new(variant, stage, unit.facts(), fragment_facts);
        match attached {
            Some((shader, own)) if own.unit().get().as_ref() != Some(&unit) => {
                shaders.compile_unit(gl, shader, &unit, stage, key);
                overwritten.push((shader, own));
            }
            Some((shader, own)) if !own.is_compiled_for(key) => shaders.recompile(gl, shader, own, key),
            Some(_) => {}
            None => {
                let Some(shader) = shaders.compile_apart(gl, &unit, stage, key) else { continue };
                gl.attach_shader(&object, &shader);
                temporaries.push(shader);
            }
        }
    }
    gl.link_program(&object);
    program.did_link(variant);
    for (shader, own) in overwritten {
        shaders.recompile(gl, shader, own, ShaderKey::AS_WRITTEN);
    }
    for shader in temporaries {
        gl.detach_shader(&object, &shader);
        gl.delete_shader(&shader);
    }
}
