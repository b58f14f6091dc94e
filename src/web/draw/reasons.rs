//! Finds out why a plan has several passes. `wva_plan::Steps` knows why one pass takes several real draws.

use wva_context::Context;
use wva_plan::copying::Draw;
use wva_plan::{Reason, Request};
use wva_programs::{Program, Programs, Stage};
use wva_state::State;
use wva_variant::{Matrices, Relink, ShaderUsage};

use crate::planner;

pub fn for_passes(
    state: &State,
    (context, programs): (&Context, &Programs),
    program: &Program,
    request: &Request,
    draw: Draw,
) -> Reason {
    let variant = request.variant;
    if !variant.has_copies() {
        for_single_viewport_program(programs, program, draw, state)
    } else if request.is_split_by_layers() {
        Reason::Layers
    } else if planner::loses_clip_distances(context, program) {
        Reason::ProvokingVertex
    } else if !request.shares_bounding_viewport {
        Reason::NoClipDistances
    } else if usize::from(variant.rows) < state.viewport_count() || variant.matrices != Matrices::EachRow {
        Reason::NoRoom
    } else {
        Reason::ViewportState
    }
}

/// Why a program has a variant that reaches one viewport at a time.
fn for_single_viewport_program(programs: &Programs, program: &Program, draw: Draw, state: &State) -> Reason {
    let variant = program.executable().variant();
    match (program.usage(Stage::Vertex), program.usage(Stage::Fragment)) {
        _ if programs.is_replay_only() => Reason::Strategy,
        (Some(vertex), _) if !vertex.contains(ShaderUsage::ES_300) => Reason::Glsl100,
        _ if program.lacks_room() || (variant.has_viewport_uniforms() && !variant.in_block) => Reason::NoRoom,
        (None, _) | (_, None) => Reason::BeforeInstall,
        (_, Some(fragment)) if fragment.contains(ShaderUsage::PIXEL_LOCAL) => Reason::NoClipDistances,
        _ => match program.relink() {
            _ if draw.is_heavy() => Reason::Heavy,
            Relink::SingleViewport => Reason::NoClipDistances,
            Relink::FixedSingleViewport if !variant.has_table() && draw.is_unbounded(state) => Reason::NoClipDistances,
            _ => Reason::NoRelink,
        },
    }
}
