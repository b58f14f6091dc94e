//! The geometry of one pass: its frame, and where each viewport lies in it.

use glam::DVec2;

use super::rect::Rect;
use super::{Members, Primitive, Raster};
use crate::form::Form;
use crate::state::{State, Viewport};

const EDGE_DISTANCES: u8 = 0b00_1111;
const NEAR_AND_FAR_DISTANCES: u8 = 0b11_0000;

fn has_whole_pixels(viewport: &Viewport) -> bool {
    viewport.area.iter().all(|value| value.fract() == 0.0)
}

fn is_reversed(viewport: &Viewport) -> bool {
    viewport.depth_range[0] > viewport.depth_range[1]
}

/// Whether WebGL's own calls can express the viewport.
pub fn is_native(viewport: &Viewport) -> bool {
    has_whole_pixels(viewport) && !is_reversed(viewport)
}

/// The closest that WebGL's own calls come to the viewport.
pub fn nearest_native(viewport: &Viewport) -> Raster {
    let [near, far] = viewport.depth_range.map(|depth| depth as f32);
    Raster {
        viewport: Rect::from_xywh(viewport.area).covered_pixels().to_xywh(),
        scissor: viewport.scissor(),
        depth_range: if is_reversed(viewport) { [far, near] } else { [near, far] },
        clip_distances: 0,
    }
}

/// How far a primitive's pixels may lie from its vertices. OpenGL clips first and widens then, so they spill over.
fn spill(primitive: Primitive) -> f64 {
    match primitive {
        Primitive::Triangles => 0.0,
        Primitive::Lines { width: size } | Primitive::Points { max_size: size } => f64::from(size / 2.0).ceil(),
    }
}

/// No surface is larger than the largest viewport, so its true size need not be tracked.
fn largest_surface(state: &State) -> Rect {
    let [width, height] = state.max_size();
    Rect::from_xywh([0.0, 0.0, width, height])
}

fn within_scissor(state: &State, index: usize, rect: Rect) -> Rect {
    state.viewports()[index].scissor().map_or(rect, |scissor| rect.intersection(Rect::from_xywh(scissor)))
}

/// The pixels of viewport `index` and `margin` more, whatever its scissor.
fn pixels_around(state: &State, index: usize, margin: f64) -> Rect {
    Rect::from_xywh(state.viewports()[index].area).grown(margin).covered_pixels().intersection(largest_surface(state))
}

/// The pixels that a primitive sent to viewport `index` can touch.
pub fn reachable_pixels(state: &State, index: usize, primitive: Primitive) -> Rect {
    within_scissor(state, index, pixels_around(state, index, spill(primitive)))
}

/// A frame around `pixels`, with room for the vertices that spill into them where the limit allows.
fn frame_around(pixels: Rect, margin: f64, max_size: DVec2) -> Rect {
    let wanted = pixels.grown(margin);
    // With a power of two as the size, the shader's scale and offset are exact for common fractions of a pixel.
    let size = wanted.size().map(|length| f64::from((length.max(1.0) as u32).next_power_of_two())).min(max_size);
    let min = wanted.min.max(pixels.max - size);
    Rect { min, max: min + size }
}

pub struct Layout<'a> {
    state: &'a State,
    pub members: Members,
    pub leader: usize,
    pub form: Form,
    pub primitive: Primitive,
    /// The real viewport.
    pub frame: Rect,
    /// The real scissor. `None` when the frame is the members' own viewport, and the browser does all the cutting.
    bounds: Option<Rect>,
    /// Whether the table's depth ranges differ, so that the real one is [0, 1].
    pub remaps_depth: bool,
}

