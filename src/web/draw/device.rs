//! A mirror of the browser's real state, through which it is changed without queries or redundant calls.
//!
//! Nothing is restored after a draw. Whatever needs the state next asks for it here.

use wva_boundary::{Gl, RawContext};
use wva_plan::{Primitive, Raster};
use wva_state::Property;
use wva_variant::Method;

const CLIP_DISTANCE0: u32 = 0x3000;
const CLIP_DISTANCE_COUNT: u32 = 8;

/// A bit for each distance that is enabled: for the application, and in the browser.
#[derive(Clone, Copy)]
struct ClipDistances {
    own: u8,
    real: u8,
}

#[derive(Default)]
pub struct Device {
    viewport: [i32; 4],
    scissor_box: [i32; 4],
    scissor_test: bool,
    depth_range: [f32; 2],
    /// `None` until a pass cuts with them. Until then, the browser has the application's.
    clip_distances: Option<ClipDistances>,
    /// Each of these takes a wait for the GPU process, so it is asked for only once a draw needs it.
    line_width: Option<f32>,
    max_line_width: Option<f32>,
    max_point_size: Option<f32>,
}

fn clip_distance_bit(capability: u32) -> Option<u8> {
    capability.checked_sub(CLIP_DISTANCE0).filter(|&index| index < CLIP_DISTANCE_COUNT).map(|index| 1 << index)
}

/// The extension must be on.
pub fn enabled_clip_distances(gl: &RawContext) -> u8 {
    (0..CLIP_DISTANCE_COUNT).fold(0, |bits, index| bits | u8::from(gl.is_enabled(CLIP_DISTANCE0 + index)) << index)
}

/// Stores `wanted`, and says whether that is a change.
fn changes<T: PartialEq>(mirror: &mut T, wanted: T) -> bool {
    let differs = *mirror != wanted;
    *mirror = wanted;
    differs
}

fn upper_limit(gl: &RawContext, known: &mut Option<f32>, range: u32) -> f32 {
    *known.get_or_insert_with(|| gl.numbers(range)[1] as f32)
}

impl Device {
    /// As lines are really drawn.
    pub fn line_width(&mut self, gl: &RawContext) -> f32 {
        let width = self.line_width.get_or_insert_with(|| gl.parameter(Gl::LINE_WIDTH).as_f64().unwrap_or(1.0) as f32);
        width.min(upper_limit(gl, &mut self.max_line_width, Gl::ALIASED_LINE_WIDTH_RANGE)).max(1.0)
    }

    pub fn primitive(&mut self, gl: &RawContext, mode: u32) -> Primitive {
        match mode {
            Gl::POINTS => {
                Primitive::Points { max_size: upper_limit(gl, &mut self.max_point_size, Gl::ALIASED_POINT_SIZE_RANGE) }
            }
            Gl::LINES | Gl::LINE_LOOP | Gl::LINE_STRIP => Primitive::Lines { width: self.line_width(gl) },
            _ => Primitive::Triangles,
        }
    }

    /// `None` where the browser's answer is right.
    pub fn is_own_clip_distance_enabled(&self, capability: u32) -> Option<bool> {
        Some(self.own_clip_distances()? & clip_distance_bit(capability)? != 0)
    }

    pub fn own_clip_distances(&self) -> Option<u8> {
        self.clip_distances.map(|distances| distances.own)
    }

    pub fn did_set(&mut self, property: Property, values: [f64; 4]) {
        match property {
            Property::Area => self.viewport = values.map(|value| value as i32),
            Property::ScissorBox => self.scissor_box = values.map(|value| value as i32),
            Property::DepthRange => self.depth_range = [values[0] as f32, values[1] as f32],
        }
    }

    /// Whether the browser's `values` are what the mirror has.
    pub fn mirrors(&self, property: Property, values: [f64; 4]) -> bool {
        let mut real = Self { ..*self };
        real.did_set(property, values);
        (real.viewport, real.scissor_box, real.depth_range) == (self.viewport, self.scissor_box, self.depth_range)
    }

    pub fn has_scissor_test(&self) -> bool {
        self.scissor_test
    }

    pub fn did_switch(&mut self, capability: u32, enabled: bool) {
        if capability == Gl::SCISSOR_TEST {
            self.scissor_test = enabled;
        } else if let (Some(bit), Some(ClipDistances { own, real })) =
            (clip_distance_bit(capability), &mut self.clip_distances)
        {
            for bits in [own, real] {
                *bits = if enabled { *bits | bit } else { *bits & !bit };
            }
        }
    }

    pub fn did_set_line_width(&mut self, width: f32) {
        if width > 0.0 {
            self.line_width = Some(width);
        }
    }

    pub fn has_scissor_box(&self, scissor_box: [i32; 4]) -> bool {
        self.scissor_box == scissor_box
    }

    pub fn apply_scissor(&mut self, gl: &RawContext, scissor: Option<[i32; 4]>) {
        if changes(&mut self.scissor_test, scissor.is_some()) {
            gl.switch(Gl::SCISSOR_TEST, self.scissor_test);
        }
        if let Some(wanted @ [x, y, width, height]) = scissor
            && changes(&mut self.scissor_box, wanted)
        {
            // Browsers refuse a box whose far corner overflows.
            gl.scissor(x, y, x.saturating_add(width) - x, y.saturating_add(height) - y);
        }
    }

    pub fn apply(&mut self, gl: &RawContext, raster: Raster, method: Method) {
        if changes(&mut self.viewport, raster.viewport) {
            let [x, y, width, height] = raster.viewport;
            gl.viewport(x, y, width, height);
        }
        self.apply_scissor(gl, raster.scissor);
        if changes(&mut self.depth_range, raster.depth_range) {
            gl.depth_range(raster.depth_range[0], raster.depth_range[1]);
        }
        if method == Method::Clip && self.clip_distances.is_none() {
            let own = enabled_clip_distances(gl);
            self.clip_distances = Some(ClipDistances { own, real: own });
        }
        if let Some(ClipDistances { own, real }) = &mut self.clip_distances {
            let wanted = if method == Method::Clip { raster.clip_distances } else { *own };
            for index in (0..CLIP_DISTANCE_COUNT).filter(|index| (*real ^ wanted) >> index & 1 == 1) {
                gl.switch(CLIP_DISTANCE0 + index, wanted >> index & 1 == 1);
            }
            *real = wanted;
        }
    }
}
