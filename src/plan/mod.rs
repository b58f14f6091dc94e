//! Decides how a draw is carried out: the viewport state, a program's form and the primitives give a list of passes.
//!
//! A pass is one real draw. Its real viewport, the *frame*, takes in all viewports of the pass, and the vertex
//! shader moves each primitive to its place in the frame. Replay is the case of one viewport state per pass.

mod cache;
mod layout;
mod rect;
pub mod uniforms;

pub use cache::PlanCache;

use crate::MAX_VIEWPORTS;
use crate::form::Form;
use crate::state::{State, Viewport};
use layout::Layout;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Triangles,
    Lines { width: f32 },
    Points { max_size: f32 },
}

impl Primitive {
    fn is_wide_lines(self) -> bool {
        matches!(self, Self::Lines { width } if width > 1.0)
    }
}

/// The fixed-function state of one real draw.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Raster {
    pub viewport: [i32; 4],
    pub scissor: Option<[i32; 4]>,
    pub depth_range: [f32; 2],
    /// A bit for each clip distance to enable. Only the `Clip` form has any.
    pub clip_distances: u8,
}

/// A set of viewport indices.
#[derive(Clone, Copy, Default)]
struct Members(u32);

impl Members {
    fn filter(keep: &dyn Fn(usize) -> bool) -> Self {
        Self((0..MAX_VIEWPORTS).fold(0, |bits, index| bits | u32::from(keep(index)) << index))
    }

    fn contains(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    fn iter(self) -> impl Iterator<Item = usize> {
        (0..MAX_VIEWPORTS).filter(move |&index| self.contains(index))
    }

    fn first(self) -> Option<usize> {
        self.iter().next()
    }

    fn share_a_scissor(self, viewports: &[Viewport]) -> bool {
        let mut scissors = self.iter().map(|index| viewports[index].scissor());
        scissors.next().is_none_or(|first| scissors.all(|scissor| scissor == first))
    }
}

/// The passes of a draw. There is always one, so that the browser validates the draw and reports its errors.
#[derive(Default)]
pub struct Plan {
    rasters: Vec<Raster>,
    uniforms: Vec<f32>,
    is_approximate: bool,
}

impl Plan {
    /// Replaces the plan, reusing its memory.
    pub fn make(&mut self, state: &State, form: Form, primitive: Primitive) {
        self.rasters.clear();
        self.uniforms.clear();
        let viewports = state.viewports();
        let first = &viewports[0];
        self.is_approximate = form == Form::AsWritten && !layout::is_native(first);

        if form == Form::AsWritten || (form == Form::Fixed && layout::is_native(first)) {
            return self.push_unplaced(layout::nearest_native(first), form);
        }
        let mut pending = Members::filter(&|index| {
            (index == 0 || form.selects_viewports()) && !layout::reachable_pixels(state, index, primitive).is_empty()
        });
        // A shader can cut a line only across its length, but a scissor also cuts a wide one along its side.
        let in_one_pass = form.has_table() && (!primitive.is_wide_lines() || pending.share_a_scissor(viewports));
        while let Some(leader) = pending.first() {
            let members = Members::filter(&|index| {
                pending.contains(index) && (in_one_pass || viewports[index].draws_like(&viewports[leader]))
            });
            pending.0 &= !members.0;
            let layout = Layout::new(state, members, leader, form, primitive);
            self.rasters.push(layout.raster());
            uniforms::write(&mut self.uniforms, &layout);
        }
        if self.rasters.is_empty() {
            self.push_unplaced(Raster { scissor: Some([0; 4]), ..layout::nearest_native(first) }, form);
        }
    }

    fn push_unplaced(&mut self, raster: Raster, form: Form) {
        self.rasters.push(raster);
        self.uniforms.extend_from_slice(uniforms::neutral(form));
    }

    pub fn pass_count(&self) -> usize {
        self.rasters.len()
    }

    pub fn raster(&self, pass: usize) -> Raster {
        self.rasters[pass]
    }

    /// The value of `_wva_views` for a pass.
    pub fn uniforms(&self, pass: usize) -> &[f32] {
        let length = self.uniforms.len() / self.rasters.len();
        &self.uniforms[pass * length..][..length]
    }

    /// Whether the vertex shader changes `gl_Position`. If not, there is one pass and its uniforms are neutral.
    pub fn moves_vertices(&self) -> bool {
        self.uniforms.first().is_some_and(|&places| places != 0.0)
    }

    /// Whether viewport 0 had to be rounded or turned round for a program that cannot place its vertices.
    pub fn is_approximate(&self) -> bool {
        self.is_approximate
    }
}
