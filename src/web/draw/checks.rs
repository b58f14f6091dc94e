//! The checking mode, which only the tests' build has.
//!
//! Just before each real draw it derives everything again, from the browser's answers and with no cache. It compares
//! that with what the hooks have chosen to do, and with the state that the browser is really in. It changes nothing.

use std::fmt::Debug;

use js_sys::Float64Array;
use wva_boundary::{Gl, JsCast, JsValue, RawContext};
use wva_context::{Context, Extension, real_convention};
use wva_cull::Visibility;
use wva_layers::Layers;
use wva_plan::copying::Draw;
use wva_plan::{ClipVolume, Plan, Primitive, Raster, culling, uniforms};
use wva_programs::{DEPTH_UNIFORM, Program, Programs};
use wva_state::{State, ViewportSet};
use wva_variant::layout::{self, ListHeader};
use wva_variant::{Method, VariantKey};
use wva_workarounds::Workaround;

use crate::device::{self, Device};
use crate::planner;
use crate::{Capture, Draws};

type Check = Result<(), String>;

/// A real draw that the hooks are about to make.
pub struct RealDraw<'a> {
    pub mode: u32,
    pub vertices: f64,
    /// The factor by which the hooks multiply the call's instances.
    pub copies: u32,
    /// The index of this step, out of `step_count`.
    pub step: usize,
    pub step_count: usize,
    /// The application's divisors as the hooks know them. Empty if the hooks do not know them.
    pub original_divisors: &'a [u32],
    /// The contents of the buffer that is bound to the program's table block.
    pub table: &'a [f32],
}

fn expect<T: Debug + PartialEq>(what: &str, found: T, derived: T) -> Check {
    if found == derived { Ok(()) } else { Err(format!("{what}: found {found:?}, but derived {derived:?}")) }
}

/// Unlike the floats themselves, their bits are equal for NaN.
fn bits(floats: impl Iterator<Item = f32>) -> Vec<u32> {
    floats.map(f32::to_bits).collect()
}

fn integers(gl: &RawContext, pname: u32) -> [i32; 4] {
    gl.numbers(pname).map(|value| value as i32)
}

fn check_scissor(gl: &RawContext, derived: Option<[i32; 4]>) -> Check {
    let corners = |[x, y, width, height]: [i32; 4]| [x, y, x.saturating_add(width), y.saturating_add(height)];
    let found = gl.is_enabled(Gl::SCISSOR_TEST).then(|| integers(gl, Gl::SCISSOR_BOX));
    expect("the scissor's corners", found.map(corners), derived.map(corners))
}

fn check_raster(gl: &RawContext, derived: Raster) -> Check {
    expect("the viewport", integers(gl, Gl::VIEWPORT), derived.viewport)?;
    let [near, far, ..] = gl.numbers(Gl::DEPTH_RANGE);
    if near <= far || !Workaround::IgnoreRefusedDepthRange.is_on() {
        expect("the depth range", [near as f32, far as f32], derived.depth_range)?;
    }
    check_scissor(gl, derived.scissor)
}

fn check_uniform(gl: &RawContext, program: &JsValue, name: &str, derived: &[impl Copy + Into<f64>]) -> Check {
    // The compiler may have optimized the uniform away.
    let Some(location) = gl.uniform_location(program.unchecked_ref(), name) else { return Ok(()) };
    let found = Float64Array::new(&gl.uniform(program.unchecked_ref(), &location)).to_vec();
    expect(name, found, derived.iter().map(|&value| value.into()).collect())
}

fn check_views(gl: &RawContext, program: &JsValue, derived: &[f32]) -> Check {
    let mut vectors = derived.chunks(4).enumerate();
    vectors.try_for_each(|(index, vector)| check_uniform(gl, program, &format!("_wva_views[{index}]"), vector))
}

fn check_list(gl: &RawContext, program: &JsValue, header: ListHeader, copies: ViewportSet) -> Check {
    let mut words = Vec::new();
    uniforms::write_list(header, copies, |word| words.push(word));
    let mut vectors = words.chunks(4).enumerate();
    vectors.try_for_each(|(index, vector)| check_uniform(gl, program, &format!("_wva_list[{index}]"), vector))
}

/// Culls one view at a time, as a reference for the optimized culling.
fn visibility(state: &State, volume: ClipVolume, line_width: f32) -> Visibility {
    let Some(bounds) = state.bounds() else { return Visibility::UNBOUNDED };
    let mut found = Visibility { visible: 0, large: 0 };
    for index in 0..state.viewport_count() {
        let frustum = culling::frustum(state, index, volume, line_width);
        found.visible |= u128::from(frustum.may_see(bounds)) << index;
        found.large |= u128::from(frustum.is_large(bounds)) << index;
    }
    found
}

fn check_divisors(gl: &RawContext, original: &[u32], copies: u32) -> Result<u32, String> {
    let real: Vec<u32> = (0..gl.number(Gl::MAX_VERTEX_ATTRIBS))
        .map(|index| gl.attribute_number(index, Gl::VERTEX_ATTRIB_ARRAY_DIVISOR))
        .collect();
    let original = if original.is_empty() { &real } else { original };
    expect("the divisors", &real, &original.iter().map(|original| original.saturating_mul(copies)).collect())?;
    Ok(original.iter().copied().max().unwrap_or(0))
}

