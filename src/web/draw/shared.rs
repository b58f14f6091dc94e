//! What Rust and the hooks tell each other through wasm's memory, so that a draw needs no call back into JavaScript.
//!
//! `pkg/src/bridge/shared.ts` has the offsets of the same words, and says which side writes each.

use wva_plan::Raster;
use wva_workarounds::Workaround;

/// A `Raster` as words.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub struct RasterWords {
    pub viewport: [i32; 4],
    /// In a step, a negative width leaves the browser's box as it is.
    pub scissor_box: [i32; 4],
    pub scissor_test: i32,
    pub depth_range: [f32; 2],
    pub clip_distances: i32,
}

impl RasterWords {
    pub fn new(raster: Raster) -> Self {
        let length = |start: i32, length: i32| {
            if Workaround::ClampScissorFarCorner.is_on() { start.saturating_add(length) - start } else { length }
        };
        let fit = |[x, y, width, height]: [i32; 4]| [x, y, length(x, width), length(y, height)];
        Self {
            viewport: raster.viewport,
            scissor_box: raster.scissor.map_or([-1; 4], fit),
            scissor_test: raster.scissor.is_some().into(),
            depth_range: raster.depth_range,
            clip_distances: raster.clip_distances.into(),
        }
    }

    pub fn to_array(self) -> [i32; 12] {
        let ([a, b, c, d], [e, f, g, h]) = (self.viewport, self.scissor_box);
        let [near, far] = self.depth_range.map(|depth| depth.to_bits() as i32);
        [a, b, c, d, e, f, g, h, self.scissor_test, near, far, self.clip_distances]
    }
}

bitflags::bitflags! {
    /// What the hooks must know of the prepared draw. No flag is set if there is no program that can draw.
    #[derive(Clone, Copy, Default, PartialEq)]
    #[repr(transparent)]
    pub struct Flags: u32 {
        const PREPARED = 1;
        /// Once the draw's step has set the state, later draws can go straight to the browser.
        const PASSES_THROUGH = 1 << 1;
        /// The browser is sure to accept `useProgram` for this program later. It may refuse during a capture, or if the
        /// program is deleted.
        const CAN_SWITCH_BACK = 1 << 2;
        /// A pass may make several copies by instancing, so the steps depend on the vertex array's divisors.
        const MAY_INSTANCE = 1 << 3;
        /// The first step only captures, and `Core::pause_capture` must follow it.
        const CAPTURES = 1 << 4;
        /// `Core::finish_draw` must follow the last step.
        const MUST_FINISH = 1 << 5;
        /// The passes lie on several pages, so `Core::bind_page` must precede each step.
        const HAS_PAGES = 1 << 6;
    }
}

#[derive(Default)]
#[repr(C)]
pub struct Shared {
    /// The shadow state: what the browser really has.
    pub real: RasterWords,
    /// A broadcast's new list, as `ViewportSet::from_words` takes it.
    pub list: [u32; 4],
    pub has_new_list: u32,
    /// The word index of the first step. `step_count` is 0 while the steps must be written again.
    pub steps: usize,
    pub step_count: usize,
    pub reason: u32,
    /// The byte address of the groups of frusta. It is 0 while they may be outdated.
    pub groups: usize,
    pub group_count: usize,
    /// The dirty bits that invalidate the prepared draw.
    pub depends_on: u32,
    pub prepared_id: u32,
    pub flags: Flags,
    /// The number of components in the current program's `_wva_list` and `_wva_views`.
    pub list_length: usize,
    pub views_length: usize,
    /// A draw with more vertices is heavy.
    pub max_vertices: u32,
    /// The first 32 bits of `Plan::single_step_viewports`. The hooks may set a list of these viewports without wasm.
    pub single_step_viewports: u32,
    /// The header of that list, without its number of copies.
    pub list_header: u32,
}

/// The index of a value in an `Int32Array` view of wasm's memory.
pub fn word_index<T>(value: *const T) -> usize {
    value.addr() / 4
}
