//! Links a program as a variant, and tries the fallbacks if that fails.

use js_sys::JsString;
use wva_boundary::{Gl, RawContext};
use wva_context::{Context, without_feedback};
use wva_glsl::{ShaderKey, Stage};
use wva_variant::{LayerRouting, Method, Routing, ShaderUsage, VariantKey};
use wva_workarounds::Workaround;

use crate::records::{Link, Program, SHADER_STAGES, Unit};
use crate::shaders::{Attached, Shaders, warn_of_lost_extension};

/// Runs `work` so that its links succeed even while the application has transform feedback active.
pub fn with_links_allowed<T>(gl: &RawContext, work: impl FnOnce() -> T) -> T {
    if Workaround::UnbindTransformFeedbackToLink.is_on() { without_feedback(gl, work) } else { work() }
}

/// Waits for the outcome of a pending link, and retries a failed link with other variants.
pub fn resolve_link(gl: &RawContext, context: &Context, shaders: &Shaders, program: &Program) {
    if program.link() != Link::Pending {
        return;
    }
    let (object, variant) = (program.object(), program.executable().variant());
    let fragment = program.usage(Stage::Fragment);
    // The link assumed that clip distances work, because probing them at that time would have waited for the compiler.
    if variant.method == Method::Clip
        && !context.can_clip(gl, program.flat_varyings())
        && let Some(attached) = shaders.attached_to(gl, &object)
    {
        with_links_allowed(gl, || link_as(gl, shaders, program, &attached, variant.without_clip_distances(fragment)));
    }
    if gl.program_flag(&object, Gl::LINK_STATUS) {
        program.set_link(Link::Linked);
    } else {
        let failed = program.executable().variant();
        program.set_link(with_links_allowed(gl, || retry(gl, context, shaders, program)));
        let linked = program.executable().variant();
        let lost_added_code = linked.method == Method::AsWritten && failed.method != Method::AsWritten;
        program.ran_out_of_room().set(lost_added_code || (failed.has_copies() && !linked.has_copies()));
    }
    if program.has_added_code() {
        let names_depth_range =
            |stage| program.usage(stage).is_some_and(|usage| usage.contains(ShaderUsage::DEPTH_RANGE));
        program.executable().find_locations(gl, &object, SHADER_STAGES.into_iter().any(names_depth_range));
    }
    // The block needs a buffer even for a draw that bypasses the hooks.
    if program.has_added_code()
        && program.executable().variant().in_block
        && let Some(point) = context.tables.reserve_point(gl)
    {
        program.executable().assign_table(gl, &object, point);
    }
}

fn retry(gl: &RawContext, context: &Context, shaders: &Shaders, program: &Program) -> Link {
    let object = program.object();
    let Some(attached) = shaders.attached_to(gl, &object) else { return Link::Failed };
    let links_as = |variant| {
        link_as(gl, shaders, program, &attached, variant);
        gl.program_flag(&object, Gl::LINK_STATUS)
    };
    let mut failed = program.executable().variant();
    if !links_as(VariantKey::AS_WRITTEN) {
        if !links_without_extension(gl, context, shaders, program, &attached, &links_as) {
            return Link::Failed;
        }
        failed = VariantKey { routing: Routing::Application, layers: LayerRouting::None, ..failed }.without_table();
        if links_as(failed) {
            return Link::Linked;
        }
    }
    // A vertex shader whose source is unknown can only run as written.
    let Some(vertex) = program.unit(Stage::Vertex) else {
        return if links_as(VariantKey::AS_WRITTEN) { Link::Linked } else { Link::Failed };
    };
    let (usage, compiles) = (vertex.usage(), |key| compiles(gl, shaders, &vertex, key));
    // Only the compiler knows what a shader writes.
    let allows = |routing| compiles(ShaderKey { routing: Some(routing), ..ShaderKey::AS_WRITTEN });
    let Some(routing) = Routing::ALL.into_iter().find(|&routing| !usage.names_viewports() || allows(routing)) else {
        links_as(failed);
        return Link::WritesBoth;
    };
    let next = if routing == failed.routing { failed.fallback(usage) } else { Some(VariantKey { routing, ..failed }) };
    // A shader that uses the viewport index or mask would draw the wrong picture as written, so its link must fail.
    if std::iter::successors(next, |variant| variant.fallback(usage)).any(links_as)
        || (!usage.names_viewports() && links_as(VariantKey::AS_WRITTEN))
        || links_without_extension(gl, context, shaders, program, &attached, &links_as)
    {
        return Link::Linked;
    }
    links_as(VariantKey { routing, ..failed });
    let wrapper = VariantKey { in_block: false, ..VariantKey::replay(routing) };
    let is_out_of_room =
        compiles(ShaderKey { wrapper, routing: Some(routing), omits_uniforms: true, ..ShaderKey::AS_WRITTEN });
    if is_out_of_room { Link::NoRoom } else { Link::AddedCodeFails }
}

