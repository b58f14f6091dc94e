//! Tracks the browser's real state, so that it can be changed without queries or redundant calls.
//!
//! Nothing is restored after a draw. Whatever needs the state next compares it with the *shadow state*, `Shared::real`.

use wva_boundary::{Gl, RawContext};
use wva_plan::{Primitive, Raster};
use wva_state::Property;

use crate::shared::{RasterWords, Shared};

const CLIP_DISTANCE0: u32 = 0x3000;
const CLIP_DISTANCE_COUNT: u32 = 8;

#[derive(Default)]
pub struct Device {
    /// It is boxed, as the hooks keep its address.
    pub(crate) shared: Box<Shared>,
    /// A bit for each clip distance that the application has enabled. It is `None` until a pass uses clip distances.
    /// Until then the browser has the application's setting, and the shadow state has none enabled.
    application_clip_distances: Option<u8>,
    /// Querying any of these three waits for the GPU process, so each is queried only once a draw needs it.
    line_width: Option<f32>,
    max_line_width: Option<f32>,
    max_point_size: Option<f32>,
}

fn clip_distance_bit(capability: u32) -> Option<u8> {
    capability.checked_sub(CLIP_DISTANCE0).filter(|&index| index < CLIP_DISTANCE_COUNT).map(|index| 1 << index)
}

/// The extension must be enabled.
pub fn enabled_clip_distances(gl: &RawContext) -> u8 {
    (0..CLIP_DISTANCE_COUNT).fold(0, |bits, index| bits | u8::from(gl.is_enabled(CLIP_DISTANCE0 + index)) << index)
}

fn with_values(mut raster: RasterWords, property: Property, values: [f64; 4]) -> RasterWords {
    match property {
        Property::Viewport => raster.viewport = values.map(|value| value as i32),
        Property::ScissorBox => raster.scissor_box = values.map(|value| value as i32),
        Property::DepthRange => raster.depth_range = [values[0] as f32, values[1] as f32],
    }
    raster
}

fn upper_limit(gl: &RawContext, known: &mut Option<f32>, range: u32) -> f32 {
    *known.get_or_insert_with(|| gl.numbers(range)[1] as f32)
}

impl Device {
    /// The width at which lines are really drawn, after clamping.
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

    /// `None` if the browser's answer is also the application's.
    pub fn is_application_clip_distance_enabled(&self, capability: u32) -> Option<bool> {
        Some(self.application_clip_distances()? & clip_distance_bit(capability)? != 0)
    }

    pub fn application_clip_distances(&self) -> Option<u8> {
        self.application_clip_distances
    }

    /// Saves the application's clip distances. This must run before the first pass that changes them.
    pub(crate) fn take_over_clip_distances(&mut self, gl: &RawContext) {
        if self.application_clip_distances.is_none() {
            let application = *self.application_clip_distances.insert(enabled_clip_distances(gl));
            self.shared.real.clip_distances = application.into();
        }
    }

    pub fn did_set(&mut self, property: Property, values: [f64; 4]) {
        self.shared.real = with_values(self.shared.real, property, values);
    }

    /// Whether the shadow state has these `values`.
    pub fn matches_shadow(&self, property: Property, values: [f64; 4]) -> bool {
        with_values(self.shared.real, property, values) == self.shared.real
    }

    pub fn has_scissor_test(&self) -> bool {
        self.shared.real.scissor_test != 0
    }

    pub fn did_set_capability(&mut self, capability: u32, enabled: bool) {
        let real = &mut self.shared.real;
        if capability == Gl::SCISSOR_TEST {
            real.scissor_test = enabled.into();
        } else if let (Some(bit), Some(application)) =
            (clip_distance_bit(capability), &mut self.application_clip_distances)
        {
            let switched = |bits: u8| if enabled { bits | bit } else { bits & !bit };
            (*application, real.clip_distances) = (switched(*application), switched(real.clip_distances as u8).into());
        }
    }

    pub fn did_set_line_width(&mut self, width: f32) {
        if width > 0.0 {
            self.line_width = Some(width);
        }
    }

    /// Sets the scissor for a clear or a blit.
    pub fn apply_scissor(&mut self, gl: &RawContext, scissor: Option<[i32; 4]>) {
        let (wanted, real) = (RasterWords::new(Raster { scissor, ..Raster::default() }), &mut self.shared.real);
        if real.scissor_test != wanted.scissor_test {
            real.scissor_test = wanted.scissor_test;
            gl.set_capability(Gl::SCISSOR_TEST, scissor.is_some());
        }
        if scissor.is_some() && real.scissor_box != wanted.scissor_box {
            real.scissor_box = wanted.scissor_box;
            let [x, y, width, height] = wanted.scissor_box;
            gl.scissor(x, y, width, height);
        }
    }
}
