//! The checking mode, which only the tests' build has.
//!
//! Just before each real draw it derives everything again, from the browser's answers and with no cache. It compares
//! that with what the hooks have chosen to do, and with the state that the browser is really in. It changes nothing.

use std::fmt::Debug;

use js_sys::Float32Array;
use wva_boundary::{Gl, JsCast, JsValue, RawContext};
use wva_context::{Context, Extension};
use wva_plan::copying::Draw;
use wva_plan::uniforms::{self, CopyList};
use wva_plan::{Plan, Primitive, Raster, culling};
use wva_programs::{DEPTH_UNIFORM, Program, Programs};
use wva_state::State;
use wva_variant::{Method, VariantKey};

use crate::device::{self, Device};
use crate::planner;
use crate::{Capture, Draws};

type Check = Result<(), String>;

fn expect<T: Debug + PartialEq>(what: &str, found: T, derived: T) -> Check {
    if found == derived { Ok(()) } else { Err(format!("{what}: found {found:?}, but derived {derived:?}")) }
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
    // Firefox answers with a range that it has refused, and does not use.
    if near <= far {
        expect("the depth range", [near as f32, far as f32], derived.depth_range)?;
    }
    check_scissor(gl, derived.scissor)
}

fn check_uniform(gl: &RawContext, program: &JsValue, name: &str, derived: &[f32]) -> Check {
    // The compiler may have dropped it.
    let Some(location) = gl.uniform_location(program.unchecked_ref(), name) else { return Ok(()) };
    let found = Float32Array::from(gl.uniform(program.unchecked_ref(), &location)).to_vec();
    expect(name, &found[..], derived)
}

fn check_views(gl: &RawContext, program: &JsValue, first: usize, derived: &[f32]) -> Check {
    let mut vectors = (first..).zip(derived.chunks(4));
    vectors.try_for_each(|(index, vector)| check_uniform(gl, program, &format!("_wva_views[{index}]"), vector))
}

fn check_relink(gl: &RawContext, state: &State, program: &Program, (primitive, draw): (Primitive, Draw)) -> Check {
    let variant = program.executable().variant();
    let method = if variant.has_table() { variant.method } else { Method::Discard };
    let stand_in = draw.stand_in(state, VariantKey { method, ..variant }, primitive, gl.number(Gl::SAMPLES) > 0);
    let can_link = state.broadcast().is_some() && !gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE);
    expect("a relink is due", can_link && program.relink().is_due(stand_in.is_some()), false)
}

impl Draws {
    /// `copies` is the factor that the hook is about to apply to the call's instances. `taken` of `steps` is its
    /// place in the draw, unless Rust is stepping through that.
    pub fn check_draw(
        &self,
        gl: &RawContext,
        state: &State,
        (context, programs): (&Context, &Programs),
        (mode, vertices): (u32, f64),
        (copies, taken, steps): (u32, usize, usize),
    ) -> Check {
        let object = gl.parameter(Gl::CURRENT_PROGRAM);
        expect("the hooks know the current program", gl.bound_program() == object, true)?;
        let Some(program) = programs.linked(&object) else { return expect("copies without a program", copies, 1) };
        let (mut device, volume) = (Device::default(), context.extensions.real_volume(gl));
        let (primitive, draw) =
            (device.primitive(gl, mode), Draw { vertices, forces_single_pass: self.forces_single_pass });
        check_relink(gl, state, &program, (primitive, draw))?;

        let array = gl.key_for(gl.parameter(Gl::VERTEX_ARRAY_BINDING));
        let real_divisors: Vec<u32> = (0..gl.number(Gl::MAX_VERTEX_ATTRIBS))
            .map(|index| gl.attribute_number(index, Gl::VERTEX_ATTRIB_ARRAY_DIVISOR))
            .collect();
        let own_divisors = self.divisors.own(&array).unwrap_or_else(|| real_divisors.clone());
        expect("the divisors", real_divisors, own_divisors.iter().map(|own| own.saturating_mul(copies)).collect())?;

        let mut request = planner::request(state, &program, (primitive, draw), volume);
        let mut plan = Plan::default();
        plan.make(state, &request);
        request.is_multisampled = plan.has_fractions() && gl.number(Gl::SAMPLES) > 0;
        plan.make(state, &request);

        let is_capturing = gl.flag(Gl::TRANSFORM_FEEDBACK_ACTIVE) && !gl.flag(Gl::TRANSFORM_FEEDBACK_PAUSED);
        if self.progress.as_ref().is_some_and(|progress| matches!(progress.capture, Capture::Only | Capture::Running)) {
            expect("the copies of a capture", copies, 1)?;
            return check_views(gl, &object, 0, &vec![0.0; uniforms::neutral_length(request.variant)]);
        }
        let is_untouched = plan.passes().len() == 1 && !plan.moves_vertices();
        expect("a capture sees moved or repeated vertices", is_capturing && !is_untouched, false)?;
        let seen = culling::seen(state, volume, device.line_width(gl));
        let mut all =
            draw.steps(state, (&plan, &request), seen, &mut || own_divisors.iter().copied().max().unwrap_or(0));
        let derived: Vec<_> = std::iter::from_fn(|| all.next(&plan)).collect();
        let (taken, left) = match (&self.progress, &self.prepared) {
            (Some(progress), Some(prepared)) => {
                let mut rest = progress.steps;
                (rest.taken(), std::iter::from_fn(|| rest.next(self.planner.plan(prepared.plan))).count())
            }
            _ => (taken, steps - taken),
        };
        expect("the real draws", taken + left, derived.len())?;
        let step = derived[taken - 1];
        expect("the copies", copies as usize, step.copies.count())?;
        check_raster(gl, step.raster)?;
        if context.extensions.is_on(Extension::ClipDistances) {
            let is_clipping = request.variant.method == Method::Clip;
            let derived = if is_clipping { Some(step.raster.clip_distances) } else { self.device.own_clip_distances() };
            let found = device::enabled_clip_distances(gl);
            expect("the clip distances", found, derived.unwrap_or(found))?;
        }
        if request.variant.method == Method::AsWritten {
            return Ok(());
        }
        let [near, far] = state.viewports()[0].float_depth_range();
        check_uniform(gl, &object, DEPTH_UNIFORM, &[near, far, far - near])?;
        let pass = &plan.passes()[step.pass];
        if request.variant.rows < 2 || !plan.moves_vertices() {
            return check_views(gl, &object, 0, plan.uniforms(pass));
        }
        let table = request.variant.list_vectors();
        check_views(gl, &object, 0, CopyList::new(pass.copies, step.copies).floats())?;
        check_views(gl, &object, table, &plan.uniforms(pass)[4 * table..])
    }

    /// Before a clear or a blit.
    pub fn check_clear(gl: &RawContext, state: &State) -> Check {
        check_scissor(gl, state.viewports()[0].scissor())
    }
}