/// Retries a failed link as a browser without the package would read the shaders. If that fails too, the program is
/// linked as written, so that the application gets that link's log.
fn links_without_extension(
    gl: &RawContext,
    context: &Context,
    shaders: &Shaders,
    program: &Program,
    attached: &Attached,
    links_as: &impl Fn(VariantKey) -> bool,
) -> bool {
    let units = SHADER_STAGES.map(|stage| program.unit(stage));
    let without_extension = |unit: &Unit| unit.without_extension(&shaders.viewport_uniforms).unwrap_or(unit.clone());
    let portable = units.each_ref().map(|unit| unit.as_ref().map(without_extension));
    if portable == units {
        return false;
    }
    let log = all_logs(gl, program, attached);
    program.set_units(portable);
    let has_linked = links_as(VariantKey::AS_WRITTEN);
    if has_linked {
        warn_of_lost_extension(gl, &context.reporter, Some(log));
    } else {
        program.set_units(units);
        links_as(VariantKey::AS_WRITTEN);
    }
    has_linked
}

/// Joins the logs of the shaders' last compiles and the log of the link.
pub fn all_logs(gl: &RawContext, program: &Program, attached: &Attached) -> JsString {
    let shader_logs = attached.iter().flatten().map(|(shader, _)| gl.shader_log(shader));
    let logs = shader_logs.chain([gl.program_log(&program.object())]).flatten();
    logs.fold("".into(), |all: JsString, log| all.concat(&log))
}

fn compiles(gl: &RawContext, shaders: &Shaders, vertex: &Unit, key: ShaderKey) -> bool {
    shaders.compile_temporary(gl, vertex, Stage::Vertex, key).is_some_and(|shader| {
        let has_compiled = gl.shader_parameter(&shader, Gl::COMPILE_STATUS).is_truthy();
        gl.delete_shader(&shader);
        has_compiled
    })
}

/// Links the program's units as `variant`. They are compiled in the attached shaders, as detaching one that the
/// application has deleted would free it. Where the application has detached a shader, a temporary one takes its place.
pub fn link_as(gl: &RawContext, shaders: &Shaders, program: &Program, attached: &Attached, variant: VariantKey) {
    let (object, fragment_usage) = (program.object(), program.usage(Stage::Fragment).unwrap_or_default());
    let mut temporaries = Vec::new();
    for (stage, attached) in SHADER_STAGES.into_iter().zip(attached) {
        let Some(unit) = program.unit(stage) else {
            // The program takes the shader as it is, but another link may have compiled other code in it.
            attached.iter().for_each(|(shader, _)| shaders.start_compile(gl, shader));
            continue;
        };
        let key = ShaderKey::new(variant, stage, unit.usage(), fragment_usage);
        match attached {
            Some((shader, record)) => shaders.compile_as(gl, (shader, record), &unit, key),
            None => {
                let Some(shader) = shaders.compile_temporary(gl, &unit, stage, key) else { continue };
                gl.attach_shader(&object, &shader);
                temporaries.push(shader);
            }
        }
    }
    gl.link_program(&object);
    program.did_link(variant);
    for shader in temporaries {
        gl.detach_shader(&object, &shader);
        gl.delete_shader(&shader);
    }
}