impl<'a> Layout<'a> {
    /// `leader` is any one of `members`.
    pub fn new(state: &'a State, members: Members, leader: usize, form: Form, primitive: Primitive) -> Self {
        let viewports = state.viewports();
        let leading = &viewports[leader];
        let margin = spill(primitive);

        // Scissors have no say in the frame or the depth mapping, or a scissored pass would not meet its depth pre-pass.
        let mut extent = pixels_around(state, leader, margin);
        let (mut has_one_area, mut remaps_depth) = (true, false);
        let table = if form.has_table() { &viewports[..] } else { &[] };
        for (index, viewport) in table.iter().enumerate() {
            let pixels = pixels_around(state, index, margin);
            if !pixels.is_empty() {
                extent = extent.union(pixels);
                has_one_area &= viewport.area == leading.area;
                remaps_depth |= viewport.depth_range != leading.depth_range;
            }
        }
        // Browsers differ on points at a viewport's edge, so points always get a frame that has no edge there.
        let is_points = matches!(primitive, Primitive::Points { .. });
        let area = Rect::from_xywh(leading.area);
        let is_own_frame = has_one_area && has_whole_pixels(leading) && !is_points && !area.is_empty();
        let frame = if is_own_frame { area } else { frame_around(extent, margin, largest_surface(state).size()) };

        let bounds = if is_own_frame && !remaps_depth && members.share_a_scissor(viewports) {
            None
        } else if form.has_table() || is_points {
            members.iter().map(|index| reachable_pixels(state, index, primitive)).reduce(Rect::union)
        } else {
            // Without a table, only the scissor ends a line at the viewport's edge.
            Some(within_scissor(state, leader, pixels_around(state, leader, 0.0)))
        };
        Self { state, members, leader, form, primitive, frame, bounds, remaps_depth }
    }

    pub fn raster(&self) -> Raster {
        let native = nearest_native(&self.state.viewports()[self.leader]);
        let clips = self.form == Form::Clip && self.bounds.is_some();
        Raster {
            viewport: self.frame.to_xywh(),
            scissor: match self.bounds {
                Some(bounds) if bounds.is_empty() => Some([0; 4]),
                Some(bounds) => Some(bounds.to_xywh()),
                None => native.scissor,
            },
            depth_range: if self.remaps_depth { [0.0, 1.0] } else { native.depth_range },
            clip_distances: match (clips, self.remaps_depth) {
                (false, _) => 0,
                (true, false) => EDGE_DISTANCES,
                (true, true) => EDGE_DISTANCES | NEAR_AND_FAR_DISTANCES,
            },
        }
    }

    /// The scale and offset that take x and y from a viewport's clip space to the frame's.
    pub fn placement(&self, index: usize) -> (DVec2, DVec2) {
        let area = Rect::from_xywh(self.state.viewports()[index].area);
        (area.size() / self.frame.size(), (area.centre() - self.frame.centre()) * 2.0 / self.frame.size())
    }

    /// The scale and offset that do the same for z.
    pub fn depth_mapping(&self, index: usize) -> (f64, f64) {
        let viewport = &self.state.viewports()[index];
        let [near, far] = viewport.depth_range;
        match (self.remaps_depth, is_reversed(viewport)) {
            (true, _) => (far - near, near + far - 1.0),
            (false, true) => (-1.0, 0.0),
            (false, false) => (1.0, 0.0),
        }
    }

    /// Where the shader must cut a viewport's primitives, if the browser does not.
    pub fn cut(&self, index: usize) -> Option<Rect> {
        let bounds = self.bounds?;
        let own = match self.primitive {
            Primitive::Lines { .. } if self.form == Form::Clip || self.primitive.is_wide_lines() => {
                Rect::from_xywh(self.state.viewports()[index].area)
            }
            // A cut between pixels is half a pixel from every centre, so rounding cannot move it.
            Primitive::Lines { .. } => pixels_around(self.state, index, 0.0),
            Primitive::Triangles | Primitive::Points { .. } => pixels_around(self.state, index, spill(self.primitive)),
        };
        // Clip distances make new vertices, which shift depths a little, so the real scissor does what it can.
        // In a pass of wide lines it does all.
        let scissored = within_scissor(self.state, index, own);
        let is_left_to_scissor =
            self.primitive.is_wide_lines() || scissored.intersection(bounds) == own.intersection(bounds);
        Some(if is_left_to_scissor { own } else { scissored })
    }
}