fn check_convention(gl: &RawContext, context: &Context, program: &Program) -> Check {
    if !context.extensions.is_on(Extension::ProvokingVertex) {
        return Ok(());
    }
    let known = context.extensions.conventions();
    let derived = if program.flat_use(false).has_application_varying { known.application } else { known.real };
    expect("the provoking vertex", real_convention(gl), derived)
}

fn check_relink(gl: &RawContext, state: &State, program: &Program, (primitive, draw): (Primitive, Draw)) -> Check {
    let variant = program.executable().variant();
    let method = if variant.has_table() { variant.method } else { Method::Discard };
    let single_viewport =
        draw.single_viewport_variant(state, VariantKey { method, ..variant }, primitive, gl.number(Gl::SAMPLES) > 0);
    let can_link = state.broadcast().is_some() && !gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE);
    expect("a relink is due", can_link && program.relink().is_due(single_viewport.is_some()), false)
}

impl Draws {
    pub fn check_draw(
        &self,
        gl: &RawContext,
        state: &State,
        (context, programs, layers): (&Context, &Programs, &Layers),
        RealDraw { mode, vertices, copies, step, step_count, original_divisors, table }: RealDraw,
    ) -> Check {
        let object = gl.parameter(Gl::CURRENT_PROGRAM);
        expect("the hooks know the current program", gl.bound_program() == object, true)?;
        let Some(program) = programs.linked(&object) else { return expect("copies without a program", copies, 1) };
        let (mut device, volume) = (Device::default(), context.extensions.real_volume(gl));
        let (primitive, draw) = (device.primitive(gl, mode), Draw { vertices, ..self.draw });
        check_relink(gl, state, &program, (primitive, draw))?;
        check_convention(gl, context, &program)?;
        let divisor = check_divisors(gl, original_divisors, copies)?;

        let mut request = planner::request(state, context, &program, (primitive, draw), volume, layers.tiles());
        let mut plan = Plan::default();
        plan.make(state, &request);
        request.is_multisampled = plan.has_fractional_edges() && gl.number(Gl::SAMPLES) > 0;
        plan.make(state, &request);

        let is_capturing = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
        if matches!(self.capture, Capture::Only | Capture::Running) {
            expect("the copies of a capture", copies, 1)?;
            check_list(gl, &object, ListHeader::NEUTRAL, ViewportSet::ONLY_FIRST)?;
            return check_views(gl, &object, &vec![0.0; uniforms::neutral_length(request.variant)]);
        }
        let is_untouched = plan.passes().len() == 1 && !plan.moves_vertices();
        expect("a capture sees moved or repeated vertices", is_capturing && !is_untouched, false)?;
        let mut all = draw.steps(state, (&plan, &request), visibility(state, volume, device.line_width(gl)), divisor);
        let derived: Vec<_> = std::iter::from_fn(|| all.next(&plan)).collect();
        let captures = usize::from(self.capture == Capture::Paused);
        expect("the real draws", step_count - captures, derived.len())?;
        let step = derived[step - captures];
        expect("the copies", copies as usize, step.copies.count())?;
        check_raster(gl, step.raster)?;
        expect("the page", layers.bound_page(), request.layering.and(Some(step.raster.page)))?;
        expect(
            "a layered framebuffer's own object is bound",
            layers.is_followed(gl) && layers.tiles().is_some(),
            false,
        )?;
        if context.extensions.is_on(Extension::ClipDistances) {
            let is_clipping = request.variant.method == Method::Clip;
            let derived =
                if is_clipping { Some(step.raster.clip_distances) } else { self.device.application_clip_distances() };
            let found = device::enabled_clip_distances(gl);
            expect("the clip distances", found, derived.unwrap_or(found))?;
        }
        if request.variant.method == Method::AsWritten {
            return Ok(());
        }
        let [near, far] = state.viewports()[0].float_depth_range();
        check_uniform(gl, &object, DEPTH_UNIFORM, &[near, far, far - near])?;
        let pass = &plan.passes()[step.pass];
        if request.variant.has_table() {
            check_list(gl, &object, pass.header, step.copies)?;
        }
        expect("the table", table.get(..plan.table().len()), Some(plan.table()))?;
        if request.reads_uniforms && request.variant.in_block {
            let start = 4 * layout::block_vectors(state.viewport_count(), 0);
            let derived = state.uniforms.of_all_viewports(request.variant.uniform_vectors);
            expect("the viewport uniforms", bits(table[start..].iter().copied()), bits(derived.iter().copied()))?;
        }
        check_views(gl, &object, plan.uniforms(pass))
    }

    /// Checks the scissor before a clear or a blit.
    pub fn check_clear(gl: &RawContext, state: &State) -> Check {
        check_scissor(gl, state.viewports()[0].scissor())
    }
}
